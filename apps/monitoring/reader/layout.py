"""Finds the tables on a sheet: their titles, their header and where they end."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import polars as pl

from apps.spreadsheets.grid import Grid
from apps.spreadsheets.places import Place, RefusedError

from . import across, limits, measures, words
from .grid import Table
from .headers import SheetRow, header_above, headings, rows_of, title_of
from .inquiry import Inquiry, counted
from .numbers import is_number, is_word
from .stamps import Grain, dated, hint_of, is_clock

_LOOK_AHEAD = 150  # filled rows in which a table has to start


def find_tables(grid: Grid, inquiry: Inquiry) -> Iterator[Table]:
    rest = grid.cells
    first_titles: list[str] = []
    for _ in range(limits.TABLES):
        if not rest.height:
            return
        top = rows_of(rest.head(_LOOK_AHEAD))
        down = _dates_down(top)
        sideways = across.find_header(
            top[: down.first + 7] if down else top, bool(down and down.is_whole)
        )
        if sideways is not None and (down is None or sideways <= down.first):
            table, rest = across.unpivot(grid, rest, top, sideways, inquiry)
        elif down := down or _dates_down(top := top + _later_readings(rest)):
            table, rest = _table(grid, rest, top, down, inquiry)
        else:
            if rest.height < grid.cells.height:
                left = f"{counted(rest.height, 'row')} from here on left out: they have no dates."
                inquiry.note(Place(grid.name, rest["row"][0]), left)
            return
        # A later table's own titles come first; the sheet's may still hold its year or unit.
        table.sheet_titles = first_titles = first_titles or table.titles
        yield from _side_by_side(table)
    message = f"It has more than the limit of {limits.TABLES:,} tables."
    raise RefusedError(message, "Keep the readings under one header.", Place(grid.name))


def _later_readings(cells: pl.DataFrame) -> list[SheetRow]:
    """A log whose dates were filled in ahead may have its first numbers far down."""
    texts = pl.exclude("row")
    has_number = pl.any_horizontal(texts.str.contains(r"^-?[0-9][0-9, ]*(\.[0-9]+)?(e0)?$"))
    is_filled = pl.sum_horizontal(texts.is_not_null()) > 1
    return rows_of(cells[_LOOK_AHEAD:].filter(has_number & is_filled).head(40))


class _Down:
    """A column with dates in it, as seen in the first rows."""

    def __init__(self, top: list[SheetRow], key: str) -> None:
        self.key, self.hint = key, ""
        found: list[int] = []
        for index, row in enumerate(top):
            cell = row.cells.get(key)
            if cell and len(found) < 3 and is_word(cell) and not self.is_time(cell):
                is_field = any(map(dated, row.cells.values())) and len(row.cells) < 5
                if (hint := hint_of(cell)) and not is_field and not (found and self.hint):
                    self.hint, found = hint, []
            elif self.is_time(cell):
                found.append(index)
        self.rows = [i for i in found if any(map(is_number, top[i].without(key)))]
        self.first = self.rows[0] if self.rows else 0
        self.is_dated = bool(self.rows) and not is_clock(top[self.first].cells[key])
        first = dated(top[self.first].cells.get(key), self.hint)
        is_leftmost = int(key) <= 2 + min(map(int, top[self.first].cells))
        self.is_whole = bool(self.hint and first and first.year and first.month and is_leftmost)
        if len(self.rows) > 1 and not self.hint:  # “Exported, 2025-05-02, 31” above the header
            between = top[self.rows[0] + 1 : self.rows[1]]
            if any(len(r.cells) > 1 and all(map(is_word, r.cells.values())) for r in between):
                self.first = self.rows[1]

    def is_time(self, cell: str | None) -> bool:
        if dated(cell, self.hint) or is_clock(cell):
            return True
        return bool(self.hint == "clock" and cell and cell.isdigit() and len(cell) < 3)


def _dates_down(top: list[SheetRow]) -> _Down | None:
    keys = sorted({key for row in top for key in row.cells}, key=int)
    found = [down for key in keys if (down := _Down(top, key)).rows]
    most = max((len(down.rows) for down in found), default=0)
    likely = [down for down in found if down.hint or len(down.rows) > most / 2]
    return min(likely, key=lambda d: (not d.hint, d.first, not d.is_dated), default=None)


def _table(
    grid: Grid, cells: pl.DataFrame, top: list[SheetRow], down: _Down, inquiry: Inquiry
) -> tuple[Table, pl.DataFrame]:
    votes: Counter[str] = Counter()
    for index in down.rows[:40]:
        for key, cell in top[index].cells.items():
            votes[key] += is_number(cell) - is_word(cell)
    numeric = [key for key, vote in votes.items() if vote >= 0 and key != down.key]

    def is_header(row: SheetRow) -> bool:
        own = row.cells.get(down.key)
        under = [row.cells[key] for key in numeric if key in row.cells]
        if own and hint_of(own) and not down.is_time(own) and len(row.cells) > 1:
            return True
        if down.is_time(own) and not (len(under) > 0 and _is_month(own) and not down.hint):
            return False
        return _numbers_columns(row) or sum(map(is_word, under)) > sum(map(is_number, under))

    above = range(min(down.first, _LOOK_AHEAD))
    lowest = next((i for i in reversed(above) if is_header(top[i])), -1)
    header = header_above(top, lowest, down.key, grid) if lowest >= 0 else []
    if not header:
        lowest = next((i for i in reversed(above) if len(top[i].cells) < 2), -1)
    titles = top[: lowest + 1 - len(header)]
    for role, rows in (("title", titles), ("header", header)):
        inquiry.roles.update({(grid.index, row.number): role for row in rows})
    body, rest = _until_next_table(cells[lowest + 1 :], top[: lowest + 1], down, numeric)
    body = _without_repeated_header(grid, body, header, inquiry)
    keys = [column.name for column in body.drop("row")]
    named = headings(header, keys, grid)
    if header:
        first, last = header[0].number, header[-1].number
        where = f"row {last}" if first == last else f"rows {first} to {last}"
        inquiry.fact("Header", where)
    else:
        inquiry.fact("Header", "none: the columns are named by their letters")
    table = Table(
        grid, body, named, list(map(title_of, titles)), header[-1].number if header else 0
    )
    return table, rest


def _is_month(cell: str | None) -> bool:
    found = dated(cell)
    return bool(found and found.grain == Grain.MONTH)


def _numbers_columns(row: SheetRow) -> bool:
    """A row such as 1, 2, 3 or (1), (2), (3) under the names."""
    digits = [cell.strip("()") for cell in row.cells.values()]
    return len(digits) > 1 and digits == [str(n) for n in range(1, len(digits) + 1)]


def _until_next_table(
    body: pl.DataFrame, above: list[SheetRow], down: _Down, numeric: list[str]
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Split where another header begins, with the titles over it."""
    wordy = body.with_row_index("index").filter(
        ~pl.col(down.key).str.contains(r"^[0-9]").fill_null(False)
    )
    for key in numeric[:3]:
        wordy = wordy.filter(pl.col(key).cast(pl.Float64, strict=False).is_null())
    wordy = wordy.head(50_000)
    known = [row.cells for row in above]
    plain_rows = dict(zip(wordy["index"], rows_of(wordy.drop("index")), strict=True))
    for index, row in plain_rows.items():
        if index == 0 or not _starts_table(row, down, numeric):
            continue
        start = index
        while start > max(1, index - 8) and _is_caption(rows_of(body[start - 1 : start])[0], down):
            start -= 1
        run = rows_of(body[start : index + 1])
        if not all(r.cells in known or re.search(r"(?i)\bpage\b", title_of(r)) for r in run):
            return body[:start], body[start:]
    return body, body.clear()


