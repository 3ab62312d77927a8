import shutil

import psycopg
import pytest

from tests.team import POSTGRES, installed


@pytest.fixture(scope="session")
def postgres():
    try:
        psycopg.connect(POSTGRES, connect_timeout=5).close()
    except psycopg.OperationalError:
        pytest.skip("PostgreSQL is absent")


@pytest.fixture(scope="module")
def team(postgres, tmp_path_factory):
    if not shutil.which("redis-server"):
        pytest.skip("Redis is absent")
    with installed(tmp_path_factory.mktemp("team")) as running:
        running.start("worker")
        running.start("web")
        yield running
