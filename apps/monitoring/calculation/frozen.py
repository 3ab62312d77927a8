"""A calculated monitoring period as JSON, from which it can be recalculated with no readings.

    {"format": 1,
     "project": the project file's tree, as registered,
     "periods": [{"start", "end", "values": {vintage's first day: {address: value}}}, ...],
     "findings": [{"code", "severity", "message", "reference", "address", "tonnes"}, ...],
     "record": what the report says of readings, gaps and meters}

The last of `periods` is the one claimed. A value has `value` or `series`, `unit`, `origin` and
`source`; an origin of "default" asks for the parameter's default.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from apps.methodologies.engine import Result, Severity, assess
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.faults import Address
from apps.methodologies.engine.findings import Finding
from apps.methodologies.engine.inputs import Entry, Monitored
from apps.methodologies.engine.periods import Period, vintages
from apps.methodologies.project_file import ProjectFile

from .plan import abnormal_shares

FORMAT = 1
Frozen = dict[str, Any]
Values = dict[str, dict[str, dict[str, Any]]]  # by the vintage's id, then by address

# Stand-ins that will do for an estimate, but not for a claim.
ESTIMATES_ONLY = ("grid-year-estimated", "grid-single-year")


def vintages_of(estimate: Result, periods: Sequence[Mapping[str, Any]]) -> tuple[Period, ...]:
    spans = [(date.fromisoformat(p["start"]), date.fromisoformat(p["end"])) for p in periods]
    return vintages(spans, estimate.inputs.crediting_period.start, estimate.crediting_ends)


def _entry(value: Mapping[str, Any], year: int) -> Entry:
    series = {year: tuple(map(str, value["series"]))} if "series" in value else {}
    words = (value.get(key, "") for key in ("unit", "origin", "source"))
    return Entry(str(value.get("value", "")), series, *words)


def assess_periods(
    estimate: Result, periods: Sequence[Mapping[str, Any]], tables: DefaultTables | None = None
) -> Result:
    """The last period's result, in one pass over all so that deficits and decay carry."""
    parts = vintages_of(estimate, periods)
    known = (*estimate.needs, *abnormal_shares(estimate).values())
    addresses = {str(address): address for address in known}
    entries: dict[tuple[Address, str], Entry] = {}
    for part in parts:
        stated = periods[part.monitoring_period - 1]["values"].get(part.id, {})
        for name in stated.keys() & addresses.keys():
            entries[addresses[name], part.id] = _entry(stated[name], part.key)
    return assess(replace(estimate.inputs, monitored=Monitored(parts, entries)), tables)


def with_findings(result: Result, findings: Sequence[Mapping[str, Any]]) -> Result:
    """The result with the findings of the readings' checks among its own."""
    addresses = {str(address): address for address in result.needs}
    own = [
        replace(f, severity=Severity.ERROR) if f.code in ESTIMATES_ONLY else f
        for f in result.findings
    ]
    added = [
        Finding(
            f["code"],
            Severity(f["severity"]),
            f["message"],
            f["reference"],
            address=addresses.get(f["address"]),
        )
        for f in findings
    ]
    ranked = sorted([*added, *own], key=lambda finding: list(Severity).index(finding.severity))
    return replace(result, findings=ranked)


def recalculate(frozen: Frozen, tables: DefaultTables | None = None) -> Result:
    """The period's result. Its `years` are the period's vintages, and `totals` are theirs."""
    estimate = ProjectFile(frozen["project"]).assess(tables)
    result = assess_periods(estimate, frozen["periods"], tables)
    return with_findings(result, frozen.get("findings", ()))


def digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()
