"""The narrative's pages, as their script uses them."""

import io

import docx
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.accounts.models import AuditEntry
from apps.projects.services import project_create, run_start
from apps.projects.transfer import project_import
from apps.reports.editor.images import images_of
from apps.reports.jobs import run_document
from tests.reports.test_narrative import image_file
from tests.support import example


def created(developer, draft):
    return project_create(tree=draft.tree, organisation=developer.organisation, by=developer)


@pytest.fixture
def project(developer):
    return created(developer, example("am0036-new-boiler").remove("narrative"))


def url(project, name, *args):
    return reverse(f"reports:narrative{name}", args=[project.pk, *args])


def save(user, project, text, base="", key="history", **more):
    data = {"text": text, "text-base": base, **more}
    answer = user.client.post(url(project, "-save", key), data).json()
    project.refresh_from_db()
    return answer


def upload(user, project, data, name="Site map.PNG"):
    file = SimpleUploadedFile(name, data)
    return user.client.post(url(project, "-upload"), {"image": file}).json()


def test_every_section_opens_without_inline_styles(developer, project):
    manuscript = developer.client.get(url(project, "")).context["manuscript"]
    for section in manuscript.sections.values():
        page = developer.client.get(section.url).text
        assert section.part.title in page
        assert " style=" not in page
    assert developer.client.get(url(project, "-section", "other")).status_code == 404


def test_text_is_stored_previewed_and_marked(developer, project):
    answer = save(developer, project, "<b>In</b> {{details.host_party}}\r\n\x00")
    assert '&lt;b&gt;In&lt;/b&gt; <span class="live">India</span>' in answer["preview"]
    assert "In draft" in answer["tag"]
    stored = answer["texts"]["text"]
    assert "Complete" in save(developer, project, stored, stored, complete="yes")["tag"]
    assert project.tree["narrative"] == {"history": {"text": stored, "complete": "yes"}}
    assert "Needs attention" in save(developer, project, "{{gone}}", stored)["tag"]


def test_no_figure_is_quoted_while_inputs_are_missing(developer):
    project = created(developer, example("am0036-new-boiler").remove("parameters.EC_PJ"))
    preview = save(developer, project, "{{total.baseline}}", key="changes")["preview"]
    assert "[not known yet: total.baseline]" in preview
    assert "once no input" in developer.client.get(url(project, "-section", "estimates")).text
    values = developer.client.get(url(project, "-values")).json()["values"]
    assert {v["text"] for v in values if v["group"] in ("Results", "Calculation")} == {""}


def test_two_people_on_one_section_lose_nothing(developer, person, project):
    colleague, base = person("colleague", "Consultancy"), "One.\n\nTwo."
    save(developer, project, base)
    save(developer, project, "First.\n\nTwo.", base, complete="yes")
    answer = save(colleague, project, "One.\n\nSecond.", base)
    assert (answer["texts"]["text"], answer["doubled"]) == ("First.\n\nSecond.", False)
    answer = save(developer, project, "First.\n\nLast.", "First.\n\nTwo.")
    assert (answer["texts"]["text"], answer["doubled"]) == ("First.\n\nSecond.\n\nLast.", True)
    assert answer["complete"]


def test_a_sitting_is_logged_once_with_the_text_before_it(developer, person, project):
    save(developer, project, "a")
    save(developer, project, "ab", "a")
    save(person("colleague", "Consultancy"), project, "", "ab")
    entries = AuditEntry.objects.filter(action="narrative.edited")
    assert [entry.data["before"] for entry in entries] == [{"text": "ab"}, {"text": ""}]


def test_too_long_a_text_leaves_the_stored_one(developer, project):
    save(developer, project, "Short")
    assert "50,001 characters" in save(developer, project, "x" * 50_001, "Short")["error"]
    assert project.tree["narrative"]["history"]["text"] == "Short"


def test_the_opening_is_the_detail_and_outlives_the_details_page(developer, project):
    base = project.tree["details"]["location"]
    save(developer, project, "", key="location", **{"opening": "Plot 4", "opening-base": base})
    address = reverse("projects:details", args=[project.pk])
    form = developer.client.get(address).context["form"]
    assert "location" not in form.fields
    assert (
        developer.client.post(address, {f.name: f.value() or "" for f in form}).status_code == 302
    )
    project.refresh_from_db()
    assert project.tree["details"]["location"] == "Plot 4"


def test_an_image_never_replaces_another(developer, project):
    files = (image_file(), image_file(colour="red"), image_file())
    names = [upload(developer, project, data)["name"] for data in files]
    assert names == ["site-map.png", "site-map-2.png", "site-map.png"]
    assert "not a PNG or JPEG" in upload(developer, project, b"text")["error"]
    assert len(images_of(project)) == 2


def test_export_then_import_keeps_text_marks_and_images(developer, project):
    upload(developer, project, image_file())
    save(developer, project, "  चावल: 稻壳 #1 \n\n![Map](site-map.png)\n\n", complete="yes")
    data = developer.client.get(reverse("projects:export", args=[project.pk])).content
    again = project_import(data=data, organisation=developer.organisation, by=developer)
    assert again.tree["narrative"] == project.tree["narrative"]
    assert dict(images_of(again)) == dict(images_of(project))


def test_a_run_keeps_the_text_and_images_that_it_froze(developer, project):
    upload(developer, project, image_file())
    text = "![As it was](site-map.png)"
    save(developer, project, text)
    run = run_start(project=project, by=developer)
    removal = url(project, "-remove", project.evidence.get().pk)
    assert "is shown in A.6" in developer.client.post(removal, follow=True).text
    save(developer, project, "As it is", text)
    developer.client.post(removal)
    assert not images_of(project)
    word = docx.Document(io.BytesIO(run_document(run, run.assess(), "docx", submitted=True)))
    assert "As it was" in [paragraph.text for paragraph in word.paragraphs]
    assert word.element.xpath("//pic:pic")
    assert "DRAFT" not in word.sections[0].header.paragraphs[0].text


def test_the_narrative_is_its_organisations_alone(developer, admin, project):
    upload(developer, project, image_file())
    image = project.evidence.get().pk
    assert developer.client.get(url(project, "-image", image))["Content-Type"] == "image/png"
    places = [("",), ("-values",), ("-upload",), ("-image", image), ("-remove", image)]
    for place in [*places, ("-section", "history"), ("-save", "history")]:
        assert admin.client.post(url(project, *place)).status_code == 404
