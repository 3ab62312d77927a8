"""Describing a fuel: how it is measured, and its IPCC defaults at the limit that a text demands."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypedDict, Unpack

from ..engine import (
    POSITIVE,
    Choice,
    Cite,
    Declaration,
    Expr,
    Limit,
    Lookup,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Timing,
    UnitBy,
    always,
    constant,
    rows_of,
)

BIOGENIC = "biomass/"  # how the keys of the IPCC tables mark a fuel that is not fossil
LIQUIDS = frozenset(
    {
        "crude-oil",
        "orimulsion",
        "natural-gas-liquids",
        "motor-gasoline",
        "aviation-gasoline",
        "jet-gasoline",
        "jet-kerosene",
        "other-kerosene",
        "shale-oil",
        "gas-diesel-oil",
        "residual-fuel-oil",
        "liquefied-petroleum-gases",
        "naphtha",
        "bitumen",
        "lubricants",
        "refinery-feedstocks",
        "white-spirit-and-sbp",
        "other-petroleum-products",
        "waste-oil",
        "coal-tar",
    }
)
WASTES = frozenset({"industrial-wastes", "municipal-wastes-non-biomass-fraction", "waste-oil"})
WASTE_GASES = frozenset({"blast-furnace-gas", "oxygen-steel-furnace-gas", "coke-oven-gas"})
_DIRTIEST = constant(0.13, "tCO2/GJ")  # IPCC's upper limit for oil shale is 0.125
QUANTITY_UNITS = {"mass": "t", "volume": "m3", "normal_volume": "Nm3"}

# The limit to take and the reason, which may depend on the year or on the project's choices.
LimitRule = Callable[[Scope], tuple[Limit, str]]


def at_limit(limit: Limit, why: str) -> LimitRule:
    return lambda scope: (limit, why)


def measured_by(cite: Cite, key: str = "measured_by") -> Choice:
    options = (
        Option("mass", "Mass"),
        Option("volume", "Volume"),
        Option("normal_volume", "Volume at normal conditions (Nm³)"),
    )
    return Choice(key, "Measured by", options=options, default="mass", cite=cite)


def unit_by(basis: Choice, pattern: str = "{}") -> UnitBy:
    """A unit such as "GJ/{}", with the fuel's own unit of quantity filled in."""
    return UnitBy(basis, {key: pattern.format(name) for key, name in QUANTITY_UNITS.items()})


def fossil_fuels(scope: Scope) -> tuple[Option, ...]:
    return tuple(o for o in rows_of("ipcc-co2")(scope) if not o.key.startswith(BIOGENIC))


def require_fossil(scope: Scope, factor: Expr, at: Declaration) -> None:
    message = "No fossil fuel gives that much CO₂ for its energy: only wastes and waste gases do."
    remedy = "Check the factor and its unit. A baseline that fires a waste is not eligible."
    scope.require(factor <= _DIRTIEST, message, remedy, at)


class _Sourcing(TypedDict, total=False):
    """What a text says about where a fuel's property comes from, as `Parameter` takes it."""

    timing: Timing
    data_source: str
    procedure: str
    monitoring: Monitoring | None


class FossilFuel:
    """The declarations that describe one fossil fuel. `prefix` keeps two on one item apart."""

    def __init__(
        self, cite: Cite, prefix: str = "", asked: Callable[[Scope], bool] | None = always
    ) -> None:
        self.prefix = prefix
        self.basis = measured_by(cite, f"{prefix}measured_by")
        self.type = Choice(
            f"{prefix}fuel_type",
            "IPCC fuel type",
            options=fossil_fuels,
            default="",
            cite=cite,
            help="Fills in defaults, and checks what you enter against the IPCC range.",
            when=asked,
        )
        self.quantity_unit = unit_by(self.basis)

    def is_waste(self, scope: Scope) -> bool:
        return scope[self.type] in WASTES | WASTE_GASES

    def displaced(self, scope: Scope, factor: Expr, at: Parameter) -> Expr:
        """The CO2 factor of a baseline's fuel, which has to be a true fossil fuel."""
        if self.is_waste(scope):
            scope.narrowed(None, scope.items).reject(
                "This is a waste or a waste gas. It would be burnt or flared anyway, so it is "
                "not a fossil fuel that the project can displace.",
                "Name the fossil fuel that the baseline would fire. If there is none, this "
                "baseline is not eligible.",
                at=self.type,
            )
        else:
            require_fossil(scope, factor, at)
        return factor

    def _default(self, table: str, rule: LimitRule) -> Callable[[Scope], Lookup | None]:
        def lookup(scope: Scope) -> Lookup | None:
            fuel = scope[self.type]
            return Lookup(table, fuel, *rule(scope), is_class=True) if fuel else None

        return lookup

    def ncv(
        self,
        rule: LimitRule,
        *,
        cite: Cite,
        key: str = "NCV",
        symbol: str = "NCV_i,y",
        label: str = "Net calorific value",
        **sourcing: Unpack[_Sourcing],
    ) -> Parameter:
        return Parameter(
            self.prefix + key,
            label,
            symbol=symbol,
            unit=unit_by(self.basis, "GJ/{}"),
            bounds=POSITIVE,
            default=self._default("ipcc-ncv", rule),
            typical={"GJ/t": (1, 60), "GJ/m3": (0.002, 50), "GJ/Nm3": (0.002, 0.13)},
            cite=cite,
            **sourcing,
        )

    def co2_factor(
        self,
        rule: LimitRule,
        *,
        cite: Cite,
        key: str = "EF_CO2",
        symbol: str = "EF_CO2,i,y",
        label: str = "CO₂ emission factor",
        **sourcing: Unpack[_Sourcing],
    ) -> Parameter:
        return Parameter(
            self.prefix + key,
            label,
            symbol=symbol,
            unit="tCO2/GJ",
            bounds=POSITIVE,
            default=self._default("ipcc-co2", rule),
            typical={"tCO2/GJ": (0.035, 0.31)},
            cite=cite,
            **sourcing,
        )
