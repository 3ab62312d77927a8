"""Telling the other side: in the product always, and by email where that is set up."""

from __future__ import annotations

import logging
from smtplib import SMTPException
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import QuerySet

from apps.accounts.models import User
from apps.jobs.runner import Commit, JobError, Progress
from apps.jobs.services import job_start

from .log import LogEntry
from .models import Notification, Review
from .states import Side

logger = logging.getLogger(__name__)


def notifications_of(user: User) -> QuerySet[Notification]:
    """Someone who has left an organisation no longer hears of its reviews."""
    return Notification.objects.filter(user=user, review__in=Review.objects.visible_to(user))


def notify(review: Review, line: LogEntry, *, sides: list[Side], by: User, url: str = "") -> None:
    for side in sides:
        for user in review.people(side).exclude(pk=by.pk):
            notification = Notification.objects.create(
                user=user, review=review, text=line.words, url=url or review.get_absolute_url()
            )
            # A job, so that a mail server that is slow or down holds up nobody's work.
            if user.email and settings.SEND_EMAIL:
                payload = {"notification": notification.pk}
                job_start(kind="review-email", payload=payload, by=by, organisation=None)


def send_email(payload: dict[str, Any], progress: Progress) -> Commit:
    """It says what happened and where. Findings and figures stay behind the sign-in."""
    notification = Notification.objects.get(pk=payload["notification"])
    site = settings.SITE_URL
    where = f"{site}{notification.url}" if site else "Open Reviews in PDD Workbench to see it."
    subject = " ".join(f"{notification.review}: {notification.text}".split())[:250]
    body = f"{notification.review} ({notification.review.subject})\n\n{notification}.\n\n{where}\n"
    try:
        send_mail(subject, body, None, [notification.user.email])
    except (SMTPException, OSError) as error:
        logger.warning("No email went to %s: %s", notification.user.username, error)
        raise JobError(f"The email could not be sent: {error}") from error
    return lambda: None
