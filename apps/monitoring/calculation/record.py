"""What the report and the pages say of a period's readings, as JSON to freeze with its result."""

from __future__ import annotations

import math
from datetime import date
from typing import Any

import numpy as np

from . import bases
from .checks import gap_in_words
from .draft import PeriodDraft
from .meters import Instrument, Test
from .plan import Planned
from .series import Span, Times, in_words, moment, month_edges, seconds
from .targets import CHECK, MAIN, ROLES
from .wording import duration, method_in_words, reading_count, spans_in_words

MOST_GAPS = 200


def record(draft: PeriodDraft) -> dict[str, Any]:
    edges = month_edges(*draft.profiles.span)
    meters: dict[Instrument, list[dict[str, str]]] = {}
    days: dict[Instrument, list[date]] = {}
    for planned in draft.measured:
        profiles = draft.profiles
        for channel in (*profiles.feeding(planned), *profiles.channels(planned.address, CHECK)):
            if channel.meter and len(channel.series.within(*profiles.span)):
                role = "" if channel.role == MAIN else ROLES[channel.role]
                days.setdefault(channel.meter, []).extend(channel.days)
                meters.setdefault(channel.meter, []).append(
                    {"address": planned.address, "as": role}
                )
    return {
        "months": [f"{moment(edge):%Y-%m}" for edge in edges[:-1]],
        "parameters": {p.address: _parameter(draft, p, edges) for p in draft.parameters},
        "meters": [
            _meter(meter.used(min(days[meter]), max(days[meter])), draft.profiles.span)
            | {"measures": measures}
            for meter, measures in sorted(meters.items(), key=lambda pair: pair[0].name)
        ],
    }


def completeness(draft: PeriodDraft, planned: Planned, edges: Times) -> list[float]:
    """The share of the time between each two edges that has readings, or needs none."""
    line = draft.profiles.timeline
    missing = line.sums(np.where(draft.profile(planned).gaps, line.hours, 0), edges)
    return [float(share) for share in 1 - missing / line.sums(line.hours, edges)]


def _parameter(draft: PeriodDraft, planned: Planned, edges: Times) -> dict[str, Any]:
    profiles, setting = draft.profiles, draft.profiles.setting(planned)
    if planned not in draft.measured:
        return {"basis": setting.basis, "source": setting.source}
    profile, line = draft.profile(planned), profiles.timeline
    monthly = profiles.between(profile, edges).tolist()
    about = {
        "basis": bases.READINGS,
        "method": method_in_words(profiles, planned),
        "count": reading_count(profiles, planned),
        "additive": planned.additive,
        "monthly": [None if math.isnan(number) else number for number in monthly],
        "complete": completeness(draft, planned, edges),
        "left_out": profile.left_out,
    }
    if profile.gaps.any():
        spans, several = line.spans(profile.gaps), len(profile.treated) > 1
        treatments = (
            bases.TREATMENTS[t.kind] + (f" ({spans_in_words(line.spans(at))})" if several else "")
            for t, at in profile.treated
        )
        about["gap"] = {
            "count": len(spans),
            "spans": [in_words(*span) for span in spans[:MOST_GAPS]],
            "length": duration(float(line.hours[profile.gaps].sum())),
            "treatment": "; ".join(treatments),
            "effect": gap_in_words(draft, planned),
            "reason": " ".join(dict.fromkeys(t.reason for t, _ in profile.treated if t.reason)),
        }
    return about


def _bearing_on(meter: Instrument, span: Span) -> list[Test]:
    """The calibrations in a span, the last before it, and a late one that came after it."""
    before = [test for test in meter.tests if seconds(test.day) <= span[0]][-1:]
    late = [lapse.test for lapse in meter.lapses(span)]
    kept = (t for t in meter.tests if span[0] < seconds(t.day) < span[1] or t in (*before, *late))
    return list(kept)


def _meter(meter: Instrument, span: Span) -> dict[str, Any]:
    return {
        "name": meter.name,
        "kind": meter.kind,
        "serial": meter.serial,
        "location": meter.location,
        "accuracy": meter.accuracy,
        "interval_months": meter.interval_months,
        "calibrations": [
            {
                "day": str(test.day),
                "valid_until": str(meter.valid_until(test) or ""),
                "error": test.error,
                "certificate": test.certificate,
            }
            for test in _bearing_on(meter, span)
        ],
        "lapses": [
            {"when": in_words(*lapse.span), "percent": lapse.percent}
            for lapse in meter.lapses(span)
        ],
    }
