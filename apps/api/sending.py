"""Readings that a plant sends. They are kept as a file, and imported like any other."""

import csv
import hashlib
import io
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import pairwise

from apps.accounts.models import User
from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.faults import suggest
from apps.monitoring.calculation.targets import Target, targets_of
from apps.monitoring.estimates import plan_of
from apps.monitoring.importing import services
from apps.monitoring.importing.admission import mapping_fault
from apps.monitoring.importing.mapping import Mapped, heading_of, proposals
from apps.monitoring.models import Import
from apps.monitoring.reader import FileReading, read
from apps.projects.models import Project
from apps.projects.services import locked

from .schemas import Series


def _faults(
    series: Series, targets: Mapping[str, Target], meters: Mapping[str, str]
) -> Iterator[tuple[str, str, str]]:
    if series.target not in targets:
        yield "target", "The project monitors no such thing.", suggest(series.target, targets)
    elif fault := mapping_fault(_mapped(series, meters), targets):
        yield "unit", fault, ""
    if series.meter and series.meter not in meters:
        yield "meter", "The project has no such meter.", "Add it on the page of meters."
    readings = sorted(series.readings, key=lambda reading: reading.start)
    if empty := next((r for r in readings if r.end <= r.start), None):
        message = f"The reading from {empty.start} does not end after it starts."
        yield "readings", message, "Give as its end the first moment after it."
    elif later := next((b for a, b in pairwise(readings) if b.start < a.end), None):
        yield "readings", f"The reading from {later.start} overlaps another.", "Send each once."


def _mapped(series: Series, meters: Mapping[str, str]) -> Mapped:
    return Mapped(series.target, meters.get(series.meter, ""), series.unit, series.pressure or "")


def _as_csv(sent: Sequence[Series], targets: Mapping[str, Target]) -> bytes:
    rows: dict[tuple[datetime, datetime], list[str]] = {}
    headings = []
    for position, series in enumerate(sent):
        parts = (heading_of(targets[series.target]), series.meter, series.pressure)
        headings.append(f"Sent: {', '.join(filter(None, parts))} ({series.unit})")
        for reading in series.readings:
            row = rows.setdefault((reading.start, reading.end), [""] * len(sent))
            row[position] = repr(reading.value)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["Start", "End", *headings])
    writer.writerows([*span, *rows[span]] for span in sorted(rows))
    return text.getvalue().encode()


def _literal_answers(reading: FileReading) -> dict[str, str]:
    """What the reader has to guess of a plant's own file is settled for one that we wrote."""
    known = {"register": "no", "unit": "none"}
    kinds = {q.key: q.key.partition(":")[0] for q in (*reading.questions, *reading.settled)}
    answers = {key: known[kind] for key, kind in kinds.items() if kind in known}
    return answers | {"decimal-mark": "point", "separator": "comma"}


def _keys_if_exact(reading: FileReading, sent: Sequence[Series]) -> list[str]:
    """Each series' key in the file, provided that the file reads back as just what was sent."""
    if reading.faults:
        raise InputError(Fault(("series",), f.message, f.remedy) for f in reading.faults)
    quantities = sorted(reading.quantities, key=lambda quantity: quantity.readings["column"][0])
    found = [quantity.readings.select("start", "end", "value").rows() for quantity in quantities]
    if not reading.ok or found != [
        sorted((r.start, r.end, r.value) for r in s.readings) for s in sent
    ]:
        remedy = "Send series of different steps apart, with times in whole seconds."
        raise InputError([Fault(("series",), "These cannot be stored exactly as sent.", remedy)])
    return [quantity.key for quantity in quantities]


def _taken_before(project: Project, data: bytes) -> Import | None:
    """A plant that got no answer sends again, and gets the import that it started."""
    alike = project.imports.filter(sha256=hashlib.sha256(data).hexdigest())
    standing = alike.exclude(status=Import.Status.WITHDRAWN).select_related("job")
    return next((source for source in standing if not source.is_draft), None)


def readings_send(*, project: Project, sent: Sequence[Series], by: User) -> Import:
    targets = targets_of(plan_of(project))
    meters = {meter.name: str(meter.pk) for meter in project.meters.all()}
    if faults := [
        Fault(("series", str(position), key), message, remedy)
        for position, series in enumerate(sent)
        for key, message, remedy in _faults(series, targets, meters)
    ]:
        raise InputError(faults)
    first = min(reading.start for series in sent for reading in series.readings)
    name, data = f"Sent, from {first:%Y-%m-%d %H.%M}.csv", _as_csv(sent, targets)
    answers = _literal_answers(read(data, name))
    keys = _keys_if_exact(read(data, name, answers), sent)
    mapping = {key: _mapped(series, meters) for key, series in zip(keys, sent, strict=True)}
    with locked(project):
        if earlier := _taken_before(project, data):
            return earlier
        source = services.import_upload(project=project, name=name, data=data, by=by)
        services.import_answer(source=source, answers=answers)
        services.import_confirm(source=source, mapping=mapping, skip_known=True, by=by)
    return source


def file_send(*, project: Project, name: str, data: bytes, by: User) -> Import:
    """Imported unseen only if a person has mapped each of its columns before."""
    targets = targets_of(plan_of(project))
    if earlier := _taken_before(project, data):
        return earlier
    source = services.import_upload(project=project, name=name, data=data, by=by)
    reading = services.reading_of(source)
    if reading.faults and not reading.questions:
        services.import_discard(source=source, by=by)
        raise InputError(
            Fault((str(f.place),), f.message, f.remedy, line=f.place.row or None)
            for f in reading.faults
        )
    proposed = proposals(project, reading.quantities, targets)
    if reading.ok and all(how == "remembered" for _, how in proposed.values()):
        mapping = {key: mapped for key, (mapped, _) in proposed.items()}
        services.import_confirm(source=source, mapping=mapping, skip_known=True, by=by)
    return source
