"""Giving each pasted value its row and column."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..places import RefusedError
from ..spelling import quoted
from .headings import Headed, headed
from .reading import Block, answer, block_of, figure_of, is_words, respelt, turned

SINGLE = "value"  # the column of a row that has one value for every year


@dataclass(frozen=True)
class Row:
    name: str
    columns: list[str]
    aliases: list[str] = field(default_factory=list)  # its item's name, or its symbol
    unit: str = ""
    is_single: bool = False  # it shows one value now, and can be spread over `columns`


@dataclass(frozen=True)
class Target:
    rows: list[Row]
    row: int  # the cell that was pasted into
    column: str
    titles: dict[str, str] = field(default_factory=dict)  # of the columns


class Pasted(NamedTuple):
    cells: list[tuple[int, str, str]]  # row, column and text
    notes: list[str]


class _Line(NamedTuple):
    labels: list[str]
    texts: list[str]


# Given a label and a row's unit: whether they are the same unit; None if the label is no unit.
SameUnit = Callable[[str, str], bool | None]


def place(text: str, target: Target, answers: Mapping[str, str], same_unit: SameUnit) -> Pasted:
    """Raises OpenQuestionError, to be called again with its answer, or RefusedError."""
    return _Placer(target, answers, same_unit).place(block_of(text))


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _unit_in(label: str) -> str:
    bracketed = re.search(r"[(\[]([^()\[\]]+)[)\]]$", label)
    return bracketed[1] if bracketed else label


def _listed(texts: Sequence[str]) -> str:
    more = f" and {len(texts) - 4} more" if len(texts) > 4 else ""
    return ", ".join(map(quoted, texts[:4])) + more


class _Placer:
    def __init__(self, target: Target, answers: Mapping[str, str], same_unit: SameUnit) -> None:
        self.target, self.answers, self.same_unit = target, answers, same_unit
        self.here = target.rows[target.row]
        self.notes: list[str] = []

    def title(self, column: str) -> str:
        return self.target.titles.get(column, column)

    def place(self, block: Block) -> Pasted:
        found = headed(block, self.here.columns)
        lines, keys = self.under_headings(found) if found else (self.lines_of(block), None)
        cells, units = [], []
        for at, line in zip(self.rows_for(lines), lines, strict=True):
            row = self.target.rows[at]
            columns = keys or self.columns_for(row, len(line.texts))
            pairs = list(zip(columns, line.texts, strict=True))
            if outside := [self.title(c) for c, text in pairs if text and self.lacks(row, c)]:
                self.notes.append(
                    f"Left out, as “{row.name}” has no such cell: {_listed(outside)}."
                )
            own = [(at, column, text) for column, text in pairs if not self.lacks(row, column)]
            cells += own
            units += [self.other_unit(line, row)] * len(own)
        if not cells:
            raise RefusedError("None of the pasted years or dates is in this grid.", "Check them.")
        texts = respelt([text for _, _, text in cells], self.answers)
        if bad := [t for t in texts if t and not figure_of(t) and not t.startswith("=")]:
            self.notes.append(f"Not a number, and left in its cell to mend: {_listed(bad)}.")
        # A figure keeps a unit that is not the row's, so that it cannot pass for one that is.
        texts = [
            f"{text} {unit}" if unit and figure_of(text) == (text, "") else text
            for text, unit in zip(texts, units, strict=True)
        ]
        placed = [(at, column, text) for (at, column, _), text in zip(cells, texts, strict=True)]
        return Pasted(placed, self.notes)

    @staticmethod
    def lacks(row: Row, column: str) -> bool:
        return column not in row.columns and not (column == SINGLE and row.is_single)

    def other_unit(self, line: _Line, row: Row) -> str:
        for label in reversed(line.labels):
            unit = _unit_in(label)
            if (same := self.same_unit(unit, row.unit)) is not None:
                return "" if same else unit
        return ""

    def under_headings(self, found: Headed) -> tuple[list[_Line], list[str]]:
        dated = [at for at, key in enumerate(found.keys) if key]
        keys, first = [found.keys[at] for at in dated], found.titles[dated[0]]
        if twice := [found.titles[at] for at in dated if keys.count(found.keys[at]) > 1]:
            message = f"{_listed(twice)} would go into the same cell."
            raise RefusedError(message, "Paste one figure for each column.")
        if found.is_split_year and "–" not in self.title(keys[0]):
            text = f"The pasted years start with {first}, which is not a calendar year."
            answer(self.answers, "years", text, {"yes": f"Put {first} under {keys[0]}"})
        rest = [t for at, t in enumerate(found.titles) if at > dated[0] and t and at not in dated]
        if rest:
            self.notes.append(f"Left out: {_listed(rest)}.")
        lines = [_Line(line[: dated[0]], [line[at] for at in dated]) for line in found.lines]
        # Down a sheet, a column of units or remarks may stand beside the figures.
        figures = [line for line in lines if not all(is_words(t) or not t for t in line.texts)]
        if len(figures) == 1:
            words = {t for line in lines if line not in figures for t in line.texts}
            figures[0].labels.extend(words if len(words) == 1 else ())
        return figures, keys

    def room(self, row: Row) -> list[str]:
        column = self.target.column
        return row.columns[row.columns.index(column) if column in row.columns else 0 :]

    def columns_for(self, row: Row, count: int) -> list[str]:
        if count == 1 and row.is_single:
            return [SINGLE]
        if count > len(self.room(row)):
            raise RefusedError(
                f"{count} values do not fit “{row.name}” from this cell, which has room for "
                f"{len(self.room(row))}.",
                "Copy the years along with the values, or leave out any total.",
            )
        return self.room(row)[:count]

    def lines_of(self, block: Block) -> list[_Line]:
        if len(block) > 1 and self.runs_across(block):
            block = turned(block)
        while len(block) > 1 and len(block[0]) > 1 and all(map(is_words, filter(None, block[0]))):
            if not any(block[0][1:]):
                break
            self.notes.append(f"Left out, as headings: {_listed(list(filter(None, block[0])))}.")
            block = block[1:]
        columns, room = turned(block), self.room(self.here)
        is_text = [all(is_words(t) or not t for t in column) for column in columns]
        end = len(columns)
        while end > 1 and is_text[end - 1] and not all(is_text[:end]):
            end -= 1
        start = self.first_value(columns[:end], room)
        end = max(end, min(len(columns), start + len(room)))  # words that have a cell are bad cells
        if remarks := [text for column in columns[end:] for text in column if text]:
            self.notes.append(f"Left out: {_listed(remarks)}.")
        return [_Line(line[:start], line[start:end]) for line in block]

    def runs_across(self, block: Block) -> bool:
        """Whether one column of values is meant for one row's years."""
        if len(block[0]) > 1 or len(self.here.columns) < 2:
            return False
        count = sum(not is_words(text) for (text,) in block)
        below = self.target.rows[self.target.row :]
        is_short = self.here.is_single and count < len(self.here.columns)
        fits_down = len(block) <= len(below)
        if not fits_down or count > len(self.room(self.here)) or is_short:
            return not fits_down
        text = (
            f"These {len(block)} values could all be for “{self.here.name}”, or one for each row "
            f"down to “{below[len(block) - 1].name}”."
        )
        ways = {"across": "Across the years", "down": "Down the rows"}
        return answer(self.answers, "way", text, ways) == "across"

    def first_value(self, columns: Block, room: list[str]) -> int:
        """How many columns at the left are names and units, not values that are bad or missing."""
        lead = next((at for at, c in enumerate(columns) if any(map(figure_of, c))), 0)
        words = [at for at in range(lead) if any(map(is_words, columns[at]))]
        if not words:
            return 0
        known = [at for at in words if any(map(self.is_label, columns[at]))]
        least, likely = known[-1] + 1 if known else 0, words[-1] + 1
        # A dash straight after a name may be its unit, and an empty column a spacer.
        has_unit = any(self.same_unit(_unit_in(t), "") is not None for t in columns[likely - 1])
        fillers = ("",) if has_unit else ("", "-", "–")
        may_be_label = (all(t in fillers for t in c) for c in columns[likely:lead])
        most = likely + next((n for n, may in enumerate(may_be_label) if not may), lead - likely)
        fitting = [start for start in range(least, most + 1) if len(columns) - start <= len(room)]
        if self.here.is_single and len(columns) - likely == 1:
            return likely
        if not fitting or fitting == [likely]:
            return likely
        sample = next(text for text in columns[lead] if figure_of(text))
        before = [column[0] for column in columns[:lead] if column[0]]
        text = f"{_listed(before)} could be labels or values. Where does {quoted(sample)} go?"
        ways = {str(start): f"Under {self.title(room[lead - start])}" for start in fitting[::-1]}
        return int(answer(self.answers, "start", text, ways))

    def is_label(self, text: str) -> bool:
        names = (name for row in self.target.rows for name in (row.name, *row.aliases))
        plain = _plain(text)
        is_named = any(plain == _plain(name) for name in names)
        is_named = is_named or (len(plain) > 3 and plain in _plain(self.here.name))
        return is_words(text) and (is_named or self.same_unit(_unit_in(text), "") is not None)

    def rows_for(self, lines: list[_Line]) -> list[int]:
        """By name, if every line bears that of a row; otherwise downwards from the cell."""
        rows, first = self.target.rows, self.target.row
        nearest = sorted(range(len(rows)), key=lambda at: abs(at - first - (len(lines) - 1) / 2))
        named = []
        for line in lines:
            labels = {_plain(label) for label in line.labels} - {""}
            has = (
                a for a in nearest if labels & set(map(_plain, [rows[a].name, *rows[a].aliases]))
            )
            named.append(next(has, -1))
        in_order = list(range(first, first + len(lines)))
        if named != in_order and -1 not in named and len(set(named)) == len(named):
            others = _listed([rows[at].name for at in named])
            text = f"The pasted names are those of other rows: {others}."
            ways = {"names": "Go by the names", "order": "Paste from this cell"}
            if answer(self.answers, "rows", text, ways) == "names":
                return named
        if first + len(lines) > len(rows):
            message = f"{len(lines)} rows do not fit from this cell, which has {len(rows) - first}."
            raise RefusedError(message, "Copy fewer rows, or start higher up.")
        return in_order
