"""Mending the list of organisations, which grows as names are typed."""

from django.db import transaction
from django.db.models import ProtectedError

from . import audit
from .models import Invitation, Organisation, User
from .services import RefusedError, organisation_known

_LONGEST_NAME = 200


@transaction.atomic
def organisation_rename(*, organisation: Organisation, name: str, by: User) -> None:
    name, before = " ".join(name.replace("\0", "").split()), organisation.name
    if not 0 < len(name) <= _LONGEST_NAME:
        raise RefusedError(f"Give it a name of at most {_LONGEST_NAME} characters.")
    if organisation_known(name) not in (None, organisation):
        raise RefusedError(f"There is a {name} already. To join the two, move the people to it.")
    if name != before:
        organisation.name = name
        organisation.save()
        audit.record(by, "organisation.renamed", organisation, before=before, name=name)


@transaction.atomic
def organisation_remove(*, organisation: Organisation, by: User) -> None:
    """Only one that holds nothing, such as a slip of typing."""
    invited = Invitation.objects.open().filter(organisation=organisation)
    if organisation.memberships.exists() or invited.exists():
        raise RefusedError(f"{organisation} still has members or open invitations.")
    audit.record(by, "organisation.removed", organisation, name=organisation.name)
    try:
        organisation.delete()
    except ProtectedError:
        raise RefusedError(f"{organisation} has projects or reviews, so it stays.") from None
