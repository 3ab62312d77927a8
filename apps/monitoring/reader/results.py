"""What reading a data file gives."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any, Literal, NamedTuple

import polars as pl

from apps.spreadsheets.places import Fault, Place, column_letters
from apps.spreadsheets.questions import Question

Step = Literal["minutes", "hour", "hours", "day", "week", "month", "quarter", "year", "irregular"]

# Times are the plant's own clock, without a zone. `end` is the first moment after the reading.
READINGS = pl.Schema(
    {
        "start": pl.Datetime("us"),
        "end": pl.Datetime("us"),
        "value": pl.Float64(),
        "sheet": pl.UInt16(),  # a position in `FileReading.sheets`
        "row": pl.UInt32(),  # from 1, as a spreadsheet shows it
        "column": pl.UInt16(),  # from 1
    }
)
GAPS = pl.Schema({"start": pl.Datetime("us"), "end": pl.Datetime("us")})


class Fact(NamedTuple):
    """One thing about how the file was read, such as ("Separator", "semicolon")."""

    label: str
    text: str


class Note(NamedTuple):
    """Something that was left out or interpreted, and does not stop the reading."""

    place: Place
    text: str


class PreviewRow(NamedTuple):
    row: int
    role: str  # title, header, reading, opening, total or skipped
    cells: tuple[str, ...]

    @property
    def named_cells(self) -> list[tuple[str, str]]:
        return [(f"{column_letters(n)}{self.row}", cell) for n, cell in enumerate(self.cells, 1)]


@dataclass(frozen=True)
class Preview:
    """The first and last rows of a sheet as they stand in the file, from column A."""

    sheet: str
    letters: tuple[str, ...]
    rows: tuple[PreviewRow, ...]
    row_count: int


@dataclass(frozen=True, eq=False)
class Quantity:
    """One series. Its values are amounts per reading: a register's are its differences."""

    key: str  # unique in the file, and the same in next month's file of the same layout
    name: str
    unit: str  # the engine's spelling, which the values are in; "" if the file gives none
    written_unit: str  # as the file has it
    factor: float  # from the written unit to `unit`; already applied
    step: Step
    readings: pl.DataFrame  # READINGS, in order of time, with no missing value
    gaps: pl.DataFrame  # GAPS: stretches of the file's time that have no reading
    is_register: bool = False

    @property
    def count(self) -> int:
        return self.readings.height

    @property
    def total(self) -> float:
        return float(f"{self.readings['value'].sum():.14g}")

    @property
    def start(self) -> datetime:
        first: datetime = self.readings["start"][0]
        return first

    @property
    def end(self) -> datetime:
        last: datetime = self.readings.select(pl.col("end").max()).item()
        return last

    def summary(self) -> dict[str, Any]:
        gaps = self.gaps.head(100).iter_rows()
        return {
            "name": self.name,
            "unit": self.unit,
            "count": self.count,
            "total": self.total,
            "key": self.key,
            "step": self.step,
            "start": self.start.isoformat(),
            "end": self.end.isoformat(),
            "register": self.is_register,
            "gap_count": self.gaps.height,
            "gaps": [{"start": start.isoformat(), "end": end.isoformat()} for start, end in gaps],
        }


@dataclass
class FileReading:
    """How a file was read. Until it is `ok`, its quantities are provisional: never store them."""

    sheets: list[str] = field(default_factory=list)  # a text file has one, named ""
    facts: list[Fact] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    previews: list[Preview] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # still open
    settled: list[Question] = field(default_factory=list)  # answered, or clear but open to change
    faults: list[Fault] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.questions and not self.faults

    def summary(self) -> dict[str, Any]:
        """All but the readings and previews, as plain data. Columns are given only if `ok`."""

        def placed(place: Place) -> dict[str, Any]:
            cell = {"sheet": place.sheet, "cell": place.cell, "line": place.row or None}
            return {"place": str(place), **cell}

        def asked(question: Question) -> dict[str, Any]:
            options = [option._asdict() for option in question.options]
            return asdict(question) | placed(question.place) | {"options": options}

        return {
            "columns": [quantity.summary() for quantity in self.quantities if self.ok],
            "read_as": [fact._asdict() for fact in self.facts],
            "notes": [placed(note.place) | {"text": note.text} for note in self.notes],
            "questions": [asked(question) for question in self.questions],
            "settled": [asked(question) for question in self.settled],
            "faults": [asdict(fault) | placed(fault.place) for fault in self.faults],
        }
