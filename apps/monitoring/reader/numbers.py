"""Columns of numbers: decimal marks, grouping, NIL, dashes and units typed beside them."""

import re
from dataclasses import dataclass
from functools import lru_cache

import polars as pl

from apps.methodologies.engine.numbers import LARGEST
from apps.spreadsheets import spelling
from apps.spreadsheets.grid import STORED
from apps.spreadsheets.questions import Question

from . import measures
from .grid import Table
from .inquiry import Inquiry, options


def _form(decimal: str, group: str) -> str:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+"
    lakhs = rf"[1-9][0-9]?(?:[{group} ][0-9]{{2}})+[{group} ][0-9]{{3}}"
    number = rf"(?:{whole}|{lakhs})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return rf"^[+-]?(?:{number})(?:[eE][+-]?[0-9]{{1,3}})?$"


_POINT, _COMMA = _form(".", ","), _form(",", ".")
_EITHER = r"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_NUMBER = re.compile(f"{_POINT}|{_COMMA}")
_WITH_UNIT = re.compile(r"([+-]?[\d.,' ]*\d) ?([^\d\s.,].*)")
_DURATION = re.compile(r"(\d{1,5}):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
DASH, MISSING = "-", "?"


@lru_cache(maxsize=65_536)
def clean(cell: str) -> tuple[str, str] | None:
    """A number's digits (or DASH, or MISSING) and any unit beside it. None if it is not one."""
    if _NUMBER.match(cell):
        return cell, ""
    text = spelling.bare(cell)
    if spelling.is_no_figure(text):
        return MISSING if text and not spelling.is_dash(text) else DASH, ""
    if duration := _DURATION.fullmatch(text):
        hours = int(duration[1]) + int(duration[2]) / 60 + int(duration[3] or 0) / 3600
        return f"{hours:.10f}{STORED}", "h"
    if _NUMBER.match(text):
        return text, ""
    if (found := _WITH_UNIT.fullmatch(text)) and _NUMBER.match(found[1]):
        unit = measures.measure(found[2])
        return (found[1], found[2]) if unit and (unit.unit or len(found[2]) > 1) else None
    return None


def is_number(cell: str | None) -> bool:
    cleaned = clean(cell) if cell else None
    return bool(cleaned and cleaned[0] not in (DASH, MISSING))


def is_word(cell: str | None) -> bool:
    return bool(cell and clean(cell) is None)


def _none(cells: pl.Series) -> pl.Series:
    return pl.repeat(False, cells.len(), eager=True)


@dataclass
class NumberColumn:
    """A column's cells, sorted by kind. Its values wait for the decimal mark."""

    digits: pl.Series  # null where the cell is no number
    plain: pl.Series | None  # the values, if no cell has grouping
    point_only: pl.Series  # whether a cell needs the point as its decimal mark
    comma_only: pl.Series
    either: pl.Series
    dashes: pl.Series
    missing: pl.Series
    unreadable: pl.Series
    units: pl.Series | None = None

    @property
    def marks(self) -> set[str]:
        shown = {"point": self.point_only, "comma": self.comma_only}
        return {mark for mark, cells in shown.items() if cells.any()}

    @property
    def usual_mark(self) -> str:
        return "comma" if self.comma_only.sum() > self.point_only.sum() else "point"

    @property
    def contrary(self) -> pl.Series:
        """Cells whose decimal mark is not that of the rest of the column."""
        return self.point_only if self.usual_mark == "comma" else self.comma_only

    def values(self, mark: str) -> pl.Series:
        if self.plain is not None and (mark == "point" or not self.either.any()):
            return self.plain
        digits = self.digits
        if mark == "point":
            text = digits.str.replace_many([",", " ", "'"], [""])
        else:
            text = digits.str.replace_many([".", " ", "'", ","], ["", "", "", "."])
            text = digits.zip_with(digits.str.ends_with(STORED).fill_null(False), text)
        return text.cast(pl.Float64, strict=False).set(self.contrary, None) + 0.0


def _has(cells: pl.Series, pattern: str) -> pl.Series:
    return cells.str.contains(pattern).fill_null(False)


def sort_cells(cells: pl.Series) -> NumberColumn:
    none = _none(cells)
    plain = cells.cast(pl.Float64, strict=False)
    if plain.null_count() == cells.null_count() and (plain.abs() < LARGEST).all():
        # One cell that can only have a decimal point settles the column, so try the first few.
        for part in (cells.head(200), cells):
            either = _has(part, _EITHER)
            point = _has(part, r"\.") & ~either & ~_has(part, f"{STORED}$")
            if point.any():
                return NumberColumn(cells, plain, ~none, none, none, none, none, none)
        return NumberColumn(cells, plain, none, none, either, none, none, none)

    if plain.null_count() * 2 > len(cells):  # perhaps decimal commas, and nothing else unusual
        is_shown = _has(cells.head(200), r"^-?[0-9]+,(?:[0-9]{1,2}|[0-9]{4,})$").any()
        if is_shown and _has(cells, r"^-?[0-9]{1,14}(?:,[0-9]+)?$").sum() == cells.count():
            plain = cells.str.replace(",", ".", literal=True).cast(pl.Float64)
            return NumberColumn(cells, plain, none, ~none, none, none, none, none)

    point, comma = _has(cells, _POINT), _has(cells, _COMMA)
    digits, units, dashes, missing = cells, None, none, none
    if (odd := cells.filter(~point & ~comma).drop_nulls().unique().to_list()) and (
        cleaned := {cell: found for cell in odd if (found := clean(cell))}
    ):
        digits = cells.replace({cell: found[0] for cell, found in cleaned.items()})
        if beside := {cell: found[1] for cell, found in cleaned.items() if found[1]}:
            units = cells.replace_strict(beside, default=None, return_dtype=pl.String)
        dashes, missing = digits.eq_missing(DASH), digits.eq_missing(MISSING)
        point, comma = _has(digits, _POINT), _has(digits, _COMMA)
    is_other = ~point & ~comma
    return NumberColumn(
        digits.set(is_other, None),
        None,
        point & ~comma & ~digits.str.ends_with(STORED).fill_null(False),
        comma & ~point & ~digits.str.ends_with(STORED).fill_null(False),
        _has(digits, _EITHER),
        dashes,
        missing,
        is_other & cells.is_not_null() & ~dashes & ~missing,
        units,
    )


def decimal_mark(
    column: NumberColumn, in_file: set[str], table: Table, key: str, inquiry: Inquiry
) -> str:
    """The column's own mark, else the one that the rest of the file agrees on, else ask."""
    if column.marks:
        mark = column.usual_mark
    elif not column.either.any():
        return "point"
    elif len(in_file) == 1:
        mark = next(iter(in_file))
    else:
        index = column.either.arg_true()[0]
        cell = column.digits[index]
        readings = [cell.replace(",", "."), re.sub("[.,]", "", cell)]
        as_point, as_comma = readings if "." in cell else reversed(readings)
        question = Question(
            "decimal-mark",
            f"“{cell}” is ambiguous: its {'point' if '.' in cell else 'comma'} could be the "
            "decimal mark or separate thousands, and the other numbers do not settle it.",
            options(
                point=f"The decimal mark is a point: {as_point}",
                comma=f"The decimal mark is a comma: {as_comma}",
            ),
            table.place(index, key),
        )
        # Where commas separate the columns, a point in a number is a decimal point.
        has_commas = "comma" in in_file or _has(column.digits, ",").any()
        is_usual = table.grid.separator == "," and not has_commas
        if not (mark := inquiry.ask(question, "point" if is_usual else "")):
            return "point"
    inquiry.fact("Decimal mark", mark)
    return mark
