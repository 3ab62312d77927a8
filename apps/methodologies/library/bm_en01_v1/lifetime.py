"""The day on which existing equipment would have been replaced, and crediting stops."""

from __future__ import annotations

from datetime import date

from ...engine import YES_NO, Choice, Collection, Each, Reading, Scope, Section, Severity, Stage
from ...tools import tool10
from ..common import BM_EN01, history
from ..common.routes import is_heat_only
from .scenarios import HEAT, POWER, keeps_existing_plant
from .site import makes_heat

CITE = BM_EN01.para(13, 28)
BASELINE_LAPSES = Reading(
    BM_EN01.para(28),
    "A baseline that keeps existing plant holds only until that plant would have been replaced "
    "or retrofitted, and the text gives no baseline for the time after. Crediting stops when the "
    "first unit’s lifetime ends.",
)


def _may_replace(site: Scope) -> bool:
    return is_heat_only(site) and history.has_history(site) and not keeps_existing_plant(site)


REPLACES = Choice(
    "replaces_equipment",
    "Is any existing heat generator replaced or retrofitted by the project?",
    options=YES_NO,
    cite=BM_EN01.para(13),
    when=_may_replace,
)


def _builds_anew(site: Scope) -> bool:
    """Under P5 or H5 at an existing site, which may still rest on what the old plant did."""
    if is_heat_only(site) or not history.has_history(site) or keeps_existing_plant(site):
        return False
    return "P5" in site[POWER] or (makes_heat(site) and "H5" in site[HEAT])


RESTS_ON_HISTORY = Choice(
    "rests_on_history",
    "Does the baseline take any figure from how the existing plant ran?",
    options=YES_NO,
    default="",
    cite=BM_EN01.para(28),
    help="Its fuels, its efficiency or its heat-to-power ratio, say. Such a baseline ends with "
    "that plant’s life.",
    when=_builds_anew,
)


def flag_unchecked(site: Scope) -> None:
    if _builds_anew(site) and not site[RESTS_ON_HISTORY]:
        message = "The existing plant’s remaining lifetime is not checked. Answer the question."
        site.report("not-checked", Severity.WARNING, message, CITE, at=RESTS_ON_HISTORY)


def _is_limited(site: Scope) -> bool:
    if _builds_anew(site):
        return site.yes(RESTS_ON_HISTORY)
    return site.yes(REPLACES) if _may_replace(site) else keeps_existing_plant(site)


UNITS = Collection(
    "existing_equipment",
    "Existing units",
    noun="existing unit",
    index="u",
    at_least=1,
    cite=CITE,
    help="Each boiler, turbine or plant that the baseline would keep in service, or that the "
    "project replaces or retrofits.",
    when=_is_limited,
)
_LIFETIME = tool10.Lifetime()


def crediting_ends(site: Scope) -> date | None:
    if not _is_limited(site):
        return None
    site.rely_on(BASELINE_LAPSES)
    return min(_LIFETIME(unit) for unit in site.each(UNITS))


SECTION = Section(
    "lifetime",
    "Remaining lifetime",
    Stage.BASELINE,
    (REPLACES, RESTS_ON_HISTORY, UNITS, Each(UNITS, *_LIFETIME.members)),
    intro="Crediting stops when the first of the existing units would have had to be replaced.",
)
