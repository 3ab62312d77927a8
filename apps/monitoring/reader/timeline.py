"""From the times of a series' rows to the stretch that each reading covers."""

from datetime import timedelta
from typing import NamedTuple

import polars as pl

from apps.spreadsheets.questions import Question

from . import words
from .dating import DAY_SECONDS
from .inquiry import Inquiry, options
from .results import Step
from .stamps import Grain

_MONTHS: dict[int, Step] = {1: "month", 3: "quarter", 12: "year"}
_LENGTHS: dict[Step, str] = {
    "day": "1d",
    "week": "1w",
    "month": "1mo",
    "quarter": "1q",
    "year": "1y",
}
HOUR = 3600
_STEADY_RUN = 4  # equal steps in a row, which show a logger's interval
_DAY = pl.col("day").cast(pl.Datetime("us"))
_AT = pl.col("at")


class Timeline(NamedTuple):
    spans: pl.DataFrame  # start, end, and the moment at which a register on that row was read
    step: Step


def _seconds(count: pl.Expr | pl.Series | int) -> pl.Expr:
    return pl.duration(
        seconds=pl.lit(count) if isinstance(count, pl.Series) else count, time_unit="us"
    )


def _spans(rows: pl.DataFrame, start: pl.Expr, end: pl.Expr, moment: pl.Expr) -> pl.DataFrame:
    return rows.select(start=start, end=end, moment=moment)


def _usual(steps: pl.Series) -> tuple[int, float]:
    """The commonest step (the shortest of equals), and its share."""
    counts = steps.alias("step").value_counts().sort(["count", "step"], descending=[True, False])
    return (counts["step"][0], counts["count"][0] / len(steps)) if len(steps) else (0, 0.0)


def lay_out(rows: pl.DataFrame, heading: str, inquiry: Inquiry) -> Timeline:
    """`rows` has the columns that `Dates.resolve` gives, and a day in each."""
    has_clock = rows["seconds"].null_count() < rows.height
    if has_clock:
        rows = _with_moments(rows, inquiry)
    if rows["end_day"].null_count() == 0 or (has_clock and rows["until"].null_count() == 0):
        return _stated(rows, has_clock)
    if has_clock and (found := _by_clock(rows, heading, inquiry)):
        return found
    return _by_calendar(rows, heading, inquiry)


def _with_moments(rows: pl.DataFrame, inquiry: Inquiry) -> pl.DataFrame:
    """Add `at`. In a day that runs from 07:00, the hours after midnight are on the next date."""
    seconds = pl.col("seconds").fill_null(0)
    if rows["seconds"].max() == DAY_SECONDS:  # 24:00 at the head of a date is its first moment
        day = pl.col("day")
        opens = (seconds == DAY_SECONDS) & day.is_first_distinct() & (day == day.shift(-1))
        opens = (opens & (seconds.shift(-1) < DAY_SECONDS / 2)).fill_null(False)
        rows = rows.with_columns(seconds=pl.when(opens).then(0).otherwise("seconds"))
    rows = rows.with_columns(at=_DAY + _seconds(seconds))
    if not rows["at"].is_sorted():
        run = pl.col("day").rle_id()
        marked = rows.with_columns(run=run, turn=(seconds.diff() < 0) & (run.diff() == 0))
        turn = pl.col("turn").fill_null(False)
        days = marked.group_by("run", maintain_order=True).agg(
            day=pl.col("day").first(),
            turns=turn.sum(),
            closes=seconds.last() <= seconds.first(),
            count=pl.len(),
        )
        turning = days.filter(pl.col("turns") > 0)
        is_shifted = (turning["turns"] == 1).all() and turning["closes"].all()
        is_shifted = is_shifted and turning.height * 2 >= days.height and days["day"].is_sorted()
        if is_shifted and (days.height > 1 or rows.height > 2):
            rows = rows.with_columns(
                at=_AT + _seconds(marked.select(turn.cum_sum().over("run"))["turn"] * DAY_SECONDS)
            )
            first = rows["at"][0]
            inquiry.fact(
                "Day", f"runs from {first:%H:%M}; hours after midnight are on the next date"
            )
    if rows["offset"].drop_nulls().n_unique() > 1:
        shift = (pl.col("offset") - pl.col("offset").min()).fill_null(0)
        rows = rows.with_columns(at=_AT - _seconds(shift))
        inquiry.fact("Clock", "the offset from UTC changes; all times are put in standard time")
    return rows


