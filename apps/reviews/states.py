"""The states of a review, and who may move it between them."""

from dataclasses import dataclass

from django.db import models


class Side(models.TextChoices):
    DEVELOPER = "developer"
    VALIDATOR = "validator"


class State(models.TextChoices):
    NEW = "new", "Not submitted"  # only within the transaction that submits it
    IN_REVIEW = "in_review", "With the validator"
    RETURNED = "returned", "With the developer"
    POSITIVE = "positive", "Positive opinion"
    NEGATIVE = "negative", "Negative opinion"
    WITHDRAWN = "withdrawn", "Withdrawn"


OPEN = (State.IN_REVIEW, State.RETURNED)


@dataclass(frozen=True)
class Transition:
    side: Side
    sources: tuple[State, ...]
    target: State
    verb: str  # completes "Only the developer can …"


TRANSITIONS = {
    "submitted": Transition(Side.DEVELOPER, (State.NEW,), State.IN_REVIEW, "submit"),
    "returned": Transition(Side.VALIDATOR, (State.IN_REVIEW,), State.RETURNED, "send it back"),
    "resubmitted": Transition(Side.DEVELOPER, (State.RETURNED,), State.IN_REVIEW, "resubmit"),
    "approved": Transition(
        Side.VALIDATOR, (State.IN_REVIEW,), State.POSITIVE, "give a positive opinion"
    ),
    "rejected": Transition(Side.VALIDATOR, OPEN, State.NEGATIVE, "give a negative opinion"),
    "withdrawn": Transition(Side.DEVELOPER, OPEN, State.WITHDRAWN, "withdraw"),
}


class RefusedError(Exception):
    """A step that is not allowed now. Its message tells the person why, and what to do."""
