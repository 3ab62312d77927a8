"""From a file's bytes to its quantities."""

import logging
from collections.abc import Iterator, Mapping

import polars as pl

from apps.spreadsheets.grid import Grid
from apps.spreadsheets.opening import open_file
from apps.spreadsheets.places import Place, RefusedError
from apps.spreadsheets.questions import Question

from . import date_order, forms, joining, layout, limits, pointing, words
from .grid import Table
from .inquiry import Inquiry, options
from .previews import preview
from .quantities import Assembly, without_opening_gaps
from .results import FileReading
from .series import Series, TableReader

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
LOST = "The layout of the file could not be followed."


def read(data: bytes, name: str = "", answers: Mapping[str, str] | None = None) -> FileReading:
    """Read a data file. Whatever is wrong with it is in the result, and is never raised.

    The format is told from the content. `answers` are to the questions of an earlier reading.
    """
    inquiry = Inquiry(name, answers or {})
    try:
        _read(data, inquiry)
    except RefusedError as refusal:
        inquiry.result.faults.append(refusal.fault)
        inquiry.result.quantities.clear()
    except (pl.exceptions.PolarsError, ArithmeticError, LookupError, ValueError):
        # No layout should lead here. If one does, it is a refusal and never a partial reading.
        logging.getLogger(__name__).exception("The layout of %r could not be followed", name)
        inquiry.fault(Place(), LOST, "Put the dates in one column, under one row of headings.")
        inquiry.result.quantities.clear()
    result = inquiry.result
    sheets = {sheet: position for position, sheet in enumerate(result.sheets)}
    result.faults.sort(key=lambda fault: (sheets.get(fault.place.sheet, -1), *fault.place[1:]))
    return result


def _read(data: bytes, inquiry: Inquiry) -> None:
    result = inquiry.result
    grids, doubt = open_file(data, inquiry)
    result.sheets = [grid.name for grid in grids]
    if not any(grid.cells.height for grid in grids):
        raise RefusedError("The file is empty.", "Export or save it again.")

    found = _series([grid for grid in grids if _is_wanted(grid, inquiry)], inquiry)
    rows = _rows_read(found)
    for grid in grids:
        own = rows.get(grid.index, [])
        if grid.cells.height:
            result.previews.append(preview(grid, own, inquiry))
        if grid.cells.height and not own and grid.name and not grid.hidden:
            inquiry.note(
                Place(grid.name), "The sheet is left out: no dated readings are read from it."
            )
    _assemble(found, inquiry)
    inquiry.note_idle_answers()
    names = "".join(quantity.name + quantity.written_unit for quantity in result.quantities)
    if doubt and not (names.isascii() and result.ok and result.quantities):
        inquiry.ask(doubt)
    if not result.quantities and not result.faults and not (result.questions and found):
        raise RefusedError(
            "No readings were found: the file has no rows of numbers with dates.",
            "Give it a column headed Date or Month, and a column of numbers such as Husk (t). "
            "Or point out where they are.",
        )


def _is_wanted(grid: Grid, inquiry: Inquiry) -> bool:
    if not grid.name or not grid.cells.height:
        return bool(grid.cells.height)
    question = Question(
        f"sheet:{words.slug(grid.name)}",
        f"Is the {'hidden ' if grid.hidden else ''}sheet “{grid.name}” to be read?",
        options(read="Read it", skip="Leave it out"),
        Place(grid.name),
    )
    is_wanted = inquiry.ask(question, "skip" if grid.hidden else "read") == "read"
    if grid.hidden and not is_wanted:
        inquiry.note(question.place, "The sheet is left out: it is hidden.")
    return is_wanted


def _rows_read(found: list[Series]) -> dict[int, list[pl.Series]]:
    rows: dict[int, list[pl.Series]] = {}
    for series in found:
        frame = series.frame.select("sheet", "row")
        for part in frame.partition_by("sheet") if series.table.sheets else [frame]:
            rows.setdefault(part["sheet"][0], []).append(part["row"])
    return rows


def _tables(grids: list[Grid], inquiry: Inquiry) -> Iterator[Table]:
    if pointed := pointing.ask(inquiry):
        yield from pointing.tables(pointed, grids, inquiry)
        return
    filled = [(grid, forms.forms_on(grid)) for grid in grids]
    every = [form for _, own in filled for form in own]
    # One form beside tables is their summary, or their cover.
    is_read = len(every) > 1 or len(grids) == 1
    table = forms.table(every, inquiry) if every and is_read else None
    for grid, own in filled:
        if not (table and any(form.when for form in own)):
            yield from layout.find_tables(grid, inquiry)
    if table:
        yield table


def _series(grids: list[Grid], inquiry: Inquiry) -> list[Series]:
    readers = []
    for table in _tables(grids, inquiry):
        readers.append(TableReader(table, inquiry))
        if len(readers) > limits.TABLES:
            raise RefusedError(f"It has more than {limits.TABLES:,} tables.", "Split the file.")
    stamps = [stamp for r in readers if r.dates for stamp in r.dates.stamps.values()]
    orders = date_order.possible(stamps) if len(readers) > 1 else []
    marks = {mark for r in readers for column in r.numbers.values() for mark in column.marks}
    return [series for reader in readers for series in reader.series(orders, marks)]


def _assemble(found: list[Series], inquiry: Inquiry) -> None:
    joined = joining.join(found, inquiry)
    if len(joined) > limits.QUANTITIES:
        message = f"It has more than the limit of {limits.QUANTITIES:,} quantities."
        raise RefusedError(message, "Split the file.")
    keys: set[str] = set()
    for name, group in joined:
        key = words.slug(name) or "column"
        while key in keys:
            key += "-again"
        keys.add(key)
        if quantity := Assembly(name, key, group, inquiry).quantity():
            inquiry.result.quantities.append(quantity)
    inquiry.result.quantities = without_opening_gaps(inquiry.result.quantities)
