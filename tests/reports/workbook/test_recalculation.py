"""LibreOffice, given only the formulas and changed inputs, has to agree with the engine."""

from functools import cache, partial

import pytest

from apps.reports.workbook import render
from tests.reports.workbook import projects
from tests.reports.workbook.spreadsheets import (
    cells_of,
    figures,
    line,
    named,
    opened,
    recalculated,
    words_in,
)
from tests.reports.workbook.variants import flips, retype, varied
from tests.support import EXAMPLES, example

PROJECTS = {name: example(name).calculate for name in EXAMPLES} | {
    "hourly": projects.hourly,
    "load function": projects.load_function,
    "monthly decay": projects.monthly_decay,
    "monitored": projects.monitored,
    "brackets": partial(projects.of_two, projects.brackets, 3, 7),
    "limits": partial(projects.of_two, projects.beyond_excels_limits, 9, 7),
}
# Seeds are tried until these decisions flip, so that editing an example cannot blunt the test.
AIMS = {
    "am0036-new-boiler": ("ER_counted,y", "branch"),  # a numeric condition
    "am0036-more-biomass": ("HG_PJ,biomass,y", "min"),
    "acm0003-kiln": ("DEF_y", "max"),
    "acm0012-waste-gas": ("f_cap,y", "min"),
    "bm-en01-cogeneration": ("HG_left,y", "branch"),  # a case of the dispatch
}
# The sums of 2 to the power of each test's place in `every_test`.
BELOW, LEVEL, ABOVE = (
    1 + 2 + 64 + 256 + 1024,
    2 + 8 + 16 + 256 + 512 + 2048,
    4 + 8 + 32 + 128 + 1536,
)
EDGES = {
    "just above": (projects.every_test, 0.5 + 2e-13, 0.5, LEVEL),
    "just below": (projects.every_test, 0.5 - 2e-13, 0.5, LEVEL),
    "above": (projects.every_test, 0.5 + 2e-12, 0.5, ABOVE),
    "below": (projects.every_test, 0.5 - 2e-12, 0.5, BELOW),
    "level below zero": (projects.every_test, -8 - 1e-12, -8, LEVEL),
    "a hair under a tonne": (lambda a, b: a * b, 99.9999999, 1, 100),
    "under a tonne": (lambda a, b: a * b, 99.99999, 1, 99),
}


@cache
def original(name):
    result = PROJECTS[name]()
    return result, render(result)


@cache
def changed(name):
    before = original(name)[0]
    for seed in range(60):
        result = varied(before, f"{name} {seed}")
        if result is not before and (name not in AIMS or AIMS[name] in flips(before, result)):
            return result, render(result)
    raise AssertionError(f"No seed changes {name} so as to flip {AIMS.get(name)}")


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    edited = {}
    for name in PROJECTS:
        edited[name] = retype(opened(original(name)[1]), opened(changed(name)[1]))
    for name, (formula, a, b, _) in EDGES.items():
        edited[name] = book = opened(render(projects.of_two(formula, 1, 2)))
        line(book, "Inputs", "a")[0].value, line(book, "Inputs", "b")[0].value = a, b
    for name in ("untouched", "emptied", "plant"):
        edited[name] = opened(original("am0036-own-grid")[1])
    next(iter(figures(edited["emptied"], "Inputs").values())).value = None
    edited["plant"] = _with_more_generation(edited["plant"])[0]
    return recalculated(edited, tmp_path_factory.mktemp("workbooks"))


def _with_more_generation(book):
    """The first plant generates 1% more, in the workbook and in the project."""
    draft, sheet = example("am0036-own-grid"), book["Table 1"]
    column = next(cell.column for cell in sheet[4] if cell.value.startswith("net_generation"))
    shaded = [row[column - 1] for row in sheet.iter_rows(min_row=5)]
    cell = max(shaded, key=lambda cell: cell.value or 0)
    path = "tables.grid_plants.value"
    text = draft.get(path)
    assert text.count(f",{cell.value},") == 1
    draft.set(path, text.replace(f",{cell.value},", f",{cell.value * 1.01},"))
    cell.value *= 1.01
    return book, draft.calculate()


def same(found, expected):
    if isinstance(expected, str) or isinstance(found, str):
        return found == expected
    return found == pytest.approx(expected, rel=1e-9, abs=1e-7)


@pytest.mark.parametrize("name", PROJECTS)
def test_every_figure_follows_changed_inputs(books, name):
    (result, content), book = changed(name), books[name]
    assert named(book, "total_credits").value == result.total_credits
    assert same(named(book, "total_reductions").value, result.totals["reductions"].value)
    found, expected = figures(book), figures(opened(content, values=True))
    # Which figures a finding shows depends on the numbers; those under the credits must not.
    under_credits = [key for key in expected if key[0] not in ("Inputs", "Other figures")]
    assert set(under_credits) <= set(found)
    wrong = {
        key: (found[key].value, expected[key].value)
        for key in found.keys() & expected.keys()
        if not same(found[key].value, expected[key].value)
    }
    assert not wrong


def test_the_changes_flip_every_kind_of_decision():
    flipped = {name: flips(original(name)[0], changed(name)[0]) for name in EXAMPLES}
    assert all(aim in flipped[name] for name, aim in AIMS.items())
    assert {kind for its in flipped.values() for _, kind in its} == {"min", "max", "branch"}


@pytest.mark.parametrize("name", EDGES)
def test_the_engines_tolerances_hold(books, name):
    formula, a, b, expected = EDGES[name]
    assert projects.of_two(formula, a, b).total_credits == expected
    assert named(books[name], "total_credits").value == expected


def test_every_stored_value_is_what_its_formula_gives(books):
    stored = cells_of(opened(original("am0036-own-grid")[1], values=True))
    found = books["untouched"]
    numbers = [cell for cell in stored if cell.data_type in "ns"]
    assert len(numbers) > 1000
    assert [
        c for c in numbers if not same(found[c.parent.title][c.coordinate].value, c.value)
    ] == []


def test_a_plants_generation_stands_once_for_all_the_margins(books):
    before, content = original("am0036-own-grid")
    expected = _with_more_generation(opened(content))[1].totals["reductions"].value
    assert not same(expected, before.totals["reductions"].value)
    assert same(named(books["plant"], "total_reductions").value, expected)


def test_the_summary_tells_of_changed_totals_and_empty_inputs(books):
    assert "They have changed" in words_in(books["plant"]["Summary"])
    assert "Every input holds a number" in words_in(books["plant"]["Summary"])
    assert "An input is empty" in words_in(books["emptied"]["Summary"])
