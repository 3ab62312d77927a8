"""Real processes for tests: `pdd serve` with its worker, on a free port, in its own folder."""

import os
import re
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass

from tests.support import ROOT

PDD = [sys.executable, "-m", "config.cli"]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.1)
    return outcome


def clean_environment(**variables):
    """The environment of a user who has set nothing for the product."""
    ours = ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL", "PDD_HOME")
    return {key: value for key, value in os.environ.items() if key not in ours} | variables


@dataclass
class Server:
    url: str
    passwords: dict[str, str]
    process: subprocess.Popen

    def is_healthy(self):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            return direct.open(f"{self.url}healthz", timeout=10).status == 200
        except OSError:
            return False


@contextmanager
def serving(home, *, command=PDD, cwd=ROOT, demo=True, **variables):
    home.mkdir(exist_ok=True)
    log = home / "serve.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, "serve", "--port", str(free_port()), *(["--demo"] if demo else [])],
            cwd=cwd,
            env=clean_environment(PDD_HOME=str(home), **variables),
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    try:
        wait_until(lambda: "Ctrl+C" in log.read_text() or process.poll() is not None)
        assert process.poll() is None, log.read_text()
        passwords = dict(re.findall(r"username: (\S+) +password: (\S+)", log.read_text()))
        server = Server(re.search(r"http://\S+", log.read_text())[0], passwords, process)
        wait_until(server.is_healthy)
        yield server
    finally:
        process.terminate()
        process.wait(30)
    assert "Traceback" not in log.read_text(), log.read_text()
