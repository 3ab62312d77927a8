"""Bringing periods that earlier releases stored up to date, without making any of them stale."""

from __future__ import annotations

from django.db import transaction

from apps import VERSION

from . import periods
from .calculation import bases, gaps
from .calculation.series import in_words
from .models import Calculation, Correction, History, Import, MonitoringPeriod


def _may_have_grown(period: MonitoringPeriod) -> bool:
    """Whether readings were ever taken away, so that a gap may be younger than its treatment."""
    struck = Correction.objects.filter(column__source__project=period.project, new=None)
    return period.project.imports.filter(status=Import.Status.WITHDRAWN).exists() or struck.exists()


@transaction.atomic
def _pin(period: MonitoringPeriod) -> None:
    history, latest = History(period.project), period.latest
    was, draft = history.fingerprint(period), periods.work_out(period, history)
    is_trusted = (latest and latest.fingerprint == was) or not _may_have_grown(period)
    recorded = latest.frozen["record"]["parameters"] if latest else {}
    for address, kept in period.settings.items():
        planned = draft.plan.parameters.get(address)
        if planned and kept.get("treatment"):
            known = recorded.get(address, {}).get("gap", {}).get("spans", ())
            same = [g.span for g in gaps.gaps_of(draft, planned) if in_words(*g.span) in known]
            setting = gaps.pinned(
                draft, planned, bases.Setting(**kept), None if is_trusted else same
            )
            period.settings[address] = periods.stored(setting)
    period.save(update_fields=["settings"])
    period.calculations.filter(fingerprint=was).update(fingerprint=history.fingerprint(period))


def _mark_corrected() -> None:
    """Once for each version, so that totals need not calculate every period again."""
    unseen = Calculation.objects.exclude(checked_by=VERSION)
    for period in MonitoringPeriod.objects.filter(calculations__in=unseen).distinct().only("pk"):
        latest = period.calculations.all()[0]
        is_corrected = latest.summary.get("version") != VERSION and latest.correction is not None
        period.calculations.filter(pk=latest.pk).update(is_corrected=is_corrected)
        period.calculations.update(checked_by=VERSION)


def upgrade() -> None:
    Calculation.keep_missing()
    _mark_corrected()
    # Release 0.2 kept one treatment for whatever gaps a parameter might come to have.
    for key, settings in list(MonitoringPeriod.objects.values_list("pk", "settings")):
        if any(setting.get("treatment") for setting in settings.values()):
            _pin(MonitoringPeriod.objects.get(pk=key))
