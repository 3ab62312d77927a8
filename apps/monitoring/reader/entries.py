"""Figures that were gathered cell by cell, as a long table that the rest of the reader takes."""

from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from apps.spreadsheets.grid import Grid

from .grid import Table
from .inquiry import Inquiry


class Entry(NamedTuple):
    sheet: int
    row: int
    column: int
    item: str
    unit: str
    when: str
    value: str | None


_TYPES = (pl.UInt16, pl.UInt32, pl.UInt16, pl.String, pl.String, pl.String, pl.String)


def table_of(
    entries: Sequence[Entry], grid: Grid, titles: list[str], when_heading: str, inquiry: Inquiry
) -> Table:
    body = pl.DataFrame(entries, dict(zip(Entry._fields, _TYPES, strict=True)), orient="row")
    # The unit goes into the name, as a heading has it, where no unit may then be missing.
    unit = pl.when(pl.col("unit") != "").then(pl.format(" ({})", "unit")).otherwise(pl.lit(""))
    body = body.with_columns(item=pl.col("item") + unit).drop("unit")
    headings = {"item": ("Parameter",), "when": (when_heading,), "value": ()}
    return Table(grid, body, headings, titles, sheets=inquiry.result.sheets)
