"""Reads plants' data files as they are kept. Plain Python: it never imports Django."""

from apps.spreadsheets.places import Fault, Place
from apps.spreadsheets.questions import Option, Question

from .reading import SUFFIXES, read
from .results import GAPS, READINGS, Fact, FileReading, Note, Preview, PreviewRow, Quantity, Step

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
