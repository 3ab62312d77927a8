"""The page of the 120th monthly period against the first, with a file of daily readings a month."""

import os
import statistics
import tempfile
import time
from calendar import monthrange
from datetime import date

import django
import numpy as np

from .monitoring import COLUMNS, ten_year_tree

MONTHS = [date(2021 + n // 12, n % 12 + 1, 1) for n in range(120)]
DAILY = {name: column for name, column in COLUMNS.items() if column[0].endswith("|main")}


def log(month: date) -> bytes:
    dice = np.random.default_rng(month.toordinal())
    lines = [",".join(["Date", "Heat (GJ)", *DAILY])]
    for day in range(1, monthrange(month.year, month.month)[1] + 1):
        values = (
            dice.uniform(low, high) * (1 if "%" in name or "/" in name else 24)
            for name, (_, low, high) in DAILY.items()
        )
        lines.append(",".join([str(month.replace(day=day)), "1100", *(f"{v:.2f}" for v in values)]))
    return "\n".join(lines).encode()


def measure() -> list[list[float]]:
    """The CPU seconds of each view of the first period's page, and then of the last's."""
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.test import Client
    from django.urls import reverse

    from apps.accounts.models import User
    from apps.accounts.services import person_add
    from apps.jobs import runner
    from apps.monitoring import periods
    from apps.monitoring.calculation import bases
    from apps.projects.services import project_create, run_start

    user = person_add(user=User(username="b"), organisation="B", role="developer", by=None)
    (client := Client(SERVER_NAME="localhost")).force_login(user)
    project = project_create(tree=ten_year_tree(), organisation=user.organisations.get(), by=user)
    run = run_start(project=project, by=user)
    runner.run(str(run.job_id))
    targets = ["parameters.HG_PJ_total|main", *(column[0] for column in DAILY.values())]
    times: list[list[float]] = []
    for month in MONTHS:
        file = SimpleUploadedFile(f"{month:%Y-%m}.csv", log(month))
        url = client.post(reverse("monitoring:readings", args=[project.pk]), {"file": file})[
            "Location"
        ]
        client.post(
            url, {f"target-{n}": target for n, target in enumerate(targets)} | {"confirm": ""}
        )
        runner.run(str(project.imports.get(name=file.name).job_id))
        end = month.replace(day=monthrange(month.year, month.month)[1])
        period = periods.period_create(run=run, start=month, end=end, by=user)
        draft = periods.work_out(period)
        settings = {
            p.address: bases.by_shortcut(p, [*bases.shortcuts_for(p)][-1], draft.vintages, "-")
            for p in draft.parameters
            if p not in draft.measured
        }
        periods.settings_change(period=period, settings=settings, by=user)
        if month in (MONTHS[0], MONTHS[-1]):
            times.append([])
            for _ in range(10):
                began = time.process_time()
                assert client.get(period.get_absolute_url()).status_code == 200
                times[-1].append(time.process_time() - began)
        periods.period_calculate(period=period, by=user)
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"PDD_HOME": home, "DJANGO_SETTINGS_MODULE": "config.settings"}
        django.setup()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        first, last = map(statistics.median, measure())
    print(f"The first period’s page {first:.3f} s, the 120th’s {last:.3f} s: {last / first:.1f}×")


if __name__ == "__main__":
    main()
