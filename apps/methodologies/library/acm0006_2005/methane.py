"""Methane from residues: in both the baseline and the project, or in neither (equations 7, 11)."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Choice,
    Cite,
    Each,
    Expr,
    Interval,
    Lookup,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Reading,
    Scope,
    choose,
    constant,
    equation,
    total,
)
from ...engine.roles import Role, marked
from ...tools.gwp import GWP_CH4, of_avoided_methane
from . import residues, scenarios
from .residues import RESIDUES
from .text import ACM0006, monitored

_TABLE_3, _TABLE_4 = ACM0006.at("table 3"), ACM0006.at("table 4")
_BANDS = (10, 30, 50, 100)  # the upper end of each, in percent

PRESCRIBED_FACTOR = Reading(
    _TABLE_3,
    "15 kg/TJ times 1.37 is 20.55, but the draft prescribes 21.55 kg/TJ. That gives fewer credits, "
    "and is the default. Any other factor is raised by table 3.",
)
PENALISED_TOO = Reading(
    ACM0006.eq(11),
    "Avoided methane is counted on all of a residue, as printed, even on the part that bears the "
    "leakage penalty.",
)

INCLUDED = Choice(
    "methane",
    "Methane from residues",
    options=(
        Option(
            "included",
            "Inside the boundary",
            "Avoided burning or decay is credited, and methane from firing is charged.",
        ),
        Option("excluded", "Outside the boundary", "Neither is counted."),
    ),
    cite=ACM0006.at("table 2"),
)
ANTHROPOGENIC = Choice(
    "anthropogenic",
    "Would its decay or burning be caused by people?",
    options=YES_NO,
    justify=True,
    cite=ACM0006.at("table 2", "note a"),
    help="Dumping and open burning are. Residues that rot naturally in a forest are not, and earn "
    "nothing for methane.",
    when=lambda i: "B1" in i[scenarios.FATE] and is_included(i),
)
_OWN = Option("own", "Measured, or from another reference", "Its uncertainty is asked for too.")
BURNING_BASIS = Choice(
    "burning_factor",
    "Methane factor for burning in the open",
    options=(Option("default", "The draft’s default", "IPCC’s factor, lowered by table 4."), _OWN),
    default="default",
    cite=_TABLE_4,
    help="Decay is counted as if it were burning.",
)
BURNING_FACTOR = Parameter(
    "EF_burning",
    "Methane from burning it in the open",
    symbol="EF_burning,estimate,i",
    unit="kgCH4/TJ",
    typical={"kgCH4/TJ": (0, 1000)},
    cite=ACM0006.eq(11),
    help="Before the conservativeness factor, which is applied for you.",
    data_source="Measurement, or a referenced default",
)
FIRING_BASIS = Choice(
    "firing_factor",
    "Methane factor for firing in the project plant",
    options=(Option("default", "The draft’s default", "IPCC’s factor, raised by table 3."), _OWN),
    default="default",
    cite=_TABLE_3,
)
FIRING_FACTOR = Parameter(
    "EF_CH4",
    "Methane from firing residues in the project plant",
    symbol="EF_CH4,estimate",
    unit="kgCH4/TJ",
    typical={"kgCH4/TJ": (0.3, 300)},
    cite=monitored(3),
    help="Before the conservativeness factor, which is applied for you.",
    data_source="Measurement at the stack, a referenced default or expert judgement",
    procedure="The uncertainty of the measurement is determined and recorded with it.",
    monitoring=Monitoring.at(
        Interval.YEAR,
        qa_qc="Compared with the range of IPCC defaults. If it is far from that, more data are "
        "gathered.",
        may_be_fixed=True,
        remark="This holds only if it is measured",
    ),
)


def _uncertainty(key: str, what: str, symbol: str, cite: Cite) -> Parameter:
    return Parameter(
        key,
        f"Uncertainty of the factor for {what}",
        symbol=symbol,
        unit="%",
        typical={"%": (1, 1000)},
        cite=cite,
        help="It picks the conservativeness factor. The bands end at 10%, 30%, 50% and 100%.",
        data_source="The measurement report, or the reference",
    )


BURNING_UNCERTAINTY = _uncertainty("U_burning", "open burning", "U_burning,i", _TABLE_4)
FIRING_UNCERTAINTY = _uncertainty("U_CH4", "firing", "U_CH4", _TABLE_3)

MEMBERS: tuple[Member, ...] = (
    INCLUDED,
    FIRING_BASIS,
    FIRING_FACTOR,
    FIRING_UNCERTAINTY,
    GWP_CH4,
    Each(RESIDUES, ANTHROPOGENIC, BURNING_BASIS, BURNING_FACTOR, BURNING_UNCERTAINTY),
)


def is_included(y: Scope) -> bool:
    """Only a project with residues that nobody would have used has the choice."""
    return bool(scenarios.unused_residues(y)) and y[INCLUDED] == "included"


def _band_factor(scope: Scope, side: str, band: str) -> Expr:
    cite, letters = (_TABLE_4, "BL") if side == "baseline" else (_TABLE_3, "PJ")
    lookup = Lookup("acm0006-conservativeness", f"{side}/{band}", why="The factor of this band.")
    factor = scope.default(lookup, f"CF_{letters},{band}", "ratio", cite)
    return marked(factor, Role.CONSERVATIVENESS)


def _conservativeness(scope: Scope, side: str, uncertainty: Expr) -> Expr:
    factor = _band_factor(scope, side, "over-100")
    for end in reversed(_BANDS):
        within = uncertainty <= constant(end, "%")
        labels = (f"up to {end}%", f"over {end}%")
        factor = choose(within, _band_factor(scope, side, str(end)), factor, labels)
    return factor


@equation("CF_PJ", "ratio", cite=_TABLE_3)
def _firing_conservativeness(y: Scope) -> Expr:
    """Conservativeness factor for methane from firing."""
    return _conservativeness(y, "project", y[FIRING_UNCERTAINTY])


@equation("CF_BL,i", "ratio", cite=_TABLE_4, per=RESIDUES)
def _burning_conservativeness(i: Scope) -> Expr:
    """Conservativeness factor for methane from open burning."""
    return _conservativeness(i, "baseline", i[BURNING_UNCERTAINTY])


@equation("EF_CH4", "kgCH4/TJ", cite=_TABLE_3)
def firing_factor(y: Scope) -> Expr:
    """Methane factor for firing, after the conservativeness factor."""
    if y[FIRING_BASIS] == "own":
        return y[FIRING_FACTOR] * _firing_conservativeness(y)
    y.rely_on(PRESCRIBED_FACTOR)
    lookup = Lookup("acm0006-methane", "firing", why="The figure that the draft prescribes.")
    factor = y.default(lookup, "EF_CH4,default", "kgCH4/TJ", _TABLE_3)
    marked(factor, Role.WITH_MARGIN, 15 / 21.55, "IPCC’s 15 kg/TJ")
    return marked(factor, Role.WITH_MARGIN, 1 / 1.37, "the default divided by 1.37")


@equation("EF_burning,CH4,i", "kgCH4/TJ", cite=_TABLE_4, per=RESIDUES)
def burning_factor(i: Scope) -> Expr:
    """Methane factor for open burning, after the conservativeness factor."""
    if i[BURNING_BASIS] == "own":
        return i[BURNING_FACTOR] * _burning_conservativeness(i)
    lookup = Lookup("acm0006-methane", "open-burning", why="No factor was measured.")
    default = i.default(lookup, "EF_burning,default", "kgCH4/TJ", _TABLE_4)
    return default * _band_factor(i, "baseline", "over-100")


@equation("BE_Biomass,y", "tCO2e", cite=ACM0006.eq(11))
def avoided(y: Scope) -> Operand:
    """Methane from the residues’ burning or decay without the project."""
    if not is_included(y):
        return 0
    y.rely_on(PENALISED_TOO)
    gwp = of_avoided_methane(y)
    claimed = [i for i in scenarios.unused_residues(y) if i.yes(ANTHROPOGENIC)]
    return gwp * total(residues.energy(i) * burning_factor(i) for i in claimed).to("tCH4")


@equation("PE_Biomass,CH4,y", "tCH4", cite=ACM0006.eq(7))
def _fired(y: Scope) -> Expr:
    """Methane from firing residues."""
    return firing_factor(y) * residues.total_energy(y)


@equation("PE_Biomass,y", "tCO2e", cite=ACM0006.eq(2))
def emitted(y: Scope) -> Operand:
    """Methane from firing residues, as CO₂ equivalent."""
    return y[GWP_CH4] * _fired(y) if is_included(y) else 0
