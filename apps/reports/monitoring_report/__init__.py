"""The monitoring report of a calculated period."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from apps.monitoring.models import Calculation


def render(calculation: Calculation, format: str = "pdf") -> bytes:
    """As "pdf" or "docx"."""
    from .outline import build  # only a worker should pay for loading the renderers

    document = build(
        calculation.frozen,
        calculation.traced() or calculation.assess(),
        version=calculation.number,
        digest=calculation.digest,
        completed=calculation.created_at.date(),
        caveat=calculation.caveat,
    )
    if format == "docx":
        from ..word import as_docx

        return as_docx(document)
    from ..pdf import as_pdf

    return as_pdf(document)
