"""A team's installation on PostgreSQL and Redis: pages under load, and one worker against two."""

import http.client
import json
import random
import statistics
import tempfile
import time
import zlib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode

from tests.servers import wait_until
from tests.team import Team, installed

PROJECTS, USERS, SECONDS = 1000, 20, 60
PAUSE = (1.0, 3.0)  # seconds that a user looks at a page

FILL = f"from benchmarks.team_data import fill; fill({PROJECTS}, {USERS})"
AGAIN = """
from apps.jobs.models import Job
from apps.jobs.tasks import run_job
Job.objects.update(status="queued")
for job in Job.objects.values_list("pk", flat=True): run_job.delay(str(job))
"""


class Visit(NamedTuple):
    seconds: float
    is_save: bool
    succeeded: bool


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


def one_worker_against_two(team: Team) -> None:
    times: dict[int, list[float]] = {1: [], 2: []}
    for turn, workers in enumerate([1, 2] * 3):
        if turn:
            team.python(AGAIN)
        times[workers].append(_seconds_to_recalculate(team, workers))
    one, two = map(statistics.median, times.values())
    rounds = ", ".join(f"{a / b:.2f}" for a, b in zip(*times.values(), strict=True))
    print(
        f"{PROJECTS:,} runs: {one:.1f} s on one worker, {two:.1f} s on two: "
        f"{one / two:.2f}× (by round: {rounds})"
    )


def _requests(
    desk: dict[str, Any], projects: list[list[str]], chance: random.Random
) -> Iterator[tuple[str, str | None]]:
    """The list, five pages of any project, then two saves to the user's own; and again."""
    form = dict(desk["form"], action="save")
    shown = json.loads(form["shown"])
    name = next(name for name in form if name.endswith(":source"))
    edits = count()
    while True:
        yield "/projects/", None
        pages = chance.choice(projects)
        yield from ((page, None) for page in [*pages[:3], *chance.sample(pages[3:], 2)])
        for _ in range(2):
            form[name] = f"Edit {next(edits)}"
            yield desk["url"], urlencode(form | {"shown": json.dumps(shown)})
            shown[name] = f"{zlib.crc32(form[name].encode()):x}"


def _browse(
    port: int, desk: dict[str, Any], requests: Iterator[tuple[str, str | None]], seconds: float
) -> list[Visit]:
    chance, until, visits = random.Random(desk["url"]), time.monotonic() + seconds, []
    headers = desk["headers"] | {
        "Origin": "https://pdd.example",
        "Content-Type": "application/x-www-form-urlencoded",
    }
    while time.monotonic() < until:
        time.sleep(chance.uniform(*PAUSE))
        url, body = next(requests)
        began, web = time.perf_counter(), http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        web.request("POST" if body else "GET", url, body, headers)
        response = web.getresponse()
        response.read()
        visits.append(Visit(time.perf_counter() - began, bool(body), response.status == 200))
    return visits


def _in_words(visits: list[Visit]) -> str:
    cuts = statistics.quantiles((visit.seconds * 1000 for visit in visits), n=20)
    return f"median {cuts[9]:.0f} ms, 95th percentile {cuts[18]:.0f} ms"


def pages_under_load(team: Team, projects: list[list[str]], desks: list[dict[str, Any]]) -> None:
    team.start("worker")
    team.start("web")
    wait_until(lambda: team.is_healthy("web"))
    users = [(desk, _requests(desk, projects, random.Random(n))) for n, desk in enumerate(desks)]
    visits: list[Visit] = []
    with ThreadPoolExecutor(USERS) as pool:
        for seconds in (20, SECONDS):  # the first round warms each process up
            warming = visits
            rounds = [pool.submit(_browse, team.web_port, *user, seconds) for user in users]
            visits = [visit for done in rounds for visit in done.result()]
    (stored,) = team.one("SELECT count(*) FROM accounts_auditentry WHERE action = 'project.edited'")
    lost = sum(visit.is_save for visit in warming + visits) - stored
    saves = [visit for visit in visits if visit.is_save]
    print(
        f"{USERS} users, {len(visits)} requests: {_in_words(visits)}; "
        f"{sum(not visit.succeeded for visit in visits)} errors\n"
        f"Of those, {len(saves)} saves: {_in_words(saves)}; {lost} not stored"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, installed(Path(folder)) as team:
        team.settings |= {"WEB_CONCURRENCY": "4", "PDD_JOB_PATIENCE": "900"}
        projects, desks = json.loads(team.python(FILL))
        one_worker_against_two(team)
        pages_under_load(team, projects, desks)


if __name__ == "__main__":
    main()
