"""The inputs as they were entered, each once, and their conversion to the equations' units."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from functools import partial

from apps.methodologies.engine import Expr
from apps.methodologies.engine.expressions import Constant, Conversion, total
from apps.methodologies.engine.quantities import Input, Origin, Stated, Worked
from apps.methodologies.engine.units import pretty
from apps.methodologies.engine.values import describe_bounds

from ..sections.material import grouped
from . import styles
from .book import Book
from .cells import Cells, numeral
from .sheet import Column, Sheet
from .styles import Style
from .wording import by_year, cited, is_looked_up, origin_of, source_of, unit_of
from .years import YearSheet, lines_of

NO_EFFECT = "No formula for the credits uses it: changing it here leaves them as they are."


def stated(leaf: Input) -> Origin:
    assert leaf.origin is not None
    return leaf.origin


def look_of(leaf: Input) -> Style:
    if stated(leaf).row:
        return styles.DEFAULT
    return styles.FIXED if is_looked_up(leaf) else styles.ENTERED


def _is_converted(leaf: Input) -> bool:
    return (stated(leaf).factor, stated(leaf).offset) != (1, 0)


def place(book: Book, leaf: Input, at: Cells) -> None:
    """Record where an input stands in the unit entered."""
    book.formulas.enter(leaf, at, stated(leaf).factor, stated(leaf).offset)


def restrict(sheet: Sheet, at: Cells, leaf: Input) -> None:
    """Have the spreadsheet refuse a number that the product would."""
    if leaf.parameter is None:
        return
    bounds, origin = leaf.parameter.bounds_in(leaf.unit), stated(leaf)
    cell = at.in_row(0).seen_from(at.sheet)
    limits = [
        (bounds.low, ">" if bounds.low_excluded else ">="),
        (bounds.high, "<" if bounds.high_excluded else "<="),
    ]
    tests = [
        f"{cell}{sign}{numeral(float(f'{(limit - origin.offset) / origin.factor:.15g}'))}"
        for limit, sign in limits
        if limit is not None
    ]
    allowed = describe_bounds(bounds, origin.stated_unit, origin.factor, origin.offset)
    rule = {
        "validate": "custom",
        "value": f"=AND({','.join([f'ISNUMBER({cell})', *tests])})",
        "error_title": "This value is not possible",
        "error_message": f"Enter a number{' that is ' if allowed else ''}{allowed}.",
    }
    sheet.worksheet.data_validation(at.row, at.column, at.row + at.height - 1, at.column, rule)


def _topic(book: Book, leaf: Input) -> str:
    need = book.result.needs.get(leaf.address) if leaf.address else None
    if is_looked_up(leaf):
        return "Worked out by the product, and fixed on export"
    if isinstance(leaf, Stated):
        return "Facts of the plant"
    return need.section.title if need else "Figures that the texts prescribe"


def _what_it_is(leaf: Input) -> Hashable:
    """Each use of a count of days makes a leaf of its own, and they share one cell."""
    is_count = stated(leaf).kind == "calendar" and leaf.series is None
    return (leaf.description, leaf.period, leaf.value) if is_count else leaf


def write_inputs(
    book: Book, leaves: Sequence[Input], live: Collection[Expr], files: Mapping[str, Sequence[str]]
) -> None:
    """`live` are the nodes under the credits. `files` is the evidence, by address."""
    twins = {same[0]: same for same in grouped(leaves, _what_it_is).values()}
    after = [Column("Origin", 23), Column("Source", 56), Column("Reference", 34)]
    purpose = "Each input once, in the unit entered, with its origin and source."
    table = YearSheet(book, "Inputs", "Inputs", purpose, leaves, after)
    by_topic = grouped(sorted(twins, key=is_looked_up), lambda leaf: _topic(book, leaf))
    for topic, in_topic in by_topic.items():
        table.sheet.band(topic)
        for line in lines_of(in_topic, lambda leaf: stated(leaf).stated_unit):
            first = line[0]
            evidence = ", ".join(files.get(str(first.address), ()))
            notes = [
                by_year(line, source_of),
                f"Evidence: {evidence}" if evidence else "",
                "" if any(x in live for leaf in line for x in twins[leaf]) else NO_EFFECT,
            ]
            row = table.line(
                first,
                _entered_unit(first),
                by_year(line, origin_of),
                "\n".join(filter(None, notes)),
                cited(book.result, first.name.cite),
            )
            if first.series is not None:
                book.later(partial(_link_to_series, book, table, row, line))
                continue
            digits = styles.as_typed(stated(leaf).stated for leaf in line)
            for leaf in line:
                at = table.cell(row, leaf)
                if isinstance(leaf, Worked):
                    look = styles.FORMULA | styles.worked_out([stated(leaf).stated])
                    book.define(table.sheet, at, _in_unit_entered(leaf), look)
                else:
                    table.sheet.number(at, stated(leaf).stated, look_of(leaf) | digits)
                    restrict(table.sheet, at, leaf)
                for twin in twins[leaf]:
                    place(book, twin, at)
    if count := sum(leaf.series is None for leaf in twins):
        book.required.append((table.figures, count))


def _in_unit_entered(leaf: Worked) -> Expr:
    origin, node = stated(leaf), total([leaf.body])
    node = node - Constant(origin.offset, node.unit) if origin.offset else node
    return node if origin.factor == 1 else Conversion(node, node.unit, 1 / origin.factor)


def _link_to_series(book: Book, table: YearSheet, row: int, line: Sequence[Input]) -> None:
    for leaf in line:
        column = book.formulas.entered_at(leaf)
        words = f"{column.height:,} value{'s' if column.height > 1 else ''}"
        table.sheet.link(table.cell(row, leaf), column, words, styles.LINK | styles.RIGHT)


def _entered_unit(leaf: Input) -> str:
    unit = pretty(stated(leaf).stated_unit)
    is_yearly_amount = leaf.parameter is not None and leaf.parameter.amount and not leaf.period
    return f"{unit} a year" if is_yearly_amount and "yr" not in unit else unit


def write_conversions(book: Book, leaves: Sequence[Input]) -> None:
    converted = [leaf for leaf in leaves if leaf.series is None and _is_converted(leaf)]
    if not converted:
        return
    purpose = "The inputs that were entered in another unit than the equations take."
    after = [Column("Entered in", 16)]
    table = YearSheet(book, "Conversions", "Unit conversions", purpose, converted, after)
    for line in lines_of(converted, lambda leaf: (leaf.unit, stated(leaf).stated_unit)):
        row = table.line(line[0], unit_of(line[0]), pretty(stated(line[0]).stated_unit))
        style = styles.FORMULA | styles.worked_out(leaf.value for leaf in line)
        for leaf in line:
            book.define(table.sheet, table.cell(row, leaf), leaf, style)
