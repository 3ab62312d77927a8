"""The part of the audit log that admins read: access, and published tables. Never projects."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Q, QuerySet

from .models import AuditEntry, User

TOPICS = {
    "people": ("People", Q(action__startswith="person.")),
    "invitations": ("Invitations", Q(action__startswith="invitation.")),
    "organisations": ("Organisations", Q(action__startswith="organisation.")),
    "tables": (
        "Default values",
        Q(action__startswith="tables.") & ~Q(action__startswith="tables.draft"),
    ),
}
_WORDING = {
    "person.added": "Joined {organisation} as a {role}",
    "person.role-set": "Made a {role} in {organisation}",
    "person.role-removed": "Taken out of {organisation}",
    "person.made-admin": "Made an admin",
    "person.no-longer-admin": "No longer an admin",
    "person.details-changed": "Name or email address changed",
    "person.locked": "Locked after wrong passwords",
    "person.reset-link-made": "A link that sets a password was made",
    "person.reset-link-not-sent": "The mail server did not take a link that sets a password",
    "person.password-reset": "Password set through a link",
    "person.two-step-turned-on": "Two-step sign-in turned on",
    "person.two-step-turned-off": "Two-step sign-in turned off",
    "person.token-made": "API token “{name}” made",
    "person.token-revoked": "API token “{name}” revoked",
    "invitation.made": "Invited {email}: {to}",
    "invitation.accepted": "Invitation accepted",
    "invitation.withdrawn": "Invitation withdrawn",
    "organisation.renamed": "{before} renamed to {name}",
    "organisation.removed": "{name} removed",
    "tables.installed": "Default values installed",
    "tables.upgraded": "Default values changed by an upgrade",
    "tables.published": "Default values published: {reason}",
}


@dataclass(frozen=True)
class Event:
    entry: AuditEntry
    person: User | None  # whom it is about

    def __str__(self) -> str:
        action, data = self.entry.action, self.entry.data
        plain = action.partition(".")[2].replace("-", " ").capitalize()
        known = defaultdict(lambda: "someone", {key: value for key, value in data.items() if value})
        words = _WORDING.get(action, plain).format_map(known)
        if data.get("known_browser"):
            return f"{words}, in a browser that they had used"
        return f"{words}, with admin rights" if data.get("admin") else words


def entries_on(topic: str) -> QuerySet[AuditEntry]:
    """With an unknown topic, those on all of them."""
    chosen = [TOPICS[topic]] if topic in TOPICS else TOPICS.values()
    return AuditEntry.objects.filter(Q(*(test for _, test in chosen), _connector=Q.OR))


def events(entries: Sequence[AuditEntry]) -> list[Event]:
    prefix = f"{User._meta.label_lower}:"
    keys = {e: int(e.subject[len(prefix) :]) for e in entries if e.subject.startswith(prefix)}
    people = User.objects.in_bulk(keys.values())
    return [Event(entry, people.get(keys.get(entry, 0))) for entry in entries]