def _stated(rows: pl.DataFrame, has_clock: bool) -> Timeline:
    """Each row says where it ends."""
    last_day = pl.col("end_day").cast(pl.Datetime("us"))
    start = _AT if has_clock else _DAY
    if has_clock and rows["until"].null_count() < rows.height:
        until, seconds = pl.col("until").fill_null(0), pl.col("seconds").fill_null(0)
        length = (until - seconds - 1) % DAY_SECONDS + 1
        end = (last_day + _seconds(until)).fill_null(start + _seconds(length))
    elif (grain := Grain(rows["grain"][0])) >= Grain.MONTH:
        end = last_day.dt.offset_by({Grain.MONTH: "1mo", Grain.QUARTER: "1q"}.get(grain, "1y"))
    else:
        # The last day counts, unless the next reading starts on it.
        meets = (pl.col("end_day").is_in(pl.col("day").implode())) & (last_day > _DAY)
        firsts = (
            (pl.col("end_day").dt.day() == 1) & (pl.col("day").dt.day() == 1) & (last_day > _DAY)
        )
        is_exclusive = rows.select((meets | firsts).sum()).item() * 2 >= rows.height
        end = last_day + _seconds(0 if is_exclusive else DAY_SECONDS)
    spans = _spans(rows, start, end, end)
    lengths = (spans["end"] - spans["start"]).dt.total_seconds()
    usual, share = _usual(lengths)
    if has_clock and 0 < usual <= HOUR and share > 0.8:
        # When the clocks go back, a reading seems to end an hour early; in spring, an hour late.
        wraps = rows["end_day"].is_null() * pl.Series([DAY_SECONDS])  # a time alone is next day's
        is_back = (lengths - wraps == usual - HOUR) & (spans["start"].dt.hour() < 4)
        is_forward = (lengths == usual + HOUR) & (spans["start"].dt.hour() < 4)
        mended = pl.when(is_back).then(pl.col("start") + _seconds(usual)).otherwise("end")
        spans = spans.with_columns(end=mended, moment=mended)
        lengths = lengths.set(is_back | is_forward, usual)
    shortest, longest = (lengths.sort()[end] / DAY_SECONDS for end in (0, -1))
    step: Step = "irregular"
    if shortest == longest and shortest <= 7:
        step = _step_of(lengths[0])
    for months, name in _MONTHS.items():
        step = name if 28 * months <= shortest <= longest <= 31 * months else step
    return Timeline(spans, step)


def _step_of(seconds: int) -> Step:
    named: dict[int, Step] = {3600: "hour", DAY_SECONDS: "day", 7 * DAY_SECONDS: "week"}
    finer: Step = "minutes" if seconds < 3600 else "hours" if seconds < DAY_SECONDS else "irregular"
    return named.get(seconds, finer)


