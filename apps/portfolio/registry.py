"""Recording what the registry did: the registration, and each issuance."""

from __future__ import annotations

import re
from datetime import date
from itertools import takewhile

from django.forms.models import model_to_dict
from django.utils.timezone import localdate

from apps.accounts import audit
from apps.accounts.models import User
from apps.projects.life import RefusedError
from apps.projects.models import Project
from apps.projects.services import locked

from .models import Issuance, Registration
from .record import Record

_DIGITS = "0123456789"


def _facts(record: Registration | Issuance) -> dict[str, str]:
    return {key: str(value) for key, value in model_to_dict(record).items() if value is not None}


def registration_record(
    *, project: Project, number: str, registered_on: date, ended_on: date | None = None, by: User
) -> None:
    """No validation is asked for, as a project may have been validated outside this product."""
    if registered_on > localdate():
        raise RefusedError("That day lies in the future. Record the registration once it is made.")
    if ended_on and ended_on < registered_on:
        raise RefusedError("It cannot be closed before it was registered.")
    with locked(project):
        facts = {"number": number, "registered_on": registered_on, "ended_on": ended_on}
        registration, _ = Registration.objects.update_or_create(facts, project=project)
        audit.record(by, "project.registered", project, facts=_facts(registration))


def registration_remove(*, project: Project, by: User) -> None:
    with locked(project):
        if project.issuances.exists():
            raise RefusedError("Credits have been issued under it, so it is kept.")
        for registration in Registration.objects.filter(project=project):
            audit.record(by, "project.registration-removed", project, facts=_facts(registration))
            registration.delete()


def serial_range(issuance: Issuance) -> tuple[tuple[str, str], int, int] | None:
    """What stands around the number that counts, and its first and last. None if there is none."""
    first, last = issuance.first_serial, issuance.last_serial
    if first == last:
        found = re.fullmatch(r"(.*?)([0-9]+)([^0-9]*)", first)
        return ((found[1], found[3]), int(found[2]), int(found[2])) if found else None
    shared = takewhile(lambda pair: pair[0] == pair[1], zip(first, last, strict=False))
    before = "".join(letter for letter, _ in shared).rstrip(_DIGITS)
    ends = [re.fullmatch(r"([0-9]+)(.*)", serial[len(before) :]) for serial in (first, last)]
    if not (ends[0] and ends[1]) or ends[0][2] != ends[1][2]:
        return None
    return (before, ends[0][2]), int(ends[0][1]), int(ends[1][1])


def _check_serials(issuance: Issuance) -> None:
    own = serial_range(issuance)
    if own and own[2] - own[1] + 1 != issuance.amount:
        count = max(own[2] - own[1] + 1, 0)
        raise RefusedError(
            f"Those serial numbers span {count:,} credits, not {issuance.amount:,}. Check both "
            "against the registry, and record each block of serial numbers by itself."
        )
    for other in Issuance.objects.filter(project__in=issuance.project.chain()):
        theirs = serial_range(other)
        overlaps = (
            own and theirs and own[0] == theirs[0] and own[1] <= theirs[2] and theirs[1] <= own[2]
        )
        if overlaps or other.first_serial == issuance.first_serial:
            raise RefusedError(f"Some of those serial numbers are recorded already, for {other}.")


def issuance_record(*, issuance: Issuance, by: User) -> None:
    project = issuance.project
    with locked(project):
        record = Record.of(project, localdate())
        if record.registration is None:
            raise RefusedError("Record the registration first.")
        if not date(issuance.vintage, 1, 1) <= issuance.issued_on <= localdate():
            raise RefusedError(
                "The day of issuance must lie between the vintage’s start and today."
            )
        verified, issued = (record.credits[k][issuance.vintage] for k in ("verified", "issued"))
        if issued + issuance.amount > verified:
            raise RefusedError(
                f"{verified:,} credits of vintage {issuance.vintage} were verified and {issued:,} "
                f"are issued, so at most {max(verified - issued, 0):,} more can be."
            )
        _check_serials(issuance)
        issuance.recorded_by = by
        issuance.save()
        audit.record(by, "issuance.recorded", project, facts=_facts(issuance))


def issuance_remove(*, issuance: Issuance, by: User) -> None:
    with locked(issuance.project):
        audit.record(by, "issuance.removed", issuance.project, facts=_facts(issuance))
        issuance.delete()
