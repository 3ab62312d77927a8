"""A project's meters, data files and periods under `monitoring` in its project file.

The files travel as they were uploaded, and an import reads, maps and corrects them again. So no
reading arrives that its original does not hold.
"""

from __future__ import annotations

import base64
import hashlib
from contextlib import suppress
from dataclasses import asdict
from datetime import date
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from apps.accounts.models import User
from apps.jobs import runner
from apps.methodologies import project_file
from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.numbers import UnreadableError
from apps.methodologies.project_file import Tree
from apps.projects import transfer
from apps.projects.models import Project, Run
from apps.projects.services import project_store, run_start

from . import periods, storage
from .calculation import bases
from .estimates import RefusedError
from .forms import NOTES, CalibrationForm, MeterForm
from .importing import services
from .importing.mapping import Mapped
from .meters import calibration_add, meter_save
from .models import Calibration, Import, Meter, MonitoringPeriod

Moment = Annotated[int, Field(ge=-(2**40), le=2**40)]


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class _Meter(_Part):
    facts: dict[str, str]
    calibrations: list[dict[str, str]] = []


class _Correction(_Part):
    column: str
    cell: str
    new: float | None = None
    reason: str


class _File(_Part):
    name: str
    sha256: str
    answers: dict[str, str] = {}
    mapping: dict[str, Mapped]  # with each meter by its name
    corrections: list[_Correction] = []
    base64: str


class _Treatment(_Part):
    kind: str
    capacity: float = Field(0, ge=0)
    reason: str = ""
    spans: list[tuple[Moment, Moment]]
    meters: int = 1


class _Setting(_Part):
    basis: str = bases.READINGS
    values: dict[str, str] = {}
    unit: str = ""
    origin: str = "measured"
    source: str = ""
    gaps: list[_Treatment] = []


class _Period(_Part):
    start: date
    end: date
    estimate: int = Field(ge=0)  # its place among `estimates`
    calculated: bool = False
    notes: dict[str, str] = {}
    settings: dict[str, _Setting] = {}


class Carried(_Part):
    estimates: list[str] = []  # the project files of the runs that the periods rest on
    meters: list[_Meter] = []
    files: list[_File] = []
    periods: list[_Period] = []


def _texts(record: Meter | Calibration, names: tuple[str, ...]) -> dict[str, str]:
    return {n: str(value) for n in names if (value := getattr(record, n)) not in (None, "")}


def _file_of(source: Import) -> _File:
    columns = list(source.columns.select_related("meter").prefetch_related("corrections"))
    meters = {column.key: column.meter.name for column in columns if column.meter}
    with source.file.open("rb") as file:
        content = base64.encodebytes(file.read()).decode()
    return _File(
        name=source.name,
        sha256=source.sha256,
        answers=source.answers,
        mapping={k: Mapped(**m | {"meter": meters.get(k, "")}) for k, m in source.mapping.items()},
        corrections=[
            _Correction(column=column.key, cell=c.cell, new=c.new, reason=c.reason)
            for column in columns
            for c in column.corrections.all()
        ],
        base64=content,
    )


def export(project: Project) -> str:
    """The project file, with its monitoring. Withdrawn files and reviews stay behind."""
    statuses = periods.statuses(project)
    runs = list(dict.fromkeys(period.run for period, _ in statuses))
    imported = project.imports.filter(status=Import.Status.IMPORTED).order_by("added_at")
    carried = Carried(
        estimates=[transfer.export(run.tree, run.assess(), ()) for run in runs],
        meters=[
            _Meter(
                facts=_texts(meter, MeterForm.Meta.fields),
                calibrations=[
                    _texts(test, CalibrationForm.Meta.fields) for test in meter.calibrations.all()
                ],
            )
            for meter in project.meters.prefetch_related("calibrations")
        ],
        files=list(map(_file_of, imported)),
        periods=[
            _Period(
                start=period.start,
                end=period.end,
                estimate=runs.index(period.run),
                calculated=status == "calculated",
                notes=period.notes,
                settings={
                    address: _Setting(**{k: kept[k] for k in _Setting.model_fields if k in kept})
                    for address, kept in period.settings.items()
                },
            )
            for period, status in statuses
        ],
    )
    tree = project.tree | {"monitoring": carried.model_dump(mode="json", exclude_defaults=True)}
    return transfer.export(tree, project.assess(), project.evidence.filter(removed=False))


