"""A result as bytes, so that its trace and documents open whatever is corrected later.

The bytes are XZ-compressed JSON: see `writing`. They hold every node with its value, name and
citation, so opening them evaluates no equation. Only the methodology's pages are today's: an input
is found again by its place, which no release may remove.
"""

from __future__ import annotations

import json
import lzma
from dataclasses import dataclass, field, replace

from ..additionality import display, figures
from ..additionality.outcome import Appraised
from ..additionality.record import Record
from ..analysis.sensitivity import Swing, sensitivity
from ..corrections import VERSION
from ..engine import Result
from ..library import methodologies
from .reading import Reader
from .writing import Writer

__all__ = ["FORMAT", "Kept", "UnreadableArchiveError", "keep", "reopen"]

FORMAT = 1


class UnreadableArchiveError(ValueError):
    """The bytes are damaged, or were written by a later version."""


@dataclass(frozen=True, eq=False)
class Kept:
    result: Result
    version: str  # of the product that worked it out
    swings: list[Swing] = field(default_factory=list)  # its sensitivity, at the usual step


def keep(result: Result) -> bytes:
    """`result` must be complete."""
    writer, swings = Writer(result.methodology), sensitivity(result)
    content = {
        "format": FORMAT,
        "version": VERSION,
        "methodology": result.methodology.id,
        "result": writer.value(_settled(result)),
        "swings": writer.value(swings),
        "fields": writer.fields,
        "objects": writer.objects,
    }
    return lzma.compress(json.dumps(content, separators=(",", ":")).encode(), preset=2)


def reopen(data: bytes) -> Kept:
    try:
        content = json.loads(lzma.decompress(data))
    except (lzma.LZMAError, ValueError) as error:
        raise UnreadableArchiveError("The kept result is damaged.") from error
    if content["format"] > FORMAT:
        raise UnreadableArchiveError("The result was kept by a later version of the product.")
    reader = Reader(methodologies()[content["methodology"]], content["fields"], content["objects"])
    return Kept(
        reader.value(content["result"]), content["version"], reader.value(content["swings"])
    )


def _settled(result: Result) -> Result:
    """With all that additionality works out on demand worked out now."""
    if not isinstance(result, Appraised):
        return result
    shown = result.additionality
    record = Record(
        display.grids(shown),
        display.cash_flows(shown),
        list(figures.quotable(shown)),
        figures.as_json(shown, result.methodology),
    )
    return replace(result, additionality=replace(shown, investment=None, kept=record))
