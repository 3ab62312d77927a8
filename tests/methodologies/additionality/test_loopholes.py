"""Entries by which a project that pays, or is not eligible, could pass unremarked."""

import pytest

from tests.methodologies.additionality.test_cash_flows import borrowed
from tests.methodologies.additionality.ventures import (
    ANNUITY,
    analysis,
    answer,
    compared,
    enter,
    errors,
    outlay,
    shown,
    taxed,
    venture,
    yearly,
)
from tests.support import codes, example


def against_fuel(earns, **owner):
    draft = compared(venture(), "levelised_cost")
    draft.set("lists.revenues", [yearly("sales", earns, **owner)])
    return draft.set("lists.running_costs", [yearly("fuel", 100, belongs_to="old")])


@pytest.mark.parametrize(("earns", "outcome"), [(500, "failed"), (10, "passed")])
def test_a_levelised_cost_cannot_hide_the_projects_revenue(earns, outcome):
    draft = against_fuel(earns)
    assert analysis(draft).margin.value == pytest.approx((earns + 100) * ANNUITY - 1000)
    assert shown(draft).outcome == outcome
    assert "revenues-differ" in codes(draft.calculate())


def test_revenue_that_all_share_leaves_the_levelised_cost_to_decide():
    draft = against_fuel(500, belongs_to="*")
    assert (analysis(draft).deciding, shown(draft).outcome) == ("levelised_cost", "passed")


@pytest.mark.parametrize(("life", "codes_"), [(2, ["lifetime-too-short"]), (3, [])])
def test_the_project_has_to_last_as_long_as_its_three_years_of_credits(life, codes_):
    draft = enter(venture(earns=300), "yr", assessment_years=life, technical_lifetime=life)
    assert errors(draft) == codes_


@pytest.mark.parametrize(("written_off_in", "warned"), [(5, True), (14, True), (15, False)])
def test_land_does_not_hide_a_plant_that_is_written_off_early(written_off_in, warned):
    # After 10 of 25 years even wear leaves 600. The books leave 0, 286 and 333.
    draft = answer(taxed(venture()), residual_basis="book_value")
    enter(draft, "yr", technical_lifetime=25, depreciation_years=written_off_in)
    draft.add("investments", outlay("land", 400, asset_kind="not_depreciable"))
    assert ("no-residual-value" in codes(draft.calculate())) == warned


def test_a_benchmark_without_any_revenue_is_queried():
    assert "no-revenue" in codes(venture().set("lists.revenues", []).calculate())
    assert "no-revenue" not in codes(venture().calculate())


def test_a_loan_among_real_cash_flows_is_queried_where_it_counts():
    draft = borrowed("annuity")
    assert "loan-in-real-terms" not in codes(draft.calculate())
    answer(draft, return_on="equity", benchmark_kind="official", benchmark_on="equity")
    assert "loan-in-real-terms" in codes(draft.calculate())


@pytest.mark.parametrize(("rate", "warned"), [(25, True), (11.1, False)])
def test_a_cost_of_equity_above_the_table_is_pointed_out(rate, warned):
    draft = answer(taxed(venture()), return_on="equity", benchmark_kind="cost_of_equity")
    found = shown(enter(draft, "%", equity_rate=rate)).findings
    assert ("default-overridden" in [finding.code for finding in found]) == warned


@pytest.mark.parametrize(("life", "locked"), [(15, True), (10, False)])
def test_a_short_life_against_lock_in_is_the_life_that_is_assessed(life, locked):
    draft = answer(example("bm-en01-heat"), lock_in="short_life")
    enter(draft, "yr", assessment_years=life, technical_lifetime=life)
    assert ("lock-in" in errors(draft)) == locked


@pytest.mark.parametrize(("published", "late"), [("2027-03-02", True), ("2027-03-01", False)])
def test_in_india_a_late_publication_means_a_late_validation(published, late):
    draft = answer(example("bm-en01-heat"), pdd_published="yes", validation_finished="no")
    draft.set("parameters.project_start", "2025-03-01")
    assert errors(draft.set("parameters.pdd_publication", published)) == ["late-validation"] * late
