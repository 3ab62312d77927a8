"""Sections B.6.3 and B.6.4: one year worked with values, and every year's results."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from apps.methodologies.engine import Condition, Exhibit, Expr
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.notation import (
    Box,
    Number,
    Run,
    Sign,
    symbol_box,
)
from apps.methodologies.engine.numbers import format_number, format_tonnes
from apps.methodologies.engine.quantities import Derived, Quantity, named_operands, series_in
from apps.methodologies.presentation.chart import chart_drawing
from apps.methodologies.presentation.cuts import cut_columns
from apps.methodologies.presentation.diagram import diagram_drawing

from ..document import (
    Block,
    Cell,
    Equation,
    EquationLine,
    Figure,
    Heading,
    Paragraph,
    Styled,
    Table,
    Text,
    joined,
)
from ..tables import figure, figures, header, row, year_table
from .description import lifetime_in_words
from .graph import EMISSIONS, Formulas, branches_taken, identity, is_zero
from .material import (
    Material,
    aligned,
    capitalised,
    grouped,
    is_test,
    some_of,
    symbol,
    unit_text,
    value_text,
)
from .statements import lowered

MOST_LINES = 12  # of one equation, each for another item
MOST_EXHIBIT_ROWS = 150
_FIGURE = re.compile(r"−?[\d,]*(\.\d+)?%?|–")
KEY_DEPTH = 2  # steps below baseline, project emissions and leakage


def introduction(material: Material) -> Paragraph:
    period = material.worked_year.period
    return Paragraph(
        (
            f"The {'part year' if period.is_part else 'year'} ",
            Styled(period.label, "strong"),
            f" ({period.dates}) is worked below, from the data up to its result. Values are "
            "in the units that the equations’ keys give. They are carried in full and shown "
            "rounded. In a minimum or a maximum, the value taken is underlined.",
        ),
        "lead",
    )


def exhibits(material: Material) -> Iterator[Block]:
    """The worked year's diagrams, the methodology's own tables, and every year's main steps."""
    result, year = material.result, material.worked_year
    for diagrams in grouped(result.diagrams, lambda diagram: diagram.title).values():
        shown = next((d for d in diagrams if d.period is year.period), diagrams[0])
        yield Figure(diagram_drawing(shown))
    for exhibit in result.exhibits:
        yield from _exhibit(material, exhibit)
    yield from _key_quantities(material)


def zero_terms(material: Material, terms: list[Derived], when: str) -> Iterator[Block]:
    named = ((symbol(q.symbol), " (", material.prose(lowered(q.description)), ")") for q in terms)
    if terms:
        lead = "This term is" if len(terms) == 1 else "These terms are"
        yield Paragraph((f"{lead} zero {when}: ", joined(named, "; "), "."), "note")


def worked_steps(
    material: Material, formulas: Formulas, groups: Iterable[list[Derived]]
) -> Iterator[Block]:
    """Each equation with its values. Those that come to zero are gathered at the end."""
    zeros = []
    for members in groups:
        if all(map(is_zero, members)) and members[0] is not material.worked_year.credits:
            zeros.append(members[0])
        else:
            yield _worked(material, formulas, members)
    yield from zero_terms(material, zeros, f"in {material.worked_year.period.label}")


def _worked(material: Material, formulas: Formulas, members: list[Derived]) -> Equation:
    first = members[0]
    counting = [member for member in members if not is_zero(member)] or members
    lines = tuple(_line(material, formulas, member) for member in counting[:MOST_LINES])
    rest = len(counting) - MOST_LINES
    notes = [f"And {rest:,} more, worked in the same way."] if rest > 0 else []
    if nothing := some_of(q.context for q in members if q not in counting):
        notes.append(f"It is zero for {nothing}.")
    name = formulas.conditions.get(first)
    caption = (f"{name}. " if name else "", material.prose(first.description))
    return Equation(caption, material.cite(first.name.cite), lines, note=" ".join(notes))


