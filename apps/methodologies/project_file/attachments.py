"""The files that a project file carries under `evidence`."""

from __future__ import annotations

import base64
import hashlib
from typing import NamedTuple

from ..engine import Fault, InputError
from .structure import EVIDENCE_KEYS
from .syntax import Lines, Tree


class Attachment(NamedTuple):
    address: str
    name: str
    data: bytes


def read_attachments(tree: Tree, lines: Lines) -> list[Attachment]:
    """Of a tree whose structure is sound. Raises InputError if any is damaged."""
    attachments, faults = [], []
    for number, given in enumerate(tree.get("evidence") or []):
        cells = {key: (given or {}).get(key) or "" for key in EVIDENCE_KEYS}
        try:
            data = base64.b64decode(cells["base64"])
        except ValueError:
            data = None
        if data is not None and hashlib.sha256(data).hexdigest() == cells["sha256"]:
            attachments.append(Attachment(cells["for"][:300], cells["name"], data))
        else:
            path = ("evidence", str(number))
            message = "The file’s content does not match its checksum."
            remedy = "Export the project again, or remove this entry."
            faults.append(Fault(path, message, remedy, line=lines.get(path)))
    if faults:
        raise InputError(faults)
    return attachments
