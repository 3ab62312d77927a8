import uuid
from typing import Any

from django.db import transaction

from apps.accounts.models import User
from apps.jobs.models import Job
from apps.jobs.runner import Commit, JobError, Progress, handler
from apps.jobs.services import job_start

from . import log
from .locking import review_locked
from .models import Rendering, Submission
from .notifications import send_email
from .states import RefusedError
from .uploads import Upload

handler("review-email", waits=True)(send_email)


@transaction.atomic
def rendering_request(*, submission: Submission, kind: str, by: User) -> Rendering:
    review = submission.review
    if (side := review.side_of(by)) is None:
        raise RefusedError("Only the two sides of a review can make its documents.")
    pending = (Job.Status.QUEUED, Job.Status.RUNNING)
    if twin := submission.renderings.filter(kind=kind, job__status__in=pending).first():
        return twin  # a double click
    rendering_id = uuid.uuid4()
    job = job_start(
        kind="render-review",
        payload={"rendering": str(rendering_id)},
        by=by,
        organisation=review.organisation_of(side),
    )
    return Rendering.objects.create(id=rendering_id, submission=submission, kind=kind, job=job)


@handler("render-review")
def render(payload: dict[str, Any], progress: Progress) -> Commit:
    from apps.reports.pdf import as_pdf  # only a worker should pay for loading the renderer

    from .documents import subject_document
    from .report import build

    rendering = Rendering.objects.get(pk=payload["rendering"])
    submission, review = rendering.submission, rendering.submission.review
    progress(20, "Laying out the pages")
    if rendering.kind != Rendering.Kind.SUBJECT:
        content = as_pdf(build(submission, final=rendering.kind == Rendering.Kind.FINAL))
    elif submission.traced():
        content = as_pdf(subject_document(submission))
    else:
        raise JobError("This version of the product gives other figures than were submitted.")
    progress(90, "Storing the file")
    made = Upload("", content)
    rendering.file, rendering.sha256 = made.store(), made.sha256

    def commit() -> None:
        with review_locked(review):
            rendering.save(update_fields=["file", "sha256"])
            log.record(
                review,
                rendering.job.created_by,
                "review.rendered",
                revision=submission.number,
                document=str(rendering),
                sha256=made.sha256,
            )

    return commit