worked = _worked


def _line(material: Material, formulas: Formulas, quantity: Derived) -> EquationLine:
    working = formulas.of(quantity, values=True)
    earlier = quantity.period is not material.worked_year.period
    remarks = [quantity.context if earlier else ", ".join(item.name for item in quantity.items)]
    remarks += (branch.label for branch in branches_taken(quantity))
    parts: list[Box] = [symbol_box(quantity.symbol), Sign("=")]
    if not quantity.known:
        parts.append(working)
        remarks.append("for each row of the data" if series_in(quantity) else "not needed here")
    elif is_test(quantity):
        parts = [working, Sign("is"), Number(value_text(quantity))]
    else:
        if isinstance(working, Number):
            # Only a value passed on: say whose.
            working = formulas.of(quantity)
        if not isinstance(working, Number):
            parts += [working, Sign("=")]
        parts.append(Number(value_text(quantity), unit_text(quantity.unit)))
        parts += formulas.reasons(quantity, values=True)
    return EquationLine(Run(tuple(parts)), "; ".join(dict.fromkeys(filter(None, remarks))))


def continued(symbols: EquationLine, values: EquationLine) -> list[EquationLine]:
    """An equation and its working as one line, unless it has conditions or is a test."""
    match symbols.box, values.box:
        case Run((name, Sign("="), right)), Run((same, Sign("="), *rest)) if name == same:
            if not (isinstance(right, Run) and Sign("as") in right.parts):
                rest = rest[2:] if rest[0] == right else rest
                whole = (
                    (name, Sign("="), right, Sign("="), *rest) if rest else (name, Sign("="), right)
                )
                return [EquationLine(Run(whole), values.remark)]
    return [symbols, values]


def _exhibit(material: Material, exhibit: Exhibit) -> Iterator[Block]:
    if not exhibit.rows:
        return
    shown = exhibit.rows[:MOST_EXHIBIT_ROWS]
    columns: list[list[Cell]] = []
    for position, title in enumerate(exhibit.headers):
        cells = [cells[position] if position < len(cells) else "" for cells in shown]
        columns.append(_exhibit_column(material, title, cells, first=position == 0))
    titles, *body = zip(*columns, strict=True)
    yield Heading(exhibit.title)
    yield from figures([header(*titles), *(row(*cells) for cells in body)])
    if rest := len(exhibit.rows) - len(shown):
        yield Paragraph(f"{rest:,} more rows are not printed.", "note")
    if exhibit.note:
        yield Paragraph(material.prose(exhibit.note), "note")


def _exhibit_column(
    material: Material, title: str, cells: list[str | Expr], *, first: bool
) -> list[Cell]:
    """Its heading and cells. A unit that all its figures share goes into the heading."""
    units = {unit_text(cell.unit) for cell in cells if isinstance(cell, Expr) and cell.value}
    shared = next(iter(units)) if len(units) == 1 else ""

    numbers = aligned([cell if isinstance(cell, Expr) else None for cell in cells])

    def said(cell: str | Expr, number: str) -> Text:
        if isinstance(cell, str):
            return material.prose(cell)
        return (
            number if len(units) < 2 else f"{value_text(cell)}\u00a0{unit_text(cell.unit)}".strip()
        )

    stated = "".join(f"({shared})".split()) in "".join(title.split())
    unit = Styled(f" ({shared})", "quiet") if shared and not stated else ""
    of_figures = any(isinstance(cell, Expr) for cell in cells) or (
        not first and all(_FIGURE.fullmatch(str(cell)) for cell in cells)
    )
    make = figure if of_figures else Cell
    return [make((material.prose(title), unit)), *map(make, map(said, cells, numbers))]


