"""The state of a waste stream, and the energy that it carries."""

from __future__ import annotations

from ...engine import (
    ABOVE_ABSOLUTE_ZERO,
    POSITIVE,
    YES_NO,
    Bounds,
    Choice,
    Combined,
    Declaration,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Parameter,
    Reading,
    Scope,
    Term,
    Timing,
    UnitBy,
    constant,
)
from ...engine.roles import misprinted
from ...tools import steam
from .facility import BASIS, FORM, per_basis
from .text import ACM0012, DEFAULTS, YEARLY, timeless

TRUE_PRESSURE_TERM = Reading(
    ACM0012.eq(40),
    "9.81/10⁹ turns kgf m into GJ, not the TJ claimed. The printed 9.81 J is kept, and the power "
    "of ten is put right. The denominator takes the density of year y, as equation 41 does.",
)
_DAILY = Monitoring.at(
    Interval.DAY, Combined.YEARLY_MEAN, "The instruments are calibrated regularly."
)
_PROCEDURES = {
    "t": "A thermometer in the stream, ahead of the recovery equipment.",
    "NCV": "Samples are analysed by the project’s own laboratory or a recognised one.",
    "P": "A pressure gauge or manometer in the stream, ahead of the recovery equipment.",
    "d": "Read for the stream’s composition.",
}


def _reference(quantity: str, symbol: str, unit: str, bounds: Bounds) -> Parameter:
    lookup = Lookup(DEFAULTS, f"reference-{quantity}", why="Another needs a justification.")
    return Parameter(
        symbol,
        f"Reference {quantity}",
        symbol=symbol,
        unit=unit,
        timing=Timing.FIXED,
        bounds=bounds,
        default=lambda scope: lookup,
        cite=ACM0012.parameter_table(3),
        help="A stream’s energy is counted from this state.",
        data_source="The text’s default, or another value that is justified",
    )


REFERENCE_TEMPERATURE = _reference("temperature", "t_ref", "°C", ABOVE_ABSOLUTE_ZERO)
REFERENCE_PRESSURE = _reference("pressure", "P_ref", "kPa", POSITIVE)
REFERENCE_ENTHALPY = _reference("enthalpy", "H_ref", "kJ/kg", Bounds(0))
REFERENCES = (REFERENCE_TEMPERATURE, REFERENCE_PRESSURE, REFERENCE_ENTHALPY)

PRESSURISED = Choice(
    "above_ambient_pressure",
    "Does the stream arrive above ambient pressure?",
    options=YES_NO,
    cite=ACM0012.para(122),
    help="If so, that pressure counts in its energy, and its density is needed.",
)
SPECIFIC_HEAT = Parameter(
    "Cp",
    "Specific heat",
    symbol="Cp_WCM",
    unit=per_basis("kJ/({} K)", mass="kg"),
    bounds=POSITIVE,
    typical={"kJ/(kg K)": (0.1, 15), "kJ/(Nm3 K)": (0.8, 5)},
    cite=ACM0012.parameter_table(42),
    data_source="An engineering data book",
    procedure="Read for the stream’s composition and temperature.",
    monitoring=Monitoring.at(
        Interval.NOT_SET,
        qa_qc="Checked against the stream’s composition.",
        may_be_fixed=True,
        remark="It is measured twice in the first year, and if it does not change, one figure "
        "serves",
    ),
)


