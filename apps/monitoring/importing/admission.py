"""What stops mapped readings from being stored: units, impossible values, repeats and overlaps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from apps.methodologies.engine.numbers import UnreadableError, format_number, parse_number
from apps.methodologies.engine.units import UnitError, alternatives
from apps.methodologies.engine.units import unit as unit_of
from apps.methodologies.engine.values import describe_bounds

from .. import storage
from ..calculation.series import Floats, Mask, Series, in_words
from ..calculation.targets import Target
from ..models import Column, Import, live_columns
from ..reader import Place, Quantity
from .mapping import LEFT_OUT, NEW_METER, Mapped, weighs

MOST_CELLS = 200  # named for one column
DENSITIES = (0.0005, 3)  # kg/L, from a light gas to rock
SAME_TIME_AND_VALUE = ["start", "end", "value"]


@dataclass(frozen=True, eq=False)
class Incoming:
    quantity: Quantity
    target: Target
    mapped: Mapped
    readings: pl.DataFrame
    density: float | None = None

    @property
    def gauge(self) -> bool:
        return self.target.is_pressure and self.mapped.pressure == "gauge"

    @property
    def series(self) -> Series:
        return storage.as_series(self.readings, self.target, self.mapped.unit, self.gauge)


def _density(mapped: Mapped) -> float | None:
    try:
        density = parse_number(mapped.density)
    except UnreadableError:
        return None
    return density if DENSITIES[0] <= density <= DENSITIES[1] else None


def _incoming(quantity: Quantity, target: Target, mapped: Mapped) -> Incoming:
    """Volumes are stored as masses where the parameter is one."""
    density = _density(mapped) if weighs(mapped.unit, target) else None
    if density is None:
        return Incoming(quantity, target, mapped, quantity.readings)
    kilograms = density * unit_of(mapped.unit).scale / unit_of("L").scale
    readings = quantity.readings.with_columns(pl.col("value") * kilograms)
    return Incoming(quantity, target, replace(mapped, unit="kg"), readings, density)


def mapping_fault(mapped: Mapped, targets: Mapping[str, Target]) -> str:
    """What is wrong with one column's mapping, if anything."""
    target = targets.get(mapped.target)
    if mapped.target == LEFT_OUT:
        return ""
    if target is None:
        return "Choose what it is, or leave it out."
    if target.unit is None:
        return ""
    examples = ", ".join(alternatives(target.unit)[:3])
    if not mapped.unit:
        return f"The file gives no unit. Type one such as {examples}."
    if weighs(mapped.unit, target):
        asked = (
            "It is a volume, and the parameter is a mass. Give its density in kg/L, such as 0.84"
        )
        return "" if _density(mapped) else f"{asked} for diesel."
    try:
        target.conversion(mapped.unit)
    except UnitError as error:
        declared = target.planned.parameter.unit if target.planned else ""
        other = (
            ""
            if isinstance(declared, str)
            else f", unless the project changes “{declared.choice.label}”"
        )
        return f"Its unit cannot be used: {error}. That takes a unit such as {examples}{other}."
    if target.is_pressure and mapped.pressure not in ("gauge", "absolute"):
        return "Say whether this pressure is gauge or absolute."
    return ""


def impossible(target: Target, values: Floats) -> Mask:
    bounds, wrong = target.bounds, ~np.isfinite(values)
    if bounds.low is not None:
        wrong |= values <= bounds.low if bounds.low_excluded else values < bounds.low
    if bounds.high is not None:
        tidy = values.round(12)
        wrong |= tidy >= bounds.high if bounds.high_excluded else tidy > bounds.high
    return wrong


def why_impossible(target: Target, value: float, unit: str, gauge: bool) -> str:
    limits = describe_bounds(target.bounds, unit, *target.conversion(unit, gauge)[:2])
    return f"{format_number(value)} is not possible: it must be {limits}."


