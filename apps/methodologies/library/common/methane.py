"""Methane from residues, with and without the project."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    ITEM,
    Choice,
    Declaration,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    always,
    equation,
    total,
)
from ...engine.roles import Role, marked
from ...tools import tool04
from ...tools.gwp import GWP_CH4, of_avoided_methane
from ...tools.tool16 import diversion
from . import AM0036, biomass
from .biomass import BIOMASS

BURNING_FACTOR_KEPT = Reading(
    AM0036.para(49, 50),
    "The table of conservativeness factors is marked for deletion. Its lowest factor, 0.73, is "
    "applied, to measured emission factors too.",
)
FIRING_FACTOR_KEPT = Reading(
    AM0036.para(60, 61),
    "The table of conservativeness factors is marked for deletion. Its highest factor, 1.37, is "
    "applied, to measured emission factors too.",
)
MISNAMED = Reading(AM0036.eq(9), "The left side is printed BF_BF,y and is read as BE_BF,y.")
DRY_WASTE = Reading(
    AM0036.para(51),
    "The decay model takes the dry tonnes due to the project, as printed, although the tool "
    "speaks of wet waste. That gives less methane.",
)
ALL_BIOMASS = Reading(
    AM0036.eq(12),
    "The text speaks here of residues and elsewhere of biomass. Plantation biomass and biogas "
    "are charged too, by default at the factor for solid biomass.",
)

INCLUDED = Choice(
    "methane",
    "Methane from residues",
    options=(
        Option(
            "included",
            "Inside the boundary",
            "Avoided burning or decay counts, and so does methane from firing.",
        ),
        Option("excluded", "Outside the boundary"),
    ),
    cite=AM0036.at("table 2"),
    when=always,
)
_DEFAULT_OR_MEASURED = (Option("default", "The IPCC default"), Option("measured", "Measured"))
BURNING_BASIS = Choice(
    "burning_factor",
    "Methane factor for burning in the open",
    options=_DEFAULT_OR_MEASURED,
    default="default",
    cite=AM0036.para(48),
)
BURNING_FACTOR = Parameter(
    "EF_burning",
    "Methane from burning in the open",
    symbol="EF_burning,CH4,k,y",
    unit="tCH4/GJ",
    typical={"tCH4/GJ": (0, 0.001)},
    cite=AM0036.parameter_table(17),
    help="As measured. The conservativeness factor is applied for you.",
    data_source="Measurement, or a referenced default",
    monitoring=Monitoring.at(
        Interval.ONCE,
        qa_qc="Compared with the IPCC default. More measurements are made if it is far from that.",
        may_be_fixed=True,
        remark="It is measured at the start, and a default is reviewed yearly",
    ),
)
FIRING_BASIS = Choice(
    "firing_factor",
    "Methane factor for firing",
    options=_DEFAULT_OR_MEASURED,
    default="default",
    cite=AM0036.para(60),
)
FIRING_CLASS = Choice(
    "firing_class",
    "Class, for the methane from firing it",
    options=(
        Option("other-solid", "Other solid biomass"),
        Option("wood-waste", "Wood waste"),
        Option("black-liquor", "Sulphite lyes (black liquor)"),
        Option("liquid", "Liquid residues"),
    ),
    default="other-solid",
    cite=AM0036.at("table 4"),
)
FIRING_FACTOR = Parameter(
    "EF_CH4_BF",
    "Methane from firing biomass",
    symbol="EF_CH4,BF",
    unit="kgCH4/TJ",
    typical={"kgCH4/TJ": (0.3, 300)},
    cite=AM0036.parameter_table(16),
    help="As measured. The conservativeness factor is applied for you.",
    data_source="On-site measurement",
    procedure="Analysis of the stack gas with calibrated analysers.",
    monitoring=Monitoring.at(
        Interval.QUARTER,
        qa_qc="Compared with earlier years, the literature and IPCC. Measured again if far from "
        "them.",
        samples=3,
    ),
)


def is_included(y: Scope) -> bool:
    return y[INCLUDED] == "included"


def _conservativeness(y: Scope, side: str) -> Expr:
    reading = BURNING_FACTOR_KEPT if side == "baseline" else FIRING_FACTOR_KEPT
    y.rely_on(reading)
    lookup = Lookup("conservativeness", f"{side}/over-100", why="The factor is very uncertain.")
    factor = y.default(lookup, "CF_BL" if side == "baseline" else "CF_PJ", "ratio", reading.cite)
    return marked(factor, Role.CONSERVATIVENESS)


def _require_mass(k: Scope, what: str) -> None:
    if k[biomass.MEASURED_BY] != "mass":
        k.give_up(f"{what} needs a mass.", "Measure this residue by mass.", at=biomass.MEASURED_BY)


def burnt_in_open(
    k: Scope, quantity: Expr, conservativeness: Expr, ncv: Parameter = biomass.NCV
) -> Operand:
    """Methane from a quantity of a residue that is burnt in the open or left to rot in air."""
    if k[BURNING_BASIS] == "measured":
        factor = k[ncv] * k[BURNING_FACTOR]
    else:
        _require_mass(k, "The default factor for open burning")
        lookup = Lookup("biomass-methane", "open-burning", why="No factor was measured.")
        factor = k.default(lookup, "EF_burning,CH4", "tCH4/t", AM0036.para(48))
    emitted = of_avoided_methane(k) * quantity * factor * conservativeness
    return diversion.if_unused(k, lambda: emitted, lambda: 0)


def dumping(counted: Callable[[Scope], Expr]) -> tool04.Decay:
    """The decay model, for the quantity of each residue that `counted` gives."""

    @equation("W_j,y", "t", cite=AM0036.para(51), per=ITEM)
    def dumped(k: Scope) -> Operand:
        """Residue kept from the disposal site."""
        _require_mass(k, "The decay model")
        return diversion.if_unused(k, lambda: counted(k), lambda: 0)

    return tool04.Decay(dumped, readings=(DRY_WASTE,))


def _firing_factor(k: Scope) -> Expr:
    if not biomass.is_residue(k):
        k.rely_on(ALL_BIOMASS)
    if k[FIRING_BASIS] == "measured":
        return k[FIRING_FACTOR]
    row = k[FIRING_CLASS] if biomass.is_residue(k) else "other-solid"
    lookup = Lookup("biomass-methane", row, why="No factor was measured.")
    return k.default(lookup, "EF_CH4,BF", "kgCH4/TJ", AM0036.at("table 4"))


def from_firing(y: Scope, counted: Callable[[Scope], Expr], conservativeness: Expr) -> Expr:
    """Methane from firing the quantity of each biomass that `counted` gives."""
    methane = total(_firing_factor(k) * counted(k) * k[biomass.NCV] for k in y.each(BIOMASS))
    return y[GWP_CH4] * conservativeness * methane.to("tCH4")


def is_claimed(y: Scope) -> bool:
    fates = (k[biomass.FATE] for k in biomass.of_kind(y, "residue"))
    return is_included(y) and any(fate in diversion.UNUSED_FATES for fate in fates)


class ResidueMethane:
    """Both sides: `avoided` is what is kept from burning or decay, and `counted` what is fired."""

    def __init__(self, avoided: Callable[[Scope], Expr], counted: Callable[[Scope], Expr]) -> None:
        decay = dumping(avoided)

        @equation("BE_burning,k,y", "tCO2e", cite=AM0036.eq(9), per=BIOMASS, readings=(MISNAMED,))
        def burning(k: Scope) -> Operand:
            """Methane from the residue if it were burnt in the open or left to rot in air."""
            return burnt_in_open(k, avoided(k), _conservativeness(k, "baseline"))

        @equation("BE_BF,y", "tCO2e", cite=AM0036.para(44, 52))
        def baseline(y: Scope) -> Operand:
            """Methane from the residues’ burning or decay without the project."""
            if not is_included(y):
                return 0
            models: dict[str, Callable[[Scope], Expr]] = {"B1": burning, "B2": decay, "B3": burning}
            fates = [(k, k[biomass.FATE]) for k in biomass.of_kind(y, "residue")]
            return total(models[fate](k) for k, fate in fates if fate in models)

        @equation("PE_BF,y", "tCO2e", cite=AM0036.eq(12))
        def project(y: Scope) -> Operand:
            """Methane from firing biomass."""
            return from_firing(y, counted, _conservativeness(y, "project")) if is_included(y) else 0

        self.baseline, self.project = baseline, project
        self.item_members: tuple[Declaration, ...] = (
            BURNING_BASIS,
            BURNING_FACTOR,
            FIRING_CLASS,
            *decay.members,
        )
