"""Option B1: the emission factor of captive power plants, from their fuel and their output."""

from __future__ import annotations

from dataclasses import replace

from ...engine import (
    EFFICIENCY,
    YES_NO,
    Choice,
    Collection,
    Combined,
    Each,
    Expr,
    Interval,
    Lookup,
    Member,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    Term,
    Timing,
    UnitBy,
    choose,
    items_of,
    maximum,
    total,
)
from ..fuels import FossilFuel, at_limit
from ..sources import TOOL05
from ..tool03.quality import check_published
from .roles import Balance, Role

_B1 = TOOL05.at("option B1")
_NOT_BELOW_ZERO = Reading(
    TOOL05.eq(5),
    "Where the heat credit exceeds a baseline plant’s fuel, its electricity counts as free of CO₂.",
)
_FACTOR = "tCO2/MWh", "Emission factor of the captive plants"
_WITHOUT_HEAT = Term("EF_EL,captive,y", *_FACTOR, cite=TOOL05.eq(4))
_WITH_HEAT = Term("EF_EL,captive,y", *_FACTOR, cite=TOOL05.eq(5))
_ENERGY = Term("Q_fuel,n,t", "GJ", "Energy of the fuel fired", cite=_B1)
_MIX = Term("EF_CO2,n,t", "tCO2/GJ", "CO₂ factor of the plant’s fuel", cite=TOOL05.eq(6))
_CO2 = Term("E_n,t", "tCO2", "CO₂ that falls to the plant’s electricity", cite=_B1)

_HEAT_OPTIONS = (
    Option("none", "It makes no useful heat"),
    Option("credited", "It co-generates: the heat takes its share of the fuel"),
    Option("ignored", "It co-generates: all the fuel is charged to electricity"),
)
_MIX_OPTIONS = (
    Option(
        "single",
        "The most conservative fuel",
        "List every fuel fired since the project began. For a baseline plant, add those of the "
        "three years before.",
    ),
    Option("weighted", "The mix fired", "Only where the participants do not control the mix."),
    Option("compared", "The mix fired now or before the project, whichever is more conservative"),
)


class _Record:
    """A metered amount, and its counterpart in the years before the project."""

    def __init__(
        self, key: str, label: str, symbol: str, unit: str | UnitBy, check: str, steam: bool = False
    ) -> None:
        self.now = Parameter(
            key,
            label,
            symbol=symbol,
            unit=unit,
            amount=True,
            cite=_B1,
            data_source="On-site measurement",
            monitoring=Monitoring.at(
                Interval.CONTINUOUS, Combined.YEARLY_SUM, check, balanced=True, from_steam=steam
            ),
        )
        self.before = replace(
            self.now, key=f"{key}_historic", label=f"{label} before the project", monitoring=None
        )
        self.members = (self.now, self.before)

    def __call__(self, t: Scope) -> Expr:
        return t[self.before if t.year.historical else self.now]


_BALANCED = "Checked by a yearly energy balance of the plant."
_GENERATED = _Record("EG", "Electricity generated", "EG_n,t", "MWh", _BALANCED)
_HEAT = _Record("HG", "Heat co-generated", "HG_n,t", "GJ", _BALANCED, steam=True)
_FUEL = FossilFuel(_B1, asked=None)
_FIRED = _Record(
    "FC", "Quantity fired", "FC_n,i,t", _FUEL.quantity_unit, "Reconciled with purchases and stocks."
)
_MIX_RULE = Choice(
    "fuel_mix",
    "CO₂ factor where it fires several fuels",
    options=_MIX_OPTIONS,
    default="single",
    justify=True,
    cite=TOOL05.eq(6),
    help="The choice holds for the whole crediting period.",
)


