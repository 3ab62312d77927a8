from .judgements import FindingQuerySet, Opinion, Reply, ReviewFinding, Tick
from .outputs import Notification, Rendering
from .submissions import (
    Review,
    ReviewQuerySet,
    Submission,
    SubmittedFile,
    possible_validators,
    recent_result,
    result_of,
)

__all__ = [
    "FindingQuerySet",
    "Notification",
    "Opinion",
    "Rendering",
    "Reply",
    "Review",
    "ReviewFinding",
    "ReviewQuerySet",
    "Submission",
    "SubmittedFile",
    "Tick",
    "possible_validators",
    "recent_result",
    "result_of",
]
