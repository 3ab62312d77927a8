"""The pages of the check of claimed figures, on the worked rice-husk boiler."""

import io
import re
from datetime import date
from html import unescape

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.projects.services import locked, project_store
from apps.reviews import workflow
from apps.reviews.claims.models import ClaimedTable
from apps.reviews.subjects import Subject
from tests.reviews.periods import add_period
from tests.support import one_line

YEARS = {f"year-{row}": year for row, year in enumerate(("2021", "2022", "2023", "Total"))}
ONE_WAY = YEARS | {"cell-0:3": "33853", "cell-1:3": "36422", "cell-2:3": "22963"}


def send(person, url, data):
    return person.client.post(url, data, follow=True)


@pytest.fixture
def url(project):
    return reverse("claims:project", args=[project.pk])


def test_typed_figures_get_a_cause_that_links_to_the_trace(developer, url):
    page = send(developer, url, ONE_WAY).text
    assert "One-way distance" in page
    link = unescape(re.search(r'href="([^"]+)">Trace', page)[1])
    assert "Distance there and back" in developer.client.get(link).text
    send(developer, url, ONE_WAY)
    assert ClaimedTable.objects.count() == 1


def test_a_bad_cell_is_marked_and_nothing_is_lost(developer, url):
    typed = ONE_WAY | {"cell-1:4": "<b>lots</b>", "symbol-0": "PE_TR", "cell-0:5": "208"}
    page = developer.client.get(developer.client.post(url, typed).url).text
    assert "Credits, 2022: “&lt;b&gt;lots&lt;/b&gt;” is not a number" in page
    assert page.count('aria-invalid="true"') == 1
    assert all(f'value="{text}"' in page for text in ("33853", "PE_TR", "208"))


def test_an_upload_is_checked_and_fills_the_grid(developer, url):
    file = SimpleUploadedFile("theirs.csv", b"year;credits\n2021;33 644\n")
    page = send(developer, url, YEARS | {"file": file}).text
    assert "The figures agree" in page
    assert 'name="cell-0:4" value="33644"' in one_line(page)


def test_a_bad_upload_keeps_what_was_typed(developer, url):
    file = SimpleUploadedFile("theirs.xlsx", b"PK\x03\x04 broken")
    page = send(developer, url, ONE_WAY | {"file": file}).text
    assert "Theirs.xlsx: " in page
    assert 'value="33853"' in page


def test_figures_wait_for_an_incomplete_project(developer, project, url):
    with locked(project):
        del project.tree["parameters"]["EF_grid"]
        project_store(project)
    page = send(developer, url, ONE_WAY).text
    assert "cannot be checked until every input is there" in page
    assert 'value="33853"' in page


def test_another_organisation_finds_nothing(developer, person, url):
    kept, other = developer.client.post(url, ONE_WAY).url, person("other", "Rival").client
    responses = (other.get(url), other.get(kept), other.post(f"{kept}remove/"))
    assert [response.status_code for response in responses] == [404] * 3
    developer.client.post(f"{kept}remove/")
    assert not ClaimedTable.objects.exists()


def test_each_side_of_a_review_has_its_own_checks(developer, validator, person, project, run):
    project.refresh_from_db()
    review = workflow.review_submit(
        subject=Subject.pdd(project), validator=validator.organisation, by=developer
    )
    url = reverse("claims:revision", args=[review.latest.pk])
    assert url in validator.client.get(review.get_absolute_url()).text
    kept = validator.client.post(url, ONE_WAY).url
    page = validator.client.get(kept).text
    link = unescape(re.search(r'href="([^"]+)">Raise a finding from this', page)[1])
    assert "is counted one way" in validator.client.get(link).text
    assert developer.client.get(url).status_code == 200
    assert developer.client.get(kept).status_code == 404
    assert person("other", "Rival", role="validator").client.get(url).status_code == 404


@pytest.fixture
def period_url(desk):
    """Two whole years, monitored as they were estimated."""
    return reverse("claims:period", args=[add_period(desk, 2021, 2022).calculation.pk])


def test_a_period_is_offered_beside_the_estimate_and_checked_by_vintage(developer, url, period_url):
    assert period_url in developer.client.get(url).text
    file = SimpleUploadedFile("theirs.csv", b"Vintage,Reductions\n2021,33853\n2022,36422\n")
    page = send(developer, period_url, {"file": file}).text
    assert "One-way distance" in page
    link = unescape(re.search(r'href="([^"]+)">Trace', page)[1])
    assert link.startswith(period_url)
    assert "Distance there and back" in developer.client.get(link).text
    assert "theirs.csv" not in developer.client.get(url).text


def test_a_workbook_with_one_line_for_the_whole_period_agrees(developer, period_url):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["From", "To", "Baseline emissions", "Emission reductions achieved"])
    book.active.append([date(2021, 1, 1), date(2022, 12, 31), 75626, 69845])
    book.save(content)
    file = SimpleUploadedFile("theirs.xlsx", content.getvalue())
    page = send(developer, period_url, {"file": file}).text
    assert "The figures agree.</strong> 2 checked" in page
    grid = dict(re.findall(r'name="((?:year|cell)-[\d:]+)" value="([^"]*)"', one_line(page)))
    assert "The figures agree.</strong> 2 checked" in one_line(
        send(developer, period_url, grid).text
    )
