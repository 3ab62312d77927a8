"""The monitoring report of a calculated period."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from apps.monitoring.models import Calculation

    from ..document import Document


def document_of(calculation: Calculation) -> Document:
    from .outline import build  # only a worker should pay for loading the renderers

    return build(
        calculation.frozen,
        calculation.traced() or calculation.assess(),
        version=calculation.number,
        digest=calculation.digest,
        completed=calculation.created_at.date(),
        caveat=calculation.caveat,
    )


def render(calculation: Calculation, format: str = "pdf") -> bytes:
    """As "pdf" or "docx"."""
    from ..pdd import as_file

    return as_file(document_of(calculation), "docx" if format == "docx" else "pdf")
