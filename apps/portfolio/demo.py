"""The demo's portfolio: a made-up project at each stage."""

from __future__ import annotations

import copy
from datetime import date

from django.utils.timezone import localdate

from apps.accounts.models import User
from apps.jobs import runner
from apps.methodologies.project_file import editing
from apps.monitoring import periods
from apps.monitoring.calculation import bases
from apps.projects.life import project_assign
from apps.projects.models import Project
from apps.projects.services import project_create, run_start
from apps.reviews import workflow
from apps.reviews.subjects import Subject

from .models import Issuance
from .record import Record
from .registry import issuance_record, registration_record


def _variant(original: Project, title: str, by: User, changes: dict[str, str]) -> Project:
    tree = copy.deepcopy(original.tree) | {"title": f"{title} (made-up example)"}
    for path, value in changes.items():
        editing.put(tree, tuple(path.split(".")), value)
    project = project_create(tree=tree, organisation=original.organisation, by=by)
    runner.run(str(run_start(project=project, by=by).job_id))
    project.refresh_from_db()
    return project


def _approve(subject: Subject, people: dict[str, User]) -> None:
    validator = people["validator"]
    review = workflow.review_submit(
        subject=subject, validator=validator.organisations.get(), by=people["developer"]
    )
    workflow.review_assign(review=review, assignee=validator, due_on=None, by=validator)
    statement = "A made-up opinion, for the demo."
    workflow.opinion_give(review=review, positive=True, statement=statement, by=validator)


def _live_out(project: Project, people: dict[str, User]) -> None:
    """One period for all its years, at the estimate's own figures, verified and partly issued."""
    by, run = people["developer"], project.runs.get()
    crediting = run.assess().inputs.crediting_period
    period = periods.period_create(run=run, start=crediting.start, end=crediting.end, by=by)
    draft, settings = periods.work_out(period), {}
    for planned in draft.parameters:
        leaves = {year.key: leaf for year, leaf in planned.need.leaves.items() if year}
        values = {bases.typed_key(v): repr(leaves[v.key].value) for v in draft.vintages}
        unit = str(planned.unit)
        settings[planned.address] = bases.Setting(bases.TYPED, values, unit, source="Made up")
    periods.settings_change(period=period, settings=settings, by=by)
    _approve(Subject.of_period(periods.period_calculate(period=period, by=by)), people)
    for year, amount in sorted(Record.of(project, localdate()).credits["verified"].items())[:-1]:
        issuance = Issuance(
            project=project,
            vintage=year,
            amount=amount,
            first_serial=f"DEMO-{year}-1",
            last_serial=f"DEMO-{year}-{amount}",
            issued_on=date(2024, 9, 2),
        )
        issuance_record(issuance=issuance, by=by)


def load(people: dict[str, User], projects: dict[str, Project]) -> None:
    by, boiler = people["developer"], projects["am0036-new-boiler"]
    condition = next(iter(boiler.tree["applicability"]))
    _variant(
        boiler, "Boiler that fails a condition", by, {f"applicability.{condition}.answer": "no"}
    )
    validated, registered, ended = (
        _variant(boiler, title, by, {})
        for title in ("Validated boiler", "Registered boiler", "Boiler whose crediting has ended")
    )
    for project in (validated, registered, ended):
        _approve(Subject.pdd(project), people)
    for number, project in enumerate((registered, ended, projects["monitored"]), 1):
        day = date(2020, 12, 1)
        registration_record(project=project, number=f"DEMO-{number}", registered_on=day, by=by)
    _live_out(ended, people)
    for project in boiler.organisation.projects.filter(title__icontains="made-up").order_by(
        "created_at"
    ):
        client = "Made-up Paper Mills" if project.methodology_id == boiler.methodology_id else ""
        project_assign(project=project, client=client or "Made-up Industries", owner=by, by=by)
