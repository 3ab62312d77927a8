"""The electricity that a power purchase agreement pays for, for the investment analysis."""

from __future__ import annotations

from ...additionality.texts import Sold
from ...engine import Expr, Scope, maximum, total
from .cogeneration import biomass_use, fossil_heat
from .electricity import AUXILIARY, GROSS
from .power_only import baseline, biomass_power
from .site import is_cogeneration, makes_power


def _net(y: Scope) -> Expr | None:
    return y[GROSS] - y[AUXILIARY] if makes_power(y) else None


def _additional(y: Scope) -> Expr | None:
    if (net := _net(y)) is None:
        return None
    anyway = (
        (
            biomass_use.cogenerated_electricity,
            biomass_use.power_only_electricity,
            fossil_heat.cogenerated_electricity,
        )
        if is_cogeneration(y)
        else (biomass_power.electricity, baseline.from_fossil)
    )
    return maximum(net - total(generated(y) for generated in anyway), 0)


SOLD = (
    Sold("net_export", "Net export: gross electricity less auxiliary use", "EL_net,y", _net),
    Sold(
        "additional_export",
        "Additional export: net, less what the baseline’s own plants generate",
        "EL_additional,y",
        _additional,
    ),
)
