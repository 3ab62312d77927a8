"""What a table's headings mean: a year, one of the five results, or a symbol of the graph."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import lru_cache

from ..engine import Result
from ..engine.crediting import COLUMNS, TONNES, YearResult
from ..engine.numbers import UnreadableError, quoted
from ..engine.quantities import Derived, Input, Quantity
from ..engine.units import Unit, UnitError, entry_conversion, pretty, unit
from .symbols import is_grid_factor

YEAR_HEADINGS = re.compile(
    r"(calendar|crediting|project|financial|monitoring)?(years?|yr|vintages?|period)(y|no)?"
    r"|y|fy|ano|annee|jahr"
)
_WORDS = {
    "baseline": r"be|baseline(ghg)?(emissions?)?",
    "project": r"pe|project(activity)?(ghg)?(emissions?)?",
    "leakage": r"le?|leakages?(ghg)?(emissions?)?",
    "reductions": r"er|(net|overall)?(ghg)?(emissions?)?(reductions?|savings?)"
    r"|net(ghg|climate)?(benefits?|mitigation)|(ghg)?(mitigation|abatement)",
    "credits": r"cr|(carbon)?credits?|cers?|cccs?|vcus?|vers?|a64ers?",
}
_BEFORE = r"(claimed|estimated|estimationof|total|annual){,3}"
_REMOVALS = r"(or(baseline|actual)?(net)?(anthropogenic)?(ghg)?removals(bysinks)?)?"
_AFTER = _REMOVALS + r"y?(claimed|achieved|estimated?s?|scenario)?(in)?((t|tonnes)((of)?co2e?q?)?)?"
_GRID = re.compile(
    r"(grid|electricity)(co2)?(emission)?(factor|ef)(y|cm)?|(grid)?(combinedmargin|cm)"
    r"(emissionfactor|ef)?|efgrid(cm)?y?"
)
SKIP = "skip"
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_ADDABLE = {unit(name).dimension for name in ("tCO2e", "tCH4", "t", "GJ", "m3", "Nm3")}
_GREEK = {"η": "eta", "ε": "epsilon", "φ": "phi"}


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Letters and digits alone, in lower case."""
    text = unicodedata.normalize("NFKD", text).casefold()
    return "".join(_GREEK.get(letter, letter) for letter in text if letter.isalnum())


@lru_cache(maxsize=4096)
def _without_indices(symbol: str) -> str:
    first, *rest = re.split(r"[_,\s]+", symbol.strip())
    return folded(first + "".join(part for part in rest if not re.fullmatch("[a-z]", part)))


@dataclass(frozen=True)
class Heading:
    text: str
    column: str  # one of the five results, or "" for another symbol
    quantities: tuple[Quantity, ...] = ()
    in_unit: Unit | None = None

    def nodes_in(self, years: list[YearResult]) -> tuple[Quantity, ...]:
        """What it stands for in these years: nothing, one node, or several to add up."""
        if self.column:
            return tuple(year.figures[self.column] for year in years)
        nodes: list[Quantity] = []
        for year in years:
            found = [q for q in self.quantities if q.period is year.period]
            found = found or [q for q in self.quantities if q.period is None]
            found = [q for q in found if not q.items] or found
            # Where one symbol is used at two levels, the higher one comes later.
            nodes += {q.items: q for q in found}.values()
        if len(nodes) < 2 or nodes[0].unit.dimension in _ADDABLE:
            return tuple(nodes)
        if len({node.value for node in nodes}) == 1:
            return (nodes[0],)
        message = f"{nodes[0].symbol} has several values here, which cannot be added up."
        example = f"{nodes[0].symbol} [{nodes[0].items[-1].name}]" if nodes[0].items else ""
        raise UnreadableError(message, f"Name one, as in {example}." if example else "Remove it.")

    def factor(self, node: Quantity) -> float:
        """What turns the node's value into the unit that the heading states."""
        if self.in_unit is None:
            return 1.0
        try:
            return 1 / entry_conversion(self.in_unit, TONNES if self.column else node.unit, True)[0]
        except UnitError:
            message = f"{pretty(self.in_unit)} is the wrong kind of unit for {node.symbol}."
            raise UnreadableError(message, f"Give it in {pretty(node.unit)}.") from None


