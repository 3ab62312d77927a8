"""An admin's draft as a whole: its differences, its effect on projects, and publishing it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from apps.accounts.access import admin_required, user_of

from .. import drafts
from ..changes import table_changes
from ..forms import PublishForm
from ..services import current_version


@admin_required
def review(request: HttpRequest) -> HttpResponse:
    draft = drafts.draft_of(user_of(request))
    if draft is None:
        return redirect("defaults:index")
    context = {
        "draft": draft,
        "latest": current_version(),
        "changes": table_changes(draft.base.published(), draft.tables()),
        "faults_by_table": drafts.draft_faults(draft),
        "impact": drafts.impact_of(draft),
        "form": PublishForm(initial={"reason": draft.reason, "seen": draft.digest}),
    }
    return render(request, "defaults/draft.html", context)


@admin_required
@require_POST
def publish(request: HttpRequest) -> HttpResponse:
    seen, reason = request.POST.get("seen", ""), request.POST.get("reason", "").replace("\0", "")
    try:
        version = drafts.draft_publish(seen=seen, reason=reason, by=user_of(request))
    except drafts.DraftError as error:
        messages.error(request, f"Nothing was published. {error}")
        return redirect("defaults:draft")
    messages.success(request, f"Version {version.number} is published. New projects take it.")
    return redirect(version)


@admin_required
@require_POST
def catch_up(request: HttpRequest) -> HttpResponse:
    if conflicts := drafts.draft_catch_up(by=user_of(request)):
        names = ", ".join(f"{key} in {table}" for table, key in conflicts[:10])
        more = f" and {len(conflicts) - 10} more" if len(conflicts) > 10 else ""
        text = f"The newer version also changed {names}{more}. Your draft would replace that."
        messages.warning(request, text)
    return redirect("defaults:draft")


@admin_required
@require_POST
def discard(request: HttpRequest) -> HttpResponse:
    drafts.draft_discard(by=user_of(request))
    messages.success(request, "The draft is discarded.")
    return redirect("defaults:index")
