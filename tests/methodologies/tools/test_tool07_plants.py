"""TOOL07 on whole tables of plants: India's, against CEA's figures, and the example's."""

import csv
import random

import pytest

from tests.methodologies.tools.tool07_grids import (
    project,
    taken,
    value,
)
from tests.support import example, shared_file


def india(**choices):
    plants, units = (shared_file(f"data/cea-2018-19-{name}.csv") for name in ("stations", "units"))
    draft = project({"value": plants.read_text()}, bm_basis="units", blanks="idle", **choices)
    draft.set("tables.grid_units.value", units.read_text())
    with units.open() as file:
        return draft.set("parameters.grid_sample_date.value", "2019-12-31"), [*csv.DictReader(file)]


def test_indias_published_margins_and_its_189_units():
    draft, units = india(sample_total="all")
    assert value(draft, "EF_grid,OM") == 0.964800
    assert value(draft, "EF_grid,BM") == 0.881054
    assert value(draft, "EF_grid,y") == 0.922927
    result = draft.calculate()
    ceas = [
        " ".join(f"{unit['unit_name']}, unit {unit['unit_no']}".split())
        for unit in units
        if unit["in_build_margin"] == "1"
    ]
    assert len(ceas) == 189
    assert sorted(taken(result)) == sorted(ceas)
    assert len(taken(result, "Plants in the operating margin")) == 281
    assert result.find("s_LCMR").value == pytest.approx(14.5219, abs=5e-5)
    assert len(result.quantities) < 50


def test_indias_average_margin():
    assert value(india(om_method="average")[0], "EF_grid,OM") == 0.824693


def test_indias_build_margin_by_the_tools_own_total():
    draft, units = india()

    def of(key, some):
        return sum(float(unit[key] or 0) for unit in some)

    registered = [unit for unit in units if unit["cdm_project_no"]]
    target, sample = 0.2 * (1165160.236 - of("net_generation_gwh", registered)), []
    for unit in sorted(units, key=lambda unit: unit["commissioned"], reverse=True):
        if not unit["cdm_project_no"] and of("net_generation_gwh", sample) < target:
            sample.append(unit)
    assert len(sample) < 189
    expected = of("emissions_t_co2", sample) / of("net_generation_gwh", sample) / 1000
    assert value(draft, "EF_grid,BM") == expected


def test_the_example():
    coal, diesel, gas = 19.9 * 89.5, 41.4 * 72.6, 0.0543 * 3600 / 0.52  # t per kt, and per GWh
    emitted = (642 + 729 + 164 + 625 + 745 + 324 + 583 + 720 + 343) * coal + 66 * diesel
    operating = (emitted + (1670 + 1765 + 1815) * gas) / (5265 + 5825 + 5675) / 1000
    build = (343 * coal + 1815 * gas) / (140 + 118 + 880 + 905 + 910) / 1000  # the five newest
    assert value(example("am0036-own-grid"), "EF_grid,y") == (operating + build) / 2


def test_any_mix_of_answers_gives_a_result_or_faults_but_never_an_exception():
    chance, draft, results = random.Random(7), example("am0036-own-grid"), 0
    for _ in range(150):
        result = draft.assess()
        assert result.faults or result.totals["credits"].known
        results += not result.faults
        asked = [
            n for n in result.needs.values() if n.options and n.address.key.startswith("grid_")
        ]
        need = chance.choice([n for n in asked if not n.chosen] or asked)
        draft.set(str(need.address), chance.choice(need.options).key)
        draft.set("crediting_period.number", chance.choice("1112"))
    assert results > 10
