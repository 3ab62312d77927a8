"""The demo: made-up organisations, a sign-in for each role, and the examples."""

import secrets
from pathlib import Path

from django.db import transaction

from apps.accounts.models import Role, User
from apps.accounts.services import person_add

from .services import run_start
from .transfer import project_import

PEOPLE = (
    ("Project developer", "demo-developer", "Demo consultancy", Role.DEVELOPER),
    ("Validator", "demo-validator", "Demo validation body", Role.VALIDATOR),
    ("Admin", "demo-admin", "Demo administration", Role.DEVELOPER),
)


@transaction.atomic
def load_demo(examples: Path) -> list[tuple[str, str, str]]:
    """Each role's name, username and new password. Projects are loaded the first time only."""
    files = sorted(examples.glob("*.yaml"), reverse=True)  # the list shows the newest first
    sign_ins = []
    for (label, username, organisation, role), loaded in zip(
        PEOPLE, (files, files[:1], []), strict=True
    ):
        user = User.objects.filter(username=username).first()
        if user is None:
            user = User(username=username, is_admin=label == "Admin")
            person_add(user=user, organisation=organisation, role=role, by=None)
            for file in loaded:
                data = file.read_bytes()
                project = project_import(data=data, organisation=user.organisations.get(), by=user)
                run_start(project=project, by=user)
        password = secrets.token_hex(8)
        user.set_password(password)
        user.save()
        sign_ins.append((label, username, password))
    return sign_ins
