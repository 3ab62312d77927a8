"""A team's installation on PostgreSQL and Redis: pages under load, and one worker against two."""

import http.client
import json
import random
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.servers import wait_until
from tests.team import Team, installed

PROJECTS, USERS, SECONDS = 1000, 20, 40
PAUSE = (1.0, 3.0)  # seconds that a user looks at a page

FILL = f"""
import json, pathlib
from django.test import Client
from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.methodologies import project_file
from apps.projects.sections.progress import Progress
from apps.projects.services import project_create, run_start
users = [person_add(user=User(username=str(n)), organisation="Ours", role="developer", by=None)
         for n in range({USERS})]
trees = [project_file.load(path).tree for path in sorted(pathlib.Path("examples").glob("*.yaml"))]
pages, sessions = ["/projects/"] * 20, []
for n in range({PROJECTS}):
    project = project_create(
        tree=trees[n % len(trees)], organisation=users[0].organisations.get(), by=users[0])
    run = run_start(project=project, by=users[0]).get_absolute_url()
    if n < 2 * len(trees):
        steps = Progress(project, project.assess()).steps
        pages += [project.get_absolute_url(), run, f"{{run}}trace/?q=CR_total"]
        pages += [step.url for step in steps[n % 4 :: 4]]
for user in users:
    (client := Client()).force_login(user)
    sessions.append(client.cookies["sessionid"].value)
print(json.dumps([pages, sessions]))
"""
AGAIN = """
from apps.jobs.models import Job
from apps.jobs.tasks import run_job
Job.objects.update(status="queued")
for job in Job.objects.values_list("pk", flat=True): run_job.delay(str(job))
"""


def _seconds_to_recalculate(team: Team, workers: int) -> float:
    def waiting() -> int:
        return team.one("SELECT count(*) FROM jobs_job WHERE status <> 'done'")[0]

    team.start("worker", "--concurrency", str(workers))
    wait_until(lambda: waiting() <= PROJECTS - 20)  # start-up is not what is measured
    first, began = waiting(), time.perf_counter()
    wait_until(lambda: waiting() == 0, seconds=900)
    seconds = (time.perf_counter() - began) * PROJECTS / first
    team.kill("worker")
    return seconds


def _browse(port: int, session: str, pages: list[str], seconds: float) -> list[tuple[float, int]]:
    chance, until, visits = random.Random(session), time.monotonic() + seconds, []
    headers = {
        "Host": "pdd.example",
        "X-Forwarded-Proto": "https",
        "Cookie": f"sessionid={session}",
    }
    while time.monotonic() < until:
        time.sleep(chance.uniform(*PAUSE))
        began, web = time.perf_counter(), http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        web.request("GET", chance.choice(pages), headers=headers)
        response = web.getresponse()
        response.read()
        visits.append((time.perf_counter() - began, response.status))
    return visits


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, installed(Path(folder)) as team:
        team.settings |= {"WEB_CONCURRENCY": "4", "PDD_JOB_PATIENCE": "900"}
        pages, sessions = json.loads(team.python(FILL))
        one = _seconds_to_recalculate(team, 1)
        team.python(AGAIN)
        two = _seconds_to_recalculate(team, 2)
        print(f"{PROJECTS:,} runs: {one:.1f} s on one worker, {two:.1f} s on two: {one / two:.2f}×")

        team.start("worker")
        team.start("web")
        wait_until(lambda: team.is_healthy("web"))
        with ThreadPoolExecutor(USERS) as pool:
            for seconds in (10, SECONDS):  # the first round warms each process up
                rounds = [pool.submit(_browse, team.web_port, s, pages, seconds) for s in sessions]
                visits = [visit for done in rounds for visit in done.result()]
        cuts = statistics.quantiles((seconds * 1000 for seconds, _ in visits), n=20)
        errors = sum(status != 200 for _, status in visits)
        print(
            f"{USERS} users, {len(visits)} pages: median {cuts[9]:.0f} ms, "
            f"95th percentile {cuts[18]:.0f} ms, {errors} errors"
        )


if __name__ == "__main__":
    main()
