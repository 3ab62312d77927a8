"""Tables with their times across the columns: months, dates, years, days or hours."""

from itertools import pairwise

import polars as pl

from apps.spreadsheets.grid import Grid, shown
from apps.spreadsheets.places import Place

from . import languages, measures, words
from .grid import Table
from .headers import SheetRow, rows_of, title_of
from .inquiry import Inquiry
from .numbers import is_number, is_word
from .stamps import Grain, dated, hint_of, is_clock


def _times(row: SheetRow) -> tuple[str, list[str]]:
    """What kind of time the row lists, and in which columns."""
    numbers = {key: int(c) for key, c in row.cells.items() if c.isdecimal() and len(c) < 6}
    others = [c for key, c in row.cells.items() if key not in numbers]
    if any(is_number(cell) and not is_clock(cell) for cell in others):
        return "", []
    if not numbers:
        hours = [key for key, cell in row.cells.items() if is_clock(cell)]
        if len(hours) > 2 and not any(map(dated, others)):
            return "Time", hours
        stamps = {key: found for key, cell in row.cells.items() if (found := dated(cell))}
        if len(stamps) > 2:
            stamps = {k: found for k, c in row.cells.items() if (found := dated(c, "month"))}
        is_period = len(stamps) == 2 and any(
            words.END.match(cell) or words.DATE.within(cell) for cell in others
        )
        is_period = is_period and all(found.grain == Grain.DAY for found in stamps.values())
        is_enough = len({row.cells[key] for key in stamps}) > 1 and not is_period
        return ("Date", list(stamps)) if is_enough else ("", [])
    run = list(numbers.values())
    steps = {later - earlier for earlier, later in pairwise(run)}
    if any(map(dated, others)) or not steps:
        return "", []
    if steps == {1} and 1990 < languages.common_era(run[0]) < 2100:
        return "Year", list(numbers)
    if steps <= {1, -23} and len(run) == 24 and max(run) <= 24:
        return "Hour", list(numbers)
    if steps == {1} and run[0] == 1 and len(run) in (12, 28, 29, 30, 31):
        is_named = len(run) > 12 or any(hint_of(cell) == "year" for cell in others)
        return ("Day" if len(run) > 12 else "Month", list(numbers)) if is_named else ("", [])
    is_serial = 35_000 < run[0] < 60_000 and len(run) > 2 and steps <= {28, 29, 30, 31}
    return ("Date", list(numbers)) if is_serial else ("", [])


def is_header(row: SheetRow) -> bool:
    return len(row.cells) > 1 and bool(_times(row)[0])


def find_header(top: list[SheetRow], has_dates_down: bool) -> int | None:
    """The first row that lists times and has numbers under them.

    Beside a column of whole dates, only hours or days can be times: Q1 and Q2 are then meters.
    """
    for index, row in enumerate(top):
        kind, keys = _times(row) if len(row.cells) > 1 else ("", [])
        if has_dates_down and kind not in ("Time", "Hour", "Day"):
            continue
        below = top[index + 1 : index + 6]
        if not keys or (below and is_header(below[0])):  # years over months: take the lower row
            continue
        for other in below:
            if any(hint_of(cell) for cell in other.cells.values()) and len(other.cells) > 1:
                break  # a title's dates, over an ordinary header
            if any(is_number(other.cells.get(key)) for key in keys):
                return index
    return None


