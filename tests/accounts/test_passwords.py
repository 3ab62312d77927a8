import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from tests.accounts.forms import ANOTHER, PASSWORD, RENEWED, is_signed_in, set_password, sign_in


def lock():
    for number in range(5):
        elsewhere = Client(REMOTE_ADDR=f"192.0.2.{number}", HTTP_USER_AGENT=str(number))
        sign_in(elsewhere, "wrong guess")


@pytest.mark.parametrize("way_out", ["waiting", "an admin", "a new password"])
def test_five_wrong_passwords_from_anywhere_lock_a_username(way_out, member, client, act):
    lock()
    assert sign_in(client).status_code == 429
    assert not is_signed_in(client)
    assert is_signed_in(member.client)
    assert "wrong guess" not in str(list(AccessAttempt.objects.values()))
    if way_out == "waiting":
        AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    elif way_out == "an admin":
        assert act(member, "make-admin").context["locked"]
        act(member, "unlock")
    else:
        set_password(client, act(member, "reset-link").context["link"])
    sign_in(client, ANOTHER if way_out == "a new password" else PASSWORD)
    assert is_signed_in(client)


def sign_out(client):
    client.post(reverse("accounts:logout"))


def test_strangers_cannot_lock_a_browser_that_has_signed_in(member, client):
    sign_in(client)
    sign_out(client)
    lock()
    sign_in(client)
    assert is_signed_in(client)
    assert sign_in(Client()).status_code == 429  # and the strangers get no new guesses by it


def test_a_known_browser_has_five_guesses_of_its_own(member, client, admin, act):
    sign_in(client)
    sign_out(client)
    assert [sign_in(client, "wrong").status_code for _ in range(7)] == [200] * 4 + [429] * 3
    assert sign_in(Client()).status_code == 302
    assert ">Locked<" in admin.client.get(reverse("accounts:people")).text
    assert act(member, "unlock").text.count("Locked after wrong passwords, in a browser") == 1
    assert sign_in(client).status_code == 302


def test_a_browser_is_known_for_one_person_and_one_password(member, admin, client):
    admin.set_password(PASSWORD)
    admin.save()
    other = Client()
    sign_in(other, username="admin")
    sign_in(client)
    (own,), (others,) = (
        [k for k in c.cookies if k.startswith("browser-")] for c in (client, other)
    )
    other.cookies[own] = other.cookies[others].value
    member.client.post(reverse("accounts:password"), {"password": PASSWORD, **RENEWED})
    lock()
    answers = [sign_in(c, ANOTHER).status_code for c in (other, client, member.client)]
    assert answers == [429, 429, 302]


def test_a_new_password_opens_a_new_browser_while_strangers_go_on(member, client, act):
    set_password(client, act(member, "reset-link").context["link"])
    lock()
    assert sign_in(client, ANOTHER).status_code == 302


def test_an_unknown_username_is_locked_alike(member, client):
    answers = [sign_in(client, username="nobody").status_code for _ in range(5)]
    assert answers == [200, 200, 200, 200, 429]


def test_an_open_session_cannot_guess_the_password_either(member):
    for _ in range(5):
        answer = member.client.post(reverse("accounts:password"), {"password": "x", **RENEWED})
    assert answer.status_code == 429
    assert ANOTHER not in str(list(AccessAttempt.objects.values()))


def test_changing_the_password_ends_other_sessions(member, client):
    sign_in(client)
    member.client.post(reverse("accounts:password"), {"password": PASSWORD, **RENEWED})
    assert (is_signed_in(member.client), is_signed_in(client)) == (True, False)
    sign_in(client, ANOTHER)
    assert is_signed_in(client)


@pytest.mark.parametrize(("password", "kept"), [(PASSWORD, "new"), ("wrong", "developer")])
def test_the_address_changes_only_with_the_password(member, password, kept):
    form = {"email": "new@example.org", "password": password}
    member.client.post(reverse("accounts:account"), form)
    member.refresh_from_db()
    assert member.email == f"{kept}@example.org"


def test_a_link_by_email_works_once_and_tells_a_stranger_nothing(member, settings, mailoutbox):
    settings.SEND_EMAIL = True
    said = [
        Client().post(reverse("accounts:forgotten"), {"email": email}, follow=True)
        for email in ("Developer@example.org", "developer@example.org", "nobody@example.org")
    ]
    assert all("If an account has that address" in page.text for page in said)
    (email,) = mailoutbox
    link = re.search(r"http\S+", email.body)[0]
    assert set_password(Client(), link)
    assert not is_signed_in(member.client)
    assert not set_password(Client(), link)


def test_without_email_an_admin_or_the_operator_makes_the_link(
    member, admin, client, act, mailoutbox
):
    page = client.post(reverse("accounts:forgotten"), {"email": member.email})
    assert ("Ask an admin" in page.text, mailoutbox) == (True, [])
    assert act(admin, "reset-link").context["link"] is None
    assert set_password(client, call_command("reset_link", "admin"))
    sign_in(client, ANOTHER, "admin")
    assert is_signed_in(client)


def test_a_link_does_not_open_a_deactivated_account(member, client, act):
    act(member, "deactivate")
    assert not set_password(client, act(member, "reset-link").context["link"])


def test_signing_in_leads_only_to_our_own_pages(member, client):
    assert sign_in(client, next="https://other.example/").url == reverse("reviews:home")
