import io
import re
import zipfile
from datetime import date
from xml.etree import ElementTree

import pytest

from apps.methodologies.engine import InputError, choose, constant
from apps.methodologies.engine.expressions import OPERATORS, Operation
from apps.methodologies.engine.quantities import Derived
from apps.methodologies.engine.units import ONE
from apps.reports.workbook import render, styles
from apps.reports.workbook.formulas import Formulas
from apps.reports.workbook.sheet import Column
from tests.reports.workbook import projects
from tests.reports.workbook.spreadsheets import (
    BY_YEAR,
    cells_of,
    figures,
    line,
    named,
    opened,
    words_in,
)
from tests.support import EXAMPLES, bare_project, entry, example

BOILER = "am0036-new-boiler"


def shade(cell):
    return f"#{cell.fill.fgColor.rgb[2:]}"


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_derived_figure_is_a_formula_with_its_value(name):
    result = example(name).calculate()
    content = render(result)
    book, stored = opened(content), opened(content, values=True)
    assert named(stored, "total_credits").value == result.total_credits
    assert named(stored, "total_reductions").value == pytest.approx(
        result.totals["reductions"].value
    )
    derived = figures(book, *BY_YEAR[1:])
    assert {cell.data_type for cell in derived.values()} == {"f"}
    assert {cell.data_type for cell in figures(book, "Inputs").values()} == {"n"}
    equations = [q for q in result.quantities if isinstance(q, Derived)]
    on_sheets = [key for key in derived if key[0] != "Conversions" and key[1]]
    assert len(on_sheets) == len(equations) - len(result.totals)
    values = [stored[c.parent.title][c.coordinate] for c in cells_of(book) if c.data_type == "f"]
    assert {cell.data_type for cell in values} <= {"n", "s"}
    assert None not in [cell.value for cell in values]


def test_an_input_stands_once_as_entered_and_is_converted_by_a_formula():
    fuel = projects.parameter("FC", "t")
    given = {"value": 2500, "unit": "kg", "origin": "supplier", "source": "Invoice 12"}
    draft = bare_project(
        [fuel],
        lambda y: y[fuel] * constant(44 / 12, "tCO2/t", "44/12"),
        years=(2021, 2023),
        tree={"parameters": {"FC": given}},
    )
    book = opened(render(draft.calculate(), evidence={"parameters.FC": ["invoice.pdf"]}))
    (cell,) = line(book, "Inputs", "FC")
    row = [c.value for c in book["Inputs"][cell.row]]
    assert row[2:6] == ["kg", 2500, "Supplier or manufacturer", "Invoice 12\nEvidence: invoice.pdf"]
    (tonnes,) = line(book, "Conversions", "FC")
    assert tonnes.value == f"=Inputs!{cell.coordinate}/1000"
    formulas = [c.value for c in line(book, "Baseline", "BE_y")]
    assert formulas == [f"=Conversions!{tonnes.coordinate}*(44/12)"] * 3


def test_a_default_looks_different_and_names_its_table():
    book = opened(render(example(BOILER).calculate()))
    sheet = book["Inputs"]
    origin = next(cell.column for cell in sheet[4] if cell.value == "Origin")
    looks = {
        (sheet.cell(cell.row, origin).value.startswith("Default"), shade(cell), cell.font.i)
        for key, cell in figures(book, "Inputs").items()
        if key[1] != "h_y"  # it follows from the dates
    }
    assert looks == {
        (True, styles.DEFAULT["bg_color"], True),
        (False, styles.ENTERED["bg_color"], False),
    }
    assert "IPCC" in words_in(sheet)


def test_equations_stand_in_the_order_of_the_text():
    text = words_in(opened(render(example("am0036-more-biomass").calculate()))["Baseline"])
    numbers = [int(n) for n in re.findall(r"^AM0036 \S+, eq\. (\d+)", text, re.MULTILINE)]
    assert len(set(numbers)) > 4
    assert numbers == sorted(numbers)


def test_series_are_in_the_unit_entered_and_summed_by_formulas():
    book = opened(render(projects.hourly()))
    assert {(1000.5, 330.1), (1137.5, 334.1)} <= {row[1:3] for row in book["Series"].values}
    (link,) = line(book, "Inputs", "T")
    assert (link.value, link.hyperlink.location) == ("24 values", "Series!C9:C32")
    assert "SUMPRODUCT(Series!B9:B32/1000*(Series!C9:C32-273.15))" in words_in(book["Baseline"])
    assert "MIN(Series!B32/1000,Inputs!$D$8)" in words_in(book["Series steps"])


