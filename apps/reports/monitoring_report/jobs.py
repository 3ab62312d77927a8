import uuid
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.jobs.runner import Commit, JobError, Progress, handler
from apps.jobs.services import job_start
from apps.monitoring.models import Calculation, Report

from . import render


@transaction.atomic
def report_request(*, calculation: Calculation, format: str, by: User) -> Report:
    period, report_id = calculation.period, uuid.uuid4()
    audit.record(by, "report.requested", period, calculation=calculation.number, format=format)
    job = job_start(
        kind="render-monitoring-report",
        payload={"report": str(report_id)},
        by=by,
        organisation=period.project.organisation,
    )
    return calculation.reports.create(id=report_id, format=format, job=job)


@handler("render-monitoring-report")
def render_report(payload: dict[str, Any], progress: Progress) -> Commit:
    progress(10, "Tracing the period")
    report = Report.objects.select_related("calculation").get(pk=payload["report"])
    if report.calculation.traced() is None:
        raise JobError("This version of the product gives other figures. Calculate again first.")
    progress(30, "Laying out the pages")
    content = ContentFile(render(report.calculation, report.format))
    report.file.save(f"{report.pk.hex}.{report.format}", content, save=False)
    return lambda: report.save(update_fields=["file"])
