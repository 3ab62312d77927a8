"""Turning a table's cells into rows, or into every fault that they have."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from apps.methodologies.engine.cells import CellStyle, is_blank
from apps.methodologies.engine.declarations import Column
from apps.methodologies.engine.defaults import DefaultRow
from apps.methodologies.engine.numbers import UnreadableError, quoted
from apps.methodologies.engine.units import ONE, Unit, UnitError, entry_conversion, unit
from apps.methodologies.engine.values import describe_bounds

from .columns import COLUMNS, Cells, cells_of
from .uses import Use

MOST_ROWS = 5000
LONGEST_CELL = 1000
LONGEST_TITLE = 200
TABLE_NAME = re.compile(r"[a-z][a-z0-9-]{0,29}[a-z0-9]")  # short enough to name a worksheet

_KEY = re.compile(r"[A-Za-z0-9][A-Za-z0-9._/-]{0,99}")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\ufeff\ufffe\uffff]")
_STANDINGS = dict.fromkeys(("yes", "y", "true", "1"), True)
_STANDINGS |= dict.fromkeys(("no", "n", "false", "0"), False)


class EnteredRow(NamedTuple):
    """One row's cells. Only a row that was just typed or imported has a number."""

    cells: Cells
    number: int | None = None


@dataclass(frozen=True)
class TableFault:
    message: str
    remedy: str
    line: int | None = None
    key: str = ""
    column: str = ""
    unfinished: bool = False  # more rows can mend it, so a draft may have it for now


class BadTableError(Exception):
    def __init__(self, faults: Iterable[TableFault]) -> None:
        self.faults = sorted(faults, key=lambda fault: (fault.line is None, fault.line or 0))
        super().__init__("\n".join(map(repr, self.faults)))


def tidy(text: str) -> str:
    return " ".join(_INVISIBLE.sub("", text).split())


def lines_of(rows: Iterable[DefaultRow]) -> list[EnteredRow]:
    return [EnteredRow(cells_of(row)) for row in rows]


class _RowReader:
    """Reads what it can of one line, so that one fault hides no other."""

    def __init__(self, use: Use, line: EnteredRow, style: CellStyle) -> None:
        self.use, self.number, self.style = use, line.number, style
        self.texts = {column.key: tidy(line.cells.get(column.key, "")) for column in COLUMNS}
        self.key = self.texts["key"]
        self.faults: list[TableFault] = []
        self.read: dict[str, Any] = {}  # a cell that is blank or unreadable is absent
        self.unit: Unit | None = None
        for column in sorted(COLUMNS, key=lambda column: column.type == "number"):
            try:
                if not (column.optional and is_blank(column, self.texts[column.key])):
                    self.read[column.key] = self._cell(column, self.texts[column.key])
            except UnreadableError as error:
                self.refuse(column.key, error.message, error.remedy)
        self._check_use()
        self._check_order()

    def refuse(self, column: str, message: str, remedy: str) -> None:
        self.faults.append(TableFault(message, remedy, self.number, self.key[:100], column))

    def _cell(self, column: Column, text: str) -> object:
        if len(text) > LONGEST_CELL:
            raise UnreadableError(f"It is over {LONGEST_CELL:,} characters long.", "Shorten it.")
        if column.key == "key" and text:
            if not _KEY.fullmatch(text):
                remedy = "Use up to 100 letters, digits and . _ / -, with no spaces."
                raise UnreadableError(f"{quoted(text)} cannot be a key.", remedy)
            self.use.check_key(text)
        elif column.key == "unit":
            self.unit = _read_unit(text)
        elif column.key == "source" and not text:
            raise UnreadableError("No source is given.", "Name the original publication.")
        elif column.key == "confirmed":
            if text.casefold() not in _STANDINGS:
                raise UnreadableError(f"{quoted(text)} is not a standing.", "Write yes or no.")
            return _STANDINGS[text.casefold()]
        elif column.type == "number" and text.endswith("%") and self.unit in (ONE, unit("%")):
            percent = self.style.read(column, text[:-1].strip())
            return float(f"{float(str(percent)) / 100:.15g}") if self.unit is ONE else percent
        return self.style.read(column, text)

    def _check_use(self) -> None:
        for column in ("valid_from", "valid_to"):
            if column in self.read and not self.use.takes_dates:
                message = "Calculations read this table without a date."
                self.refuse(column, message, "Leave the dates blank.")
        if "key" not in self.read:
            return
        for limit in self.use.limits_needed(self.key):
            if not self.texts[limit]:
                self.refuse(limit, f"Calculations use this row’s {limit} limit.", "Fill it in.")
        if self.unit is None:
            return
        try:
            bounds, stated_in = self.use.bounds(self.key, self.use.unit_for(self.key, self.unit))
        except UnreadableError as error:
            self.refuse("unit", error.message, error.remedy)
            return
        factor, offset = entry_conversion(self.unit, stated_in)
        for column in ("value", "lower", "upper"):
            if column in self.read and not bounds.holds(self.read[column] * factor + offset):
                possible = describe_bounds(bounds, self.texts["unit"], factor, offset)
                message = f"{self.texts[column]} is not possible: it must be {possible}."
                self.refuse(column, message, "Check the value and its unit.")

    def _check_order(self) -> None:
        for first, second, blamed, wording in (
            ("lower", "value", "lower", "The lower limit, {0}, is above the default, {1}."),
            ("value", "upper", "upper", "The upper limit, {1}, is below the default, {0}."),
            ("valid_from", "valid_to", "valid_to", "It ends on {1}, before it starts on {0}."),
        ):
            if {first, second} <= self.read.keys() and self.read[first] > self.read[second]:
                message = wording.format(self.texts[first], self.texts[second])
                self.refuse(blamed, message, "Correct one of the two.")

    @property
    def span(self) -> tuple[date, date] | None:
        if any(self.texts[end] and end not in self.read for end in ("valid_from", "valid_to")):
            return None
        return self.read.get("valid_from", date.min), self.read.get("valid_to", date.max)

    def row(self) -> DefaultRow:
        blanks: dict[str, Any] = {"label": self.key, "confirmed": False}
        return DefaultRow(table=self.use.table, **blanks | self.read)


