"""Which equations and parameter tables of a text are implemented, read from the citations."""

from dataclasses import dataclass

from .engine import Methodology, Parameter
from .engine.equations import DECLARED


@dataclass(frozen=True)
class Covered:
    place: str
    by: tuple[tuple[str, str], ...]  # the symbol (if any) and description of what cites it
    reason: str  # why nothing cites it, or where it is dealt with instead


def coverage(methodology: Methodology) -> list[Covered]:
    claims = [(name.cite, name.symbol, name.description) for name in DECLARED]
    claims += [
        (
            declaration.cite,
            declaration.symbol if isinstance(declaration, Parameter) else "",
            declaration.label,
        )
        for declaration in methodology.owners
    ]
    by_place: dict[str, dict[tuple[str, str], None]] = {}
    for cite, symbol, description in claims:
        own = methodology.cite(cite)
        for place in own.places if own.source == methodology.source else ():
            by_place.setdefault(place, {})[symbol, description] = None
    reasons = methodology.coverage.elsewhere
    return [
        Covered(place, tuple(by_place.get(place, ())), reasons.get(place, ""))
        for place in methodology.coverage.places
    ]
