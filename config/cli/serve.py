"""`pdd serve`: migrate, then run the web server and a Celery worker until interrupted."""

from __future__ import annotations

import argparse
import os
import signal
import socket
import subprocess
import sys
import threading
from pathlib import Path

from apps.methodologies.engine import Fault, InputError
from config import pango, paths

from .manage import set_up_django

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8000


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("serve", help="run the web application and a worker")
    parser.add_argument("--demo", action="store_true", help="load the examples and demo sign-ins")
    parser.add_argument(
        "--port", type=int, metavar="N", help=f"default: {USUAL_PORT}, if it is free"
    )
    parser.set_defaults(run=run)


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except (OSError, OverflowError) as error:
        if port is None:
            return _listen(0)
        fault = Fault((), f"Port {port} cannot be used: {error}.", "Choose another with --port.")
        raise InputError([fault]) from None


def _worker_environment() -> dict[str, str]:
    libraries = pango.HOMEBREW if sys.platform == "darwin" else {}
    return libraries | dict(os.environ) | {"C_FORCE_ROOT": "1"}


class _Worker(threading.Thread):
    """Keeps a Celery worker process running.

    The worker holds a connection to `lifeline`, and stops when that breaks. So it ends with this
    process even if this is killed, on systems with signals and without.
    """

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.stopping = threading.Event()
        self._spawn()

    def _spawn(self) -> None:
        self.lifeline = socket.create_server((LOOPBACK, 0))
        command = [sys.executable, "-m", "celery", "--quiet", "-A", "config.celery", "worker"]
        options = ["--pool=solo", "--without-gossip", "--without-mingle", "--without-heartbeat"]
        self.process = subprocess.Popen(
            [*command, *options],
            env=_worker_environment() | {"PDD_LIFELINE": str(self.lifeline.getsockname()[1])},
            # Beside this package, so that no folder named `config` elsewhere can shadow it.
            cwd=Path(paths.__file__).parent.parent,
            # Out of the reach of Ctrl+C, which is for this process to act on.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def run(self) -> None:
        if not pango.is_installed(_worker_environment()):
            print(f"{pango.MISSING}\n{pango.how_to_install()}", file=sys.stderr, flush=True)
        while not self.stopping.wait(2):
            if self.process.poll() is not None:
                print("The worker stopped; starting another.", file=sys.stderr)
                self.lifeline.close()
                self._spawn()

    def stop(self) -> None:
        self.stopping.set()
        self.lifeline.close()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()


def run(arguments: argparse.Namespace) -> int:
    from django.conf import settings
    from django.core.management import call_command
    from waitress.server import create_server

    listener = _listen(arguments.port)
    # A demo gets a folder of its own, so that its sign-ins never open real projects.
    home = paths.home("pdd-workbench-demo") if arguments.demo else paths.home()
    os.environ["PDD_HOME"] = str(home)
    set_up_django()
    call_command("migrate", verbosity=0, interactive=False)

    from apps.jobs.models import WorkerBeat
    from config.demo import load_demo
    from config.waitress_errors import Channel
    from config.wsgi import application

    WorkerBeat.objects.all().delete()  # a live worker beats again within seconds
    sign_ins = load_demo() if arguments.demo else []
    server = create_server(
        application,
        sockets=[listener],
        threads=8,
        ident="pdd",
        max_request_body_size=settings.LARGEST_REQUEST,
    )
    server.channel_class = Channel  # type: ignore[union-attr]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    worker = _Worker()
    try:
        worker.start()
        print(f"\nPDD Workbench is at http://{LOOPBACK}:{listener.getsockname()[1]}/\n")
        for role, username, password in sign_ins:
            print(f"  {role:<18} username: {username:<15} password: {password}")
        print(f"\nData folder: {home}\nPress Ctrl+C to stop.", flush=True)
        server.run()
    finally:
        worker.stop()
    return 0
