from django.db import OperationalError

from tests.api.caller import caller


def test_a_token_that_calls_too_often_is_asked_to_wait(developer, settings):
    settings.API_CALLS_A_MINUTE = 2
    busy, other = caller(developer), caller(developer)
    assert [busy.get("me").status_code for _ in range(3)] == [200, 200, 429]
    assert busy.get("me")["Retry-After"] == "60"
    assert other.get("me").status_code == 200


def test_a_database_that_is_down_is_reported_in_json(developer, monkeypatch):
    def down(key):
        raise OperationalError

    own = caller(developer)
    monkeypatch.setattr("apps.api.access.token_use", down)
    response = own.get("me")
    assert (response.status_code, response.json()["faults"]) == (503, [])
