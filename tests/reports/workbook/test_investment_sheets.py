"""LibreOffice, with its own IRR, has to agree with the investment analysis."""

import pytest

from apps.reports.workbook import render
from tests.methodologies.additionality.ventures import compared, enter, outlay, venture
from tests.reports.workbook.spreadsheets import cells_of, opened, recalculated, words_in
from tests.reports.workbook.variants import retype
from tests.support import example

SHEETS = ("Investment", "Sensitivity", "Common practice")


def edited():
    draft = enter(example("acm0006-2005-greenfield"), "%", tax_rate=35, inflation=3, loan_rate=9)
    enter(enter(draft, "yr", loan_years=6, depreciation_years=12.5), "MW", practice_capacity=13)
    draft.set("lists.revenues.power-sold.parameters.price.value", 3.1)
    return draft.set("parameters.EG_project_plant.values.2022", 120000)


DRAFTS = {
    "equity, with a loan and losses": lambda: example("acm0006-2005-greenfield"),
    "levelised cost": lambda: example("bm-en01-heat"),
    "weighted benchmark": lambda: example("acm0012-cogeneration"),
    "comparison by IRR": lambda: compared(venture(), "irr"),
    "simple cost": lambda: compared(venture(), "npv", "simple_cost").set("lists.revenues", []),
}


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """For each case, what the product stored and what LibreOffice works out."""
    stored = {name: render(draft().calculate()) for name, draft in DRAFTS.items()}
    formulas = {name: opened(content) for name, content in stored.items()}
    stored["edited"] = render(edited().calculate())
    formulas["edited"] = retype(opened(next(iter(stored.values()))), opened(stored["edited"]))
    found = recalculated(formulas, tmp_path_factory.mktemp("investment"))
    return {name: (opened(stored[name], values=True), found[name]) for name in stored}


def differences(books, name, sheets):
    expected, found = books[name]
    cells = [c for c in cells_of(expected) if c.parent.title in sheets and c.data_type == "n"]
    assert len(cells) > 50
    pairs = ((c, found[c.parent.title][c.coordinate].value) for c in cells)
    return [(c, c.value, v) for c, v in pairs if v != pytest.approx(c.value, rel=1e-9, abs=1e-5)]


@pytest.mark.parametrize("name", DRAFTS)
def test_every_stored_figure_is_what_its_formula_gives(books, name):
    assert differences(books, name, SHEETS) == []


def test_the_analysis_follows_inputs_that_are_changed_in_the_workbook(books):
    assert differences(books, "edited", ("Investment", "Common practice")) == []


def test_the_rates_are_the_spreadsheets_own_and_no_figure_is_pasted():
    book = opened(render(example("am0036-new-boiler").calculate()))
    cells = [cell for cell in cells_of(book) if cell.parent.title == "Investment"]
    assert sum(str(cell.value).startswith("=IRR(") for cell in cells) == 4
    assert [cell for cell in cells if cell.data_type == "n"] == []


def test_several_rates_are_said_and_not_left_to_the_spreadsheet_to_pick():
    draft = venture(earns=300).add("investments", outlay("clean-up", 2000, year=10))
    words = words_in(opened(render(draft.calculate()))["Investment"])
    assert "On export, several: " in words
