"""A form's tables that have a row for each year, source or condition."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .appearance import has_boxes
from .elements import (
    Element,
    children,
    clone,
    drop,
    every,
    find,
    new,
    number,
    properties,
    put,
    remove,
    tag,
    text,
)
from .matching import simple
from .records import TICKS, Listing, Record
from .typesetting import Typesetter, columns_of, tick

LEAST_WIDTHS = {
    "side": 1150,
    "source": 1700,
    "condition": 4000,
    "description": 2000,
}  # twentieths of a point
Columns = list[tuple[range, str]]


@dataclass
class Grid:
    """Where a listing stands in one of the form's tables."""

    listing: Listing
    columns: Columns
    rows: list[Element]  # the form's blank or example rows
    closing: list[tuple[Element, Record]]

    @property
    def fields(self) -> set[str]:
        return {field for _, field in self.columns}


def _field(listing: Listing, heading: str) -> str | None:
    words = simple(heading)
    return next((f for f, pattern in listing.columns.items() if re.search(pattern, words)), None)


def _continues(cell: Element) -> bool:
    merge = find(cell, "tcPr/vMerge")
    return merge is not None and "restart" not in merge.attrib.values()


def grid_of(table: Element, listing: Listing) -> Grid | None:
    """None unless some row of the table has headings for all that the listing needs."""
    rows = children(table, "tr")
    for at, row in enumerate(rows[:-1]):
        cells = children(row, "tc")
        # In a cover's table, a merged label at the left holds a few rows of a list together.
        is_part = bool(cells) and find(cells[0], "tcPr/vMerge") is not None and at > 1
        if at > 1 and not is_part:
            continue
        found = [(columns_of(cell), _field(listing, text(cell))) for cell in cells[is_part:]]
        columns = [(span, field) for span, field in found if field is not None]
        fields = {field for _, field in columns}
        if "" in fields or not all(fields.intersection(group) for group in listing.needs):
            continue
        grid = Grid(listing, columns, [], [])
        for later in rows[at + 1 :]:
            own = children(later, "tc")
            if not own or (is_part and not _continues(own[0])):
                break
            label = simple(next(filter(None, map(text, own)), ""))
            closing = (r for p, r in listing.closing.items() if re.search(p, label))
            if record := next(closing, None):
                grid.closing.append((later, record))
            elif not grid.closing and (grid.rows or is_part or not _continues(own[0])):
                grid.rows.append(later)
        return grid if grid.rows else None
    return None


def _cells(row: Element, columns: Columns) -> list[tuple[Element, str]]:
    """Each cell and its field. Of two under one heading, a source's first is for its side."""
    found: list[tuple[Element, str]] = []
    for span, field in columns:
        under = [cell for cell in children(row, "tc") if columns_of(cell).start in span]
        for_words = [cell for cell in under if not has_boxes(cell)]
        names = ["side", field] if field == "source" and len(for_words) > 1 else [field]
        found += zip(for_words, names, strict=False)
    return found


def fill_grid(grid: Grid, records: list[Record], setter: Typesetter) -> None:
    pattern, previous = grid.rows[0], Record()
    if "leakage" not in grid.fields:  # or the row would not add up
        grid.columns = [
            (at, "project_and_leakage" if f == "project" else f) for at, f in grid.columns
        ]
    _make_room(pattern, grid.columns)
    for record in records:
        row = clone(pattern)
        pattern.addprevious(row)
        drop(row, "trHeight", "tblHeader")
        same = True
        cells = _cells(row, grid.columns)
        names_side = _sides(records) > 1 and all(field != "side" for _, field in cells)
        for cell, field in cells:
            drop(properties(cell), "vMerge")
            value = record.get(field, "")
            if field == "source" and names_side:
                value = f"{record['side']}: {value}"
            if field in grid.listing.merged:
                same = same and previous.get(field) == record[field]
                put(properties(cell), new("vMerge") if same else new("vMerge", val="restart"))
                value = "" if same else value
            setter.fill(cell, value)
        if TICKS in record:
            tick(row, str(record[TICKS]))
        previous = record
    for row in grid.rows[: 1 if grid.listing.keeps_rows else None]:
        remove(row)
    for row, record in grid.closing:
        _close(row, record, grid.columns, setter)


def _make_room(pattern: Element, columns: Columns) -> None:
    """Widens columns that were made for a placeholder, and sets turned cells upright.

    LibreOffice never finishes laying out a turned cell that is merged over a page's end.
    """
    table = next(pattern.iterancestors(tag("tbl")))
    grid, has_changed = every(table, "gridCol"), False
    for cell, field in _cells(pattern, columns):
        drop(cell, "textDirection")
        span = columns_of(cell)
        own = grid[span.start : span.stop]
        lacking = LEAST_WIDTHS.get(field, 0) - sum(number(column, "w") for column in own)
        widest = max(grid, key=lambda column: number(column, "w"), default=None)
        if lacking > 0 and own and widest is not None and widest not in own:
            gain, has_changed = min(lacking, number(widest, "w") // 4), True
            widest.set(tag("w"), str(number(widest, "w") - gain))
            own[0].set(tag("w"), str(number(own[0], "w") + gain))
    for cell in every(table, "tc") if has_changed else ():
        span = columns_of(cell)
        width = sum(number(column, "w") for column in grid[span.start : span.stop])
        put(properties(cell), new("tcW", w=width, type="dxa"))


def _sides(records: list[Record]) -> int:
    return len({str(record.get("side")) for record in records})


def _close(row: Element, record: Record, columns: Columns, setter: Typesetter) -> None:
    """A row of totals or averages, or one with a single figure after its label."""
    cells = children(row, "tc")
    after = cells[next(n for n, cell in enumerate(cells, 1) if text(cell)) :]
    if "" in record:
        for cell in after[:1]:
            setter.fill(cell, record[""])
        return
    for cell, field in _cells(row, columns):
        if cell in after and field in record:
            setter.fill(cell, record[field])
