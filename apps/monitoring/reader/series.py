"""From a table to its series: one for each column of values, name of row and unit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import cast

import polars as pl

from apps.methodologies.engine.numbers import LARGEST, quoted

from . import limits, measures, naming, numbers, timeline, words
from .archives import UNCALCULATED
from .columns import classify
from .dating import Dates
from .grid import Table, shown
from .inquiry import Inquiry, RefusedError, counted, options
from .measures import Measure
from .results import Place, Question, Step, column_letters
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
        self.columns.values = [key for key in self.columns.values if self._handling(key) != "skip"]
        self.numbers = {key: numbers.sort_cells(table.body[key]) for key in self.columns.values}
        is_readable = self.columns.when and self.numbers
        self.dates = Dates(table, self.columns, inquiry) if is_readable else None

    def _column_name(self, key: str) -> str:
        name = measures.from_parts(self.table.headings[key]).name or self.table.heading(key)
        return name or (f"Column {column_letters(int(key))}" if key.isdigit() else "the table")

    def _handling(self, key: str) -> str:
        name = self._column_name(key)
        question = Question(
            f"column:{words.slug(name)}",
            f"How is “{name}” to be read?",
            options(
                read="As numbers: any other text in it is a fault",
                gaps="As numbers: any other text in it is a gap",
                skip="Not at all: leave it out",
            ),
            self.table.heading_place(key),
        )
        answer = self.inquiry.ask(question, "read")
        if answer == "skip":
            self.inquiry.note(question.place, f"“{name}” is left out, as you chose.")
        return answer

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
        values = {
            key: column.values(numbers.decimal_mark(column, marks, table, key, inquiry))
            for key, column in self.numbers.items()
        }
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
        for key in values:
            self._report_cells(key, values, rows.where("reading"))
        yield from self._split(rows, labels, groups, values, are_separate or rows.are_separate)

    def _report_cells(self, key: str, values: dict[str, pl.Series], is_reading: pl.Series) -> None:
        column, inquiry, name = self.numbers[key], self.inquiry, self._column_name(key)
        is_too_large = (values[key].abs() >= LARGEST).fill_null(False)
        is_text_a_gap = self._handling(key) == "gaps"
        write = (
            "Write the number alone. If such text means that there is no reading, answer “gaps” "
            f"to how the column is read (column:{words.slug(name)})."
        )
        problems = [
            (column.contrary, "has another decimal mark than its column", "Write them all alike."),
            (is_too_large, "is too large", "Check the value and its unit."),
            *([] if is_text_a_gap else [(column.unreadable, "is not a number", write)]),
        ]  # fmt: skip
        for where, message, remedy in problems:
            if not where.any():
                continue
            positions = (where & is_reading).arg_true()
            for position in positions[: limits.LISTED]:
                cell = self.table.body[key][position]
                inquiry.fault(self.table.place(position, key), *_fault(cell, message, remedy))
            inquiry.more_faults(self.table.heading_place(key), len(positions))
        values[key] = values[key].set(is_too_large, None) if is_too_large.any() else values[key]

        if (column.dashes & is_reading).any():
            question = Question(
                "dash",
                "What does a dash in place of a number mean?",
                options(gap="There is no reading", zero="Zero"),
            )
            meaning = inquiry.ask(question, "gap")
            if meaning == "zero":
                values[key] = values[key].set(column.dashes, 0.0)
            self._note(
                column.dashes & is_reading,
                key,
                f"with a dash read as {'zero' if meaning == 'zero' else 'no reading'}",
            )
        self._note(column.missing & is_reading, key, "marked as not available read as no reading")
        if is_text_a_gap:
            self._note(
                column.unreadable & is_reading, key, "of text read as no reading, as you chose"
            )
        self._note((values[key] < 0).fill_null(False) & is_reading, key, "below zero")

    def _note(self, where: pl.Series, key: str, text: str) -> None:
        if count := int(where.sum()):
            place = self.table.place(where.arg_true()[0], key)
            self.inquiry.note(
                place, f"{counted(count, 'cell')} {text}, in “{self._column_name(key)}”."
            )

    def _split(
        self,
        rows: Rows,
        labels: pl.DataFrame,
        groups: pl.Series | None,
        values: dict[str, pl.Series],
        are_separate: bool,
    ) -> Iterator[Series]:
        table, when = self.table, self.columns.when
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
                    sheet=pl.lit(table.grid.index, pl.UInt16),
                    row=part["line"],
                    column=table.body["column"].gather(index)
                    if table.is_across
                    else pl.lit(int(key), pl.UInt16),
                    changed=part["changed"],
                )
                opening = column[openings[0]] if len(openings) else None
                for name, measure, piece in self._by_unit(key, names, index, own):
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

    def _by_unit(
        self, key: str, row_name: tuple[str, ...], index: pl.Series, frame: pl.DataFrame
    ) -> Iterator[tuple[str, Measure, pl.DataFrame]]:
        table = self.table
        own, of_row = measures.from_parts(table.headings[key]), measures.from_parts(row_name)
        column_name = "" if of_row.name and words.VALUE.match(own.name) else own.name
        is_said = column_name.casefold() in of_row.name.casefold()
        name = " ".join(filter(None, [of_row.name, "" if is_said else column_name]))
        if not name:
            name = (
                table.titles[-1][:80]
                if table.is_across and table.titles
                else self._column_name(key)
            )
            name = measures.split(name).name or name
        place = table.heading_place(key) if own.unknown else table.place(index[0], key)
        # A row's unit is that of its amount, not of a price or moisture in the next column.
        is_amount = not own.measure and (len(self.numbers) == 1 or not words.LEVEL.within(own.name))
        stated = own.measure or (of_row.measure if is_amount else None)
        written = self.numbers[key].units
        unit_key = self.columns.unit_of(key) if is_amount else ""
        if unit_key:
            cells = table.body[unit_key]
            written = cells if written is None else written.fill_null(cells)
        texts = None if written is None else written.gather(index)
        if texts is None or not texts.count():
            unknown = "" if stated else own.unknown or of_row.unknown
            measure = stated or self._unstated(unknown, name, place)
            yield (f"{name} ({unknown})" if unknown and not measure.unit else name), measure, frame
            return
        if not stated and texts.drop_nulls().n_unique() == 1:
            texts = texts.fill_null(strategy="forward").fill_null(strategy="backward")
        for text in texts.unique(maintain_order=True).head(50):
            where = texts.eq_missing(text)
            piece = frame.filter(where)
            place = table.place(index[where.arg_true()[0]], unit_key or key)
            if not piece["value"].count():
                continue
            if text is None and not stated:
                self.inquiry.fault(place, f"“{name}” has no unit here.", "Give each row its unit.")
                continue
            is_blank = text is None or set(text) <= words.DASHES
            measure = (
                (stated or Measure())
                if is_blank
                else measures.resolve(text, name, place, self.inquiry)
            )
            if stated and measure.kind != stated.kind:
                message = f"The unit here is {text}, but the heading says {stated.written}."
                self.inquiry.fault(place, message, "Correct one of them.")
            yield name, measure, piece
        if texts.n_unique() > 50:
            self.inquiry.fault(place, f"“{name}” has more than 50 units.", "Check their column.")

    def _unstated(self, unknown: str, name: str, place: Place) -> Measure:
        if unknown:
            return measures.resolve(unknown, name, place, self.inquiry)
        corner = (
            [self.table.heading(key) for key in self.columns.texts] if self.table.is_across else []
        )
        for titles in (corner, self.table.titles, self.table.sheet_titles):
            if (found := measures.in_titles(titles)) and (
                found.is_intensive or not words.LEVEL.within(name) or "stock" in name.lower()
            ):
                self.inquiry.fact(
                    "Unit", f"{found.written}, from the title, where a column has none"
                )
                return found
        return Measure()


def _fault(cell: str, message: str, remedy: str) -> tuple[str, str]:
    if cell == UNCALCULATED:
        return "The formula has no stored result.", "Open the workbook, recalculate and save it."
    return f"{quoted(shown(cell))} {message}.", remedy
