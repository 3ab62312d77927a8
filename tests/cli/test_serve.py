"""`pdd serve` as real processes, from a wheel."""

import sqlite3
import subprocess
import sys
import urllib.request
import zipfile

from config.cli import main
from tests.servers import serving, wait_until
from tests.support import ROOT

UNFINISHED = "SELECT count(*) FROM jobs_job WHERE status <> 'done'"
TOTALS = "SELECT CAST(summary AS text) FROM projects_run"


def assert_the_worker_calculates(database):
    wait_until(lambda: database.execute(UNFINISHED).fetchone() == (0,))
    assert any('"total_credits": 92614' in summary for (summary,) in database.execute(TOTALS))


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    with serving(tmp_path / "home", cwd=tmp_path / "site") as server:
        assert set(server.passwords) == {"demo-developer", "demo-validator", "demo-admin"}
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert b"Sign in" in direct.open(server.url).read()
        assert b"--accent" in direct.open(f"{server.url}static/css/base.css").read()
        assert_the_worker_calculates(sqlite3.connect(tmp_path / "home" / "pdd.sqlite3"))


def test_a_port_that_cannot_be_used_is_bad_input(capsys):
    assert main(["serve", "--port", "70000"]) == 2
    assert "Choose another with --port." in capsys.readouterr().err
