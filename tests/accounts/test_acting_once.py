"""A request that arrives twice acts once, and both arrivals are told that it worked."""

import re
from datetime import timedelta

from django.test import Client
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import Receipt
from apps.projects.models import Project

ONCE = {"once": "0123456789abcdef"}


def test_a_repeat_gets_the_first_answer_and_a_new_request_acts(developer, project):
    url = reverse("projects:copy", args=[project.pk])
    first, second = (developer.client.post(url, ONCE) for _ in range(2))
    assert first["Location"] == second["Location"]
    assert second.cookies["received"].value == "0123456789abcdef.302"
    assert Project.objects.count() == 2
    developer.client.post(url, {"once": "another_key_0123456"})
    assert Project.objects.count() == 3


def test_without_scripts_a_double_click_acts_once_and_a_later_click_again(developer, project):
    url, form = reverse("projects:copy", args=[project.pk]), {"csrfmiddlewaretoken": "of the page"}
    for _ in range(2):
        developer.client.post(url, form)
    assert Project.objects.count() == 2
    Receipt.objects.update(at=timezone.now() - timedelta(minutes=2))
    developer.client.post(url, form)
    assert Project.objects.count() == 3


def test_an_answer_is_unreadable_in_the_database_and_given_to_nobody_else(admin, developer):
    url, form = reverse("accounts:people"), {"organisation": "Mill", "role": "developer", **ONCE}
    answers = [admin.client.post(url, form).content.decode() for _ in range(2)]
    first, second = (re.search(r"/join/([\w-]+)/", html)[1] for html in answers)
    assert first == second
    assert first.encode() not in bytes(Receipt.objects.get().answer)
    assert Client().post(url, form).status_code == 302
    assert developer.client.post(url, form).status_code == 403


def test_a_second_click_on_sign_in_gets_the_session_that_the_first_made(developer):
    developer.set_password("a long pass phrase")
    developer.save()
    form = {"username": developer.username, "password": "a long pass phrase", **ONCE}
    first, second = Client(), Client()  # the browser dropped the first answer, and its cookies
    for client in (first, second):
        client.post(reverse("accounts:login"), form)
    assert second.cookies["sessionid"].value == first.cookies["sessionid"].value
    assert second.get(reverse("projects:list")).status_code == 200


def test_whoever_is_signed_out_comes_back_to_the_form_and_nothing_is_marked_as_received(project):
    url, page = reverse("projects:copy", args=[project.pk]), project.get_absolute_url()
    response = Client().post(url, ONCE, headers={"Referer": f"http://testserver{page}"})
    assert response.url.endswith(f"?next={page}")
    assert "received" not in response.cookies
    assert Client().post(url, ONCE, headers={"X-Script": "1"}).status_code == 401
    assert not Receipt.objects.exists()
