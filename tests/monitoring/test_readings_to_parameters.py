"""Sums, weighted means, steam, hourly series, gaps and late calibrations."""

import math
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.methodologies.engine import Interval, Monitoring, Parameter
from apps.methodologies.library import methodologies
from apps.monitoring.calculation import bases, meters, steam
from apps.monitoring.calculation.meters import Instrument
from apps.monitoring.calculation.plan import Plan
from apps.monitoring.calculation.series import Timeline
from apps.monitoring.calculation.targets import targets_of
from tests.methodologies.library.acm0012_plants import feeds, hourly
from tests.methodologies.library.test_am0036_supply import with_plantation
from tests.methodologies.tools.test_tool04_samples import sampled
from tests.monitoring.plant import (
    COAL,
    GRID_FACTOR,
    HEAT,
    HUSK,
    MOISTURE,
    NCV,
    POWER,
    channel,
    found,
    monitor,
    reductions,
    stepped,
    value,
)
from tests.support import entry, example

WORST = bases.Setting(treatment=bases.CONSERVATIVE)


@pytest.fixture(scope="module")
def estimate():
    return example("am0036-new-boiler").calculate()


def four_days(estimate, *channels, **chosen):
    return monitor(estimate, "2021-01-01", "2021-01-04", channels, chosen)


def daily(address, *values, **more):
    return channel(address, stepped("2021-01-01", values), **more)


def test_a_reading_that_straddles_an_edge_is_shared_by_days(estimate):
    bills = [("2021-11-16", "2021-12-16", 300), ("2021-12-16", "2022-01-16", 620)]
    working = monitor(estimate, "2021-12-01", "2022-01-10", [channel(POWER, bills)])
    assert value(working, POWER, 0) == pytest.approx(300 * 15 / 30 + 620 * 16 / 31)
    assert value(working, POWER, 1) == pytest.approx(620 * 10 / 31)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(st.floats(0, 1e6), min_size=1, max_size=30),
    st.lists(st.integers(0, 30 * 86_400), max_size=10),
)
def test_cutting_time_anywhere_loses_nothing(values, cuts):
    series = channel(POWER, stepped("1970-01-01", values)).series
    line = Timeline((0, 30 * 86_400), [series.start, series.end, cuts])
    assert np.nansum(line.amounts(series)) == pytest.approx(math.fsum(values))


def test_wet_becomes_dry_batch_by_batch_and_the_calorific_value_follows_dry_mass(estimate):
    working = four_days(
        estimate,
        daily(HUSK, 100, 300, 0, 100),
        daily(MOISTURE, 0.1, 0.4, None, 0.2),
        daily(NCV, 15, 12, 99, 14),
    )
    assert not working.obstacles
    assert working.result.find("BF_k,y", 2021, "husk").value == pytest.approx(90 + 180 + 80)
    energy = 90 * 15 + 180 * 12 + 80 * 14
    assert working.result.find("E_k,y", 2021, "husk").value == pytest.approx(energy)


def test_deliveries_of_one_day_pair_with_their_own_samples(estimate):
    day = ("2021-01-01", "2021-01-02")
    loads = channel(HUSK, [(*day, 10), (*day, 30)])
    samples = channel(MOISTURE, [(*day, 0.1), (*day, 0.5)])
    working = monitor(estimate, "2021-01-01", "2021-01-01", [loads, samples])
    assert working.result.find("BF_k,y", 2021, "husk").value == pytest.approx(9 + 15)


def test_a_batch_without_moisture_is_a_gap_that_takes_the_worst_sample(estimate):
    logs = (daily(HUSK, 100, 100, 100, 100), daily(MOISTURE, 0.1, None, 0.3, 0.2))
    assert [o.address for o in four_days(estimate, *logs).obstacles] == [MOISTURE]
    treated = four_days(estimate, *logs, **{MOISTURE: WORST})
    assert value(treated, MOISTURE) == pytest.approx((0.1 + 0.3 + 0.3 + 0.2) / 4)


def test_a_spot_sample_stands_only_as_long_as_the_text_allows(estimate):
    sample = channel(NCV, [("2021-02-01", "2021-02-02", 15)])
    assert not monitor(estimate, "2021-01-01", "2021-06-30", [sample]).obstacles
    (obstacle,) = monitor(estimate, "2021-01-01", "2021-12-31", [sample]).obstacles
    assert "4 Aug 2021 to 31 Dec 2021" in obstacle.text


