import pytest
from django.urls import reverse

from tests.accounts.forms import PASSWORD


@pytest.fixture
def member(developer):
    """A developer with a password and an address."""
    developer.set_password(PASSWORD)
    developer.email = "developer@example.org"
    developer.save()
    developer.client.force_login(developer)
    return developer


@pytest.fixture
def act(admin):
    """Posts an action on a person's page, as the admin."""

    def post(user, action, **fields):
        address = reverse("accounts:person", args=[user.pk])
        return admin.client.post(address, {"action": action, **fields}, follow=True)

    return post
