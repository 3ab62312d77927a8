"""The first page, the list of what is due, and a project's registration and credits."""

from __future__ import annotations

import io
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from apps.accounts.access import user_of
from apps.projects import life
from apps.projects.models import Project
from apps.projects.views import project_or_404, render_in_project

from . import agenda, registry, spreadsheet
from .forms import FilterForm, IssuanceForm, PeopleForm, RegistrationForm
from .models import CREDITS, Issuance, Registration
from .standing import refresh
from .vintages import vintage_context

PER_PAGE = 50
_SHOWN = ("title", "client", "methodology_id", "updated_at", "owner", "standing")


def _filtered(request: HttpRequest) -> FilterForm:
    refresh(Project.objects.visible_to(user_of(request)))
    return FilterForm(request.GET, user_of(request))


def portfolio(request: HttpRequest) -> HttpResponse:
    form = _filtered(request)
    projects = form.projects()
    keys: Any = projects.values_list("pk", flat=True)
    page: Page[Any] = Paginator(keys, PER_PAGE).get_page(request.GET.get("page"))
    # Sorting the keys alone, and then fetching one page, keeps the projects' trees unread.
    own = Project.objects.select_related("owner", "standing").only(*_SHOWN).in_bulk(list(page))
    page.object_list = [own[key] for key in page if key in own]

    def heading(key: str, label: str) -> dict[str, str]:
        first = key if key in ("title", "stage") else f"-{key}"
        other = first.removeprefix("-") if first != key else f"-{key}"
        way = {key: "ascending", f"-{key}": "descending"}.get(form.order, "")
        return {"label": label, "sort": other if form.order == first else first, "way": way}

    context = vintage_context(projects) | {
        "form": form,
        "page": page,
        "words": [heading("title", "Project"), heading("stage", "Stage and next step")],
        "figures": [heading(kind, label) for kind, label in CREDITS.items()],
        "due_count": 0 if form.archived else agenda.pressing(agenda.due_in(projects)).count(),
    }
    return render(request, "portfolio/list.html", context)


def export(request: HttpRequest) -> FileResponse:
    content = spreadsheet.workbook(_filtered(request).projects())
    return FileResponse(io.BytesIO(content), as_attachment=True, filename="portfolio.xlsx")


def due(request: HttpRequest) -> HttpResponse:
    items = agenda.agenda(user_of(request), "mine" in request.GET)
    page = Paginator(items, 2 * PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "portfolio/due.html", {"page": page, "mine": "mine" in request.GET})


def calendar(request: HttpRequest) -> FileResponse:
    items = agenda.agenda(user_of(request), "mine" in request.GET)
    content = io.BytesIO(agenda.calendar(items, request.build_absolute_uri))
    kind = "text/calendar; charset=utf-8"
    return FileResponse(content, as_attachment=True, filename="due.ics", content_type=kind)


def project(request: HttpRequest, project_id: UUID) -> HttpResponse:
    shown, by = project_or_404(request, project_id), user_of(request)
    action = request.POST.get("action", "")
    sent = {action: request.POST}.get
    earlier = Registration.objects.filter(project=shown.renews_id).first()
    stored = Registration.objects.filter(project=shown).first()
    people = PeopleForm(sent("people"), shown)
    registration = RegistrationForm(
        sent("register"),
        initial={name: getattr(stored, name) for name in RegistrationForm.Meta.fields}
        if stored
        else {"number": earlier.number if earlier else ""},
    )
    issuance = IssuanceForm(sent("issue"), instance=Issuance(project=shown))
    try:
        if people.is_valid():
            life.project_assign(project=shown, by=by, **people.cleaned_data)
        elif registration.is_valid():
            registry.registration_record(project=shown, by=by, **registration.cleaned_data)
        elif issuance.is_valid():
            registry.issuance_record(issuance=issuance.instance, by=by)
        elif action == "unregister":
            registry.registration_remove(project=shown, by=by)
        elif "remove" in request.POST:
            for recorded in shown.issuances.all():
                if str(recorded.pk) == request.POST["remove"]:
                    registry.issuance_remove(issuance=recorded, by=by)
        else:
            action = "show"
    except life.RefusedError as refusal:
        messages.error(request, str(refusal))
        action = "show"
    if action != "show":
        messages.success(request, "It is recorded.")
        return redirect("portfolio:project", shown.pk)
    chain = Project.objects.filter(pk__in=shown.chain())
    refresh(chain)
    context: dict[str, Any] = vintage_context(chain.filter(pk=shown.pk)) | {
        "people": people,
        "registration": registration,
        "is_registered": stored is not None,
        "issuance": issuance,
        "issuances": shown.issuances.all(),
        "chain": chain.select_related("standing").only("title", "standing").order_by("created_at"),
    }
    context["overissued"] = [
        year for year, _, now, _, issued in context["vintages"] if issued > now
    ]
    return render_in_project(request, "portfolio/project.html", shown, context)
