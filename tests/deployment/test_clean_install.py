"""A team on the wheel and its declared dependencies alone, with no development package."""

import subprocess
import sys

from tests.servers import wait_until
from tests.support import ROOT
from tests.team import installed

MAKE_A_PDD = """
from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.projects.services import run_start
from apps.projects.transfer import project_import
from apps.reports.jobs import document_request
from config.paths import EXAMPLES
user = person_add(user=User(username="one"), organisation="Ours", role="developer", by=None)
data = (EXAMPLES / "vcs-1146-waste-gas.yaml").read_bytes()
project = project_import(data=data, organisation=user.organisations.get(), by=user)
document_request(run=run_start(project=project, by=user), format="pdf", by=user)
"""
PENDING = "SELECT count(*) FROM jobs_job WHERE status IN ('queued', 'running')"
DONE = "SELECT count(*) FROM jobs_job WHERE status = 'done'"


def run(*arguments):
    done = subprocess.run([sys.executable, "-m", *arguments], cwd=ROOT, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def test_a_worker_calculates_and_renders(postgres, tmp_path):
    python = tmp_path / "venv" / "bin" / "python"
    run("hatchling", "build", "-t", "wheel", "-d", tmp_path)
    run("venv", "--without-pip", tmp_path / "venv")
    wheel = next(tmp_path.glob("*.whl"))
    run("pip", "--python", python, "install", "--no-compile", "-c", "constraints.txt", wheel)
    with installed(tmp_path, python=python, cwd=tmp_path) as team:
        team.start("worker")
        team.start("web")
        team.python(MAKE_A_PDD)
        wait_until(lambda: team.one(PENDING) == (0,) or team.running["worker"].poll() is not None)
        assert team.one(DONE) == (2,), (tmp_path / "worker.log").read_text()
        assert wait_until(lambda: team.is_healthy("web"))
