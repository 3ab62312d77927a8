"""Which equations the PDD prints, and where: numbered ones in the body, the rest in an appendix.

A branch that no year takes is left out, and so is all that lies under a term that is always zero.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache

from apps.methodologies.engine import Stage
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.guards import is_guard
from apps.methodologies.engine.quantities import Derived, Input, Quantity

from ..document import Block, Equation, Heading, Paragraph
from . import answers, calculation
from .equations import SymbolicWriter, indices
from .graph import (
    CONDITIONS,
    Formulas,
    Identity,
    as_entered,
    below,
    identity,
    is_zero,
    operands_first,
    taken_operands,
    topics,
)
from .material import Material, grouped

RESULT, CREDITS = COLUMNS["reductions"], COLUMNS["credits"]
ADJUSTMENT = "Adjustment by the scheme"
Groups = dict[Identity, list[Derived]]


@dataclass
class Topic:
    """Its equations from the result down, each with all its years and items."""

    numbered: Groups = field(default_factory=dict)
    steps: Groups = field(default_factory=dict)
    zeros: Groups = field(default_factory=dict)


@lru_cache(maxsize=1)
def topics_of(material: Material) -> dict[str, Topic]:
    result = material.result
    roots = topics([material.worked_year, *result.years])
    # Section B.2 has the conditions themselves, and says whether the guards hold.
    tests = {test: condition for year in result.years for condition, test in year.tests.items()}
    roots[CONDITIONS] = [test for test in roots[CONDITIONS] if not is_guard(tests[test])]
    derived = [q for q in result.quantities if isinstance(q, Derived)]
    sometimes = {identity(q) for q in derived if not is_zero(q)}
    adjustments = [q for q in derived if q.symbol in result.inputs.scheme.adjustments]
    credits = roots.pop(CREDITS)
    roots |= {ADJUSTMENT: adjustments, CREDITS: credits}
    headline = {identity(year.figures[c]) for year in result.years for c in COLUMNS}
    cuts = {*result.inputs.scheme.adjustments, *result.inputs.scheme.levies}
    headline |= {identity(q) for q in derived if q.symbol in cuts}
    headline |= {identity(year.net_credits) for year in result.years}

    def operands(quantity: Quantity) -> Iterable[Quantity]:
        name = identity(quantity)
        is_shown = isinstance(quantity, Input) or name in sometimes or name in headline
        return (q for q in taken_operands(quantity) if q not in tests) if is_shown else ()

    reached = {title: below(nodes, operands=operands) for title, nodes in roots.items()}
    everything = dict.fromkeys(quantity for nodes in reached.values() for quantity in nodes)
    unplaced = grouped(
        (q for q in everything if isinstance(q, Derived) and as_entered(q) is q and q not in tests),
        identity,
    )
    found = {title: Topic() for title in roots}
    for title, topic in found.items():
        for name in dict.fromkeys(map(identity, reached[title])):
            if members := unplaced.pop(name, None):
                places = result.methodology.cite(name.cite).places
                numbered = title != CONDITIONS and any("eq. " in at for at in places)
                if name not in sometimes and name not in headline:
                    topic.zeros[name] = members
                else:
                    (topic.numbered if numbered or name in headline else topic.steps)[name] = (
                        members
                    )
    return found


def _zeros(material: Material, topic: Topic) -> Iterator[Block]:
    firsts = [members[0] for members in topic.zeros.values()]
    return calculation.zero_terms(material, firsts, "in every year")


def _in_worked_year(material: Material, members: list[Derived]) -> list[Derived]:
    own = material.worked_year.period
    return [q for q in members if not q.period or q.period.historical or q.period is own]


def choices(material: Material) -> Iterator[Block]:
    return answers.choices(material, Stage.DATA)


def notation(material: Material) -> Paragraph:
    return Paragraph(
        "The equations stand as the project’s choices leave them, and each symbol is explained "
        "where it first occurs. A number with a unit is a constant or a change of unit. The "
        f"subscript y is a year of the crediting period{indices(material)}."
    )


def choices_and_equations(material: Material) -> Iterator[Block]:
    """Section B.6.1."""
    yield from choices(material)
    yield notation(material)
    found, writer = topics_of(material), SymbolicWriter(material)
    for title in dict.fromkeys([RESULT, *found]):
        if found[title].numbered:
            yield Heading(title)
            yield from map(writer.equation, found[title].numbered.values())
            yield from _zeros(material, found[title])
    if any(topic.steps for topic in found.values()):
        yield Paragraph("The steps between these equations are in Appendix 4.", "note")


def worked_year(material: Material) -> Iterator[Block]:
    """Section B.6.3."""
    yield calculation.introduction(material)
    formulas = Formulas(material.result)
    for title, topic in topics_of(material).items():
        own = {name: _in_worked_year(material, its) for name, its in topic.numbered.items()}
        if blocks := list(calculation.worked_steps(material, formulas, operands_first(own))):
            yield from (Heading(f"{title}, {material.worked_year.period.label}"), *blocks)
    yield from calculation.exhibits(material)


def _with_values(writer: SymbolicWriter, members: list[Derived]) -> Equation:
    """In symbols, and then with the worked year's values."""
    equation = writer.equation(members)
    own = [q for q in _in_worked_year(writer.material, members) if not is_zero(q)]
    if not own:
        return equation
    worked = calculation.worked(writer.material, writer.formulas, own)
    if len(own) == len(equation.lines) == 1 and not equation.lines[0].remark:
        lines = calculation.continued(equation.lines[0], worked.lines[0])
        return replace(equation, lines=tuple(lines))
    note = f"{equation.note} {worked.note}".strip()
    return replace(equation, lines=equation.lines + worked.lines, note=note)


def topic_in_full(material: Material, *titles: str) -> Iterator[Block]:
    """A topic's numbered equations with their values, for a form that has a heading for each."""
    writer, label = SymbolicWriter(material), material.worked_year.period.label
    wanted = [topics_of(material)[title] for title in titles]
    if any(topic.numbered for topic in wanted):
        words = f"Each equation is given in symbols, and with the values of {label}."
        yield Paragraph(words, "lead")
    for topic in wanted:
        yield from (_with_values(writer, members) for members in topic.numbered.values())
        yield from _zeros(material, topic)


def intermediate_steps(material: Material) -> Iterator[Block]:
    """Appendix 4."""
    found = {title: topic for title, topic in topics_of(material).items() if topic.steps}
    if found:
        yield Paragraph(
            "These steps lead from the data to the numbered equations. Each is given in symbols, "
            f"and with the values of {material.worked_year.period.label}.",
            "lead",
        )
    defined = (members[0] for topic in found.values() for members in topic.steps.values())
    writer = SymbolicWriter(material, defined)
    for title, topic in found.items():
        yield Heading(title)
        yield from (_with_values(writer, members) for members in operands_first(topic.steps))
        yield from () if topic.numbered else _zeros(material, topic)
