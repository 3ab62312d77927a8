"""A finding about a period's readings, as JSON, with the tonnes at stake."""

from __future__ import annotations

from typing import Any

from apps.methodologies.engine import Severity
from apps.methodologies.engine.numbers import format_tonnes

from .draft import PeriodDraft
from .plan import Planned

Found = dict[str, Any]


def finding(
    code: str,
    text: str,
    reference: str,
    planned: Planned | None = None,
    tonnes: float | None = None,
    severity: Severity = Severity.WARNING,
) -> Found:
    stake = f" At stake: {format_tonnes(abs(tonnes), 1)} t CO₂e." if tonnes else ""
    return {
        "code": code,
        "severity": severity.value,
        "message": (f"{planned.label}: {text}" if planned else text) + stake,
        "reference": reference,
        "address": planned.address if planned else "",
        "tonnes": None if tonnes is None else abs(tonnes),
    }


def effect_without(draft: PeriodDraft, planned: Planned, excess: float) -> float | None:
    total = draft.profiles.over(draft.profile(planned), draft.profiles.span)
    return draft.effect_of_scale(planned, 1 - excess / total) if total else None
