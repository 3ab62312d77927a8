"""The electricity that a power purchase agreement pays for. What is entered is net already."""

from __future__ import annotations

from ...additionality.texts import Sold
from ...engine import maximum
from .power import due_to_project

SOLD = (
    Sold(
        "additional_export",
        "Additional export: net, less what the same residues generate anyway",
        "EG_additional,y",
        lambda y: maximum(due_to_project(y), 0),
    ),
)
