"""Our own workbook comes back in, with no mapping."""

import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.methodologies import project_file
from apps.methodologies.engine import InputError
from apps.reports import workbook as export
from tests.audits.support import SMALL, report_of, workbook
from tests.support import example


def exported(name="am0036-new-boiler"):
    draft = example(name)
    return export.render(draft.calculate(), tree=draft.tree)


def edited(changes):
    """Each first cell of the Inputs sheet that holds a value gets another."""
    book = openpyxl.load_workbook(io.BytesIO(exported()))
    for old, new in changes.items():
        next(c for row in book["Inputs"] for c in row if c.value == old).value = new
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize("name", ["am0036-own-grid", "acm0012-cogeneration", "acm0003-kiln"])
def test_an_unchanged_workbook_gives_the_same_project(name):
    back = project_file.parse(exported(name))
    assert back.tree["parameters"] == example(name).tree["parameters"]
    assert (
        back.calculate().totals["credits"].value
        == example(name).calculate().totals["credits"].value
    )


def test_changed_inputs_and_defaults_are_taken():
    back = project_file.parse(edited({1905: 2905, 0.863: 0.9}))
    entry = back.tree["parameters"]["EC_PJ"]
    assert entry["values"] == {"2021": "1832", "2022": "2905", "2023": "1764"}
    assert entry["source"].startswith("Changed in the exported workbook, at Inputs!")
    assert back.tree["parameters"]["eta_heat_FF"]["value"] == "0.9"
    # 1,000 MWh more at 0.9137 t/MWh, on 2,966.459 t
    assert back.calculate().years[1].project.value == pytest.approx(2966.459 + 913.7, abs=0.01)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({1905: None}, "is not a number"),
        ({1905: "lots"}, "Inputs!"),
        ({0.73: 1}, "the text itself"),
    ],
)
def test_a_change_that_cannot_be_taken_is_refused_at_its_cell(change, words):
    with pytest.raises(InputError, match=words):
        project_file.parse(edited(change))


def test_our_own_workbook_passes_its_audit():
    report = report_of(exported())
    assert (round(report.claimed), report.count("error"), report.count("warning")) == (92616, 0, 0)


def test_the_import_page_takes_ours_and_sends_a_strangers_on(developer):
    def imported(data):
        sent = {"file": SimpleUploadedFile("book.xlsx", data)}
        return developer.client.post(reverse("projects:import"), sent)

    assert imported(exported()).url.startswith("/projects/")
    strange = imported(workbook(SMALL))
    assert (strange.status_code, strange.url) == (307, reverse("audits:upload"))