@pytest.mark.parametrize(
    ("megapascals", "kelvin", "published"),  # IAPWS R7-97(2012), tables 5 and 15
    [
        (3, 300, 115.331273),
        (80, 300, 184.142828),
        (3, 500, 975.542239),
        (0.0035, 300, 2549.91145),
        (0.0035, 700, 3335.68375),
        (30, 700, 2631.49474),
    ],
)
def test_enthalpies_match_the_published_check_values(megapascals, kelvin, published):
    of_phase = steam.water_enthalpy if published < 2000 else steam.steam_enthalpy
    assert of_phase(megapascals, kelvin - 273.15) == pytest.approx(published, rel=1e-8)


def steam_log(**columns):
    return [daily(HEAT, *values, role=role) for role, values in columns.items()]


def test_heat_is_net_of_feedwater_blowdown_and_condensate(estimate):
    # Steam tables at 3 MPa: 3,231.6 kJ/kg at 400 °C, and 1,008.4 for boiling water.
    log = steam_log(
        steam_flow=[100, 100, 0, 100],
        steam_pressure=[3, 3, None, 3],
        steam_temperature=[400, 400, None, 400],
        feedwater_temperature=[26.85] * 4,
        blowdown_flow=[2, 2, 0, 2],
        condensate_flow=[40, 40, 0, 40],
        condensate_temperature=[226.85] * 4,
    )
    working = four_days(estimate, *log)
    a_day = (100 * 3231.6 - 62 * 115.331 - 2 * 1008.4 - 40 * 975.542) / 1000
    assert not working.obstacles
    assert value(working, HEAT) == pytest.approx(3 * a_day, rel=1e-4)


def test_steam_with_no_thermometer_is_saturated_and_water_is_not_steam(estimate):
    common = {
        "steam_flow": [10] * 4,
        "steam_pressure": [3] * 4,
        "feedwater_temperature": [26.85] * 4,
    }
    saturated = four_days(estimate, *steam_log(**common))
    assert value(saturated, HEAT) == pytest.approx(40 * (2803.3 - 115.33) / 1000, rel=1e-4)
    cold = four_days(estimate, *steam_log(**common, steam_temperature=[26.85] * 4))
    assert value(cold, HEAT) == pytest.approx(0, abs=1e-9)
    assert found(cold, "not-steam")


def test_steam_without_its_pressure_is_refused(estimate):
    working = four_days(estimate, *steam_log(steam_flow=[10] * 4))
    assert "steam pressure and feedwater temperature" in working.obstacles[0].text


def test_gauge_pressure_and_rates_are_converted(estimate):
    targets = targets_of(Plan(estimate))
    pressure = targets[f"{HEAT}|steam_pressure"]
    assert pressure.conversion("bar") == (0.1, 0, False)
    for gauge in (pressure.conversion("bar", gauge=True), pressure.conversion("barg", gauge=True)):
        assert gauge == pytest.approx((0.1, 0.101325, False))
    assert targets[f"{POWER}|main"].conversion("kW") == (0.001, 0, True)
    assert not targets[f"{POWER}|main"].takes("t")


def test_a_gap_stops_the_period_until_it_is_treated(estimate):
    working = four_days(estimate, daily(POWER, 5, None, 8, 5))
    assert "2 Jan 2021" in working.obstacles[0].text
    (gap,) = found(working, "gap")
    assert (gap["severity"], gap["tonnes"]) == ("error", pytest.approx((8 - 6) * GRID_FACTOR))


@pytest.mark.parametrize(
    ("address", "setting", "expected"),
    [
        (HEAT, WORST, 5 + 0 + 8 + 5),
        (POWER, WORST, 5 + 8 + 8 + 5),
        (POWER, bases.Setting(treatment=bases.IDLE), 18),
        (POWER, bases.Setting(treatment=bases.CAPACITY, capacity=0.5), 18 + 0.5 * 24),
        (POWER, bases.Setting(treatment=bases.CAPACITY, capacity=0.01), 18 + 8),
        (COAL, bases.Setting(treatment=bases.CAPACITY, capacity=0.5), 18 + 12),
        (HEAT, bases.Setting(treatment=bases.CAPACITY, capacity=99), 18),
    ],
)
def test_gap_treatments_never_raise_credits(estimate, address, setting, expected):
    working = four_days(estimate, daily(address, 5, None, 8, 5), **{address: setting})
    assert not working.obstacles
    assert value(working, address) == pytest.approx(expected)


@pytest.mark.parametrize(("days", "is_allowed"), [(7, True), (8, False)])
def test_other_readings_stand_in_for_electricity_for_at_most_a_week(estimate, days, is_allowed):
    log = daily(POWER, 5, *[None] * days, 8)
    working = monitor(estimate, "2021-01-01", f"2021-01-{days + 2:02}", [log], {POWER: WORST})
    assert any("at most 7 days" in found.text for found in working.obstacles) != is_allowed


