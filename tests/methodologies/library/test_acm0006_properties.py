"""Seeded random plants, against the draft's equations written out in plain Python."""

import math
import random
from types import SimpleNamespace

import pytest

from tests.methodologies.library.acm0006_plant import TABLE_1, fuel, plant, residue
from tests.methodologies.library.round_numbers import enter
from tests.support import entry

FIRING = [(10, 1.02), (30, 1.06), (50, 1.12), (100, 1.21), (math.inf, 1.37)]
BURNING = [(10, 0.98), (30, 0.94), (50, 0.89), (100, 0.82), (math.inf, 0.73)]


def random_plant(seed):
    chance = random.Random(seed)
    between = chance.uniform
    # Scenario 2 has the most branches, so it comes up as often as all the others.
    project, power, fate = chance.choice([*TABLE_1, *[("greenfield", "P5", "B1")] * 3])
    residues = []
    for number in range(chance.randint(1, 4)):
        mass = between(20_000, 60_000)
        mixes = (project, power) == ("greenfield", "P5") and chance.random() < 0.2
        residues.append(
            SimpleNamespace(
                name=f"r{number}",
                fate=chance.choice(["B1", "B3"]) if mixes else fate,
                mass=mass,
                ncv=between(8, 17),
                cleared=[between(0, mass / 3) for _ in range(3)],
                demand=mass * between(1, 3),
                surplus=mass * between(1, 8),
                unsold=chance.choice([0, 500]),
                burning=chance.choice([None, (between(100, 400), between(1, 150))]),
            )
        )
    return SimpleNamespace(
        project=project,
        power=power,
        heat=chance.choice([None, *sorted(TABLE_1[project, power, fate][1])]),
        residues=residues,
        generated=between(10_000, 30_000),
        supplied=between(0, 50_000),
        grid=between(0.2, 1.1),
        epsilon=between(5, 40),
        efficiencies=(between(0.6, 0.95), between(0.6, 0.95)),
        transport=chance.choice(["none", "trips", "load", "fuel"]),
        distance=between(10, 300),
        fuels=[(between(0, 500), between(2, 3.3)) for _ in range(chance.randint(1, 3))],
        methane=chance.random() < 0.7,
        firing=chance.choice([None, (between(5, 60), between(1, 150))]),
    )


def as_draft(p):
    draft = plant(p.project, p.power, heat=p.heat).set("lists.residues", [])
    for r in p.residues:
        item = residue(r.name, r.fate, r.mass, r.ncv)
        item["choices"] |= {"leakage_approach": "L1-L2-L3", "traded": "no"}
        masses = [*r.cleared, r.demand, r.surplus, r.unsold]
        for key, mass in zip(["B_1", "B_2", "B_3", "BF_grid", "BS", "BU"], masses, strict=True):
            item["parameters"][key] = entry(mass, "t")
        if r.burning:
            item["choices"]["burning_factor"] = "own"
            item["parameters"]["EF_burning"] = entry(r.burning[0], "kg/TJ")
            item["parameters"]["U_burning"] = entry(r.burning[1], "%")
        draft.add("residues", item)
    for number, (mass, coefficient) in enumerate(p.fuels):
        draft.add("site_fuels", fuel(f"f{number}", "F_on_site", mass, coefficient))
        draft.add("transport_fuels", fuel(f"f{number}", "F_trans", mass / 4, coefficient))
    draft.set("choices.transport", p.transport).set("choices.boiler_efficiency_basis", "higher")
    draft.set("choices.methane", "included" if p.methane else "excluded")
    if p.firing:
        draft.set("choices.firing_factor", "own")
        enter(draft, EF_CH4=(p.firing[0], "kg/TJ"), U_CH4=(p.firing[1], "%"))
    return enter(
        draft,
        EG_project_plant=(p.generated, "MWh"),
        Q=(p.supplied, "GJ"),
        EF_grid_average=(p.grid, "t/MWh"),
        epsilon_other_plants=(p.epsilon, "MWh/TJ"),
        epsilon_measured=(p.efficiencies[0], "ratio"),
        epsilon_manufacturer=(p.efficiencies[1], "ratio"),
        AVD=(p.distance, "km"),
        N=(3_000, "ratio"),
        TL=(18, "t"),
        EF_km=(0.001, "t/km"),
    )


def adjusted(own, table, default):
    return own[0] * next(factor for end, factor in table if own[1] <= end) if own else default


def expected(p):
    terajoules = {r.name: r.mass * r.ncv / 1000 for r in p.residues}
    unused = [r for r in p.residues if r.fate == "B1"]
    anyway = sum(terajoules[r.name] for r in p.residues if r.fate != "B1")
    baseline = (p.generated - p.epsilon * anyway) * p.grid
    if p.heat == "H6":
        baseline += p.supplied / max(p.efficiencies) / 40 * 3
    on_site = sum(mass * coefficient for mass, coefficient in p.fuels)
    hauling = {
        "none": 0,
        "trips": 3_000 * p.distance * 0.001,
        "load": sum(r.mass for r in p.residues) / 18 * p.distance * 0.001,
        "fuel": on_site / 4,
    }
    project = on_site + hauling[p.transport]
    if p.methane and unused:
        kilograms = sum(terajoules[r.name] * adjusted(r.burning, BURNING, 219) for r in unused)
        baseline += 21 * kilograms / 1000
        project += 21 * sum(terajoules.values()) * adjusted(p.firing, FIRING, 21.55) / 1000
    leakage = 0
    for r in unused:
        shown = [True, r.surplus >= 2 * r.demand, r.unsold > 0]
        cleared = sum(mass for mass, holds in zip(r.cleared, shown, strict=True) if holds)
        leakage += 0.1 * (r.mass - cleared) * r.ncv
    return [baseline, project, leakage, baseline - project - leakage]


@pytest.mark.parametrize("seed", range(60))
def test_a_random_plant_matches_plain_arithmetic_in_any_order(seed):
    p = random_plant(seed)
    for _ in range(2):
        figures = as_draft(p).calculate().years[0].figures
        assert [node.value for node in figures.values()][:4] == pytest.approx(expected(p), rel=1e-9)
        p.residues.reverse()
        p.fuels.reverse()
