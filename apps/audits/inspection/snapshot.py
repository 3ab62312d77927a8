"""A workbook as it was audited: enough to show its sheets and to map it, with no formula run."""

from __future__ import annotations

import json
import math
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from apps.spreadsheets.places import column_letters

from .formulas import Area, At, address

_AREA = re.compile(r"(.+)!([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?", re.DOTALL)


def area_named(text: str) -> Area | None:
    """The area of an address as a report writes it, such as “Grid EF!C5:E5”."""
    if not (found := _AREA.fullmatch(text)):
        return None
    sheet, left, top, right, bottom = found.groups()
    first, last = (
        sum((ord(letter) - 64) * 26**n for n, letter in enumerate(reversed(letters)))
        for letters in (left, right or left)
    )
    return Area(sheet, int(top), first, int(bottom or top), last)


class Shown(NamedTuple):
    at: At
    text: str = ""
    number: float | None = None
    formula: str = ""
    is_live: bool = False
    label: str = ""
    unit: str = ""
    period: str = ""
    reads: Sequence[str] = ()

    @property
    def address(self) -> str:
        return address(self.at)

    @property
    def place(self) -> str:
        return f"{column_letters(self.at[2])}{self.at[1]}"


@dataclass(frozen=True, eq=False)
class Line:
    """One quantity: a single figure, or a figure for each period."""

    cells: list[str]
    values: list[float]
    periods: list[str]
    texts: list[str]
    notes: list[str]
    section: str
    unit: str
    scale: float | None
    kind: list[int] | None
    meanings: list[str]
    feeds: list[str]  # the meanings of what it is used for
    is_input: bool
    is_live: bool
    depth: int  # how many cells it rests on
    mended: Sequence[float] = ()  # its values once the audit's errors are mended
    is_doubted: bool = False  # whether the mend of a warning would move it too

    @property
    def mended_cells(self) -> list[str]:
        triples = zip(self.cells, self.values, self.mended, strict=False)
        return [cell for cell, old, new in triples if not math.isclose(old, new)]

    @property
    def address(self) -> str:
        last = self.cells[-1].rpartition("!")[2]
        return self.cells[0] + (f":{last}" if len(self.cells) > 1 else "")

    @property
    def label(self) -> str:
        return " ".join(" · ".join(self.texts).split())[:110]


class Snapshot:
    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data
        self.sheets: dict[str, dict[str, Any]] = {sheet["name"]: sheet for sheet in data["sheets"]}

    @classmethod
    def unpacked(cls, packed: bytes) -> Snapshot:
        return cls(json.loads(zlib.decompress(packed)))

    def packed(self) -> bytes:
        return zlib.compress(json.dumps(self.data, separators=(",", ":")).encode())

    @cached_property
    def lines(self) -> list[Line]:
        return [Line(**line) for line in self.data["lines"]]

    def cell(self, at: At) -> Shown:
        return Shown(at, *self.sheets[at[0]]["cells"].get(f"{at[1]},{at[2]}", ()))

    def places(self, sheet: str) -> Iterator[tuple[int, int]]:
        for key in self.sheets[sheet]["cells"]:
            row, _, column = key.partition(",")
            yield int(row), int(column)

    def within(self, text: str, most: int) -> list[Shown]:
        area = area_named(text)
        if area is None or area.sheet not in self.sheets:
            return []
        if area.is_cell:
            return [self.cell(area.first)]
        rows = range(area.top, min(area.bottom, area.top + 10 * most) + 1)
        columns = range(area.left, min(area.right, area.left + most) + 1)
        found = (self.cell((area.sheet, row, column)) for row in rows for column in columns)
        return [cell for cell in found if cell.text][:most]

    def remembered(self) -> list[dict[str, Any]]:
        """The lines that the result rests on, for `revising` to hold a later version against."""

        def formulas(line: Line) -> list[str]:
            return [self.within(cell, 1)[0].formula for cell in line.cells]

        return [
            {"cells": x.cells, "texts": x.texts, "values": x.values, "formulas": formulas(x)}
            for x in self.lines
            if x.is_live
        ]

    def texts(self) -> Iterator[str]:
        for sheet in self.sheets.values():
            yield from (cell[0] for cell in sheet["cells"].values() if cell[1] is None)
