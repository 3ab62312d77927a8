"""Sections B.1 to B.4: the texts applied, their conditions, the boundary and the baseline."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from apps.methodologies.engine import Condition, NumericCondition, Scenarios, Source, Stage
from apps.methodologies.engine.answers import SELECTED
from apps.methodologies.engine.citations import GENERAL_RULES
from apps.methodologies.engine.declarations import RULED_OUT_BY, DateParameter, Parameter
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.guards import is_guard
from apps.methodologies.engine.inputs import Answer, Verdict
from apps.methodologies.engine.periods import named
from apps.methodologies.engine.quantities import Derived, Quantity, named_operands
from apps.methodologies.presentation.boundary import boundary_drawing

from ..document import (
    Block,
    Equation,
    EquationLine,
    Figure,
    Heading,
    Paragraph,
    Row,
    Styled,
    Text,
    joined,
)
from ..tables import band, listing, row, year_table
from . import answers
from .graph import Formulas, numbered_conditions
from .material import Material, aligned, grouped, symbol, unit_text

MET, NOT_MET = Styled("Met", "good"), Styled("Not met", "bad")
MOST_OPERANDS = 10  # rows of figures under a numeric condition


def worked_out_elsewhere(material: Material) -> dict[Need, Source]:
    """The entries that stand in for a tool's result, and that tool."""
    inputs, names = material.result.inputs, material.result.methodology.tool_names
    return {
        need: names.get(tool, tool)
        for need in material.result.needs.values()
        if isinstance(need.declaration, Parameter | DateParameter)
        and (tool := need.declaration.result_of)
        and need.address in inputs.entries
        and not inputs.entries[need.address].is_empty
    }


def tools_used(material: Material) -> list[Source]:
    used = {*material.result.sources, *worked_out_elsewhere(material).values()}
    return sorted(used - {material.result.methodology.source, GENERAL_RULES}, key=str)


def references(material: Material) -> Iterator[Block]:
    result, methodology = material.result, material.result.methodology
    own = methodology.source
    standing = f" {own.standing.rstrip('.')}." if own.standing else ""
    applies = ("The project applies ", Styled(str(own), "strong"), f", “{own.title}”.{standing}")
    places = "A paragraph, equation or table cited with no name is this text’s."
    yield Paragraph((*applies, f" {methodology.summary} {places}"))

    calculated = {result.cite(q).source for q in result.quantities if isinstance(q, Derived)}
    elsewhere = set(worked_out_elsewhere(material).values())
    used = tools_used(material)
    rows = []
    for tool in used:
        uses = [
            "Its equations are applied here." if tool in calculated else "",
            "Its result is worked out elsewhere." if tool in elsewhere else "",
        ]
        title = joined([tool.title, Styled(tool.standing, "quiet")])
        rows.append(row(str(tool), title, joined(uses, " ") or "Its rules or data are used."))
    if rows:
        columns = {"Tool": 0.17, "Title": 0.51, "Use in this document": 0.32}
        yield replace(listing(columns, rows), topic="references")
    listed = (methodology.tool_names.get(tool, tool) for tool in methodology.tools)
    if unused := ", ".join(dict.fromkeys(str(tool) for tool in listed if tool not in used)):
        words = f"The methodology also refers to {unused}. No figure here rests on these."
        yield Paragraph(words, "note")


def applicability(material: Material) -> Iterator[Block]:
    yield from answers.choices(material, Stage.APPLICABILITY)
    if conditions := material.needs(Condition):
        yield Heading("Conditions")
        columns = {"Condition": 0.46, "Answer": 0.12, "Justification": 0.42}
        rows = (_condition(material, need) for need in conditions)
        yield replace(listing(columns, rows), topic="conditions")
    names = numbered_conditions(material.result)
    if numeric := {c: name for c, name in names.items() if not is_guard(c)}:
        yield Heading("Conditions checked from the data")
        yield Paragraph("A year that breaks one of these earns no credits.", "lead")
        for condition, name in numeric.items():
            yield from _numeric_condition(material, condition, name)
    if guards := {c: name for c, name in names.items() if is_guard(c)}:
        yield Heading("Checks that the figures are possible")
        yield Paragraph("A year that fails one of these earns no credits.", "lead")
        columns = {"Check": 0.08, "What has to hold": 0.62, "Result": 0.3}
        yield listing(columns, (_guard(material, guard, name) for guard, name in guards.items()))


