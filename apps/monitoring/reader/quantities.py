"""From a quantity's series to its readings: repeats, registers, scale and gaps."""

import re
from dataclasses import replace

import polars as pl

from apps.methodologies.engine.numbers import format_date
from apps.spreadsheets.places import Place
from apps.spreadsheets.questions import Option, Question

from . import limits, measures, registers, words
from .inquiry import Inquiry, counted, listed, options
from .joining import concatenate
from .results import GAPS, READINGS, Quantity, Step
from .series import Series

# “Power (×40)”, but not “Boilers 2 x 40”. A known scale has been taken out of the name already.
_FACTOR_IN_NAME = re.compile(r"(?<!\w)(?<!\d )[x×*] ?\d|10\^")
_STATED_FACTOR = re.compile(
    r"(?i)(?:m\.?f|multiplier|factor|constant|\bx|×)\W{0,4}((?>\d+(?:\.\d+)?))(?!\^)"
)


class Assembly:
    def __init__(self, name: str, key: str, group: list[Series], inquiry: Inquiry) -> None:
        self.name, self.key, self.group, self.inquiry = name, key, group, inquiry
        self.first = group[0]
        self.place = self.first.table.heading_place(self.first.key)

    def _place(self, frame: pl.DataFrame, index: int = 0) -> Place:
        sheet, row, column = (frame[name][index] for name in ("sheet", "row", "column"))
        return Place(self.inquiry.result.sheets[sheet], row, column)

    def quantity(self) -> Quantity | None:
        inquiry, measure = self.inquiry, self.first.measure
        step = max(self.group, key=lambda series: series.frame.height).step
        rows = concatenate(self.group)
        if not (rows["start"].is_sorted() and rows["moment"].is_sorted()):
            is_newest_first = rows["moment"].is_sorted(descending=True)
            rows = (rows.reverse() if is_newest_first else rows).sort(
                "start", "moment", maintain_order=True
            )
        frame = rows.drop_nulls([name for name in ("value", "before") if name in rows.columns])
        heading = self.first.table.heading(self.first.key)
        described = (
            self.name
            if heading.casefold() in self.name.casefold()
            or not words.READING.match(measures.split(heading).name)
            else f"{self.name} reading"
        )
        is_register = "before" in frame.columns or registers.is_register(
            described, self.key, frame["value"], measure, self.place, inquiry
        )
        opening = min(self.group, key=lambda series: series.first).opening
        factor = measure.factor * self._title_scale()
        if is_register:
            inquiry.fact("Register", f"“{self.name}” is cumulative; its differences are taken")
            if step in ("day", "irregular") and "before" not in frame.columns:
                frame = self._when_read(frame, opening is not None)
            rows = registers.differences(
                frame, self.name, self.key, opening, inquiry.result.sheets, inquiry
            )
            frame = rows.drop_nulls("value")
        else:
            if opening is not None:
                inquiry.note(
                    self.place,
                    f"The opening figure of “{self.name}” is left out: it is no register.",
                )
            factor *= self._percent_scale(frame["value"])
        factor *= self._multiplier(is_register)
        frame = self._without_repeats(frame)
        if not frame.height:
            inquiry.note(self.place, f"“{self.name}” is left out: one reading gives no amount.")
            return None
        if not measure.unit:
            inquiry.note(self.place, f"“{self.name}” has no unit that a methodology uses.")
        if factor != 1:
            frame = frame.with_columns(pl.col("value") * factor)
        return Quantity(
            key=self.key,
            name=self.name,
            unit=measure.unit,
            written_unit=measure.written,
            factor=factor,
            step=step,
            readings=frame.select(READINGS.names()),
            gaps=_gaps(frame, rows, step),
            is_register=is_register,
        )

    def _when_read(self, frame: pl.DataFrame, has_opening: bool) -> pl.DataFrame:
        """A register with a date alone was read at the end of that day, or at its start."""
        at_start, at_end = ((frame["moment"] == frame[edge]).all() for edge in ("start", "end"))
        if not (at_start or at_end) or (frame["moment"].dt.hour() > 0).any():
            return frame
        question = Question(
            "read-at",
            "When in its day is a register read?",
            options(
                end="At its end: the advance since the day before belongs to this day",
                start="At its start, such as 00:00: the advance belongs to the day before",
            ),
        )
        edge = self.inquiry.ask(question, "start" if at_start and not has_opening else "end")
        self.inquiry.fact("Registers", f"are read at the {edge or 'end'} of their day")
        return frame.with_columns(moment=edge or "end")

    def _title_scale(self) -> float:
        """“Figures in lakhs” over columns that have units of their own."""
        titles = [t for t in self.first.table.titles if re.search(r"(?i)\bin\b|[(x×]", t)]
        scales = {measures.loose_scale(title)[1]: title for title in titles}
        scale = max(scales, default=1.0)
        if scale == 1 or self.first.measure.factor != 1 or self.first.measure.is_intensive:
            return 1.0
        question = Question(
            f"scale:{self.key}",
            f"The title says “{scales[scale][:80]}”. Does that hold for “{self.name}”?",
            options(yes=f"Yes: multiply by {scale:,.0f}", no="No: the numbers stand as written"),
            self.place,
        )
        return scale if self.inquiry.ask(question) == "yes" else 1.0

    def _multiplier(self, is_register: bool) -> float:
        table = self.first.table
        texts = [table.heading(self.first.key), *table.titles, *map(table.heading, table.headings)]
        of_meter = (text for text in texts if is_register and words.MULTIPLIER.within(text))
        if not (said := next(of_meter, self.name if _FACTOR_IN_NAME.search(self.name) else "")):
            return 1.0
        stated = _STATED_FACTOR.findall(said)
        question = Question(
            f"multiplier:{self.key}",
            f"The table mentions a multiplying factor (“{said[:60]}”). By what are the "
            f"{'differences' if is_register else 'figures'} of “{self.name}” multiplied?",
            (*(Option(n, n) for n in stated if float(n) not in (0, 1)), Option("1", "By nothing")),
            self.place,
            free_text="The factor, such as 1000",
        )
        is_factor = re.compile(r"(?=.*[1-9])[0-9]{1,9}(\.[0-9]{1,9})?").fullmatch
        return float(self.inquiry.ask(question, accepts=is_factor) or 1)

    def _percent_scale(self, values: pl.Series) -> float:
        """A workbook stores a cell that shows 45% as 0.45."""
        is_stored = not self.first.table.grid.separator and self.first.measure[1:] == ("%", 1.0)
        if not is_stored or not (values.abs() <= 1).all() or not (values != 0).any():
            return 1.0
        value = values.filter(values != 0)[0]
        question = Question(
            f"percent:{self.key}",
            f"“{self.name}” is in per cent, but no value is above 1. What does {value:g} mean?",
            options(fraction=f"{value * 100:g} %", percent=f"{value:g} %"),
            self.place,
        )
        return 100.0 if self.inquiry.ask(question) == "fraction" else 1.0

    def _without_repeats(self, frame: pl.DataFrame) -> pl.DataFrame:
        start, end = frame["start"], frame["end"]
        overlaps = (start < end.shift()).fill_null(False)
        if not overlaps.any():
            return frame
        repeats = overlaps & (start == start.shift()) & (end == end.shift())
        partial = (overlaps & ~repeats).arg_true()
        for index in partial[: limits.LISTED]:
            self.inquiry.fault(
                self._place(frame, index),
                f"This reading's time overlaps that of {self._place(frame, index - 1)}.",
                "Correct the dates of one of them.",
            )
        if not repeats.any():
            return frame
        copies = ~frame.select(pl.struct("start", "value").is_first_distinct()).to_series()
        index = repeats.arg_true()[0]
        at = start[index]
        when = format_date(at) + (f" {at:%H:%M}" if at.hour or at.minute else "")
        others = [self._place(frame, other).cell for other in repeats.arg_true()[1:7]]
        also = (
            f", and so do {counted(int(repeats.sum()) - 1, 'other')} ({listed(others[:5])})"
            if others
            else ""
        )
        choices = options(separate="They are separate readings, such as deliveries: count them all")
        if copies.any():
            choices += options(once="Those with equal values are copies: count each of them once")
        question = Question(
            f"repeats:{self.key}",
            f"“{self.name}” has a duplicate date: this reading repeats {when} of "
            f"{self._place(frame, index - 1)}{also}. Correct the file, or say how they count.",
            choices,
            self._place(frame, index),
            lasting=False,
        )
        are_separate = len(self.group) == 1 and self.first.are_separate
        # Deliveries logged at different times of one day.
        are_separate = are_separate or frame["moment"].is_unique().all()
        answer = self.inquiry.ask(question, "separate" if are_separate else "")
        if answer == "once":
            place = self._place(frame, copies.arg_true()[0])
            self.inquiry.note(place, f"{counted(int(copies.sum()), 'repeated reading')} left out.")
            return frame.filter(~copies)
        if answer:
            self.inquiry.fact("Repeated dates", "rows of one date are separate readings")
        return frame


