"""Reads plants' data files as they are kept. Plain Python: it never imports Django."""

from .reading import SUFFIXES, read
from .results import (
    GAPS,
    READINGS,
    Fact,
    Fault,
    FileReading,
    Note,
    Option,
    Place,
    Preview,
    PreviewRow,
    Quantity,
    Question,
    Step,
)

__all__ = [
    "GAPS",
    "READINGS",
    "SUFFIXES",
    "Fact",
    "Fault",
    "FileReading",
    "Note",
    "Option",
    "Place",
    "Preview",
    "PreviewRow",
    "Quantity",
    "Question",
    "Step",
    "read",
]
