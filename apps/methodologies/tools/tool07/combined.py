"""Where the grid factor comes from, and step 6: weighting the two margins."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    Choice,
    Expr,
    Interval,
    Lookup,
    Member,
    Monitoring,
    Option,
    Parameter,
    Scope,
    Severity,
    Timing,
    any_of,
    equation,
)
from ..declaring import tried
from ..sources import TOOL07
from . import build, hourly, must_run, operating, outside, plants, published, uploads, vintage

_STEP_6 = TOOL07.at("step 6")

METHOD = Choice(
    "grid_method",
    "Grid emission factor",
    options=(
        Option("entered", "Enter the combined margin", "As published, or worked out elsewhere."),
        Option(
            "margins",
            "Enter the operating and build margins",
            "They are weighted here, by the crediting period and the type of project.",
        ),
        Option("table", "Pick it from a published table", "Such as India’s CEA database."),
        Option(
            "plants",
            "Calculate it from the grid’s power plants",
            "Upload a table of plants, and see which are taken and why.",
        ),
        Option("isolated", "Take the default for an isolated grid", "Only where it has no data."),
    ),
    default="entered",
    cite=TOOL07.at(),
)


def _entered(key: str, label: str, symbol: str, step: str, margin: str, help: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="tCO2/MWh",
        typical={"tCO2/MWh": (0, 1.5)},
        cite=TOOL07.at(step),
        help=help,
        data_source=f"The host country’s published {margin} margin, or a calculation by TOOL07",
        monitoring=Monitoring.at(
            Interval.ONCE,
            may_be_fixed=True,
            remark="If the yearly option of the tool is chosen, it is found again every year",
        ),
        result_of=TOOL07,
    )


_BY_VINTAGE = "One value if it is fixed ex ante; one for each year if it is updated."
GRID_FACTOR = _entered(
    "EF_grid", "Grid emission factor (combined margin)", "EF_grid,y", "step 6", "combined", ""
)
OPERATING_MARGIN = _entered(
    "EF_grid_OM", "Operating margin", "EF_grid,OM,y", "step 4", "operating", _BY_VINTAGE
)
BUILD_MARGIN = _entered(
    "EF_grid_BM",
    "Build margin",
    "EF_grid,BM,y",
    "step 5",
    "build",
    f"{_BY_VINTAGE} A third crediting period keeps the value of the second.",
)
WEIGHTS = Choice(
    "grid_weights",
    "Weights of the two margins",
    options=(
        Option(
            "standard",
            "The standard weights",
            "Equal in the first crediting period; later, three quarters on the build margin.",
        ),
        Option("wind_solar", "Wind or solar power", "Three quarters on the operating margin."),
        Option("approved", "Other weights", "Set by the methodology, or approved for the project."),
    ),
    default="standard",
    cite=_STEP_6,
)
APPROVED_WEIGHT = Parameter(
    "grid_w_OM",
    "Weight of the operating margin",
    symbol="w_OM",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=FRACTION,
    cite=_STEP_6,
    help="The build margin takes the rest.",
    data_source="The methodology, or the decision that approves the weights",
)

# In page order: an answer opens further questions below it.
MEMBERS: tuple[Member, ...] = (
    METHOD,
    GRID_FACTOR,
    outside.NO_DATA.choice,
    outside.ISOLATED,
    published.TABLE,
    published.EDITION,
    uploads.PLANTS,
    operating.METHOD,
    vintage.OPERATING,
    vintage.BUILD,
    vintage.LAG,
    published.YEAR,
    plants.YEAR,
    plants.BLANKS,
    plants.EVIDENCE,
    outside.ANNEX_I,
    outside.IMPORTS,
    outside.OFF_GRID,
    outside.SURVEYED.choice,
    outside.BY_DEFAULT.choice,
    operating.DATA,
    uploads.FUELS,
    hourly.LAMBDA,
    hourly.LOWEST_LOAD,
    hourly.HIGHEST_LOAD,
    must_run.TEST,
    must_run.DATA,
    uploads.TOTALS,
    must_run.LONG_TERM_HYDRO,
    uploads.LOADS,
    uploads.DISPATCH,
    build.BASIS,
    uploads.UNITS,
    build.TOTAL,
    build.DRAWN_ON,
    build.SIMPLIFIED,
    OPERATING_MARGIN,
    BUILD_MARGIN,
    WEIGHTS,
    APPROVED_WEIGHT,
)

_PUBLISHED = vintage.Margins(published.DATA)
_CALCULATED = vintage.Margins(
    vintage.GridData(
        plants.years, plants.base_year, operating.margin, operating.weight, build.margin
    )
)


def grid_factor(y: Scope) -> Expr:
    """The combined margin in t CO2/MWh, by whichever method the project has chosen."""
    if y[METHOD] == "entered":
        return y[GRID_FACTOR]
    if y[METHOD] == "isolated":
        outside.NO_DATA.check(y.site)
        if y[outside.ISOLATED] != "liquid":
            return outside.default(y, y[outside.ISOLATED], "EF_grid,CM")
    if y[METHOD] == "table" and not published.has_margins(y):
        return published.combined_margin(y)
    if y[METHOD] == "plants" and build.is_waived(y):
        return _without_build_margin(y)
    return _combined_margin(y)


@equation("EF_grid,y", "tCO2/MWh", cite=_STEP_6)
def _combined_margin(y: Scope) -> Expr:
    """Grid emission factor (combined margin)."""
    operating_margin, build_margin = (tried(of, y) for of in (_operating_margin, _build_margin))
    weight = y[APPROVED_WEIGHT] if y[WEIGHTS] == "approved" else _default_weight(y)
    return weight * operating_margin + _build_weight(y) * build_margin


@equation("EF_grid,y", "tCO2/MWh", cite=build.SIMPLIFIED.cite)
def _without_build_margin(y: Scope) -> Expr:
    """Grid emission factor (simplified combined margin)."""
    return _operating_margin(y)


def _default_weight(y: Scope) -> Expr:
    if y[WEIGHTS] == "wind_solar":
        lookup = Lookup("tool07-weights", "wind-solar", why="The project is wind or solar power.")
    else:
        number = y.inputs.crediting_period.number
        key = "first-period" if number == 1 else "later-periods"
        lookup = Lookup("tool07-weights", key, why=f"This is crediting period {number}.")
    return y.default(lookup, "w_OM", "ratio", _STEP_6)


@equation("w_BM", "ratio", cite=_STEP_6, yearly=False)
def _build_weight(site: Scope) -> Expr:
    """Weight of the build margin."""
    if site[WEIGHTS] == "wind_solar" and site.evaluation.methodology.fit.resources.isdisjoint(
        ("wind", "solar")
    ):
        message = (
            "The weights for wind and solar power are chosen, but this methodology is for neither. "
            "Take the standard weights."
        )
        site.report("grid-weights", Severity.ERROR, message, _STEP_6)
    if site[WEIGHTS] != "approved":
        return 1 - _default_weight(site)
    weight = site[APPROVED_WEIGHT]
    if site.inputs.crediting_period.number == 1:
        message = "Neither margin should weigh more than 75% in the first crediting period."
        lopsided = any_of(weight > 0.75, weight < 0.25)
        site.report_if(lopsided, "grid-weights", Severity.WARNING, message, _STEP_6)
    return 1 - weight


def _operating_margin(y: Scope) -> Expr:
    if y[METHOD] == "isolated":
        return outside.default(y, "liquid-om", "EF_grid,OM")
    if y[METHOD] == "margins":
        return y[OPERATING_MARGIN]
    if y[METHOD] == "table":
        return _PUBLISHED.operating(y)
    if operating.method(y) == "dispatch":
        return _CALCULATED.operating_in_own_year(y)
    return _CALCULATED.operating(y)


def _build_margin(y: Scope) -> Expr:
    if y[METHOD] == "isolated":
        return outside.default(y, "liquid-bm", "EF_grid,BM")
    if y[METHOD] == "plants" and build.is_simplified(y):
        return build.default_margin(y)
    if y[METHOD] == "margins" or y.inputs.crediting_period.number == 3:
        return y[BUILD_MARGIN]
    return (_PUBLISHED if y[METHOD] == "table" else _CALCULATED).build(y)
