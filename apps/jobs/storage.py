"""Uploads and documents live in the database.

So the web server and the workers need share no disk, a file is committed with the row that names
it, and a backup of the database is a backup of everything.
"""

from typing import IO, Any

from django.core.files.base import ContentFile, File
from django.core.files.storage import Storage
from django.db.models.functions import Length
from django.utils.deconstruct import deconstructible

from .models import StoredFile


@deconstructible
class DatabaseStorage(Storage):
    def _open(self, name: str, mode: str = "rb") -> "File[bytes]":
        stored = StoredFile.objects.filter(name=name).first()
        if stored is None:
            raise FileNotFoundError(name)
        return ContentFile(bytes(stored.content), name=name)

    def _save(self, name: str, content: IO[Any]) -> str:
        content.seek(0)
        data = content.read()
        StoredFile.objects.create(
            name=name, content=data.encode() if isinstance(data, str) else data
        )
        return name

    def exists(self, name: str) -> bool:
        return StoredFile.objects.filter(name=name).exists()

    def size(self, name: str) -> int:
        return int(StoredFile.objects.values_list(Length("content"), flat=True).get(name=name))

    def delete(self, name: str) -> None:
        StoredFile.objects.filter(name=name).delete()
