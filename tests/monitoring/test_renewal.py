"""A renewed crediting period opens with what monitoring closed with."""

import math

import pytest
from django.urls import reverse

from apps.methodologies.project_file.renewal import renewed
from apps.monitoring import periods
from apps.monitoring.calculation import bases
from apps.monitoring.views.periods import parameter_url
from tests.methodologies.tools.test_renewal import SAWDUST, reassessed, renewable, steady
from tests.monitoring.plant import GRID_FACTOR, POWER, channel, monitor
from tests.monitoring.test_period_pages import move_to, settled
from tests.support import Draft

DEFICIT, STOCK = "parameters.renewal_deficit", f"{SAWDUST}parameters.decay_opening_stock"


def test_the_stock_is_what_was_monitored():
    draft = steady(renewable())
    estimate = draft.calculate()
    last_year = monitor(estimate, "2023-01-01", "2023-12-31").result
    opening = Draft(renewed(draft.tree, monitored=last_year)).get(STOCK)
    # Three equal years leave W(q + q² + q³), and the last alone leaves Wq.
    kept = math.exp(-next(q for q in estimate.quantities if q.symbol.startswith("k_")).value)
    estimated = float(Draft(renewed(draft.tree)).get(f"{STOCK}.value"))
    assert float(opening["value"]) == pytest.approx(estimated / (1 + kept + kept**2))
    assert opening["origin"] == "measured"


@pytest.mark.parametrize(("month", "origin"), [("12", "measured"), ("10", "estimate")])
def test_a_monitored_deficit_is_never_lost(month, origin):
    draft, start, end = renewable("am0036-new-boiler"), f"2023-{month}-01", f"2023-{month}-31"
    closed = []
    for mwh in (10_000, 11_000):
        power = channel(POWER, [(start, f"{end}T23:59:59", mwh)])
        idle = {POWER: bases.Setting(treatment=bases.IDLE)}
        monitored = monitor(draft.calculate(), start, end, [power], idle).result
        closed.append(Draft(renewed(draft.tree, monitored=monitored)).get(DEFICIT))
    low, high = (float(entry["value"]) for entry in closed)
    assert (low > 0, high - low) == (True, pytest.approx(1000 * GRID_FACTOR))
    assert closed[0]["origin"] == origin


def test_monitoring_does_not_start_from_estimated_balances():
    draft = reassessed(steady(renewable()))

    def open_points():
        working = monitor(draft.calculate(), "2024-01-01", "2024-03-31")
        return {obstacle.address for obstacle in working.obstacles}

    assert open_points() == {DEFICIT, STOCK}
    for address in (DEFICIT, STOCK):
        draft.set(f"{address}.source", "The last monitoring report")
    assert not open_points()


@pytest.mark.parametrize(
    ("end", "origin"), [("2023-12-31", "measured"), ("2023-11-30", "estimate")]
)
def test_renewing_takes_the_last_period_and_waits_while_it_is_stale(site, run_jobs, end, origin):
    move_to(site, renewable("am0036-new-boiler"), run_jobs)
    period, renew = (
        settled(site, "2023-11-01", end),
        reverse("projects:renew", args=[site.project.pk]),
    )
    periods.period_calculate(period=period, by=site.user)
    typed = {"basis": "typed", "value_0": "90000", "unit": "MWh", "source": "Bills"}
    site.post(parameter_url(period, POWER), typed)
    assert "Calculate monitoring period 1 again first" in site.post(renew).text
    loss = -periods.period_calculate(period=period, by=site.user).summary["totals"]["reductions"]
    page = site.post(renew)
    opening = Draft(page.context["project"].tree).get(DEFICIT)
    assert (float(opening["value"]), opening["origin"]) == (pytest.approx(loss), origin)
    assert ("Monitoring has reached only 30 Nov 2023" in page.text) == (origin == "estimate")
