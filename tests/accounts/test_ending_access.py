"""Access that was ended stays ended."""

import pytest
from django.test import Client
from django.urls import reverse
from django_otp.plugins.otp_totp.models import TOTPDevice

from apps.accounts import passwords, services
from apps.accounts.invitations import invitation_accept, invitation_make
from apps.accounts.models import Invitation, Organisation, User


def invite(by):
    return invitation_make(email="", organisation="Mill", role="developer", is_admin=False, by=by)


def test_a_lost_phone_is_signed_out_when_two_step_is_turned_off(admin, developer):
    TOTPDevice.objects.create(user=developer)
    admin.client.post(developer.get_absolute_url(), {"action": "two-step-off"})
    assert developer.client.get(reverse("projects:list")).status_code == 302


@pytest.mark.parametrize("right", ["active", "admin"])
def test_invitations_do_not_come_back_with_their_maker(admin, person, right):
    maker = person("maker", "Office", is_admin=True)
    link = invite(maker)
    for has in (False, True):
        getattr(services, f"person_set_{right}")(user=maker, by=admin, **{f"is_{right}": has})
    assert Client().get(link).status_code == 404


def test_only_the_newest_reset_link_works(admin, developer):
    links = [passwords.reset_link_make(user=developer, by=admin) for _ in range(2)]
    assert [Client().get(link, follow=True).context["validlink"] for link in links] == [False, True]


def test_withdrawing_a_used_invitation_says_who_used_it(admin):
    invite(admin)
    invitation = Invitation.objects.get()
    invitation_accept(invitation=invitation, user=User(username="newcomer"))
    response = admin.client.post(reverse("accounts:withdraw", args=[invitation.pk]), follow=True)
    assert "newcomer has used it" in response.text


def test_a_slip_of_typing_starts_no_organisation(admin, developer):
    services.organisation_named("Énergie Verte")
    count, form = Organisation.objects.count(), {"role": "developer", "action": "set-role"}
    for url in (reverse("accounts:people"), developer.get_absolute_url()):
        admin.client.post(url, form | {"organisation": "éNERGIE  verte"})
        asked = admin.client.post(url, form | {"organisation": "Energie Vert"})
        assert "Do you mean Énergie Verte?" in asked.text
    assert Organisation.objects.count() == count
    admin.client.post(url, form | {"organisation": "Energie Vert", "is_new": "on"})
    assert Organisation.objects.count() == count + 1
