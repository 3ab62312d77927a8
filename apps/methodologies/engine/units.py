"""Units: parsing, algebra and conversion factors."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from math import prod

from . import unit_table
from .unit_table import ATOMS, SUBSTANCES, Dimension


class UnitError(ValueError):
    """A unit that a person wrote cannot be read, or is of the wrong kind."""


class DimensionError(TypeError):
    """An equation combines quantities that cannot be combined. This is a programming error."""


def _collect(powers: Iterable[tuple[str, int]]) -> Dimension:
    totals: Counter[str] = Counter()
    for name, power in powers:
        totals[name] += power
    return tuple((name, power) for name, power in totals.items() if power)


class Unit:
    """A product of named units. Build one with `unit()`."""

    __slots__ = ("atoms", "dimension", "scale")

    def __init__(self, atoms: Dimension) -> None:
        self.atoms = atoms
        self.scale: float = prod(float(ATOMS[name].scale) ** power for name, power in atoms)
        bases = ((base, n * power) for name, power in atoms for base, n in ATOMS[name].dimension)
        self.dimension = tuple(sorted(_collect(bases)))

    def __mul__(self, other: Unit) -> Unit:
        return _product(self, other, 1)

    def __truediv__(self, other: Unit) -> Unit:
        return _product(self, other, -1)

    def __str__(self) -> str:
        above = [name for name, power in self.atoms for _ in range(power)]
        below = [name for name, power in self.atoms for _ in range(-power)]
        if not below:
            return " ".join(above) or "ratio"
        divisor = below[0] if len(below) == 1 else f"({' '.join(below)})"
        return f"{' '.join(above) or '1'}/{divisor}"

    def __repr__(self) -> str:
        return f"unit({str(self)!r})"

    @property
    def offset(self) -> float:
        """The shift of a lone °C or barg. Inside a product such a unit is a difference."""
        alone = len(self.atoms) == 1 and self.atoms[0][1] == 1
        return ATOMS[self.atoms[0][0]].offset if alone else 0.0


_intern = lru_cache(maxsize=None)(Unit)

ONE = _intern(())
ANY = Unit(())  # the unit of a bare zero, which adds to anything


def unit_of_powers(powers: Iterable[tuple[str, int]]) -> Unit:
    return _intern(_collect(powers))


@cache
def _product(left: Unit, right: Unit, sign: int) -> Unit:
    if left is ANY or right is ANY:
        return ANY
    return _intern(_collect([*left.atoms, *((name, sign * power) for name, power in right.atoms)]))


_FOLDED = {name.casefold(): name for name in ATOMS} | unit_table.ALIASES
_DIGITS = str.maketrans("²³₂₄º", "2324°", "^")
_SPACED_SUBSTANCE = re.compile(r"\b(t|kg|g) (CO2e?|CH4|N2O|COD|C|N)\b", re.IGNORECASE)
_LONGEST_UNIT = 40


def _atom(word: str) -> str:
    if word in ATOMS:
        return word
    # A small m before a capital is milli, which folding the case would turn into mega.
    if word in unit_table.AMBIGUOUS or re.match(r"m[WJ]", word):
        raise UnitError(f"“{word}” could mean more than one unit")
    if word.casefold() not in _FOLDED:
        raise UnitError(f"“{word}” is not a known unit")
    return _FOLDED[word.casefold()]


@lru_cache(maxsize=2048)
def unit(text: str) -> Unit:
    """Read a unit such as `GJ/t`, `t CO2/MWh` or `kJ/(kg K)`. All after a slash divides."""
    if len(text) > _LONGEST_UNIT:
        raise UnitError("that is too long to be a unit")
    tidy = _SPACED_SUBSTANCE.sub(r"\1\2", " ".join(text.translate(_DIGITS).split()))
    if tidy.casefold() in unit_table.PLAIN_NUMBER:
        return ONE
    tidy = tidy.replace(" per ", "/")
    if re.search(r"/.*\([^)]*/", tidy):
        raise UnitError(f"“{text}” divides by a quotient, and has to be written with one slash")
    powers: list[tuple[str, int]] = []
    for position, part in enumerate(tidy.split("/")):
        words = re.findall(r"[^\s()*·]+", part)
        if not words:
            raise UnitError(f"“{text}” is not a complete unit")
        powers += [(_atom(word), -1 if position else 1) for word in words if word != "1"]
    return unit_of_powers(powers)


def _tidy(factor: float) -> float:
    """Drop binary noise, so that a factor reads 0.001 and not 0.0010000000000000002."""
    return float(f"{factor:.15g}")


@cache
def factor_between(source: Unit, target: Unit) -> float:
    """What multiplies a value in `source` to express it in `target`, inside an equation."""
    if source is ANY or target is ANY:
        return 1.0
    if source.dimension != target.dimension:
        raise DimensionError(f"{source} cannot be expressed in {target}")
    return _tidy(source.scale / target.scale)


def _fits(entered: Unit, wanted: Unit) -> bool:
    """People leave the substance out (t/GJ for tCO2/GJ), but may not name another."""
    given, needed = set(entered.dimension), set(wanted.dimension)
    return given <= needed and all(name in SUBSTANCES for name, _ in needed - given)


@cache
def entry_conversion(entered: Unit, wanted: Unit, per_year: bool = False) -> tuple[float, float]:
    """The factor and offset that turn an entered value into the unit that is wanted."""
    if per_year and ("yr", -1) in entered.atoms:
        entered = entered * unit("yr")
    if not _fits(entered, wanted):
        raise UnitError(f"{entered} is the wrong kind of unit")
    return _tidy(entered.scale / wanted.scale), (entered.offset - wanted.offset) / wanted.scale


@cache
def alternatives(wanted: Unit) -> tuple[str, ...]:
    """The units to offer for a parameter, its own first."""

    def family(name: str) -> tuple[str, ...]:
        return next((names for names in unit_table.PICKER_FAMILIES if name in names), (name,))

    varied, kept = wanted.atoms[:2], wanted.atoms[2:]
    powers = [power for _, power in varied]
    swaps = itertools.product(*(family(name) for name, _ in varied))
    swapped = (_intern(_collect([*zip(names, powers, strict=True), *kept])) for names in swaps)
    extras = unit_table.PICKER_EXTRAS.get(wanted.dimension, ())
    return tuple(dict.fromkeys([str(wanted), *map(str, swapped), *extras]))


def pretty(shown: Unit | str) -> str:
    """A unit as it is printed: t CO₂/m³."""
    text = re.sub(r"\b(t|kg|g)(CO2e?|CH4|N2O|COD|C|N)\b", "\\1\u00a0\\2", str(shown))
    for plain, typeset in {
        "CO2": "CO₂",
        "CH4": "CH₄",
        "N2O": "N₂O",
        "m3": "m³",
        "m2": "m²",
    }.items():
        text = text.replace(plain, typeset)
    return text
