"""Everything that changes imports and their readings."""

from __future__ import annotations

import hashlib
import re
import uuid
from collections.abc import Callable, Mapping
from dataclasses import asdict
from datetime import date, timedelta

import numpy as np
from django.core.files.base import ContentFile

from apps.accounts import audit
from apps.accounts.models import User
from apps.jobs.runner import JobError
from apps.jobs.services import job_start
from apps.methodologies.engine.units import unit
from apps.projects.models import Project
from apps.projects.services import locked

from .. import storage
from ..calculation.targets import target_key, targets_of
from ..estimates import RefusedError, plan_of
from ..models import Column, Import, Meter, live_columns
from ..reader import FileReading, read
from ..reader.pointing import KEY as POINTED
from .admission import Incoming, admit, impossible, why_impossible
from .mapping import NEW_METER, Mapped

Status = Import.Status
LAYOUTS_TRIED = 24  # earlier imports that are looked at for one with the same columns


def reading_of(source: Import) -> FileReading:
    with source.file.storage.open(source.file.name or "", "rb") as file:
        return read(file.read(), source.name, source.answers)


def _remembered_answers(project: Project, name: str, data: bytes) -> dict[str, str]:
    """Only from a file with the very same columns, and only answers about its layout."""
    imported = project.imports.filter(status=Status.IMPORTED).exclude(answers={})
    earlier = list(imported[:LAYOUTS_TRIED])
    columns = {q.key for q in read(data, name).quantities} if earlier else set()
    alike = next((source for source in earlier if columns & set(source.mapping)), None)
    # A layout that had to be pointed out shows no columns until it is read in the same way.
    pointed = {s.answers[POINTED]: s for s in reversed(earlier) if POINTED in s.answers}
    for last in filter(None, [alike, *pointed.values()]):
        again = read(data, name, last.answers)
        if {quantity.key for quantity in again.quantities} == set(last.mapping):
            lasting = {question.key for question in again.settled if question.lasting}
            return {key: answer for key, answer in last.answers.items() if key in lasting}
    return {}


def import_upload(*, project: Project, name: str, data: bytes, by: User) -> Import:
    name = re.sub(r"[\x00-\x1f/\\]", "_", name)[-200:] or "readings"
    source = Import(
        project=project,
        name=name,
        sha256=hashlib.sha256(data).hexdigest(),
        size=len(data),
        answers=_remembered_answers(project, name, data),
        added_by=by,
    )
    source.file.save(uuid.uuid4().hex, ContentFile(data), save=False)
    with locked(project):
        source.save()
        audit.record(by, "import.uploaded", source, name=name, sha256=source.sha256)
    return source


def _require_draft(source: Import) -> None:
    source.refresh_from_db()
    if not source.is_draft:
        raise RefusedError("This file has been confirmed already.")


def import_answer(*, source: Import, answers: Mapping[str, str]) -> None:
    with locked(source.project):
        _require_draft(source)
        source.answers, source.faults = source.answers | dict(answers), []
        source.save(update_fields=["answers", "faults"])


def import_confirm(
    *, source: Import, mapping: Mapping[str, Mapped], skip_known: bool = False, by: User
) -> None:
    with locked(source.project):
        _require_draft(source)
        source.mapping = {key: asdict(mapped) for key, mapped in mapping.items()}
        source.status, source.faults, source.skip_known = Status.IMPORTING, [], skip_known
        source.job = job_start(
            kind="import-readings",
            payload={"import": str(source.pk), "skip_known": skip_known, "by": by.pk},
            by=by,
            organisation=source.project.organisation,
        )
        source.save()


def _column(source: Import, position: int, incoming: Incoming, sheets: list[str]) -> Column:
    readings = incoming.readings
    column = Column(
        source=source,
        position=position,
        key=incoming.quantity.key,
        name=incoming.quantity.name[:200],
        address=incoming.target.address,
        role=incoming.target.role,
        unit=incoming.mapped.unit,
        gauge=incoming.gauge,
        density=incoming.density,
        count=readings.height,
        first_day=readings["start"][0].date(),
        last_day=(readings["end"].sort()[-1] - timedelta(seconds=1)).date(),
    )
    storage.write(column, readings, sheets)
    return column


def _meter(project: Project, incoming: Incoming) -> Meter | None:
    if incoming.mapped.meter != NEW_METER:
        return project.meters.get(pk=incoming.mapped.meter) if incoming.mapped.meter else None
    stem, taken = incoming.quantity.name[:110], {meter.name for meter in project.meters.all()}
    names = [stem, *(f"{stem} ({number})" for number in range(2, len(taken) + 2))]
    return project.meters.create(name=next(name for name in names if name not in taken))