def test_the_highest_rate_looks_back_before_the_period_but_not_after(estimate):
    log = channel(POWER, stepped("2020-12-31", [20, 5, None, 8, 5, 99]))
    assert value(four_days(estimate, log, **{POWER: WORST}), POWER) == 18 + 20


def test_meters_add_up_and_each_has_gaps_only_while_in_service(estimate):
    old = Instrument("a", "Old", removed=date(2021, 1, 2))
    new = Instrument("b", "New", installed=date(2021, 1, 3))
    logs = [daily(POWER, 1, 2, meter=old), daily(POWER, None, None, 3, 4, meter=new)]
    working = four_days(estimate, *logs)
    assert (value(working, POWER), working.obstacles) == (10, [])
    other = daily(POWER, 10, 10, None, 10, meter=Instrument("c", "Other"))
    assert "3 Jan 2021" in four_days(estimate, *logs, other).obstacles[0].text


@pytest.mark.parametrize(("error", "heat", "power"), [(0.1, 998, 50.1), (-0.5, 995, 50.25)])
def test_late_calibration_corrects_each_way_by_the_larger_error(estimate, error, heat, power):
    tests = (meters.Test(date(2019, 12, 1)), meters.Test(date(2021, 2, 1), error))
    meter = Instrument("m", "Meter", 0.2, 12, tests)
    working = four_days(
        estimate, daily(HEAT, *[250] * 4, meter=meter), daily(POWER, *[12.5] * 4, meter=meter)
    )
    assert (value(working, HEAT), value(working, POWER)) == pytest.approx((heat, power))
    (late,) = (f for f in found(working, "late-calibration") if f["address"] == POWER)
    assert late["tonnes"] == pytest.approx((power - 50) * GRID_FACTOR)


def test_only_readings_from_the_due_date_to_the_calibration_are_corrected(estimate):
    tests = (meters.Test(date(2020, 1, 2)), meters.Test(date(2021, 1, 4), 0.1))
    log = daily(POWER, 1, 10, 100, 1000, meter=Instrument("m", "Meter", 1, 12, tests))
    assert value(four_days(estimate, log), POWER) == pytest.approx(1111 + 1.1)


def test_a_meter_never_calibrated_is_late_and_needs_a_class(estimate):
    log = daily(POWER, 1, 1, 1, 1, meter=Instrument("m", "Meter", None, 12))
    working = four_days(estimate, log)
    assert "accuracy class" in working.obstacles[0].text
    assert found(working, "late-calibration")[0]["severity"] == "error"


def test_the_properties_of_deliveries_are_weighted_and_never_added_up():
    diesel = "lists.site_fuels.diesel."
    draft = example("am0036-new-boiler").set(f"{diesel}choices.records", "deliveries")
    days = [("2021-01-01", "2021-01-02")] * 2 + [("2021-01-03", "2021-01-04")]
    log = []
    for key, unit, row in (
        ("delivered", "t", (10, 30, 60)),
        ("NCV_deliveries", "GJ/t", (40, 44, 42)),
        ("EF_CO2_deliveries", "t/GJ", (0.07, 0.07, 0.08)),
    ):
        address = f"{diesel}parameters.{key}"
        draft.set(address, entry(dict.fromkeys((2021, 2022, 2023), row), unit))
        log.append(channel(address, [(*day, x) for day, x in zip(days, row, strict=True)]))
    idle = {log[0].address: bases.Setting(treatment=bases.IDLE)}
    working = four_days(draft.calculate(), *log, **idle)
    assert not working.obstacles
    assert working.result.find("NCV_i,y", 2021, "diesel").value == pytest.approx(42.4)
    factor = working.result.find("EF_CO2,i,y", 2021, "diesel").value
    assert factor == pytest.approx((1720 * 0.07 + 2520 * 0.08) / 4240)


@pytest.mark.parametrize(
    ("interval", "days", "words"),
    [
        (Interval.HALF_YEAR, 184, "At least every six months"),
        (Interval.QUARTER, 92, "At least every three months"),
        (Interval.MONTH, 31, "At least monthly"),
        (Interval.DAY, 1, "At least daily"),
        (Interval.CONTINUOUS, 0, "Continuously"),
        (Interval.DELIVERY, math.inf, "For each delivery"),
        (Interval.ONCE, math.inf, "Once"),
    ],
)
def test_the_wording_follows_from_the_declared_interval(interval, days, words):
    declared = Monitoring.at(interval, samples=3, remark="Or weekly, once it is steady")
    assert (declared.every_days, declared.samples, declared.may_be_fixed) == (days, 3, False)
    assert declared.frequency.startswith(f"{words}, with at least 3 samples each time. Or")


