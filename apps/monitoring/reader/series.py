"""From a table to its series: one for each column of values, name of row and unit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import cast

import polars as pl

from apps.spreadsheets.grid import shown
from apps.spreadsheets.places import Place, RefusedError

from . import limits, naming, numbers, timeline, words
from .cells import ValueColumn
from .column_units import ColumnUnits
from .columns import classify
from .dating import Dates
from .grid import Table
from .inquiry import Inquiry
from .measures import Measure
from .results import Step
from .rows import Rows


@dataclass
class Series:
    """One quantity as one table gives it. A row without a value is kept: it marks a gap."""

    name: str
    measure: Measure
    step: Step
    frame: pl.DataFrame  # READINGS, with `moment` and `changed`; values are as written
    table: Table
    key: str  # of its column
    opening: float | None = None  # from a row such as “Opening reading”
    are_separate: bool = False

    @cached_property
    def first(self) -> datetime:
        return cast("datetime", self.frame["start"].min())

    @cached_property
    def last(self) -> datetime:
        return cast("datetime", self.frame["end"].max())


class TableReader:
    """Reads in two steps, as the date order and decimal mark may show only in another table."""

    def __init__(self, table: Table, inquiry: Inquiry) -> None:
        self.table, self.inquiry = table, inquiry
        self.columns = classify(table, inquiry)
        self._check_overflow()
        every = (ValueColumn(table, key, inquiry) for key in self.columns.values)
        self._kept = {column.key: column for column in every if column.handling != "skip"}
        self.columns.values = list(self._kept)
        self.numbers = {key: column.cells for key, column in self._kept.items()}
        is_readable = self.columns.when and self.numbers
        self.dates = Dates(table, self.columns, inquiry) if is_readable else None

    def _check_overflow(self) -> None:
        """A comma inside an unquoted number pushes the rest of its line to the right."""
        table, fields = self.table, self.table.grid.fields
        named = [int(key) for key, parts in table.headings.items() if parts and key.isdigit()]
        if table.is_across or not named or table.header_row not in fields:
            return
        width = max(*named, fields[table.header_row])
        beyond = [key for key in table.headings if int(key) > width]
        long = [row for row, count in fields.items() if count > width]
        if not long:
            return
        is_padding = len(long) * 10 > len(fields) * 7 - 10 * table.header_row
        is_padding = is_padding and str(width) not in self.columns.remarks
        suspect = beyond if is_padding or table.grid.separator != "," else [str(width), *beyond]
        keys = [key for key in suspect if key in table.headings]
        lines = table.body.filter(pl.col("row").is_in(long)).select("row", *keys).iter_rows()
        faulty = [row for row, *cells in lines if any(map(numbers.is_number, cells))]
        for row in faulty[: limits.LISTED]:
            self.inquiry.fault(
                Place(row=row),
                f"The line has {fields[row]} fields, but the header has {width}.",
                "Put quotation marks around a number that holds the separator, or add a heading.",
            )
        self.inquiry.more_faults(Place(), len(faulty))
        for kind in (self.columns.values, self.columns.texts):
            kind[:] = [key for key in kind if key not in beyond]

    def series(self, orders: list[str], marks: set[str]) -> Iterator[Series]:
        table, columns, inquiry = self.table, self.columns, self.inquiry
        if self.dates is None:
            return
        values = {key: column.read(marks) for key, column in self._kept.items()}
        has_value = pl.select(
            pl.any_horizontal(
                pl.lit(column.digits).is_not_null() for column in self.numbers.values()
            )
        ).to_series()
        is_one_run = not columns.texts and not table.is_across
        times = self.dates.resolve(orders, is_one_run).with_columns(line=table.body["row"])
        rows = Rows(table, columns, times, has_value, inquiry)
        labels, are_separate = naming.name_rows(table, columns, rows.frame, inquiry)
        groups = None
        if labels.width:
            folded = pl.all().fill_null("").str.to_lowercase().str.replace_all(r"\s+", " ")
            groups = labels.select(pl.concat_str(folded, separator="\n")).to_series()
        rows.settle(values, groups)
        for key, column in self._kept.items():
            values[key] = column.settle(values[key], rows.where("reading"))
        yield from self._split(rows, labels, groups, values, are_separate or rows.are_separate)

    def _split(
        self,
        rows: Rows,
        labels: pl.DataFrame,
        groups: pl.Series | None,
        values: dict[str, pl.Series],
        are_separate: bool,
    ) -> Iterator[Series]:
        table, when = self.table, self.columns.when
        units = ColumnUnits(table, self.columns, self.numbers, self.inquiry)
        frame = rows.frame.with_row_index().with_columns(
            changed=self._meter_changes(labels, rows.where("section"))
        )
        if (
            groups is not None
            and groups.filter(rows.where("reading")).n_unique() * len(values) > limits.QUANTITIES
        ):
            message = f"It names more than the limit of {limits.QUANTITIES:,} quantities."
            raise RefusedError(message, "Split the file.", Place(table.grid.name))
        heading = " ".join(table.heading(when[role]) for role in ("date", "clock") if role in when)
        if "end" in when:
            self._check_ends(frame)
        frame = frame.filter(rows.where("reading", "opening"))
        parts = (
            [frame]
            if groups is None
            else frame.with_columns(group=groups.gather(frame["index"])).partition_by("group")
        )
        for part in parts:
            openings = part.filter(pl.col("kind") == "opening")["index"]
            part = part.filter(pl.col("kind") == "reading") if len(openings) else part
            if not part["has_value"].any():
                continue
            index = part["index"]
            spans, step = timeline.lay_out(part, heading, self.inquiry)
            is_all = len(index) == table.body.height
            names = self._row_name(labels, index)
            for key, column in values.items():
                own = spans.with_columns(
                    value=column if is_all else column.gather(index),
                    sheet=table.body["sheet"].gather(index)
                    if table.sheets
                    else pl.lit(table.grid.index, pl.UInt16),
                    row=part["line"],
                    column=table.body["column"].gather(index)
                    if table.is_across
                    else pl.lit(int(key), pl.UInt16),
                    changed=part["changed"],
                )
                opening = column[openings[0]] if len(openings) else None
                for name, measure, piece in units.split(key, names, index, own):
                    if piece["value"].count():
                        yield Series(name, measure, step, piece, table, key, opening, are_separate)

    def _check_ends(self, frame: pl.DataFrame) -> None:
        is_wrong = (pl.col("end_day") < pl.col("day")).fill_null(True)
        is_clock = pl.col("end_day").is_null() & pl.col("until").is_not_null()
        wrong = frame.filter(
            (pl.col("kind") == "reading") & pl.col("has_value") & is_wrong & ~is_clock
        )
        for position in wrong["index"][: limits.LISTED]:
            self.inquiry.fault(
                self.table.place(position, self.columns.when["end"]),
                "The end is missing, is no date, or comes before the start.",
                "Write the last day of the reading, such as 2025-04-30.",
            )

    def _row_name(self, labels: pl.DataFrame, index: pl.Series) -> tuple[str, ...]:
        parts = []
        for key, label in labels.row(index[0], named=True).items() if labels.width else ():
            heading = self.table.heading(key) if key in self.table.headings else ""
            if label is None and key.isdigit() and labels.width == 1:
                for position in index[: limits.LISTED]:
                    message = "The row does not say what it is a reading of."
                    self.inquiry.fault(
                        self.table.place(position, key), message, "Fill in its name."
                    )
            elif label:
                is_bare = words.EQUIPMENT.match(heading) and re.fullmatch(r"\d+|[A-Z]|[IV]+", label)
                parts.append(f"{heading.split()[0]} {label}" if is_bare else shown(label))
        return tuple(parts)

    def _meter_changes(self, labels: pl.DataFrame, is_section: pl.Series) -> pl.Expr:
        """Rows whose remark, or whose meter's number, says that the meter is another."""
        body = self.table.body
        signs = [pl.lit(False)]
        for key in (*self.columns.remarks, *self.columns.texts):
            signs.append(pl.lit(body[key].str.contains(words.METER_CHANGE)))
            if words.METER.within(self.table.heading(key)) and not labels.width:
                serial = body[key].forward_fill()
                signs.append(pl.lit(serial != serial.shift()))
        if key := self.columns.when.get("date", ""):  # a line of its own, over the new meter's
            signs.append(
                pl.lit(body[key].set(~is_section, None).str.contains(words.METER_CHANGE).shift())
            )
        return pl.any_horizontal(signs).fill_null(False)
