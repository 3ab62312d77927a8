"""Everything that changes who may do what."""

import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import SequenceMatcher

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.crypto import salted_hmac

from . import audit
from .models import Invitation, Membership, Organisation, User

# Sent with `user` and `by`, so that later apps can end the access that they gave.
person_deactivated = Signal()


class RefusedError(Exception):
    """Its message is meant for the person who asked."""


def setup_code() -> str:
    """It follows from the secret key, so only someone who runs the server can learn it."""
    return salted_hmac("first-account", "", algorithm="sha256").hexdigest()[:24]


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def organisation_known(name: str) -> Organisation | None:
    """A slip of case or of spacing still names it."""
    alike = [known for known in Organisation.objects.all() if _folded(known.name) == _folded(name)]
    return min(alike, key=lambda known: known.name != name, default=None)


def organisation_like(name: str) -> Organisation | None:
    """One whose name this may be a slip of typing for."""

    def likeness(known: Organisation) -> float:
        return SequenceMatcher(None, _folded(known.name), _folded(name)).ratio()

    nearest = max(Organisation.objects.all(), key=likeness, default=None)
    return nearest if nearest and likeness(nearest) >= 0.8 else None


def organisation_named(name: str) -> Organisation:
    """Created if it is new."""
    tidy = " ".join(name.split())
    return organisation_known(name) or Organisation.objects.get_or_create(name=tidy)[0]


@transaction.atomic
def person_add(*, user: User, organisation: str, role: str, by: User | None) -> User:
    """Save a person as a member of an organisation, which is created if it is new."""
    user.save()
    joined = organisation_named(organisation)
    Membership.objects.get_or_create(user=user, organisation=joined, defaults={"role": role})
    audit.record(by, "person.added", user, organisation=joined.name, role=role, admin=user.is_admin)
    return user


@transaction.atomic
def person_set_details(*, user: User, details: dict[str, str], by: User) -> None:
    if details:
        User.objects.filter(pk=user.pk).update(**details)
        audit.record(by, "person.details-changed", user, **details)


@contextmanager
def _as_admin(by: User) -> Iterator[None]:
    """Admins act in turn, so two who remove each other at once cannot leave none."""
    with transaction.atomic():
        admins = User.objects.filter(is_admin=True, is_active=True).order_by("pk")
        if by not in admins.select_for_update(no_key=True):
            raise PermissionDenied
        yield


def role_set(*, user: User, organisation: str, role: str, by: User) -> None:
    """Add the person to an organisation, or change their role in it."""
    with _as_admin(by):
        joined = organisation_named(organisation)
        user.memberships.update_or_create(organisation=joined, defaults={"role": role})
        audit.record(by, "person.role-set", user, organisation=joined.name, role=role)


def role_remove(*, user: User, organisation: str, by: User) -> None:
    with _as_admin(by):
        if not user.memberships.exclude(organisation__name=organisation).exists():
            raise RefusedError(
                "Everyone belongs to an organisation. Add another first, or deactivate the account."
            )
        if user.memberships.filter(organisation__name=organisation).delete()[0]:
            audit.record(by, "person.role-removed", user, organisation=organisation)


def _close_invitations(user: User) -> None:
    """For good, so that they do not come back with their maker's rights."""
    Invitation.objects.filter(created_by=user, closed_at=None).update(closed_at=timezone.now())


def person_set_admin(*, user: User, is_admin: bool, by: User) -> None:
    with _as_admin(by):
        if user == by:
            raise RefusedError("Only another admin can take away your own admin rights.")
        if user.is_admin != is_admin:
            _close_invitations(user)
        user.is_admin = is_admin
        user.save(update_fields=["is_admin"])
        audit.record(by, "person.made-admin" if is_admin else "person.no-longer-admin", user)


def person_set_active(*, user: User, is_active: bool, by: User) -> None:
    """Nobody is deleted, as records name them. No old password or session outlives this."""
    with _as_admin(by):
        if user == by:
            raise RefusedError("Only another admin can deactivate your own account.")
        if user.is_active != is_active:
            _close_invitations(user)
        user.is_active = is_active
        if not is_active:
            user.set_unusable_password()
            person_deactivated.send(User, user=user, by=by)
        user.save(update_fields=["is_active", "password"])
        audit.record(by, "person.reactivated" if is_active else "person.deactivated", user)
