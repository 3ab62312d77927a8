"""An admin's pages about the whole installation: its organisations and its audit log."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from .. import history
from ..access import admin_required, user_of
from ..models import Organisation
from ..organisations import organisation_remove, organisation_rename
from ..services import RefusedError

ENTRIES_ON_A_PAGE = 50


@admin_required
def organisations(request: HttpRequest) -> HttpResponse:
    listed = Organisation.objects.prefetch_related("memberships__user")
    return render(request, "accounts/organisation_list.html", {"organisations": listed})


@admin_required
@require_POST
def organisation(request: HttpRequest, organisation_id: int) -> HttpResponse:
    found, by = get_object_or_404(Organisation, pk=organisation_id), user_of(request)
    try:
        if "remove" in request.POST:
            organisation_remove(organisation=found, by=by)
            messages.success(request, f"{found} is removed.")
        else:
            organisation_rename(organisation=found, name=request.POST.get("name", ""), by=by)
            messages.success(request, f"It is now called {found}.")
    except RefusedError as error:
        messages.error(request, str(error))
    return redirect("accounts:organisations")


@admin_required
def audit_log(request: HttpRequest) -> HttpResponse:
    topic = request.GET.get("topic", "")
    entries = history.entries_on(topic).select_related("actor")
    page = Paginator(entries, ENTRIES_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "topics": {"": "Everything"} | {key: label for key, (label, _) in history.TOPICS.items()},
        "topic": topic,
        "page": page,
        "history": history.events(page),
    }
    return render(request, "accounts/log.html", context)