def _value_faults(incoming: Incoming, sheets: list[str]) -> Iterator[str]:
    series, name = incoming.series, incoming.quantity.name
    wrong = incoming.readings.filter(impossible(incoming.target, series.value))
    for reading in wrong.head(MOST_CELLS).iter_rows(named=True):
        place = Place(sheets[reading["sheet"]], reading["row"], reading["column"])
        why = why_impossible(
            incoming.target, reading["value"], incoming.mapped.unit, incoming.gauge
        )
        yield f"{place} (“{name}”): {why} Check the value and its unit, or leave the cell empty."
    if wrong.height > MOST_CELLS:
        yield f"“{name}” has {wrong.height - MOST_CELLS:,} more such values."
    alike = (np.diff(series.start) == 0) & (np.diff(series.end) == 0)
    if (clashes := np.flatnonzero((series.start[1:] < series.end[:-1]) & ~alike)).size:
        when = in_words(series.start[clashes[0]], series.end[clashes[0]])
        yield f"“{name}”: the reading for {when} overlaps the next one. Mend their dates."


def _compete(one: str, other: str) -> bool:
    """Readings of two different meters add up. Any others would count the same thing twice."""
    return not (one and other) or (one == other != NEW_METER)


def _rivals(incoming: Incoming, stored: Sequence[Column]) -> Iterator[Column]:
    target, (first, last) = incoming.target, (incoming.quantity.start, incoming.quantity.end)
    for column in stored:
        same_target = (column.address, column.role) == (target.address, target.role)
        same_thing = target.planned is not None or column.name == incoming.quantity.name
        near = column.first_day <= last.date() and column.last_day >= first.date()
        if same_target and same_thing and near and target.takes(column.unit):
            yield column


def _against_stored(
    incoming: Incoming, source: Import, stored: Sequence[Column], skip_known: bool
) -> tuple[Incoming, list[str]]:
    faults, name = [], incoming.quantity.name
    for column in _rivals(incoming, stored):
        repeat = (column.source.sha256, column.name) == (source.sha256, name)
        if not (repeat or _compete(incoming.mapped.meter, str(column.meter_id or ""))):
            continue
        frame = storage.frame_of(column)
        if skip_known and (column.unit, column.gauge) == (incoming.mapped.unit, incoming.gauge):
            known = pl.concat(
                frame.select("start", "end", value=which) for which in ("original", "value")
            )
            fresh = incoming.readings.join(
                known, on=SAME_TIME_AND_VALUE, how="anti", maintain_order="left"
            )
            incoming = replace(incoming, readings=fresh)
        theirs = storage.as_series(frame, incoming.target, column.unit, column.gauge)
        if clash := incoming.series.first_overlap(theirs):
            remedy = (
                "Its figure differs. Correct the stored reading, or withdraw that import."
                if skip_known
                else "Withdraw that import, skip the readings that are already there, or, if this "
                "is another meter, give each its own."
            )
            faults.append(
                f"“{name}” overlaps “{column.name}” of {column.source.name}, first for "
                f"{in_words(*clash)}. {remedy}"
            )
    return incoming, faults


def admit(
    source: Import,
    quantities: Sequence[Quantity],
    sheets: list[str],
    targets: Mapping[str, Target],
    skip_known: bool = False,
) -> tuple[list[Incoming], list[str]]:
    """The columns to store, and every fault. With any fault, none is to be stored."""
    stored = list(live_columns(source.project).exclude(source=source.replaces_id))
    admitted: list[Incoming] = []
    faults: list[str] = []
    for quantity in quantities:
        mapped = Mapped(**source.mapping.get(quantity.key, {}))
        if fault := mapping_fault(mapped, targets):
            faults.append(f"“{quantity.name}”: {fault}")
        if fault or mapped.target == LEFT_OUT:
            continue
        incoming = _incoming(quantity, targets[mapped.target], mapped)
        faults += _value_faults(incoming, sheets)
        incoming, overlaps = _against_stored(incoming, source, stored, skip_known)
        faults += overlaps
        faults += [
            f"“{quantity.name}” and “{other.quantity.name}” are the same parameter for the same "
            "days. Give each its own meter if they add up, or import one as the check."
            for other in admitted
            if other.target is incoming.target
            and other.target.planned
            and _compete(other.mapped.meter, mapped.meter)
            and other.series.first_overlap(incoming.series)
        ]
        if incoming.readings.height:
            admitted.append(incoming)
    if not admitted and not faults:
        faults.append("There is nothing to import: every reading is left out or already there.")
    return admitted, faults
