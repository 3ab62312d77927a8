"""One column of values: how it is to be read, and what is wrong with its cells."""

from __future__ import annotations

from functools import cached_property

import polars as pl

from apps.methodologies.engine.numbers import LARGEST, quoted
from apps.spreadsheets.archives import UNCALCULATED
from apps.spreadsheets.grid import shown
from apps.spreadsheets.places import column_letters
from apps.spreadsheets.questions import Question

from . import limits, measures, numbers, words
from .grid import Table
from .inquiry import Inquiry, counted, options


def column_name(table: Table, key: str) -> str:
    name = measures.from_parts(table.headings[key]).name or table.heading(key)
    return name or (f"Column {column_letters(int(key))}" if key.isdigit() else "the table")


class ValueColumn:
    def __init__(self, table: Table, key: str, inquiry: Inquiry) -> None:
        self.table, self.key, self.inquiry = table, key, inquiry
        self.name = column_name(table, key)
        self.handling = self._ask_handling()

    @cached_property
    def cells(self) -> numbers.NumberColumn:
        return numbers.sort_cells(self.table.body[self.key])

    def _ask_handling(self) -> str:
        name = self.name
        question = Question(
            f"column:{words.slug(name)}",
            f"How is “{name}” to be read?",
            options(
                read="As numbers: any other text in it is a fault",
                gaps="As numbers: any other text in it is a gap",
                skip="Not at all: leave it out",
            ),
            self.table.heading_place(self.key),
        )
        answer = self.inquiry.ask(question, "read")
        if answer == "skip":
            self.inquiry.note(question.place, f"“{name}” is left out, as you chose.")
        return answer

    def read(self, marks: set[str]) -> pl.Series:
        """Its values. `marks` are the decimal marks that the rest of the file shows."""
        mark = numbers.decimal_mark(self.cells, marks, self.table, self.key, self.inquiry)
        values = self.cells.values(mark)
        self._too_large = (values.abs() >= LARGEST).fill_null(False)
        return values.set(self._too_large, None) if self._too_large.any() else values

    def settle(self, values: pl.Series, is_reading: pl.Series) -> pl.Series:
        """Reports the cells that hold no usable number, and gives dashes their meaning."""
        column, inquiry, name, key = self.cells, self.inquiry, self.name, self.key
        is_text_a_gap = self.handling == "gaps"
        write = (
            "Write the number alone. If such text means that there is no reading, change how "
            f"“{name}” is read, so that text in it is a gap."
        )
        problems = [
            (column.contrary, "has another decimal mark than its column", "Write them all alike."),
            (self._too_large, "is too large", "Check the value and its unit."),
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

        if (column.dashes & is_reading).any():
            question = Question(
                "dash",
                "What does a dash in place of a number mean?",
                options(gap="There is no reading", zero="Zero"),
            )
            meaning = inquiry.ask(question, "gap")
            if meaning == "zero":
                values = values.set(column.dashes, 0.0)
            self._note(
                column.dashes & is_reading,
                f"with a dash read as {'zero' if meaning == 'zero' else 'no reading'}",
            )
        self._note(column.missing & is_reading, "marked as not available read as no reading")
        if is_text_a_gap:
            self._note(column.unreadable & is_reading, "of text read as no reading, as you chose")
        self._note((values < 0).fill_null(False) & is_reading, "below zero")
        return values

    def _note(self, where: pl.Series, text: str) -> None:
        if count := int(where.sum()):
            place = self.table.place(where.arg_true()[0], self.key)
            self.inquiry.note(place, f"{counted(count, 'cell')} {text}, in “{self.name}”.")


def _fault(cell: str, message: str, remedy: str) -> tuple[str, str]:
    if cell == UNCALCULATED:
        return "The formula has no stored result.", "Open the workbook, recalculate and save it."
    return f"{quoted(shown(cell))} {message}.", remedy
