"""Global warming potentials, which follow the scheme and the date."""

from ..engine import POSITIVE, Expr, Lookup, Parameter, Scope, Severity
from ..engine.citations import GENERAL_RULES
from .overrides import watched

CITE = GENERAL_RULES.at("global warming potential")


def _by_scheme(y: Scope) -> Lookup:
    scheme = y.inputs.scheme
    days = (y.year.start, y.year.end)
    rows = {day: row for day in days if (row := y.tables.find("gwp-ch4", scheme.key, day))}
    entered = any(a.key == GWP_CH4.key and not e.is_empty for a, e in y.inputs.entries.items())
    if len({row.value for row in rows.values()}) > 1 and not entered:
        message = (
            "The scheme’s GWP of methane changes within this year, and the lower value is used, "
            "which understates the project’s own methane too. Use calendar years, or enter a "
            "value weighted by days."
        )
        y.report("gwp-changes-in-year", Severity.WARNING, message, CITE)
    day = min(rows, key=lambda day: rows[day].value, default=y.year.start)
    return Lookup(
        "gwp-ch4", scheme.key, why="The scheme sets it by the date of the reductions.", on=day
    )


GWP_CH4 = Parameter(
    "GWP_CH4",
    "Global warming potential of methane",
    symbol="GWP_CH4",
    unit="tCO2e/tCH4",
    bounds=POSITIVE,
    default=_by_scheme,
    typical={"tCO2e/tCH4": (21, 34)},
    cite=CITE,
    data_source="IPCC, as adopted by the scheme",
)


def of_avoided_methane(y: Scope) -> Expr:
    """`GWP_CH4` where it raises the baseline."""
    return watched(y, GWP_CH4, "above", "The scheme sets it by the date of the reductions.")


def nitrous_oxide(key: str) -> Parameter:
    """The GWP of N2O, for a tool to place among its own inputs."""
    why = "The scheme sets it by the date of the reductions."
    return Parameter(
        key,
        "Global warming potential of nitrous oxide",
        symbol="GWP_N2O",
        unit="tCO2e/tN2O",
        bounds=POSITIVE,
        # It has only ever fallen, and it only raises project emissions: the year's start is safe.
        default=lambda y: Lookup("gwp-n2o", y.inputs.scheme.key, why=why, on=y.year.start),
        typical={"tCO2e/tN2O": (265, 310)},
        cite=GENERAL_RULES.at("global warming potential of nitrous oxide"),
        data_source="IPCC, as adopted by the scheme",
    )