def _read_unit(text: str) -> Unit:
    if not text:
        raise UnreadableError("No unit is given.", "Write ratio for a plain number.")
    try:
        return unit(text)
    except UnitError as error:
        remedy = "Write it like GJ/t, tCO2/MWh, % or ratio."
        raise UnreadableError(f"The unit cannot be used: {error}.", remedy) from None


def _check_clashes(readers: list[_RowReader]) -> None:
    """Keys are compared without regard to case, as a project's choices are."""
    spans = [(r.key.casefold(), span, r) for r in readers if r.key and (span := r.span)]
    latest: dict[str, tuple[tuple[date, date], _RowReader]] = {}
    for key, span, reader in sorted(spans, key=lambda entry: entry[:2]):
        other_span, other = latest.setdefault(key, (span, reader))
        if other is not reader and (span[0] <= other_span[1] or other.key != reader.key):
            blamed, named = (other, reader) if reader.number is None else (reader, other)
            where = f"line {named.number}" if named.number else "another row"
            if span == other_span or other.key != reader.key:
                blamed.refuse("key", f"The key is a duplicate of {where}.", "Keep one of the two.")
            else:
                remedy = "End one the day before the other starts."
                blamed.refuse("valid_from", f"Its dates overlap those of {where}.", remedy)
        if span[1] > other_span[1]:
            latest[key] = span, reader


def check_table(
    name: str, lines: Sequence[EnteredRow]
) -> tuple[list[DefaultRow], list[TableFault]]:
    """The rows that could be read, and every fault."""
    if len(lines) > MOST_ROWS:
        return [], [TableFault(f"The table has over {MOST_ROWS:,} rows.", "Split it.")]
    use, plain = Use(name), CellStyle((), ())
    typed = [line.cells for line in lines if line.number]
    numbers, dates = (
        [tidy(cells.get(c.key, "")) for cells in typed for c in COLUMNS if c.type == kind]
        for kind in ("number", "date")
    )
    style = CellStyle((text.removesuffix("%").strip() for text in numbers), dates)
    readers = [_RowReader(use, line, style if line.number else plain) for line in lines]
    _check_clashes(readers)
    rows = [reader.row() for reader in readers if not reader.faults]
    faults = [fault for reader in readers for fault in reader.faults]
    faults += _removed(use, {reader.key for reader in readers})
    if not lines and not faults:
        faults.append(TableFault("The table has no rows.", "Add some.", unfinished=True))
    elif not faults:
        faults += (TableFault(*gap, unfinished=True) for gap in use.gaps(rows))
    return rows, faults


def _removed(use: Use, keys: set[str]) -> Iterator[TableFault]:
    for key in dict.fromkeys(row.key for row in use.prescribed if row.key not in keys):
        message = "Calculations ask for this row, so it cannot be removed or given another key."
        yield TableFault(message, "Keep it. Its value may be changed.", key=key, column="key")
