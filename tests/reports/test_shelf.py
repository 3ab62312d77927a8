"""An organisation's forms and texts, and the ways to start a section, from the pages."""

import io

import docx
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.monitoring import demo
from apps.projects.services import project_create
from apps.reports import pdd
from apps.reports.editor.manuscript import Manuscript
from apps.reports.models import BlankForm, Document, SavedText
from tests.reports.blank_forms import ADVICE, blank, rows_of, saved, table, words_of
from tests.reports.test_narrative import image_file
from tests.support import example, shared_file


@pytest.fixture
def project(developer):
    tree = example("am0036-new-boiler").remove("narrative").tree
    return project_create(tree=tree, organisation=developer.organisation, by=developer)


@pytest.fixture
def post(developer, project, run_jobs):
    def send(name, /, *args, to=project, **data):
        with run_jobs():
            page = developer.client.post(
                reverse(f"reports:{name}", args=[to.pk, *args]), data, follow=True
            )
        to.refresh_from_db()
        return page

    return send


def shelved(post, data):
    form = post("forms", file=SimpleUploadedFile("Made-up form.docx", data)).context["blank"]
    post("form", form.pk, name=form.name, **form.mapping)
    return form


def test_a_form_is_uploaded_confirmed_written_for_and_filled(developer, project, post):
    form = shelved(post, blank())
    post("fill", form.pk)
    page = developer.client.get(reverse("reports:documents", args=[project.pk])).text
    bats = reverse("reports:narrative-section", args=[project.pk, "form-care-for-bats"])
    assert "Fill Made-up form" in page
    assert bats in page
    assert ADVICE in developer.client.get(bats).text
    post("narrative-save", "form-care-for-bats", text="Boxes for {{title}}.")
    post("fill", form.pk)
    made = Document.objects.first()
    content = b"".join(developer.client.get(made.get_absolute_url()))
    assert f"Boxes for {project.title}." in words_of(content)
    assert [heading for _, heading, _ in made.gaps] == ["Cover"]


def test_a_damaged_form_is_refused_at_its_field(post):
    assert "It is damaged" in post("forms", file=SimpleUploadedFile("a.docx", b"PK")).text
    assert not BlankForm.objects.exists()


@pytest.mark.slow
def test_a_monitoring_period_fills_verras_form(developer, project, post, run_jobs):
    form = shelved(post, shared_file("forms/templates/VCS-MR-v5.0A.docx").read_bytes())
    projects = {"am0036-new-boiler": project}
    demo.load({"developer": developer}, projects)
    calculation = projects["monitored"].monitoring_periods.last().latest
    post("fill", form.pk, to=projects["monitored"], calculation=calculation.pk)
    content = Document.objects.get(form=form).file.read()
    tables = rows_of(content)
    assert tables[0][0][1] == projects["monitored"].title
    totals = (row for rows in tables for row in rows if "Total" in map(str.strip, row))
    assert next(totals)[-1] == f"{calculation.summary['total_credits']:,}"


def test_a_draft_is_marked_until_it_is_edited_or_accepted(project, post):
    post("narrative-start-all", draft="")
    sections = Manuscript(project).sections
    assert {section.state for section in Manuscript(project).needed} == {"drafted", "draft"}
    assert "{{methodology}}" in sections["boundary"].passage.text
    marks = pdd.build(project.assess()).body.count(pdd.DRAFTED)
    post("narrative-start", "boundary", accept="")
    old = sections["baseline"].passage.text
    post("narrative-save", "baseline", **{"text": "Coal.", "text-base": old})
    assert pdd.build(project.assess()).body.count(pdd.DRAFTED) == marks - 2
    post("narrative-start", "baseline", draft="")
    assert project.tree["narrative"]["baseline"]["text"] == "Coal."


def test_an_organisation_reuses_its_text_and_no_other_can(developer, person, project, post):
    post("narrative-save", "history", text="Never registered.")
    post("narrative-start", "history", keep="", name="No history")
    key = str(SavedText.objects.get().pk)
    tree = example("am0036-new-boiler").remove("narrative").tree
    second = project_create(tree=tree, organisation=developer.organisation, by=developer)
    for _ in range(2):
        post("narrative-start", "history", to=second, use=key)
    assert second.tree["narrative"]["history"]["text"] == "Never registered."
    rival = person("rival", "Rivals")
    theirs = project_create(tree=tree, organisation=rival.organisation, by=rival)
    rival.client.post(reverse("reports:narrative-start", args=[theirs.pk, "history"]), {"use": key})
    theirs.refresh_from_db()
    assert not theirs.tree.get("narrative")


def test_an_earlier_pdd_is_brought_in_by_heading(project, post):
    file = docx.Document()
    file.add_heading("A.5 Public funding of project activity", 2)
    file.add_paragraph("There is ").add_run("none").bold = True
    file.add_paragraph("No *aid*", "List Bullet")
    file.add_picture(io.BytesIO(image_file()))
    file.add_heading("Lenders", 3)
    table(file, [("Bank", "Share"), ("A | B", "70%")])
    for title in ("A.6 History of project activity", "B.6.2 Data and parameters fixed ex ante"):
        file.add_heading(title, 2)
        file.add_paragraph("Old words.")
    post("narrative-save", "history", text="Mine.")
    page = post("narrative-start-all", file=SimpleUploadedFile("old.docx", saved(file)))
    narrative = project.tree["narrative"]
    assert narrative["public_funding"]["text"] == (
        "There is **none**\n\n- No \\*aid\\*\n\n![](picture.png)\n\n# Lenders\n\n"
        "| Bank | Share |\n| --- | --- |\n| A \\| B | 70% |"
    )
    assert narrative["history"]["text"] == "Mine."
    assert "Left out, as they are generated: B.6.2" in page.text


def test_the_workbook_and_the_memo_are_of_the_current_inputs(developer, project, post):
    post("create-current", memo="", format="docx")
    assert "Readings of the texts" in words_of(Document.objects.get().file.read())
    post("narrative-save", "history", text="Changed since.")
    answer = developer.client.get(reverse("reports:current-workbook", args=[project.pk]))
    assert answer["Content-Disposition"].endswith('.xlsx"')
    assert "-run-" not in answer["Content-Disposition"]
