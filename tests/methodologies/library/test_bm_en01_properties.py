"""The cogeneration dispatch on seeded random sites."""

import random
from functools import cache

import pytest

from apps.methodologies.engine.expressions import walk
from tests.methodologies.library.bm_en01_dispatch import dispatch, random_site
from tests.support import column

SEEDS = range(40)
FEASIBLE = [seed for seed in SEEDS if dispatch(random_site(seed)).feasible]


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-5)


@cache
def calculated(seed):
    return random_site(seed).project().calculate()


def test_the_sites_reach_every_case_that_chance_can():
    paths = {tuple(dispatch(random_site(seed)).cases) for seed in FEASIBLE}
    assert {path[0] for path in paths} == {"3.2.1.2", "3.2.2", "3.2.3.2", "3.2.3.3"}
    assert {path[1] for path in paths} == {"3.3.1", "3.3.2", "4.1.1", "4.1.2"}
    assert 25 < len(FEASIBLE) < len(SEEDS)


def test_every_unit_takes_what_a_plain_calculation_gives_it():
    for seed in FEASIBLE:
        expected, result = dispatch(random_site(seed)), calculated(seed)
        for (symbol, *items), value in expected.values.items():
            assert result.find(symbol, 2025, *items).value == close(value), (seed, symbol, items)
        assert result.exhibits[0].rows[0][1] == ", ".join(expected.cases), seed


def test_a_site_that_cannot_meet_its_heat_demand_is_refused():
    for seed in set(SEEDS) - set(FEASIBLE):
        assert "cannot meet the demand for process heat" in random_site(seed).project().faults()


def test_heat_and_electricity_balance():
    for seed in FEASIBLE:
        site, result = random_site(seed), calculated(seed)
        flows = result.diagrams[0].flows

        def into(box, flows=flows):
            return sum(flow.amount.value for flow in flows if flow.target == box)

        assert into("Process heat") == close(site.process_heat)
        offset = result.find("EL_PJ,offset,y", 2025).value
        assert into("Electricity") - offset == close(site.electricity)
        drawn = sum(flow.amount.value for flow in flows if flow.source == "Heat header")
        assert into("Heat header") == close(drawn)
        assert min(flow.amount.value for flow in flows) >= 0


def test_no_unit_exceeds_its_capacity_and_no_more_biomass_is_fired_than_there_is():
    for seed in FEASIBLE:
        site, flows = random_site(seed), calculated(seed).diagrams[0].flows
        output = {(flow.source, flow.target): flow.amount.value for flow in flows}
        for h in site.generators:
            limit = h["capacity"] * h["load"] * site.hours
            assert output[h["name"], "Heat header"] <= limit + 1e-6
        for engine in site.cogenerating + site.condensing:
            limit = engine["megawatts"] * engine["load"] * site.hours
            assert output[engine["name"], "Electricity"] <= limit + 1e-6
        fired = sum(
            amount for (source, _), amount in output.items() if source.startswith("Biomass")
        )
        assert fired <= sum(energy for _, energy, _ in site.residues) + 1e-6


@pytest.mark.parametrize("level", [False, True], ids=["distinct", "equally efficient"])
def test_the_order_of_entry_changes_nothing(level):
    for seed in FEASIBLE[:6]:
        site = random_site(seed)
        for unit in site.generators + site.cogenerating if level else ():
            unit |= {key: 0.8 for key in ("biomass", "fossil", "efficiency") if key in unit}
        plant = site.project()
        first = plant.assess()
        for items in plant.tree["lists"].values():
            random.Random(seed).shuffle(items)
        second = plant.assess()
        assert column(second, "reductions") == close(column(first, "reductions"))
        assert len(second.faults) == len(first.faults)


def test_the_units_of_entry_change_nothing():
    others = {"GJ": ("MWh", 1 / 3.6), "MWh": ("kWh", 1000), "MW": ("kW", 1000), "t": ("kg", 1000)}
    others |= {"GJ/h": ("MW", 1 / 3.6), "MWh/GJ": ("%", 360), "ratio": ("%", 100)}
    others |= {"h": ("d", 1 / 24), "GJ/t": ("kJ/kg", 1000), "t/GJ": ("t/TJ", 1000)}
    for seed in FEASIBLE[:6]:
        plant = random_site(seed).project()
        holders = [plant.tree, *(item for items in plant.tree["lists"].values() for item in items)]
        for given in (given for holder in holders for given in holder["parameters"].values()):
            if isinstance(given, dict) and given["unit"] in others:
                given["unit"], factor = others[given["unit"]]
                given["value"] = repr(float(given["value"]) * factor)
        expected = column(calculated(seed), "reductions")
        assert column(plant.calculate(), "reductions") == close(expected)


def test_the_graph_still_agrees_when_its_inputs_change_the_order_and_the_case():
    """As a workbook would: new numbers go into the old graph, and no code is run again."""
    changed = set()
    for seed in FEASIBLE[:12]:
        chance, site = random.Random(seed), random_site(seed)
        site.process_heat *= chance.uniform(0.3, 1.6)
        site.electricity *= chance.uniform(0.3, 2)
        for unit in site.generators + site.cogenerating:
            keys = [key for key in ("biomass", "fossil", "efficiency") if key in unit]
            unit |= {key: chance.uniform(0.6, 0.95) for key in keys}
        old, new = calculated(seed), site.project().assess()
        values = {
            leaf: new.needs[address].leaves[period and new.years[0].period].value
            for address, need in old.needs.items()
            for period, leaf in need.leaves.items()
        }
        for node in walk([old.totals["credits"]]):
            if node.operands or node not in values:
                values[node] = node.apply([values[operand] for operand in node.operands])
        expected = dispatch(site)
        if expected.feasible:
            assert values[old.years[0].baseline] == close(expected.values["BE_y",])
        assert values[old.totals["credits"]] == (new.total_credits if expected.feasible else 0)
        changed.add(expected.cases != dispatch(random_site(seed)).cases)
    assert True in changed
