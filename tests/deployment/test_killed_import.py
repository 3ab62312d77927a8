"""`pdd serve` killed while it imports a plant's readings, with a script at the API."""

import json
import os
import signal
import sqlite3
import subprocess
import urllib.request
from contextlib import closing
from datetime import datetime, timedelta

from tests.monitoring.plant import HEAT, HUSK, POWER
from tests.servers import PDD, clean_environment, serving, wait_until
from tests.support import ROOT

HOURS = 8760
A_TOKEN = """
from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.api.tokens import token_make
user = person_add(user=User(username="one"), organisation="Ours", role="developer", by=None)
print(token_make(name="Plant", scope="full", by=user))
"""


def hourly():
    times = [str(datetime(2021, 1, 1) + timedelta(hours=hour)) for hour in range(HOURS + 1)]
    readings = [{"start": times[n], "end": times[n + 1], "value": n % 7} for n in range(HOURS)]
    series = [
        {"target": f"{address}|main", "unit": unit, "readings": readings}
        for address, unit in ((HEAT, "GJ"), (HUSK, "t"), (POWER, "kWh"))
    ]
    return json.dumps({"series": series}).encode()


def test_an_import_counts_wholly_and_once_after_the_server_is_killed(tmp_path):
    def call(path, body=None):
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        request = urllib.request.Request(f"{server.url}api/v1/{path}", body, headers)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=120) as answer:
            return json.load(answer)

    def one(query):
        with closing(sqlite3.connect(tmp_path / "pdd.sqlite3", timeout=30)) as database:
            return database.execute(query).fetchone()

    job = "SELECT status, attempt FROM jobs_job WHERE kind = 'import-readings'"
    columns = "SELECT count(*), sum(count) FROM monitoring_column"
    with serving(tmp_path, demo=False, PDD_JOB_PATIENCE="4") as server:
        token = subprocess.check_output(
            [*PDD, "manage", "shell", "-v", "0", "-c", A_TOKEN],
            cwd=ROOT,
            env=clean_environment(PDD_HOME=str(tmp_path)),
            text=True,
        ).strip()
        file = (ROOT / "examples/am0036-new-boiler.yaml").read_bytes()
        project = f"projects/{call('projects', file)['id']}"
        call(f"{project}/runs", b"")
        wait_until(lambda: call(f"{project}/runs/1")["status"] == "done")
        worker = int(one("SELECT name FROM jobs_workerbeat")[0].rpartition(":")[2])
        source = f"{project}/imports/{call(f'{project}/readings', hourly())['id']}"
        wait_until(lambda: any(one(job)[0] != "queued" for _ in range(200)))  # looks often
        os.kill(worker, signal.SIGKILL)
        server.process.kill()
    assert (one(job), one(columns)) == (("running", 1), (0, None))

    with serving(tmp_path, demo=False, PDD_JOB_PATIENCE="4") as server:
        wait_until(lambda: call(source)["status"] != "importing")
        assert call(source)["status"] == "imported"
    assert (one(job), one(columns)) == (("done", 2), (3, 3 * HOURS))
    assert one("PRAGMA integrity_check") == ("ok",)
