"""The one screen on which a workbook's lines are confirmed as a project's inputs."""

from __future__ import annotations

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render

from apps.accounts.access import user_of
from apps.methodologies.engine import InputError
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.units import pretty

from .. import services
from ..forms import OutlineForm
from ..inspection.case import figure
from ..inspection.snapshot import Line
from ..mapping import matching
from ..mapping.comparing import compared
from ..mapping.drafting import Draft, Mapping, mark_of
from ..mapping.starters import suggested
from ..models import Audit
from . import audit_or_404, cell_url, is_ready

MOST_OFFERED = 25


def mapping(request: HttpRequest, audit_id: UUID) -> HttpResponse:
    audit = audit_or_404(request, audit_id)
    if not is_ready(audit) or audit.report is None:
        return redirect(audit)
    own = services.mapping_of(audit)
    form = OutlineForm(request.POST if request.method == "POST" else None, initial=own.as_data())
    if form.is_valid():
        own = _posted(request.POST, form, own, audit)
        services.mapping_keep(audit=audit, mapping=own)
    context: dict[str, Any] = {"audit": audit, "report": audit.report, "form": form}
    try:
        draft = Draft(audit.snapshot, own, audit.file_name)
        if form.is_valid() and "confirm" in request.POST:
            services.project_from(audit=audit, draft=draft, by=user_of(request))
            messages.success(request, "The project has the workbook’s figures.")
            return redirect(f"{audit.get_absolute_url()}#project")
    except InputError as error:
        return render(request, "audits/mapping.html", context | {"faults": error.faults})
    if form.is_valid():
        return redirect(request.path)
    comparison = compared(draft.result, audit.snapshot, audit.report)
    parting = comparison and comparison.parting
    likeliest, why = suggested(audit.snapshot)
    context |= {
        "why": why if likeliest == own.methodology else "",
        "inputs": [_row(draft, need) for need in draft.inputs],
        "questions": draft.questions,
        "open_points": len(draft.result.faults),
        "faults": [fault for fault in draft.result.faults if not fault.missing],
        "comparison": comparison,
        "parting_url": parting and cell_url(audit, parting),
    }
    return render(request, "audits/mapping.html", context)


def _posted(data: QueryDict, form: OutlineForm, before: Mapping, audit: Audit) -> Mapping:
    """Another methodology or other dates call for other inputs, which are proposed afresh."""
    outline = form.cleaned_data
    own = Mapping(outline["methodology"], outline["start"].isoformat(), outline["end"].isoformat())
    if own.methodology != before.methodology:
        return own
    lines = {_key(line): line for line in matching.with_masses(audit.snapshot.lines)}
    for name in data:
        part, _, key = name.replace("\0", "")[:200].partition(":")
        text = data.get(name, "").replace("\0", "").strip()
        if part == "answer":
            own.answers[key] = text[:100]
        elif part == "typed" and text:
            own.typed[key] = text[:100]
        elif part == "line" and text in lines:
            own.lines[key] = mark_of(lines[text])
        elif part == "line" and (own.start, own.end) == (before.start, before.end):
            own.lines[key] = None
    return own


def _key(line: Line) -> str:
    return f"{line.address}|{len(line.texts)}"  # a volume and its mass share an address


def _option(line: Line) -> tuple[str, str]:
    times = 100 if line.unit == "%" and line.scale == 1 else 1  # a cell that shows 0.115 as 11.5%
    values = ", ".join(figure(times * value) for value in line.values[:2])
    values += "…" * (len(line.values) > 2)
    return _key(line), f"{line.address}: {line.label[:70]} = {values} {line.unit.strip('-')}"


def _row(draft: Draft, need: Need) -> dict[str, Any]:
    key = str(need.address)
    line, offered = draft.chosen.get(key), matching.candidates(need, draft.lines)[:MOST_OFFERED]
    return {
        "key": key,
        "need": need,
        "unit": pretty(need.unit) if need.unit and need.unit.atoms else "",
        "chosen": _key(line) if line else "",
        "options": [_option(own) for own in dict.fromkeys([*([line] if line else []), *offered])],
        "is_mended": bool(line and line.mended_cells),
        "is_assumed": bool(line and matching.is_assumed(need, line)),
        "typed": draft.mapping.typed.get(key, ""),
        "is_missing": any(fault.missing for fault in need.faults),
    }
