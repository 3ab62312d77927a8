"""TOOL04: methane from waste that decays in a disposal site."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from ...engine import (
    ITEM,
    Choice,
    Combined,
    Declaration,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Timing,
    constant,
    equation,
    total,
)
from .. import tool11
from ..declaring import Prerequisite, insist_on
from ..elsewhere import ELSEWHERE, emissions_entered
from ..gwp import GWP_CH4, of_avoided_methane
from ..overrides import watched
from ..sources import TOOL04
from .site import MODEL, Application, Site
from .stock import MONTHLY, PART_YEARS, Stock, own_share
from .waste import Waste

__all__ = ["PART_YEARS", "Decay"]

_SIMPLIFIED = TOOL04.at("simplified approach of v08.1").unconfirmed()
_OLDEST = 21  # the last age in the table of the simplified approach
BY_AGE = Reading(
    _SIMPLIFIED,
    "The table of the simplified approach is read by the age of the waste. Waste older than its "
    "last row gives no methane.",
)
_MODELS = (
    Option("yearly", "Yearly"),
    Option(
        "monthly_even",
        "Monthly, with each year’s waste spread evenly",
        "It gives little over half the yearly model’s methane in the first year.",
    ),
    Option("monthly", "Monthly, with the waste of each month"),
)
_NO_SAMPLING = Option("simplified", "Simplified, for municipal waste", "It needs no sampling.")


class _Inputs:
    def __init__(self, prefix: str, application: Application) -> None:
        self.symbol = "PE_CH4,SWDS,j,y" if application == "project" else "BE_CH4,SWDS,j,y"
        self.site = Site(prefix, application)
        self.model = Choice(
            f"{prefix}decay_model",
            "Model of decay at the disposal site",
            options=(*_MODELS, *([_NO_SAMPLING] if application == "B" else []), ELSEWHERE),
            default="yearly",
            cite=TOOL04.eq(1, 2),
            help="It is chosen once and kept.",
        )
        self.municipal = Prerequisite(
            f"{prefix}decay_municipal",
            "Is the waste mixed municipal solid waste?",
            _SIMPLIFIED,
            "Use the yearly or the monthly model.",
        )
        self.pattern = Parameter(
            f"{prefix}decay_monthly",
            "Waste in each month",
            symbol="W_i",
            unit="t",
            timing=Timing.SERIES,
            cite=MONTHLY,
            help="One row a month. The year’s tonnes are shared out in these proportions.",
            data_source="Weighbridge records",
            monitoring=Monitoring.at(Interval.CONTINUOUS, Combined.MONTHLY_ROWS),
        )
        self.waste = Waste(prefix, application, self.site, self.model, self.pattern)
        self.entered = emissions_entered(
            f"{prefix}decay_emissions", "Methane from decay at the site", self.symbol, TOOL04
        )
        self.members: tuple[Declaration, ...] = (
            self.model,
            self.municipal.choice,
            *self.waste.choices,
            *self.site.choices,
            self.pattern,
            *self.waste.parameters,
            *self.site.parameters,
            self.entered,
        )


@cache
def _inputs(prefix: str, application: Application) -> _Inputs:
    """Instances with one prefix share their declarations, so that these are placed once."""
    return _Inputs(prefix, application)


class Decay:
    """The methane of one stream of waste, described on an item or on the project.

    `waste` gives its yearly tonnes. The methodology also places `GWP_CH4`, once.
    """

    members: tuple[Declaration, ...] = _inputs("", "B").members

    def __init__(
        self,
        waste: Callable[[Scope], Expr],
        readings: tuple[Reading, ...] = (),
        *,
        prefix: str = "",
        application: Application = "B",
    ) -> None:
        self._inputs = inputs = _inputs(prefix, application)
        self.members = inputs.members
        site = inputs.site

        def deposited(j: Scope) -> Expr:
            return waste(j) - waste(j.continues) if j.continues else waste(j)

        def carried_in(j: Scope) -> bool:
            return application == "A" or tool11.is_renewal(j)

        stocks = {
            part: Stock(part, inputs.waste, deposited, inputs.model, inputs.pattern, carried_in)
            for part in inputs.waste.every_component
        }

        def escaping(j: Scope) -> Expr:
            escapes = site.correction(j) * (1 - j[site.captured])
            return escapes * (j[GWP_CH4] if application == "project" else of_avoided_methane(j))

        def modelled(j: Scope) -> Expr:
            site.check_fixed_values(j)
            emitted = escaping(j) * (1 - j[site.oxidised]) * constant(16 / 12, "tCH4/tC", "16/12")
            factor = emitted * j[site.methane_share] * inputs.waste.decaying(j) * site.factor(j)
            parts = inputs.waste.components(j)
            for part in parts:
                watched(j, part.rate, site.generous)
            carbon = [stocks[part](j) for part in parts]
            return factor * (total(carbon) if len(carbon) > 1 else carbon[0])

        def simplified(j: Scope) -> Expr:
            inputs.municipal.check(j)
            if carried_in(j):
                j.narrowed(None, j.items).give_up(
                    "The simplified approach cannot take in the waste of an earlier period.",
                    "Use the yearly model, or enter a result worked out elsewhere.",
                    at=inputs.model,
                )
            factor, climate = escaping(j), insist_on(j, site.climate)
            j.rely_on(BY_AGE)
            methane = total(
                j.default(_by_age(climate, age), f"Default_{age}", "tCH4/t", _SIMPLIFIED)
                * deposited(x)
                for x in j.years_so_far()[::-1]
                if (age := j.year.key - x.year.key + 1) <= _OLDEST
            )
            if j.year.is_part:
                j.rely_on(PART_YEARS)
                return factor * methane * own_share(j)
            return factor * methane

        self._methane = {
            model: equation(
                inputs.symbol,
                "tCO2e",
                cite=cite,
                per=ITEM,
                readings=readings,
                description="Methane from anaerobic decay at the disposal site",
            )(body)
            for model, cite, body in (
                ("yearly", MODEL, modelled),
                ("monthly_even", MONTHLY, modelled),
                ("monthly", MONTHLY, modelled),
                ("simplified", _SIMPLIFIED, simplified),
            )
        }

    def __call__(self, j: Scope) -> Expr:
        model = j[self._inputs.model]
        if model == ELSEWHERE.key:
            return j[self._inputs.entered]
        parts = [self._methane[model](part) for part in j.year_to_date()]
        return total(parts) if len(parts) > 1 else parts[0]


def _by_age(climate: str, age: int) -> Lookup:
    return Lookup("tool04-simplified", f"{climate}/{age}", why="For this climate and age.")
