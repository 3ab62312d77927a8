import logging
from typing import Any

from apps.jobs.runner import Commit, Progress, handler
from apps.spreadsheets.places import RefusedError

from .inspection import sandbox
from .models import Audit

KIND = "audit-workbook"
log = logging.getLogger(__name__)


@handler(KIND)
def audit_workbook(payload: dict[str, Any], progress: Progress) -> Commit:
    audit = Audit.objects.defer("cells").filter(pk=payload["audit"]).first()
    if audit is None:  # it was removed while it waited
        return lambda: None
    progress(20, "Recalculating the workbook, and weighing each finding")
    earlier = audit.previous.snapshot if audit.previous and audit.previous.report else None
    outcome: dict[str, Any]
    try:
        report, snapshot = sandbox.audit(
            audit.content(), audit.result_cell, with_cells=True, earlier=earlier
        )
        assert snapshot is not None
        outcome = {"findings": report.summary(), "cells": snapshot.packed(), "refusal": ""}
    except RefusedError as error:
        log.info("Audit %s was refused", audit.pk, exc_info=error)
        outcome = {"refusal": str(error.fault)}

    def commit() -> None:
        Audit.objects.filter(pk=audit.pk, job=audit.job_id).update(**outcome)

    return commit
