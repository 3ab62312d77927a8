"""The registered estimate that a project's monitoring rests on."""

from __future__ import annotations

from apps.projects.models import Project, Run

from .calculation.plan import Plan


class RefusedError(Exception):
    """A change that cannot be made. The message says why, and what to do."""


def latest_estimate(project: Project) -> Run | None:
    return project.runs.filter(summary__isnull=False).first()


def plan_of(project: Project) -> Plan:
    """What readings can be mapped to: the monitored parameters of the latest estimate."""
    run = latest_estimate(project)
    if run is None:
        raise RefusedError("Calculate the estimate first: it settles what is to be monitored.")
    return Plan(run.assess())
