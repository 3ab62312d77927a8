"""Seeded random kilns, against the draft's equations written out in plain Python."""

import math
import random
from types import SimpleNamespace

import pytest

from tests.methodologies.library.acm0003_kiln import fossil, kiln, residue, substitute, waste
from tests.methodologies.library.round_numbers import enter
from tests.support import column

HISTORY, YEARS = (2018, 2019, 2020), (2021, 2022, 2023)


def random_kiln(seed):
    chance = random.Random(seed)
    between = chance.uniform

    def yearly(low, high, years=YEARS):
        return {year: between(low, high) for year in years}

    def several(prefix, least, **draws):
        return [
            SimpleNamespace(name=f"{prefix}{n}", **{key: draw() for key, draw in draws.items()})
            for n in range(chance.randint(least, 3))
        ]

    burnt = {"mass": lambda: yearly(0, 1_500), "ncv": lambda: yearly(12, 35)}
    return SimpleNamespace(
        mix=chance.choice(["F2", "F3"]),
        produced_before=yearly(80_000, 110_000, HISTORY),
        produced=yearly(85_000, 125_000),
        fossil=several(
            "f",
            1,
            before=lambda: yearly(4_000, 8_000, HISTORY),
            ncv_before=lambda: between(22, 40),
            factor_before=lambda: between(0.075, 0.1),
            mass=lambda: yearly(2_000, 7_000),
            ncv=lambda: yearly(22, 40),
            factor=lambda: yearly(0.075, 0.1),
            f3=lambda: yearly(1, 9_000),
            upstream=lambda: between(2, 12),
        ),
        wastes=several(
            "w",
            1,
            **burnt,
            fate=lambda: chance.choice(["W1", "W3"]),
            factor=lambda: yearly(0.07, 0.1),
            distance=lambda: between(20, 400),
        ),
        residues=several(
            "b",
            0,
            **burnt,
            fate=lambda: chance.choice(["B1", "B3"]),
            moisture=lambda: yearly(0, 0.5),
            available=lambda: yearly(110, 200),
        ),
        cleaner=several(
            "c", 0, **burnt, factor=lambda: yearly(0.05, 0.08), upstream=lambda: between(2, 17)
        ),
    )


def as_draft(p):
    draft = kiln(p.mix).set("lists.wastes", []).set("lists.fossil_fuels", [])
    draft.set("crediting_period.end", "2023-12-31")
    for i in p.fossil:
        draft.add(
            "fossil_fuels", fossil(i.name, i.before, i.mass, i.ncv, i.factor, in_f3_mix="yes")
        )
        enter(
            draft,
            f"lists.fossil_fuels.{i.name}",
            NCV_historic=(i.ncv_before, "GJ/t"),
            EF_CO2_historic=(i.factor_before, "t/GJ"),
            FC_F3=(i.f3, "t"),
        )
    for k in p.wastes:
        hauled = waste(k.name, k.fate, k.mass, k.ncv, k.factor)
        hauled["choices"] |= {"transport": "defaults", "vehicle": "heavy"}
        enter(draft.add("wastes", hauled), f"lists.wastes.{k.name}", D=(k.distance, "km"))
    for k in p.residues:
        wet = residue(k.name, k.fate, 0, k.ncv)
        wet["choices"] |= {"basis": "as_received", "surplus_proof": "figures"}
        enter(
            draft.add("biomass", wet),
            f"lists.biomass.{k.name}",
            FC_wet=(k.mass, "t"),
            moisture=(k.moisture, "ratio"),
            BR_available=(k.available, "kt"),
            BR_used=(100, "kt"),
        )
    for k in p.cleaner:
        draft.add("cleaner_fuels", substitute(k.name, k.mass, k.ncv, k.factor))
    draft.set("choices.upstream_method", "defaults")
    for collection, fuels in (("fossil_fuels", p.fossil), ("cleaner_fuels", p.cleaner)):
        for fuel in fuels:
            owner = f"lists.{collection}.{fuel.name}"
            draft.set(f"{owner}.choices.upstream_class", "lng")
            enter(draft, owner, upstream_EF=(fuel.upstream, "t/TJ"))
    return enter(
        draft,
        P_historic=(p.produced_before, "t"),
        P=(p.produced, "t"),
        EF_CO2_LE=(0.1, "t/GJ"),
    )


def weighted(pairs):
    return sum(energy * factor for energy, factor in pairs) / sum(energy for energy, _ in pairs)


def expected_year(p, y):
    """Baseline, project emissions, leakage, and whether every condition is met."""
    dry = {k.name: k.mass[y] * (1 - k.moisture[y]) for k in p.residues}
    energy = {
        k.name: dry.get(k.name, k.mass[y]) * k.ncv[y] for k in p.wastes + p.residues + p.cleaner
    }
    ratios = [
        sum(i.before[x] * i.ncv_before for i in p.fossil) / p.produced_before[x] for x in HISTORY
    ]
    heat = sum(energy.values()) + sum(i.mass[y] * i.ncv[y] for i in p.fossil)
    penalty = max(0, heat - p.produced[y] * sum(ratios) / 3)
    mixes = [
        [(sum(i.before.values()) * i.ncv_before, i.factor_before) for i in p.fossil],
        [(i.mass[y] * i.ncv[y], i.factor[y]) for i in p.fossil],
        [(i.f3[y] * i.ncv[y], i.factor[y]) for i in p.fossil],
    ]
    mix = min(mixes if p.mix == "F3" else mixes[:2], key=weighted)
    surplus = [k for k in p.residues if k.available[y] >= 125]
    baseline = (sum(energy.values()) - penalty) * weighted(mix)
    baseline += 25 * 0.001971 * sum(dry[k.name] for k in surplus)
    charged = [k for k in p.wastes if k.fate == "W3"] + p.cleaner
    project = sum(energy[k.name] * k.factor[y] for k in charged)
    project += sum(k.mass[y] * k.distance * 129e-6 for k in p.wastes)
    leakage = 0.1 * sum(energy[k.name] for k in p.residues if k not in surplus)
    displaced = sum(energy[k.name] for k in p.cleaner) * (1 - penalty / sum(energy.values()))
    avoided = weighted([(share, i.upstream) for (share, _), i in zip(mix, p.fossil, strict=True)])
    added = sum(energy[k.name] * k.upstream for k in p.cleaner)
    leakage += max(0, added - displaced * avoided) / 1000
    cleanest = min(i.factor_before for i in p.fossil)
    met = p.produced[y] <= 120_000 and all(k.factor[y] < cleanest for k in p.cleaner)
    met = met and all(1.75 <= rate <= 20 for rate in (*ratios, heat / p.produced[y]))
    return baseline, project, leakage, met


def expected(p):
    columns, deficit = {"baseline": [], "project": [], "leakage": [], "credits": []}, 0
    for y in YEARS:
        baseline, project, leakage, met = expected_year(p, y)
        reductions = baseline - project - leakage
        net = (reductions if met else min(reductions, 0)) - deficit
        deficit = max(0, -net)
        for name, figure in zip(
            columns, (baseline, project, leakage, math.floor(max(0, net))), strict=True
        ):
            columns[name].append(figure)
    return columns


@pytest.mark.parametrize("seed", range(40))
def test_a_random_kiln_matches_plain_arithmetic_in_any_order(seed):
    p = random_kiln(seed)
    for _ in range(2):
        result = as_draft(p).calculate()
        for name, figures in expected(p).items():
            assert column(result, name) == pytest.approx(figures, rel=1e-9, abs=1e-6), name
        for fuels in (p.fossil, p.wastes, p.residues, p.cleaner):
            fuels.reverse()
