"""Files that come with a submission or an answer."""

from __future__ import annotations

import hashlib
import re
import uuid
from dataclasses import dataclass

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage


@dataclass(frozen=True)
class Upload:
    given_name: str
    data: bytes

    @property
    def name(self) -> str:
        return re.sub(r"[\x00-\x1f/\\]", "_", self.given_name)[-200:] or "attachment"

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    def store(self) -> str:
        return default_storage.save(f"reviews/{uuid.uuid4().hex}", ContentFile(self.data))


def stored_hash(name: str) -> str | None:
    """The hash of a file as it is in storage now; None if it is gone."""
    try:
        with default_storage.open(name, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None
