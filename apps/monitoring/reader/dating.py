"""Gives each row of a table its time."""

from __future__ import annotations

import polars as pl

from apps.spreadsheets.grid import STORED
from apps.spreadsheets.places import Place

from . import completion, date_order
from .columns import Columns
from .grid import Table
from .inquiry import Inquiry
from .stamps import RANGE, TIME_PART, Clock, Grain, Stamp, clock, dated, stamp

DAY_SECONDS = 86_400
_CLOCKS = pl.Schema({"seconds": pl.Int64(), "offset": pl.Int64(), "until": pl.Int64()})
_TEN_LETTER_DATE = (
    r"^(?:[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}[-./][0-9]{2}[-./][0-9]{4})(?:[ T][0-9]{2}:[0-9:]+)?$"
)
_DAYS_TO_1904 = 1462
_EPOCH = 719_163  # the ordinal of 1 January 1970


def _split(cells: pl.Series, hint: str) -> tuple[pl.Series, pl.Series]:
    """The date and the time of day in each cell."""
    if cells.str.contains(_TEN_LETTER_DATE).all():
        days, times = cells.str.slice(0, 10), cells.str.slice(11)
    else:
        days = cells.str.replace(TIME_PART, "")
        times = cells.str.slice(days.str.len_chars())
        serial = cells.str.contains(r"^[0-9]{5}[.,][0-9]+(?:e0)?$").fill_null(False)
        if hint and serial.any():
            fraction = "0." + cells.str.slice(6).str.strip_suffix(STORED).str.pad_end(3, "0")
            days = cells.str.slice(0, 5).zip_with(serial, days)
            whole = cells.str.contains("^[0-9]{5}$").fill_null(False)
            times = fraction.zip_with(serial, times.set(whole, "0.000"))
    return days.set(days == "", None), times.set(times == "", None)


def _from_1900(cells: pl.Series) -> pl.Series:
    """Dates that show as bare serial numbers, in a workbook that counts its days from 1904."""
    serial = cells.str.extract(r"^([0-9]{5})(?:[.,][0-9]+(?:e0)?)?$").cast(pl.Int32)
    return ((serial + _DAYS_TO_1904).cast(pl.String) + cells.str.slice(5)).fill_null(cells)


def _clocks(cells: pl.Series, after_date: bool) -> pl.DataFrame:
    distinct = cells.drop_nulls().unique()
    found = [clock(cell, after_date) or (None,) * len(Clock._fields) for cell in distinct]
    known = pl.DataFrame(found, _CLOCKS, orient="row").with_columns(cell=distinct)
    return cells.to_frame("cell").join(known, on="cell", how="left", maintain_order="left")


