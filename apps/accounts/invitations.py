from datetime import timedelta

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from . import audit
from .keys import digest_of, new_key
from .models import Invitation, User
from .services import RefusedError, organisation_named, person_add

LIFE = timedelta(days=7)


@transaction.atomic
def invitation_make(*, email: str, organisation: str, role: str, is_admin: bool, by: User) -> str:
    """The path of the link, which cannot be had again."""
    key = new_key()
    invitation = Invitation.objects.create(
        digest=digest_of(key),
        email=email,
        organisation=organisation_named(organisation),
        role=role,
        is_admin=is_admin,
        created_by=by,
        expires_at=timezone.now() + LIFE,
    )
    audit.record(by, "invitation.made", invitation, email=email, to=str(invitation), admin=is_admin)
    return reverse("accounts:join", args=[key])


def _close(invitation: Invitation) -> None:
    if not Invitation.objects.open().filter(pk=invitation.pk).exists():
        raise RefusedError("This invitation is no longer open.")
    if not Invitation.objects.filter(pk=invitation.pk, closed_at=None).update(
        closed_at=timezone.now()
    ):
        raise RefusedError("This invitation has just been used.")


@transaction.atomic
def invitation_withdraw(*, invitation: Invitation, by: User) -> None:
    _close(invitation)
    audit.record(by, "invitation.withdrawn", invitation)


@transaction.atomic
def invitation_accept(*, invitation: Invitation, user: User) -> User:
    """`user` is a new person, not yet saved, or one who joins a further organisation."""
    if user.pk and user.memberships.filter(organisation=invitation.organisation).exists():
        raise RefusedError(f"You belong to {invitation.organisation} already.")
    _close(invitation)
    user.is_admin = user.is_admin or invitation.is_admin
    name, role = invitation.organisation.name, invitation.role
    person_add(user=user, organisation=name, role=role, by=invitation.created_by)
    audit.record(user, "invitation.accepted", invitation)
    return user
