"""Figures to watch beside a page while its inputs are entered."""

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.additionality.figures import quotable
from apps.methodologies.engine import Result, Section, Stage
from apps.methodologies.engine.numbers import format_number
from apps.methodologies.engine.quantities import Derived, Input, Quantity, named_operands
from apps.methodologies.engine.units import pretty
from apps.methodologies.presentation.naming import is_test

MOST_SHOWN = 6
_RETURNS = ("benchmark", "project_irr", "equity_irr", "npv", "total_cost")

Figure = tuple[str, str]


def returns(result: Result, section: Section) -> list[Figure]:
    """The investment analysis, without credits."""
    shown = demonstration_of(result) if section.stage is Stage.ADDITIONALITY else None
    return [
        (label.removesuffix(", without credits"), text)
        for name, label, text in (quotable(shown) if shown else ())
        if name.removeprefix("additionality.") in _RETURNS
    ]


def _handed_on(result: Result, section: Section) -> list[Derived]:
    """What this page's inputs alone give: to the methodology by a tool, or to other pages' data."""
    pages: dict[Quantity, set[Section]] = {}
    by_tools: list[Derived] = []
    to_others: list[Derived] = []
    text = result.methodology.source
    for quantity in result.quantities:
        if isinstance(quantity, Input):
            need = result.needs.get(quantity.address) if quantity.address else None
            pages[quantity] = {need.section} if need else set()
            continue
        operands = list(named_operands(quantity))
        pages[quantity] = set().union(*(pages[operand] for operand in operands))
        own = [o for o in operands if isinstance(o, Derived) and pages[o] == {section}]
        if len(pages[quantity]) > 1:
            to_others += own
        elif own and result.cite(quantity).source == text:
            by_tools += [operand for operand in own if result.cite(operand).source != text]
    return list(dict.fromkeys(by_tools + to_others))


def _figure(quantity: Derived) -> Figure:
    unit = pretty(quantity.unit) if quantity.unit.atoms else ""
    label = ", ".join(filter(None, [quantity.description, quantity.context]))
    return label, f"{format_number(quantity.value, 5)} {unit}".strip()


def worked_out(result: Result, section: Section) -> list[Figure]:
    """What follows from a page of data alone, in the first full year."""
    if section.stage is not Stage.DATA:
        return []
    periods = [year.period for year in result.years]
    year = next((period for period in periods if not period.is_part), periods[0])
    present = (q for q in _handed_on(result, section) if q.period in (None, year))
    figures = (_figure(q) for q in present if q.known and q.value and not is_test(q))
    return list(dict.fromkeys(figures))[:MOST_SHOWN]
