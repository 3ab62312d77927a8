"""Emissions from processing biomass before it is fired."""

from ...engine import Expr, Member, Scope
from ..elsewhere import emissions_entered
from ..sources import TOOL16

_ENTERED = emissions_entered("PE_BP", "Emissions from processing biomass", "PE_BP,y", TOOL16)

MEMBERS: tuple[Member, ...] = (_ENTERED,)


def processing(y: Scope) -> Expr:
    return y[_ENTERED]