def import_prepare(
    source: Import, by: User, skip_known: bool, progress: Callable[[int, str], None]
) -> Callable[[], None]:
    """Check the readings and write their files. What it returns makes them count, all at once."""
    project = source.project

    def others() -> set[object]:
        return set(project.imports.filter(status=Status.IMPORTED).values_list("pk", flat=True))

    progress(10, "Reading the file")
    reading, seen = reading_of(source), others()
    progress(45, "Checking values, repeats and overlaps")
    targets = targets_of(plan_of(project))
    admitted, faults = admit(source, reading.quantities, reading.sheets, targets, skip_known)
    if not reading.ok:
        faults = [*map(str, reading.faults), *(question.text for question in reading.questions)]
    progress(75, "Storing the readings")
    pairs = [] if faults else list(enumerate(admitted))
    columns = [_column(source, position, incoming, reading.sheets) for position, incoming in pairs]

    def commit() -> None:
        with locked(project):
            if not faults and others() - seen:
                raise JobError("Another file was imported meanwhile, and may overlap this one.")
            for column, incoming in zip(columns, admitted, strict=False):
                column.meter = _meter(project, incoming)
                column.save()
                source.mapping[incoming.quantity.key]["meter"] = str(column.meter_id or "")
            source.status, source.faults = Status.DRAFT if faults else Status.IMPORTED, faults
            source.save()
            if not faults:
                audit.record(by, "import.confirmed", source, mapping=source.mapping)
                _supersede(source, by)

    return commit


def import_remap(*, source: Import, by: User) -> Import:
    """A draft of the same file to map afresh. The import counts until that is confirmed."""
    with locked(source.project):
        source.refresh_from_db()
        if source.status != Status.IMPORTED:
            raise RefusedError("Only an imported file’s mapping can be changed.")
        if begun := source.project.imports.filter(replaces=source).first():
            return begun
        same = ("name", "sha256", "size", "answers", "mapping")
        draft = Import(project=source.project, replaces=source, added_by=by)
        for name in same:
            setattr(draft, name, getattr(source, name))
        draft.skip_known = True
        with source.file.open("rb") as file:
            draft.file.save(uuid.uuid4().hex, ContentFile(file.read()))
        return draft


def _supersede(source: Import, by: User) -> None:
    """Withdraw the earlier mapping of a file, and give its corrections to the same cells."""
    old = source.replaces
    if old is None or old.status != Status.IMPORTED:
        return
    columns = {column.key: column for column in source.columns.all()}
    for column in old.columns.filter(key__in=columns, corrections__isnull=False).distinct():
        new, was = columns[column.key], storage.frame_of(column)
        cell = ("sheet", "row", "column", "start")
        places = {row[1:]: row[0] for row in storage.frame_of(new).select("index", *cell).rows()}
        scale = _stored_scale(source, new) / _stored_scale(old, column)
        for correction in column.corrections.all():
            index = places.get(was.select(cell).row(correction.index))
            if index is not None:
                correction.pk, correction.column, correction.index = None, new, index
                correction.old = correction.old and correction.old * scale
                correction.new = correction.new and correction.new * scale
                correction.save()
    import_withdraw(source=old, reason="Its mapping was changed.", by=by)


def _stored_scale(source: Import, column: Column) -> float:
    """What one of the file's own units was stored as."""
    if column.density is None:
        return 1
    return column.density * unit(source.mapping[column.key]["unit"]).scale / unit("L").scale


def import_discard(*, source: Import, by: User) -> None:
    with locked(source.project):
        _require_draft(source)
        audit.record(by, "import.discarded", source, name=source.name)
        source.delete()
    source.file.delete(save=False)


def import_withdraw(*, source: Import, reason: str, by: User) -> None:
    """The file and its readings are kept, as calculations may rest on them, but stop counting."""
    with locked(source.project):
        source.refresh_from_db()
        if source.status != Status.IMPORTED:
            raise RefusedError("Only an imported file can be withdrawn.")
        if not reason.strip():
            raise RefusedError("Say why the import is withdrawn.")
        source.status, source.withdrawal_reason = Status.WITHDRAWN, reason.strip()
        source.save()
        audit.record(by, "import.withdrawn", source, reason=source.withdrawal_reason)


def reading_correct(
    *, column: Column, index: int, new: float | None, reason: str, by: User
) -> None:
    """`new` is in the column's own unit. None strikes the reading out, which leaves a gap."""
    project = column.source.project
    target = targets_of(plan_of(project)).get(target_key(column.address, column.role))
    if not reason.strip():
        raise RefusedError("Say why the reading is corrected.")
    if new is not None and target and target.takes(column.unit):
        factor, offset, _ = target.conversion(column.unit, column.gauge)
        if impossible(target, np.array([new * factor + offset]))[0]:
            raise RefusedError(why_impossible(target, new, column.unit, column.gauge))
    with locked(project):
        if not live_columns(project).filter(pk=column.pk).exists():
            raise RefusedError("This import has been withdrawn.")
        if not 0 <= index < column.count:
            raise RefusedError("There is no such reading.")
        reading = storage.frame_of(Column.objects.get(pk=column.pk)).row(index, named=True)
        if reading["value"] is None and new is not None:
            _require_vacant(column, reading["start"].date())
        correction = column.corrections.create(
            index=index,
            cell=str(storage.place_of(reading))[:200],
            day=reading["start"].date(),
            old=reading["value"],
            new=new,
            reason=reason.strip(),
            by=by,
        )
        change = {"cell": correction.cell, "old": correction.old, "new": new, "reason": reason}
        audit.record(by, "reading.corrected", column.source, column=column.name, **change)


def _require_vacant(column: Column, day: date) -> None:
    """Another file may have filled the gap that a struck-out reading left."""
    later = live_columns(column.source.project).filter(
        address=column.address, role=column.role, source__added_at__gt=column.source.added_at
    )
    if other := later.filter(first_day__lte=day, last_day__gte=day).first():
        raise RefusedError(f"{other.source.name} covers that day now. Correct the reading there.")
