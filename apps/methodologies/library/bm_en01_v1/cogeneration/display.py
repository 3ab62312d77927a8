"""Showing the dispatch: the cases that a year took, each unit's load, and the flows of energy."""

from __future__ import annotations

from collections.abc import Iterator

from ....engine import Exhibit, Expr, Flow, Scope, total
from .. import scenarios
from . import baseline, biomass_heat, biomass_use, engines, fossil_heat, generators
from .demand import extraction_yield
from .merit_order import Amount, MeritOrder

Cells = tuple[str | Expr, ...]

STORIES = {
    "3.2.1.1": "Cogeneration takes all the biomass heat and just meets the process.",
    "3.2.1.2": "Cogeneration takes all the biomass heat; fossil fuel meets the rest.",
    "3.2.2": "Cogeneration from biomass meets the process; the heat left goes to power.",
    "3.2.3.1": "The biomass heat left after cogeneration just meets the process.",
    "3.2.3.2": "Biomass heat left after cogeneration goes to the process, and so does fossil heat.",
    "3.2.3.3": "Biomass heat left after cogeneration meets the process; the rest goes to power.",
}


def cases(y: Scope) -> list[str]:
    """The text's numbers for the branches that the graph took."""
    heat_left, demand_left = (
        biomass_use.heat_left(y).value > 0,
        biomass_use.demand_left(y).value > 0,
    )
    ending = "2" if baseline.offset(y).value > 0 else "1"
    if biomass_use.unmet_demand(y).value > 0:
        return ["3.2.3.2" if heat_left else "3.2.1.2", f"4.1.{ending}"]
    if biomass_use.surplus_heat(y).value > 0:
        return ["3.2.3.3" if demand_left else "3.2.2", f"3.3.{ending}"]
    return ["3.2.3.1" if heat_left else "3.2.1.1"]


def _path(y: Scope) -> Exhibit:
    path = cases(y)
    less = " The baseline generates more power than the project."
    story = STORIES[path[0]] + (less if baseline.offset(y).value > 0 else "")
    return Exhibit(
        "The path that each year takes",
        ("Year", "Cases", "What the baseline does"),
        ((y.year.label, ", ".join(path), story),),
        note="The cases are numbered as in section 4.3.1 of the methodology.",
    )


def _electricity(y: Scope) -> Exhibit:
    sources = {
        "Grid (MWh)": baseline.from_grid,
        "Biomass cogeneration (MWh)": biomass_use.cogenerated_electricity,
        "Biomass, power only (MWh)": biomass_use.power_only_electricity,
        "Fossil cogeneration (MWh)": fossil_heat.cogenerated_electricity,
        "Grid or fossil plant (MWh)": baseline.uncertain,
        "Beyond the project (MWh)": baseline.offset,
    }
    row: Cells = (y.year.label, *(source(y) for source in sources.values()))
    return Exhibit("Where the baseline’s electricity comes from", ("Year", *sources), (row,))


def _share(unit: Scope, order: MeritOrder, output: Amount, takes_part: bool = True) -> Cells:
    return (order.place(unit), output(unit)) if takes_part else ("–", "–")


def _loads(y: Scope) -> Iterator[Exhibit]:
    """Each unit's output, with its place in the order of priority for each kind of fuel."""
    heat: list[Cells] = [
        (
            h.item.name,
            generators.limit(h),
            *_share(h, biomass_heat.ORDER, biomass_heat.heat_of, generators.fires_biomass(h)),
            *_share(
                h, fossil_heat.GENERATOR_ORDER, fossil_heat.heat_of, generators.fires_fossil(h)
            ),
        )
        for h in generators.listed(y)
    ]
    cogenerated: list[Cells] = [
        (
            i.item.name,
            engines.cogeneration_limit(i),
            *_share(i, biomass_use.COGENERATION_ORDER, biomass_use.electricity_of),
            *_share(i, fossil_heat.ENGINE_ORDER, fossil_heat.electricity_of),
        )
        for i in engines.cogenerating(y)
    ]
    power: list[Cells] = [
        (
            j.item.name,
            engines.power_only_limit(j),
            *_share(j, biomass_use.POWER_ORDER, biomass_use.power_of),
        )
        for j in biomass_use.power_engines(y)
    ]
    for title, unit, rows in (
        ("Heat from each baseline generator", "GJ", heat),
        ("Electricity from each cogeneration engine", "MWh", cogenerated),
        ("Electricity from each power-only engine", "MWh", power),
    ):
        headers = (
            "Unit",
            f"Limit ({unit})",
            "Order for biomass",
            f"From biomass ({unit})",
            "Order for fossil fuel",
            f"From fossil fuel ({unit})",
        )
        if rows:
            dated = tuple((y.year.label, *row) for row in rows)
            yield Exhibit(title, ("Year", *headers[: len(rows[0])]), dated)


