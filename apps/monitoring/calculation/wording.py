"""How a value came from its readings, in words for pages and the report."""

from __future__ import annotations

from collections.abc import Sequence

from apps.methodologies.engine.numbers import format_number
from apps.methodologies.engine.units import pretty

from .plan import Planned
from .profiles import Profiles
from .series import Span, in_words
from .targets import MAIN

MOST_NAMED = 4


def some(names: Sequence[str]) -> str:
    rest = len(names) - MOST_NAMED
    return "; ".join(names[:MOST_NAMED]) + (f"; and {rest:,} more" if rest > 0 else "")


def spans_in_words(spans: Sequence[Span]) -> str:
    return some([in_words(*span) for span in spans[:MOST_NAMED]] + [""] * len(spans[MOST_NAMED:]))


def counted(count: float, noun: str) -> str:
    return f"{format_number(count, 4)} {noun}{'' if count == 1 else 's'}"


def duration(hours: float) -> str:
    return counted(hours, "hour") if hours % 24 else counted(hours / 24, "day")


def amount(planned: Planned, value: float, digits: int = 6) -> str:
    unit = pretty(planned.unit) if planned.unit.atoms else ""
    return f"{format_number(value, digits)} {unit}".strip()


def reading_count(profiles: Profiles, planned: Planned) -> int:
    return sum(len(channel.series.within(*profiles.span)) for channel in profiles.feeding(planned))


def method_in_words(profiles: Profiles, planned: Planned) -> str:
    channels = profiles.feeding(planned)
    weight, moisture = profiles.weights(planned)
    if any(channel.role != MAIN for channel in channels):
        how = "Enthalpy of the steam by IAPWS-IF97, net of feedwater, blowdown and condensate"
    elif planned.is_series:
        how = f"Readings {'month by month' if planned.is_monthly_series else 'hour by hour'}"
    elif planned.additive:
        how = "Sum of the readings"
    elif weight:
        basis = "the dry part of " if moisture else ""
        how = f"Mean of the samples, weighted by {basis}“{weight.parameter.label}”"
    else:
        how = "Mean of the samples, weighted by time"
    if profiles.abnormal(planned):
        how += ", less abnormal hours"
    files = list(dict.fromkeys(name for channel in channels for name in channel.files))
    return f"{how} ({some(files)})" if files else how
