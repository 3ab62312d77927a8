"""The developer's side: the readiness list, and submitting from it."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from apps.accounts.access import user_of
from apps.jobs.background import in_background
from apps.jobs.models import Job
from apps.methodologies.engine import InputError
from apps.monitoring import periods
from apps.monitoring.models import Calculation
from apps.projects.services import run_start
from apps.projects.views import project_or_404, render_in_project
from apps.reports.jobs import document_request

from .. import workflow
from ..continuity import change_explain
from ..findings import fars_waiting
from ..forms import SubmitForm
from ..models import Review
from ..readiness import advisory_checks, required_checks
from ..states import RefusedError, State
from ..subjects import Subject
from .queue import listed


def submit(request: HttpRequest, project_id: UUID) -> HttpResponse:
    subject = Subject.pdd(project_or_404(request, project_id))
    action, by = request.POST.get("action"), user_of(request)
    if action == "calculate":
        try:
            run_start(project=subject.project, by=by)
        except InputError:
            messages.error(request, "Nothing was calculated: some inputs are missing or wrong.")
    elif action == "document" and subject.run and subject.run.summary:
        document_request(run=subject.run, format="pdf", by=by)
    else:
        return _readiness(request, subject)
    return redirect(subject.url)


def submit_period(request: HttpRequest, project_id: UUID, calculation_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    calculation = get_object_or_404(Calculation, period__project=project, pk=calculation_id)
    return _readiness(request, Subject.of_period(calculation))


def _send(request: HttpRequest, subject: Subject, form: SubmitForm) -> Review:
    given, by = form.cleaned_data, user_of(request)
    note, uploads, review = given["note"], given["attachments"], subject.open_review
    if review and given["round"]:
        workflow.review_resubmit(
            review=review, subject=subject, by=by, round=given["round"], note=note, uploads=uploads
        )
        return review
    if given["round"] or given["validator"] is None:
        raise RefusedError("The review has moved on since this page was opened. Look again.")
    return workflow.review_submit(
        subject=subject, validator=given["validator"], by=by, note=note, uploads=uploads
    )


def _pending_job(subject: Subject) -> Job | None:
    if subject.period or subject.run is None:
        return None
    jobs = [subject.run.job, *(d.job for d in subject.run.documents.select_related("job")[:1])]
    return next((job for job in jobs if job.status != Job.Status.DONE), None)


def _readiness(request: HttpRequest, subject: Subject) -> HttpResponse:
    if waiting := in_background(request, subject.project.is_large):
        return waiting
    project, review = subject.project, subject.open_review
    if request.POST.get("action") == "explain" and subject.run:
        reason = request.POST.get("reason", "").replace("\0", "")[:2000]
        try:
            change_explain(run=subject.run, reason=reason, by=user_of(request))
        except RefusedError as refusal:
            messages.error(request, str(refusal))
        return redirect(subject.url)
    form = SubmitForm(subject, review, request.POST or None, request.FILES or None)
    if form.is_valid():
        before = review.latest if review else None
        try:
            sent = _send(request, subject, form)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            words = f"{sent.latest} is frozen, and with {sent.validator}."
            if sent.latest == before:
                words = f"{before} has not changed, so it went back with your answers alone."
            messages.success(request, words)
            return redirect(sent)
    required = required_checks(subject)
    calculations = (period.latest for period in periods.listed(project))
    context = {
        "subject": subject,
        "open_review": review,
        "form": form,
        "required": required,
        "advisory": advisory_checks(subject),
        "ready": not any(check.points for check in required),
        "may_send": review is None or review.state == State.RETURNED,
        "job": _pending_job(subject),
        "subjects": [Subject.pdd(project), *(Subject.of_period(c) for c in calculations if c)],
        "reviews": listed(project.reviews.all()),
        "fars": fars_waiting(project),
    }
    return render_in_project(request, "reviews/submit.html", project, context)
