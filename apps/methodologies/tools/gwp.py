"""The global warming potential of methane, which follows the scheme and the date."""

from ..engine import POSITIVE, Lookup, Parameter, Scope, Severity
from ..engine.citations import GENERAL_RULES

CITE = GENERAL_RULES.at("global warming potential")


def _by_scheme(y: Scope) -> Lookup:
    scheme = y.inputs.scheme
    days = (y.year.start, y.year.end)
    rows = {day: row for day in days if (row := y.tables.find("gwp-ch4", scheme.key, day))}
    entered = any(a.key == GWP_CH4.key and not e.is_empty for a, e in y.inputs.entries.items())
    if len({row.value for row in rows.values()}) > 1 and not entered:
        message = (
            "The scheme’s GWP of methane changes within this year, and the lower value is used. "
            "Use calendar years, or enter a value weighted by days."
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
