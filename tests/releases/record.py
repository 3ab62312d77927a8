"""Record what this version stores and offers: `python -m tests.releases.record 0.1`.

Run it once for each release that changes a format. Never edit or replace what it wrote.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

# One project file for each methodology.
EXPORTED = ("clinker kiln", "cogeneration plant", "carbon-black", "board mill", "cane trash")


def main(folder):
    from django.core.management import call_command

    from apps.accounts.models import User
    from apps.jobs import runner
    from apps.jobs.models import Job
    from apps.projects import transfer
    from apps.projects.evidence import evidence_attach
    from apps.projects.models import Project
    from apps.projects.services import project_store
    from config.backup import back_up
    from config.demo import load_demo
    from tests.releases.surface import surface

    call_command("migrate", verbosity=0)
    load_demo()
    User.objects.update(password="!")
    for job in Job.objects.filter(kind="calculate"):
        runner.run(str(job.pk))
    folder.mkdir()
    credits = {}
    for words in EXPORTED:
        project = Project.objects.get(title__contains=words)
        by, name = project.organisation.members.get(), f"{project.methodology_id}.yaml"
        address = str(next(iter(project.assess().needs)))
        evidence_attach(project=project, address=address, name="note.txt", data=b"Made up.", by=by)
        result = project_store(project)
        text = transfer.export(project.tree, result, project.evidence.all())
        (folder / name).write_text(text, "utf-8")
        credits[name] = [int(year.credits.value) for year in result.years]
    (folder / "credits.json").write_text(json.dumps(credits, indent=2) + "\n")
    (folder / "surface.json").write_text(json.dumps(surface(), indent=0) + "\n")
    with (folder / "backup.zip").open("wb") as file:
        back_up(file)


if __name__ == "__main__":
    from config.cli.manage import set_up_django

    with tempfile.TemporaryDirectory() as home:
        os.environ.pop("DATABASE_URL", None)
        os.environ.pop("REDIS_URL", None)
        os.environ["PDD_HOME"] = home
        set_up_django()
        main(Path(__file__).parent / sys.argv[1])