def _starts_table(row: SheetRow, down: _Down, numeric: list[str]) -> bool:
    cells = list(row.cells.values())
    if len(cells) < 2 or down.is_time(row.cells.get(down.key)):
        return False
    if across.is_header(row):
        return True
    if any(map(is_number, cells)) or words.TOTAL.within(cells[0]):
        return False
    under = [row.cells[key] for key in numeric if is_word(row.cells.get(key))]
    has_unit = any(measures.split(cell).measure for cell in under)
    return has_unit or any(map(hint_of, cells)) or len(set(under)) == len(numeric) > 1


def _is_caption(row: SheetRow, down: _Down) -> bool:
    own = row.cells.get(down.key)
    is_empty_reading = down.is_time(own) and not (_is_month(own) and down.hint != "month")
    return not is_empty_reading and all(map(is_word, row.cells.values()))


def _without_repeated_header(
    grid: Grid, body: pl.DataFrame, header: list[SheetRow], inquiry: Inquiry
) -> pl.DataFrame:
    for row in header:
        same = body
        for key, cell in row.cells.items():
            same = same.filter(pl.col(key) == cell)
        if same.height and not _numbers_columns(row):
            inquiry.note(Place(grid.name, same["row"][0]), "The header is repeated, and left out.")
            inquiry.roles.update({(grid.index, number): "header" for number in same["row"][:100]})
            body = body.filter(~pl.col("row").is_in(same["row"].implode()))
    return body


def _side_by_side(table: Table) -> Iterator[Table]:
    """Tables that stand next to each other each have their own dates, under the same heading."""
    keys = list(table.headings)
    names = {key: words.plain(parts[-1]) for key, parts in table.headings.items() if parts}
    dates = [key for key in names if hint_of(names[key]) in ("date", "month", "day", "year")]
    firsts = [key for key in dates if names[key] == names[dates[0]]]
    if table.is_across or len(firsts) < 2:
        yield table
        return
    for start, end in pairwise([0, *map(keys.index, firsts[1:]), len(keys)]):
        own = keys[start:end]
        body = table.body.select("row", *own).filter(pl.any_horizontal(pl.col(own).is_not_null()))
        parts = {key: table.headings[key] for key in own}
        yield Table(table.grid, body, parts, table.titles, table.header_row, table.sheet_titles)
