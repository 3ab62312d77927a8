from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from apps.accounts.access import user_of
from apps.methodologies.engine import InputError

from ..sections.progress import need_url
from ..sections.working_out import entry_work_out, form_for
from . import project_or_404, render_in_project


def work_out(request: HttpRequest, project_id: UUID, address: str) -> HttpResponse:
    project = project_or_404(request, project_id)
    need = next((n for at, n in project.assess().needs.items() if str(at) == address), None)
    kind = form_for(need) if need else None
    if need is None or kind is None:
        raise Http404
    form = kind(request.POST or None)
    if form.is_valid():
        try:
            entry_work_out(project=project, need=need, formula=form.formula(), by=user_of(request))
        except InputError as error:
            project.refresh_from_db()
            for fault in error.faults:
                form.add_error(None, f"{fault.message} {fault.remedy}")
        else:
            return redirect(need_url(project, need))
    context = {"form": form, "need": need, "back": need_url(project, need)}
    return render_in_project(request, "projects/work_out.html", project, context)