def _by_clock(rows: pl.DataFrame, heading: str, inquiry: Inquiry) -> Timeline | None:
    """Readings at a steady step of a day or less."""
    moments = rows["at"] if rows["at"].is_sorted() else rows["at"].sort()
    steps = moments.diff().dt.total_seconds()
    steps = steps.filter(steps > 0)
    step, share = _usual(steps)
    at = _AT
    if (intervals := _changing_intervals(moments, inquiry)) is not None:
        return _by_intervals(rows, intervals, _marks(rows, step, heading, inquiry))
    if not step or step > DAY_SECONDS or share < 0.3 or (steps % step).sum():
        # A logger's or a clerk's times may be a little off the hour.
        typical = steps.sort()[len(steps) // 2] if step else 0
        near = [s for s in (900, 1800, 3600) if abs(typical - s) < s / 10]
        at = _AT.dt.round(timedelta(seconds=near[0])) if near else _AT
        off = rows.select(((_AT - at).dt.total_seconds().abs() > typical / 5).mean()).item()
        is_steady = 0 < step < DAY_SECONDS and share > 0.8
        if (not near or off > 0.05) and not is_steady:
            return None
        step = near[0] if near else step
    if step == DAY_SECONDS and rows["seconds"].max() == 0:
        return None
    start = at - _seconds(step if _marks(rows, step, heading, inquiry) == "end" else 0)
    return Timeline(_spans(rows, start, start + _seconds(step), at), _step_of(step))


def _changing_intervals(moments: pl.Series, inquiry: Inquiry) -> pl.DataFrame | None:
    """For each time, the interval until the next, where a logger's was changed along the way."""
    distinct = moments.filter(moments.diff().dt.total_seconds().fill_null(1) > 0)
    steps = distinct.diff().dt.total_seconds().shift(-1)
    runs = steps.rle().struct.unnest()
    steady = runs.filter((pl.col("len") >= _STEADY_RUN) & (pl.col("value") <= DAY_SECONDS))
    if steady["value"].n_unique() < 2 or steady["len"].sum() < 0.7 * len(steps):
        return None
    minutes = " and ".join(f"{s / 60:g}" for s in steady["value"].unique(maintain_order=True)[:4])
    question = Question(
        "intervals",
        f"The readings come every {minutes} minutes in different stretches. Why?",
        options(changed="The logging interval was changed", missing="Readings are missing"),
        lasting=False,
    )
    # A few wide steps among many short ones are more likely to be lost readings.
    is_clear = steady.height == steady["value"].n_unique() or (steady["len"] >= 8).all()
    if inquiry.ask(question, "changed" if is_clear else "") == "missing":
        return None
    inquiry.fact("Interval", f"changes along the way: {minutes} minutes")
    step = pl.col("step")
    usual = pl.when(pl.len().over(step.rle_id()) >= _STEADY_RUN).then(step)
    interval = pl.when(usual <= DAY_SECONDS).then(usual).forward_fill().backward_fill()
    return pl.DataFrame({"at": distinct, "step": steps}).select(
        "at",
        start=pl.min_horizontal(interval, step),
        end=pl.min_horizontal(interval.shift().backward_fill(), step.shift()),
    )


def _by_intervals(rows: pl.DataFrame, intervals: pl.DataFrame, marks: str) -> Timeline:
    own = rows.select("at").join(intervals, on="at", how="left", maintain_order="left")[marks]
    start = _AT - _seconds(own) if marks == "end" else _AT
    return Timeline(_spans(rows, start, start + _seconds(own), _AT), _step_of(_usual(own)[0]))


def _marks(rows: pl.DataFrame, step: int, heading: str, inquiry: Inquiry) -> str:
    # 01:00 to 24:00 counts the hours by their ends.
    is_by_end = rows["seconds"].max() == DAY_SECONDS and rows["seconds"][0] == step
    is_by_end = is_by_end and rows["seconds"].min() != 0
    question = Question(
        "time-marks",
        "Does a row's time mark the start or the end of its reading?",
        options(start="The start", end="The end"),
    )
    marks = inquiry.ask(question, "end" if is_by_end or words.END.within(heading) else "start")
    inquiry.fact("Times", f"each marks the {marks or 'start'} of its reading")
    return marks or "start"


def _by_calendar(rows: pl.DataFrame, heading: str, inquiry: Inquiry) -> Timeline:
    grain = Grain(rows["grain"].min())  # type: ignore[arg-type]
    days = rows["day"].unique().sort()
    months = (days.dt.year() * 12 + days.dt.month()).diff().drop_nulls()
    in_months = months.sort()[0] if len(months) else 0
    # Rows for January and April alone may be months with a gap; three or more make a pattern.
    is_wider = (
        in_months in _MONTHS and len(months) > (in_months == 3) and not (months % in_months).sum()
    )
    wider = _MONTHS[in_months] if is_wider else "month"
    step: Step = "irregular"
    start, next_day = _DAY, _DAY + _seconds(DAY_SECONDS)
    moment: pl.Expr | None = None
    if grain > Grain.DAY:
        named: dict[Grain, Step] = {
            Grain.WEEK: "week",
            Grain.QUARTER: "quarter",
            Grain.YEAR: "year",
        }
        step = named.get(grain, "month")
    elif (in_months or words.MONTH.match(heading)) and (days.dt.day() == 1).all():
        step, moment = wider, None if words.MONTH.match(heading) else _DAY
    elif in_months and (days == days.dt.month_end()).all():
        step, start = wider, next_day.dt.offset_by(f"-{_LENGTHS[wider]}")
    elif in_months == 1 and len(days) > 2 and _usual(months)[1] > 0.7:
        step, start, moment = *_monthly(inquiry), next_day
    else:
        steps = days.diff().drop_nulls().dt.total_days()
        if not len(steps) or (steps == 1).sum() * 3 >= len(steps):
            step = "day"
        elif len(steps) > 1 and _usual(steps)[0] == 7 and not (steps % 7).sum():
            step = "week"
            start = next_day - _seconds(7 * DAY_SECONDS) if words.END.within(heading) else _DAY
    end = start.dt.offset_by(_LENGTHS.get(step, "1d"))
    if "at" in rows.columns and rows["seconds"].max() != 0:
        moment = _AT
    elif step in ("day", "irregular") and ("at" in rows.columns or words.TIMESTAMP.within(heading)):
        moment = _DAY  # midnight, which opens the day
    elif step == "week" and grain == Grain.DAY:
        moment = next_day
    return Timeline(_spans(rows, start, end, end if moment is None else moment), step)


def _monthly(inquiry: Inquiry) -> tuple[Step, pl.Expr]:
    """One row a month, dated neither on its first day nor on its last."""
    question = Question(
        "monthly-dates",
        "There is one row a month. What does each cover?",
        options(month="The calendar month of its date", day="That day only"),
    )
    if inquiry.ask(question, "month") == "day":
        return "irregular", _DAY
    inquiry.fact("Dates", "one a month; each row covers its calendar month")
    return "month", _DAY.dt.month_start()
