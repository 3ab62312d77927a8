"""The page on which claimed figures are entered and judged, and the trace that it links to."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.jobs.background import in_background
from apps.methodologies.checking import Verdict, check, read_claim
from apps.methodologies.engine import Expr, Fault, InputError
from apps.methodologies.engine.crediting import COLUMNS

from ..targets import key_of_node
from .files import LARGEST_FILE, sheets_of
from .grid import Grid, place_of, symbols_offered
from .models import ClaimedTable
from .services import table_explain, table_keep, table_remove
from .subjects import Subject

Find = Callable[[HttpRequest, Any], Subject]
MOST_LISTED = 30


def page(
    request: HttpRequest, find: Find, subject_id: object, table_id: UUID | None = None
) -> HttpResponse:
    subject = find(request, subject_id)
    table = get_object_or_404(subject.tables_checked, pk=table_id) if table_id else None
    if waiting := in_background(request, table is not None and subject.is_large):
        return waiting
    context: dict[str, Any] = {"grid": Grid.blank(subject.result)}
    if request.method == "POST" and table and "heading" in request.POST:
        pairs = zip(request.POST.getlist("heading"), request.POST.getlist("meaning"), strict=False)
        meanings = {
            heading[:200].replace("\0", ""): meaning[:120].replace("\0", "")
            for heading, meaning in islice(pairs, 100)
        }
        table_explain(table=table, meanings=meanings, by=user_of(request))
        return redirect(subject.url_of(table))
    if request.method == "POST":
        grid = Grid.posted(request.POST.dict())
        try:
            return redirect(subject.url_of(_keep(request, subject, grid)))
        except InputError as error:
            table, context = None, {"grid": grid, "faults": error.faults}
    elif table:
        context |= _judged(subject, table)
    earlier = subject.tables_checked.select_related("added_by").defer("content")[:MOST_LISTED]
    shown = context["grid"]
    context |= {
        "subject": subject,
        "table": table,
        "columns": COLUMNS.values(),
        "results": COLUMNS,
        "rows": shown.rows(context.get("wrong", set())),
        "unchanged": _fingerprint(shown) if table else "",
        "symbols": symbols_offered(subject.result),
        "earlier": [(other, subject.url_of(other)) for other in earlier],
    }
    return subject.render("claims/page.html", context)


def _fingerprint(grid: Grid) -> str:
    return json.dumps(sorted((*at, text) for at, text in grid.sheet().cells.items() if text))


def _keep(request: HttpRequest, subject: Subject, grid: Grid) -> ClaimedTable:
    """With a file, anything typed beside it is kept too."""
    by, upload = user_of(request), request.FILES.get("file")
    typed = None
    if grid.cells and not (upload and request.POST.get("unchanged") == _fingerprint(grid)):
        typed = table_keep(subject=subject, sheets=[grid.sheet()], by=by)
    if upload:
        name = upload.name or "Uploaded file"
        try:
            sheets = sheets_of(upload.read(LARGEST_FILE + 1))
        except InputError as error:
            raise InputError(replace(fault, label=name) for fault in error.faults) from None
        return table_keep(subject=subject, sheets=sheets, by=by, file_name=name)
    if typed is None:
        raise InputError([Fault((), "There is nothing to check.", "Type a figure or add a file.")])
    return typed


def _judged(subject: Subject, table: ClaimedTable) -> dict[str, Any]:
    result, sheets = subject.result, table.sheets
    context: dict[str, Any] = {} if table.file_name else {"grid": Grid.as_typed(result, sheets[0])}
    if result.faults:
        return context
    try:
        claim = read_claim(result, sheets)
    except InputError as error:
        if table.file_name:
            return {"faults": error.faults}
        places = [(fault, place_of(fault, sheets[0])) for fault in error.faults]
        faults = [
            Fault((), f.message, f.remedy, ", ".join(filter(None, (at[2], at[0]))) if at else "")
            for f, at in places
        ]
        return context | {"faults": faults, "wrong": {at[:2] for _, at in places if at}}
    verdict = check(result, claim, subject.tables)
    context["meanings"] = dict.fromkeys(verdict.passed_over, "") | dict(sheets[0].meanings)
    return {"grid": Grid.as_read(result, claim)} | context | _linked(subject, verdict)


def _linked(subject: Subject, verdict: Verdict) -> dict[str, Any]:
    """The verdict with the address in the trace of all that it names."""
    url, differing = subject.trace.url, set(verdict.differing)
    headings = list(dict.fromkeys(figure.heading for figure in verdict.figures))
    years: dict[str, dict[str, dict[str, Any]]] = {}
    for figure in verdict.figures:
        years.setdefault(figure.year, {})[figure.heading] = {
            "claimed": figure.text,
            "right": figure.shown(figure.right),
            "difference": "+" * (figure.difference > 0) + figure.shown(figure.difference),
            "url": url(figure.nodes[0]),
            "differs": figure in differing,
            "is_first": figure is verdict.parting,
        }

    def raise_url(node: Expr, *words: object) -> str:
        text = " ".join(str(part) for part in words if part)
        tonnes = abs(verdict.misstatement.tonnes) if verdict.misstatement else ""
        target = key_of_node(subject.result, node)
        query = urlencode({"target": target, "text": text, "tonnes": tonnes})
        return f"{subject.raise_page}?{query}"

    first = verdict.parting
    finding = first and raise_url(
        verdict.causes[0].at if verdict.causes else first.nodes[0],
        f"{first.heading} for {first.year} is claimed as {first.text}, where the submitted inputs "
        f"give {first.shown(first.right)}.",
        verdict.misstatement,
        *(f"Likely cause: {c.message}" for causes in verdict.explanations[:1] for c in causes),
    )
    return {
        "verdict": verdict,
        "raise_url": finding,
        "first": years[first.year][first.heading] if first else None,
        "explanations": [[(c, url(c.at)) for c in causes] for causes in verdict.explanations],
        "headings": [
            next((COLUMNS.get(f.column), f.heading) for f in verdict.figures if f.heading == text)
            for text in headings
        ],
        "comparison": [(year, [row.get(text) for text in headings]) for year, row in years.items()],
    }


@require_POST
def remove(request: HttpRequest, find: Find, subject_id: object, table_id: UUID) -> HttpResponse:
    subject = find(request, subject_id)
    table = get_object_or_404(subject.tables_checked, pk=table_id)
    messages.success(request, f"Removed: {table}.")
    table_remove(table=table, by=user_of(request))
    return redirect(subject.get_absolute_url())


def trace(request: HttpRequest, find: Find, subject_id: object) -> HttpResponse:
    subject = find(request, subject_id)
    quantity = subject.result.by_key.get(request.GET.get("q", ""))
    if quantity is None:
        raise Http404
    context = {"subject": subject, **subject.trace.explain(quantity)}
    return subject.render("claims/trace.html", context)
