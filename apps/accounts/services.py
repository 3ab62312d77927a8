from django.db import transaction

from . import audit
from .models import Membership, Organisation, User


@transaction.atomic
def person_add(*, user: User, organisation: str, role: str, by: User | None) -> User:
    """Save a person as a member of an organisation, which is created if it is new."""
    user.save()
    joined = Organisation.objects.get_or_create(name=organisation)[0]
    Membership.objects.get_or_create(user=user, organisation=joined, defaults={"role": role})
    audit.record(
        by, "person.added", user, organisation=organisation, role=role, admin=user.is_admin
    )
    return user
