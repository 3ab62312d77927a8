import json
import subprocess
import zipfile

import pytest

from tests.servers import PDD, clean_environment
from tests.support import ROOT
from tests.team import new_database

FILL = """
from django.core.management import call_command
call_command("migrate", verbosity=0)
from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.jobs import runner
from apps.projects.evidence import evidence_attach
from apps.projects.services import run_start
from apps.projects.transfer import project_import
user = person_add(user=User(username="one"), organisation="Ours ₹", role="developer", by=None)
data = open("examples/am0036-new-boiler.yaml", "rb").read()
project = project_import(data=data, organisation=user.organisations.get(), by=user)
evidence_attach(project=project, address="parameters.EC_PJ", name="a",
                data=bytes(range(256)), by=user)
runner.run(run_start(project=project, by=user).job_id)
"""
USE = """
from apps.accounts.models import User
from apps.projects.models import Run
run = Run.objects.get()
assert run.evidence.get().file.read() == bytes(range(256))
print(run.reproduced().total_credits, User.objects.create(username="two").pk)
"""


def pdd(settings, *arguments):
    environment = clean_environment(**settings)
    command = [*PDD, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


def succeeds(settings, *arguments):
    done = pdd(settings, *arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def rows_of(path):
    with zipfile.ZipFile(path) as archive:
        return {
            name: list(map(json.loads, archive.read(name).splitlines()))
            for name in archive.namelist()
        }


@pytest.fixture
def database_url(postgres):
    with new_database() as url:
        yield url


def test_a_backup_moves_everything_from_sqlite_to_postgresql(tmp_path, database_url):
    sqlite = {"PDD_HOME": str(tmp_path / "old")}
    postgres = {"PDD_HOME": str(tmp_path / "new"), "DATABASE_URL": database_url}
    first, second, cut = (tmp_path / f"{name}.zip" for name in ("first", "second", "cut"))
    succeeds(sqlite, "manage", "shell", "-c", FILL)
    succeeds(sqlite, "backup", first)

    cut.write_bytes(first.read_bytes()[:-200])
    assert "cannot be read" in pdd(postgres, "restore", cut).stderr
    assert "in use" in pdd(sqlite, "restore", first).stderr

    succeeds(postgres, "restore", first)
    succeeds(postgres, "backup", second)
    assert rows_of(second) == rows_of(first)
    assert succeeds(postgres, "manage", "shell", "-v", "0", "-c", USE).split() == ["92614", "2"]


def test_two_step_keys_are_sealed_and_open_under_the_same_secret_key(tmp_path):
    key, backup = "ab" * 20, tmp_path / "backup.zip"
    device = "from django_otp.plugins.otp_totp.models import TOTPDevice as D\n"
    fill = f"{FILL}{device}D.objects.create(user=user, key='{key}')"
    old = {"PDD_HOME": str(tmp_path / "old"), "PDD_SECRET_KEY": "one"}
    pdd(old, "manage", "shell", "-c", fill)
    pdd(old, "backup", backup)
    assert key.encode() not in zipfile.ZipFile(backup).read("otp_totp.totpdevice.jsonl")
    for secret, is_same in (("one", True), ("another", False)):
        new = {"PDD_HOME": str(tmp_path / secret), "PDD_SECRET_KEY": secret}
        assert ("another secret key" in pdd(new, "restore", backup).stderr) != is_same
        shown = pdd(new, "manage", "shell", "-c", f"{device}print(D.objects.get().key)")
        assert (shown.returncode, key in shown.stdout) == (0, is_same)
