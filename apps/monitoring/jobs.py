from typing import Any

from apps.accounts.models import User
from apps.jobs.runner import Commit, JobError, Progress, handler

from .models import Import


@handler("import-readings")
def import_readings(payload: dict[str, Any], progress: Progress) -> Commit:
    from .importing.services import import_prepare  # Polars is slow to load

    source = Import.objects.filter(pk=payload["import"], status=Import.Status.IMPORTING).first()
    if source is None:
        raise JobError("This file no longer waits to be imported.")
    by = User.objects.get(pk=payload["by"])
    return import_prepare(source, by, payload["skip_known"], progress)
