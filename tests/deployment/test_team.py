"""Production on PostgreSQL and Redis, and what happens to a job when one of its parts dies."""

import http.client
import signal

import psycopg
import pytest
import redis

from apps.jobs.runner import TOO_LONG
from tests.servers import wait_until
from tests.team import POSTGRES

SET_UP = """
from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.projects.transfer import project_import
user = person_add(user=User(username="one"), organisation="Ours", role="developer", by=None)
data = open("examples/acm0006-2005-expansion.yaml", "rb").read()
project_import(data=data, organisation=user.organisations.get(), by=user)
"""
IN_THE_PROJECT = """
from apps.accounts.models import User
from apps.jobs.tasks import run_job
from apps.projects.models import Project, Run
from apps.projects.services import run_start
from apps.reports.jobs import document_request
user, project = User.objects.get(), Project.objects.get()
"""
CALCULATE = IN_THE_PROJECT + "job = run_start(project=project, by=user).job_id; print(job)"
RENDER = (
    IN_THE_PROJECT + "print(document_request(run=Run.objects.last(), format='pdf', by=user).job_id)"
)
ENDLESS_THEN_INSTANT = """
from apps.accounts.models import User
from apps.jobs.services import job_start
for kind in ("endless", "instant"):
    print(job_start(kind=kind, payload={}, by=User.objects.get(), organisation=None).pk)
"""
IMPORT = f"""{IN_THE_PROJECT}
from apps.monitoring.importing import services
from apps.monitoring.importing.mapping import Mapped
data = b"Date,Power (MWh)\\n2021-01-13,5\\n2021-01-14,8\\n"
source = services.import_upload(project=project, name="log.csv", data=data, by=user)
column = services.reading_of(source).quantities[0].key
mapping = {{column: Mapped("parameters.EG_project_plant|main", "new", "MWh")}}
services.import_confirm(source=source, mapping=mapping, by=user)
print(source.job_id)
"""


@pytest.fixture(scope="module")
def stocked(team):
    team.python(SET_UP)
    finished(team, team.python(CALCULATE))
    return team


def state(team, job):
    return team.one("SELECT status, attempt FROM jobs_job WHERE id = %s", job)


def finished(team, job):
    """The number of attempts that a job took."""
    wait_until(lambda: state(team, job)[0] in ("done", "failed"))
    assert state(team, job)[0] == "done"
    return state(team, job)[1]


def credits_of(team, job):
    return team.one("SELECT summary -> 'total_credits' FROM projects_run WHERE job_id = %s", job)[0]


def test_the_health_checks_pass_and_pages_come_only_through_the_proxy(stocked):
    assert wait_until(lambda: stocked.is_healthy("web"))
    assert stocked.is_healthy("worker")

    def status(**headers):
        web = http.client.HTTPConnection("127.0.0.1", stocked.web_port, timeout=60)
        web.request("GET", "/accounts/login/", headers={"Host": "pdd.example"} | headers)
        return web.getresponse().status

    assert status() == 301
    assert status(**{"X-Forwarded-Proto": "https"}) == 200
    assert status(**{"X-Forwarded-Proto": "https", "Host": "other.example"}) == 400


def test_production_is_clean_and_refuses_to_start_without_a_secret_key(team, monkeypatch):
    assert team.run("pdd", "manage", "check", "--deploy", "--fail-level", "WARNING").returncode == 0
    monkeypatch.setitem(team.settings, "PDD_SECRET_KEY", "")
    refused = team.run("pdd", "manage", "check")
    assert refused.returncode != 0
    assert "Set PDD_SECRET_KEY" in refused.stderr


def test_a_task_delivered_several_times_runs_once(stocked):
    job = stocked.python(CALCULATE + "\nfor _ in range(4): run_job.delay(str(job))")
    assert (finished(stocked, job), credits_of(stocked, job)) == (1, 26558)


def test_a_worker_reads_an_upload_from_a_disk_that_it_does_not_share(stocked):
    assert finished(stocked, stocked.python(IMPORT)) == 1
    assert stocked.one("SELECT sum(count) FROM monitoring_column") == (2,)


def test_a_job_whose_worker_is_killed_is_finished_by_the_next(stocked):
    job = stocked.python(RENDER)
    wait_until(lambda: state(stocked, job)[0] == "running")
    stocked.kill("worker")
    its_file = "SELECT file FROM reports_document WHERE job_id = %s"
    assert stocked.one(its_file, job) == ("",)
    stocked.start("worker")
    assert finished(stocked, job) == 2
    (content,) = stocked.one(f"SELECT content FROM jobs_storedfile WHERE name = ({its_file})", job)
    assert content.startswith(b"%PDF")
    assert content.rstrip().endswith(b"%%EOF")


def test_a_job_that_never_ends_fails_visibly_and_holds_up_no_other(stocked, monkeypatch):
    stocked.kill("worker")
    with monkeypatch.context() as patch:
        patch.setitem(stocked.settings, "PDD_JOB_TIME_LIMIT", "3")
        stocked.start("worker", "--concurrency", "1", "--include", "tests.deployment.endless")
    endless, behind = stocked.python(ENDLESS_THEN_INSTANT).split()
    assert finished(stocked, behind) == 1
    message = stocked.one("SELECT status, message FROM jobs_job WHERE id = %s", endless)
    assert message == ("failed", TOO_LONG)
    stocked.kill("worker")
    stocked.start("worker")


def test_a_worker_outlives_its_connections_to_the_database(stocked):
    for _ in range(2):  # so that its processes hold connections
        finished(stocked, stocked.python(CALCULATE))
    (cut,) = stocked.one(
        "SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity "
        "WHERE datname = current_database() AND pid <> pg_backend_pid()"
    )
    job = stocked.python(CALCULATE)
    assert (cut > 1, finished(stocked, job), credits_of(stocked, job)) == (True, 1, 26558)


def test_a_job_accepted_while_redis_is_down_runs_when_it_is_back(stocked):
    stocked.kill("redis")
    job = stocked.python(CALCULATE)
    assert state(stocked, job) == ("queued", 0)
    stocked.start("redis")
    assert (finished(stocked, job), credits_of(stocked, job)) == (1, 26558)


def test_a_hanging_mail_server_holds_up_no_other_job(stocked):
    stocked.kill("worker")
    stocked.start("worker", "--concurrency", "1", "--include", "tests.deployment.endless")
    mail, behind = stocked.python(ENDLESS_THEN_INSTANT.replace("endless", "endless-mail")).split()
    assert finished(stocked, behind) == 1
    assert state(stocked, mail)[0] == "running"
    stocked.database.execute("DELETE FROM jobs_job WHERE id = %s", [mail])


def test_a_frozen_redis_holds_up_no_page(stocked):
    stocked.running["redis"].send_signal(signal.SIGSTOP)
    try:
        job = stocked.python(CALCULATE)
    finally:
        stocked.running["redis"].send_signal(signal.SIGCONT)
    assert finished(stocked, job) == 1


def test_a_worker_that_starts_without_its_database_still_finds_lost_jobs(stocked):
    stocked.kill("worker")
    job = stocked.python(CALCULATE)
    redis.Redis("127.0.0.1", stocked.redis_port).flushall()
    opening = f"ALTER DATABASE {stocked.database.info.dbname} ALLOW_CONNECTIONS "
    log = stocked.folder / "worker.log"
    log.write_text("")
    with psycopg.connect(POSTGRES, autocommit=True) as server:
        server.execute(opening + "false")
        stocked.start("worker")
        wait_until(lambda: "not currently accepting" in log.read_text())
        server.execute(opening + "true")
    assert finished(stocked, job) == 1
