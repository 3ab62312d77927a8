"""Figures and options that the tools' official texts print."""

from dataclasses import replace

import pytest

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.engine import constant, equation
from apps.methodologies.engine.defaults import DefaultTables, shipped_tables
from apps.methodologies.tools import tool06
from apps.methodologies.tools.gwp import GWP_CH4
from tests.support import TEST_TEXT, bare_project, entry, example


def test_a_stored_table_with_the_wrong_default_takes_the_corrected_one():
    today = shipped_tables().find("tool09-boilers", "coal/old")
    released = replace(today, value=0.8, source="CDM TOOL09 v03.0, option F")
    own = replace(released, source="A test of the country’s boilers")
    for row, expected in ((released, 0.9), (own, 0.8)):
        tables = DefaultTables("old", (row,)).corrected
        assert tables.find("tool09-boilers", "coal/old").value == expected


def own_grid(**choices):
    draft = example("am0036-own-grid").remove("choices.additionality_route")
    for key, answer in choices.items():
        draft.set(f"choices.{key}", answer)
    return draft.calculate()


def factor(**choices):
    result = own_grid(**choices)
    return result.find("PE_EC,y", 2022).value / 410


@pytest.mark.parametrize(
    ("mix", "expected"), [("liquid", (0.79 + 0.58) / 2), ("mixed", 0.4), ("combined_gas", 0.2)]
)
def test_an_isolated_grid_takes_its_default(mix, expected):
    found = factor(grid_method="isolated", grid_isolated=mix, grid_isolated_no_data="yes")
    assert found == pytest.approx(expected)


def test_off_grid_plants_add_a_tenth_to_the_build_margin():
    before = own_grid().find("EF_grid,BM").value
    after = own_grid(grid_off_grid="default_both", grid_off_grid_default="yes")
    assert after.find("EF_grid,BM").value == pytest.approx((before + 0.08) / 1.1)


def test_imports_at_zero_lower_the_simple_margin_only_while_they_are_kept_in_it():
    assert factor(grid_imports="must_run") > factor(grid_imports="in_margin")


@pytest.mark.parametrize(
    ("flare", "basis", "unburnt"),
    [
        ("enclosed", "default", 10),  # the 99% that is typed does not count
        ("open", "tests", 50),
        ("enclosed", "tests", 100 * (0.02 + 0.05)),
        ("enclosed", "minutes", 1.5),
    ],
)
def test_a_flares_efficiency_is_the_default_unless_it_is_measured(flare, basis, unburnt):
    produced = equation("Q", "tCH4", cite=TEST_TEXT.at(), description="Methane")(
        lambda y: constant(100, "tCH4")
    )
    members, emissions = tool06.flaring("", produced)
    parameters = {
        "flared": entry(100, "t"),
        "vented": entry(0, "t"),
        "exhaust": entry(1.5, "t"),
        "flare_efficiency": entry(0.99),
        "flare_test_in": entry({2021: [100, 200]}, "kg"),
        "flare_test_out": entry({2021: [1, 6]}, "kg"),
        "GWP_CH4": entry(25, "t/t"),
    }
    tree = {"choices": {"flare": flare, "flare_basis": basis}, "parameters": parameters}
    result = bare_project([*members, GWP_CH4], emissions, tree=tree).calculate()
    assert result.totals["baseline"].value == pytest.approx(25 * unburnt)


def test_a_project_that_misses_its_benchmark_costs_more_than_it_brings():
    draft = example("acm0006-2005-greenfield").set("choices.investment_indicator", "cost_benefit")
    shown = demonstration_of(draft.calculate())
    analysis = shown.investment.analysis
    rate, flows = analysis.rate.value, analysis.project.cash_flow(analysis.tested)
    benefit = sum(x.value / (1 + rate) ** t for t, x in enumerate(analysis.project.revenue))
    net = sum(x.value / (1 + rate) ** t for t, x in enumerate(flows))
    assert analysis.headline.value == pytest.approx(1 - net / benefit)
    assert (analysis.headline.value > 1, shown.outcome.value) == (True, "passed")


def test_common_practice_may_not_look_beyond_the_host_country():
    draft = example("acm0006-2005-greenfield").set("choices.practice_area", "wider")
    assert demonstration_of(draft.calculate()).outcome.value == "failed"
