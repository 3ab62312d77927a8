"""A document as PDF, through WeasyPrint."""

from __future__ import annotations

import gc
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import replace
from pathlib import Path

from apps.methodologies.engine import Fault, InputError
from config import pango
from config.paths import STATIC

from .document import Document, Paragraph
from .markup import as_html

STYLESHEETS = (STATIC / "css" / "equations.css", Path(__file__).with_name("pdf.css"))
MOST_NAMED = 8

logger = logging.getLogger(__name__)


class _MissingGlyphs(logging.Handler):
    """Collects the characters that WeasyPrint finds in no font, in this thread."""

    def __init__(self) -> None:
        super().__init__()
        self.thread = threading.get_ident()
        self.codes: set[int] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread == self.thread and str(record.msg).startswith(".notdef glyph"):
            self.codes.update(arg for arg in record.args or () if isinstance(arg, int))


def as_pdf(document: Document) -> bytes:
    """If no installed font has some of its characters, the cover and the log say so."""
    missing, log = _MissingGlyphs(), logging.getLogger("weasyprint")
    log.addHandler(missing)
    try:
        pdf = _write(document)
    finally:
        log.removeHandler(missing)
    if not missing.codes:
        return pdf
    codes = ", ".join(f"U+{code:04X}" for code in sorted(missing.codes)[:MOST_NAMED])
    warning = (
        f"Some characters print as boxes, as no installed font has them ({codes}). "
        "Install a font for their script and generate the document again."
    )
    logger.warning(warning)
    return _write(replace(document, cover=(Paragraph(warning, "alert"), *document.cover)))


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A layout's boxes all live to its end, so searching them for garbage only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collecting()
def _write(document: Document) -> bytes:
    try:
        with redirect_stdout(None):  # it prints advice of its own
            from weasyprint import CSS, HTML
            from weasyprint.urls import URLFetcher
    except OSError:
        raise InputError([Fault((), pango.MISSING, pango.how_to_install())]) from None
    nothing = URLFetcher(allowed_protocols=("data",))  # but the pictures that the HTML holds
    sheets = [CSS(string=path.read_text("utf-8"), url_fetcher=nothing) for path in STYLESHEETS]
    pdf: bytes = HTML(string=as_html(document), url_fetcher=nothing).write_pdf(stylesheets=sheets)
    return pdf