class CaptivePlants:
    """Any number of plants, each with its fuels. Calling it gives their factor."""

    def __init__(self, key: str, role: Role, balance: Balance | None) -> None:
        self._role, self._balance = role, balance
        self._plants = Collection(
            f"{key}_plants", "Captive power plants", noun="plant", index="n", at_least=1, cite=_B1
        )
        self._fuels = Collection(
            f"{key}_plant_fuels",
            "Fuels of the captive plants",
            noun="fuel",
            index="i",
            at_least=1,
            cite=_B1,
            help="A fuel that two plants fire is listed once for each.",
        )
        self._retired = Choice(
            f"{key}_plants_retired",
            "Does the project shut the captive plants down?",
            options=YES_NO,
            cite=_B1,
            help="If so, their factor comes from the three years before the project.",
        )
        may_ignore = not role.is_baseline or balance is not None
        self._heat = Choice(
            "heat", "Heat", options=_HEAT_OPTIONS if may_ignore else _HEAT_OPTIONS[:2], cite=_B1
        )
        self._boiler = Parameter(
            "eta_boiler",
            "Efficiency of the boiler that would make the heat otherwise",
            symbol="η_boiler",
            unit="ratio",
            timing=Timing.FIXED,
            bounds=EFFICIENCY,
            default=lambda n: Lookup("tool05-boiler", role.side, why="The conservative default."),
            cite=TOOL05.eq(5),
            data_source="Measured on a heat-only boiler that runs on site, or the tool’s default",
        )
        self._fired_in = Choice("plant", "Fired in", options=items_of(self._plants), cite=_B1)
        limit = at_limit(role.limit, f"The {role.limit} 95% limit gives the lower reductions.")
        source = "The supplier’s invoice; failing that, own measurement, a national default or IPCC"
        weighted = Monitoring.at(Interval.DELIVERY, Combined.WEIGHTED_MEAN)
        self._ncv = _FUEL.ncv(limit, cite=_B1, data_source=source, monitoring=weighted)
        self._co2 = _FUEL.co2_factor(limit, cite=_B1, data_source=source, monitoring=weighted)
        of_plant = (*_GENERATED.members, self._heat, *_HEAT.members, self._boiler, _MIX_RULE)
        of_fuel = (self._fired_in, _FUEL.type, _FUEL.basis, *_FIRED.members, self._ncv, self._co2)
        self.members: tuple[Member, ...] = (
            self._retired,
            self._plants,
            Each(self._plants, *of_plant),
            self._fuels,
            Each(self._fuels, *of_fuel),
        )

    def __call__(self, y: Scope) -> Expr:
        plants = y.each(self._plants)
        generated = total(_GENERATED(t) for n in plants for t in self._period(n))
        y.require(
            generated > 0,
            "The captive plants generate nothing, so they have no emission factor.",
            "Enter what they generate, or choose the default factor.",
            at=self._plants,
        )
        emitted = total(_CO2.of(n, self._emissions(n)) for n in plants)
        credited = any(n[self._heat] == "credited" for n in plants)
        return (_WITH_HEAT if credited else _WITHOUT_HEAT).of(y, emitted / generated)

    def _period(self, n: Scope) -> list[Scope]:
        return n.history(3) if self._role.is_baseline and n.yes(self._retired) else [n]

    def _fuels_of(self, n: Scope) -> list[Scope]:
        fuels = n.each(self._fuels)
        if len(n.each(self._plants)) > 1:
            fuels = [i for i in fuels if i[self._fired_in] == n.item.id]
        if not fuels:
            n.site.give_up(f"{n.item.name} has no fuel.", "Add what it fires.", at=self._fuels)
        for i in fuels if not n.year.historical else ():
            check_published(i, i[_FUEL.type], self._ncv, self._co2)
        if self._role.is_baseline:
            for i in fuels:
                _FUEL.displaced(i, i[self._co2], self._co2)
        return fuels

    def _energy(self, period: list[Scope]) -> Expr:
        return total(_FIRED(i) * i[self._ncv] for t in period for i in self._fuels_of(t))

    def _burnt(self, period: list[Scope]) -> Expr:
        fuels = [i for t in period for i in self._fuels_of(t)]
        return total(_FIRED(i) * i[self._ncv] * i[self._co2] for i in fuels)

    def _emissions(self, n: Scope) -> Expr:
        period = self._period(n)
        burnt = self._burnt(period)
        if n[self._heat] == "ignored" and self._role.is_baseline and self._balance:
            n.require(
                self._balance.outweighs(n, self._role, "captive"),
                "A baseline source may ignore the heat only where the project uses more.",
                "Give the heat its share of the fuel.",
                at=self._heat,
            )
        if n[self._heat] != "credited":
            return burnt
        energy = _ENERGY.of(n, self._energy(period))
        for_power = energy - total(_HEAT(t) for t in period) / n[self._boiler]
        if not self._role.is_baseline:
            n.require(
                for_power >= 0,
                "The heat would take more than all the fuel.",
                "Check the heat and the boiler’s efficiency, or charge all fuel to electricity.",
                at=self._heat,
            )
        elif for_power.value < 0:
            n.rely_on(_NOT_BELOW_ZERO)
        factor = _MIX.of(n, self._fuel_factor(n))
        return choose(energy > 0, maximum(for_power, 0) * factor, 0, ("it ran", "it stood idle"))

    def _fuel_factor(self, n: Scope) -> Expr:
        period = self._period(n)
        if len(self._fuels_of(n)) > 1 and n[_MIX_RULE] == "single":
            factors = [i[self._co2] for t in period for i in self._fuels_of(t)]
            return self._role.conservative(*dict.fromkeys(factors))
        periods = [period]
        if len(self._fuels_of(n)) > 1 and n[_MIX_RULE] == "compared" and period == [n]:
            periods.append(n.history(3))
        return self._role.conservative(*(self._burnt(t) / self._energy(t) for t in periods))