def test_what_cannot_follow_is_said():
    grid = opened(render(example("am0036-own-grid").calculate()))
    assert "the units in each margin" in words_in(grid["Summary"])
    assert "Taken" in words_in(grid["Exhibits"])
    steam = opened(render(projects.steam()))
    assert "IAPWS-IF97" in words_in(steam["Summary"])
    assert shade(line(steam, "Inputs", "h")[0]) == styles.FIXED["bg_color"]
    assert words_in(steam["Inputs"]).count("changing it here leaves them") == 2


def test_a_monitoring_period_shows_earlier_vintages_and_totals_its_own():
    result = projects.monitored()
    book = opened(render(result), values=True)
    years = [key[-2] for key in figures(book, "Credits") if key[1] == "ER_y"]
    assert years == ["2021\nperiod 1", "2021\nperiod 2", "2022\nperiod 2"]
    first, to_date, next_year = (cell.value for cell in line(book, "Credits", "ER_y"))
    assert named(book, "total_reductions").value == pytest.approx(to_date - first + next_year)
    assert "Number 2, 1 Jul 2021 to 31 Mar 2022" in words_in(book["Summary"])


def test_formulas_keep_within_excels_limits():
    book = opened(render(projects.of_two(projects.beyond_excels_limits, 9, 7)))
    formulas = [cell.value for cell in cells_of(book) if cell.data_type == "f"]
    assert max(map(len, formulas)) <= 8192
    for formula in formulas:
        arguments = [1]
        for character in formula:
            if character == "(":
                arguments.append(1)
            arguments[-1] += character == ","
            assert len(arguments) <= 64
            assert arguments[-1] <= 255
            if character == ")":
                arguments.pop()


@pytest.mark.parametrize("operator", OPERATORS)
def test_every_operator_of_the_engine_has_a_formula(operator):
    count = 1 if operator in ("neg", "exp", "floor", "not") else 2
    node = Operation(operator, (constant(5), constant(7))[:count], ONE)
    assert "5" in Formulas([node], set_aside=None).definition(node, "Sheet")


@pytest.mark.parametrize(
    "words",
    ["=1+1", "+A1", "@SUM(A1)", "{=1+1}", '"&A1&"', "https://example.org", "<r>a & b</r>", "007"],
)
def test_a_users_words_stay_words(words):
    draft = example(BOILER).set("title", words).set("details.notice", words)
    draft.set("lists.biomass.husk.name", words)
    draft.set("lists.biomass.husk.parameters.NCV.source", words)
    content = render(draft.calculate(), reference=words)
    plain = opened(render(example(BOILER).calculate()))

    def formulas(book):
        return [cell.value for cell in cells_of(book) if cell.data_type == "f"]

    book = opened(content)
    holding = [cell for cell in cells_of(book) if str(cell.value).lstrip("\u200b") == words]
    assert len(holding) > 3
    assert {(cell.data_type, cell.hyperlink) for cell in holding} == {("s", None)}
    assert formulas(book) == formulas(plain)


def test_odd_and_long_text_leaves_the_file_well_formed():
    words = 'a"\x00\x0b\ufffe<&' + "😀" * 40_000
    draft = bare_project(
        [projects.A],
        lambda y: choose(y[projects.A] > 1, projects.TONNE, 0, (words, "no")),
        tree={"parameters": {"a": entry(2)}},
    )
    content = render(draft.calculate(), reference=words, evidence={"parameters.a": [words]})
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        for name in package.namelist():
            ElementTree.fromstring(package.read(name))
    book = opened(content)
    assert max(len(str(cell.value).encode("utf-16-le")) for cell in cells_of(book)) <= 2 * 32_767
    assert len(book["Inputs"].oddFooter.left.text.encode("utf-16-le")) <= 2 * 200


def test_the_same_result_on_the_same_day_gives_the_same_file():
    first, second = (
        render(example(BOILER).calculate(), generated_on=date(2027, 1, 4)) for _ in "12"
    )
    assert first == second


def test_another_sheet_can_build_on_the_credits():
    result = example(BOILER).calculate()

    def revenue(book):
        sheet = book.add_sheet("Revenue", "What the credits earn.")
        sheet.begin("Revenue", "", [Column("Amount", 14, figures=True)])
        book.define(sheet, sheet.cell(0), result.totals["credits"] * 12, styles.FORMULA)

    book = opened(render(result, more_sheets=[revenue]))
    assert book["Revenue"]["A5"].value == f"=Summary!{named(book, 'total_credits').coordinate}*12"
    assert "What the credits earn." in words_in(book["Summary"])


def test_a_result_with_faults_has_no_workbook():
    with pytest.raises(InputError, match="No value is entered"):
        render(example(BOILER).remove("lists.biomass.husk.parameters.NCV").assess())
