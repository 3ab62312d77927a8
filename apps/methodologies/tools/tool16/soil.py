"""Carbon that a plantation's soil loses, by stratum."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    POSITIVE,
    Bounds,
    Choice,
    Collection,
    Declaration,
    Expr,
    Lookup,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    constant,
    equation,
    maximum,
    total,
    year_share,
)
from .. import tool11
from ..declaring import Default, prescribed
from ..sources import TOOL16

FACTORS = "tool16-factors"
CO2_PER_CARBON = constant(44 / 12, "tCO2/tC", "44/12")
_SOIL = TOOL16.at("soil carbon").unconfirmed()
FIRST_PERIOD_ONLY = Reading(
    _SOIL, "The soil’s whole loss is charged to the first crediting period, and none to later ones."
)

STRATA = Collection(
    "plantation_strata",
    "Strata of the plantation",
    noun="stratum",
    index="i",
    at_least=1,
    cite=TOOL16.at("cultivation"),
    help="Land with one climate, one soil, and one use before and under the project.",
)
AREA = Parameter(
    "A",
    "Area",
    symbol="A_i",
    unit="ha",
    timing=Timing.FIXED,
    bounds=POSITIVE,
    cite=_SOIL,
    data_source="Survey or land records",
)

# Each climate of the table of stocks, with its name and its column in the table of factors.
_CLIMATES = {
    "tropical-wet": ("Tropical, wet", "tropical-moist"),
    "tropical-moist": ("Tropical, moist", "tropical-moist"),
    "tropical-dry": ("Tropical, dry", "tropical-dry"),
    "tropical-montane": ("Tropical montane", "tropical-montane"),
    "warm-temperate-moist": ("Warm temperate, moist", "temperate-moist"),
    "warm-temperate-dry": ("Warm temperate, dry", "temperate-dry"),
    "cold-temperate-moist": ("Cold temperate, moist", "cool-moist"),
    "cold-temperate-dry": ("Cold temperate, dry", "cool-dry"),
    "boreal-moist": ("Boreal, moist", "cool-moist"),
    "boreal-dry": ("Boreal, dry", "cool-dry"),
    "polar-moist": ("Polar, moist", "cool-moist"),
    "polar-dry": ("Polar, dry", "cool-dry"),
}
_FILLS_IN = "Fills in the tool’s value, which is that of IPCC’s 2019 Refinement."
CLIMATE = Choice(
    "climate",
    "IPCC climate region",
    options=tuple(Option(key, name) for key, (name, _) in _CLIMATES.items()),
    default="",
    cite=_SOIL,
)
SOIL = Choice(
    "soil",
    "IPCC soil class",
    options=(
        Option("high-activity-clay", "High-activity clay"),
        Option("low-activity-clay", "Low-activity clay"),
        Option("sandy", "Sandy"),
        Option("spodic", "Spodic"),
        Option("volcanic", "Volcanic"),
        Option("wetland", "Wetland"),
    ),
    default="",
    cite=_SOIL,
    help=_FILLS_IN,
)


def _reference_stock(i: Scope) -> Lookup | None:
    climate, soil = i[CLIMATE], i[SOIL]
    region = climate.split("-")[0] if climate.startswith(("boreal", "polar")) else climate
    why = "For this climate and soil."
    return Lookup("ipcc-soil-carbon", f"{region}/{soil}", why=why) if climate and soil else None


REFERENCE_STOCK = Parameter(
    "SOC_REF",
    "Reference stock of soil carbon, in the top 30 cm",
    symbol="SOC_REF,i",
    unit="tC/ha",
    timing=Timing.FIXED,
    bounds=POSITIVE,
    default=_reference_stock,
    typical={"tC/ha": (5, 200)},
    cite=_SOIL,
)

_USES = (
    Option("cropland", "Cropland for over 50 years"),
    Option("set-aside", "Cropland set aside for under 20 years"),
    Option("perennial", "Perennial or tree crop"),
    Option("paddy", "Paddy rice"),
    Option("grassland", "Grassland"),
)
_MANAGEMENT = (
    Option("full-tillage", "Full tillage"),
    Option("reduced-tillage", "Reduced tillage"),
    Option("no-tillage", "No tillage"),
    Option("grassland-intact", "Grassland, not degraded"),
    Option("grassland-degraded", "Grassland, intensively grazed"),
    Option("grassland-severely-degraded", "Grassland, severely degraded"),
    Option("grassland-improved", "Grassland, improved"),
)
_INPUTS = (
    Option("low", "Low"),
    Option("medium", "Medium"),
    Option("high", "High, without manure"),
    Option("high-manure", "High, with manure"),
    Option("grassland-unfertilised", "Grassland, unfertilised"),
    Option("grassland-high", "Grassland, high input"),
)


def _suited(use: Choice, options: tuple[Option, ...]) -> Callable[[Scope], tuple[Option, ...]]:
    """Grassland has classes of its own."""

    def suited(i: Scope) -> tuple[Option, ...]:
        grass = i[use] == "grassland"
        return tuple(o for o in options if not i[use] or o.key.startswith("grassland") == grass)

    return suited


def _stock_factor(aspect: str, choice: Choice) -> Default:
    def lookup(i: Scope) -> Lookup | None:
        climate, its_class = i[CLIMATE], i[choice]
        if not (climate and its_class):
            return None
        key = f"{aspect}/{its_class}/{_CLIMATES[climate][1]}"
        return Lookup("ipcc-soil-factors", key, why="For this class and climate.")

    return lookup


class _Regime:
    """How a stratum is farmed, without the project (B) or with it (P)."""

    def __init__(self, letter: str, key: str, words: str) -> None:
        use = Choice(f"use_{key}", f"Land use {words}", options=_USES, default="", cite=_SOIL)
        management, inputs = (
            Choice(name, label, options=_suited(use, options), default="", cite=_SOIL)
            for name, label, options in (
                (f"management_{key}", f"Management {words}", _MANAGEMENT),
                (f"input_{key}", f"Organic input {words}", _INPUTS),
            )
        )
        self._factors = tuple(
            Parameter(
                f"f_{code}_{letter}",
                f"Stock factor for {choice.label[0].lower()}{choice.label[1:]}",
                symbol=f"f_{code},{letter},i",
                unit="ratio",
                timing=Timing.FIXED,
                bounds=Bounds(0, 3, low_excluded=True),
                default=_stock_factor(aspect, choice),
                cite=_SOIL,
            )
            for code, aspect, choice in (
                ("LU", "use", use),
                ("MG", "management", management),
                ("IN", "input", inputs),
            )
        )
        self.members: tuple[Declaration, ...] = (use, management, inputs, *self._factors)

    def __call__(self, i: Scope) -> Expr:
        use, management, inputs = (i[factor] for factor in self._factors)
        return use * management * inputs


_BEFORE = _Regime("B", "baseline", "without the project")
_AFTER = _Regime("P", "project", "with the project")

ITEM_MEMBERS: tuple[Declaration, ...] = (
    AREA,
    CLIMATE,
    SOIL,
    REFERENCE_STOCK,
    *_BEFORE.members,
    *_AFTER.members,
)


@equation("ΔSOC_i", "tC", cite=_SOIL, per=STRATA, yearly=False)
def _carbon_lost(i: Scope) -> Expr:
    """Soil carbon that the stratum loses."""
    margin = prescribed(i, FACTORS, "soil-uncertainty", "f_unc", "ratio", _SOIL)
    return margin * i[AREA] * i[REFERENCE_STOCK] * (_BEFORE(i) - _AFTER(i))


@equation("T", "ratio", cite=_SOIL, yearly=False)
def _period_length(site: Scope) -> Expr:
    """Years in the first crediting period."""
    return total(year_share(y) for y in site.crediting_years())


@equation("PE_SOC,y", "tCO2e", cite=_SOIL)
def soil_emissions(y: Scope) -> Operand:
    """Emissions from the loss of soil carbon."""
    if tool11.is_renewal(y):
        y.rely_on(FIRST_PERIOD_ONLY)
        return 0
    factor = CO2_PER_CARBON * prescribed(y, FACTORS, "soil-n2o", "f_N2O", "ratio", _SOIL)
    lost = total(_carbon_lost(i) for i in y.each(STRATA))
    return y.prorated(maximum(factor / _period_length(y) * lost, 0))
