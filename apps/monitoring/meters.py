"""Everything that changes meters and their calibrations."""

from __future__ import annotations

from django.db import transaction
from django.forms.models import model_to_dict

from apps.accounts import audit
from apps.accounts.models import User
from apps.projects.services import locked

from . import storage
from .calculation.targets import AS_WRITTEN
from .estimates import RefusedError
from .models import Calibration, Column, Meter, live_columns


def _facts(record: Meter | Calibration) -> dict[str, str]:
    return {key: str(value) for key, value in model_to_dict(record).items() if value is not None}


@transaction.atomic
def meter_save(*, meter: Meter, by: User) -> None:
    meter.save()
    audit.record(by, "meter.saved", meter, facts=_facts(meter))


@transaction.atomic
def meter_delete(*, meter: Meter, by: User) -> None:
    if live_columns(meter.project).filter(meter=meter).exists():
        raise RefusedError("It has readings, so it is kept. Give it a last day in service instead.")
    audit.record(by, "meter.deleted", meter, facts=_facts(meter))
    meter.columns.update(meter=None)  # of withdrawn files; calculations keep their own record
    for source in meter.project.imports.all():
        if stale := [m for m in source.mapping.values() if m.get("meter") == str(meter.pk)]:
            for mapped in stale:
                mapped["meter"] = ""
            source.save(update_fields=["mapping"])
    meter.delete()


def meter_assign(*, column: Column, meter: Meter, by: User) -> None:
    """Say which meter took a column's readings, and remember it for the next such file."""
    with locked(meter.project):
        own = storage.as_series(storage.frame_of(column), AS_WRITTEN, "", gauge=False)
        alike = {"address": column.address, "role": column.role, "meter": meter}
        for other in live_columns(meter.project).filter(**alike).exclude(pk=column.pk):
            if own.first_overlap(storage.as_series(storage.frame_of(other), AS_WRITTEN, "", False)):
                raise RefusedError(f"{other.source} has that meter’s readings for the same days.")
        audit.record(by, "meter.assigned", meter, column=str(column.pk), was=str(column.meter))
        column.meter = meter
        column.save(update_fields=["meter"])
        column.source.mapping[column.key]["meter"] = str(meter.pk)
        column.source.save(update_fields=["mapping"])


@transaction.atomic
def meter_link(*, meter: Meter, address: str, role: str, by: User) -> None:
    """Give a meter all the readings of a parameter that have none."""
    for column in live_columns(meter.project).filter(address=address, role=role, meter=None):
        column.source.refresh_from_db(fields=["mapping"])
        meter_assign(column=column, meter=meter, by=by)


@transaction.atomic
def calibration_add(*, calibration: Calibration, by: User) -> None:
    calibration.save()
    audit.record(by, "calibration.added", calibration.meter, facts=_facts(calibration))


@transaction.atomic
def calibration_remove(*, calibration: Calibration, by: User) -> None:
    audit.record(by, "calibration.removed", calibration.meter, facts=_facts(calibration))
    calibration.delete()
