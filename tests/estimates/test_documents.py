"""The trace, the PDD and the workbook of an estimate go down to the plant's facts."""

import subprocess

import pytest

from apps.estimates.drafting import tree_of
from apps.methodologies.engine.notation import as_text, formula
from apps.methodologies.project_file import ProjectFile, dump
from apps.reports import workbook
from config.cli import main
from tests.estimates.test_kinds import SIZES, estimate
from tests.reports.workbook.spreadsheets import opened, recalculated

MILL = {"season": "160", "bagasse_share": "30%"}


def project(kind, **facts):
    return ProjectFile(tree_of(estimate(kind, **facts).plant, years=2)).calculate()


def test_the_trace_goes_down_to_the_cane():
    bagasse = project("sugar-cogeneration", **MILL).find("bagasse")
    assert as_text(formula(bagasse, values=True)) == "5,000 t/d × 160 d × 30%"


def row_of(sheet, words):
    return next(row for row in sheet.iter_rows() if any(cell.value == words for cell in row))


def first_number(row):
    return next(cell for cell in row if isinstance(cell.value, int | float))


@pytest.mark.slow
def test_a_fact_changed_in_the_workbook_gives_the_products_credits(tmp_path):
    books, expected = {}, {}
    for kind in SIZES:
        result = project(kind)
        books[kind] = opened(workbook.render(result))
        size = first_number(row_of(books[kind]["Inputs"], result.find("size").description))
        size.value *= 1.2
        expected[kind] = project(kind, size=str(size.value)).total_credits
    for kind, book in recalculated(books, tmp_path).items():
        figures = [value for row in book["Summary"].values for value in row]
        assert expected[kind] in figures, kind


@pytest.mark.slow
def test_the_pdd_prints_the_balance(tmp_path):
    found = estimate("sugar-cogeneration", **MILL)
    file, pdf = tmp_path / "mill.yaml", tmp_path / "mill.pdf"
    file.write_text(dump(tree_of(found.plant, years=1), found.result.methodology), "utf-8")
    assert main(["report", str(file), "-o", str(pdf)]) == 0
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True, text=True)
    words = " ".join(text.stdout.split())
    assert "Bagasse from the mill" in words
    assert "5,000 t/d × 160 d × 30%" in words