def _gaps(readings: pl.DataFrame, rows: pl.DataFrame, step: Step) -> pl.DataFrame:
    """Where a steady series has no reading. Scattered ones miss only their empty cells."""
    meets = readings["start"].shift(-1) == readings["end"]
    if step == "irregular" and (readings.height < 3 or meets.sum() < 0.7 * (readings.height - 1)):
        empty = rows.filter(
            pl.col("value").is_null() & ~pl.col("start").is_in(readings["start"].implode())
        )
        return empty.select(GAPS.names()).unique(maintain_order=True)
    starts = pl.concat([rows["start"].head(1), readings["end"]])
    ends = pl.concat([readings["start"], rows["end"].tail(1)])
    is_gap = starts < ends
    return pl.DataFrame({"start": starts.filter(is_gap), "end": ends.filter(is_gap)})


def without_opening_gaps(quantities: list[Quantity]) -> list[Quantity]:
    """The row of a register's opening reading is empty in the other columns, and is no gap."""
    opened = {(q.readings["sheet"][0], q.start) for q in quantities if q.is_register}

    def is_opening(q: Quantity) -> bool:
        is_first = q.gaps.height and q.gaps["end"][0] == q.start
        return bool(is_first) and (q.readings["sheet"][0], q.start) in opened

    return [replace(q, gaps=q.gaps[1:]) if is_opening(q) else q for q in quantities]
