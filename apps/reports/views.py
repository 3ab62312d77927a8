from uuid import UUID

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.projects.views import project_or_404, render_in_project
from apps.projects.views.project import file_name
from apps.projects.views.runs import run_or_404

from .jobs import document_request
from .models import Document


def documents(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    made = Document.objects.filter(run__project=project).select_related("run", "job__created_by")
    context = {"documents": made.defer("run__tree", "run__summary"), "run": project.latest_run}
    return render_in_project(request, "reports/documents.html", project, context)


@require_POST
def create(request: HttpRequest, project_id: UUID, number: int) -> HttpResponse:
    run, chosen = run_or_404(request, project_id, number), request.POST.get("format", "pdf")
    if chosen not in Document.Format.values or not run.summary:
        raise Http404
    document_request(run=run, format=chosen, by=user_of(request))
    return redirect("reports:documents", project_id)


def download(request: HttpRequest, project_id: UUID, document_id: UUID) -> FileResponse:
    project = project_or_404(request, project_id)
    document = get_object_or_404(
        Document.objects.exclude(file=""), pk=document_id, run__project=project
    )
    name = file_name(project, f"-pdd-run-{document.run.number}.{document.format}")
    return FileResponse(document.file.open("rb"), as_attachment=True, filename=name)