def test_every_monitored_parameter_has_its_rule_as_types():
    declared = (d for m in methodologies().values() for d in m.owners if isinstance(d, Parameter))
    rules = {
        d.key: (m.every_days, m.samples, m.may_be_fixed) for d in declared if (m := d.monitoring)
    }
    assert len(rules) > 100
    assert [key for key, rule in rules.items() if None in rule] == []


def test_too_few_samples_are_found(estimate):
    def sampled(days):
        samples = [(f"2021-01-0{d}", f"2021-01-0{d + 1}", 14 + d / 2) for d in days]
        working = monitor(estimate, "2021-01-01", "2021-06-30", [channel(NCV, samples)])
        return found(working, "sampling-too-rare")

    assert not sampled([1, 2, 3])
    assert "2 samples" in sampled([1, 2])[0]["message"]


def test_the_main_meter_is_compared_with_invoices(estimate):
    def billed(total):
        invoice = channel(POWER, [("2021-01-01", "2021-01-05", total)], role="check")
        return found(four_days(estimate, daily(POWER, 25, 25, 25, 25), invoice), "check-meter")

    assert not billed(101.5)
    assert billed(110)[0]["tonnes"] == pytest.approx(10 * GRID_FACTOR)


def test_fuel_is_balanced_against_purchases_and_stocks(estimate):
    def balanced(closing):
        stocks = [("2020-12-31", "2021-01-01", 50), ("2021-01-04", "2021-01-05", closing)]
        logs = daily(COAL, 5, 5, 5, 5), daily(COAL, 30, role="purchases")
        return four_days(estimate, *logs, channel(COAL, stocks, role="stock"))

    assert not found(balanced(60), "balance")
    (finding,) = found(balanced(40), "balance")
    as_bought = four_days(estimate, daily(COAL, 10, 10, 10, 10))
    assert finding["tonnes"] == pytest.approx(reductions(balanced(40)) - reductions(as_bought))
    assert found(four_days(estimate, daily(COAL, 5, 5, 5, 5)), "no-balance")


def test_an_unnamed_fuel_an_implausible_efficiency_and_an_increase_are_found(estimate):
    working = four_days(estimate, daily("", 3, role="unnamed_fuel"), daily(HEAT, *[9000] * 4))
    assert found(working, "unnamed-fuel")[0]["severity"] == "error"
    assert found(working, "above-estimate")
    assert "implausible-efficiency" in {finding.code for finding in working.result.findings}


def test_acm0012_sums_its_feeds_hour_by_hour_whatever_the_readings_step():
    estimate = hourly(feeds()).calculate()
    day, feed = (
        str(estimate.years[0].period.start),
        "lists.hourly_feeds.{}-mai.parameters.{}".format,
    )
    logs = [
        channel(feed("gas", "Q_h"), stepped(day, [1000, 3000], hours=12)),
        channel(feed("gas", "t_h"), stepped(day, [100] * 12 + [300] * 12, hours=1)),
        channel(feed("coal", "Q_h"), stepped(day, [200])),
    ]
    working = monitor(estimate, day, day, logs)
    assert not working.obstacles
    (share,) = (q for q in working.result.quantities if q.symbol.startswith("f_wcm"))
    gas = 1000 * (2 + 0.1) + 3000 * (2 + 0.3)
    assert share.value == pytest.approx(gas / (gas + 200 * 25))


def test_an_area_from_readings_needs_the_readings_of_its_rate():
    estimate, area, rate = with_plantation().calculate(), "parameters.A_FTM", "parameters.q_N"
    hectares = daily(area, 0, 100, 0, 40)
    assert [obstacle.address for obstacle in four_days(estimate, hectares).obstacles] == [area]
    both = four_days(estimate, hectares, daily(rate, 0, 0.1, 0, 0.05))
    assert (value(both, area) * value(both, rate), both.obstacles) == (pytest.approx(12), [])


def test_a_month_takes_the_mean_of_the_samples_taken_in_it():
    food = "parameters.decay_samples_food"
    taken = {"2021-09-15": 0.3, "2021-10-05": 0.5, "2021-10-25": 0.7, "2021-11-15": 0.9}
    samples = channel(food, [stepped(day, [share])[0] for day, share in taken.items()])
    working = monitor(sampled().calculate(), "2021-09-01", "2021-11-30", [samples])
    assert working.values["2021-09-01"][food]["series"] == [0.3, 0.6, 0.9]
