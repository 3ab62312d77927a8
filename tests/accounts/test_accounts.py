import pytest
from django.urls import reverse

from apps.accounts.models import AuditEntry, ImmutableError, User

PASSWORD = {"password1": "a long pass phrase", "password2": "a long pass phrase"}


def test_the_first_person_makes_their_own_account_and_nobody_after_them(client, db):
    assert client.get("/", follow=True).request["PATH_INFO"] == reverse("accounts:setup")
    form = {"username": "first", "organisation": "Ours", "role": "developer", **PASSWORD}
    assert b"No projects yet" in client.post(reverse("accounts:setup"), form, follow=True).content
    assert User.objects.get().is_admin
    assert client.post(reverse("accounts:setup"), form | {"username": "second"}).status_code == 404


def test_only_an_admin_adds_people(admin, developer):
    form = {"username": "new", "organisation": "Consultancy", "role": "validator", **PASSWORD}
    assert developer.client.post(reverse("accounts:people"), form).status_code == 403
    admin.client.post(reverse("accounts:people"), form)
    assert User.objects.get(username="new").organisations.get() == developer.organisation


def test_the_audit_log_cannot_be_changed(project):
    entry, entries = AuditEntry.objects.first(), AuditEntry.objects.all()
    assert entry.action == "project.created"
    for change in (entry.save, entry.delete, entries.delete, lambda: entries.update(action="x")):
        with pytest.raises(ImmutableError):
            change()
