"""Raising CARs, CLs and FARs, replying to them, and passing FARs to the next verification."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Any

from apps.accounts.models import User
from apps.projects.models import Project

from . import log, targets
from .locking import require_open, require_reviewing, review_locked
from .models import Reply, Review, ReviewFinding, Submission
from .notifications import notify
from .stakes import WeighedFinding
from .states import OPEN, RefusedError, Side, State
from .uploads import Upload

Action = Reply.Action
Kind = ReviewFinding.Kind
Status = ReviewFinding.Status
SETTLED = (Status.CLOSED, Status.WITHDRAWN, Status.PASSED_ON)


@dataclass(frozen=True)
class Move:
    sides: tuple[Side, ...]
    sources: tuple[Status, ...]
    target: Status | None  # None leaves the status as it is
    button: str


_VALIDATOR = (Side.VALIDATOR,)
MOVES = {
    Action.ANSWER: Move((Side.DEVELOPER,), ReviewFinding.UNSETTLED, Status.ANSWERED, "Answer"),
    Action.CLOSE: Move(_VALIDATOR, ReviewFinding.UNSETTLED, Status.CLOSED, "Close it"),
    Action.REOPEN: Move(_VALIDATOR, (Status.ANSWERED, *SETTLED), Status.OPEN, "Ask again"),
    Action.PASS_ON: Move(_VALIDATOR, ReviewFinding.UNSETTLED, Status.PASSED_ON, "Pass it on"),
    Action.WITHDRAW: Move(_VALIDATOR, ReviewFinding.UNSETTLED, Status.WITHDRAWN, "Withdraw it"),
    Action.COMMENT: Move(tuple(Side), tuple(Status), None, "Comment"),
}


def moves_for(finding: ReviewFinding, side: Side | None) -> dict[Action, Move]:
    return {
        action: move
        for action, move in MOVES.items()
        if finding.review.is_open and side in move.sides and finding.status in move.sources
        if action != Action.PASS_ON or finding.carried_from_id
    }


def _create(review: Review, kind: str, **fields: Any) -> ReviewFinding:
    number = review.findings.filter(kind=kind).count() + 1
    return review.findings.create(kind=kind, number=number, **fields)


def finding_raise(
    *,
    submission: Submission,
    kind: str,
    target: str,
    text: str,
    by: User,
    automatic: WeighedFinding | None = None,
    tonnes: float | None = None,
) -> ReviewFinding:
    review = submission.review
    with review_locked(review):
        require_reviewing(submission, by, "raise a finding")
        about = targets.resolve(submission, target)
        if about is None or kind not in Kind.values or not text.strip():
            raise RefusedError("Choose a kind of finding and what it is about, and describe it.")
        same = review.findings.unsettled().filter(kind=kind, target=target, text=text)
        if twin := same.first():
            return twin  # a double click
        finding = _create(
            review,
            kind,
            submission=submission,
            target=about.key,
            target_label=about.label,
            stated=about.stated,
            text=text,
            automatic=automatic.key if automatic else "",
            tonnes=automatic.tonnes if automatic else tonnes,
            raised_by=by,
        )
        line = log.record(
            review, by, "review.finding-raised", finding=str(finding), target=about.label, note=text
        )
        notify(review, line, sides=[Side.DEVELOPER], by=by, url=finding.get_absolute_url())
        return finding


def finding_reply(
    *, finding: ReviewFinding, action: str, text: str, by: User, upload: Upload | None = None
) -> Reply:
    review = finding.review
    with review_locked(review):
        require_open(review)
        finding.refresh_from_db(fields=["status"])
        side = review.side_of(by)
        moves = {str(key): move for key, move in moves_for(finding, side).items()}
        if side is None or action not in moves:
            status = finding.get_status_display().lower()
            raise RefusedError(f"{finding} is {status}, and you cannot do that to it.")
        if not text.strip():
            raise RefusedError("Say why: the findings log prints it.")
        finding.status = moves[action].target or finding.status
        finding.save(update_fields=["status"])
        attached = {"file_name": upload.name, "sha256": upload.sha256} if upload else {}
        reply: Reply = finding.replies.create(
            action=action,
            round=review.round,
            text=text,
            side=side,
            by=by,
            file=upload.store() if upload else "",
            **attached,
        )
        line = log.record(
            review, by, f"review.finding-{action}", finding=str(finding), note=text, **attached
        )
        others = [other for other in Side if other != side]
        notify(review, line, sides=others, by=by, url=finding.get_absolute_url())
        return reply


def _gist(far: ReviewFinding) -> tuple[str, str]:
    return far.target, " ".join(far.text.casefold().split())


def fars_waiting(project: Project) -> list[ReviewFinding]:
    """The FARs of ended reviews, in this crediting period or before, that no verification holds.

    A verification that is withdrawn or rejected settles none of those that it was given. A FAR of
    such a review gives way to the same one raised again.
    """
    every = ReviewFinding.objects.filter(review__project__in=project.lineage(), kind=Kind.FAR)
    own = every.filter(carried_from=None, status__in=ReviewFinding.UNSETTLED)
    latest = {_gist(far): far.pk for far in own.order_by("raised_at")}
    taken = ReviewFinding.objects.filter(
        review__project__in=project.lineage(),
        review__state__in=(*OPEN, State.POSITIVE),
        carried_from__isnull=False,
    ).values("carried_from")
    settled_later = ReviewFinding.objects.filter(
        review__project__in=project.chain(), review__state=State.POSITIVE, status=Status.CLOSED
    ).exclude(carried_from=None)
    ended = every.exclude(review__state__in=OPEN).exclude(pk__in=taken)
    ended = ended.exclude(pk__in=settled_later.values("carried_from"))
    return [
        far
        for far in ended.select_related("review__period")
        if far.looks_forward
        and (far.review.state == State.POSITIVE or latest.get(_gist(far)) == far.pk)
    ]


def fars_carry(project: Project, by: User) -> None:
    """Give each waiting FAR to the earliest open verification that it can be meant for."""
    for member in Project.objects.filter(pk__in=project.chain()).order_by("created_at"):
        _carry_into(member, by)


def _carry_into(project: Project, by: User) -> None:
    verifications = project.reviews.filter(state__in=OPEN).exclude(period=None)
    for far in sorted(fars_waiting(project), key=lambda far: far.raised_at):
        since = far.review.period.start if far.review.period else date.min
        later = verifications.filter(period__start__gte=since)
        if review := later.order_by("period__start").first():
            copy = _create(
                review,
                Kind.FAR,
                submission=review.latest,
                target=far.target,
                target_label=far.target_label,
                stated=far.stated,
                text=far.text,
                carried_from=far,
                raised_by=far.raised_by,
            )
            line = log.record(
                review, None, "review.finding-carried", finding=str(copy), origin=origin_of(copy)
            )
            notify(review, line, sides=list(Side), by=by, url=copy.get_absolute_url())


def origin_of(finding: ReviewFinding) -> str:
    """Where a FAR that was brought forward came from."""
    far = finding.carried_from
    if far is None:
        return ""
    return f"the {far.review.kind} by {far.review.validator} ({far.review.subject}; {far})"


def forebears(finding: ReviewFinding) -> list[ReviewFinding]:
    """The FAR as it stood in earlier reviews, the first first. Their replies come with it."""
    far = finding.carried_from
    if far is None:
        return []
    beside = far.copies.filter(raised_at__lt=finding.raised_at).order_by("raised_at")
    return [*forebears(far), far, *beside]


def fate_of(finding: ReviewFinding) -> str:
    """What became of a FAR that went on to a later review. Empty while it waits."""
    held = finding.copies.filter(review__state__in=(*OPEN, State.POSITIVE))
    copy = held.order_by("raised_at").last()
    if copy is None:
        return ""
    where = f"the verification by {copy.review.validator} ({copy.review.subject})"
    if copy.is_unsettled:
        return f"It is open in {where}."
    return fate_of(copy) or f"It was {copy.get_status_display().lower()} in {where}."
