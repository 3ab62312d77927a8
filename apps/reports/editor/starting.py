"""Ways to start a section: a draft from the data, the organisation's text, or an earlier PDD."""

from __future__ import annotations

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from apps.accounts import audit
from apps.accounts.access import user_of
from apps.accounts.models import User
from apps.methodologies.engine import InputError
from apps.methodologies.project_file import editing
from apps.methodologies.project_file.narrative import LONGEST_TEXT, MOST_OF_FORMS, draft_mark
from apps.projects.models import Project
from apps.projects.services import locked, project_store
from apps.projects.views import project_or_404

from ..document import printable
from ..narrative.drafts import draft_of
from .images import image_add
from .manuscript import Manuscript, Section
from .saving import ACTION, Edit, section_save, texts_of

MOST_NAMED = 12


def sections_draft(*, project: Project, texts: dict[str, str], by: User) -> list[str]:
    """Fills those sections that are empty, marked as drafted. Gives their keys."""
    with locked(project):
        empty = [key for key in texts if not texts_of(project.tree, key)["text"].strip()]
        room = MOST_OF_FORMS - len(project.tree.get("narrative") or {})
        empty = [key for key in empty if 0 < len(texts[key]) <= LONGEST_TEXT][: max(room, 0)]
        for key in empty:
            before, text = texts_of(project.tree, key), printable(texts[key])
            editing.put(project.tree, ("narrative", key), {"text": text, "draft": draft_mark(text)})
            audit.record(by, ACTION, project, section=key, before=before, complete=None)
        project_store(project)
    return empty


def _accept(project: Project, key: str, by: User) -> None:
    with locked(project):
        editing.put(project.tree, ("narrative", key, "draft"), None)
        project_store(project)
        audit.record(by, "narrative.accepted", project, section=key)


def _draft(section: Section) -> str:
    material = section.manuscript.author.material
    return draft_of(material, section.part.key, "\n".join(section.guidance.advice))


@require_POST
def start(request: HttpRequest, project_id: UUID, key: str) -> HttpResponse:
    project, by, data = project_or_404(request, project_id), user_of(request), request.POST
    section = Manuscript(project).sections.get(key)
    if section is None:
        raise Http404
    saved, text = project.organisation.saved_texts.filter(section=key), section.passage.text
    chosen = {str(one.pk): one for one in saved}
    if "draft" in data and not sections_draft(project=project, texts={key: _draft(section)}, by=by):
        messages.error(request, "No draft was made, as the section has text already.")
    elif "accept" in data:
        _accept(project, key, by)
    elif "keep" in data and text:
        name = " ".join(printable(data.get("name", "")).split())[:200] or project.title
        if not saved.filter(text=text).exists():
            kept = saved.create(
                organisation=project.organisation, section=key, name=name, text=text
            )
            audit.record(by, "text.kept", kept, name=name)
        messages.success(request, f"Every project of {project.organisation} can now use this text.")
    elif one := chosen.get(data.get("forget", "")):
        audit.record(by, "text.removed", one, name=one.name, text=one.text)
        one.delete()
    elif (one := chosen.get(data.get("use", ""))) and one.text not in text:
        base = texts_of(project.tree, key)["text"]
        edit = Edit(base, f"{base}\n\n{one.text}".strip())
        try:
            section_save(project=project, key=key, edits={"text": edit}, complete=None, by=by)
        except InputError as error:
            messages.error(request, str(error))
    return redirect(section.url)


@require_POST
def start_all(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """From an uploaded PDD, or else from the data."""
    project, by = project_or_404(request, project_id), user_of(request)
    manuscript = Manuscript(project)
    if "draft" in request.POST:
        empty = (s for s in manuscript.needed if s.state == "empty" and not s.is_of_a_form)
        made = sections_draft(project=project, texts={s.part.key: _draft(s) for s in empty}, by=by)
        messages.success(request, f"Drafts made: {len(made)}. Edit or accept each one.")
    elif (file := request.FILES.get("file")) is None:
        messages.error(request, "Choose a Word file.")
    else:
        from ..registry.opening import LARGEST_FILE

        try:
            messages.success(request, _bring_in(manuscript, file.read(LARGEST_FILE + 1), by))
        except InputError as error:
            messages.error(request, str(error))
    return redirect("reports:narrative", project_id)


def _bring_in(manuscript: Manuscript, data: bytes, by: User) -> str:
    from ..registry.importing import read_narrative

    project, found = manuscript.project, read_narrative(data)

    def store(picture: bytes) -> str:
        try:
            return image_add(project=project, name="picture", data=picture, by=by)
        except InputError:
            return ""

    texts = {
        key: write(store)
        for key, write in found.texts.items()
        if not texts_of(project.tree, key)["text"].strip()
    }
    made = sections_draft(project=project, texts=texts, by=by)
    said = [f"Sections brought in: {len(made)}. Each is marked until you edit or accept it."]
    if skipped := [key.removeprefix("form-") for key in found.texts if key not in made]:
        said.append(
            f"Skipped, as they have text or are too long: {', '.join(skipped[:MOST_NAMED])}."
        )
    if found.left_out:
        said.append(f"Left out, as they are generated: {'; '.join(found.left_out[:MOST_NAMED])}.")
    return " ".join(said)
