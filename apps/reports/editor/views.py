from dataclasses import asdict
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.methodologies.engine import InputError
from apps.methodologies.project_file.narrative import OF_A_FORM, PICTURES, SECTIONS
from apps.projects.views import project_or_404, render_in_project

from ..narrative.merging import pieces
from ..narrative.pictures import LARGEST_FILE, PictureError, bitmap
from .images import StoredImages, image_add, image_remove
from .manuscript import Manuscript
from .saving import Edit, boxes, section_save, texts_of, versions_of

DAY = 24 * 3600


def _refusal(error: InputError | str) -> JsonResponse:
    return JsonResponse({"error": str(error)}, status=422)


def contents(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    context = {"manuscript": Manuscript(project)}
    return render_in_project(request, "reports/editor/contents.html", project, context)


@never_cache
def section(request: HttpRequest, project_id: UUID, key: str) -> HttpResponse:
    project = project_or_404(request, project_id)
    if key not in SECTIONS and key not in Manuscript(project).sections:
        raise Http404
    if "versions" in request.GET:
        versions = {"versions": versions_of(project, key)}
        return render(request, "reports/editor/versions.html", versions)
    manuscript = Manuscript(project)
    row = [None, *manuscript.sections.values(), None]
    at = row.index(manuscript.sections[key])
    context = {
        "manuscript": manuscript,
        "section": row[at],
        "previous": row[at - 1],
        "following": row[at + 1],
        "texts": texts_of(project.tree, key),
        "saved_texts": project.organisation.saved_texts.filter(section=key),
    }
    return render_in_project(request, "reports/editor/section.html", project, context)


@require_POST
def save(request: HttpRequest, project_id: UUID, key: str) -> HttpResponse:
    """The page's script posts here as one types, and shows what comes back."""
    project, data = project_or_404(request, project_id), request.POST
    if key not in SECTIONS and not OF_A_FORM.fullmatch(key):
        raise Http404
    if key not in SECTIONS and key not in Manuscript(project).sections:
        return _refusal("The form that asked for this section was removed. Copy your text.")
    edits = {box: Edit(data.get(f"{box}-base", ""), data[box]) for box in boxes(key) if box in data}
    complete = {"yes": True, "no": False}.get(data.get("complete", ""))
    try:
        doubled = section_save(
            project=project,
            key=key,
            edits=edits,
            complete=complete,
            is_milestone="milestone" in data,
            by=user_of(request),
        )
    except InputError as error:
        return _refusal(error)
    saved, texts = Manuscript(project).sections[key], texts_of(project.tree, key)
    sent = [(box, edit.text.replace("\r\n", "\n")) for box, edit in edits.items()]
    return JsonResponse(
        {
            "texts": texts,
            "pieces": {box: pieces(text, texts[box]) for box, text in sent if text != texts[box]},
            "complete": saved.passage.complete,
            "doubled": doubled,
            "preview": render_to_string("reports/editor/preview.html", {"section": saved}),
            "tag": render_to_string("reports/editor/tag.html", {"section": saved}),
        }
    )


def values(request: HttpRequest, project_id: UUID) -> HttpResponse:
    manuscript = Manuscript(project_or_404(request, project_id))
    return JsonResponse({"values": [asdict(value) for value in manuscript.author.values.values()]})


@require_POST
def upload(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project, file = project_or_404(request, project_id), request.FILES.get("image")
    if file is None:
        return _refusal("Choose an image.")
    data = file.read(LARGEST_FILE + 1)
    try:
        name = image_add(project=project, name=file.name or "", data=data, by=user_of(request))
    except InputError as error:
        return _refusal(error)
    return JsonResponse({"name": name})


@cache_control(private=True, max_age=DAY)
def image(request: HttpRequest, project_id: UUID, evidence_id: UUID) -> HttpResponse:
    files = project_or_404(request, project_id).evidence
    found = get_object_or_404(files, pk=evidence_id, address=PICTURES)
    try:
        shown = bitmap(StoredImages([found])[found.name])
    except PictureError:
        raise Http404 from None
    return HttpResponse(shown.data, content_type=f"image/{shown.format}")


@require_POST
def remove(request: HttpRequest, project_id: UUID, evidence_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    found = get_object_or_404(project.evidence, pk=evidence_id, address=PICTURES)
    if showing := Manuscript(project).showing(found):
        numbers = ", ".join(section.part.number for section in showing)
        messages.error(request, f"{found.name} is shown in {numbers}. Take it out there first.")
    elif not found.removed:
        image_remove(project=project, image=found, by=user_of(request))
    return redirect("reports:narrative", project_id)
