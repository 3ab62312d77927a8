"""Moving a review from state to state. Every move goes through `_transition`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date

from django.utils import timezone

from apps.accounts.models import Organisation, User

from . import log
from .continuity import cautions, fars_held_earlier
from .findings import fars_carry
from .freezing import Proof, freeze, prove
from .jobs import rendering_request
from .locking import chain_locked, require_open, require_side, review_locked
from .models import Opinion, Rendering, Review, ReviewFinding, Submission, possible_validators
from .notifications import notify
from .readiness import required_checks
from .states import TRANSITIONS, RefusedError, Side
from .subjects import Subject
from .uploads import Upload

Facts = dict[str, str | int]


@contextmanager
def _transition(
    review: Review, name: str, *, by: User, round: int | None, note: str
) -> Iterator[Facts]:
    """Under the lock: check the table, run the block, move, log, notify.

    `round` is the one that the person was looking at. The block may refuse, and adds to the log.
    """
    transition = TRANSITIONS[name]
    with review_locked(review):
        require_side(review, by, transition.side, transition.verb)
        if review.state not in transition.sources:
            state = review.get_state_display().lower()
            raise RefusedError(f"You cannot {transition.verb} now. The review stands at: {state}.")
        if round not in (None, review.round):
            raise RefusedError("The review has moved on since this page was opened. Look again.")
        facts: Facts = {"note": note}
        yield facts
        review.state, review.moved_at = transition.target, timezone.now()
        review.save()
        line = log.record(review, by, f"review.{name}", round=review.round, **facts)
        notify(review, line, sides=[side for side in Side if side != transition.side], by=by)
        fars_carry(review.project, by)
        review.refresh_from_db(fields=["seal"])


def _add_revision(review: Review, subject: Subject, uploads: Sequence[Upload], by: User) -> Facts:
    """Start a round. If nothing has changed, the answers go back with the same revision."""
    if subject.made_from != Subject.next_in(review).made_from:
        raise RefusedError("There is a later calculation. Look at the list again, then submit.")
    if unmet := [check.label for check in required_checks(subject) if check.points]:
        raise RefusedError(f"It is not ready. Still to be met: {'; '.join(unmet).lower()}.")
    previous = review.submissions.last()
    submission = freeze(subject, cautions(subject), previous, uploads)
    if previous and previous.digest == submission.digest:
        submission = previous
    else:
        submission.review, submission.submitted_by = review, by
        submission.number = previous.number + 1 if previous else 1
        submission.save()
    review.round += 1
    review.title, review.subject = submission.summary["title"], str(subject)
    review.credits = submission.summary["total_credits"]
    return {"revision": submission.number, "sha256": submission.digest}


def review_submit(
    *,
    subject: Subject,
    validator: Organisation,
    by: User,
    note: str = "",
    uploads: Sequence[Upload] = (),
) -> Review:
    project = subject.project
    with chain_locked(project):
        if running := subject.open_review:
            raise RefusedError(f"It has already been submitted to {running.validator}.")
        if not possible_validators(project).filter(organisation=validator).exists():
            raise RefusedError(f"{validator} has no validator who is independent of this project.")
        review = Review.objects.create(project=project, period=subject.period, validator=validator)
        with _transition(review, "submitted", by=by, round=None, note=note) as facts:
            facts |= _add_revision(review, subject, uploads, by) | {"validator": validator.name}
        return review


def review_resubmit(
    *,
    review: Review,
    subject: Subject,
    by: User,
    round: int | None = None,
    note: str = "",
    uploads: Sequence[Upload] = (),
) -> None:
    with _transition(review, "resubmitted", by=by, round=round, note=note) as facts:
        subject.project.refresh_from_db()
        facts |= _add_revision(review, subject, uploads, by)


def review_return(*, review: Review, by: User, round: int | None = None, note: str = "") -> None:
    with _transition(review, "returned", by=by, round=round, note=note):
        waiting = review.findings.blocking().filter(status=ReviewFinding.Status.OPEN)
        if not (note.strip() or waiting.exists()):
            raise RefusedError("No finding waits for an answer. Raise one, or add a message.")


def review_withdraw(*, review: Review, by: User, round: int | None = None, note: str) -> None:
    with _transition(review, "withdrawn", by=by, round=round, note=note):
        if not note.strip():
            raise RefusedError("Say why you are withdrawing it.")


def opinion_give(
    *, review: Review, positive: bool, statement: str, by: User, round: int | None = None
) -> None:
    name = "approved" if positive else "rejected"
    with _transition(review, name, by=by, round=round, note=statement) as facts:
        submission = review.latest
        if positive and (blocking := list(review.findings.blocking())):
            named = ", ".join(map(str, blocking))
            raise RefusedError(f"There can be no positive opinion yet. Still open: {named}.")
        if positive and (held := fars_held_earlier(review)):
            raise RefusedError(
                f"The review of {held[0].review.subject} has not ended, and holds {held[0]}, which "
                "may pass to this verification. There can be no positive opinion before it ends."
            )
        if positive and (proof := prove(submission)).failures:
            raise RefusedError(f"{submission} cannot be relied on: {proof}.")
        if not statement.strip():
            raise RefusedError("State the opinion in your own words: the report prints it.")
        Opinion.objects.create(
            review=review, submission=submission, positive=positive, statement=statement, by=by
        )
        facts |= {"revision": submission.number, "sha256": submission.digest}
        rendering_request(submission=submission, kind=Rendering.Kind.FINAL, by=by)


def review_assign(*, review: Review, assignee: User | None, due_on: date | None, by: User) -> None:
    with review_locked(review):
        require_side(review, by, Side.VALIDATOR, "assign it")
        require_open(review)
        if assignee and not review.people(Side.VALIDATOR).contains(assignee):
            raise RefusedError(f"{assignee} cannot validate this project.")
        is_new = assignee != review.assignee
        review.assignee, review.due_on = assignee, due_on
        review.save(update_fields=["assignee", "due_on"])
        if is_new:
            line = log.record(review, by, "review.assigned", assignee=str(assignee or "nobody"))
            notify(review, line, sides=list(Side), by=by)


def submission_recalculate(*, submission: Submission, by: User) -> Proof:
    """Prove a revision, and keep the outcome in the log. Either side may, at any time."""
    proof, review = prove(submission), submission.review
    with review_locked(review):
        log.record(
            review, by, "review.recalculated", revision=submission.number, outcome=str(proof)
        )
    return proof
