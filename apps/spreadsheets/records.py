"""Delimited text as numbered lines of cells, for tables whose headings are known beforehand."""

import csv
import io
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from .places import Place, RefusedError

SEPARATORS = ",;\t|"
HEADER_WITHIN = 20  # lines; a title may stand above it


class Header(NamedTuple):
    line: int
    separator: str
    cells: list[str]


def records(text: str, separator: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
    """Each record with the line that it starts on. Unless `strict`, bad quoting just ends them."""
    stream = io.StringIO(text.lstrip("\ufeff"), newline=None)
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            yield line, [" ".join(cell.split()) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            remedy = "Check its quotation marks, or save it again as CSV."
            raise RefusedError(
                f"it cannot be read as CSV: {error}.", remedy, Place(row=line)
            ) from None


def find_header(text: str, known_in: Callable[[list[str]], int]) -> Header:
    """The line and the separator that give the most headings that the caller knows."""
    candidates = (
        Header(line, separator, cells)
        for separator in SEPARATORS
        for line, cells in islice(records(text, separator, strict=False), HEADER_WITHIN)
    )
    return max(candidates, key=lambda header: known_in(header.cells), default=Header(1, ",", []))
