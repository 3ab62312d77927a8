"""Series in the file store, one Parquet file to a column, and the channels that they make up."""

from __future__ import annotations

import io
import uuid
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from functools import cache, lru_cache

import numpy as np
import polars as pl
from django.core.files.base import ContentFile

from .calculation.meters import Channel
from .calculation.series import Series
from .calculation.targets import Conversion, Target, target_key
from .models import Column, LiveColumn
from .reader import Place

SHORT_COLUMN = 1000  # readings, as in a month of hours. Such columns are many, and are remembered.


def write(column: Column, readings: pl.DataFrame, sheets: list[str]) -> None:
    """Stores the file. The caller saves the row."""
    names = pl.Series(sheets or [""]).gather(readings["sheet"])
    content = io.BytesIO()
    readings.with_columns(sheet_name=names).write_parquet(content, compression="lz4")
    column.file.save(f"{uuid.uuid4().hex}.parquet", ContentFile(content.getvalue()), save=False)


def frame_of(column: Column, until: datetime | None = None) -> pl.DataFrame:
    """With each reading's `index`, its `original` value, and its `value` after corrections."""
    with column.file.storage.open(column.file.name or "", "rb") as file:
        frame = pl.read_parquet(file.read()).with_row_index().with_columns(original="value")
    made = (c for c in column.corrections.all() if until is None or c.at <= until)
    if latest := {correction.index: correction.new for correction in made}:
        places = sorted(latest)
        values = frame["value"].clone().scatter(places, [latest[place] for place in places])
        frame = frame.with_columns(value=values)
    return frame


def place_of(reading: Mapping[str, object]) -> Place:
    return Place(str(reading["sheet_name"]), int(str(reading["row"])), int(str(reading["column"])))


def _readings(frame: pl.DataFrame) -> Series:
    """In the file's own unit."""
    frame = frame.drop_nulls("value")
    start, end = (frame[edge].dt.epoch("s").to_numpy() for edge in ("start", "end"))
    sheet, row = (frame[part].to_numpy().astype(np.int64) for part in ("sheet", "row"))
    return Series(start, end, frame["value"].to_numpy(), (sheet << 28) + row)


def _converted(readings: Series, conversion: Conversion, file: int) -> Series:
    """`file` keeps the rows of different files apart."""
    start, end = readings.start, readings.end
    value = readings.value * conversion.factor + conversion.offset
    value = value * (end - start) / 3600 if conversion.hourly else value
    return Series(start, end, value, (file << 44) + readings.row)


def as_series(frame: pl.DataFrame, target: Target, unit: str, gauge: bool, file: int = 0) -> Series:
    """In the target's unit."""
    return _converted(_readings(frame), target.conversion(unit, gauge), file)


@lru_cache(maxsize=4096)
def _remembered(column: uuid.UUID, corrections: object) -> list[Series]:
    """A place for a short column's readings. A column never changes but by its corrections."""
    return []


def _readings_of(columns: Sequence[LiveColumn]) -> dict[uuid.UUID, Series]:
    places = {column.pk: _remembered(column.pk, column.corrections) for column in columns}
    found = {key: place[0] for key, place in places.items() if place}
    unread = Column.objects.filter(pk__in=places.keys() - found.keys())
    for column in unread.prefetch_related("corrections"):
        found[column.pk] = readings = _readings(frame_of(column))
        if column.count <= SHORT_COLUMN:
            places[column.pk].append(readings)
    return found


def channels_of(
    columns: Iterable[LiveColumn], targets: Mapping[str, Target], start: date, end: date
) -> list[Channel]:
    """A column that fits no target of this estimate is left out, and so shows as missing."""
    alike: dict[tuple[str, str, str], list[LiveColumn]] = defaultdict(list)
    takes = cache(lambda key, unit: key in targets and targets[key].takes(unit))
    for column in columns:
        if takes(key := target_key(column.address, column.role), column.unit):
            own_name = "" if targets[key].planned else f"{column.name} ({column.unit or 'no unit'})"
            alike[key, column.meter.id if column.meter else "", own_name].append(column)
    readings = _readings_of([column for group in alike.values() for column in group])
    files: dict[object, int] = {}
    channels = []
    for (key, _, own_name), group in alike.items():
        target, conversion = targets[key], cache(targets[key].conversion)
        parts = [
            _converted(
                readings[c.pk],
                conversion(c.unit, c.gauge),
                files.setdefault(c.source_id, len(files)),
            )
            for c in group
        ]
        names = (c.source_name for c in group if c.first_day <= end and c.last_day >= start)
        channel = Channel(
            target.address,
            target.role,
            group[0].meter,
            Series.joined(parts),
            tuple(dict.fromkeys(names)),
            own_name or group[-1].name,
        )
        if len(channel.series):
            channels.append(channel)
    return channels
