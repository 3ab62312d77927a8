"""The one lock under which a review changes, and the check of who is changing it."""

from collections.abc import Iterator
from contextlib import contextmanager

from apps.accounts.models import User
from apps.projects.services import locked

from .models import Review
from .states import RefusedError, Side


@contextmanager
def review_locked(review: Review) -> Iterator[None]:
    """It is the project's row that is locked, as FARs pass between a project's reviews."""
    with locked(review.project):
        review.refresh_from_db()
        yield


def require_side(review: Review, user: User, side: Side, verb: str) -> None:
    if review.side_of(user) != side:
        raise RefusedError(f"Only the {side} can {verb}.")


def require_open(review: Review) -> None:
    if not review.is_open:
        raise RefusedError("This review has ended, so nothing in it can change.")
