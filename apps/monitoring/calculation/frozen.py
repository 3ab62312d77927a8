"""A calculated monitoring period as JSON, from which it can be recalculated with no readings.

    {"format": 1,
     "project": the project file's tree, as registered,
     "periods": [{"start", "end", "values": {vintage's first day: {address: value}}}, ...],
     "findings": [{"code", "severity", "message", "reference", "address", "place", "tonnes"}, ...],
     "record": what the report says of readings, gaps and meters}

The last of `periods` is the one claimed. A value has `value` or `series`, `unit`, `origin` and
`source`; an origin of "default" asks for the parameter's default.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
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


def vintages_of(estimate: Result, periods: Sequence[Mapping[str, Any]]) -> tuple[Period, ...]:
    spans = [(date.fromisoformat(p["start"]), date.fromisoformat(p["end"])) for p in periods]
    return vintages(spans, estimate.inputs.crediting_period.start, estimate.crediting_ends)


def _entry(value: Mapping[str, Any], year: int) -> Entry:
    series = {year: tuple(map(str, value["series"]))} if "series" in value else {}
    words = (value.get(key, "") for key in ("unit", "origin", "source"))
    return Entry(str(value.get("value", "")), series, *words)


class _Entries(Mapping[tuple[Address, str], Entry]):
    """The periods' values, each read only when an equation asks for it."""

    def __init__(self, by_vintage: Values, addresses: Iterable[Address]) -> None:
        self._by_vintage, self._addresses = by_vintage, addresses

    def __getitem__(self, place: tuple[Address, str]) -> Entry:
        address, vintage = place
        return _entry(self._by_vintage[vintage][str(address)], date.fromisoformat(vintage).year)

    def __iter__(self) -> Iterator[tuple[Address, str]]:
        for vintage, stated in self._by_vintage.items():
            yield from ((address, vintage) for address in self._addresses if str(address) in stated)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def assess_periods(
    estimate: Result,
    periods: Sequence[Mapping[str, Any]],
    tables: DefaultTables | None = None,
    findings: Sequence[Mapping[str, Any]] = (),
    deficit: float | None = None,
) -> Result:
    """The last period's result, in one pass over all so that deficits and decay carry.

    `findings` are those of its readings' checks. With the `deficit` that the period before closed
    with, earlier periods are looked at only for what else carries, such as decay.
    """
    parts = vintages_of(estimate, periods)
    known = (*estimate.needs, *abnormal_shares(estimate).values())
    stated = {p.id: periods[p.monitoring_period - 1]["values"].get(p.id, {}) for p in parts}
    monitored = Monitored(parts, _Entries(stated, known), as_findings(findings, known), deficit)
    return assess(replace(estimate.inputs, monitored=monitored), tables)


def as_findings(
    found: Sequence[Mapping[str, Any]], addresses: Iterable[Address]
) -> tuple[Finding, ...]:
    by_name = {str(address): address for address in addresses} if found else {}
    return tuple(
        Finding(
            f["code"],
            Severity(f["severity"]),
            f["message"],
            f["reference"],
            address=by_name.get(f["address"]),
            place=f.get("place", ""),
            tonnes=f.get("tonnes"),
        )
        for f in found
    )


def recalculate(frozen: Frozen, tables: DefaultTables | None = None) -> Result:
    """The period's result. Its `years` are the period's vintages, and `totals` are theirs."""
    estimate = ProjectFile(frozen["project"]).assess(tables)
    return assess_periods(estimate, frozen["periods"], tables, frozen.get("findings", ()))


def digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()
