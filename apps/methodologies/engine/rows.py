"""Reading an uploaded or pasted table, such as a grid's power plants."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from apps.spreadsheets.places import RefusedError

from .cells import CellStyle, is_blank
from .declarations import Table
from .evaluation import Need
from .findings import Finding, Severity
from .inputs import Entry
from .numbers import UnreadableError, quoted
from .scope import Scope
from .table_layout import find_header, lines_of
from .table_rows import MOST_NAMED, TABLES_KEPT, TableRow, Upload

MOST_FAULTS = 50


class _Parsed(NamedTuple):
    rows: tuple[TableRow, ...] = ()
    faults: tuple[tuple[str, str], ...] = ()
    ignored: tuple[str, ...] = ()  # headers that mean no column
    asides: tuple[int, ...] = ()  # lines of totals and notes


@lru_cache(maxsize=TABLES_KEPT)
def _parse(text: str, upload: Upload) -> _Parsed:
    try:
        header = find_header(text, upload.table)
        lines, asides = lines_of(text, header, upload.table)
    except UnreadableError as error:
        return _Parsed(faults=((error.message, error.remedy),))
    except RefusedError as error:
        fault = error.fault
        return _Parsed(faults=((f"From line {fault.place.row} {fault.message}", fault.remedy),))
    if not lines:
        return _Parsed(faults=(("It has a header but no rows.", "Add the rows."),))

    def all_cells(kind: str) -> set[str]:
        return {text for _, texts in lines for column, text in texts.items() if column.type == kind}

    style = CellStyle(all_cells("number"), all_cells("date"))
    rows, faults = [], []
    for line, texts in lines:
        cells = {}
        for column, cell in texts.items():
            try:
                if not (column.optional and is_blank(column, cell)):
                    cells[column.key] = style.read(column, cell)
            except UnreadableError as error:
                faults.append((f"Line {line}, {column.key}: {error.message}", error.remedy))
        rows.append(TableRow(line, cells, upload))
        if len(faults) >= MOST_FAULTS:
            break
    return _Parsed(tuple(rows), tuple(dict.fromkeys(faults)), tuple(header.ignored), tuple(asides))


def read_table(scope: Scope, need: Need, table: Table) -> tuple[TableRow, ...] | None:
    """The same text gives the same rows, so work that is done on them can be cached too."""
    entry = scope.inputs.entries.get(need.address, Entry())
    if not entry.value:
        need.refuse("No table is entered.", "Upload it, or paste it with its header.", missing=True)
        return None
    parsed = _parse(entry.value, Upload(table, need.address, entry.origin, entry.source))
    for message, remedy in parsed.faults:
        need.refuse(message, remedy)
    if parsed.ignored:
        # A misspelt optional column would otherwise go unnoticed.
        names = ", ".join(map(quoted, parsed.ignored[:MOST_NAMED]))
        more = " and others" if len(parsed.ignored) > MOST_NAMED else ""
        message = f"{need.label}: these columns are not read: {names}{more}."
        cite = str(scope.cite(table.cite))
        scope.evaluation.find(
            Finding("columns-not-read", Severity.INFO, message, cite, address=need.address)
        )
    if parsed.asides:
        lines = ", ".join(map(str, parsed.asides[:MOST_NAMED]))
        message = f"{need.label}: totals and notes are not read, on these lines: {lines}."
        cite = str(scope.cite(table.cite))
        scope.evaluation.find(
            Finding("lines-not-read", Severity.INFO, message, cite, address=need.address)
        )
    need.rows = parsed.rows
    return None if parsed.faults else parsed.rows
