"""A column's name and unit, from its heading, its rows, its cells or the table's title."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import polars as pl

from apps.spreadsheets import spelling
from apps.spreadsheets.places import Place

from . import measures, words
from .cells import column_name
from .columns import Columns
from .grid import Table
from .inquiry import Inquiry
from .measures import Measure
from .numbers import NumberColumn


@dataclass
class ColumnUnits:
    table: Table
    columns: Columns
    numbers: Mapping[str, NumberColumn]
    inquiry: Inquiry

    def split(
        self, key: str, row_name: tuple[str, ...], index: pl.Series, frame: pl.DataFrame
    ) -> Iterator[tuple[str, Measure, pl.DataFrame]]:
        """The rows at `index`, in one named piece for each unit that they are written in."""
        table = self.table
        own, of_row = measures.from_parts(table.headings[key]), measures.from_parts(row_name)
        own_name = "" if of_row.name and words.VALUE.match(own.name) else own.name
        is_said = own_name.casefold() in of_row.name.casefold()
        name = " ".join(filter(None, [of_row.name, "" if is_said else own_name]))
        if not name:
            name = (
                table.titles[-1][:80]
                if table.is_across and table.titles
                else column_name(table, key)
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
            is_blank = text is None or set(text) <= spelling.DASHES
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
