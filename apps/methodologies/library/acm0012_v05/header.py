"""f_wcm from the steam that each boiler feeds to a common header (equation 39)."""

from __future__ import annotations

from ...engine import (
    Expr,
    Interval,
    Monitoring,
    Parameter,
    Reading,
    Scope,
    equation,
)
from .fraction_methods import method, waste_share
from .text import ACM0012, Precondition

HEADER_SERVES_HEAT = Reading(
    ACM0012.eq(39),
    "The steam header may be used where the waste stream’s energy cannot be measured hour by "
    "hour. It also serves for heat that is drawn from that header.",
)

NOT_MEASURABLE = Precondition(
    "hourly_energy_unknown",
    "Is it impossible to measure the waste stream’s energy hour by hour?",
    ACM0012.para(116),
    "The steam header may stand in only where that energy cannot be measured",
    "Work f_wcm out from hourly records.",
)
SUPERHEATED = Precondition(
    "header_superheated",
    "Does every boiler feed superheated steam to the header, with its flow and state monitored?",
    ACM0012.para(117),
    "Equation 39 needs monitored, superheated steam from every boiler",
    "Work f_wcm out another way.",
)


def may_be_used(site: Scope) -> None:
    if method(site) == "header":
        NOT_MEASURABLE.check(site)
        SUPERHEATED.check(site)


def _header_steam(key: str, label: str, place: str, help: str = "") -> Parameter:
    return Parameter(
        key,
        label,
        symbol=f"{key},y",
        unit="TJ",
        amount=True,
        cite=ACM0012.at(place),
        help=help,
        data_source="Steam meters and steam tables",
        procedure="The metered steam, times its enthalpy less that of the feed water, each at "
        "the measured temperature and pressure.",
        monitoring=Monitoring.at(
            Interval.CONTINUOUS, qa_qc="The meters are calibrated regularly.", from_steam=True
        ),
    )


WASTE_STEAM = _header_steam(
    "ST_whr", "Steam from the waste-heat boilers to the header", "parameter table 57"
)
VENTED_STEAM = _header_steam(
    "ST_vent", "Steam vented", "para. 117(c)", "All of it counts against the waste-heat boilers."
)
OTHER_STEAM = _header_steam(
    "ST_other", "Steam from other boilers to the header", "parameter table 58"
)


@equation("ST_whr,net,y", "TJ", cite=ACM0012.para("117(c)"))
def net_waste_steam(y: Scope) -> Expr:
    """Steam from waste energy, less what was vented."""
    y.require(
        y[VENTED_STEAM] <= y[WASTE_STEAM],
        "More steam is vented than the waste-heat boilers raise.",
        "Check both figures and their units.",
        at=VENTED_STEAM,
    )
    return y[WASTE_STEAM] - y[VENTED_STEAM]


@equation("f_wcm,y", "ratio", cite=ACM0012.eq(39), readings=(HEADER_SERVES_HEAT,))
def by_header(y: Scope) -> Expr:
    """Share of the energy owed to waste energy, from the steam header."""
    return waste_share(net_waste_steam(y), y[OTHER_STEAM])
