"""The disposal site: how much of the decaying carbon leaves it as methane, and how surely."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from ...engine import (
    EFFICIENCY,
    FRACTION,
    ITEM,
    POSITIVE,
    YES_NO,
    Bounds,
    Choice,
    Combined,
    Declaration,
    Expr,
    Interval,
    Limit,
    Lookup,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Severity,
    Timing,
    constant,
    equal,
    equation,
    maximum,
    total,
)
from ..declaring import YEARLY, Default, Prerequisite, by_class, classes_of, prescribed, row
from ..overrides import Side, watched
from ..sources import TOOL04

# Baseline methane at a site that exists (A), baseline methane of waste that is kept from a site
# (B), or the methane of waste that the project or its leakage sends to one.
Application = Literal["A", "B", "project"]

MODEL = TOOL04.eq(1)
CONSTANTS = "tool04-model"

_COOL, _HOT = "Mean temperature 20 °C or less", "Mean temperature above 20 °C"
_CLIMATES = (
    Option("tropical-wet", "Tropical, wet", f"{_HOT}; over 1,000 mm of rain a year."),
    Option("tropical-dry", "Tropical, dry", f"{_HOT}; under 1,000 mm of rain a year."),
    Option("temperate-wet", "Boreal or temperate, wet", f"{_COOL}; rain exceeds evaporation."),
    Option("temperate-dry", "Boreal or temperate, dry", f"{_COOL}; evaporation exceeds rain."),
)
# Each factor of equation 3: what it is the uncertainty of, and when its low value is allowed.
_UNCERTAINTIES = {
    "a": ("the amount of waste", "2% if the waste crosses an accurate weighbridge."),
    "b": ("the degradable carbon", "5% if it is measured."),
    "c": ("the share that decays", "5% in the tropics, or if most of the waste degrades fast."),
    "d": ("the methane share", "0% if most of the waste degrades fast."),
    "e": ("the site’s correction factor", "0% if managed; else 50%, or 2 over the depth in m."),
    "g": (
        "the decay term",
        "5% for a residual waste with a decay rate above 0.2 a year, or at an existing site "
        "whose cells closed under three years ago.",
    ),
}


def uncertainty_limit(j: Scope, letter: str, limit: Limit) -> Expr:
    symbol = f"{letter}_{'min' if limit == 'lower' else 'max'}"
    return j.default(Lookup("tool04-uncertainty", letter, limit), symbol, "ratio", TOOL04.eq(3))


def fixed_share(
    key: str, label: str, symbol: str, default: Default, help: str = "", bounds: Bounds = FRACTION
) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="ratio",
        timing=Timing.FIXED,
        bounds=bounds,
        default=default,
        cite=MODEL,
        help=help,
    )


class Site:
    def __init__(self, prefix: str, application: Application) -> None:
        self._application = application
        # Which way a figure behind the methane raises the credits.
        self.generous: Side = "below" if application == "project" else "above"
        self.climate = Choice(
            f"{prefix}decay_climate",
            "Climate at the disposal site",
            options=_CLIMATES,
            default="",
            cite=MODEL,
            help="Fills in the decay rate and the model’s correction. Go by long-term means. "
            f"Exactly on a boundary, take the {'wet' if application == 'project' else 'dry'} side.",
        )
        self._kind = Choice(
            f"{prefix}decay_site",
            "Kind of disposal site",
            options=classes_of("tool04-sites"),
            default="",
            cite=MODEL,
            help="Fills in the methane correction factor.",
        )
        self._stockpile = Prerequisite(
            f"{prefix}decay_stockpile",
            "Is the pile’s volume at least 1.5 times its surface area, and is it anaerobic?",
            TOOL04.at("definitions"),
            "Any other pile is not a disposal site: treat its waste as rotting in air.",
            "In m³ and m². The validator has to see that it is moist and tightly packed.",
        )
        self._flooded = Choice(
            f"{prefix}decay_water_table",
            "Does the water table stand above the base of the site?",
            options=YES_NO,
            default="no",
            cite=TOOL04.eq(12),
        )
        self._correction_basis = Choice(
            f"{prefix}decay_correction",
            "Basis of the model’s correction",
            options=(
                Option("default", "Option 1: the default for the climate, or a value entered"),
                Option("uncertainties", "Option 2: from this project’s own uncertainties"),
            ),
            default="default",
            cite=TOOL04.eq(3, 4),
        )
        by_kind = by_class("tool04-sites", self._kind, why="The tool’s factor for such a site.")
        self._factor = fixed_share(
            f"{prefix}MCF", "Methane correction factor of the site", "MCF_y", by_kind
        )
        self._correction = fixed_share(
            f"{prefix}phi", "Correction for the model’s uncertainty", "φ_y", self._by_climate
        )
        self.oxidised = fixed_share(
            f"{prefix}OX",
            "Share of methane oxidised in the cover",
            "OX",
            row(CONSTANTS, "oxidation"),
        )
        self.methane_share = fixed_share(
            f"{prefix}F",
            "Methane share of the site’s gas, by volume",
            "F",
            row(CONSTANTS, "methane-share"),
            bounds=EFFICIENCY,
        )
        self.captured = Parameter(
            f"{prefix}f",
            "Share of the site’s methane that is captured and destroyed",
            symbol="f_y",
            unit="ratio",
            bounds=FRACTION,
            cite=MODEL,
            data_source="The larger of what law or contract demands and what was captured before",
            monitoring=None if application == "A" else YEARLY,
        )
        self._uncertainties = {
            letter: self._uncertainty(prefix, letter) for letter in _UNCERTAINTIES
        }
        # By letter: the least that the project's other inputs leave room for, if they tell.
        self.floors: dict[str, Callable[[Scope], Expr | None]] = {"e": self._floor_of_depth}
        monthly = Monitoring.at(Interval.MONTH, Combined.YEARLY_MEAN)
        depth = Parameter(
            f"{prefix}decay_depth",
            "Depth of the site",
            symbol="d_y",
            unit="m",
            bounds=POSITIVE,
            typical={"m": (0.5, 150)},
            cite=TOOL04.eq(12),
            data_source="Monitoring wells",
            monitoring=monthly,
        )
        water = Parameter(
            f"{prefix}decay_water_height",
            "Height of the water table above the site’s base",
            symbol="h_w,y",
            unit="m",
            cite=TOOL04.eq(12),
            data_source="Monitoring wells",
            monitoring=monthly,
        )
        self.choices: tuple[Declaration, ...] = (
            self.climate,
            self._kind,
            self._stockpile.choice,
            self._flooded,
            self._correction_basis,
        )
        self.parameters: tuple[Declaration, ...] = (
            self._factor,
            depth,
            water,
            self._correction,
            *self._uncertainties.values(),
            self.captured,
            self.oxidised,
            self.methane_share,
        )

        @equation("MCF_y", "ratio", cite=TOOL04.eq(12), per=ITEM)
        def flooded_factor(j: Scope) -> Expr:
            """Methane correction factor of a site that stands in water."""
            message = "The water table is higher than the site is deep."
            j.require(j[water] <= j[depth], message, "Measure both from the base.", at=water)
            return maximum(1 - constant(2, "m") / j[depth], j[water] / j[depth])

        @equation("v", "ratio", cite=TOOL04.eq(3), per=ITEM, yearly=False)
        def uncertainty(j: Scope) -> Expr:
            """Overall uncertainty of the decay model."""
            return total(self._allowed(j, letter) ** 2 for letter in _UNCERTAINTIES) ** 0.5

        @equation("φ_y", "ratio", cite=TOOL04.eq(4), per=ITEM, yearly=False)
        def own_correction(j: Scope) -> Expr:
            """Correction for the model’s uncertainty."""
            return 1 / (1 + uncertainty(j))

        self._flooded_factor, self._own_correction = flooded_factor, own_correction

    def factor(self, j: Scope) -> Expr:
        """MCF."""
        if self._application != "A" and j.yes(self._flooded):
            return self._flooded_factor(j)
        if j[self._kind] == "stockpile":
            self._stockpile.check(j)
        return watched(j, self._factor, self.generous)

    def correction(self, j: Scope) -> Expr:
        """φ."""
        if self._application == "project":
            lookup = Lookup(CONSTANTS, "phi/project", why="Only a baseline is corrected.")
            return j.default(lookup, "φ_y", "ratio", MODEL)
        if j[self._correction_basis] == "uncertainties":
            return self._own_correction(j)
        advice = "A higher one has to come from option 2."
        highest = Lookup(CONSTANTS, "phi/B/wet")
        return watched(j, self._correction, "above", advice, otherwise=highest)

    def _by_climate(self, j: Scope) -> Lookup | None:
        if self._application == "A":
            return Lookup(CONSTANTS, "phi/A", why="The default for an existing site.")
        moisture = j[self.climate].partition("-")[2]
        why = f"The default for a {moisture} climate."
        return Lookup(CONSTANTS, f"phi/B/{moisture}", why=why) if moisture else None

    def _uncertainty(self, prefix: str, letter: str) -> Parameter:
        def default(j: Scope) -> Lookup:
            if letter == "e" and j[self._kind].startswith("managed"):
                return Lookup("tool04-uncertainty", letter, "lower", "The site is managed.")
            return Lookup("tool04-uncertainty", letter, "upper", "No lower value is justified.")

        subject, low_value = _UNCERTAINTIES[letter]
        return Parameter(
            f"{prefix}decay_uncertainty_{letter}",
            f"Uncertainty of {subject}",
            symbol=letter,
            unit="ratio",
            timing=Timing.FIXED,
            bounds=FRACTION,
            default=default,
            cite=TOOL04.eq(3),
            help=f"As low as {low_value}",
        )

    def _allowed(self, j: Scope, letter: str) -> Expr:
        parameter = self._uncertainties[letter]
        least = uncertainty_limit(j, letter, "lower")
        message = f"The tool allows no less than {least.value:.0%}."
        j.require(j[parameter] >= least, message, "Raise it, or leave it blank.", at=parameter)
        floor = self.floors[letter](j) if letter in self.floors else None
        if floor is None:
            return j[parameter]
        message = (
            f"{parameter.label}: this waste and site allow no less than {floor.value:.0%}, "
            "which is used in place of the value entered."
        )
        too_low = j[parameter] < floor
        j.report_if(too_low, "uncertainty-too-low", Severity.WARNING, message, parameter.cite)
        return maximum(j[parameter], floor)

    def _floor_of_depth(self, j: Scope) -> Expr | None:
        shallow = j[self._kind] == "unmanaged-shallow"
        return constant(2, "m") / constant(5, "m") if shallow else None

    def check_fixed_values(self, j: Scope) -> None:
        """The tool leaves no choice in these, but they can be typed over like any default."""
        home = j.narrowed(None, j.items)
        for parameter, key in (
            (self.oxidised, "oxidation"),
            (self.methane_share, "methane-share"),
        ):
            fixed = prescribed(j, CONSTANTS, key, f"{parameter.symbol}_tool", "ratio", MODEL)
            message = (
                f"{parameter.label}: the tool fixes it at {fixed.value:g}. Justify the change."
            )
            if equal(j[parameter], fixed).value == 0:
                code = "decay-constant-changed"
                home.report(code, Severity.WARNING, message, MODEL, j[parameter])
