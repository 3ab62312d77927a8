"""Monitoring an example with no database: its estimate, made-up channels, and typed values."""

from datetime import date, datetime, timedelta

import numpy as np

from apps.monitoring.calculation import bases, checks
from apps.monitoring.calculation.draft import PeriodDraft
from apps.monitoring.calculation.frozen import vintages_of
from apps.monitoring.calculation.meters import Channel
from apps.monitoring.calculation.plan import Plan
from apps.monitoring.calculation.series import Series

HEAT, POWER = "parameters.HG_PJ_total", "parameters.EC_PJ"
HUSK = "lists.biomass.husk.parameters.BF_wet"
MOISTURE = "lists.biomass.husk.parameters.moisture"
NCV = "lists.biomass.husk.parameters.NCV"
COAL = "lists.fossil_fuels.coal.parameters.FC"
GRID_FACTOR = 0.9137  # t/MWh, as the example enters it


def seconds(when):
    return int((datetime.fromisoformat(str(when)) - datetime(1970, 1, 1)).total_seconds())


def channel(address, readings, role="main", meter=None):
    """From (start, end, value), the end exclusive. Equal positions are one row of a file."""
    start, end, value = zip(*readings, strict=True)
    times = (np.array([seconds(when) for when in edge]) for edge in (start, end))
    series = Series(*times, np.array(value, dtype=float), np.arange(len(value)))
    return Channel(address, role, meter, series, ("log.csv",), "Column")


def stepped(first, values, hours=24):
    """Readings one after another. None leaves a gap."""
    start, step = datetime.fromisoformat(first), timedelta(hours=hours)
    spans = ((start + n * step, start + (n + 1) * step, value) for n, value in enumerate(values))
    return [span for span in spans if span[2] is not None]


def as_estimated(plan, vintages):
    """Settings that type the estimate's own figures, amounts shared by days."""
    settings = {}
    for address, planned in plan.parameters.items():
        values = {}
        for vintage in vintages if not planned.is_series else ():
            years = [y for y in planned.need.periods if y.days_shared(vintage.start, vintage.end)]
            leaves = [(year, planned.need.leaves[year]) for year in years]
            if planned.additive:
                value = sum(
                    leaf.value
                    * year.days_shared(vintage.start, vintage.end)
                    / (year.days * (1 if leaf.period else year.full_length / year.length))
                    for year, leaf in leaves
                )
            else:
                value = leaves[0][1].value if leaves else 0
            values[bases.typed_key(vintage)] = repr(value)
        settings[address] = bases.Setting(bases.TYPED, values, str(planned.unit), source="Test")
    return settings


def monitor(estimate, start, end, channels=(), settings=None, after=None):
    """A period in which all that has no channel or setting is as the estimate has it."""
    plan, dates = Plan(estimate), (date.fromisoformat(start), date.fromisoformat(end))
    earlier = after.periods(after.values) if after else []
    vintages = vintages_of(estimate, [{"start": start, "end": end}])
    read = {c.address: bases.Setting() for c in channels if c.role not in ("check", "stock")}
    chosen = as_estimated(plan, vintages) | read | (settings or {})
    return PeriodDraft(plan, dates, channels, chosen, earlier)


def value(working, address, vintage=0):
    return float(working.values[working.vintages[vintage].id][address]["value"])


def found(working, code):
    return [finding for finding in checks.findings(working) if finding["code"] == code]


def reductions(working):
    assert not working.obstacles
    return working.result.totals["reductions"].value
