"""What is refused from a request's headers alone."""

import pytest
from django.urls import reverse

from tests.api.caller import caller


class Unread:
    def read(self, *_):
        raise AssertionError("the body was read")

    readline = read


def declaring(client, path, size):
    unread = {"wsgi.input": Unread(), "CONTENT_LENGTH": str(size)}
    return client.generic("POST", path, CONTENT_TYPE="multipart/form-data; boundary=x", **unread)


def test_an_oversized_request_is_refused_unread(developer, settings):
    size = settings.LARGEST_REQUEST + 1
    page = declaring(developer.client, reverse("projects:import"), size)
    assert (page.status_code, "200 MB" in page.text) == (413, True)
    assert "200 MB" in declaring(caller(developer), "projects", size).json()["message"]


def test_a_stranger_cannot_make_the_server_spool_an_upload(client, db):
    for path in (reverse("accounts:login"), reverse("projects:import")):
        assert declaring(client, path, 2**20).url.startswith(reverse("accounts:login"))
    assert declaring(client, "/api/v1/projects", 2**20).status_code == 401


def test_too_much_json_is_refused_unread(developer, project):
    path = f"projects/{project.pk}/readings"
    assert declaring(caller(developer), path, 31 * 2**20).status_code == 413


@pytest.mark.parametrize("size", ["-1", "many", "9" * 5000])
def test_a_length_that_is_no_length(developer, size):
    assert declaring(developer.client, reverse("projects:import"), size).status_code == 400


def test_a_null_character_never_reaches_a_query(developer):
    assert developer.client.get(reverse("projects:list") + "?q=%00").status_code == 400
