"""What lies outside a grid: imports, off-grid plants, and the defaults of isolated grids."""

from __future__ import annotations

from ...engine import Choice, Expr, Lookup, Option, Reading, Scope, Severity
from ..declaring import Prerequisite
from ..sources import TOOL07

_IMPORTS, OFF_GRID_CITE, ISOLATED_CITE = (
    TOOL07.para("10(j)"),
    TOOL07.para(34, 35, 36),
    TOOL07.para(93),
)

IMPORTS_IN_MARGIN = Reading(
    _IMPORTS,
    "The tool counts imports as one must-run plant, and so leaves them out of the simple margin. "
    "Here they stay in it, as India’s Central Electricity Authority keeps them.",
)
IMPORTS = Choice(
    "grid_imports",
    "Imports in the simple margin",
    options=(
        Option("must_run", "Left out, as a must-run plant", "The tool’s rule."),
        Option("in_margin", "Kept in", "As India’s Central Electricity Authority counts them."),
    ),
    default="",
    cite=_IMPORTS,
    help="They count as must-run in the test of that share, and in lambda, either way.",
)
ANNEX_I = Choice(
    "grid_annex_i",
    "Part of the supply that lies in an Annex I country",
    options=(
        Option("none", "None"),
        Option("imports", "The source of its imports", "They count as free of CO₂."),
        Option(
            "grid",
            "Some or all of the grid itself",
            refusal="The tool does not apply to a grid that lies in an Annex I country.",
        ),
    ),
    default="",
    cite=TOOL07.para(5, 16, 26),
)
OFF_GRID = Choice(
    "grid_off_grid",
    "Off-grid plants",
    options=(
        Option("none", "Option I: left out"),
        Option(
            "surveyed",
            "Option IIa: surveyed, in the operating margin",
            "List each class of them in the table of plants, with the type off-grid.",
        ),
        Option("default_om", "Option IIb: by default, in the operating margin"),
        Option("default_both", "Option IIb: by default, in both margins"),
    ),
    default="none",
    cite=TOOL07.para(30, 31),
)
SURVEYED = Prerequisite(
    "grid_off_grid_surveyed",
    "Were the off-grid plants surveyed under appendix 1 of the tool, and are its conditions met?",
    TOOL07.para(32),
    "Leave the off-grid plants out.",
)
BY_DEFAULT = Prerequisite(
    "grid_off_grid_default",
    "Is the project renewable power on a grid that sheds load, in a least developed country, a "
    "small island state or a host of under ten registered projects?",
    OFF_GRID_CITE,
    "Leave the off-grid plants out, or survey them.",
)
ISOLATED = Choice(
    "grid_isolated",
    "Mix of plants on the isolated grid",
    options=(
        Option("liquid", "Diesel or fuel oil alone"),
        Option("mixed", "Several fuels, with no combined cycle and no gas"),
        Option("mixed_gas", "Several fuels, with gas but no combined cycle"),
        Option("combined", "Several fuels, with combined cycles that fire no gas"),
        Option("combined_gas", "Several fuels, with a combined cycle on gas"),
    ),
    justify=True,
    cite=TOOL07.para(94, 95, 96, 97),
)
NO_DATA = Prerequisite(
    "grid_isolated_no_data",
    "Is the grid isolated, with no data on its total fuel or on its plants’ ages?",
    ISOLATED_CITE,
    "Calculate the factor from the grid’s plants.",
)


def default(scope: Scope, key: str, symbol: str, in_unit: str = "tCO2/MWh") -> Expr:
    lookup = Lookup("tool07-small-grids", key, why="The tool prescribes it.")
    cite = OFF_GRID_CITE if key.startswith("off-grid") else ISOLATED.cite
    return scope.default(lookup, symbol, in_unit, cite)


def imports_stay_in_margin(x: Scope) -> bool:
    site = x.narrowed(None, ())
    if site[IMPORTS] == "must_run":
        return False
    site.rely_on(IMPORTS_IN_MARGIN)
    if not site[IMPORTS]:
        message = "Imports are kept in the simple margin, against the tool. Say which is meant."
        site.report("grid-imports", Severity.WARNING, message, _IMPORTS, at=IMPORTS)
    return True


def counts_surveyed(x: Scope) -> bool:
    if x[OFF_GRID] == "surveyed":
        SURVEYED.check(x.site)
    return x[OFF_GRID] == "surveyed"


def with_default(x: Scope, factor: Expr, generated: Expr, measure: Expr) -> Expr:
    """A margin over `generated`, with off-grid plants that generate a tenth of `measure`."""
    BY_DEFAULT.check(x.site)
    if x.inputs.crediting_period.number > 1:
        message = "The defaults for off-grid plants are only for the first crediting period."
        x.narrowed(None, ()).reject(message, "Leave them out, or survey them.", at=OFF_GRID)
    added = default(x, "off-grid-share", "s_off-grid", "ratio") * measure
    emitted = factor * generated + default(x, "off-grid-factor", "EF_off-grid") * added
    return emitted / (generated + added)