def _run(project: Project, tree: Tree, by: User) -> Run:
    project.tree = tree
    project_store(project)
    run = run_start(project=project, by=by)
    runner.run(str(run.job_id))
    run.refresh_from_db()
    return run


def _valid(form: MeterForm | CalibrationForm) -> Any:
    if not form.is_valid():
        name, errors = next(iter(form.errors.items()))
        raise RefusedError(f"A meter’s “{name}” cannot be taken: {errors[0]}")
    return form.instance


def _take_file(project: Project, file: _File, by: User) -> None:
    try:
        data = base64.b64decode(file.base64)
    except ValueError:
        data = b""
    if hashlib.sha256(data).hexdigest() != file.sha256:
        raise RefusedError(f"{file.name} does not match its checksum.")
    meters = {meter.name: str(meter.pk) for meter in project.meters.all()}
    source = services.import_upload(project=project, name=file.name, data=data, by=by)
    services.import_answer(source=source, answers=file.answers)
    mapping = {
        k: Mapped(**asdict(m) | {"meter": meters.get(m.meter, "")}) for k, m in file.mapping.items()
    }
    services.import_confirm(source=source, mapping=mapping, skip_known=True, by=by)
    runner.run(str(source.job_id))
    source.refresh_from_db()
    if source.status != Import.Status.IMPORTED:
        raise RefusedError(f"{file.name} cannot be read as it was. {' '.join(source.faults[:1])}")
    for column in source.columns.filter(key__in={c.column for c in file.corrections}):
        rows = storage.frame_of(column).iter_rows(named=True)
        places = {str(storage.place_of(row))[:200]: row["index"] for row in rows}
        for made in (c for c in file.corrections if c.column == column.key):
            index = places.get(made.cell, -1)
            services.reading_correct(
                column=column, index=index, new=made.new, reason=made.reason, by=by
            )


def _setting(period: MonitoringPeriod, address: str, given: _Setting) -> bases.Setting:
    gaps = [gap.model_dump() | {"spans": sorted(gap.spans)} for gap in given.gaps]
    setting = bases.Setting(**given.model_dump(exclude={"gaps"}), gaps=gaps)
    try:
        bases.is_zero(setting)
    except UnreadableError as error:
        raise RefusedError(f"{period}, {address}: {error.message}") from None
    return setting


def _take(project: Project, carried: Carried, by: User) -> None:
    own, is_complete = project.tree, not project.fault_count
    trees = [transfer.stored_tree(project_file.parse(text)) for text in carried.estimates]
    runs = [_run(project, tree, by) for tree in trees]
    if is_complete and trees[-1:] != [own]:
        _run(project, own, by)
    for meter in carried.meters:
        made = _valid(MeterForm(meter.facts, instance=Meter(project=project)))
        meter_save(meter=made, by=by)
        for test in meter.calibrations:
            calibration = _valid(CalibrationForm(test, instance=Calibration(meter=made)))
            calibration_add(calibration=calibration, by=by)
    for file in carried.files:
        _take_file(project, file, by)
    for given in sorted(carried.periods, key=lambda period: period.start):
        if given.estimate >= len(runs):
            raise RefusedError("A period names an estimate that the file does not hold.")
        run = runs[given.estimate]
        period = periods.period_create(run=run, start=given.start, end=given.end, by=by)
        period.notes = {key: text for key, text in given.notes.items() if key in NOTES}
        period.settings = {
            address: periods.stored(_setting(period, address, setting))
            for address, setting in given.settings.items()
        }
        period.save()
        if given.calculated:
            with suppress(RefusedError):  # its page says what is open
                periods.period_calculate(period=period, by=by)
    project.tree = own
    project_store(project)


def take(project: Project, content: object, by: User) -> None:
    """Raises InputError, on which the whole import is undone."""
    remedy = "Export the project again, or remove “monitoring” to import the rest."
    try:
        _take(project, Carried.model_validate(content), by)
    except ValidationError as error:
        faults = (
            Fault(("monitoring", *map(str, e["loc"])), f"{e['msg']}.", remedy)
            for e in error.errors()
        )
        raise InputError(list(faults)) from None
    except RefusedError as refusal:
        raise InputError([Fault(("monitoring",), str(refusal), remedy)]) from None
