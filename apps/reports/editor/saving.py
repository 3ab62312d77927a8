"""Storing a section's text, joined with whatever others have stored meanwhile."""

from __future__ import annotations

import copy
import re
from collections.abc import Mapping
from datetime import timedelta
from typing import NamedTuple

from django.utils import timezone

from apps.accounts import audit
from apps.accounts.models import AuditEntry, User
from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.faults import Path
from apps.methodologies.project_file import Tree, editing
from apps.methodologies.project_file.narrative import LONGEST_TEXT, OPENINGS
from apps.projects.models import Project
from apps.projects.services import locked, project_store

from ..document import printable
from ..narrative.merging import merge, pieces

ACTION = "narrative.edited"
SITTING = timedelta(minutes=10)
LARGE_CUT = 40  # characters that one save may remove before the text is kept as a version
MOST_VERSIONS = 50


class Edit(NamedTuple):
    base: str  # the stored text that the writer last saw
    text: str


def boxes(key: str) -> dict[str, Path]:
    """The section's text boxes, and where the tree keeps each."""
    opening = {"opening": ("details", key)} if key in OPENINGS else {}
    return {**opening, "text": ("narrative", key, "text")}


def texts_of(tree: Tree, key: str) -> dict[str, str]:
    return {box: _tidy(editing.get(tree, path) or "") for box, path in boxes(key).items()}


def _tidy(text: str) -> str:
    return printable(re.sub(r"\r\n?", "\n", text))


def section_save(
    *,
    project: Project,
    key: str,
    edits: Mapping[str, Edit],
    complete: bool | None,
    by: User,
    is_milestone: bool = False,
) -> bool:
    """Whether some lines now stand in two versions. A mark of None stays as it is.

    Raises InputError, and stores nothing, if a text is too long.
    """
    with locked(project):
        tree, before, doubled = copy.deepcopy(project.tree), texts_of(project.tree, key), False
        for box, edit in edits.items():
            if edit.text == edit.base:
                continue
            _refuse_if_long(edit.text)
            merged = merge(_tidy(edit.base), before[box], _tidy(edit.text))
            _refuse_if_long(merged.text)
            doubled |= merged.doubled
            cut = sum(len(old) for old, new in pieces(before[box], merged.text) if old != new)
            is_milestone |= merged.doubled or cut > LARGE_CUT
            if merged.text != before[box]:
                editing.put(tree, boxes(key)[box], merged.text)
        if complete is not None:
            editing.put(tree, ("narrative", key, "complete"), "yes" if complete else None)
        if tree != project.tree:
            project.tree = tree
            project_store(project)
            if complete is not None or is_milestone or not _continues(project, key, by):
                audit.record(by, ACTION, project, section=key, before=before, complete=complete)
    return doubled


def versions_of(project: Project, key: str) -> list[AuditEntry]:
    """The latest first. Each entry holds the section's texts from before a change."""
    entries = audit.entries_about(project).filter(action=ACTION, data__section=key)
    versions, later = [], texts_of(project.tree, key)
    for entry in entries.select_related("actor")[:MOST_VERSIONS]:
        if entry.data["before"] != later and any(entry.data["before"].values()):
            versions.append(entry)
        later = entry.data["before"]
    return versions


def _refuse_if_long(text: str) -> None:
    if len(text) > LONGEST_TEXT:
        message = f"The text has {len(text):,} characters, and a section holds {LONGEST_TEXT:,}."
        raise InputError([Fault((), message, "Move some of it to an appendix.")])


def _continues(project: Project, key: str, by: User) -> bool:
    """Text saves itself every few words, so the log holds one entry for a sitting."""
    subject = f"{project._meta.label_lower}:{project.pk}"
    last = AuditEntry.objects.filter(subject=subject).first()
    if last is None or timezone.now() - last.at > SITTING:
        return False
    return (last.action, last.actor_id, last.data.get("section")) == (ACTION, by.pk, key)
