"""Turning an uploaded table into the text that a project stores."""

from apps.methodologies.engine import Fault, InputError
from apps.methodologies.project_file.syntax import decode

from .evidence import LARGEST_FILE, MEGABYTE


def table_as_text(name: str, data: bytes) -> str:
    if len(data) > LARGEST_FILE:
        raise InputError(
            [Fault((), f"{name} is over {LARGEST_FILE // MEGABYTE} MB.", "Shorten it.")]
        )
    try:
        return decode(data)
    except InputError:
        remedy = "Save it as “CSV UTF-8”, or copy its cells and paste them into the box."
        raise InputError([Fault((), f"{name} is not a CSV file in UTF-8.", remedy)]) from None
