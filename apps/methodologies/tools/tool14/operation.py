"""A digester's own emissions: its power, its fuel, its leaks and its flare (equations 1 to 4)."""

from __future__ import annotations

from ...engine import (
    Choice,
    Combined,
    Equation,
    Expr,
    Interval,
    Member,
    Monitoring,
    Operand,
    Option,
    Parameter,
    Scope,
    equation,
)
from .. import tool03, tool05, tool06
from ..declaring import CONTINUOUSLY, classes_of, prescribed, small_scale_only
from ..gwp import GWP_CH4
from ..sources import TOOL14

CONSTANTS = "tool14-constants"

Part = tuple[tuple[Member, ...], Equation]  # some inputs, and the equation that reads them


def methane_produced(prefix: str) -> Part:
    cite = TOOL14.eq(2)
    basis = Choice(
        f"{prefix}methane",
        "Methane that the digester produces",
        options=(
            Option("measured", "Option 1: measured"),
            Option("biogas", "Option 2: biogas volume and a default share", "Small-scale only."),
        ),
        cite=cite,
    )
    small = small_scale_only(f"{prefix}small_scale", cite, "Measure the methane (option 1).")
    measured = Parameter(
        f"{prefix}Q_CH4",
        "Methane produced, as measured",
        symbol="Q_CH4,measured,y",
        unit="tCH4",
        amount=True,
        cite=TOOL14.at("option 1"),
        data_source="Flow meter and gas analyser",
        monitoring=Monitoring.at(Interval.HOUR, Combined.YEARLY_SUM),
    )
    biogas = Parameter(
        f"{prefix}Q_biogas",
        "Biogas collected at the outlet",
        symbol="Q_biogas,y",
        unit="Nm3",
        amount=True,
        cite=cite,
        help="At 20 °C and 1 atm, as this tool defines normal. Multiply a volume at 0 °C by 1.073.",
        data_source="Flow meter",
        monitoring=CONTINUOUSLY,
    )

    @equation("Q_CH4,y", "tCH4", cite=cite)
    def produced(y: Scope) -> Expr:
        """Methane produced in the digester."""
        if y[basis] == "measured":
            return y[measured]
        small.check(y)
        share = prescribed(y, CONSTANTS, "methane-share", "f_CH4", "ratio", cite)
        return y[biogas] * share * prescribed(y, CONSTANTS, "density", "ρ_CH4", "tCH4/Nm3", cite)

    return (basis, small.choice, measured, biogas), produced


def _electricity(prefix: str, produced: Equation) -> Part:
    cite = TOOL14.eq(3)
    basis = Choice(
        f"{prefix}electricity",
        "Electricity that the digester uses",
        options=(
            Option(
                "renewable", "Made on site from biomass residues, wind, water or the earth’s heat"
            ),
            Option("counted", "Already counted in the project’s own use of electricity"),
            Option("metered", "Option 1: metered"),
            Option("default", "Option 2: a default for the kind of digester"),
        ),
        cite=cite,
    )
    kind = Choice(
        f"{prefix}mixing",
        "Kind of digester, for its electricity",
        options=classes_of("tool14-electricity"),
        cite=cite,
    )
    metered = tool05.ElectricityUse(f"{prefix}EC", "Electricity used by the digester", "EC_AD,y")

    @equation("PE_EC,AD,y", "tCO2", cite=cite)
    def emissions(y: Scope) -> Operand:
        """CO₂ from the digester’s electricity."""
        if y[basis] != "default":
            return metered(y) if y[basis] == "metered" else 0
        use = prescribed(y, "tool14-electricity", y[kind], "F_EC", "MWh/tCH4", cite)
        return (
            produced(y) * use * prescribed(y, CONSTANTS, "electricity", "EF_El", "tCO2/MWh", cite)
        )

    return (basis, kind, *metered.members), emissions


def _leaks(prefix: str, produced: Equation) -> Part:
    cite = TOOL14.eq(4)
    construction = Choice(
        f"{prefix}construction",
        "Construction of the digester",
        options=classes_of("tool14-leaks"),
        cite=cite,
        help="Go by the maker’s information.",
    )

    @equation("PE_CH4,AD,y", "tCO2e", cite=cite)
    def emissions(y: Scope) -> Expr:
        """Methane that leaks from the digester."""
        methane, potential = produced(y), y[GWP_CH4]
        leaking = prescribed(y, "tool14-leaks", y[construction], "EF_CH4,AD", "ratio", cite)
        return methane * leaking * potential

    return (construction,), emissions


def operation(prefix: str, produced: Equation) -> Part:
    electricity_inputs, electricity = _electricity(prefix, produced)
    leak_inputs, leaks = _leaks(prefix, produced)
    flare_inputs, flaring = tool06.flaring(prefix, produced)
    fuel = tool03.Combustion(
        f"{prefix}fuels",
        "Fossil fuel burnt to run the digester",
        help="For heating or mixing, say. Leave out transport, and fuel that is listed elsewhere.",
        symbol="PE_FC,AD,y",
    )

    @equation("PE_AD,y", "tCO2e", cite=TOOL14.eq(1))
    def emissions(y: Scope) -> Expr:
        """Emissions from running the digester."""
        return electricity(y) + fuel(y) + leaks(y) + flaring(y)

    return (*leak_inputs, *electricity_inputs, *flare_inputs, *fuel.members), emissions
