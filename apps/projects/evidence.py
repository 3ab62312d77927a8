"""Files that support inputs."""

from __future__ import annotations

import hashlib
import re
import uuid
from collections.abc import Iterable
from typing import Protocol, TypeVar

from django.core.files.base import ContentFile
from django.db.models import Sum

from apps.accounts import audit
from apps.accounts.models import User
from apps.methodologies.engine import Fault, InputError

from .models import Evidence, Project

MEGABYTE = 2**20
LARGEST_FILE = 20 * MEGABYTE
LARGEST_TOTAL = 100 * MEGABYTE  # so that a project with its evidence still fits a project file


def evidence_attach(*, project: Project, address: str, name: str, data: bytes, by: User) -> None:
    """Call it inside `locked`, and store the project afterwards."""
    name = re.sub(r"[\x00-\x1f/\\]", "_", name)[-200:] or "evidence"
    present = project.evidence.filter(removed=False)
    if len(data) > LARGEST_FILE:
        limit = f"{name} is over {LARGEST_FILE // MEGABYTE} MB."
        raise InputError([Fault((), limit, "Attach only the pages that matter.")])
    if len(data) + (present.aggregate(total=Sum("size"))["total"] or 0) > LARGEST_TOTAL:
        limit = f"{name} would take this project’s evidence over {LARGEST_TOTAL // MEGABYTE} MB."
        raise InputError([Fault((), limit, "Remove other files first.")])
    sha256 = hashlib.sha256(data).hexdigest()
    if present.filter(address=address, name=name, sha256=sha256).exists():
        return
    file = ContentFile(data, name=uuid.uuid4().hex)
    project.evidence.create(
        address=address, name=name, file=file, sha256=sha256, size=len(data), added_by=by
    )
    audit.record(by, "evidence.attached", project, address=address, name=name, sha256=sha256)


def evidence_remove(*, project: Project, files: Iterable[Evidence], by: User) -> None:
    for evidence in files:
        evidence.removed = True
        evidence.save(update_fields=["removed"])
        audit.record(by, "evidence.removed", project, address=evidence.address, name=evidence.name)


class Attached(Protocol):
    """Evidence, or a frozen copy of it."""

    @property
    def address(self) -> str: ...


File = TypeVar("File", bound=Attached)


def by_address(files: Iterable[File]) -> dict[str, list[File]]:
    grouped: dict[str, list[File]] = {}
    for evidence in files:
        grouped.setdefault(evidence.address, []).append(evidence)
    return grouped
