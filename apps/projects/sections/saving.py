"""Applying a posted page, with its files, to a project."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.datastructures import MultiValueDict

from apps.accounts import audit
from apps.accounts.models import User
from apps.methodologies.engine import (
    InputError,
    Section,
    Table,
)
from apps.methodologies.engine.inputs import ASSUMED
from apps.methodologies.project_file import editing
from apps.methodologies.project_file.confirming import confirm_answer

from ..evidence import LARGEST_FILE, evidence_attach, evidence_remove
from ..models import Project
from ..services import locked, project_store
from ..uploads import table_as_text
from .consequences import affected_sections, mark_for_review
from .editor import ANSWERS, LONGEST_LOGGED, Editor, Saved
from .fields import tidy

__all__ = ["ANSWERS", "LONGEST_LOGGED", "Saved", "section_save"]


def section_save(
    *,
    project: Project,
    section: Section,
    data: Mapping[str, Any],
    files: MultiValueDict[str, UploadedFile],
    by: User,
) -> Saved:
    with locked(project):
        editor = Editor(project)
        editor.apply_text(data)
        _act(editor, str(data.get("action", "")), by)
        _take_files(editor, files, by)
        if data.get("action") == "next" and not editor.unsaved:
            _confirm_proposed(editor, section)
        saved = Saved(project_store(project), editor.unsaved, editor.problems)
        if editor.changed_answers:
            before = editor.before
            saved.affected = affected_sections(
                before, saved.result, section, editor.changed_answers
            )
            mark_for_review(project, saved.affected, before, saved.result)
            saved.affected = {
                k: why for k, why in saved.affected.items() if k in project.review_marks
            }
        if data.get("action") == "next":
            project.review_marks.pop(section.key, None)
        project.save(update_fields=["review_marks", "review_basis"])
        if editor.log:
            audit.record(by, "project.edited", project, changes=editor.log)
    return saved


def _confirm_proposed(editor: Editor, section: Section) -> None:
    """Whoever continues from a page has read its proposed answers, and stands by them."""
    for assumption in editor.before.assumptions:
        need = assumption.need
        if need and need.section is section and need.address.kind in ANSWERS:
            confirm_answer(editor.tree, assumption.path)
            editor.log[f"{need.address}:origin"] = [ASSUMED, ""]


def _act(editor: Editor, action: str, by: User) -> None:
    verb, _, target = action.partition(" ")
    present = editor.project.evidence.filter(removed=False)
    if verb == "detach":
        chosen = [evidence for evidence in present if str(evidence.pk) == target]
        evidence_remove(project=editor.project, files=chosen, by=by)
    elif verb == "remove" and (address := editor.remove_item(target)):
        its_files = present.filter(address__startswith=f"{address}.")
        evidence_remove(project=editor.project, files=its_files, by=by)


def _take_files(editor: Editor, files: MultiValueDict[str, UploadedFile], by: User) -> None:
    for place in filter(None, map(editor.field, files)):
        for upload in files.getlist(place.name):
            name, data = upload.name or "", upload.read(LARGEST_FILE + 1)
            try:
                if place.part == "upload" and isinstance(place.declaration, Table):
                    text = tidy(table_as_text(name, data, place.declaration))
                    editing.put(editor.tree, (*place.address.path, "value"), text)
                    editor.log[place.name] = name
                address = str(place.address)
                evidence_attach(
                    project=editor.project, address=address, name=name, data=data, by=by
                )
            except InputError as error:
                editor.problems += map(str, error.faults)
