"""The project's route and its connection to the grid, on which every other part depends."""

from ...engine import Choice, Cite, Expr, Lookup, Option, Scope
from ..common import BM_EN01
from ..common.routes import ROUTE


def is_cogeneration(y: Scope) -> bool:
    return y[ROUTE] == "cogeneration"


def is_power_only(y: Scope) -> bool:
    return y[ROUTE] == "power"


def makes_power(y: Scope) -> bool:
    return y[ROUTE] != "heat"


def makes_heat(y: Scope) -> bool:
    return y[ROUTE] != "power"


def _connections(y: Scope) -> tuple[Option, ...]:
    connected = Option("connected", "Connected to the grid")
    off_grid = Option(
        "off_grid", "Off-grid", "Neither the site nor those it supplies are connected."
    )
    project_only = Option(
        "project_only",
        "Connected, but only with the project",
        "The baseline could neither import nor export, for technical or legal reasons.",
    )
    return (connected, project_only, off_grid) if is_cogeneration(y) else (connected, off_grid)


GRID = Choice(
    "grid_connection",
    "Is the site connected to the grid?",
    options=_connections,
    cite=BM_EN01.para(46, 122),
    when=makes_power,
)


def is_off_grid(y: Scope) -> bool:
    return y[GRID] == "off_grid"


def prescribed(y: Scope, row: str, symbol: str, cite: Cite) -> Expr:
    """A factor that the text prints."""
    lookup = Lookup("bm-en01-factors", row, why="The methodology prescribes it.")
    return y.default(lookup, symbol, "ratio", cite)
