"""From the bytes of any table to its sheets. The format is told from the content."""

from typing import NamedTuple

from . import archives, decoding, delimited, limits, workbooks
from .grid import Grid
from .places import RefusedError
from .questions import Asker, Question


class Opened(NamedTuple):
    grids: list[Grid]
    doubt: Question | None = None  # to ask if the code page turns out to matter


def open_file(data: bytes, asker: Asker | None = None) -> Opened:
    """CSV, TSV, XLSX, XLS or ODS. Raises RefusedError."""
    asker = asker or Asker()
    if len(data) > limits.FILE_BYTES:
        message = f"The file is larger than the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB."
        raise RefusedError(message, "Split it, for example by year.")
    if archives.is_workbook(data):
        return Opened(workbooks.read_grids(data, asker))
    text, doubt = decoding.decode(data, asker)
    return Opened([delimited.read_grid(text, asker)], doubt)
