"""The first page with 50 projects and with 5,000: `python -m benchmarks.portfolio`."""

from __future__ import annotations

import os
import statistics
import tempfile
import time
import uuid

import django

SIZES = (50, 5000)


def measure() -> None:
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from apps.accounts.models import User
    from apps.accounts.services import person_add
    from apps.jobs import runner
    from apps.projects.models import Project
    from apps.projects.services import project_create, run_start

    from .periods import ten_year_tree

    user = person_add(user=User(username="b"), organisation="B", role="developer", by=None)
    (client := Client(SERVER_NAME="localhost")).force_login(user)
    model = project_create(tree=ten_year_tree(), organisation=user.organisations.get(), by=user)
    runner.run(str(run_start(project=model, by=user).job_id))
    facts = {f.attname: getattr(model, f.attname) for f in Project._meta.concrete_fields}
    for size in SIZES:
        more = range(Project.objects.count(), size)
        copies = (Project(**facts | {"id": uuid.uuid4(), "title": f"Mill {n}"}) for n in more)
        Project.objects.bulk_create(copies, batch_size=200)
        times = []
        for _ in range(8):
            with CaptureQueriesContext(connection) as queries:
                began = time.process_time()
                assert client.get("/projects/").status_code == 200
                times.append(time.process_time() - began)
        print(
            f"{size:,} projects of ten years: {1000 * statistics.median(times[1:]):.0f} ms of CPU "
            f"and {len(queries)} queries. With every one changed at once, {times[0]:.1f} s."
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"PDD_HOME": home, "DJANGO_SETTINGS_MODULE": "config.settings"}
        django.setup()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        measure()


if __name__ == "__main__":
    main()
