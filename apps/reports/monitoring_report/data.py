"""Sections B.2.1, C and D: the meters, the monitored values, and what was done to them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from apps.methodologies.engine import Parameter
from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Entry
from apps.methodologies.engine.numbers import format_number
from apps.methodologies.engine.quantities import Input
from apps.methodologies.presentation.procedures import procedures_of
from apps.monitoring import charts
from apps.monitoring.calculation import bases
from apps.monitoring.calculation.wording import some

from ..document import Block, Figure, Heading, Paragraph, Styled, Table, Text, joined
from ..sections.graph import below, topics
from ..sections.material import capitalised, symbol, unit_text, with_unit
from ..sections.parameters import PURPOSES
from ..sections.values import stated_value
from ..tables import form, listing, row
from .material import Monitored, day

DEPARTURES = ("not-monitored", "sampling-too-rare", "unmonitored-days", "unnamed-fuel")
METERS_A_FIGURE = 20


def deviations(report: Monitored) -> Iterator[Block]:
    gaps = [
        row(
            report.label_of(address),
            f"{gap['length']}: {some(gap['spans'])}",
            joined([Styled(f"{gap['treatment']}.", "strong"), gap["effect"], gap["reason"]], " "),
        )
        for address, about in report.record["parameters"].items()
        if (gap := about.get("gap"))
    ]
    if gaps:
        yield Paragraph("Readings are missing as follows. No gap is interpolated.", "lead")
        yield listing({"Parameter": 0.27, "Missing": 0.3, "Treatment": 0.43}, gaps)
    others = [f for f in report.result.findings if f.code in (*DEPARTURES, "late-calibration")]
    yield from (Paragraph(report.prose(finding.message)) for finding in others)
    if not gaps and not others:
        yield Paragraph("The checks of the readings found none.")


def _calibrations(meter: dict[str, Any]) -> Text:
    def line(test: dict[str, Any]) -> str:
        valid = f"valid to {day(test['valid_until'])}" if test["valid_until"] else ""
        error = "" if test["error"] is None else f"error {format_number(test['error'])}%"
        return ", ".join(filter(None, [day(test["day"]), valid, error, test["certificate"]]))

    late = (
        Styled(f"Not valid for {x['when']}: corrected by {format_number(x['percent'])}%", "caution")
        for x in meter["lapses"]
        if x["percent"] is not None
    )
    return joined([*map(line, meter["calibrations"]), *late]) or "No calibration is recorded"


def _equipment(meter: dict[str, Any]) -> str:
    facts = [
        meter["kind"],
        meter["serial"] and f"serial number {meter['serial']}",
        meter["accuracy"] and f"accuracy ±{format_number(meter['accuracy'])}%",
        meter["interval_months"] and f"calibrated every {meter['interval_months']} months",
    ]
    return capitalised(", ".join(filter(None, facts)))


def system(report: Monitored) -> Iterator[Block]:
    yield from report.note("system")
    meters = report.record["meters"]
    points = [
        (m["location"] or "Not stated", m["name"], use["as"] or report.label_of(use["address"]))
        for m in meters
        for use in m["measures"]
    ]
    for first in range(0, len(points), METERS_A_FIGURE):
        yield Figure(charts.metering_points(points[first : first + METERS_A_FIGURE]))
    if meters:
        rows = (row(m["name"], _equipment(m), _calibrations(m)) for m in meters)
        yield listing({"Meter": 0.2, "Equipment": 0.3, "Calibrations": 0.5}, rows)
    else:
        yield Paragraph("No meter is recorded for this period’s readings.")


def _value(leaf: Input) -> Text:
    if leaf.series is None:
        measured = leaf.origin and not leaf.origin.row and leaf.origin.factor == 1
        return with_unit(leaf.value, leaf.unit, 9) if measured else stated_value(leaf)
    low, high = format_number(min(leaf.series)), with_unit(max(leaf.series), leaf.unit)
    return f"{len(leaf.series):,} values, from {low} to {high}"


def _source(about: dict[str, Any], leaf: Input) -> tuple[str, Text]:
    """Whether it is measured, calculated or a default, and where it comes from."""
    origin = leaf.origin
    assert origin is not None
    if about["basis"] == bases.READINGS:
        kind = "Calculated" if "IAPWS" in about["method"] else "Measured"
        return kind, f"{about['count']:,} readings"
    stated = ORIGINS.get(origin.kind, "").lower()
    kind = bases.BASES[about["basis"]] + (f" ({stated})" if stated else "")
    reason = "" if about["basis"] == bases.TYPED else about["source"]
    return kind, joined([origin.source, reason and f"Reason: {reason}"])


def _parameter(report: Monitored, need: Need, purposes: dict[str, set[Any]]) -> Table:
    parameter, address = need.declaration, str(need.address)
    assert isinstance(parameter, Parameter)
    assert parameter.monitoring is not None
    about = report.record["parameters"][address]
    planned = report.result.inputs.entries.get(need.address, Entry())
    own = [year.period for year in report.result.years if year.period in need.leaves]
    leaves = [need.leaves[period] for period in own]
    before = [p for p in need.periods if p.historical]
    kind, source = _source(about, leaves[0])
    meters = [
        m for m in report.record["meters"] if any(u["address"] == address for u in m["measures"])
    ]
    gap = about.get("gap")
    left_out = about.get("left_out")
    fields: dict[str, Text] = {
        "Unit": unit_text(leaves[0].unit) or "Dimensionless",
        "Measured, calculated or default": kind,
        "Source of data": source,
        "Values": joined((f"{p.dates}: ", Styled(_value(need.leaves[p]), "strong")) for p in own),
        "Fixed for earlier years": joined(
            ((f"{p.label}: ", stated_value(need.leaves[p])) for p in before), "; "
        ),
        "Monitoring equipment": joined(
            (Styled(m["name"], "strong"), f". {_equipment(m)}\n", _calibrations(m)) for m in meters
        ),
        "Frequency": report.prose(parameter.monitoring.frequency),
        "Calculation method": about.get("method", ""),
        "QA/QC procedures": report.prose(procedures_of(parameter, need.unit, planned).qa_qc),
        "Purpose of data": capitalised(
            "; ".join(words for words, nodes in purposes.items() if not nodes.isdisjoint(leaves))
        )
        or "Checks of other data",
        "Comments": joined(
            [
                f"No readings for {gap['length']}. {gap['effect']}" if gap else "",
                f"{with_unit(left_out, leaves[0].unit)} is left out." if left_out else "",
            ]
        ),
    }
    title = (
        symbol(parameter.symbol),
        Styled(need.label, "strong"),
        Styled(report.cite(parameter.cite), "quiet"),
    )
    return form(fields.items(), joined(title, "\u2002 "))


def monitored(report: Monitored) -> Iterator[Block]:
    roots = topics(report.result.years)
    purposes = {words: set(below(roots[title])) for title, words in PURPOSES.items()}
    own = {year.period for year in report.result.years}
    for address, need in report.result.needs.items():
        if str(address) in report.record["parameters"] and not own.isdisjoint(need.leaves):
            yield _parameter(report, need, purposes)


def readings(report: Monitored) -> Iterator[Block]:
    if drawings := charts.of_record(report.record, report.result, headed=False):
        yield Heading("Completeness, and the amounts month by month")
        yield Paragraph("An amber bar rests on a treated gap.", "lead")
        yield from map(Figure, drawings)
    if files := report.record["files"]:
        yield Heading("Data files")
        rows = (row(file["name"], Styled(file["sha256"], "quiet")) for file in files)
        yield listing({"File": 0.36, "SHA-256 of the original": 0.64}, rows)
    yield Heading("Corrections of readings")

    def figure(value: float | None, unit: str) -> str:
        return "Struck out" if value is None else with_unit(value, unit, 12)

    corrections = [
        row(
            (f"{c['column']}, {day(c['day'])}\n", Styled(f"{c['file']}, {c['cell']}", "quiet")),
            figure(c["old"], c["unit"]),
            figure(c["new"], c["unit"]),
            c["reason"],
        )
        for c in report.record["corrections"]
    ]
    columns = {"Reading": 0.38, "From": 0.14, "To": 0.14, "Reason": 0.34}
    yield listing(columns, corrections) if corrections else Paragraph("None.")
