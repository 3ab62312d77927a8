import base64
import hmac
import time

import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from tests.accounts.forms import ANOTHER, PASSWORD, is_signed_in, set_password, sign_in

PAGE, CODE = "/accounts/two-step/", "/accounts/login/code/"


def app_code(key, steps_ahead=0):
    """RFC 6238, as an authenticator app works it out."""
    step = int(time.time() // 30) + steps_ahead
    mac = hmac.digest(base64.b32decode(key.replace(" ", "")), step.to_bytes(8), "sha1")
    start = mac[-1] % 16
    return f"{int.from_bytes(mac[start : start + 4]) % 2**31 % 10**6:06}"


@pytest.fixture
def guarded(member):
    member.key = member.client.get(PAGE).context["key"]
    page = member.client.post(PAGE, {"code": app_code(member.key), "password": PASSWORD})
    member.codes = page.context["codes"]
    return member


def gets_in(code, password=PASSWORD):
    client = Client()
    sign_in(client, password)
    client.post(CODE, {"code": code})
    return is_signed_in(client)


def test_it_is_turned_on_only_with_a_right_code_and_password(member):
    key = member.client.get(PAGE).context["key"]
    member.client.post(PAGE, {"code": app_code(key, 9), "password": PASSWORD})
    member.client.post(PAGE, {"code": app_code(key), "password": "wrong"})
    assert not member.client.get(reverse("accounts:account")).context["two_step"]


def test_the_password_alone_is_not_enough_and_a_code_works_once(guarded, client):
    assert sign_in(client, next="/methodologies/").url == CODE
    assert not is_signed_in(client)
    code = app_code(guarded.key, 1)
    assert client.post(CODE, {"code": f"{code[:3]} {code[3:]}"}).url == "/methodologies/"
    assert is_signed_in(client)
    assert not gets_in(code)


def test_a_code_alone_is_not_enough(guarded):
    assert not gets_in(guarded.codes[0], password="wrong")


def test_a_recovery_code_works_once_and_until_new_ones_are_made(guarded, settings):
    settings.OTP_STATIC_THROTTLE_FACTOR = 0
    assert gets_in(guarded.codes[0].upper())
    assert not gets_in(guarded.codes[0])
    new = guarded.client.post(PAGE, {"action": "codes", "password": PASSWORD}).context["codes"]
    assert (gets_in(guarded.codes[1]), gets_in(new[0])) == (False, True)


def test_a_recovery_code_leads_on_to_a_new_phone(guarded, client):
    sign_in(client)
    page = client.post(CODE, {"code": guarded.codes[0]}, follow=True)
    assert f'Recovery codes left: 9. <a href="{PAGE}">' in page.text


def test_a_wrong_code_makes_every_session_wait(guarded, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 600
    assert not gets_in(app_code(guarded.key, 9))
    assert not gets_in(app_code(guarded.key, 1))


def test_the_first_step_lapses(guarded, client, monkeypatch):
    monkeypatch.setattr("apps.accounts.views.signing_in.SECONDS_FOR_THE_CODE", -1)
    assert not gets_in(guarded.codes[0])


def test_a_new_password_keeps_the_second_step_and_undoes_a_first(guarded, client, act):
    sign_in(client)
    set_password(Client(), act(guarded, "reset-link").context["link"])
    client.post(CODE, {"code": guarded.codes[0]})
    assert not is_signed_in(client)
    assert sign_in(client, ANOTHER).url == CODE


@pytest.mark.parametrize("who", ["the person", "an admin", "the operator"])
def test_it_is_turned_off(who, guarded, client, act):
    guarded.client.post(PAGE, {"action": "off", "password": "wrong"})
    assert sign_in(client).url == CODE
    if who == "the person":
        guarded.client.post(PAGE, {"action": "off", "password": PASSWORD})
    elif who == "an admin":
        act(guarded, "two-step-off")
    else:
        call_command("reset_link", "developer", "--two-step-off")
    sign_in(client)
    assert is_signed_in(client)
