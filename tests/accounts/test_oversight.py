import pytest
from django.urls import reverse

from apps.accounts.models import Organisation


def change(admin, organisation, **fields):
    address = reverse("accounts:organisation", args=[organisation.pk])
    return admin.client.post(address, fields, follow=True).text


def log(admin, **query):
    return admin.client.get(reverse("accounts:log"), query).text


def invite(admin, organisation, **more):
    form = {"organisation": organisation, "role": "validator", "email": "new@example.org"}
    return admin.client.post(reverse("accounts:people"), form | more).text


def test_the_log_tells_of_access_and_not_of_projects(admin, developer, project, act):
    act(developer, "set-role", organisation="Body", role="validator")
    invite(admin, "Body")
    page = log(admin)
    assert "Made a validator in Body" in page
    assert "Invited new@example.org: Validator, Body" in page
    assert project.title not in page
    assert "Made a validator" not in log(admin, topic="invitations")


def test_an_organisation_is_renamed(admin, developer):
    change(admin, developer.organisation, name=" Green  Consult ")
    assert developer.organisations.get().name == "Green Consult"
    assert "Consultancy renamed to Green Consult" in log(admin)


@pytest.mark.parametrize("name", ["", "administration", "x" * 201])
def test_a_name_that_is_blank_taken_or_too_long_is_refused(admin, developer, name):
    assert "It is now called" not in change(admin, developer.organisation, name=name)
    assert developer.organisations.get().name == "Consultancy"


def test_a_slip_of_typing_is_pointed_out_and_can_be_removed(admin, developer):
    assert "is a new organisation" not in invite(admin, "consultancy")
    assert "is a new organisation" in invite(admin, "Consultnacy", is_new="on")
    slip = Organisation.objects.get(name="Consultnacy")
    assert "open invitations" in change(admin, slip, remove="")
    latest = admin.client.get(reverse("accounts:people")).context["invitations"][0]
    admin.client.post(reverse("accounts:withdraw", args=[latest.pk]))
    assert "is removed" in change(admin, slip, remove="")
    assert not Organisation.objects.filter(pk=slip.pk).exists()


def test_an_organisation_with_members_or_projects_stays(admin, developer, project):
    assert "still has members" in change(admin, developer.organisation, remove="")
    developer.memberships.all().delete()
    assert "has projects or reviews" in change(admin, developer.organisation, remove="")
    assert "Consultancy removed" not in log(admin)
