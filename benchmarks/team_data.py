"""Fills a team's database for `benchmarks.team`, in a process that has the team's settings."""

import json
from pathlib import Path
from typing import Any

from django.test import Client

from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.methodologies import project_file
from apps.methodologies.engine import Stage
from apps.projects.models import Project
from apps.projects.sections.progress import Progress
from apps.projects.services import project_create, run_start
from tests.projects.forms import OpenPage

AS_THE_PROXY = {"Host": "pdd.example", "X-Forwarded-Proto": "https"}


def _desk(user: User, project: Project) -> dict[str, Any]:
    """A user's cookies, and the first page of data of a project that only they edit."""
    client = user.client = Client(headers=AS_THE_PROXY)
    client.force_login(user)
    steps = Progress(project, project.assess()).steps
    pages = (OpenPage(user, project, s.section.key) for s in steps if s.section.stage is Stage.DATA)
    page = next(page for page in pages if any(name.endswith(":source") for name in page.fields))
    cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in client.cookies.items())
    return {"headers": AS_THE_PROXY | {"Cookie": cookies}, "url": page.url, "form": page.fields}


def fill(project_count: int, user_count: int) -> None:
    """Prints each project's pages, and each user's desk."""
    users = [
        person_add(user=User(username=str(n)), organisation="Ours", role="developer", by=None)
        for n in range(user_count)
    ]
    trees = [project_file.load(path).tree for path in sorted(Path("examples").glob("*.yaml"))]
    ours, projects, pages = users[0].organisations.get(), [], []
    for n in range(project_count):
        tree = trees[n % len(trees)] | {"title": f"Project {n}"}  # so that no two share a result
        projects.append(project := project_create(tree=tree, organisation=ours, by=users[0]))
        run = run_start(project=project, by=users[0]).get_absolute_url()
        steps = [step.url for step in Progress(project, project.assess()).steps]
        pages.append([project.get_absolute_url(), run, f"{run}trace/?q=CR_total", *steps])
    print(json.dumps([pages, list(map(_desk, users, projects))]))
