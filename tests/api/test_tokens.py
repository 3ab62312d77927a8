import pytest
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import AuditEntry
from apps.accounts.services import person_set_active, role_remove, role_set
from apps.api.models import Token
from apps.projects.services import project_create
from tests.api.caller import Caller, caller


def test_a_token_is_shown_once_and_stored_as_a_digest(developer, project):
    form = {"name": "Plant", "scope": "readings", "project": project.pk, "days": 30}
    made = developer.client.post(reverse("api:tokens"), form)
    key = made.context["key"]
    assert key in made.text
    assert "no-store" in made["Cache-Control"]
    kept = [developer.client.get(reverse("api:tokens")).text, *AuditEntry.objects.values()]
    assert key[4:-4] not in str([*kept, *Token.objects.values()])
    me = Caller(key).get("me").json()
    assert (me["username"], me["scope"], me["project"]) == (
        "developer",
        "readings",
        str(project.pk),
    )
    assert Token.objects.get().used_at


def test_a_token_cannot_be_made_for_anothers_project(admin, project):
    form = {"name": "Plant", "scope": "full", "project": project.pk, "days": 0}
    assert "project" in admin.client.post(reverse("api:tokens"), form).context["form"].errors


@pytest.mark.parametrize("end", ["revoked", "revoked by an admin", "expired", "deactivated"])
def test_a_token_ends(end, developer, admin):
    script = caller(developer)
    assert script.get("me").status_code == 200
    if end == "expired":
        Token.objects.update(expires_at=timezone.now())
    elif end == "deactivated":
        for is_active in (False, True):
            person_set_active(user=developer, is_active=is_active, by=admin)
    else:
        revoke = reverse("api:revoke", args=[Token.objects.get().pk])
        assert revoke in admin.client.get(developer.get_absolute_url()).text
        (developer if end == "revoked" else admin).client.post(revoke)
    assert script.get("me").status_code == 401


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer ", "Bearer pdd_é", "Basic eDp5"])
def test_nothing_else_stands_in_for_a_token(developer, header):
    answer = developer.client.get("/api/v1/projects", headers={"Authorization": header})
    assert (answer.status_code, answer["WWW-Authenticate"]) == (401, "Bearer")


def test_a_token_reaches_no_further_than_its_project_or_its_person(developer, admin, project):
    other = project_create(tree=project.tree, organisation=developer.organisation, by=developer)
    script = caller(developer, project=project)
    assert [p["id"] for p in script.get("projects").json()["items"]] == [str(project.pk)]
    assert script.get(f"projects/{other.pk}").status_code == 404
    assert script.send("projects").status_code == 403
    role_set(user=developer, organisation="Elsewhere", role="developer", by=admin)
    role_remove(user=developer, organisation="Consultancy", by=admin)
    assert script.get(f"projects/{project.pk}").status_code == 404
