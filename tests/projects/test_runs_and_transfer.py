import re
from dataclasses import replace
from datetime import date
from functools import partial
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.defaults.services import current_version, version_create
from apps.methodologies import project_file
from apps.methodologies.engine import Parameter
from apps.methodologies.engine.defaults import DefaultRow, shipped_tables
from apps.methodologies.library import methodologies
from apps.methodologies.tools.gwp import GWP_CH4
from apps.projects import transfer
from apps.projects.models import Project, Run
from apps.projects.services import project_create
from apps.projects.trace import Trace
from apps.reports.models import Document
from tests.projects.forms import OpenPage
from tests.support import EXAMPLES, ROOT, TEST_TEXT, bare_project, entry, example, one_line

TEXT = (ROOT / "examples" / "am0036-new-boiler.yaml").read_text()


def text_of(user, url):
    response = user.client.get(url)
    assert response.status_code == 200
    return response.content.decode()


def test_a_run_keeps_its_inputs_and_goes_stale_when_they_change(developer, project, run):
    assert run.summary["total_credits"] == 92614
    assert "92,614" in text_of(developer, reverse("projects:list"))
    page = OpenPage(developer, project, "heat").post({"parameters.HG_PJ_total:2021": "1"})
    html = text_of(developer, run.get_absolute_url())
    assert "This run is stale" in html
    assert "92,614" in html
    frozen = text_of(developer, reverse("projects:run-inputs", args=[project.pk, 1]))
    assert project_file.parse(frozen).calculate().total_credits == 92614
    assert page.post({"parameters.HG_PJ_total:2021": "412350"}).project.status == "calculated"


def test_nothing_is_calculated_while_an_input_is_missing(developer, project):
    OpenPage(developer, project, "heat").post({"parameters.HG_PJ_total:2021": ""})
    response = developer.client.post(reverse("projects:calculate", args=[project.pk]), follow=True)
    assert b"No value is entered for 2021." in response.content
    assert not Run.objects.exists()


def test_stored_figures_stand_if_a_later_version_would_give_others(developer, run):
    run.summary["years"][0]["baseline"] = 11111.0
    run.save()
    html = text_of(developer, run.get_absolute_url())
    assert "11,111.0" in html
    assert "cannot be traced" in html


def test_a_number_leads_down_to_an_input_and_its_source(developer, run):
    html = text_of(developer, run.get_absolute_url())
    for number in ("36,459.4", "34,586.82", "384,644.69", "384,644.69", "412,350"):
        links = re.findall(rf'<td class="num"> ?<a href="([^"]+)">{number}', one_line(html))
        html = text_of(developer, unescape(links[0]))
    assert "Estimate: Steam demand in the mill" in html


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_kind_of_number_of_every_example_has_its_page(developer, run_jobs, name):
    tree = example(name).tree
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    with run_jobs():
        results = developer.client.post(reverse("projects:calculate", args=[project.pk])).url
    assert "Credits over the period" in text_of(developer, results)
    run = project.runs.get()
    trace = Trace.of_run(run, run.reproduced())
    for quantity in {q.name.symbol: q for q in trace.result.quantities}.values():
        assert trace.explain(quantity)["line"].value


def import_text(user, text, **more):
    upload = SimpleUploadedFile("project.yaml", text.encode())
    return user.client.post(reverse("projects:import"), {"file": upload, **more})


def test_export_then_import_loses_nothing(developer, person, project):
    page = OpenPage(developer, project, "heat")
    page.post({"parameters.HG_PJ_total:evidence": SimpleUploadedFile("löğ.pdf", bytes(range(256)))})
    page.post({"parameters.HG_PJ_total:source": "no: #1 “log”\nsecond line"})
    exported = text_of(developer, reverse("projects:export", args=[project.pk]))
    other = person("other", "Elsewhere")
    import_text(other, exported)
    imported = Project.objects.get(organisation=other.organisation)
    assert (imported.tree, imported.digest) == (project.tree, project.digest)
    assert imported.evidence.get().file.read() == bytes(range(256))
    assert text_of(other, reverse("projects:export", args=[imported.pk])) == exported
    assert b"checksum" in import_text(other, exported.replace("AAECAwQF", "AAECAwQG")).content


