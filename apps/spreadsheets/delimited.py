"""From the text of a CSV or TSV file to a grid."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, zip_longest

import polars as pl

from .grid import Grid
from .limits import check_extent
from .places import Place, RefusedError
from .questions import Asker, Option, Question

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_HEAD_LINES = 300  # titles and headers are within these, and lines may differ in length
_BATCH = 20_000
_NOT_A_TABLE = re.compile(rb"\s*(<[!?a-zA-Z]|%PDF|\[\s*\{|\{\s*\"|\{\\rtf)")
_DECLARED = re.compile(rb'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)

NumberedLine = tuple[int, list[str]]


def read_grid(text: bytes, asker: Asker) -> Grid:
    if _NOT_A_TABLE.match(text):
        message = "This is a web page, XML, JSON or a printed document, whatever its name says."
        raise RefusedError(message, "Open it in a spreadsheet program and save it as XLSX or CSV.")
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    line_count = text.count(b"\n") + (not text.endswith(b"\n"))
    check_extent("", line_count, 1)
    if declared := _DECLARED.match(text):
        separator, text = declared[1].decode("latin-1"), text[declared.end() :]
    else:
        separator = _separator(text[:100_000].decode(errors="ignore"), asker)
    names = {mark: name for name, mark in SEPARATORS.items()}
    asker.fact("Separator", names.get(separator, separator))

    source = io.BytesIO(text)
    head = b"".join(islice(source, _HEAD_LINES))
    fields: dict[int, int] = {}
    if line_count > _HEAD_LINES and head.count(b'"') % 2 == 0:
        top = _by_line(head, separator, fields)
        width = Counter(fields.values()).most_common(1)[0][0]
        check_extent("", line_count, top.width - 1)
        rest = _at_once(source.read(), separator, width, line_count - _HEAD_LINES)
        if rest is not None:
            return Grid(0, "", pl.concat([top, rest], how="diagonal"), separator, fields=fields)
    return Grid(0, "", _by_line(text, separator, fields), separator, fields=fields)


def _separator(sample: str, asker: Asker) -> str:
    lines = [line for line in re.sub(r'"[^"]*"', "x", sample).split("\n") if line.strip()][:200]
    lines = [line for line in lines if re.search(r"\d", line)] or lines
    having = {name: sum(mark in line for line in lines) for name, mark in SEPARATORS.items()}
    # A comma also marks decimals and thousands, so any other mark on most lines wins over it.
    most = max(having.values())
    likeliest = next(name for name, count in having.items() if count > 0.7 * most or not most)
    if likeliest != "comma" and having["comma"] > having[likeliest] and having[likeliest] < 3:
        likeliest = "comma"
    choices = tuple(Option(name, name.capitalize()) for name in SEPARATORS)
    question = Question("separator", "What separates the columns?", choices)
    return SEPARATORS[asker.ask(question, likeliest if most else "comma") or likeliest]


def _at_once(text: bytes, separator: str, width: int, line_count: int) -> pl.DataFrame | None:
    """The quick way, for regular lines. Anything else is left to the careful way."""
    if not separator.isascii() or (b'"' in text and f'{separator} "'.encode() in text):
        return None
    schema = {str(column): pl.String for column in range(1, width + 1)}
    try:
        cells = pl.read_csv(text, has_header=False, separator=separator, schema=schema)
    except pl.exceptions.PolarsError:
        return None
    return cells.with_row_index("row", _HEAD_LINES + 1) if cells.height == line_count else None


def _lines(text: bytes, separator: str) -> Iterator[NumberedLine]:
    source = io.TextIOWrapper(io.BytesIO(text), "utf-8", "replace", newline="\n")
    reader = csv.reader(source, delimiter=separator, skipinitialspace=separator != " ")
    number = 1
    unclosed = "A quotation mark opens here, and takes in the lines below it."
    try:
        for cells in reader:
            if reader.line_num > number and _swallows_lines(cells, separator):
                raise RefusedError(unclosed, "Close or remove it.", Place(row=number))
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        message = "A cell here is far too long, or its quotation mark is never closed."
        raise RefusedError(message, "Correct the line.", Place(row=number)) from None


def _swallows_lines(cells: list[str], separator: str) -> bool:
    reading = re.compile(rf"\n[^\n]*\d[^\n]*{re.escape(separator)} ?-?\d")
    return any(reading.search(cell[:2000]) for cell in cells)


def _by_line(text: bytes, separator: str, fields: dict[int, int]) -> pl.DataFrame:
    lines = _lines(text, separator)
    batches = [pl.DataFrame(schema={"row": pl.UInt32})]
    width = 0
    while batch := list(islice(_within_limits(lines), _BATCH)):
        fields.update((number, len(cells)) for number, cells in batch)
        width = max(width, *(len(cells) for _, cells in batch))
        check_extent("", batch[-1][0], width)
        columns = zip_longest(*(cells for _, cells in batch))
        rows = pl.Series("row", [number for number, _ in batch], pl.UInt32)
        texts = (pl.Series(str(n), column, pl.String) for n, column in enumerate(columns, 1))
        batches.append(pl.DataFrame([rows, *texts]))
    return pl.concat(batches, how="diagonal", rechunk=True)


def _within_limits(lines: Iterator[NumberedLine]) -> Iterator[NumberedLine]:
    for number, cells in lines:
        if len(cells) > 100:
            while cells and not cells[-1]:  # a spreadsheet can pad each line to its last column
                cells.pop()
            check_extent("", number, len(cells))
        yield number, cells
