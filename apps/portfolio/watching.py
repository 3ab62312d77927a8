"""Any change to a project's record outdates its standing, in the same transaction."""

from __future__ import annotations

from datetime import date
from functools import partial
from operator import attrgetter
from typing import Any

from django.db.models import Model, Q
from django.db.models.signals import post_delete, post_save

from apps.defaults.models import TableVersion
from apps.jobs.services import job_start
from apps.monitoring import models as monitoring
from apps.projects.models import Project, Run
from apps.reviews.models import Review, ReviewFinding

from .models import Issuance, Registration, Stage, Standing

MOST_FOR_A_READER = 100  # standings, which take it about a third of a second

_WAY_TO_THE_PROJECT: dict[type[Model], str] = {
    Project: "pk",
    Run: "project_id",
    monitoring.MonitoringPeriod: "project_id",
    monitoring.Calculation: "period.project_id",
    monitoring.Import: "project_id",
    monitoring.Column: "source.project_id",
    monitoring.Correction: "column.source.project_id",
    monitoring.Meter: "project_id",
    monitoring.Calibration: "meter.project_id",
    Review: "project_id",
    ReviewFinding: "review.project_id",
    Registration: "project_id",
    Issuance: "project_id",
}
_DELETED_ALONE = (
    Project,
    monitoring.MonitoringPeriod,
    monitoring.Meter,
    monitoring.Calibration,
    Registration,
    Issuance,
)


def _tables_published(instance: TableVersion, **signal: Any) -> None:
    outdated = Standing.objects.filter(stage__lte=Stage.IN_VALIDATION).update(holds_until=date.min)
    if instance.author and outdated > MOST_FOR_A_READER:
        job_start(kind="refresh-portfolio", payload={}, by=instance.author, organisation=None)


def _outdate(way: str, instance: Model, origin: object = None, **signal: Any) -> None:
    if origin not in (None, instance):
        return  # it goes with something else, which is watched itself
    key = attrgetter(way)(instance)
    own = Q(pk=key) | Q(renews=key) | Q(renews__in=Project.objects.filter(renews=key).values("pk"))
    if isinstance(instance, Project) and instance.renews_id:
        own |= Q(pk=instance.renews_id)
    chain = Project.objects.filter(own).values("pk")
    Standing.objects.filter(project__in=chain).update(holds_until=date.min)


def connect() -> None:
    post_save.connect(_tables_published, sender=TableVersion)
    for model, way in _WAY_TO_THE_PROJECT.items():
        for signal in (post_save, post_delete) if model in _DELETED_ALONE else (post_save,):
            signal.connect(partial(_outdate, way), sender=model, weak=False)
