"""The narrative's images, which are kept among a project's evidence."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from pathlib import PurePath

from django.utils.text import slugify

from apps.accounts.models import User
from apps.methodologies.engine import Fault, InputError
from apps.methodologies.project_file.narrative import PICTURES
from apps.projects.evidence import evidence_attach, evidence_remove
from apps.projects.models import Evidence, Project
from apps.projects.services import locked, project_store

from ..narrative.pictures import PictureError, bitmap


class StoredImages(Mapping[str, bytes]):
    """The images among some evidence, by name. Each is read when it is asked for."""

    def __init__(self, evidence: Iterable[Evidence]) -> None:
        self.files = {file.name: file for file in evidence if file.address == PICTURES}

    def __getitem__(self, name: str) -> bytes:
        stored = self.files[name].file
        with stored.storage.open(stored.name) as file:
            data: bytes = file.read()
        return data

    def __contains__(self, name: object) -> bool:
        return name in self.files

    def __iter__(self) -> Iterator[str]:
        return iter(self.files)

    def __len__(self) -> int:
        return len(self.files)


def images_of(project: Project) -> StoredImages:
    return StoredImages(project.evidence.filter(removed=False, address=PICTURES))


def image_add(*, project: Project, name: str, data: bytes, by: User) -> str:
    """Returns the name that text can show it by. An image of the same name is never replaced."""
    try:
        image = bitmap(data)
        bitmap(image.data)  # what is stored has to pass too, whenever it is printed
    except PictureError as error:
        raise InputError([Fault((), f"“{name}” was not added.", str(error))]) from None
    stem = slugify(PurePath(name).stem)[:60] or "image"
    suffix = ".png" if image.format == "png" else ".jpg"
    with locked(project):
        present = images_of(project)
        names = (f"{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in count(1))
        name = next(n for n in names if n not in present or present[n] == image.data)
        evidence_attach(project=project, address=PICTURES, name=name, data=image.data, by=by)
        project_store(project)
    return name


def image_remove(*, project: Project, image: Evidence, by: User) -> None:
    with locked(project):
        evidence_remove(project=project, files=[image], by=by)
        project_store(project)