def unpivot(
    grid: Grid, cells: pl.DataFrame, top: list[SheetRow], index: int, inquiry: Inquiry
) -> tuple[Table, pl.DataFrame]:
    header = top[index]
    kind, time_keys = _times(header)
    keys = cells.columns[1:]
    span = keys[keys.index(time_keys[0]) :]
    beneath = top[index + 1]
    under = [beneath.cells[key] for key in time_keys if key in beneath.cells]
    subheader = beneath if len(under) == len(time_keys) and all(map(is_word, under)) else None
    is_weekdays = subheader and all(map(words.WEEKDAY.match, under))
    start = index + 1 + bool(subheader)
    body, rest = _until_next(cells[start:], header)

    when: dict[str, str] = {}
    for position, key in enumerate(span):
        cell = header.cells.get(key)
        if cell is None and subheader and key in subheader.cells and span[position - 1] in when:
            when[key] = when[span[position - 1]]
        elif key in time_keys or (cell and _is_summary(cell)):
            when[key] = header.cells[key]
        elif int(key) < int(time_keys[-1]) and any(map(is_number, body[key].head(50))):
            when[key] = cell or "?"  # among the times, so it is reported as an unreadable one
    labels = [key for key in keys if key not in when]
    for key in list(labels):
        name = header.cells.get(key, "")
        filled = body[key].drop_nulls().head(50)
        is_numeric = sum(map(is_number, filled)) * 2 > len(filled)
        if is_numeric and not hint_of(name) and not words.EQUIPMENT.match(name):
            labels.remove(key)
            place = Place(grid.name, header.number, int(key))
            if words.plain(name)[:3] in words.MONTHS:
                when[key] = name  # a misspelt month
            elif not words.NUMBERING.match(name):
                inquiry.note(place, f"The column “{name}” is left out: its heading is no date.")

    about = {"key": list(when), "when": list(when.values())}
    named: dict[str, tuple[str, ...]] = {
        key: (shown(header.cells[key]),) if key in header.cells else () for key in labels
    }
    above = top[index - 1] if index else None
    if above and len(above.cells) > 1:
        named |= {k: (c,) for k, c in above.cells.items() if named.get(k) == ()}
    is_months = any(header.cells[key].lower() in words.ALSO_WORDS for key in time_keys)
    named |= {"when": ("Month" if is_months else kind,), "value": ()}
    if subheader and not is_weekdays:
        about["part"], named["part"] = [subheader.cells.get(k, "") for k in when], ("Parameter",)
    if above and (years := _years_over(above, list(when))):
        about["year"], named["year"] = years, ("Year",)
    long = (
        body.unpivot(list(when), index=["row", *labels], variable_name="key")
        .join(pl.DataFrame(about), on="key")
        .with_columns(column=pl.col("key").cast(pl.UInt16))
        .sort("row", "column")
        .select("row", "column", *named)
    )
    inquiry.fact("Header", f"row {header.number}, with the times across the columns")
    inquiry.roles.update({(grid.index, row.number): "title" for row in top[:index]})
    inquiry.roles.update({(grid.index, row.number): "header" for row in top[index:start]})
    return Table(grid, long, named, list(map(title_of, top[:index])), header.number), rest


def _is_summary(cell: str) -> bool:
    if measures.measure(cell) and not words.STATISTIC.match(cell):
        return False
    return words.TOTAL.within(cell) or words.STATISTIC.within(cell) or words.OPENING.within(cell)


def _years_over(row: SheetRow, keys: list[str]) -> list[str]:
    """Years in the row above, each standing over its first month."""
    cells = {key: cell for key, cell in row.cells.items() if key in keys}
    stamps = [dated(cell, "year") for cell in cells.values()]
    if (
        keys[0] not in cells
        or len(cells) < 2
        or not all(s and s.grain == Grain.YEAR for s in stamps)
    ):
        return []
    years: list[str] = []
    for key in keys:
        years.append(cells.get(key) or years[-1])
    return years


def _until_next(cells: pl.DataFrame, header: SheetRow) -> tuple[pl.DataFrame, pl.DataFrame]:
    rows = rows_of(cells.head(20_000))
    for index, row in enumerate(rows):
        texts = list(row.cells.values())
        is_ordinary = len(texts) > 1 and all(map(is_word, texts)) and hint_of(texts[0])
        if index and (is_ordinary or (is_header(row) and not _is_data(row, header))):
            start = index
            while start > 1 and all(map(is_word, rows[start - 1].cells.values())):
                start -= 1
            return cells[:start], cells[start:]
    return cells, cells.clear()


def _is_data(row: SheetRow, header: SheetRow) -> bool:
    """Values can look like a run of years or hours. A header's first cell says otherwise."""
    first = min(header.cells, key=int)
    is_numeric = _times(row)[0] != "Date" or any(map(is_number, row.cells.values()))
    return is_numeric and row.cells.get(first) != header.cells[first]
