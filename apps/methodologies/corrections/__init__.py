"""What each version of the product corrected. The declarations are the TOML files beside this.

[[correction]]
key = "tool04-uncertainties"    # never changes
since = "0.2"                   # the first version that has it
what = "A whole sentence for the user."
methodologies = ["acm0006-2005"]  # optional, as are the next three; all that are given must hold
schemes = ["other"]
uses = ["TOOL04", "h_abnormal"]   # any one of these texts' codes, or of these inputs' keys
of = "monitoring"               # or "estimate"
moves = "additionality"         # if it changes that verdict, and no tonnes
"""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

from apps import VERSION as VERSION

from ..engine import Result

UNRECORDED = ("0.2", "0.1")  # these stored no version with a result; the likelier comes first


def _numbers(version: str) -> tuple[int, ...]:
    return (*map(int, version.split(".")), 0, 0)[:3]


@dataclass(frozen=True)
class Correction:
    key: str
    since: str
    what: str
    methodologies: tuple[str, ...] = ()
    schemes: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    of: Literal["", "estimate", "monitoring"] = ""
    moves: Literal["tonnes", "additionality"] = "tonnes"

    def touches(self, result: Result, version: str) -> bool:
        """Whether it can have changed what `version` gave for this project."""
        inputs = result.inputs
        return (
            _numbers(version) < _numbers(self.since)
            and inputs.methodology.id in (self.methodologies or (inputs.methodology.id,))
            and inputs.scheme.key in (self.schemes or (inputs.scheme.key,))
            and self.of in ("", "monitoring" if inputs.monitored else "estimate")
            and not (self.uses and _used_by(result).isdisjoint(self.uses))
        )


def _used_by(result: Result) -> set[str]:
    cites = {quantity.name.cite for quantity in result.quantities}
    cites |= {need.declaration.cite for need in result.needs.values()}
    return {cite.source.code for cite in cites} | {address.key for address in result.needs}


@cache
def declared() -> list[Correction]:
    """The newest first."""
    files = sorted(Path(__file__).parent.glob("*.toml"))
    tables = (t for file in files for t in tomllib.loads(file.read_text("utf-8"))["correction"])
    found = []
    for table in tables:
        lists = {key: tuple(value) for key, value in table.items() if isinstance(value, list)}
        found.append(Correction(**(table | lists)))
    return sorted(found, key=lambda correction: _numbers(correction.since), reverse=True)


@dataclass(frozen=True)
class Difference:
    """How today's result departs from a stored one of the same inputs."""

    corrections: list[Correction]  # those that can explain it; none if nothing declared does
    credits: int | None  # today's less the stored; None if the inputs are now refused
    reductions: float | None
    verdicts: tuple[str, str] | None = None  # additionality's, then and now, if that alone moved


def difference(stored: Mapping[str, Any], version: str, today: Result) -> Difference | None:
    """`stored` is a `Result.summary()` that `version` gave. None if today's agrees with it."""

    def touching(moves: str) -> list[Correction]:
        alike = [correction for correction in declared() if correction.moves == moves]
        since = (
            [c for c in alike if c.touches(today, v)]
            for v in ([version] if version else UNRECORDED)
        )
        return next(filter(None, since), [])

    if today.reproduces(dict(stored)):
        then, shown = stored.get("additionality"), getattr(today, "additionality", None)
        if not (then and shown) or then["outcome"] == shown.outcome:
            return None
        return Difference(touching("additionality"), 0, 0.0, (then["outcome"], shown.outcome.value))
    of_tonnes = touching("tonnes")
    if today.faults:
        return Difference(of_tonnes, None, None)
    reductions = today.totals["reductions"].value - stored["totals"]["reductions"]
    return Difference(of_tonnes, today.total_credits - stored["total_credits"], reductions)
