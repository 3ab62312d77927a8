"""Where something stands in a file, and what is wrong there."""

from dataclasses import dataclass
from typing import NamedTuple


def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


class Place(NamedTuple):
    """A cell, a row, a column, a sheet or the whole file. Zero and "" stand for "any"."""

    sheet: str = ""
    row: int = 0
    column: int = 0

    @property
    def cell(self) -> str:
        return f"{column_letters(self.column)}{self.row or ''}"

    def __str__(self) -> str:
        kind = "cell" if self.row and self.column else "row" if self.row else "column"
        parts = [f"sheet “{self.sheet}”" if self.sheet else "", self.cell and f"{kind} {self.cell}"]
        if self.row and self.column and not self.sheet:
            parts[1] = f"line {self.row}, {parts[1]}"
        return ", ".join(filter(None, parts))


@dataclass(frozen=True)
class Fault:
    """Something in the file that stops it from being read."""

    place: Place
    message: str
    remedy: str

    def __str__(self) -> str:
        return ": ".join(filter(None, [str(self.place), f"{self.message} {self.remedy}"]))


WHOLE_FILE = Place()


class RefusedError(Exception):
    """The file cannot be read any further."""

    def __init__(self, message: str, remedy: str, place: Place = WHOLE_FILE) -> None:
        super().__init__(message)
        self.fault = Fault(place, message, remedy)
