"""How far each page of a project has got, for the navigation and the list of what is missing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from urllib.parse import quote

from django.urls import reverse

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.additionality.steps import Outcome
from apps.methodologies.engine import Condition, Result, Section, Severity, Stage
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.findings import Finding

from ..models import Project

STAGES = {
    Stage.APPLICABILITY: "Applicability",
    Stage.BASELINE: "Baseline scenario",
    Stage.DATA: "Data",
    Stage.ADDITIONALITY: "Additionality",
}
_OUTCOME = Section("additionality-outcome", "Outcome and analysis", Stage.ADDITIONALITY, ())
_WIZARDS = (Stage.APPLICABILITY, Stage.BASELINE)
_SEVERITY = ("wrong", "withheld", "missing", "unjustified", "assumed")


@dataclass(frozen=True)
class OpenPoint:
    kind: str  # one of _SEVERITY
    label: str
    message: str
    url: str = ""


@dataclass(frozen=True)
class Step:
    section: Section
    url: str
    points: list[OpenPoint]
    review: str

    @property
    def state(self) -> str:
        if any(point.kind in ("wrong", "withheld") for point in self.points):
            return "wrong"
        return "review" if self.review else "open" if self.points else "done"

    @property
    def lets_through(self) -> bool:
        """A wizard's step has to be complete. Any other page may be left with gaps."""
        kinds = {point.kind for point in self.points} - {"assumed"}
        return not ("wrong" in kinds or (kinds and self.section.stage in _WIZARDS))


@dataclass(frozen=True)
class StageOfSteps:
    title: str
    steps: list[Step]

    @property
    def urls(self) -> list[str]:
        return [step.url for step in self.steps]

    @property
    def state(self) -> str:
        return min((s.state for s in self.steps), key=("wrong", "review", "open", "done").index)


def has_failed(need: Need) -> bool:
    return isinstance(need.declaration, Condition) and need.chosen == ("no",)


def guards_failed(result: Result, need: Need) -> list[Finding]:
    """The errors about this input that take a year's credits."""
    if not result.withheld or has_failed(need) or need.section.stage is Stage.ADDITIONALITY:
        return []
    errors = (found for found in result.findings if found.severity is Severity.ERROR)
    return [found for found in errors if found.address == need.address]


def is_stated(need: Need, result: Result) -> bool:
    """Whether someone has entered a value for it, which then needs a source."""
    entry = result.inputs.entries.get(need.address)
    return entry is not None and not entry.is_empty


def section_url(project: Project, section: Section) -> str:
    return reverse("projects:section", args=[project.pk, section.key])


def need_url(project: Project, need: Need) -> str:
    return f"{section_url(project, need.section)}#{quote(str(need.address))}"


def _points(need: Need, url: str) -> list[OpenPoint]:
    found = [("missing" if fault.missing else "wrong", fault.message) for fault in need.faults]
    found += [("unjustified" if need.chosen else "missing", gap) for gap in need.gaps]
    found += [("wrong", "The condition is not met.")] if has_failed(need) else []
    return [OpenPoint(kind, need.label, message, url) for kind, message in found]


def _outcome_step(project: Project, result: Result) -> Iterator[Step]:
    """The page that ends the additionality stage. It asks nothing, so it is no step to resume."""
    if shown := demonstration_of(result):
        kind = {Outcome.FAILED: "wrong", Outcome.OPEN: "missing"}.get(shown.outcome)
        points = [OpenPoint(kind, _OUTCOME.title, shown.verdict)] if kind else []
        yield Step(_OUTCOME, reverse("projects:additionality", args=[project.pk]), points, "")


class Progress:
    def __init__(self, project: Project, result: Result) -> None:
        self.project, self.result = project, result
        points: dict[Section, list[OpenPoint]] = {}
        for need in result.needs.values():
            points.setdefault(need.section, [])
            if need.faults or need.gaps or has_failed(need):
                points[need.section] += _points(need, need_url(project, need))
            for found in guards_failed(result, need):
                point = OpenPoint("withheld", need.label, found.message, need_url(project, need))
                points[need.section].append(point)
        for need in filter(None, (assumption.need for assumption in result.assumptions)):
            point = OpenPoint("assumed", need.label, "It is only assumed.", need_url(project, need))
            points[need.section].append(point)
        self.steps = [
            Step(s, section_url(project, s), points[s], project.review_marks.get(s.key, ""))
            for stage in STAGES
            for s in result.methodology.sections
            if s.stage is stage and s in points
        ]
        self._outcome = list(_outcome_step(project, result))

    @property
    def stages(self) -> list[StageOfSteps]:
        by_stage = groupby([*self.steps, *self._outcome], lambda step: step.section.stage)
        return [StageOfSteps(STAGES[stage], list(steps)) for stage, steps in by_stage]

    @property
    def loose(self) -> list[OpenPoint]:
        """Faults that belong to no one input."""
        placed = {(f.path, f.message) for need in self.result.needs.values() for f in need.faults}
        return [
            OpenPoint("wrong", fault.label or "The project", f"{fault.message} {fault.remedy}")
            for fault in self.result.faults
            if (fault.path, fault.message) not in placed
        ]

    @property
    def points(self) -> list[OpenPoint]:
        """All that is open, the worst first."""
        found = self.loose + [point for step in self.steps for point in step.points]
        return sorted(found, key=lambda point: _SEVERITY.index(point.kind))

    @property
    def unfinished(self) -> list[Step]:
        failed = [step for step in self._outcome if step.state == "wrong"]
        return [step for step in self.steps if step.state != "done"] + failed

    @property
    def errors(self) -> list[tuple[str, str]]:
        """Each requirement that is not met, and where it can be put right."""

        def url(finding: Finding) -> str:
            if finding.code == "crediting-period-too-long":
                return reverse("projects:details", args=[self.project.pk])
            need = self.result.needs.get(finding.address) if finding.address else None
            return need_url(self.project, need) if need else ""

        return [(f.message, url(f)) for f in self.result.findings if f.severity is Severity.ERROR]

    @property
    def has_baseline(self) -> bool:
        return any(year.baseline.known for year in self.result.years)

    @property
    def unsourced(self) -> list[Need]:
        entries, needs = self.result.inputs.entries, self.result.needs.values()
        return [n for n in needs if is_stated(n, self.result) and not entries[n.address].source]

    @property
    def resume(self) -> Step | None:
        return next((step for step in self.steps if step.state != "done"), None)

    def step(self, section: Section) -> Step | None:
        return next((step for step in self.steps if step.section is section), None)

    def neighbour(self, section: Section, offset: int) -> Step | None:
        here, steps = self.step(section), [*self.steps, *self._outcome]
        position = steps.index(here) + offset if here else -1
        return steps[position] if 0 <= position < len(steps) else None

    def deciding(self, section: Section) -> Step | None:
        """For a page of data, the first wizard's step whose missing answers may add to it."""
        earlier = (s for s in self.steps if s.section.stage in _WIZARDS)
        waiting = (s for s in earlier if any(point.kind == "missing" for point in s.points))
        return next(waiting, None) if section.stage is Stage.DATA else None
