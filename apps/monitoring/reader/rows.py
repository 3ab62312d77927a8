"""Tells a table's readings from its totals, opening readings, section titles and faults."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

import polars as pl

from apps.methodologies.engine.numbers import format_number, quoted
from apps.spreadsheets.grid import shown
from apps.spreadsheets.questions import Question

from . import limits, measures, words
from .columns import Columns
from .grid import Table
from .inquiry import Inquiry, counted, listed, options
from .stamps import Grain
from .totals import Check, Verdict, check_column

_DATE_REMEDY = "Write a date such as 2025-04-30, or remove the row."


def _label_kind(text: str) -> str | None:
    if words.STATISTIC.within(text) and not words.ONLY_TOTAL.match(text):
        return "statistic"
    if words.TOTAL.within(text):
        return "total"
    if words.SUBPERIOD.match(text):
        return "undated"  # a subtotal, if its numbers bear that out
    if words.OPENING.within(text):
        return "opening"
    return "statistic" if words.CLOSING.within(text) else None


class Rows:
    """`frame` has the columns of `Dates.resolve`, and each row's `kind`.

    The kinds are reading, opening, total, statistic, section (words alone), and fault.
    """

    def __init__(
        self,
        table: Table,
        columns: Columns,
        times: pl.DataFrame,
        has_value: pl.Series,
        inquiry: Inquiry,
    ) -> None:
        self.table, self.columns, self.inquiry = table, columns, inquiry
        self.are_separate = False  # whether rows of one date are known to be distinct readings
        self.frame = self._sorted(times.with_columns(has_value=has_value))

    def _labels(self, keys: Iterable[str], where: pl.Series, exact: bool = False) -> pl.Expr:
        """What the words in these columns make of each row."""
        found = [pl.lit(None, pl.String)]
        for key in keys if where.any() else ():
            cells = self.table.body[key].set(~where, None)
            texts = cells.drop_nulls().unique().head(100_000).to_list()
            if exact:
                texts = [t for t in texts if words.ONLY_TOTAL.match(re.sub(r"[(\[].*", "", t))]
            if kinds := {text: kind for text in texts if (kind := _label_kind(text))}:
                found.append(pl.lit(cells.replace_strict(kinds, default=None)))
        return pl.coalesce(found)

    def _sorted(self, frame: pl.DataFrame) -> pl.DataFrame:
        columns, body = self.columns, self.table.body
        day, has_value = pl.col("day"), pl.col("has_value")
        has_clock = frame["seconds"].count() * 2 > frame["has_value"].sum()
        is_odd = frame["day"].is_null() | frame["bad_clock"]
        if has_clock:
            is_odd = (frame["seconds"].is_null() & (is_odd | columns.has_clock)) | frame["bad_day"]
        label = pl.coalesce(
            self._labels([*columns.times, *columns.texts, *columns.remarks], is_odd),
            self._labels(columns.texts, ~is_odd, exact=True),
        )
        frame = frame.with_columns(label=label)

        # A date written once holds for the rows under it that have their own time or name.
        continues = pl.col("seconds").is_not_null() if has_clock else pl.lit(False)
        if not has_clock and columns.texts and frame["day"].null_count() * 4 > frame.height:
            continues = pl.any_horizontal(pl.lit(body[key]).is_not_null() for key in columns.texts)
        is_blank = day.is_null() & ~pl.col("bad_day") & pl.col("label").is_null()
        frame = self._fill_down(frame, is_blank & continues)

        grains = frame.filter(has_value)["grain"].drop_nulls()
        usual = grains.sort()[(len(grains) - 1) // 3] if len(grains) else Grain.DAY
        is_wider = pl.col("grain") > usual
        is_timeless = pl.col("seconds").is_null() & has_clock & columns.has_clock
        kind = (
            pl.when(pl.col("label").is_not_null() & has_value)
            .then("label")
            .when(pl.col("bad_day") | pl.col("bad_clock"))
            .then(pl.when(has_value).then(pl.lit("fault")).otherwise(pl.lit("section")))
            .when(day.is_null() | is_wider | is_timeless | pl.col("label").is_not_null())
            .then(pl.when(has_value).then(pl.lit("undated")).otherwise(pl.lit("section")))
            .otherwise(pl.lit("reading"))
        )
        return frame.with_columns(kind=kind)

    def _fill_down(self, frame: pl.DataFrame, where: pl.Expr) -> pl.DataFrame:
        if not frame.select(where.any()).item():
            return frame
        self.inquiry.fact("Dates", "a date that is written once holds for the rows under it")
        # An unreadable date ends the run, so that its rows do not join the day before.
        run = (
            pl.col("day").is_not_null() | (pl.col("bad_day") & pl.col("label").is_null())
        ).cum_sum()
        filled = pl.col("day", "grain").first().over(run)
        return frame.with_columns(
            pl.when(where).then(filled).otherwise(pl.col("day", "grain")).name.keep()
        )

    def where(self, *kinds: str) -> pl.Series:
        return self.frame["kind"].is_in(kinds)

    def _become(self, positions: list[int], kind: str) -> None:
        if positions:
            self.frame = self.frame.with_columns(self.frame["kind"].scatter(positions, kind))

    def settle(self, values: dict[str, pl.Series], groups: pl.Series | None) -> None:
        """Check the totals, and decide about each row of numbers that has no date."""
        if (self.frame["kind"] == "reading").all():
            return
        undated = self.where("undated").arg_true().to_list()
        # A word that is not known may be another language's for a total. Its numbers tell.
        worded = self._worded_faults()
        self._become(worded, "undated")
        checks = self._check(values, groups) if self.where("total", "undated").any() else {}
        self._become(worded, "fault")
        unlabelled = [
            position
            for position in (*undated, *worded)
            if (verdicts := {check.verdict for check in checks[position].values()})
            and Verdict.WRONG not in verdicts
            and Verdict.SUM in verdicts
        ]
        self._become(unlabelled, "total")
        self._report_totals(checks, len(unlabelled))
        self._settle_undated(sorted(set(undated) - set(unlabelled)))
        self._report_faults()
        self._note("statistic", "left out: an average, extreme or closing figure is no reading")
        if not self.table.is_across:
            self._note("section", "without numbers left out", self.frame["bad_day"])
            for role, kinds in (("total", ("total", "statistic")), ("opening", ("opening",))):
                rows = self.table.body["row"].filter(self.where(*kinds))
                self.inquiry.roles.update({(self.table.grid.index, row): role for row in rows})

    def _worded_faults(self) -> list[int]:
        key = self.columns.when.get("date", "")
        if not key or self.frame.height < 4:
            return []
        is_word = ~self.table.body[key].str.contains(r"\d").fill_null(True)
        follows_two = self.where("reading").shift(1) & self.where("reading").shift(2)
        if (self.where("fault") & ~is_word).any():
            return []
        return (self.where("fault") & is_word & follows_two.fill_null(False)).arg_true().to_list()

    def _check(
        self, values: dict[str, pl.Series], groups: pl.Series | None
    ) -> dict[int, dict[str, Check]]:
        checks: dict[int, dict[str, Check]] = defaultdict(dict)
        kinds = self.frame.select("kind").with_row_index()
        parts = [kinds]
        if groups is not None:
            parts += kinds.with_columns(group=groups).partition_by("group")[: limits.QUANTITIES]
        for key, column in values.items():
            unit = measures.from_parts(self.table.headings[key]).measure
            name = self.table.heading(key)
            for part in parts:
                positions = part["kind"].is_in(["total", "undated"]).arg_true().to_list()
                if not positions:
                    continue
                is_intensive = bool(unit and unit.is_intensive) or words.LEVEL.within(name)
                is_intensive = is_intensive or (
                    part is not kinds and self._is_level(part["index"][0])
                )
                is_reading = part["kind"] == "reading"
                own = column.gather(part["index"])
                for at, check in check_column(own, is_reading, positions, is_intensive):
                    row = checks[part["index"][at]]
                    is_empty = part is not kinds and not is_reading.any()
                    if not is_empty and (key not in row or row[key].verdict == Verdict.WRONG):
                        row[key] = check
        if groups is not None:
            self._check_across_names(values, checks)
        return checks

    def _is_level(self, position: int) -> bool:
        keys = [*self.columns.texts, *self.columns.units]
        cells = [self.table.body[key][position] or "" for key in keys]
        units = [measures.measure(cell) or measures.split(cell).measure for cell in cells]
        return any(map(words.LEVEL.within, cells)) or any(u and u.is_intensive for u in units)

    def _check_across_names(
        self, values: dict[str, pl.Series], checks: dict[int, dict[str, Check]]
    ) -> None:
        """A row named Total adds up the other names at its own time."""
        for key, column in values.items():
            frame = self.frame.select("kind", "day", "seconds", value=column).with_row_index()
            for _, part in frame.filter(pl.col("day").is_not_null()).group_by("day", "seconds"):
                positions = (part["kind"] == "total").arg_true().to_list()
                is_reading = part["kind"] == "reading"
                for at, check in (
                    check_column(part["value"], is_reading, positions, False) if positions else ()
                ):
                    if checks[part["index"][at]][key].verdict == Verdict.WRONG:
                        checks[part["index"][at]][key] = check

    def _report_totals(self, checks: dict[int, dict[str, Check]], unlabelled: int) -> None:
        positions = self.where("total").arg_true().to_list()
        wrong = [
            (self.table.place(position, key), check)
            for position in positions
            for key, check in checks[position].items()
            if check.verdict == Verdict.WRONG
        ]
        if not wrong:
            unnamed = f" ({unlabelled:,} without a label)" if unlabelled else ""
            self._note("total", f"of totals{unnamed} left out; the readings agree with them")
        if not wrong or self.inquiry.is_open("decimal-mark") or self.where("fault").any():
            return
        texts = [
            f"The total is {format_number(check.stated, 10)}, but the readings add up to "
            f"{format_number(check.added, 10)}."
            for _, check in wrong[: limits.LISTED]
        ]
        for (place, _), text in zip(wrong, texts, strict=False):
            self.inquiry.note(place, text)
        others = [place.cell for place, _ in wrong[1:]]
        question = Question(
            self.table.scoped("totals"),
            f"{texts[0]}{f' Totals also disagree in {listed(others)}.' if others else ''} "
            "Correct the file, unless the readings are right.",
            options(ignore="The readings are right: ignore the totals"),
            wrong[0][0],
            lasting=False,
        )
        self.inquiry.ask(question)

    def _settle_undated(self, positions: list[int]) -> None:
        if not positions:
            return
        places = list(
            dict.fromkeys(self.table.place(position, "when") for position in positions[:5000])
        )
        others = [place.cell for place in places[1:]]
        can_continue = self.frame["day"][: positions[0]].count() and not self.columns.has_clock
        choices = options(skip="They are no readings: leave them out")
        can_continue = can_continue and not self.where("fault", "section").any()
        if can_continue and not self.frame["day"].gather(positions).count():
            choices += options(above="They are further readings of the date above them")
        question = Question(
            self.table.scoped("undated"),
            "These numbers have no date or time like the others', and are not the sum of the rows "
            f"around them{f' (also {listed(others)})' if others else ''}. "
            "Date them, or say what they are.",
            choices,
            places[0],
            lasting=False,
        )
        answer = self.inquiry.ask(question)
        if answer == "above":
            self.frame = self._fill_down(self.frame, pl.col("kind") == "undated")
            self._become(positions, "reading")
            self.are_separate = True
        elif answer:
            self._note("undated", "without a date left out, as you chose")

    def _report_faults(self) -> None:
        positions = self.where("fault").arg_true()
        when = self.columns.when
        for position in positions[: limits.LISTED]:
            is_clock = not self.frame["bad_day"][position]
            key = when.get("clock", when.get("date", "")) if is_clock else when.get("date", "")
            cell = quoted(shown(self.table.body[key][position])) if key else "The title's date"
            self.inquiry.fault(
                self.table.place(position, key),
                f"{cell} is not a {'time of day' if is_clock else 'date of the calendar'}.",
                "Write it as hours and minutes, such as 07:00." if is_clock else _DATE_REMEDY,
            )
        if len(positions):
            self.inquiry.more_faults(
                self.table.place(positions[0], when.get("date", "")), len(positions)
            )

    def _note(self, kind: str, text: str, only: pl.Series | None = None) -> None:
        where = self.where(kind) if only is None else self.where(kind) & only
        if positions := where.arg_true().to_list():
            noun = "cell" if self.table.is_across else "row"
            rows = self.table.body["row"].gather(positions).unique(maintain_order=True).to_list()
            which = f" (rows {listed(rows)})" if len(rows) > 1 else ""
            place = self.table.place(positions[0])
            self.inquiry.note(place, f"{counted(len(positions), noun)} {text}{which}.")