class Dates:
    """A table's cells of dates, parsed as far as they can be before the whole file is seen."""

    def __init__(self, table: Table, columns: Columns, inquiry: Inquiry) -> None:
        self.table, self.columns, self.inquiry = table, columns, inquiry
        body, when = table.body, columns.when
        self.hint = columns.hints[when["date"]] if "date" in when else "date"
        if "date" in when:
            cells = body[when["date"]]
        else:
            cells = pl.repeat(completion.title_date(table, inquiry), body.height, eager=True)
        ends = body[when["end"]] if "end" in when else None
        if table.grid.counts_from_1904:
            cells, ends = _from_1900(cells), ends if ends is None else _from_1900(ends)
        if ends is None and self._are_ranges(cells):
            halves = cells.str.replace(RANGE, "\n").str.split_exact("\n", 1).struct
            cells, ends = halves[0], halves[1]
        self.days, self.times = _split(cells, self.hint)
        self.has_own_clock = "clock" in when
        if self.has_own_clock:
            self.times = body[when["clock"]]
        self.end_days: pl.Series | None
        self.end_times: pl.Series | None
        self.end_days, self.end_times = (None, None) if ends is None else _split(ends, "date")
        if "end_clock" in when:
            self.end_times = body[when["end_clock"]]
        every = self.days if self.end_days is None else pl.concat([self.days, self.end_days])
        distinct = every.drop_nulls().unique(maintain_order=True)
        self.stamps = {cell: found for cell in distinct if (found := stamp(cell, self.hint))}

    def _are_ranges(self, cells: pl.Series) -> bool:
        some = cells.drop_nulls().head(20).str.replace(RANGE, "\n").str.split("\n").to_list()
        ranges = [ends for ends in some if len(ends) == 2 and all(map(dated, ends))]
        return len(ranges) * 2 > len(some)

    def _example(self, wanted: Stamp) -> tuple[Place, str]:
        cell = next(cell for cell, found in self.stamps.items() if found == wanted)
        rows = (self.days == cell).arg_true()
        key = self.columns.when.get("date", "")
        return self.table.place(rows[0] if len(rows) else 0, key), cell

    def resolve(self, orders_in_file: list[str], in_sequence: bool) -> pl.DataFrame:
        """For each row: `day`, `grain`, `seconds`, `offset`, `until` and `end_day`, or nulls.

        `in_sequence` says that the rows are one series, so that a second April is a later one.
        """
        when = self.columns.when
        heading = self.table.heading(when["date"]) if "date" in when else ""
        order = date_order.settle(
            list(self.stamps.values()),
            orders_in_file,
            self.table,
            heading,
            self._example,
            self.inquiry,
        )
        frame = self._days(self.days, order, in_sequence)
        nothing = pl.lit(None, pl.Int64)
        if self.times.null_count() < len(self.times):
            frame = frame.hstack(_clocks(self.times, not self.has_own_clock).drop("cell"))
        else:
            frame = frame.with_columns(seconds=nothing, offset=nothing, until=nothing)
        if self.end_times is not None:
            frame = frame.with_columns(until=_clocks(self.end_times, False)["seconds"])
        ends = None if self.end_days is None else self._days(self.end_days, order, False)["day"]
        return frame.with_columns(
            end_day=pl.lit(ends, pl.Date),
            bad_day=pl.lit(self.days).is_not_null() & pl.col("day").is_null(),
            bad_clock=pl.lit(self.times).is_not_null() & pl.col("seconds").is_null(),
        )

    def _days(self, cells: pl.Series, order: str, in_sequence: bool) -> pl.DataFrame:
        keys = cells.to_frame("date")
        for role in ("year", "month"):
            if key := self.columns.when.get(role):
                keys = keys.with_columns(self.table.body[key].forward_fill().alias(role))
        has_sections = len({s.grain for s in self.stamps.values() if not s.month or not s.day}) > 1
        if not all(found.year for found in self.stamps.values()) and (in_sequence or has_sections):
            keys = keys.with_columns(run=pl.col("date").forward_fill().rle_id())
        distinct = keys.filter(pl.col("date").is_in(list(self.stamps))).unique(maintain_order=True)

        stamps = [self.stamps[cell] for cell in distinct["date"]]
        if self.hint not in ("month", "year"):
            stamps = completion.as_days_if_so(stamps)
        stamps = completion.as_financial_years_if_so(stamps)
        stamps = date_order.undo_swaps(stamps, order, self.table, self.inquiry)
        for role in ("month", "year"):
            if role in distinct.columns:
                pairs = zip(stamps, distinct[role], strict=True)
                stamps = [self._within(own, cell and stamp(cell, role)) for own, cell in pairs]
        stamps = completion.with_months(stamps, self.table, self.inquiry)
        stamps = completion.with_years(stamps, self.table, self.inquiry)
        stamps = completion.in_their_era(stamps, list(self.stamps), self.table, self.inquiry)
        known = distinct.with_columns(
            day=pl.Series(list(map(self._first_day, stamps)), dtype=pl.Int32).cast(pl.Date),
            grain=pl.Series([int(found.grain) for found in stamps], dtype=pl.UInt8),
        )
        joined = keys.join(
            known, on=keys.columns, how="left", maintain_order="left", nulls_equal=True
        )
        return joined.select("day", grain=pl.when(pl.col("day").is_not_null()).then("grain"))

    def _within(self, own: Stamp, wider: Stamp | None) -> Stamp:
        """A day or month, placed in the month or year of the column beside it."""
        if not wider:
            return own._replace(year=1, month=13) if not own.year else own  # no date at all
        if own.year or own.grain >= wider.grain:
            return own
        if wider.financial and own.month:
            return completion.in_financial_year(own, wider.year, self.inquiry)
        return own._replace(year=wider.year, month=own.month or wider.month)

    def _first_day(self, found: Stamp) -> int | None:
        if found.financial and found.grain == Grain.QUARTER:
            found = completion.in_financial_year(found, found.year, self.inquiry)
        elif found.grain == Grain.YEAR:
            start = completion.financial_start(self.inquiry) if found.financial else 1
            found = found._replace(month=start)
        day = date_order.as_date(found if found.grain <= Grain.WEEK else found._replace(day=1))
        return day.toordinal() - _EPOCH if day else None
