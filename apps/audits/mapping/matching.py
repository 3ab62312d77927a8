"""Which line of a workbook is which input: by unit, years, symbol, words and what it feeds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from apps.methodologies.checking.headings import folded
from apps.methodologies.engine import Parameter
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import ASSUMED
from apps.methodologies.engine.periods import Period

from ..inspection.labels import plain
from ..inspection.snapshot import Line
from ..inspection.units import PLAIN, Kind, Unit, read_unit
from .starters import ANY_BIOMASS, SUBSTANCES

ENOUGH = 2.6
_FILLERS = frozenset(
    [
        "of",
        "the",
        "a",
        "in",
        "by",
        "as",
        "and",
        "or",
        "for",
        "from",
        "is",
        "if",
        "to",
        "its",
        "that",
        "each",
        "per",
        "with",
    ]
)
# The words that consultants use for an input, and those that rule a line out. By its key.
_WORDS = {
    r"EF_grid": (r"combined margin|\bcm\b|grid", r"operating|build|\b[ob]m\b"),
    r"EG|EG_project_plant": (r"\bnet\b|export|supplied|displaced", r"gross|drawn|import|auxil"),
    r"EL_PJ_gross": (r"gross", r"\bnet\b"),
    r"EL_PJ_aux": (r"auxil|own use|parasitic", r"\bnet\b"),
    r"EC_PJ|EL_PJ_imp": (
        r"drawn|import|(grid|extra|additional) (power|electricity)|consum",
        r"displaced|supplied|export|generat|auxil",
    ),
    r".*TDL": (r"loss|\btdl\b|t ?& ?d", ""),
    r"HG_PJ_total": (r"heat generat|total|net heat", r"biomass|feed|blow|input"),
    r"Q": (r"net heat|process (heat|steam)|heat supplied", r"input"),
    r"eta_.*|epsilon_.*": (r"efficien|\beta\b", r"check"),
    r"moisture": (r"moisture|water content", ""),
    r"NCV.*": (r"calorific|heating value|\b(ncv|lhv)\b", r"heat rate|specific"),
    r"EF_CO2.*": (r"factor|\bef\b", r"grid|methane|ch4"),
    r"GWP_CH4": (r"gwp|global warming", r"n2o"),
    r"D|AVD": (r"distance|trip|haul|\bkm\b", ""),
    r"TL": (r"truck|load", ""),
    r"EF_km": (r"truck|transport|vehicle", ""),
    r"f_cap": (r"capping|f ?cap", ""),
    r"f_wcm": (r"f ?wcm|(share|fraction).*waste", ""),
    r"P|P_historic": (r"clinker|lime|production", r"line|design"),
    r"capacity|rated_power": (r"capacity|rated", r"truck"),
    r"BF_grid": (r"other grid|grid-connected", ""),
    r"BS": (r"surplus", ""),
    r"B_[123]": (r"fired|burnt|consum|required", r"region|other|highest"),
    r"leakage_COEF": (r"carbon.intensive", ""),
    r"BF_wet|FC_wet|FR": (
        r"\ball\b|total|received|delivered|wet|required",
        r"\bdry\b|region|surplus",
    ),
    r"BF|FC|FC_historic|F_.*": (r"fired|burnt|consum|required|\ball\b", r"region|surplus|other"),
}


def _words(text: str) -> set[str]:
    return {word[:6] for word in re.findall(r"[a-z]\w+", plain(text))} - _FILLERS


def told(line: Line) -> str:
    return plain(" ".join([*line.texts, line.unit]))


def with_masses(lines: list[Line]) -> list[Line]:
    """The lines, and the mass of each liquid that has a volume and a density."""
    found = []
    for substance in SUBSTANCES:
        own = [x for x in lines if x.kind and x.scale and re.search(substance.words, told(x))]
        densities = [
            x for x in own if x.kind == list(Kind(mass=1, volume=-1)) and "dens" in told(x)
        ]
        for volume in (x for x in own if x.kind == list(Kind(volume=1)) and densities):
            density = densities[0]
            scale = (volume.scale or 1) * density.values[0] * (density.scale or 1)
            texts = [*volume.texts, f"times the density in {density.address}"]
            found.append(replace(volume, texts=texts, scale=scale, kind=list(Kind(mass=1))))
    return [*lines, *found]


def wanted_unit(need: Need) -> Unit | None:
    text = str(need.unit or "")
    return Unit(1, PLAIN, "ratio") if text in ("", "1", "ratio") else read_unit(text)


def fits(need: Need, line: Line) -> bool:
    """Whether a line is in the right kind of unit, and has the years that are asked for."""
    unit = wanted_unit(need)
    kind = Kind(*line.kind) if line.kind else None
    if unit is None or (kind or PLAIN).timeless != unit.kind.timeless:
        return False
    if bool(unit.kind.hours or unit.kind.days) != bool(kind and (kind.hours or kind.days)):
        return False
    return len(line.cells) == 1 or _by_year(need, line) is not None


def _by_year(need: Need, line: Line) -> list[tuple[Period, int]] | None:
    """Each year that is asked for, with its place in the line."""
    periods = need.periods
    years = [int(y[0]) if (y := re.search(r"(19|20)\d\d", p)) else None for p in line.periods]
    if periods and all(period.key in years for period in periods):
        return [(period, years.index(period.key)) for period in periods]
    if len(periods) == len(years) and not any(years):
        return [(period, place) for place, period in enumerate(periods)]
    return [] if len(set(line.values)) == 1 and not _is_amount(need) else None


def _is_amount(need: Need) -> bool:
    return isinstance(need.declaration, Parameter) and need.declaration.amount


def score(need: Need, line: Line) -> float:
    parameter, text = need.declaration, told(line)
    assert isinstance(parameter, Parameter)
    words_for, against = next(
        (words for keys, words in _WORDS.items() if re.fullmatch(keys, parameter.key)), ("", "")
    )
    if (against and re.search(against, text)) or "MEMO" in line.meanings:
        return 0
    named = [s for s in (*SUBSTANCES, ANY_BIOMASS) if re.search(s.words, text)]
    own = next((s for s in (*SUBSTANCES, ANY_BIOMASS) if need.item and s.id == need.item.id), None)
    found = 0.0
    is_fired = bool(re.fullmatch(r"(BF|FC|F)(_wet|_historic|_on_site)?", parameter.key))
    if own and own in named:
        found += 3 if is_fired else 1
    elif own and (set(named) - {ANY_BIOMASS} or is_fired or own.group != "biomass"):
        return 0
    is_in_tonnes_of_gas = bool(re.search("co2|ch4", plain(line.unit))) and line.kind == [
        1,
        0,
        0,
        0,
        0,
        0,
    ]
    if is_in_tonnes_of_gas != ("CO2" in str(need.unit) and "/" not in str(need.unit)):
        return 0
    symbol = folded(parameter.symbol)
    found += 5 * any(len(symbol) > 2 and folded(t).endswith(symbol) for t in line.texts)
    found += 3 * bool(words_for and re.search(words_for, text))
    found += 2 * len(_words(parameter.label) & _words(text)) / len(_words(parameter.label) or "-")
    if "dry" in parameter.label.partition("(")[2] and _is_amount(need):
        found += 2 * ("dry" in text)
    if not found or (_is_amount(need) and len(line.cells) == 1 and "historic" in parameter.key):
        return 0
    found += 0.9 * line.is_live - 0.9
    found += 0.5 * (len(line.cells) > 1 if _is_amount(need) else line.is_input)
    # Of two lines that say the same, an amount is the later step and a factor the earlier.
    return found + min(line.depth, 200) / (1000 if _is_amount(need) else -1000)


def candidates(need: Need, lines: Sequence[Line]) -> list[Line]:
    """The lines that could be this input, the likeliest first."""
    return sorted((line for line in lines if fits(need, line)), key=lambda x: -score(need, x))


def is_assumed(need: Need, line: Line) -> bool:
    """That all which is fired is cleared of leakage is no figure of the workbook's."""
    return line.is_doubted or bool(re.fullmatch("B_[123]", need.declaration.key))


def entry(need: Need, line: Line, file_name: str) -> dict[str, Any]:
    """The line as a project's entry, with its cells as its source."""
    unit, scale = wanted_unit(need), line.scale or 1
    assert unit is not None
    values = line.mended or line.values
    if unit.kind == PLAIN and (max(values) <= 1 or "GWP" in need.declaration.key):
        scale = 1  # 0.8 beside “%” is a fraction

    def text(value: float) -> str:
        return f"{value * scale / unit.scale:.12g}"

    stated = f", in {line.unit}" if line.unit and abs(scale / unit.scale - 1) > 1e-9 else ""
    found: dict[str, Any] = {
        "unit": unit.text,
        "origin": ASSUMED if is_assumed(need, line) else "estimate",
        "source": f"{file_name}, {line.address} (“{line.label}”{stated})",
    }
    if line.mended_cells:
        found["source"] += f", with the audit’s errors mended, which moves {line.mended_cells[0]}"
    if len(line.cells) > 1 and (years := _by_year(need, line)):
        return found | {"values": {str(p.key): text(values[n]) for p, n in years}}
    return found | {"value": text(values[0])}