def test_a_faulty_file_is_shown_again_with_every_fault_and_may_come_in_as_a_draft(developer):
    text = TEXT.replace("2021: 38210", "2021: plenty").replace("value: 0.863", "value: 0")
    html = import_text(developer, text).content.decode()
    assert len(re.findall(r"<li>Line \d+", html)) == 2
    assert "2021: plenty" in html
    assert not Project.objects.exists()
    developer.client.post(reverse("projects:import"), {"text": text, "as_draft": ""})
    assert Project.objects.get().fault_count == 2


@pytest.mark.parametrize(
    "text",
    ["a: [", TEXT + "evidence: 3", TEXT + "evidence: [x, {}]", TEXT + "defaults: [{}]"],
    ids=range(4),
)
def test_a_broken_file_is_refused_even_as_a_draft(developer, text):
    assert b"Nothing was imported" in import_text(developer, text, as_draft="").content
    assert not Project.objects.exists()


def test_bad_dates_are_shown_at_their_field_and_nothing_typed_is_lost(developer, project):
    form = {
        "title": "Typed title",
        "scheme": "cdm",
        "start": "2021-01-15",
        "end": "2023-12-31",
        "type": "fixed",
        "year_basis": "calendar",
        "part_years": "months",
        "number": "1",
    }
    url = reverse("projects:details", args=[project.pk])
    response = developer.client.post(url, form)
    assert list(response.context["form"].errors) == ["part_years"]
    assert b'value="Typed title"' in response.content
    developer.client.post(url, form | {"part_years": "days", "amounts": "keep"})
    assert Project.objects.get().title == "Typed title"


def test_a_copy_has_the_same_inputs_and_an_archived_project_leaves_the_list(developer, project):
    developer.client.post(reverse("projects:copy", args=[project.pk]))
    developer.client.post(reverse("projects:archive", args=[project.pk]), {"archived": "yes"})
    (listed,) = developer.client.get(reverse("projects:list")).context["page"]
    assert listed.tree == project.tree | {"title": f"Copy of {project.title}"}


def test_renewing_copies_the_project_into_its_next_period(developer, project):
    def renew(original):
        return developer.client.post(reverse("projects:renew", args=[original.pk]), follow=True)

    assert b"cannot be renewed" in renew(project).content
    tree = example("am0036-new-boiler").set("crediting_period.type", "renewable").tree
    first = project_create(tree=tree, organisation=developer.organisation, by=developer)
    page = renew(first).context
    period = page["estimate"].inputs.crediting_period
    assert (str(period.start), period.number) == ("2024-01-01", 2)
    assert "Renewal" in [step.section.title for step in page["progress"].steps if step.points]


@pytest.mark.parametrize(
    ("resource", "output", "scheme", "first"),
    [("biomass", "heat", "cdm", "AM0036"), ("other_fuel", "kiln", "cdm", "ACM0003")],
)
def test_the_questionnaire_suggests_a_methodology(developer, resource, output, scheme, first):
    answers = {"resource": resource, "output": output, "scheme": scheme}
    suggested = developer.client.get(reverse("projects:choose"), answers).context["suggested"]
    assert suggested[0].source.code == first


@pytest.mark.parametrize("methodology", methodologies().values(), ids=str)
def test_a_methodologys_page_names_its_draft_and_shows_its_coverage(developer, methodology):
    html = unescape(text_of(developer, reverse("methodologies:detail", args=[methodology.id])))
    assert methodology.source.standing in html
    assert f"of the {len(methodology.coverage.places)} numbered" in html


def test_an_export_gives_the_same_credits_if_the_gwp_changes_within_a_year(developer):
    first = current_version()
    kept = [row for row in first.published().rows if row.table != "gwp-ch4"]
    gwp = partial(DefaultRow, "gwp-ch4", "cdm", "GWP", unit="tCO2e/tCH4", source="", confirmed=True)
    rows = (*kept, gwp(30, valid_to=date(2021, 6, 30)), gwp(28, valid_from=date(2021, 7, 1)))
    tables = replace(first.published(), rows=rows)
    version_create(after=first, tables=tables, authored=[], reason="Test", by=developer)
    tree = example("am0036-new-boiler").remove("parameters.GWP_CH4").tree
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    exported = text_of(developer, reverse("projects:export", args=[project.pk]))
    # The worked case, at the lower GWP of 28. The shipped tables say 21 for both halves of 2021.
    assert project.assess().total_credits == 92614
    assert project_file.parse(exported).calculate().total_credits == 92614


