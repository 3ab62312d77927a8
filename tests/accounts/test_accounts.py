"""Getting an account, and what an admin can do to one."""

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from apps.accounts import services
from apps.accounts.models import AuditEntry, ImmutableError, Invitation, Organisation, User
from tests.accounts.forms import TWICE, is_signed_in, sign_in

FIRST = {"username": "first", "organisation": "Ours", "role": "developer", **TWICE}


def invite(admin, **chosen):
    form = {"organisation": "Consultancy", "role": "validator"} | chosen
    return admin.client.post(reverse("accounts:people"), form)


def roles(user):
    return sorted(map(str, user.memberships.all()))


def test_the_first_person_makes_their_own_account_and_nobody_after_them(client, db):
    setup = reverse("accounts:setup")
    assert client.get("/", follow=True).request["PATH_INFO"] == setup
    assert b"No projects yet" in client.post(setup, FIRST, follow=True).content
    assert User.objects.get().is_admin
    assert client.post(setup, FIRST | {"username": "second"}).status_code == 404


def test_on_a_server_the_first_account_needs_the_operators_code(client, db, settings):
    settings.SETUP_NEEDS_CODE, setup = True, reverse("accounts:setup")
    code = call_command("setup_code")
    assert code not in client.get(setup).text
    for guess in ({}, {"code": ""}, {"code": "0" * 24}, {"code": "é"}):
        assert "code" in client.post(setup, FIRST | guess).context["form"].errors
    client.post(setup, FIRST | {"code": code})
    assert User.objects.get().is_admin
    with pytest.raises(CommandError):
        call_command("setup_code")


def test_an_invitation_makes_one_account_with_the_role_that_the_admin_chose(
    admin, developer, client, mailoutbox
):
    link = invite(admin, organisation="consultancy", email="new@example.org").context["link"]
    assert link.split("/")[-2] not in str(
        [*Invitation.objects.values(), *AuditEntry.objects.values()]
    )
    client.post(link, {"username": "new", "is_admin": "on", "role": "developer", **TWICE})
    new = User.objects.get(username="new")
    assert (roles(new), new.is_admin, mailoutbox) == (["Validator, Consultancy"], False, [])
    assert is_signed_in(client)
    assert Client().post(link, {"username": "again", **TWICE}).status_code == 404


def test_an_invitation_adds_an_organisation_to_an_account(admin, developer):
    link = invite(admin, organisation="Body").context["link"]
    assert admin.client.get(link).status_code == 200  # looking does not use it up
    developer.client.post(link)
    assert roles(developer) == ["Project developer, Consultancy", "Validator, Body"]
    again = invite(admin, organisation="Body").context["link"]
    assert "already" in developer.client.post(again, follow=True).text
    assert Invitation.objects.open().count() == 1


def test_an_invitation_is_emailed_and_its_link_is_shown_even_if_that_fails(
    admin, settings, mailoutbox, monkeypatch
):
    settings.SEND_EMAIL, settings.SITE_URL = True, "https://pdd.example"
    link = invite(admin, email="new@example.org").context["link"]
    assert link.startswith("https://pdd.example/accounts/join/")
    assert link in mailoutbox[0].body

    def down(*_):
        raise ConnectionRefusedError

    monkeypatch.setattr("apps.accounts.mail.send_mail", down)
    page = invite(admin, email="new@example.org")
    assert "could not be sent" in page.text
    assert page.context["link"] in page.text


@pytest.mark.parametrize("end", ["withdrawn", "expired", "its maker is no admin"])
def test_an_invitation_ends(end, admin, client):
    link = invite(admin).context["link"]
    if end == "withdrawn":
        admin.client.post(reverse("accounts:withdraw", args=[Invitation.objects.get().pk]))
    elif end == "expired":
        Invitation.objects.update(expires_at=timezone.now())
    else:
        User.objects.update(is_admin=False)
    assert client.post(link, {"username": "new", **TWICE}).status_code == 404


def test_roles_are_added_changed_and_removed_with_effect_at_once(act, developer, project):
    ours = {"organisation": "Consultancy", "role": "developer"}
    assert "Add another first" in act(developer, "remove-role", **ours).text
    act(developer, "set-role", organisation="Body", role="developer")
    act(developer, "set-role", organisation="Body", role="validator")
    assert developer.client.get(project.get_absolute_url()).status_code == 200
    page = act(developer, "remove-role", **ours)
    assert roles(developer) == ["Validator, Body"]
    assert developer.client.get(project.get_absolute_url()).status_code == 404
    latest = [str(event) for event in page.context["history"][:2]]
    assert latest == ["Taken out of Consultancy", "Made a validator in Body"]
    act(developer, "set-role", organisation="Other", role="owner")
    assert not Organisation.objects.filter(name="Other").exists()


def test_deactivating_ends_sessions_and_the_password_for_good(act, member, client):
    idle = Client()
    sign_in(idle)
    act(member, "deactivate")
    assert not is_signed_in(member.client)
    act(member, "reactivate")
    sign_in(client)
    assert not is_signed_in(client)
    assert not is_signed_in(idle)


def test_an_admin_always_remains(act, admin, developer):
    for action in ("unmake-admin", "deactivate"):
        assert "Only another admin" in act(admin, action).text
    act(developer, "make-admin")
    developer.refresh_from_db()
    act(developer, "unmake-admin")
    with pytest.raises(PermissionDenied):  # their request began while they were still an admin
        services.person_set_admin(user=admin, is_admin=False, by=developer)
    assert User.objects.get(is_admin=True, is_active=True) == admin


def test_the_audit_log_cannot_be_changed(project):
    entry, entries = AuditEntry.objects.first(), AuditEntry.objects.all()
    assert entry.action == "project.created"
    for change in (entry.save, entry.delete, entries.delete, lambda: entries.update(action="x")):
        with pytest.raises(ImmutableError):
            change()