class State:
    """A stream's mean state, in the year or in the three years before the project."""

    def __init__(self, monitored: bool, tables: tuple[int, int, int, int]) -> None:
        """`tables` are those of its temperature, calorific value, pressure and density."""
        suffix, mark = ("", "y") if monitored else ("_BL", "BL")
        period = "" if monitored else " in the three years before the project"

        def mean(
            name: str,
            symbol: str,
            unit: str | UnitBy,
            table: int,
            source: str = "Daily measurements, averaged",
            bounds: Bounds = POSITIVE,
            monitoring: Monitoring = _DAILY,
            help: str = "",
        ) -> Parameter:
            return Parameter(
                f"{symbol}{suffix}",
                f"Mean {name}{period}",
                symbol=f"{symbol}_WCM,{mark}",
                unit=unit,
                timing=Timing.YEARLY if monitored else Timing.FIXED,
                bounds=bounds,
                cite=ACM0012.parameter_table(table),
                help=help,
                data_source=source,
                procedure=_PROCEDURES[symbol],
                monitoring=monitoring if monitored else None,
            )

        self.temperature = mean("temperature", "t", "°C", tables[0], bounds=ABOVE_ABSOLUTE_ZERO)
        self.calorific_value = mean(
            "net calorific value",
            "NCV",
            per_basis("kJ/{}", mass="kg"),
            tables[1],
            "Laboratory analysis",
            monitoring=Monitoring.at(
                Interval.HALF_YEAR,
                qa_qc="Calibrated instruments, and a written procedure for sampling and testing.",
                remark="Until it is shown to be steady, it is measured monthly",
            ),
        )
        self.pressure = mean(
            "pressure",
            "P",
            "kPa",
            tables[2],
            help="Absolute. For a gauge reading, choose the unit barg.",
        )
        self.density = mean(
            "density",
            "d",
            per_basis("{}/m3", mass="kg"),
            tables[3],
            "A data book, at the mean temperature and pressure",
            monitoring=YEARLY,
            help="At the actual conditions. For a stream in Nm³, the Nm³ in one actual m³.",
        )
        self.enthalpy = steam.Enthalpy(
            f"H{suffix}",
            f"the steam{period}",
            f"H_WCM,{mark}",
            ACM0012.parameter_table(52) if monitored else ACM0012.parameter_table(6, 21),
            _DAILY if monitored else None,
        )
        specific, cite = per_basis("kJ/{}", mass="kg"), ACM0012.eq(40)
        self._sensible = Term(f"e_heat,{mark}", specific, f"Sensible heat{period}", cite=cite)
        self._compression = Term(
            f"e_pressure,{mark}",
            specific,
            f"Pressure energy{period}",
            cite=cite,
            readings=(TRUE_PRESSURE_TERM,),
        )
        self.members: tuple[Declaration, ...] = (
            self.temperature,
            self.calorific_value,
            self.pressure,
            self.density,
            *self.enthalpy.members,
        )

    def specific_energy(self, s: Scope) -> Expr:
        """What a unit of the stream holds above the reference state (equations 40 to 42)."""
        require_quantity(s, "Method 1")
        if s[FORM] == "steam":
            return self.enthalpy(s) - s[REFERENCE_ENTHALPY]
        if s[FORM] == "pressure":
            return self._pressure_energy(s)
        warmth = s[SPECIFIC_HEAT] * (s[self.temperature] - s[REFERENCE_TEMPERATURE])
        energy: Expr = self._sensible.of(s, warmth)
        if s[FORM] == "gas":
            energy = energy + s[self.calorific_value]
        if not s.yes(PRESSURISED):
            return energy
        work = self._pressure_energy(s).to(s.unit_of(per_basis("kgf m/{}", mass="kg")))
        words = "Equation 40 takes 9.81/10⁹ to give TJ, where it gives GJ"
        joules = misprinted(constant(9.81, "J/(kgf m)"), 1000, words)
        return energy + self._compression.of(s, work * joules)

    def _pressure_energy(self, s: Scope) -> Expr:
        return (s[self.pressure] - s[REFERENCE_PRESSURE]) / s[self.density]


NOW = State(monitored=True, tables=(50, 41, 51, 53))
BEFORE = State(monitored=False, tables=(4, 25, 5, 7))


def require_quantity(s: Scope, method: str) -> None:
    if s[BASIS] == "energy":
        message = f"{method} works the stream’s energy out from its mass or volume."
        timeless(s).give_up(message, "Measure it by mass or volume.", at=BASIS)
