"""Units as strangers write them. Unlike a project's inputs, what is not understood is let be."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from apps.methodologies.engine.unit_table import ATOMS, ENERGY, MASS, MULTIPLES, POWER

CARBON = 44 / 12


class Kind(NamedTuple):
    """Powers of what is measured. A year counts as one, since rows are yearly anyway."""

    mass: int = 0
    energy: int = 0
    volume: int = 0
    distance: int = 0
    hours: int = 0
    days: int = 0

    def times(self, other: Kind, power: int = 1) -> Kind:
        return Kind(*(own + power * theirs for own, theirs in zip(self, other, strict=True)))

    @property
    def timeless(self) -> Kind:
        return Kind(*self[:4])


PLAIN, TONNES, HEAT = Kind(), Kind(mass=1), Kind(energy=1)


class Unit(NamedTuple):
    scale: float  # in kg, J, m³ and km, with carbon as its CO₂
    kind: Kind
    text: str = ""
    gas: str = ""  # of the numerator


def _atoms() -> dict[str, tuple[float, Kind]]:
    found: dict[str, tuple[float, Kind]] = {}
    for name, atom in ATOMS.items():
        if atom.dimension in (MASS, ENERGY) and name != "mg":
            found[name.lower()] = atom.scale, TONNES if atom.dimension == MASS else HEAT
        elif atom.dimension == POWER:
            for suffix in ("", "e", "th", "el"):
                found[name.lower() + suffix] = atom.scale * 3600, Kind(energy=1, hours=-1)
                found[f"{name.lower()}h{suffix}"] = atom.scale * 3600, HEAT
    more: dict[str, tuple[float, Kind]] = {
        "ton tons tonne tonnes mt mts te tonelada toneladas": (1e3, TONNES),
        "kgs": (1, TONNES),
        "kton ktons ktonnes": (1e6, TONNES),
        "mus": (3.6e12, HEAT),
        "mcal": (found["kcal"][0] * 1e3, HEAT),
        "btu": (found["mmbtu"][0] / 1e6, HEAT),
        "m3 nm3 sm3 scm cum kl kilolitre kilolitres": (1, Kind(volume=1)),
        "knm3": (1e3, Kind(volume=1)),
        "l lt ltr ltrs lit litre litres liter liters litro litros": (1e-3, Kind(volume=1)),
        "km kms": (1, Kind(distance=1)),
        "mile miles": (1.609344, Kind(distance=1)),
        "tkm": (1e3, Kind(mass=1, distance=1)),
        "h hr hrs hour hours horas": (1, Kind(hours=1)),
        "s sec": (1 / 3600, Kind(hours=1)),
        "d day days dias": (1, Kind(days=1)),
        "tph": (1e3, Kind(mass=1, hours=-1)),
        "tpd tcd": (1e3, Kind(mass=1, days=-1)),
        "tpa tpy": (1e3, TONNES),
        "y yr yrs a an ano year years annum pa season month months": (1, PLAIN),
        "no nos number trip trips truck trucks fraction ratio factor share": (1, PLAIN),
        "dimensionless unitless": (1, PLAIN),
        "%": (0.01, PLAIN),
    }
    return found | {name: value for names, value in more.items() for name in names.split()}


_ATOMS = _atoms()
_MULTIPLES = MULTIPLES | {"lakhs": 1e5, "lac": 1e5, "lacs": 1e5, "mn": 1e6, "mio": 1e6, "000": 1e3}
_GAS = re.compile(r"(co2[ -]?(?:equivalents?|equiv|equ|eq|e)?|ch4|n2o|cers?|vcus?)(?![a-z])")
_QUALIFIERS = """of as dry wet matter basis dm bone received delivered fired net gross fuel steam
coal clinker cement cane husk biomass bagasse diesel oil gas heat waste residue residues mass weight
electricity power input output th el e eq generation capacity seca seco wb db metric the wood
straw product lhv ncv"""
_QUALIFIER = frozenset(_QUALIFIERS.split())


@lru_cache(maxsize=20_000)
def read_unit(written: str) -> Unit | None:
    """The unit that a whole text names, such as “Lakh kWh/annum” or “t CO₂e”."""
    written = written.strip().removeprefix("in ")
    if written[:1] in "([" and written[-1:] in ")]":
        written = written[1:-1].strip()
    if written in ("-", "–", "—"):
        return Unit(1, PLAIN, "-")
    if not written or len(written) > 32 or re.search(r"\bM[tg](?![a-z])", written):
        return None
    text = unicodedata.normalize("NFKC", re.sub(r"10([³⁵⁶])", r"10^\1", written)).lower()
    text = _GAS.sub(lambda gas: f" {gas[1][:3]} ", text.replace("p.a.", "/yr"))
    text = re.sub(r"\btc\b", "t c", text.replace("kgc", "kg c")).replace(" per ", "/")
    scale, kind, gas, power, known = 1.0, PLAIN, "", 1, 0
    words = re.findall(r"10\^\d+|[^\W\d_]+\d?[^\W\d_]*|\d+|[%/$€£₹°]", text)
    for index, word in enumerate(words):
        if word == "/":
            power = -1
        elif word in _MULTIPLES or word.startswith("10^") or word in ("1000", "100"):
            multiple = 10 ** int(word[3:5]) if "^" in word else _MULTIPLES.get(word) or int(word)
            scale *= multiple**power
        elif word in ("co2", "ch4", "n2o", "c") and known:
            gas = gas or (word.upper() if power > 0 else "")
            scale *= CARBON**power if word == "c" else 1
        elif word in ("cer", "vcu") and not known:
            scale, kind, gas, known = 1e3, TONNES, "CO2", 1
        elif word in _ATOMS and (index or len(word) > 1 or word in "tlhg%"):
            scale, known = scale * _ATOMS[word][0] ** power, known + 1
            kind = kind.times(_ATOMS[word][1], power)
        elif word not in _QUALIFIER or not (known or word in ("dry", "wet", "metric")):
            return None
    # These alone are headings more often than units.
    is_heading = text.strip(" .") in ("year", "years", "month", "no", "factor", "season", "day")
    return Unit(scale, kind, written, gas) if known and not is_heading else None


@lru_cache(maxsize=20_000)
def unit_within(label: str) -> Unit | None:
    """The unit that a label ends in or brackets, as in “Coal (t/yr)” or “Output, MWh”."""
    label = label[:300]
    found = re.findall(r"[(\[]([^()\[\]]+)[)\]]", label)[::-1]
    parts = [*found, *(part for text in found for part in re.split(r"[,;] ", text))]
    parts += [label[cut.end() :] for cut in re.finditer(r",\s|\bin\s|\n|\s[-–/]\s|:\s", label)]
    tail = label.replace("_per_", "/").replace("_", " ").split()
    parts += [" ".join(tail[-n:]) for n in (4, 3, 2, 1) if len(tail) > n]
    for number, part in enumerate(parts):
        unit = read_unit(part)
        is_marked = number < len(found) or part.endswith("%")
        if unit and (unit.kind.timeless != PLAIN or "/" in part or is_marked) and part != "-":
            is_index = unit.kind == PLAIN and unit.scale == 1 and len(part) < 3  # as in “EG (y)”
            if not is_index and not re.fullmatch("[A-Za-su-z]", part.replace("h", "hh")):
                return unit
    return None
