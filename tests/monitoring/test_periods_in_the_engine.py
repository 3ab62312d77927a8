"""Monitoring periods use the estimate's equations, and carry deficits and decay."""

import json
import math
from datetime import date, timedelta

import pytest

from apps.monitoring.calculation import bases, frozen
from apps.monitoring.calculation.comparison import compare
from apps.monitoring.calculation.plan import Plan
from tests.monitoring.plant import (
    GRID_FACTOR,
    HEAT,
    NCV,
    POWER,
    channel,
    found,
    monitor,
    reductions,
    stepped,
)
from tests.support import EXAMPLES, example


def boiler():
    return example("am0036-new-boiler")


def series_as_estimated(plan, year):
    """A series' rows are only summed, so the estimate's go into the first hours or the months."""
    for address, planned in plan.parameters.items():
        rows = list(planned.need.leaves[year].series or ()) if year in planned.need.leaves else []
        if planned.is_series and not planned.is_monthly_series:
            padding = [0 if planned.additive else rows[-1]] * (year.days * 24 - len(rows))
            yield channel(address, stepped(str(year.start), rows + padding, hours=1))
        elif planned.is_series:
            days = (year.start + timedelta(n) for n in range(year.days + 1))
            firsts = [day for day in days if day.day == 1]
            yield channel(address, list(zip(firsts, firsts[1:], rows, strict=False)))


@pytest.mark.parametrize("name", EXAMPLES)
def test_measuring_what_was_estimated_gives_the_estimate(name):
    draft = example(name).set("crediting_period.part_years", "days")
    estimate = draft.calculate()
    year = estimate.years[0]
    series = list(series_as_estimated(Plan(estimate), year.period))
    working = monitor(estimate, str(year.period.start), str(year.period.end), series)
    one_vintage = year.period.start.year == year.period.end.year
    assert reductions(working) == pytest.approx(
        year.reductions.value, rel=1e-9 if one_vintage else 0.02
    )
    content = {"project": draft.tree, "periods": working.periods(working.values)}
    again = frozen.recalculate(json.loads(json.dumps(content)))
    assert again.summary()["years"] == working.result.summary()["years"]


def test_results_split_by_vintage_and_round_down_in_each():
    result = monitor(boiler().calculate(), "2021-10-01", "2022-03-31").result
    assert [(y.period.key, y.period.days) for y in result.years] == [(2021, 92), (2022, 90)]
    assert result.total_credits == sum(math.floor(y.reductions.value) for y in result.years)


def test_a_monitored_parameter_never_falls_back_on_the_estimate_or_a_default():
    coal_ncv = "lists.fossil_fuels.coal.parameters.NCV"
    unset = dict.fromkeys((HEAT, coal_ncv), bases.Setting())
    working = monitor(boiler().calculate(), "2021-01-01", "2021-06-30", settings=unset)
    assert {obstacle.address for obstacle in working.obstacles} == {HEAT, coal_ncv}
    assert not working.result.totals["credits"].known


def test_an_amount_cannot_be_taken_as_registered():
    chosen = {HEAT: bases.Setting(bases.REGISTERED)}
    working = monitor(boiler().calculate(), "2021-01-01", "2021-06-30", settings=chosen)
    assert [obstacle.address for obstacle in working.obstacles] == [HEAT]
    assert not found(working, "not-monitored")


def test_a_default_or_a_registered_value_is_used_when_chosen_and_departures_are_found():
    diesel = "lists.site_fuels.diesel.parameters.NCV"
    chosen = {
        diesel: bases.Setting(bases.DEFAULT),
        NCV: bases.Setting(bases.REGISTERED),
        "parameters.EF_grid": bases.Setting(bases.REGISTERED),
    }
    working = monitor(boiler().calculate(), "2022-01-01", "2022-06-30", settings=chosen)
    assert working.result.find("NCV_i,y", 2022, "diesel").value == pytest.approx(43.3)
    assert working.result.find("NCV_k", 2022, "husk").value == 15.31
    assert [f["address"] for f in found(working, "not-monitored")] == [NCV]
    assert [f["address"] for f in found(working, "default-not-justified")] == [diesel]


