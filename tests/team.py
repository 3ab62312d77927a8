"""A team's installation as plain processes: the commands and settings of docker-compose.yml."""

import os
import re
import secrets
import signal
import subprocess
import sys
import uuid
from contextlib import contextmanager, suppress

import psycopg
import redis
import yaml

from tests.servers import clean_environment, free_port, wait_until
from tests.support import ROOT

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
MODULES = {"pdd": "config.cli", "celery": "celery", "gunicorn": "gunicorn"}


POSTGRES = os.environ.get("PDD_TEST_POSTGRES", "postgresql://postgres@127.0.0.1/postgres")


@contextmanager
def new_database():
    """The URL of a PostgreSQL database that is dropped afterwards."""
    name = f"pdd_test_{uuid.uuid4().hex}"
    with psycopg.connect(POSTGRES, autocommit=True, connect_timeout=5) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield f"{POSTGRES.rpartition('/')[0]}/{name}"
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


class Team:
    def __init__(self, database_url, folder, python=sys.executable, cwd=ROOT):
        self._python, self._cwd = python, cwd
        self.folder, self.running = folder, {}
        self.web_port, self.redis_port = free_port(), free_port()
        self.database = psycopg.connect(database_url, autocommit=True)
        chosen = {
            "PDD_SECRET_KEY": secrets.token_urlsafe(50),
            "PDD_ALLOWED_HOSTS": "pdd.example",
            "DATABASE_URL": database_url,
            "REDIS_URL": f"redis://127.0.0.1:{self.redis_port}/0",
            "WEB_CONCURRENCY": "1",
        }
        self.settings = SERVICES["web"]["environment"] | chosen | {"PDD_JOB_PATIENCE": "4"}

    def _arguments(self, command):
        command = [re.sub(r"[\d.]+:8000", f"127.0.0.1:{self.web_port}", part) for part in command]
        module = ["-m", MODULES[command[0]]] if command[0] in MODULES else []
        # Each process has a folder of its own, as each container has its own disk.
        home = str(self.folder / uuid.uuid4().hex)
        environment = clean_environment(PDD_HOME=home, no_proxy="*", **self.settings)
        return {"args": [self._python, *module, *command[1:]], "cwd": self._cwd, "env": environment}

    def run(self, *command):
        return subprocess.run(**self._arguments(command), capture_output=True, text=True)

    def python(self, code):
        done = self.run("pdd", "manage", "shell", "-v", "0", "-c", code)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def is_healthy(self, service):
        return self.run(*SERVICES[service]["healthcheck"]["test"][1:]).returncode == 0

    def start(self, service, *options):
        if service == "redis":
            command = SERVICES["redis"]["command"]
            how = {"args": [*command, "--bind", "127.0.0.1", "--port", str(self.redis_port)]}
        else:
            how = self._arguments([*SERVICES[service]["command"], *options])
        with (self.folder / f"{service}.log").open("a") as log:
            self.running[service] = subprocess.Popen(
                **({"cwd": self.folder} | how), stdout=log, stderr=log, start_new_session=True
            )
        if service == "redis":
            wait_until(self._redis_answers)

    def _redis_answers(self):
        with suppress(redis.ConnectionError):
            return redis.Redis("127.0.0.1", self.redis_port).ping()

    def kill(self, service):
        process = self.running.pop(service)
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def one(self, query, *parameters):
        return self.database.execute(query, parameters).fetchone()


@contextmanager
def installed(folder, **where):
    """A migrated installation with Redis running. What was started is killed afterwards."""
    with new_database() as url:
        team = Team(url, folder, **where)
        try:
            migrated = team.run(*SERVICES["migrate"]["command"])
            assert migrated.returncode == 0, migrated.stderr
            team.start("redis")
            yield team
        finally:
            for service in list(team.running):
                team.kill(service)
            team.database.close()
