"""Everything that changes meters and their calibrations."""

from __future__ import annotations

from django.db import transaction
from django.forms.models import model_to_dict

from apps.accounts import audit
from apps.accounts.models import User

from .estimates import RefusedError
from .models import Calibration, Meter


def _facts(record: Meter | Calibration) -> dict[str, str]:
    return {key: str(value) for key, value in model_to_dict(record).items() if value is not None}


@transaction.atomic
def meter_save(*, meter: Meter, by: User) -> None:
    meter.save()
    audit.record(by, "meter.saved", meter, facts=_facts(meter))


@transaction.atomic
def meter_delete(*, meter: Meter, by: User) -> None:
    if meter.columns.exists():
        raise RefusedError("It has readings, so it is kept. Give it a last day in service instead.")
    audit.record(by, "meter.deleted", meter, facts=_facts(meter))
    meter.delete()


@transaction.atomic
def calibration_add(*, calibration: Calibration, by: User) -> None:
    calibration.save()
    audit.record(by, "calibration.added", calibration.meter, facts=_facts(calibration))


@transaction.atomic
def calibration_remove(*, calibration: Calibration, by: User) -> None:
    audit.record(by, "calibration.removed", calibration.meter, facts=_facts(calibration))
    calibration.delete()