@pytest.mark.parametrize(("local", "credits"), [(25, 2500), (30, 2800)])
def test_a_local_gwp_for_days_that_an_export_has_none_for_can_only_lower_it(local, credits):
    methane = Parameter("CH4", "Methane avoided", symbol="CH4", unit="tCH4", cite=TEST_TEXT.at())
    tree = {
        "scheme": "article-6.4",  # its GWP is 28 from 2021, and it has none before
        "crediting_period": {"start": "2020-07-01", "end": "2021-06-30", "year_basis": "project"},
        "parameters": {"CH4": entry(100, "tCH4")},
    }
    draft = bare_project([methane, GWP_CH4], lambda y: y[methane] * y[GWP_CH4], tree=tree)
    at_home = draft.calculate()
    assert at_home.total_credits == 2800
    draft.tree = project_file.parse(transfer.export(draft.tree, at_home, [])).tree
    earlier = DefaultRow(
        "gwp-ch4", "article-6.4", "GWP", local, "tCO2e/tCH4", "", True, valid_to=date(2020, 12, 31)
    )
    result = draft.calculate(shipped_tables().overlaid([earlier]))
    assert result.total_credits == credits
    assert "gwp-changes-in-year" in [finding.code for finding in result.findings]


def test_two_tabs_of_the_details_lose_nothing(developer, project):
    idle, first, second = (OpenPage(developer, project, route="projects:details") for _ in range(3))
    digest = project.digest
    assert idle.post().project.digest == digest
    first.post({"host_party": "Nepal", "end": "2022-12-31", "pdd_version": "2"})
    second.post({"participants": "A mill", "pdd_version": "3"})
    assert "Someone else has just changed this to “2”" in second.html
    details = second.post().project.tree["details"]
    assert [details[key] for key in ("host_party", "participants", "pdd_version")] == [
        "Nepal",
        "A mill",
        "3",
    ]
    assert project.tree["crediting_period"]["end"] == "2022-12-31"


def test_results_name_inputs_and_not_their_keys(developer, run_jobs):
    draft = (
        example("am0036-new-boiler").remove("choices.currency").set("choices.methane", "excluded")
    )
    project = project_create(tree=draft.tree, organisation=developer.organisation, by=developer)
    with run_jobs():
        results = developer.client.post(reverse("projects:calculate", args=[project.pk])).url
    said = " ".join(f.message for f, _, _ in developer.client.get(results).context["findings"])
    assert "Currency of the analysis" in said
    assert "dates: Global warming potential of methane" in said
    assert not re.search(r"(choices|parameters)\.\w", said)


def test_a_document_of_changed_inputs_calculates_them_first(developer, project, run, run_jobs):
    def make():
        with run_jobs():
            developer.client.post(
                reverse("reports:create-current", args=[project.pk]), {"format": "docx"}
            )
        return Document.objects.first()

    page = OpenPage(developer, project, "heat").post({"parameters.HG_PJ_total:2021": ""})
    assert make() is None
    page.post({"parameters.HG_PJ_total:2021": "400000"})
    made = make()
    assert (made.run.number, made.run.is_stale, bool(made.file)) == (2, False, True)
    developer.client.post(reverse("reports:create-current", args=[project.pk]))
    assert project.runs.count() == 2


def test_a_run_that_this_version_corrects_keeps_its_figures_and_says_so(developer, project, run):
    def pages():
        return [developer.client.get(each.get_absolute_url()).text for each in (project, run)]

    assert not any("gives other figures" in page for page in pages())
    run.summary["years"][0]["credits"] = run.summary["total_credits"] = 123_456
    run.save()
    assert all("gives other figures" in page and "123,456" in page for page in pages())
