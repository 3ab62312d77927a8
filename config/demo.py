"""The demo: made-up organisations, a sign-in for each role, and the examples."""

import secrets
from importlib import import_module
from importlib.util import find_spec

from django.conf import settings
from django.db import transaction

from apps.accounts.models import Role, User
from apps.accounts.services import person_add
from apps.projects.services import run_start
from apps.projects.transfer import project_import

from .paths import EXAMPLES

PEOPLE = {
    "developer": ("Project developer", "Demo consultancy", Role.DEVELOPER),
    "validator": ("Validator", "Demo validation body", Role.VALIDATOR),
    "admin": ("Admin", "Demo administration", Role.DEVELOPER),
}


@transaction.atomic
def load_demo() -> list[tuple[str, str, str]]:
    """Each role's name, username and new password. The rest is loaded the first time only."""
    if not User.objects.filter(username="demo-developer").exists():
        _populate()
    sign_ins = []
    for key, (label, _, _) in PEOPLE.items():
        user, password = User.objects.get(username=f"demo-{key}"), secrets.token_hex(8)
        user.set_password(password)
        user.save()
        sign_ins.append((label, user.username, password))
    return sign_ins


def _populate() -> None:
    people = {
        key: person_add(
            user=User(username=f"demo-{key}", is_admin=key == "admin"),
            organisation=organisation,
            role=role,
            by=None,
        )
        for key, (_, organisation, role) in PEOPLE.items()
    }
    developer, projects = people["developer"], {}
    for file in sorted(EXAMPLES.glob("*.yaml"), reverse=True):  # the list shows the newest first
        projects[file.stem] = project_import(
            data=file.read_bytes(), organisation=developer.organisations.get(), by=developer
        )
        run_start(project=projects[file.stem], by=developer)
    # An app adds its own part in a module `demo` with `load(people, projects)`.
    for app in settings.INSTALLED_APPS:
        if app.startswith("apps.") and find_spec(f"{app}.demo"):
            import_module(f"{app}.demo").load(people, projects)
