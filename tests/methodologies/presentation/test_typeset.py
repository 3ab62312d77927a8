from xml.etree import ElementTree

import pytest

from apps.methodologies.engine import choose, constant, minimum
from apps.methodologies.engine.notation import Number, Symbol, Taken, formula, layout
from apps.methodologies.engine.quantities import Derived
from apps.methodologies.presentation.typeset import box_html, case_rows, symbol_html
from tests.support import EXAMPLES, example


def words(html):
    return " ".join("".join(ElementTree.fromstring(html).itertext()).split())


def test_a_symbol_has_its_subscript_below():
    assert "<var>EF<sub>CO2,i</sub></var>" in symbol_html("EF_CO2,i")


def test_text_stays_text():
    assert words(box_html(Symbol("<b>", "a&b"))) == "<b>a&b"
    assert words(box_html(Number("1", "<i>"))) == "1 <i>"


def test_a_fraction_can_be_read_without_its_layout():
    assert words(box_html(layout((constant(1) + 2) / 4))) == "(1 + 2) / (4)"


def test_the_side_that_won_is_marked():
    root = ElementTree.fromstring(box_html(layout(minimum(constant(5), 3), values=True)))
    assert [span.text for span in root.findall(".//*[@class='math-taken']")] == ["3"]


@pytest.mark.parametrize(("x", "taken"), [(0, "10"), (2, "20"), (4, "30")])
def test_nested_branches_share_a_brace_and_one_row_is_taken(x, taken):
    node = choose(constant(x) < 1, 10, choose(constant(x) < 3, 20, 30))
    rows = list(case_rows(layout(node, values=True)))
    assert len(rows) == 3
    assert [row.value.body.text for row in rows if isinstance(row.value, Taken)] == [taken]


@pytest.mark.parametrize("values", [False, True])
def test_quantities_link_where_the_caller_says(values):
    reductions = example("am0036-new-boiler").calculate().years[0].reductions
    html = box_html(
        formula(reductions, values=values),
        lambda quantity: None if quantity.symbol == "LE_y" else f'/?q="{quantity.symbol}"&x',
    )
    links = [a.get("href") for a in ElementTree.fromstring(html).iter("a")]
    assert links == ['/?q="BE_y"&x', '/?q="PE_y"&x']


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_equation_is_well_formed_and_has_no_inline_style(name):
    quantities = example(name).calculate().quantities
    for quantity in {q.name: q for q in quantities if isinstance(q, Derived)}.values():
        html = box_html(formula(quantity, values=True))
        assert words(html)
        assert "style=" not in html
