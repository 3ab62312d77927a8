"""What users stored with an earlier release opens whole, and their programs keep working."""

import json
import subprocess
from pathlib import Path

import pytest

from apps.methodologies import project_file
from tests.releases.surface import surface
from tests.servers import PDD, clean_environment
from tests.support import ROOT, column

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)

OPEN_EVERYTHING = """
from django.test import Client
from apps.accounts.models import User
from apps.monitoring.models import Calculation
from apps.projects.models import Evidence, Project, Run
from apps.reviews.freezing import prove
from apps.reviews.models import Submission
(client := Client(SERVER_NAME="localhost")).force_login(User.objects.get(username="demo-developer"))
for model in (Project, Evidence, Run, Calculation, Submission):
    assert model.objects.exists(), model
    for stored in model.objects.all():
        assert client.get(stored.get_absolute_url(), follow=True).status_code == 200, stored
assert not any(project.assess().faults for project in Project.objects.all())
assert all(stored.reproduced() for stored in [*Run.objects.all(), *Calculation.objects.all()])
assert all(not prove(stored).failures for stored in Submission.objects.all())
"""


@each_release
def test_its_project_files_give_the_same_credits(release):
    for name, credits in json.loads((release / "credits.json").read_text()).items():
        file = project_file.load(release / name)
        assert column(file.calculate(), "credits") == credits
        assert [data for _, _, data in file.attachments()][-1] == b"Made up."


@each_release
def test_its_database_migrates_and_every_stored_result_is_reproduced(release, tmp_path):
    for arguments in (
        ("restore", release / "backup.zip"),
        ("manage", "shell", "-c", OPEN_EVERYTHING),
    ):
        environment = clean_environment(PDD_HOME=str(tmp_path))
        done = subprocess.run([*PDD, *arguments], cwd=ROOT, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()


@each_release
def test_its_routes_flags_keys_and_names_are_all_still_there(release):
    then, now = json.loads((release / "surface.json").read_text()), surface()
    assert [name for kind in then for name in set(then[kind]) - set(now[kind])] == []
