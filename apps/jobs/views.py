from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from apps.accounts.access import user_of

from .models import Job, PreparedPage, WorkerBeat
from .services import job_retry


def progress(request: HttpRequest, job_id: UUID) -> HttpResponse:
    """Polled by a page that waits for a job. It reloads that page when the job ends."""
    job = get_object_or_404(Job.objects.visible_to(user_of(request)), pk=job_id)
    if not job.is_pending:
        prepared = PreparedPage.objects.filter(job=job)
        if prepared.filter(answer__headers__has_key="Content-Disposition").exists():
            return render(request, "jobs/download.html")  # a download leaves this page on screen
        return HttpResponseClientRefresh()
    return render(
        request, "jobs/progress.html", {"job": job, "no_worker": not WorkerBeat.any_alive()}
    )


@require_POST
def retry(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job_retry(job=get_object_or_404(Job.objects.visible_to(user_of(request)), pk=job_id))
    back = request.POST.get("next", "")
    return redirect(
        back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else "/"
    )


@login_not_required
def health(request: HttpRequest) -> HttpResponse:
    try:
        state = {"database": True, "worker": WorkerBeat.any_alive()}
    except DatabaseError:
        state = {"database": False, "worker": False}
    return JsonResponse(state, status=200 if all(state.values()) else 503)
