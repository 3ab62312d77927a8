"""What each cell is, as its neighbours tell: its label, its unit and its year."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property, lru_cache

from apps.spreadsheets.spelling import is_no_figure

from .book import Book, is_error, is_number
from .formulas import At, Ref
from .units import PLAIN, Unit, read_unit, unit_within

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_PERIOD = re.compile(
    r"(?:(?:fy|cy|year|yr|season|vintage|ano|año)[ .:-]*)?(?:19|20)\d\d(?: ?[-/–] ?\d{2,4})?"
    r"(?:\*+| ?\(.{0,30}\))?|(?:fy|cy) ?'?\d\d(?:[-/–]\d\d)?|(?:year|yr|y|ano|año)[ .-]*\d\d?"
    rf"(?: ?[(:-].{{0,30}})?|\d\d?(?:st|nd|rd|th) year|{_MONTH}(?:[ '-]*\d{{2,4}})?|q[1-4][ \d-]*"
    rf"|(?:(?:[\d ./-]|{_MONTH}){{6,20}}(?:to|[-–]) ?(?:[\d ./-]|{_MONTH}){{2,16}}\d\d)"
)
_NOTES = re.compile(
    r"(data )?(sources?|basis|references?|remarks?|evidence|comments?|notes?|fonte|fuente)"
    r"( ?[/&,] ?\w+| (of|and|or) \w+( \w+)?)*"
)
_NUMBERED = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)|\b(years?|yr|period|season|month|cp|mp|fy) ?-?\d")
_EMPTY_HEADING = re.compile(r"(value|amount|figure|input|data|quantity|valor)s?( applied| used)?")
_FIGURE = re.compile(r"['\s]*[-+−]?\d[\d\s,.']*%?\s*")
DATE_FORMAT = re.compile(r"yy|mmm|d+[-/.]m|m+[-/.]d", re.IGNORECASE)
DAY_ZERO = date(1899, 12, 30)


@lru_cache(maxsize=50_000)
def plain(text: str) -> str:
    """Lower case, with no accents, subscripts or underscores."""
    letters = unicodedata.normalize("NFKD", text[:400])
    return " ".join(re.sub(r"[\u0300-\u036f]", "", letters).replace("_", " ").lower().split())


@lru_cache(maxsize=50_000)
def looks_like_a_figure(text: str) -> bool:
    head, _, unit = text.strip().rpartition(" ")
    has_unit = _FIGURE.fullmatch(head) and read_unit(unit) and not read_unit(text)  # not '000 t
    return bool(_FIGURE.fullmatch(text) or has_unit)


@dataclass(frozen=True)
class Label:
    texts: tuple[str, ...] = ()
    unit: Unit | None = None
    period: str = ""
    across: bool = False  # whether its periods run along the row
    notes: tuple[str, ...] = ()  # sources and remarks
    section: str = ""

    @cached_property
    def text(self) -> str:
        return " ".join(max(self.texts, key=len, default="").split())[:120]

    @cached_property
    def words(self) -> str:
        return " | ".join(map(plain, self.texts))

    @property
    def year(self) -> int | None:
        found = re.search(r"(?:19|20)\d\d", self.period)
        return int(found[0]) if found else None


class Labels:
    """Each row and column is swept once, when a cell in it is first asked about."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._rows: dict[tuple[str, int], list[int]] = defaultdict(list)
        self._columns: dict[tuple[str, int], list[int]] = defaultdict(list)
        self._merged: dict[At, At] = {}
        for name, sheet in book.sheets.items():
            for top, left, bottom, right in sheet.merges:
                if top == bottom and 0 < right - left < 30 and left > 1:
                    spread = ((name, top, column) for column in range(left + 1, right + 1))
                    self._merged |= dict.fromkeys(spread, (name, top, left))
        for name, row, column in sorted({*book.cells, *self._merged}):
            self._columns[name, column].append(row)
            if (name, row, column) in book.cells:
                self._rows[name, row].append(column)
        self._names = {
            ref.area(at).first: ref.name
            for at in book.trees
            for ref in book.refs(at)
            if isinstance(ref, Ref) and ref.name and ref.area(at).is_cell
        }
        self.of = cache(self._label)
        self.period = cache(self._period)
        self._text = cache(self._text_at)
        self._row = cache(self._sweep_row)
        self._column = cache(self._sweep_column)
        self._sections = cache(self._headings)
        self._shared = cache(Label)

    def _text_at(self, at: At) -> str:
        """A cell's words, unless it stands for a figure or a period."""
        value = self.book.values.get(self._merged.get(at, at))
        if not isinstance(value, str) or is_error(value) or looks_like_a_figure(value):
            return ""
        is_blank = is_no_figure(value) or plain(value) in ("nil", "none", "n/a", "na")
        return "" if is_blank or self.period(at) else value.strip()

    def _period(self, at: At) -> str:
        """The period that a cell names, if it heads a row or a column."""
        value = self.book.values.get(at)
        if isinstance(value, str):
            is_period = len(value) < 50 and (_PERIOD.fullmatch(plain(value)) or self._counts_on(at))
            return value.strip() if is_period else ""
        if not is_number(value):
            return ""
        if 20_000 < value < 80_000 and DATE_FORMAT.search(self.book.cells[at].format):
            return (DAY_ZERO + timedelta(int(value))).isoformat()
        if value != int(value) or not (1990 <= value <= 2080 or 1 <= value <= 45):
            return ""
        (sheet, row, column), values = at, self.book.values
        for down, along in ((0, 1), (1, 0)):
            beside = (values.get((sheet, row + n * down, column + n * along)) for n in (-1, 1))
            if not any(v == value + n for v, n in zip(beside, (-1, 1), strict=True)):
                continue
            if value > 45:
                return str(int(value))
            for back in range(int(value), int(value) + 4):
                if isinstance(
                    v := values.get((sheet, row - back * down, column - back * along)), str
                ):
                    if re.search(r"\b(year|yr|ano)\b", plain(v)) and len(v) < 25:
                        return f"Year {int(value)}"
                    if not read_unit(v) and not re.match(r"units?|uom", plain(v)):
                        break
        return ""

    def _counts_on(self, at: At) -> bool:
        """Whether a text with a year in it is one of three that differ only in their digits."""
        (sheet, row, column), text = at, self.book.values[at]
        if not _NUMBERED.search(plain(text)) or looks_like_a_figure(text):
            return False
        for down, along in ((0, 1), (1, 0)):
            near = (
                self.book.values.get((sheet, row + n * down, column + n * along))
                for n in range(-2, 3)
            )
            texts = {other for other in near if isinstance(other, str)}
            if sum(re.sub(r"\d+", "", other) == re.sub(r"\d+", "", text) for other in texts) > 2:
                return True
        return False

    def is_figure(self, at: At) -> bool:
        return is_number(self.book.values.get(at)) and not self.period(at)

    def _sweep_row(self, sheet: str, row: int) -> dict[int, tuple[tuple[At, ...], str, int]]:
        """For each cell: the nearest texts on its left, the row's period, and its figures."""
        texts: tuple[At, ...] = ()
        found, period, is_closed = {}, "", False
        columns = self._rows[sheet, row]
        figures = sum(self.is_figure((sheet, row, column)) for column in columns)
        for column in columns:
            at = sheet, row, column
            found[column] = texts, period, figures
            if text := self._text(at):
                if is_closed and (period or read_unit(text)):
                    continue
                texts, is_closed = (at,) if is_closed else (*texts[-4:], at), False
            elif self.period(at):
                is_later = not period or is_closed or not self.period((sheet, row, column - 1))
                period = self.period(at) if is_later else period
            else:
                is_closed = is_closed or self.is_figure(at)
        return found

    def _sweep_column(self, sheet: str, column: int) -> dict[int, tuple[tuple[At, ...], bool]]:
        """For each cell: the nearest headings above it, and whether no empty row lies between."""
        heads: tuple[At, ...] = ()
        found, last, is_joined = {}, 0, False
        for row in self._columns[sheet, column]:
            at = sheet, row, column
            is_joined = is_joined and row == last + 1
            found[row], last = (heads, is_joined), row
            if self._text(at) or self.period(at):
                follows = heads and heads[-1][1] == row - 1
                heads, is_joined = (*heads[-2:], at) if follows else (at,), True
        return found

    def _headings(self, sheet: str) -> tuple[list[int], list[str], dict[int, int]]:
        """The rows that hold one text and no figure, and where each column of notes starts."""
        rows, texts, notes = [], [], {}  # type: ignore[var-annotated]
        for (name, row), columns in self._rows.items():
            if name == sheet and len(columns) < 15:
                own = {c: text for c in columns if (text := self._text((sheet, row, c)))}
                if 0 < len(columns) == len(own) <= 2:
                    rows.append(row)
                    texts.append(" ".join(own.values()))
                for column in (c for c, text in own.items() if _NOTES.fullmatch(plain(text))):
                    if len(own) > 1:
                        notes.setdefault(column, row)
        return rows, texts, notes

    def _label(self, at: At) -> Label:
        sheet, row, column = at
        if at not in self.book.cells:
            return Label()
        beside, own_period, figures = self._row(sheet, row)[column]
        heads, is_joined = self._column(sheet, column)[row]
        section_rows, sections, note_columns = self._sections(sheet)
        notes = [cell for cell in beside if note_columns.get(cell[2], row) < row]
        notes = notes if len(notes) < len(beside) else []
        left = [self._text(cell) for cell in beside if cell not in notes]
        right = []
        for step in (1, 2, 3):
            if (cell := (sheet, row, column + step)) in self.book.cells and not self._text(cell):
                if self.book.values[cell] not in ("-", "–"):
                    break
                right.append("-")
            right += filter(None, [self._text(cell)])
        head_period = next(filter(None, map(self.period, heads)), "")
        is_heading = figures > 1 or own_period or not left or (is_joined and not head_period)
        if heads and not is_joined and not own_period and right and read_unit(right[0]):
            is_heading = False
        above = [text for cell in heads if (text := self._text(cell))] if is_heading else []
        above = [t for t in above if not _EMPTY_HEADING.fullmatch(plain(t))]
        if len(above) > 1 and not read_unit(above[-1]) and len(self._rows[heads[0][:2]]) == 1:
            above = [above[-1]] if not unit_within(above[0]) else above  # the first is a title
        unit = self._unit(at, left, right, above, bool(own_period))
        above = [] if head_period and left and not own_period else above  # such as “Forecast”
        texts = [text for text in (*left, *above) if not read_unit(text)]
        texts = texts or [text for text in right if not read_unit(text)][:1] or left[:1]
        texts += [self._names[at]] if at in self._names and self._names[at] not in texts else []
        place = bisect_left(section_rows, row)
        return self._shared(
            tuple(texts),
            unit,
            own_period or (head_period if is_heading else ""),
            not own_period and bool(head_period),
            (*(self._text(cell) for cell in notes), *(t for t in right if not read_unit(t))),
            sections[place - 1] if place else "",
        )

    def _unit(
        self, at: At, left: list[str], right: list[str], above: list[str], in_table: bool
    ) -> Unit | None:
        cell = self.book.cells[at]
        row_units = [
            *map(read_unit, reversed(left[1:] or left * (len(left) > 1))),
            *map(read_unit, left[:1] * (len(left) > 1)),
            *map(read_unit, right[:1]),
        ]
        head_units = [read_unit(text) or unit_within(text) for text in reversed(above)]
        found = [*head_units, *row_units] if in_table else [*row_units, *head_units]
        found += [*map(unit_within, left), *map(read_unit, re.findall(r'"([^"]+)"', cell.format))]
        if self.book.values.get((at[0], at[1], at[2] - 1)) in ("-", "–") and not in_table:
            found.append(read_unit("-"))
        unit = next(filter(None, found), None)
        is_shown_as_share = "%" in re.sub(r'"[^"]*"|\\.', "", cell.format)
        if is_shown_as_share and (unit is None or unit.kind == PLAIN):
            return Unit(1, PLAIN, "%")
        return unit
