"""Series in the file store, one Parquet file to a column, and the channels that they make up."""

from __future__ import annotations

import io
import uuid
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date

import numpy as np
import polars as pl
from django.core.files.base import ContentFile
from django.db.models import QuerySet

from apps.projects.models import Project

from .calculation.meters import Channel, Instrument, Test
from .calculation.series import Series
from .calculation.targets import Target, target_key
from .models import Column, Import, Meter
from .reader import Place


def write(column: Column, readings: pl.DataFrame, sheets: list[str]) -> None:
    """Stores the file. The caller saves the row."""
    names = pl.Series(sheets or [""]).gather(readings["sheet"])
    content = io.BytesIO()
    readings.with_columns(sheet_name=names).write_parquet(content, compression="lz4")
    column.file.save(f"{uuid.uuid4().hex}.parquet", ContentFile(content.getvalue()), save=False)


def frame_of(column: Column) -> pl.DataFrame:
    """With each reading's `index`, its `original` value, and its `value` after corrections."""
    with column.file.storage.open(column.file.name or "", "rb") as file:
        frame = pl.read_parquet(file.read()).with_row_index().with_columns(original="value")
    if latest := {correction.index: correction.new for correction in column.corrections.all()}:
        places = sorted(latest)
        values = frame["value"].clone().scatter(places, [latest[place] for place in places])
        frame = frame.with_columns(value=values)
    return frame


def place_of(reading: Mapping[str, object]) -> Place:
    return Place(str(reading["sheet_name"]), int(str(reading["row"])), int(str(reading["column"])))


def as_series(frame: pl.DataFrame, target: Target, unit: str, gauge: bool, file: int = 0) -> Series:
    """In the target's unit. `file` keeps the rows of different files apart."""
    frame = frame.drop_nulls("value")
    start, end = (frame[edge].dt.epoch("s").to_numpy() for edge in ("start", "end"))
    factor, offset, hourly = target.conversion(unit, gauge)
    value = frame["value"].to_numpy() * factor + offset
    sheet, row = (frame[part].to_numpy().astype(np.int64) for part in ("sheet", "row"))
    rows = (file << 44) + (sheet << 28) + row
    return Series(start, end, value * (end - start) / 3600 if hourly else value, rows)


def live_columns(project: Project) -> QuerySet[Column]:
    imported = Column.objects.filter(source__project=project, source__status=Import.Status.IMPORTED)
    ordered = imported.order_by("first_day", "source__added_at", "position")
    return ordered.select_related("source", "meter").prefetch_related(
        "corrections", "meter__calibrations"
    )


def instrument_of(meter: Meter) -> Instrument:
    return Instrument(
        str(meter.pk),
        meter.name,
        meter.accuracy,
        meter.interval_months,
        tuple(Test(test.day, test.error, test.certificate) for test in meter.calibrations.all()),
        meter.installed,
        meter.removed,
        meter.line,
        meter.kind,
        meter.serial,
        meter.location,
    )


def channels_of(
    columns: Iterable[Column], targets: Mapping[str, Target], start: date, end: date
) -> list[Channel]:
    """A column that fits no target of this estimate is left out, and so shows as missing."""
    alike: dict[tuple[Target, Meter | None, str], list[Column]] = defaultdict(list)
    for column in columns:
        target = targets.get(target_key(column.address, column.role))
        if target and target.takes(column.unit):
            own_name = "" if target.planned else f"{column.name} ({column.unit or 'no unit'})"
            alike[target, column.meter, own_name].append(column)
    files: dict[object, int] = {}
    instruments = {meter: instrument_of(meter) for _, meter, _ in alike if meter}
    channels = []
    for (target, meter, own_name), group in alike.items():
        parts = [
            as_series(
                frame_of(c), target, c.unit, c.gauge, files.setdefault(c.source_id, len(files))
            )
            for c in group
        ]
        names = (c.source.name for c in group if c.first_day <= end and c.last_day >= start)
        channel = Channel(
            target.address,
            target.role,
            instruments[meter] if meter else None,
            Series.joined(parts),
            tuple(dict.fromkeys(names)),
            own_name or group[-1].name,
        )
        if len(channel.series):
            channels.append(channel)
    return channels
