"""The one lock under which a review changes, and the check of who is changing it."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from apps.accounts.models import User
from apps.projects.models import Project
from apps.projects.services import locked

from .models import Review, Submission
from .states import RefusedError, Side


@contextmanager
def chain_locked(project: Project) -> Iterator[None]:
    with ExitStack() as locks:
        if project.renews_id:
            locks.enter_context(locked(Project(pk=project.lineage()[0])))
        locks.enter_context(locked(project))
        yield


@contextmanager
def review_locked(review: Review) -> Iterator[None]:
    """FARs pass between the reviews of a project and its renewals, so they share one lock."""
    with chain_locked(review.project):
        review.refresh_from_db()
        yield


def require_side(review: Review, user: User, side: Side, verb: str) -> None:
    if review.side_of(user) != side:
        raise RefusedError(f"Only the {side} can {verb}.")


def require_open(review: Review) -> None:
    if not review.is_open:
        raise RefusedError("This review has ended, so nothing in it can change.")


def require_reviewing(submission: Submission, user: User, verb: str) -> None:
    """The validator works on the latest revision of an open review."""
    review = submission.review
    require_side(review, user, Side.VALIDATOR, verb)
    require_open(review)
    if submission != review.latest:
        raise RefusedError(f"{review.latest} has arrived. Open it, and {verb} there.")