HEADER, PROCESS, POWER = "Heat header", "Process heat", "Electricity"
BIOMASS, DISTRICT, UNUSED = "Biomass fired anyway", "District heat", "Heat with no use"
GRID, EITHER, DIRECT = "Grid", "Grid or fossil plant", "Direct extraction"


def _boxes(y: Scope) -> dict[Scope, str]:
    """A name for each unit and fuel. Two of the same name would be drawn as one box."""
    taken = {HEADER, PROCESS, POWER, BIOMASS, DISTRICT, UNUSED, GRID, EITHER, DIRECT}
    units = (*generators.listed(y), *engines.cogenerating(y), *engines.power_only(y))
    names = {}
    for scope in (*units, *fossil_heat.fuels_fired(y)):
        name, number = scope.item.name, 1
        while name in taken:
            number += 1
            name = f"{scope.item.name} ({number})"
        taken.add(name)
        names[scope] = name
    return names


def _flows(y: Scope) -> Iterator[Flow]:
    box = _boxes(y)
    for h in generators.listed(y):
        raised = []
        if generators.fires_biomass(h):
            yield Flow(BIOMASS, box[h], biomass_heat.intake(h), "fuel")
            raised.append(biomass_heat.heat_of(h))
        if generators.fires_fossil(h):
            yield Flow(box[generators.fuel_of(h)], box[h], fossil_heat.fuel_for(h), "fuel")
            raised.append(fossil_heat.heat_of(h))
        yield Flow(box[h], HEADER, total(raised), "heat")
    if scenarios.has_district_heat(y):
        yield Flow(DISTRICT, HEADER, fossil_heat.from_district(y), "heat")
    for i in engines.cogenerating(y):
        yield Flow(HEADER, box[i], biomass_use.intake(i) + fossil_heat.intake(i), "heat")
        process = biomass_use.process_heat_of(i) + fossil_heat.process_heat_of(i)
        yield Flow(box[i], PROCESS, process, "heat")
        power = biomass_use.electricity_of(i) + fossil_heat.electricity_of(i)
        yield Flow(box[i], POWER, power, "power")
    extracted = biomass_use.extracted_heat(y) + fossil_heat.extracted_heat(y)
    yield Flow(HEADER, DIRECT, extracted / extraction_yield(y), "heat")
    yield Flow(DIRECT, PROCESS, extracted, "heat")
    for j in biomass_use.power_engines(y):
        yield Flow(HEADER, box[j], biomass_use.power_intake(j), "heat")
        yield Flow(box[j], POWER, biomass_use.power_of(j), "power")
    yield Flow(HEADER, UNUSED, biomass_use.unused_heat(y), "heat")
    yield Flow(GRID, POWER, baseline.from_grid(y), "power")
    yield Flow(EITHER, POWER, baseline.uncertain(y), "power")


def show_dispatch(y: Scope) -> None:
    if not (baseline.uncertain(y).known and baseline.fuel_emissions(y).known):
        return
    for exhibit in (_path(y), _electricity(y), *_loads(y)):
        y.show(exhibit)
    y.draw("Heat and power in the baseline", list(_flows(y)))
