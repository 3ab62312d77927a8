from datetime import date

from apps.monitoring import periods
from apps.reviews.subjects import Subject
from tests.monitoring.plant import as_estimated


def add_period(desk, year, last_year=None):
    span = {"start": date(year, 1, 1), "end": date(last_year or year, 12, 31)}
    period = periods.period_create(run=desk.project.latest_run, by=desk.developer, **span)
    working = periods.work_out(period)
    settings = as_estimated(working.plan, working.vintages)
    periods.settings_change(period=period, settings=settings, by=desk.developer)
    return calculated(desk, period)


def calculated(desk, period, reason=""):
    return Subject.of_period(
        periods.period_calculate(period=period, by=desk.developer, reason=reason)
    )
