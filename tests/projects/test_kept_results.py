"""A run outlives the version that made it."""

import io
from dataclasses import replace
from unittest import mock

import docx
import pytest
from django.urls import reverse

from apps import VERSION
from apps.jobs.models import PreparedPage
from apps.methodologies import corrections
from apps.projects.models import KeptResult, Project, Run
from apps.reports.jobs import document_request
from tests.reports.workbook.spreadsheets import opened
from tests.support import example

CREDITS = 92_614  # of the example, over its three years


def url(name, run):
    return reverse(name, args=[run.project_id, run.number])


def test_a_run_made_before_a_correction_keeps_its_trace_and_documents(
    run, developer, corrected, run_jobs
):
    client = developer.client
    assert (run.version, run.correction) == (VERSION, None)
    with corrected():
        page = client.get(run.get_absolute_url()).text
        trace = client.get(url("projects:trace", run), {"q": "CR_total"})
        book = opened(client.get(url("reports:workbook", run)).getvalue(), values=True)
        with run_jobs():
            document = document_request(run=run, format="docx", by=developer)
        overview = client.get(run.project.get_absolute_url()).text
    for text in (page, overview):
        assert "The credits change by +3," in text
        assert "Credits are now rounded up." in text
    assert trace.context["quantity"].value == CREDITS
    assert CREDITS in [cell.value for row in book["Summary"] for cell in row]
    document.refresh_from_db()
    words = docx.Document(io.BytesIO(document.file.read())).element.xml
    assert f"{CREDITS:,}" in words
    assert f"{CREDITS + 3:,}" not in words


def test_a_missing_graph_stays_missing_where_the_figures_no_longer_follow(run, corrected):
    Run.objects.update(kept=None)
    with corrected():
        Run.keep_missing()
        assert Run.objects.get().traced() is None


def test_a_missing_graph_is_filled_in(run):
    Run.objects.update(kept=None)
    Run.keep_missing()
    assert Run.objects.get().kept_id == run.kept_id


def test_a_damaged_graph_gives_way_to_the_inputs(run):
    damaged = KeptResult.objects.create(sha256="0" * 64, content=b"not an archive")
    Run.objects.update(kept=damaged)
    assert Run.objects.get().traced().total_credits == CREDITS


def test_what_if_shows_the_runs_sensitivity_without_working_it_again(run, developer):
    with mock.patch("apps.projects.recent.sensitivity", side_effect=AssertionError):
        page = developer.client.get(reverse("projects:what-if", args=[run.project_id]))
    assert "HG_PJ,total,y" in [line["swing"].symbol for line in page.context["lines"]]


@pytest.mark.parametrize(
    ("narrowed", "touches"),
    [
        ({}, True),
        ({"since": "0.2"}, False),
        ({"methodologies": ("am0036-v06.0",)}, True),
        ({"methodologies": ("acm0006-2005",)}, False),
        ({"uses": ("TOOL03", "TOOL99")}, True),
        ({"uses": ("EC_PJ",)}, True),
        ({"uses": ("TOOL14",)}, False),
        ({"schemes": ("other",)}, False),
        ({"of": "monitoring"}, False),
    ],
)
def test_a_correction_touches_only_the_projects_that_it_names(narrowed, touches):
    correction = replace(corrections.Correction("any", "0.10", "Something."), **narrowed)
    assert correction.touches(example("am0036-new-boiler").calculate(), "0.2.0") is touches


def test_no_correction_is_declared_twice_or_for_a_later_version():
    declared = corrections.declared()
    assert len({correction.key for correction in declared}) == len(declared)
    result = example("am0036-new-boiler").calculate()
    bare = (corrections.Correction(c.key, c.since, c.what) for c in declared)
    assert not any(correction.touches(result, VERSION) for correction in bare)


def test_a_large_projects_page_is_made_by_one_job_and_given_once(run, developer, run_jobs):
    client, address = developer.client, reverse("projects:what-if", args=[run.project_id])
    with mock.patch.object(Project, "is_large", True):
        with run_jobs():
            waiting = [client.get(address, {"step": 5}) for _ in range(3)]
        assert [page.status_code for page in waiting] == [202] * 3
        stand_in = PreparedPage.objects.get().stand_in
        page = client.get(address, {"step": 5})
        assert page.status_code == 200
        assert "5% lower" in page.text
        assert "csrfmiddlewaretoken" in page.text
        assert stand_in not in page.text
        assert client.get(address, {"step": 5}).status_code == 202


def test_a_large_runs_workbook_is_made_by_a_job_for_that_person_alone(
    run, developer, person, run_jobs
):
    address = url("reports:workbook", run)
    with mock.patch.object(Run, "is_large", True):
        with run_jobs():
            assert developer.client.get(address).status_code == 202
        assert person("rival", "Elsewhere").client.get(address).status_code == 404
        assert person("colleague", "Consultancy").client.get(address).status_code == 202
        file = developer.client.get(address)
    assert "attachment" in file["Content-Disposition"]
    assert "Summary" in opened(file.content)
