"""One person's list of what is due: in their projects, and in the reviews sent to them."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone

from apps.accounts.models import User
from apps.monitoring.calculation.wording import counted
from apps.projects.models import Project
from apps.reviews.models import Review, ReviewFinding
from apps.reviews.states import State

from .models import Due
from .standing import refresh

SOON = timedelta(days=60)


class Item(NamedTuple):
    day: date | None
    kind: str
    task: str
    url: str
    title: str  # of the project

    @property
    def kind_label(self) -> str:
        return Due.Kind(self.kind).label

    @property
    def is_overdue(self) -> bool:
        return self.day is not None and self.day < timezone.localdate()


def due_in(projects: QuerySet[Project]) -> QuerySet[Due]:
    return Due.objects.filter(standing__in=projects.order_by().values("pk"))


def pressing(due: QuerySet[Due]) -> QuerySet[Due]:
    return due.filter(Q(day=None) | Q(day__lte=timezone.localdate() + SOON))


def items_of(due: QuerySet[Due]) -> list[Item]:
    ordered = due.order_by(F("day").asc(nulls_first=True), "pk")
    return list(
        map(Item._make, ordered.values_list(*Item._fields[:-1], "standing__project__title"))
    )


def _of_reviews(user: User, only_own: bool) -> Iterable[Item]:
    waiting = Review.objects.sent_to(user).filter(state=State.IN_REVIEW)
    answered = Count("findings", filter=Q(findings__status=ReviewFinding.Status.ANSWERED))
    waiting = waiting.filter(Q(assignee=user) | Q(assignee=None)) if only_own else waiting
    counts = dict(waiting.annotate(answered=answered).values_list("pk", "answered"))
    for review in waiting.select_related("assignee"):
        count = counts.get(review.pk)
        task = f"Review round {review.round} ({review.subject})"
        task += f", with {counted(count, 'answer')} to read" if count else ""
        task += f". Assigned to {review.assignee or 'nobody yet'}"
        yield Item(review.due_on, Due.Kind.REVIEW, task, review.get_absolute_url(), review.title)


def agenda(user: User, only_own: bool = False) -> list[Item]:
    """What is overdue, then what waits with no date, then what is to come."""
    projects = Project.objects.visible_to(user).filter(archived=False)
    projects = projects.filter(owner=user) if only_own else projects
    refresh(projects)
    items, today = [*_of_reviews(user, only_own), *items_of(due_in(projects))], timezone.localdate()
    return sorted(items, key=lambda item: (item.day or today, item.day is not None))


def calendar(items: Iterable[Item], absolute: Callable[[str], str]) -> bytes:
    """Whole-day events. What has no date stands on the day of the download."""
    from icalendar import Calendar, Event  # only a download should pay for loading it

    file, now = Calendar(), timezone.now()
    file.add("prodid", "-//PDD Workbench//Due//EN")
    file.add("version", "2.0")
    for item in items:
        day, event = item.day or timezone.localdate(), Event()
        name = hashlib.sha256(f"{item.kind} {item.url} {item.task}".encode()).hexdigest()[:32]
        event.add("uid", f"{name}@pdd-workbench")
        event.add("dtstamp", now)
        event.add("dtstart", day)
        event.add("dtend", day + timedelta(days=1))
        event.add("summary", f"{item.task}: {item.title}")
        event.add("url", absolute(item.url))
        file.add_component(event)
    return bytes(file.to_ical())
