"""What users stored with an earlier release opens whole, and their programs keep working."""

import json
import subprocess
import tomllib
from pathlib import Path

import pytest

from apps.methodologies import project_file
from apps.methodologies.corrections import declared
from tests.releases.surface import surface
from tests.servers import PDD, clean_environment
from tests.support import ROOT, column

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)

OPEN_EVERYTHING = """
import json
from django.test import Client
from apps.accounts.models import User
from apps.monitoring.models import Calculation
from apps.projects.models import Evidence, Project, Run
from apps.reviews.freezing import prove
from apps.reviews.models import ReviewFinding, Submission
from apps.reviews.stakes import automatic_findings
(client := Client(SERVER_NAME="localhost")).force_login(User.objects.get(username="demo-developer"))
for model in (Project, Evidence, Run, Calculation, Submission):
    assert model.objects.exists(), model
    for stored in model.objects.all():
        assert client.get(stored.get_absolute_url(), follow=True).status_code == 200, stored
refused = [project for project in Project.objects.all() if project.assess().faults]
differences = [[project.title, None, ["hard-ranges"]] for project in refused]
for stored in [*Run.objects.all(), *Calculation.objects.all()]:
    if moved := stored.correction:
        keys = [correction.key for correction in moved.corrections]
        differences.append([stored.summary["title"], moved.credits, keys])
    else:
        assert stored.version and stored.traced().reproduces(stored.summary), stored
        assert isinstance(stored, Run) or not stored.is_stale, stored
for stored in Submission.objects.all():
    proof = prove(stored)
    assert proof.record and proof.defaults and proof.graph and not proof.damaged_files, stored
    assert proof.figures or (stored.calculation or stored.run).correction, stored
assert (linked := ReviewFinding.objects.exclude(automatic=""))
for raised in linked:
    assert raised.automatic in [f.key for f in automatic_findings(raised.submission)], raised
print(json.dumps(differences))
"""


def assert_declared(title, credits, corrections):
    """A stored result may differ only as a `[[difference]]` in `differences/*.toml` says."""
    files = Path(__file__).parent.glob("differences/*.toml")
    allowed = [d for file in files for d in tomllib.loads(file.read_text("utf-8"))["difference"]]
    same = (d for d in allowed if (d["title"], d.get("credits")) == (title, credits))
    assert any(d["correction"] in corrections for d in same), (title, credits, corrections)


def test_an_undeclared_difference_is_refused():
    with pytest.raises(AssertionError):
        assert_declared("A made-up project", -1, [c.key for c in declared()])


@each_release
def test_its_project_files_give_the_same_credits(release):
    for name, credits in json.loads((release / "credits.json").read_text()).items():
        file = project_file.load(release / name)
        result = file.calculate()
        if column(result, "credits") != credits:
            keys = [c.key for c in declared() if c.touches(result, release.name)]
            assert_declared(result.inputs.title, result.total_credits - sum(credits), keys)
        assert [data for _, _, data in file.attachments()][-1] == b"Made up."


@pytest.mark.slow
@each_release
def test_its_database_migrates_and_every_stored_result_is_reproduced(release, tmp_path):
    for arguments in (
        ("restore", release / "backup.zip"),
        ("manage", "shell", "-v", "0", "-c", OPEN_EVERYTHING),
    ):
        environment = clean_environment(PDD_HOME=str(tmp_path))
        done = subprocess.run([*PDD, *arguments], cwd=ROOT, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
    for difference in json.loads(done.stdout):
        assert_declared(*difference)


@each_release
def test_its_routes_flags_keys_and_names_are_all_still_there(release):
    then, now = json.loads((release / "surface.json").read_text()), surface()
    assert [name for kind in then for name in set(then[kind]) - set(now[kind])] == []
