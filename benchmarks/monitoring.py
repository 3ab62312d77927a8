"""Hourly data in 12 columns, from upload to yearly totals and a period's result: 1 and 10 years."""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime

import django
import numpy as np
import polars as pl

from apps.methodologies import project_file

HEAT, FOSSIL = "parameters.HG_PJ_total", "lists.fossil_fuels"
HUSK = "lists.biomass.husk.parameters"
# Each column's target, and its lowest and highest value.
COLUMNS = {
    "Steam flow (t)": (f"{HEAT}|steam_flow", 17, 22),
    "Steam pressure (barg)": (f"{HEAT}|steam_pressure", 16, 18),
    "Steam temperature (°C)": (f"{HEAT}|steam_temperature", 260, 275),
    "Feedwater temperature (°C)": (f"{HEAT}|feedwater_temperature", 100, 110),
    "Blowdown (t)": (f"{HEAT}|blowdown_flow", 0.2, 0.4),
    "Husk (t)": (f"{HUSK}.BF_wet|main", 4, 5),
    "Moisture (%)": (f"{HUSK}.moisture|main", 10, 13),
    "Husk NCV (GJ/t)": (f"{HUSK}.NCV|main", 14, 16),
    "Coal (t)": (f"{FOSSIL}.coal.parameters.FC|main", 0.1, 0.2),
    "Gas (m3)": (f"{FOSSIL}.gas.parameters.FC|main", 10, 20),
    "Diesel (kg)": ("lists.site_fuels.diesel.parameters.FC|main", 4, 6),
    "Electricity (kWh)": ("parameters.EC_PJ|main", 190, 230),
}


def log(years: int) -> bytes:
    hours = pl.datetime_range(
        datetime(2021, 1, 1), datetime(2020 + years, 12, 31, 23), "1h", eager=True
    )
    dice = np.random.default_rng(1)
    values = {
        n: dice.uniform(low, high, len(hours)).round(2) for n, (_, low, high) in COLUMNS.items()
    }
    return pl.DataFrame({"Time": hours, **values}).write_csv(datetime_format="%F %R").encode()


def ten_year_tree() -> project_file.Tree:
    tree = project_file.load("examples/am0036-new-boiler.yaml").tree
    tree["crediting_period"]["end"] = "2030-12-31"
    for owner in (tree, *(item for items in tree["lists"].values() for item in items)):
        for entry in owner.get("parameters", {}).values():
            if "2021" in entry.get("values", {}):
                entry["value"] = entry.pop("values")["2021"]
    return tree


@contextmanager
def timed(times: dict[str, float], step: str) -> Iterator[None]:
    began = time.perf_counter()
    yield
    times[step] = time.perf_counter() - began


def measure(years: int) -> dict[str, float]:
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.db import transaction
    from django.test import Client
    from django.urls import reverse

    from apps.accounts.models import User
    from apps.accounts.services import person_add
    from apps.jobs import runner
    from apps.monitoring import periods
    from apps.monitoring.calculation import bases
    from apps.projects.services import project_create, run_start

    tree = ten_year_tree()
    data, times, client = log(years), dict[str, float](), Client(SERVER_NAME="localhost")
    with transaction.atomic():  # never committed, so the jobs run here and reach no broker
        user = person_add(user=User(username="b"), organisation="B", role="developer", by=None)
        client.force_login(user)
        project = project_create(tree=tree, organisation=user.organisations.get(), by=user)
        run = run_start(project=project, by=user)
        runner.run(str(run.job_id))
        with timed(times, "Upload to yearly totals"):
            file = SimpleUploadedFile("log.csv", data)
            url = client.post(reverse("monitoring:readings", args=[project.pk]), {"file": file})[
                "Location"
            ]
            client.get(url)
            mapping = {f"target-{n}": column[0] for n, column in enumerate(COLUMNS.values())}
            client.post(url, mapping | {"pressure-1": "gauge", "confirm": ""})
            runner.run(str(project.imports.get().job_id))
            assert "Totals by calendar year" in client.get(url).text
        end = date(2020 + years, 12, 31)
        period = periods.period_create(run=run, start=date(2021, 1, 1), end=end, by=user)
        working = periods.work_out(period)
        settings = {
            p.address: bases.by_shortcut(p, [*bases.shortcuts_for(p)][-1], working.vintages, "-")
            for p in working.parameters
            if p not in working.measured
        }
        periods.settings_change(period=period, settings=settings, by=user)
        with timed(times, "One period over all of it, with its checks"):
            periods.period_calculate(period=period, by=user)
        transaction.set_rollback(True)
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"PDD_HOME": home, "DJANGO_SETTINGS_MODULE": "config.settings"}
        django.setup()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        _, one, ten = map(measure, (1, 1, 10))  # the first warms up
    for step in one:
        ratio = ten[step] / one[step]
        print(f"{step}: 1 year {one[step]:.2f} s, 10 years {ten[step]:.2f} s: {ratio:.1f}×")


if __name__ == "__main__":
    main()
