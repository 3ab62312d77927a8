"""The day on which existing equipment would have been replaced, and crediting stops."""

from __future__ import annotations

from datetime import date

from ...engine import YES_NO, Choice, Collection, Each, Reading, Scope, Section, Stage
from ...tools import tool10
from ..common import BM_EN01, history
from ..common.routes import is_heat_only
from .scenarios import keeps_existing_plant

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


def _is_limited(site: Scope) -> bool:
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
    (REPLACES, UNITS, Each(UNITS, *_LIFETIME.members)),
    intro="Crediting stops when the first of the existing units would have had to be replaced.",
)