def _key_quantities(material: Material) -> Iterator[Block]:
    """The upper steps of each year's calculation, where they are not always zero."""
    years = material.result.years
    if len(years) < 2:
        return

    def upper(quantity: Quantity, depth: int) -> Iterator[Quantity]:
        yield quantity
        for operand in named_operands(quantity) if depth else ():
            if isinstance(operand, Derived) and operand.period is quantity.period:
                yield from upper(operand, depth - 1)

    found = (
        quantity
        for column in EMISSIONS
        for year in (material.worked_year, *years)
        for quantity in upper(year.figures[column], KEY_DEPTH)
        if not quantity.items and not is_test(quantity)
    )
    rows = []
    whole_site = grouped((q for q in material.result.quantities if not q.items), identity)
    for name in dict.fromkeys(map(identity, found)):
        alike = whole_site[name]
        by_year = {quantity.period: quantity for quantity in alike}
        if any(quantity.known and quantity.value for quantity in alike):
            about = ", ".join(filter(None, [name.description, unit_text(alike[0].unit)]))
            label = (symbol(name.symbol), " ", Styled(material.prose(about), "quiet"))
            rows.append((label, aligned([by_year.get(year.period) for year in years])))
    if rows:
        yield Heading("Key quantities by year")
        yield from year_table("Quantity", [year.period for year in years], rows)


def summary(material: Material) -> Iterator[Block]:
    result = material.result
    tonnes = Styled("\n(t\u00a0CO₂e)", "quiet")
    titles = [(COLUMNS[column], tonnes) for column in COLUMNS if column != "credits"]
    rows = [header("Year", *map(figure, titles), figure(capitalised(material.credits)))]
    for year in result.years:
        period = year.period
        dates = Styled(f"\n{period.dates}", "quiet") if period.is_part else ""
        cells = (figure(format_tonnes(node.value)) for node in year.figures.values())
        rows.append(row((period.label, dates), *cells))
    totals = (figure(format_tonnes(result.totals[column].value)) for column in COLUMNS)
    averages = (figure(format_tonnes(result.annual_average(column))) for column in COLUMNS)
    count = figure(format_number(round(result.crediting_years, 2)), len(COLUMNS))
    closing = [
        row("Total", *totals),
        row("Crediting years", count),
        row("Annual average", *averages),
    ]
    rows += [replace(closed, role="total") for closed in closing]
    yield Table(tuple(rows), (0.25, *[0.15] * len(COLUMNS)), topic="years")

    notes = [
        "Emissions are shown to the nearest tonne, so a row or a column may not add up exactly. "
        f"Each year’s {material.credits} are rounded down."
    ]
    for year in result.years:
        if not all(test.value for test in year.tests.values()):
            notes.append(f"{year.period.label} breaks a condition, and earns none.")
        if year.deficit.value > 0:
            deficit = format_tonnes(year.deficit.value, 1)
            notes.append(f"A deficit of {deficit} t CO₂e is carried out of {year.period.label}.")
    notes += lifetime_in_words(material)
    if any(need.chosen == ("no",) for need in material.needs(Condition)):
        notes.append("A condition of applicability is not met, so no year earns any.")
    yield Paragraph(" ".join(notes), "note")
    yield from scheme_cuts(material)
    yield Figure(chart_drawing(result.summary()["years"]))


def scheme_cuts(material: Material) -> Iterator[Block]:
    result = material.result
    if not (columns := cut_columns(result)):
        return
    rows = [header("Year", *(figure(column.title) for column in columns))]
    for year, *nodes in zip(result.years, *(column.years for column in columns), strict=True):
        rows.append(row(year.period.label, *(figure(format_tonnes(n.value)) for n in nodes)))
    totals = (figure(format_tonnes(column.total)) for column in columns)
    rows.append(replace(row("Total", *totals), role="total"))
    yield Paragraph("The scheme takes the following from these reductions, in t CO₂e.", "lead")
    yield Table(tuple(rows), (0.13, *[0.87 / len(columns)] * len(columns)))
