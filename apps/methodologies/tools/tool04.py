"""TOOL04: methane from waste that decays in a disposal site."""

from __future__ import annotations

from collections.abc import Callable

from ..engine import (
    FRACTION,
    ITEM,
    Bounds,
    Declaration,
    Expr,
    Lookup,
    Monitoring,
    Parameter,
    Reading,
    Scope,
    Timing,
    constant,
    equation,
    exp,
    year_share,
)
from .gwp import GWP_CH4
from .sources import TOOL04

_MODEL = TOOL04.eq(1)
PART_YEARS = Reading(
    _MODEL,
    "The yearly model has no rule for a part year. Waste decays there for that part of a year "
    "only, which gives less methane than a whole year’s step.",
)


def _share(key: str, label: str, symbol: str, row: str = "") -> Parameter:
    lookup = Lookup("tool04-model", row, why="The tool’s default.") if row else None
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="ratio",
        timing=Timing.FIXED,
        bounds=FRACTION,
        default=lambda scope: lookup,
        cite=_MODEL,
    )


MODEL_CORRECTION = _share("phi", "Correction for the model’s uncertainty", "φ_y")
OXIDISED = _share("OX", "Share of methane oxidised in the cover", "OX", "oxidation")
METHANE_SHARE = _share("F", "Methane share of the site’s gas, by volume", "F", "methane-share")
DECAYING = _share("DOC_f", "Share of the degradable carbon that decays", "DOC_f")
SITE_FACTOR = _share("MCF", "Methane correction factor of the site", "MCF_y")
CARBON = _share("DOC", "Degradable organic carbon, as a share of mass", "DOC_j")
CAPTURED = Parameter(
    "f",
    "Share of the site’s methane that is captured and destroyed",
    symbol="f_y",
    unit="ratio",
    bounds=FRACTION,
    cite=_MODEL,
    data_source="The larger of what law or contract demands and what was captured before",
    monitoring=Monitoring("Every year"),
)
RATE = Parameter(
    "k",
    "Decay rate",
    symbol="k_j",
    unit="1/yr",
    timing=Timing.FIXED,
    bounds=Bounds(0, 5),
    cite=_MODEL,
)


@equation("t_y", "yr", cite=_MODEL)
def _duration(y: Scope) -> Expr:
    """Time for which waste decays in this year."""
    if not y.year.is_part:
        return constant(1, "yr")
    y.rely_on(PART_YEARS)
    return year_share(y) * constant(1, "yr")


class Decay:
    """The methane of one kind of waste, described on an item. `waste` gives its yearly tonnes."""

    members: tuple[Declaration, ...] = (
        *(SITE_FACTOR, CARBON, RATE, DECAYING),
        *(MODEL_CORRECTION, CAPTURED, OXIDISED, METHANE_SHARE),
    )

    def __init__(self, waste: Callable[[Scope], Expr], readings: tuple[Reading, ...] = ()) -> None:
        @equation("S_j,y", "t", cite=_MODEL, per=ITEM)
        def stock(j: Scope) -> Expr:
            """Waste of this and earlier years that has not yet decayed.

            This running form equals the tool's sum over the years of disposal.
            """
            earlier = j.years_so_far()[:-1]
            if not earlier:
                return waste(j)
            return waste(j) + stock(earlier[-1]) * exp(-(j[RATE] * _duration(earlier[-1])))

        @equation("C_j,y", "tC", cite=_MODEL, per=ITEM)
        def carbon(j: Scope) -> Expr:
            """Degradable carbon that decays in the year."""
            decayed = 1 - exp(-(j[RATE] * _duration(j)))
            return stock(j) * j[CARBON] * constant(1, "tC/t") * decayed

        @equation("BE_CH4,SWDS,j,y", "tCO2e", cite=_MODEL, per=ITEM, readings=readings)
        def methane(j: Scope) -> Expr:
            """Methane from anaerobic decay at the disposal site."""
            emitted = j[MODEL_CORRECTION] * (1 - j[CAPTURED]) * j[GWP_CH4] * (1 - j[OXIDISED])
            per_carbon = constant(16 / 12, "tCH4/tC", "16/12")
            return (
                emitted * per_carbon * j[METHANE_SHARE] * j[DECAYING] * j[SITE_FACTOR] * carbon(j)
            )

        self._methane = methane

    def __call__(self, j: Scope) -> Expr:
        return self._methane(j)
