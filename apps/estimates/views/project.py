"""A project's page of facts and assumptions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.safestring import mark_safe

from apps.accounts.access import user_of
from apps.defaults.services import tables_of
from apps.methodologies.engine import Fault, InputError, Result
from apps.methodologies.engine.assumptions import facts_used
from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.faults import Path
from apps.methodologies.engine.formulas import is_formula
from apps.methodologies.engine.inputs import ASSUMED, FROM_FACTS, Fact
from apps.methodologies.engine.notation import formula
from apps.methodologies.engine.quantities import Derived, Quantity
from apps.methodologies.presentation.diagram import flow_diagram
from apps.methodologies.presentation.typeset import box_html
from apps.projects.models import Project
from apps.projects.sections.editor import ANSWERS
from apps.projects.sections.fields import tidy
from apps.projects.sections.progress import need_url
from apps.projects.views import project_or_404, render_in_project

from ..drafting import Balance
from ..following import plant_in
from ..plant import Pick, Plant
from ..reading import in_words
from ..services import Change, assumptions_settle, can_be_confirmed, held
from ..stakes import Stake, stakes
from ..wording import Standing, standing_of

SOURCE_KINDS = {key: ORIGINS[key] for key in ("estimate", "measured", "supplier", "published")}


@dataclass
class Row:
    """A fact, or an assumed input that has one value."""

    path: Path
    label: str
    stored: str
    unit: str
    standing: Standing
    assumed: bool
    options: Mapping[str, str] | None = None
    moves: float | None = None
    confirmable: bool = True
    url: str = ""  # of an input that only its own page can change
    typed: str = ""
    ticked: bool = False
    fault: Fault | None = None

    @property
    def name(self) -> str:
        return ".".join(self.path)


def _worked_out(node: Quantity | None, unit: str) -> str:
    return in_words(node.to(unit).value, unit) if isinstance(node, Derived) and node.known else ""


def _rows(project: Project, result: Result, plant: Plant | None) -> Iterator[Row]:
    used, facts = facts_used(result.needs.values()), dict(result.inputs.facts)
    asked = plant.kind.facts if plant else {}
    assumed = {assumption.path for assumption in result.assumptions}
    facts |= {key: Fact(fact.label) for key, fact in asked.items() if key not in facts}
    for key in dict.fromkeys([*asked, *facts]):
        fact, path, pick = facts[key], ("facts", key), asked.get(key)
        if fact.origin != FROM_FACTS and (fact.origin != ASSUMED or path in assumed):
            shown = _worked_out(used.get(key), fact.unit) if is_formula(fact.value) else ""
            yield Row(
                path,
                fact.label or key,
                held(project.tree, path),
                fact.unit,
                standing_of(pick, fact, shown),
                path in assumed,
                pick.options if isinstance(pick, Pick) else None,
                confirmable=can_be_confirmed(path, fact),
            )
    for assumption in result.assumptions:
        if (need := assumption.need) and need.address.kind not in ANSWERS:
            entry = result.inputs.entries[need.address]
            as_fact = Fact(value=entry.value, unit=entry.unit, source=entry.source)
            is_simple = need.address.kind == "parameters" and entry.value
            yield Row(
                assumption.path,
                assumption.label,
                entry.value if is_simple else "",
                entry.unit,
                standing_of(None, as_fact, entry.value) if is_simple else Standing("", "", "", ""),
                assumed=True,
                url="" if is_simple else need_url(project, need),
            )


def _changes(rows: list[Row], posted: QueryDict) -> Iterator[Change]:
    for row in rows:
        if row.name in posted and not row.url:
            shown = tidy(posted.get(f"was-{row.name}") or "")
            row.typed, row.ticked = tidy(posted.get(row.name) or ""), f"ok-{row.name}" in posted
            if f"assumed-{row.name}" in posted:  # its field starts empty
                if row.typed or row.ticked:
                    yield Change(row.path, shown, row.typed or shown, confirmed=not row.typed)
            elif row.typed != shown:
                yield Change(row.path, shown, row.typed)
            else:
                row.typed = "" if row.assumed else row.stored


def _by_page(project: Project, found: list[Stake]) -> Iterator[tuple[str, list[dict[str, object]]]]:
    """The proposed answers, which are confirmed in the wizards."""
    answers = [
        (s, need) for s in found if (need := s.assumption.need) and need.address.kind in ANSWERS
    ]
    order = {section: n for n, section in enumerate(project.methodology.sections)}
    answers.sort(key=lambda pair: order[pair[1].section])
    for section, pairs in groupby(answers, lambda pair: pair[1].section):
        yield (
            section.title,
            [
                {
                    "label": need.label,
                    "answer": ", ".join(
                        next((o.label for o in need.options if o.key == key), key.capitalize())
                        for key in need.chosen
                    ),
                    "moves": stake.moves,
                    "url": need_url(project, need),
                }
                for stake, need in pairs
            ],
        )


def _balance(result: Result, plant: Plant | None) -> dict[str, object]:
    steps = [
        (node, mark_safe(box_html(formula(node, values=True))), _worked_out(node, fact.unit))
        for key, node in facts_used(result.needs.values()).items()
        if isinstance(node, Derived) and (fact := result.inputs.facts[key]).origin == FROM_FACTS
    ]
    try:
        drawn = flow_diagram(Balance(plant).diagram(result.years[0].period)) if plant else ""
    except InputError:
        drawn = ""
    return {"steps": steps, "diagram": mark_safe(drawn)}


def assumptions(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project, posted = project_or_404(request, project_id), request.POST
    result, tables = project.assess(), tables_of(project.table_version_id)
    plant = plant_in(project.tree, result, tables)
    rows, faults = list(_rows(project, result, plant)), []
    for row in rows:
        row.typed = "" if row.assumed else row.stored
    source, origin = tidy(posted.get("source", "")), posted.get("origin", "")
    origin = origin if origin in SOURCE_KINDS else "estimate"
    if request.method == "POST":
        changes = list(_changes(rows, posted))
        try:
            if changes:
                assumptions_settle(
                    project=project,
                    changes=changes,
                    origin=origin,
                    source=source,
                    by=user_of(request),
                )
        except InputError as error:
            project, faults = project_or_404(request, project_id), list(error.faults)
        else:
            messages.success(
                request, "The values are saved." if changes else "Nothing was changed."
            )
            return redirect("estimates:assumptions", project.pk)
    found = stakes(result, tables, plant, in_full=not project.is_large)
    moves = {stake.assumption.path: stake.moves for stake in found}
    for row in rows:
        row.moves = moves.get(row.path)
        row.fault = next((f for f in faults if f.path[: len(row.path)] == row.path), None)
    context = {
        "assumed": sorted((r for r in rows if r.assumed), key=lambda row: -(row.moves or 0)),
        "stated": [row for row in rows if not row.assumed],
        "answers": list(_by_page(project, found)),
        "faults": faults,
        "source": source,
        "origin": origin,
        "origins": SOURCE_KINDS,
        "credits": None if result.faults else result.annual_average("credits"),
        **_balance(result, plant),
    }
    return render_in_project(request, "estimates/assumptions.html", project, context, result)
