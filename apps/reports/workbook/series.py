"""Series of hours, months, deliveries or plants, and the uploaded tables that some come from."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from apps.methodologies.engine import Table
from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.expressions import Expr
from apps.methodologies.engine.faults import Address
from apps.methodologies.engine.quantities import Input
from apps.methodologies.engine.table_rows import TableRow
from apps.methodologies.engine.units import factor_between, pretty, unit
from apps.methodologies.tools.tool07.plants import name_in

from ..sections.material import grouped
from . import styles
from .book import Book
from .cells import Cells, numeral
from .columns import ColumnSheet
from .inputs import look_of, place, restrict, stated
from .sheet import Column
from .wording import origin_of

_Key = tuple[Address, tuple[int, str], str]  # the table, the line with its year, and the column
TableCells = dict[_Key, Cells]


def write_tables(book: Book, leaves: Sequence[Input], live: set[Expr]) -> TableCells:
    """A sheet for each uploaded table. The cells that the credits rest on look like inputs."""
    used = {_key(*cell) for leaf in leaves if leaf in live for cell in leaf.cells}
    needs = [need for need in book.result.needs.values() if isinstance(need.declaration, Table)]
    places: TableCells = {}
    for number, need in enumerate(needs, 1):
        places |= _write_table(book, f"Table {number}", need, need.rows, used)
    for leaf in leaves:
        if leaf.cells and leaf.series is None:
            (cell,) = leaf.cells
            book.formulas.enter(leaf, places[_key(*cell)], _factor(leaf, *cell))
    return places


def _key(row: TableRow, column: str) -> _Key:
    return row.upload.address, (row.line, row.text("year")), column


def _factor(leaf: Input, row: TableRow, key: str) -> float:
    """From a column's unit to the leaf's. A column with none is in the unit that its row names."""
    entered = next(column.unit for column in row.table.columns if column.key == key)
    return factor_between(unit(entered), leaf.unit) if entered else 1


def _write_table(
    book: Book, name: str, need: Need, rows: Sequence[TableRow], used: set[_Key]
) -> TableCells:
    upload = rows[0].upload
    keys = {key for row in rows for key in row.cells} | {k for a, _, k in used if a == need.address}
    declared = [column for column in upload.table.columns if column.key in keys]
    sheet = book.add_sheet(name, f"{need.label}, as uploaded.")
    origin = ": ".join(filter(None, [ORIGINS.get(upload.origin), upload.source]))
    note = f"{origin.rstrip('.') or 'No source is given'}. The credits rest on the shaded cells."
    columns = [Column("Line", 7)]
    for column in declared:
        longest = max(len(row.text(column.key)) for row in rows)
        width = min(max(longest if column.type == "text" else 12, len(column.key)) + 2, 40)
        title = "\n".join(filter(None, [column.key, pretty(column.unit)]))
        columns.append(Column(title, width, column.type != "text"))
    sheet.begin(need.label, note, columns, frozen=2)
    digits = {
        column.key: styles.as_typed(row.number(column.key) or 0 for row in rows)
        for column in declared
    }
    places: TableCells = {}
    for row in rows:
        sheet.text(sheet.cell(0), str(row.line), styles.QUIET)
        for position, column in enumerate(declared, 1):
            at, cell, key = sheet.cell(position), row.cells.get(column.key), _key(row, column.key)
            look = styles.ENTERED if key in used else styles.FORMULA
            if isinstance(cell, float):
                sheet.number(at, cell, look | digits[column.key])
            elif isinstance(cell, date):
                sheet.day(at, cell)
            else:
                words = styles.TEXT | sheet.inset(position)
                sheet.text(at, row.text(column.key), look if key in used else words)
            places[key] = at
        sheet.row += 1
    figures = sum(isinstance(cell, float | date) for row in rows for cell in row.cells.values())
    block = Cells(name, sheet.row - len(rows), 1, len(rows), len(declared))
    book.required.append((block, figures))
    return places


def _as_entered(leaf: Input, value: float) -> float:
    """A leaf holds its series converted. This is the shortest number that converts to a value."""
    origin = stated(leaf)
    exact = (value - origin.offset) / origin.factor
    tidy = (float(f"{exact:.{digits}g}") for digits in (10, 13, 15))
    return next((n for n in tidy if n * origin.factor + origin.offset == value), exact)


def write_series(book: Book, leaves: Sequence[Input], tables: TableCells) -> None:
    if not leaves:
        return
    purpose = "A column for each series. One that is drawn from a table links to its cells there."
    sheet = book.add_sheet("Series", purpose)
    columns = ColumnSheet(sheet, ("Symbol", "Quantity", "For", "Origin", "Unit"))
    for rows, same in grouped(leaves, lambda leaf: tuple(row for row, _ in leaf.cells)).items():
        if any(row.text("name") for row in rows):
            at = columns.add(("Name", "", same[0].context, "", ""), len(rows))
            for position, row in enumerate(rows):
                words = styles.FORMULA | {"shrink": True}
                sheet.text(at.in_row(position), name_in(row), words)
        for leaf in same:
            values = [_as_entered(leaf, value) for value in leaf.series or ()]
            source = tables[_key(*leaf.cells[0])].sheet if leaf.cells else origin_of(leaf)
            words_above = leaf.symbol, leaf.description, leaf.context, source
            at = columns.add((*words_above, pretty(stated(leaf).stated_unit)), len(values))
            place(book, leaf, at)
            look = (styles.FORMULA if leaf.cells else look_of(leaf)) | styles.as_typed(values)
            for position, cell in enumerate(leaf.cells):
                factor = _factor(leaf, *cell)
                link = "=" + tables[_key(*cell)].seen_from(sheet.name)
                formula = link if factor == 1 else f"{link}*{numeral(factor)}"
                sheet.formula(at.in_row(position), formula, values[position], look)
            if not leaf.cells:
                for position, value in enumerate(values):
                    sheet.number(at.in_row(position), value, look)
                restrict(sheet, at, leaf)
                book.required.append((at, len(values)))
