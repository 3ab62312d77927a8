"""ACM0012 credits nothing for abnormal hours: neither the energy supplied nor the flaring."""

import io
import json
from zipfile import ZipFile

import pytest
from django.urls import reverse

from apps.monitoring.calculation import bases, frozen
from apps.monitoring.calculation.plan import Plan
from apps.reports.monitoring_report import render
from tests.methodologies.library.acm0012_plants import (
    STREAM,
    entering,
    flaring,
    history,
    partly_recovered,
)
from tests.monitoring.plant import channel, monitor, reductions, stepped, value
from tests.monitoring.test_period_pages import move_to, settled
from tests.support import codes, entry, example

DAY = "2021-01-01"
HOURS, GAS = "parameters.h_abnormal", f"lists.{STREAM}.parameters.Q_WCM"
POWER = "lists.recipients.grid.parameters.EG"
PER_TONNE = 2 / 1000 * 56  # t CO2: 2 GJ of fuel at 56 t/TJ


def hourly(address, *values):
    return channel(address, stepped(DAY, values, hours=1))


def typed(address, figure, unit):
    return {address: bases.Setting(bases.TYPED, {f"{DAY}/{DAY}": figure}, unit, source="Log")}


UPSETS = hourly(HOURS, 1, 0.5, *[0] * 22)
SURGE = hourly(GAS, 500, 300, *[100] * 22)  # 3,000 t, of which 500 + 150 are abnormal


def waste_gas(abnormal):
    draft = example("acm0012-waste-gas").set("choices.abnormal_operation", abnormal)
    hours = {"value": 8000, "unit": "h"}
    estimate = draft.set("parameters.h_operating", hours).calculate()
    plan = Plan(estimate)
    supplied = next(a for a, p in plan.parameters.items() if p.monitoring.hours == "normal_only")
    return estimate, plan, supplied, str(estimate.years[0].period.start)


@pytest.mark.parametrize(("choice", "kept"), [("left_out", 22 * 10 + 30 / 2), ("in_totals", 300)])
def test_abnormal_hours_are_left_out_once(choice, kept):
    estimate, _, supplied, day = waste_gas(choice)
    energy = channel(supplied, stepped(day, [50, 30] + [10] * 22, hours=1))
    upsets = channel("parameters.h_abnormal", stepped(day, [1, 0.5] + [0] * 22, hours=1))
    assert value(monitor(estimate, day, day, [energy, upsets]), supplied) == pytest.approx(kept)


def test_gas_of_abnormal_hours_earns_nothing_from_flaring_but_still_counts_for_the_cap():
    draft = flaring("fuel")
    working = monitor(draft.calculate(), DAY, DAY, [SURGE, UPSETS])
    assert reductions(working) == pytest.approx(2350 * PER_TONNE)
    assert value(working, GAS) == 3000
    assert "abnormal-gas" not in codes(working.result)
    content = {"project": draft.tree, "periods": working.periods(working.values)}
    assert frozen.recalculate(json.loads(json.dumps(content))).total_credits == 263


def test_earlier_recovery_comes_off_the_gas_of_normal_hours():
    draft = entering(partly_recovered(flaring("fuel")), "recipients.grid", F=entry(1))
    entering(draft, EG_PJ=entry(200_000, "MWh"), EG_BL=entry(4000, "MWh"))
    entering(draft, STREAM, Q_WG_BL=history([1000, 365_000, 1000], "t"))
    working = monitor(draft.calculate(), DAY, DAY, [SURGE, UPSETS])
    assert reductions(working) == pytest.approx((2350 - 1000) * PER_TONNE)


def test_a_gap_in_the_log_counts_as_abnormal_for_the_gas():
    log = hourly(HOURS, 1, None, *[0] * 22)
    worst = {HOURS: bases.Setting(treatment=bases.CONSERVATIVE)}
    working = monitor(flaring("fuel").calculate(), DAY, DAY, [SURGE, log], worst)
    assert reductions(working) == pytest.approx(2200 * PER_TONNE)


@pytest.mark.parametrize(
    ("channels", "settings", "gas"),
    [
        ([UPSETS], typed(GAS, "3000", "t"), 0),
        ([SURGE], typed(HOURS, "1.5", "h"), 0),
        ([SURGE], typed(HOURS, "0", "h"), 3000),
        ([SURGE, hourly(HOURS, *[0] * 24)], {}, 3000),
    ],
)
def test_flaring_is_not_claimed_if_gas_and_hours_cannot_be_matched(channels, settings, gas):
    working = monitor(flaring("fuel").calculate(), DAY, DAY, channels, settings)
    assert reductions(working) == pytest.approx(gas * PER_TONNE)
    assert ("abnormal-gas" in codes(working.result)) == (gas == 0)


@pytest.mark.parametrize(("hours", "stopped"), [("1.5", [HOURS]), ("0", [])])
def test_a_typed_total_of_abnormal_hours_cannot_go_with_readings_of_energy(hours, stopped):
    power = [hourly(POWER, *[10] * 24)]
    working = monitor(flaring("none").calculate(), DAY, DAY, power, typed(HOURS, hours, "h"))
    assert [obstacle.address for obstacle in working.obstacles] == stopped


def test_the_share_reaches_the_trace_the_report_and_the_workbook(site, run_jobs):
    move_to(site, flaring("fuel"), run_jobs)
    log = "Date,Gas (t),Upset (h)\n2021-01-13,3000,12\n2021-01-14,1000,0\n"
    site.confirm(site.upload(log), GAS, HOURS)
    period = settled(site, "2021-01-13", "2021-01-14", read=[GAS, HOURS])
    calculation = site.post(site.url("calculate", period.pk)).context["calculation"]
    assert calculation.summary["total_credits"] == 280  # 2,500 t
    result = calculation.reproduced()
    key = result.keys[result.find("s_abnormal,y", 2021, "stream")]
    trace = site.client.get(site.url("trace", calculation.pk), {"q": key})
    assert "laid over the abnormal hours" in trace.text
    words = ZipFile(io.BytesIO(render(calculation, "docx"))).read("word/document.xml").decode()
    assert "0.375" in words
    site.get(reverse("reports:period-workbook", args=[site.project.pk, calculation.pk]))
