from typing import Any

from apps.jobs.runner import Commit, JobError, Progress, handler

from .models import KeptResult, Run
from .table_versions import impact  # noqa: F401  (registers its handler)


@handler("calculate")
def calculate(payload: dict[str, Any], progress: Progress) -> Commit:
    progress(10, "Reading the frozen inputs")
    run = Run.objects.get(pk=payload["run"])
    progress(40, "Working through the crediting period")
    result = run.assess()
    if result.faults:
        raise JobError(f"The inputs have faults. The first: {result.faults[0]}")
    progress(70, "Keeping the trace, and finding what moves the credits")
    run.summary, kept = result.summary(), KeptResult.of(result)

    def commit() -> None:
        run.kept = kept.stored()
        run.save(update_fields=["summary", "kept"])

    return commit
