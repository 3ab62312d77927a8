"""Keeping each project's `Standing`, with its vintages and what is due, true to its record."""

from __future__ import annotations

from collections import Counter
from datetime import date

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.timezone import localdate

from apps import VERSION
from apps.projects.models import Project

from .models import CREDITS, Due, Standing, Vintage
from .record import Record
from .steps import due_in, next_step

BATCH = 500


def refresh(projects: QuerySet[Project]) -> None:
    """Work out again those that have changed. With none, it is one query."""
    today = localdate()
    outdated = projects.filter(Q(standing=None) | Q(standing__holds_until__lt=today))
    keys = list(outdated.order_by("pk").values_list("pk", flat=True))
    for first in range(0, len(keys), BATCH):
        _refresh(Project.objects.filter(pk__in=keys[first : first + BATCH]), today)


def _refresh(projects: QuerySet[Project], today: date) -> None:
    missing = projects.filter(standing=None).values_list("pk", flat=True)
    Standing.objects.bulk_create((Standing(pk=key) for key in missing), ignore_conflicts=True)
    with transaction.atomic():
        # A change that comes meanwhile waits for this lock, and then outdates the row again.
        own = Standing.objects.filter(project__in=projects.values("pk"))
        keys = list(own.select_for_update(skip_locked=True).values_list("pk", flat=True))
        standings, vintages, due = list[Standing](), list[Vintage](), list[Due]()
        for record in Record.of_each(Project.objects.filter(pk__in=keys), today):
            key, tasks, credits = record.project.pk, due_in(record), record.credits
            words, url = next_step(record, tasks)
            standings.append(
                Standing(
                    pk=key,
                    holds_until=record.holds_until,
                    version=VERSION,
                    stage=record.stage,
                    next_step=words,
                    next_url=url,
                    **{kind: credits[kind].total() for kind in CREDITS},
                )
            )
            vintages += (
                Vintage(standing_id=key, year=year, **{k: credits[k][year] for k in CREDITS})
                for year in sum(credits.values(), Counter[int]())
            )
            due += (
                Due(standing_id=key, kind=t.kind, task=t.words, url=t.url, day=t.day) for t in tasks
            )
        for model in (Vintage, Due):
            model.objects.filter(standing__in=keys).delete()
        Standing.objects.bulk_create(
            standings,
            update_conflicts=True,
            unique_fields=["project"],
            update_fields=["holds_until", "version", "stage", "next_step", "next_url", *CREDITS],
        )
        Vintage.objects.bulk_create(vintages)
        Due.objects.bulk_create(due)


def standing_of(project: Project) -> Standing:
    refresh(Project.objects.filter(pk=project.pk))
    return Standing.objects.get(pk=project.pk)


def refresh_all() -> None:
    """Ahead of the readers, after an upgrade or a new version of the tables has outdated many."""
    Standing.objects.exclude(version=VERSION).update(holds_until=date.min)
    refresh(Project.objects.all())
