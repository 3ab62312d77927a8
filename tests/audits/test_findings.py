"""Each planted mistake's tonnes are the gap between the workbook with it and the one without."""

import csv

import pytest
from openpyxl.worksheet.table import Table

from tests.audits.scoring import correct, planted, scored
from tests.audits.styles import STYLES
from tests.audits.support import SMALL, case_of, report_of, workbook
from tests.support import shared_file

# The first two make the result an error. In the third, the mend drops the repeat and no more.
WITHOUT_TONNES = {
    ("modeller", "no anchor"),
    ("blocks", "a factor as text"),
    ("blocks", "one boiler twice"),
}


@pytest.mark.parametrize("name", STYLES)
def test_a_correct_workbook_gets_no_error_and_no_warning(name):
    report = correct(name)
    assert report.result_cell == STYLES[name].RESULT
    assert report.tally == "no error and no warning"


@pytest.mark.parametrize(("name", "mistake"), [(n, m) for n in STYLES for m in STYLES[n].MISTAKES])
def test_a_planted_mistake_is_found_with_its_tonnes(name, mistake):
    report, cells, tonnes = planted(name, mistake)
    assert not [note for note in report.notes if "could not be made" in note]
    assert scored(report, cells, tonnes) == (True, (name, mistake) not in WITHOUT_TONNES)


@pytest.mark.slow
def test_the_consultants_workbooks():
    listed = shared_file("workbooks/expected.csv")
    for row in csv.DictReader(listed.read_text().splitlines()):
        report = report_of((listed.parent / row["file"]).read_bytes())
        assert (report.result_cell, report.claimed) == (row["result_cell"], float(row["claimed"]))
        assert report.mended == pytest.approx(float(row["right"]), abs=1), row["file"]
        if row["kind"]:
            tonnes = float(row["claimed"]) - float(row["right"])
            assert scored(report, row["cells"].split("|"), tonnes) == (True, True), row["file"]
        else:
            assert report.tally == "no error and no warning", row["file"]


@pytest.mark.slow
def test_the_cea_database_recalculates_to_its_stored_results():
    book = case_of(shared_file("data/cea-co2-database-v21.xlsx").read_bytes()).book
    assert (len(book.trees), book.kept) == (3410, {})
    for at in book.trees:
        stored = book.cells[at].value
        wanted = stored if isinstance(stored, str) else pytest.approx(stored, rel=1e-9)
        assert book.values[at] == wanted, at


def first(changes, prepare=None, result=""):
    return report_of(workbook(SMALL, changes, prepare), result).findings[0]


@pytest.mark.parametrize(
    ("changes", "code", "cell"),
    [
        ({"ER!C2": "=1/0"}, "formula-error", "ER!C2"),
        ({"ER!C2": "=C8/100"}, "circle", "ER!C2"),
        ({"ER!C1": 842}, "out-of-range", "ER!C1"),
    ],
)
def test_what_stops_or_swamps_a_result_is_an_error(changes, code, cell):
    found = first(changes)
    assert (found.code, found.severity, found.cells[0]) == (code, "error", cell)


def test_hidden_cells_that_the_result_rests_on():
    def hide(book):
        book["ER"].row_dimensions[6].hidden = True

    assert (first({}, hide).code, first({}, hide).cells) == ("hidden", ["ER!C6:E6"])


def test_more_energy_out_than_in():
    rows = {"ER!A11": "Fuel energy input", "ER!B11": "GJ"}
    found = first(rows | {"ER!A5": "Gross generation"} | {f"ER!{c}11": 150_000 for c in "CDE"})
    assert (found.code, "120%" in found.message) == ("energy-balance", True)


def test_the_user_can_point_at_another_cell():
    assert first({"ER!D7": 45000}, result="d9").effect == 5000
    assert first({"ER!D7": 45000}, result="ER!C9").effect == 0


def test_a_named_table_is_followed():
    rows = [["Year", "Baseline (tCO2)", "Project (tCO2)", "Reductions (tCO2)"]]
    net = "=Years[[#This Row],[Baseline (tCO2)]]+Years[[#This Row],[Project (tCO2)]]"
    rows += [[year, 900, 40, net] for year in (2025, 2026, 2027)]
    rows += [[], ["Total reductions", "=SUM(Years[Reductions (tCO2)])"]]

    def name(book):
        book["S"].add_table(Table(displayName="Years", ref="A1:D4"))

    report = report_of(workbook({"S": rows}, prepare=name))
    assert (report.claimed, report.findings[0].code, report.mended) == (2820, "wrong-sign", 2580)
