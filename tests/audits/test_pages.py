import io
import re
from html import unescape

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from pypdf import PdfReader

from apps.api.tokens import token_make
from apps.audits.models import Audit
from apps.projects.services import project_create
from tests.audits.support import SMALL, audited, workbook
from tests.reviews.conftest import Desk
from tests.support import example, one_line


def upload(data, name="mill.xlsx"):
    return {"file": SimpleUploadedFile(name, data)}


def text_of(person, url):
    return one_line(person.client.get(url).content.decode())


@pytest.mark.slow
def test_an_upload_is_audited_and_a_revision_shows_what_changed(developer, run_jobs):
    first = workbook(SMALL, {"ER!D7": 45000})
    with run_jobs():
        url = developer.client.post(reverse("audits:upload"), upload(first)).url
    page = text_of(developer, url)
    assert "overstated by 5,000 t (4.2%)" in page
    assert "ER!D7 probably should be =D5*$C$1" in page
    assert developer.client.get(f"{url}original/").content == first
    with run_jobs():
        revised = workbook(SMALL, {"ER!C1": 0.9})
        page_url = developer.client.post(f"{url}revise/", upload(revised)).url
    page = text_of(developer, page_url)
    assert "moved by <strong>+10,000 t" in page
    assert "+15,000 t.</strong> “Grid emission factor” (ER!C1) was 0.8, and is now 0.9." in page
    assert "No longer found: a number typed over a formula" in page
    with run_jobs():
        developer.client.post(f"{page_url}result/", {"cell": "Nowhere!A1"})
    assert "is not a cell with a figure in it" in text_of(developer, page_url)


def test_what_is_no_workbook_is_refused_on_the_spot(developer):
    page = developer.client.post(reverse("audits:upload"), upload(b"year,credits")).content
    assert b"This is not a workbook" in page
    assert not Audit.objects.exists()


def test_a_click_walks_from_the_total_to_what_it_reads(developer):
    url = reverse("audits:sheets", args=[audited(developer).pk])
    for cell, shown in (("D9", "=D7-D8"), ("D7", "A number typed over a formula, +5,000 t")):
        links = re.findall(rf'href="(\?cell=ER%21{cell}&amp;via=[^"]+)"', text_of(developer, url))
        url = url.partition("?")[0] + unescape(links[0])
        assert shown in text_of(developer, url)


def test_a_finding_becomes_a_car_with_its_tonnes(developer, person):
    validator = person("validator", "Body", "validator")
    tree = example("am0036-new-boiler").tree
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    desk = Desk(project, developer, validator).edit()
    desk.submit()
    audit = audited(validator, review=desk.review)
    assert developer.client.get(audit.get_absolute_url()).status_code == 404
    page = text_of(validator, audit.get_absolute_url())
    url = unescape(re.search(r'href="([^"]+)">Raise a CAR', page)[1])
    validator.client.post(url, validator.client.get(url).context["form"].initial)
    (finding,) = desk.review.findings.all()
    assert (finding.kind, finding.tonnes) == ("CAR", 5000)
    assert "ER!D7" in finding.text


def test_a_workbook_becomes_a_project_whose_inputs_name_their_cells(developer):
    audit = audited(developer)
    url = reverse("audits:mapping", args=[audit.pk])
    outline = {"methodology": "acm0012-v05.0", "start": "2025-01-01", "end": "2027-12-31"}
    developer.client.post(url, outline)
    typed = {
        f"typed:parameters.{key}": value
        for key, value in (("h_abnormal", 0), ("f_cap", 1), ("f_wcm", 1))
    }
    developer.client.post(url, outline | typed | {"confirm": ""})
    audit.refresh_from_db()
    entry = audit.project.tree["parameters"]["EF_grid"]
    assert (entry["value"], entry["source"][:16]) == ("0.8", "Mill.xlsx, ER!C1")
    assert audit.project.assess().years[0].baseline.value == 40_000
    assert "They first part at ER!C8" in text_of(developer, audit.get_absolute_url())
    wrong = developer.client.post(url, outline | {"end": "2020-01-01"}, follow=True)
    assert b'role="alert"' in wrong.content


@pytest.mark.slow
def test_the_api_audits_and_gives_the_marked_copy_and_the_memo(developer, run_jobs):
    key = token_make(name="Script", scope="full", by=developer)
    client, url = Client(headers={"Authorization": f"Bearer {key}"}), reverse("api-v1:audits")
    assert client.post(url, b"no", "application/octet-stream").status_code == 422
    with run_jobs():
        sent = client.post(url, workbook(SMALL, {"ER!D7": 45000}), "application/octet-stream")
    url = f"{url}/{sent.json()['id']}"
    found = client.get(url).json()
    assert (found["status"], found["report"]["findings"][0]["effect"]) == ("done", 5000)
    marked = openpyxl.load_workbook(io.BytesIO(client.get(f"{url}/marked").content))
    assert "+5,000 t" in marked["ER"]["D7"].comment.text
    assert marked["ER"]["C7"].value == "=C5*$C$1"
    pages = PdfReader(io.BytesIO(client.get(f"{url}/memo").content)).pages
    assert "+5,000 t" in " ".join(page.extract_text() for page in pages)