def _guard(material: Material, guard: NumericCondition, name: str) -> Row:
    years = material.result.years
    failed = [y.period for y in years if guard in y.tests and y.tests[guard].value == 0]
    verdict = (NOT_MET, f" in {named(failed)}") if failed else MET
    return row(name, material.cited(guard.label, guard.cite), verdict)


def _condition(material: Material, need: Need) -> Row:
    given = material.result.inputs.answers.get(need.address, Answer())
    verdicts: dict[tuple[str, ...], Text] = {("yes",): MET, ("no",): NOT_MET}
    return row(
        (answers.for_items([need]), material.cited(need.declaration.label, need.declaration.cite)),
        verdicts.get(need.chosen, Styled("Not answered", "caution")),
        joined([given.justification or answers.NO_JUSTIFICATION, answers.evidence(material, need)]),
    )


def _numeric_condition(
    material: Material, condition: NumericCondition, name: str
) -> Iterator[Block]:
    tests = {y.period: y.tests[condition] for y in material.result.years if condition in y.tests}
    shown = tests.get(material.worked_year.period, next(iter(tests.values())))
    caption = (f"{name}. ", material.prose(condition.label))
    line = EquationLine(Formulas(material.result).of(shown))
    yield Equation(caption, material.cite(condition.cite), (line,))

    def label(operand: Quantity) -> Text:
        earlier = operand.period and operand.period not in tests
        context = operand.context if earlier else ", ".join(item.name for item in operand.items)
        about = ", ".join(filter(None, [operand.description, context, unit_text(operand.unit)]))
        return (symbol(operand.symbol), " ", Styled(material.prose(about), "quiet"))

    by_year = [{label(q): q for q in named_operands(t)} for t in tests.values()]
    labels = list(dict.fromkeys(text for year in by_year for text in year))[:MOST_OPERANDS]
    rows = [(text, aligned([year.get(text) for year in by_year])) for text in labels]
    verdicts = [MET if test.value else NOT_MET for test in tests.values()]
    yield from year_table("Year", list(tests), [*rows, (f"Condition {name}", verdicts)])


def boundary(material: Material) -> Iterator[Block]:
    result = material.result
    rows: list[Row] = []
    for side, on_side in grouped(result.boundary, lambda entry: entry.side).items():
        rows.append(band(side, 4))
        for source, entries in grouped(on_side, lambda entry: entry.source).items():
            alike = grouped(entries, lambda entry: (entry.included, entry.reason))
            for position, ((included, reason), gases) in enumerate(alike.items()):
                names = ", ".join(gas.gas for gas in gases)
                verdict = Styled("Yes", "good") if included else "No"
                line = row("" if position else source, names, verdict, material.prose(reason))
                rows.append(replace(line, continues=position > 0))
    if rows:
        cite = material.cite(result.methodology.boundary_cite)
        yield Paragraph(f"The boundary holds these sources and gases ({cite}).", "lead")
        columns = {"Source": 0.3, "Gas": 0.14, "Included": 0.1, "Justification": 0.46}
        yield replace(listing(columns, rows), topic="boundary")
        yield Figure(boundary_drawing(result.boundary))


def baseline(material: Material) -> Iterator[Block]:
    for need in material.needs(Scenarios):
        verdicts = material.result.inputs.verdicts.get(need.address, {})
        rows = []
        for option in need.options:
            verdict = verdicts.get(option.key, Verdict())
            reason = verdict.reason or (answers.NO_JUSTIFICATION if verdict.status else "")
            rows.append(row(answers.option_in_words(material, option), _outcome(verdict), reason))
        subject = material.cited(need.declaration.label, need.declaration.cite)
        yield Paragraph((answers.for_items([need]), subject), "lead")
        yield listing({"Alternative": 0.38, "Outcome": 0.22, "Reason": 0.4}, rows)
        if material.files(need):
            yield Paragraph(answers.evidence(material, need), "note")
    yield from answers.choices(material, Stage.BASELINE)


def _outcome(verdict: Verdict) -> Text:
    if verdict.status == SELECTED:
        return Styled("Selected", "good")
    if verdict.status in RULED_OUT_BY:
        return ("Ruled out\n", Styled(RULED_OUT_BY[verdict.status], "quiet"))
    return Styled("Not assessed", "caution")