def test_a_deficit_is_paid_off_by_the_next_period_in_the_same_year():
    estimate = boiler().calculate()
    heavy = channel(POWER, [("2021-01-01", "2021-02-01", 10_000)])
    first = monitor(estimate, "2021-01-01", "2021-01-31", [heavy])
    second = monitor(estimate, "2021-02-01", "2021-12-31", after=first)
    year = estimate.years[0].reductions.value
    deficit = (10_000 - 1832 * 31 / 365) * GRID_FACTOR - year * 31 / 365
    assert (first.result.total_credits, reductions(first)) == (0, pytest.approx(-deficit))
    assert second.result.total_credits == math.floor(year * 334 / 365 - deficit)
    assert [y.period.label for y in second.result.earlier] == ["2021 (period 1)"]
    assert not any(finding.code == "deficit-carried" for finding in second.result.findings)


def test_dated_readings_decide_what_lies_within_the_lifetime():
    life = "lists.existing_equipment.boiler.parameters.end_of_life.value"
    estimate = boiler().set(life, "2021-03-01").calculate()
    power = channel(POWER, stepped("2021-01-01", [5] * 59 + [900] * 31))
    cut = monitor(estimate, "2021-01-01", "2021-03-31", [power])
    before, after = cut.result.years
    assert (before.period.end, after.reductions.value) == (date(2021, 2, 28), 0)
    assert cut.result.find("EC_PJ,y", 2021).value == 5 * 59
    compared = compare(estimate, 0, date(2021, 2, 1), date(2021, 3, 31))
    assert compared.estimated == pytest.approx(estimate.years[0].reductions.value * 28 / 59)
    assert reductions(monitor(estimate, "2021-04-01", "2021-04-30", after=cut)) == 0


def test_a_historical_level_shrinks_with_the_period():
    estimate = example("am0036-more-biomass").calculate()
    year = next(y for y in estimate.years if not y.period.is_part)
    working = monitor(estimate, str(year.period.start), str(year.period.start + timedelta(72)))
    whole = estimate.find("HG_above_level,y", year.period.key).value
    part = working.result.find("HG_above_level,y", year.period.key).value
    assert part == pytest.approx(whole * 73 / year.period.days)


def test_waste_decays_on_through_days_that_no_period_covers():
    estimate = example("am0036-more-biomass").calculate()
    start = estimate.years[1].period.start
    first = monitor(estimate, str(start), str(start + timedelta(59)))
    second = monitor(
        estimate, str(start + timedelta(160)), str(start + timedelta(189)), after=first
    )
    result = second.result

    def only(prefix, period):
        (quantity,) = (
            q
            for q in result.quantities
            if q.symbol.startswith(prefix) and q.period is period and q.items == stock.items
        )
        return quantity

    stock = next(q for q in result.quantities if q.symbol.startswith("S_"))
    rate = next(q for q in result.quantities if q.symbol.startswith("k_")).value
    laid = only("S_", result.earlier[0].period).value
    left = laid * math.exp(-rate * 60 / result.years[0].period.full_length - rate * 100 / 365)
    assert only("S_", result.years[0].period).value == pytest.approx(laid / 2 + left)
    assert "100 days" in found(second, "unmonitored-days")[0]["message"]


def test_the_estimate_is_shared_by_days():
    estimate = boiler().calculate()
    first, second = (year.reductions.value for year in estimate.years[:2])
    compared = compare(estimate, 30_000, date(2021, 10, 1), date(2022, 3, 31))
    expected = first * 92 / 365 + second * 90 / 365
    assert compared.estimated == pytest.approx(expected)
    assert compared.percent == pytest.approx(100 * (30_000 - expected) / expected)