class Headings:
    def __init__(self, result: Result) -> None:
        self._exact: dict[str, list[Quantity]] = defaultdict(list)
        self._loose: dict[str, list[Quantity]] = defaultdict(list)
        self._items: dict[str, set[tuple[str, str]]] = defaultdict(set)
        self._described: dict[str, list[Quantity]] = defaultdict(list)
        self._grid: list[Quantity] = []
        periods = {None, *(year.period for year in result.years)}
        for quantity in result.quantities:
            if not quantity.known or quantity.period not in periods:
                continue
            self._exact[folded(quantity.symbol)].append(quantity)
            self._loose[_without_indices(quantity.symbol)].append(quantity)
            self._described[folded(quantity.description)].append(quantity)
            if is_grid_factor(quantity):
                self._grid.append(quantity)
            if isinstance(quantity, Input) and quantity.parameter:
                self._loose[folded(quantity.parameter.key)].append(quantity)
            for item in quantity.items:
                for name in (item.id, item.name):
                    self._items[folded(name)].add((item.collection, item.id))

    def read(self, text: str) -> Heading | None:
        """None if it names nothing in this result."""
        name, *after = re.split(r"\s*[@:]\s*", _BRACKETS.sub(" ", text).strip(), maxsplit=1)
        items: set[tuple[str, str]] = set()
        in_unit, symbols = None, []
        for part in [*after, *_BRACKETS.findall(text)]:
            if folded(part) in self._items:
                items |= self._items[folded(part)]
            elif (stated := _unit(part)) is not None:
                in_unit = stated
            else:
                symbols.append(part)
        for column, words in _WORDS.items():
            if re.fullmatch(f"{_BEFORE}({words}){_AFTER}", folded(name)) and not items:
                return Heading(text, column, in_unit=in_unit)
        for symbol in [name] if self._named(name) else symbols:
            found = self._named(symbol)
            found = [q for q in found if not items or items & {i[:2] for i in q.items}]
            if found and not (symbol is name and after and after[0] in symbols):
                return Heading(text, "", tuple(found), in_unit)
        found = (
            self._grid if _GRID.fullmatch(folded(name)) else self._described.get(folded(name), [])
        )
        if found and not items and len({quantity.symbol for quantity in found}) == 1:
            return Heading(text, "", tuple(found), in_unit)
        return None

    def read_as(self, text: str, meaning: str) -> Heading | None:
        """A heading that the user says means this result or symbol. It keeps its own unit."""
        if (known := self.read(meaning)) is None:
            return None
        stated = next(filter(None, map(_unit, _BRACKETS.findall(text))), None)
        return replace(known, text=text, in_unit=known.in_unit or stated)

    def _named(self, symbol: str) -> list[Quantity]:
        found = self._exact.get(folded(symbol), [])
        found = found or self._loose.get(folded(symbol)) or []
        found = found or self._loose.get(_without_indices(symbol)) or []
        if len({q.symbol for q in found}) > 1:  # the sum, rather than its terms or its history
            shortest = min(len(q.items) for q in found)
            found = [q for q in found if len(q.items) == shortest]
            found = [q for q in found if isinstance(q, Derived)] or found
        return found

    def misspelt(self, text: str) -> UnreadableError | None:
        """A heading that is nearly one of the five results must not be passed over."""
        name = folded(_BRACKETS.sub("", text)).removesuffix("emissions")
        if close := get_close_matches(name[:40], COLUMNS, n=1, cutoff=0.8):
            return UnreadableError(f"{quoted(text)} is not known.", f"Did you mean {close[0]}?")
        return None


def _unit(text: str) -> Unit | None:
    tidy = re.sub(r"(?i)^in |\b(tonnes?|tons?)( of)? (?=CO)", lambda m: "t" * bool(m[1]), text)
    tidy = re.sub(r"(?i)(CO[2₂])[ -]?eq?\b", r"\1e", tidy)
    with suppress(UnitError):
        return unit(tidy)
    if re.fullmatch(r"(?i)(k|thousand |['’]?000 ?|1,?000 ?)t(onnes| ?CO[2₂]e?)?", tidy):
        return unit("kt")
    return unit("Mt") if re.fullmatch(r"(M|million )t(onnes| ?CO[2₂]e?)?", tidy) else None
