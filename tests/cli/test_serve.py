"""`pdd serve` as real processes: from a wheel on SQLite, and on PostgreSQL with Redis."""

import os
import shutil
import sqlite3
import subprocess
import sys
import urllib.request
import uuid
import zipfile

import psycopg
import pytest

from config.cli import main
from tests.servers import free_port, serving, wait_until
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


@pytest.fixture
def postgres_url():
    url = os.environ.get("PDD_TEST_POSTGRES", "postgresql://postgres@127.0.0.1/postgres")
    try:
        server = psycopg.connect(url, autocommit=True, connect_timeout=5)
    except psycopg.OperationalError:
        pytest.skip("PostgreSQL is absent")
    name = f"pdd_test_{uuid.uuid4().hex}"
    with server:
        server.execute(f"CREATE DATABASE {name}")
        yield f"{url.rpartition('/')[0]}/{name}"
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def redis_url(tmp_path):
    program, port = shutil.which("redis-server") or pytest.skip("Redis is absent"), free_port()
    command = [program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as process:
        yield f"redis://127.0.0.1:{port}/0"
        process.terminate()


def test_the_same_code_runs_on_postgresql_and_redis(tmp_path, postgres_url, redis_url):
    with (
        serving(tmp_path / "home", DATABASE_URL=postgres_url, REDIS_URL=redis_url),
        psycopg.connect(postgres_url, autocommit=True) as database,
    ):
        assert_the_worker_calculates(database)
    assert not (tmp_path / "home" / "pdd.sqlite3").exists()


def test_a_port_that_cannot_be_used_is_bad_input(capsys):
    assert main(["serve", "--port", "70000"]) == 2
    assert "Choose another with --port." in capsys.readouterr().err
