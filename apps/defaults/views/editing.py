"""An admin's changes to rows and tables. All of them go into that admin's draft."""

from __future__ import annotations

import hashlib
import json
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from apps.accounts.access import admin_required, user_of
from apps.methodologies.engine.defaults import DefaultRow, DefaultTables, shipped_tables

from .. import drafts, files
from ..changes import table_changes
from ..columns import cell_text, cells_of
from ..forms import ConfirmForm, ImportForm, NewTableForm, RowForm, TitleForm
from ..grids import QUANTITIES, GridForm
from ..uses import Use
from ..validation import BadTableError


def _working(request: HttpRequest, name: str) -> tuple[DefaultTables, dict[str, Any]]:
    """The admin's tables, and what every page about one of them needs."""
    tables = drafts.working_tables(user_of(request))
    if name not in tables.titles:
        raise Http404
    return tables, {"name": name, "title": tables.titles[name], "use": Use(name)}


def _asked_row(request: HttpRequest, tables: DefaultTables, name: str) -> DefaultRow | None:
    asked = (request.GET.get("key"), request.GET.get("from", ""))
    return next((r for r in tables.table(name) if (r.key, cell_text(r.valid_from)) == asked), None)


def _checksum(row: DefaultRow | None) -> str:
    """Of a row as its form showed it, so that a save cannot undo another admin's change unseen."""
    return hashlib.sha256(json.dumps(cells_of(row) if row else None).encode()).hexdigest()[:16]


def _saved(request: HttpRequest, name: str, what: str) -> HttpResponse:
    if drafts.draft_of(user_of(request)):
        messages.success(request, f"{what} in your draft.")
    else:
        messages.info(request, "Nothing differs from the published version.")
    return redirect("defaults:table", name)


@admin_required
def row(request: HttpRequest, name: str) -> HttpResponse:
    tables, context = _working(request, name)
    old = _asked_row(request, tables, name)
    if old is None and "key" in request.GET and request.method != "POST":
        raise Http404
    initial = cells_of(old) | {"confirmed": old.confirmed} if old else {}
    form = RowForm(request.POST or None, initial=initial)
    seen = _checksum(old)
    if form.is_valid() and request.POST.get("seen", seen) != seen:
        now = f"is now {old.value:g} {old.unit}, from {old.source}" if old else "has been removed"
        form.add_error(
            None, f"This row has changed since you opened it: it {now}. Save again to replace that."
        )
    if form.is_valid():
        cells = None if "remove" in request.POST else form.cells()
        try:
            drafts.row_set(table=name, old=old, cells=cells, by=user_of(request))
        except BadTableError as error:
            form.add_faults(error.faults)
        else:
            return _saved(request, name, f"The row is {'saved' if cells else 'removed'}")
    shipped = [row for row in shipped_tables().table(name) if old and row.key == old.key]
    context["seen"] = seen
    context |= {"form": form, "row": old, "shipped": [] if old in shipped else shipped}
    return render(request, "defaults/row.html", context)


@admin_required
def confirm(request: HttpRequest, name: str) -> HttpResponse:
    tables, context = _working(request, name)
    if (old := _asked_row(request, tables, name)) is None:
        raise Http404
    form, seen = ConfirmForm(request.POST or None), _checksum(old)
    if form.is_valid() and request.POST.get("seen", seen) != seen:
        form.add_error(None, "This row has changed since you opened it. Check its figure again.")
    context["seen"] = seen
    if form.is_valid():
        cells = cells_of(old) | form.cleaned_data | {"confirmed": "yes"}
        try:
            drafts.row_set(table=name, old=old, cells=cells, by=user_of(request))
        except BadTableError as error:
            for fault in error.faults:
                form.add_error(None, f"{fault.message} {fault.remedy}")
        else:
            return _saved(request, name, "The row is confirmed")
    return render(request, "defaults/confirm.html", context | {"form": form, "row": old})


@admin_required
@require_POST
def restore(request: HttpRequest, name: str) -> HttpResponse:
    _working(request, name)
    drafts.rows_restore(name=(name, request.POST.get("key", "")), by=user_of(request))
    return _saved(request, name, "The shipped row is restored")


@admin_required
def new_table(request: HttpRequest) -> HttpResponse:
    taken = drafts.working_tables(user_of(request)).titles
    form = NewTableForm(request.POST or None, taken=taken)
    if form.is_valid():
        name = form.cleaned_data["name"]
        drafts.table_set_title(table=name, title=form.cleaned_data["title"], by=user_of(request))
        return _saved(request, name, "The table is started")
    return render(request, "defaults/table_form.html", {"form": form})


@admin_required
def grid_factor(request: HttpRequest) -> HttpResponse:
    by = user_of(request)
    titles, initial = drafts.working_tables(by).titles, {"table": request.GET.get("table", "")}
    form = GridForm(request.POST or None, titles, initial)
    if form.is_valid():
        table, title = form.cleaned_data["table"], form.cleaned_data["title"]
        try:
            drafts.rows_add(table=table, title=title, rows=form.rows(), by=by)
        except BadTableError as error:
            form.add_faults(error)
        else:
            messages.success(request, "The grid factor is in your draft. See its effect below.")
            return redirect("defaults:draft")
    return render(
        request, "defaults/grid_factor.html", {"form": form, "columns": QUANTITIES.values()}
    )


@admin_required
def retitle(request: HttpRequest, name: str) -> HttpResponse:
    _, context = _working(request, name)
    form = TitleForm(request.POST or None, initial={"title": context["title"]})
    if "remove" in request.POST:
        try:
            drafts.table_remove(table=name, by=user_of(request))
        except drafts.DraftError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, f"The table {name} is removed in your draft.")
            return redirect("defaults:index")
    elif form.is_valid():
        drafts.table_set_title(table=name, title=form.cleaned_data["title"], by=user_of(request))
        return _saved(request, name, "The title is changed")
    return render(request, "defaults/table_form.html", context | {"form": form})


@admin_required
def import_table(request: HttpRequest, name: str) -> HttpResponse:
    """Previews until the admin accepts exactly the differences that were shown."""
    tables, context = _working(request, name)
    form = ImportForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        text, mode = form.cleaned_data["text"], form.cleaned_data["mode"]
        try:
            if upload := form.cleaned_data["file"]:
                text = files.upload_as_text(upload.read(files.LARGEST_FILE + 1), name)
            sheet = files.read_sheet(text)
            changes = table_changes(
                tables, drafts.with_import(tables, name, sheet, mode == "replace")
            )
            seen = hashlib.sha256(json.dumps([c.record() for c in changes]).encode()).hexdigest()
            if request.POST.get("accept") == seen:
                drafts.table_import(
                    table=name, sheet=sheet, whole=mode == "replace", by=user_of(request)
                )
                return _saved(request, name, "The rows are imported")
            context |= {"changes": changes, "seen": seen, "sheet": sheet}
            context["differs"] = "accept" in request.POST
        except BadTableError as error:
            context["faults"] = error.faults
        form = ImportForm(initial={"text": text, "mode": mode})
    return render(request, "defaults/import.html", context | {"form": form})
