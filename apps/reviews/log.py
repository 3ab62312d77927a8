"""A review's audit log. Each entry seals those before it, so an edit in the database shows."""

from __future__ import annotations

import json
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils import timezone

from apps.accounts import audit
from apps.accounts.models import User

from .freezing import sha256_of
from .models import Review

WORDING = {
    "review.submitted": "submitted revision {revision} to {validator}",
    "review.returned": "sent the findings to the developer",
    "review.resubmitted": "resubmitted revision {revision} for round {round}",
    "review.approved": "gave a positive opinion on revision {revision}",
    "review.rejected": "gave a negative opinion on revision {revision}",
    "review.withdrawn": "withdrew the submission",
    "review.assigned": "assigned the review to {assignee}",
    "review.finding-raised": "raised {finding} on “{target}”",
    "review.finding-carried": "brought {finding} forward from {origin}",
    "review.finding-answer": "answered {finding}",
    "review.finding-comment": "commented on {finding}",
    "review.finding-close": "closed {finding}",
    "review.finding-reopen": "reopened {finding}",
    "review.finding-withdraw": "withdrew {finding}",
    "review.finding-pass_on": "passed {finding} on to the next verification",
    "review.ticked": "checked “{item}” in revision {revision}",
    "review.unticked": "took the tick off “{item}” in revision {revision}",
    "review.recalculated": "recalculated revision {revision}: {outcome}",
    "review.rendered": "made a PDF of revision {revision}: {document}",
}


@dataclass(frozen=True)
class LogEntry:
    action: str
    data: dict[str, Any]
    intact: bool

    @property
    def at(self) -> datetime | None:
        try:
            return timezone.localtime(datetime.fromisoformat(self.data["at"]))
        except (KeyError, TypeError, ValueError):  # someone has been at the database
            return None

    @property
    def words(self) -> str:
        known = defaultdict(lambda: "?", self.data)
        return f"{known['by']} {WORDING.get(self.action, self.action).format_map(known)}"


@dataclass(frozen=True)
class Log:
    lines: list[LogEntry]  # oldest first
    intact: bool


def _seal(previous: str, actor_id: int | None, action: str, data: dict[str, Any]) -> str:
    return sha256_of(json.dumps([previous, actor_id, action, data], sort_keys=True))


def record(review: Review, by: User | None, action: str, **data: str | int) -> LogEntry:
    """Call it inside `review_locked`. The name is copied, so a later change of name is no edit."""
    data |= {"at": timezone.now().isoformat(), "by": str(by or "PDD Workbench")}
    review.seal = _seal(review.seal, by.pk if by else None, action, data)
    review.save(update_fields=["seal"])
    audit.record(by, action, review, seal=review.seal, **data)
    return LogEntry(action, data, intact=True)


def read(review: Review) -> Log:
    """Every entry. If the review’s own seal is not among theirs, the last ones were removed."""
    lines, previous = [], ""
    for entry in audit.entries_about(review).order_by("pk"):
        data = dict(entry.data)
        seal = data.pop("seal", "")
        intact = seal == _seal(previous, entry.actor_id, entry.action, data)
        lines.append(LogEntry(entry.action, data | {"seal": seal}, intact))
        previous = seal
    whole = any(line.data["seal"] == review.seal for line in lines)
    return Log(lines, whole and all(line.intact for line in lines))
