from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from apps.jobs import runner
from apps.jobs.models import Job, WorkerBeat
from apps.jobs.services import job_start, jobs_recover

LONG_AGO = timezone.now() - timedelta(hours=1)


@pytest.fixture
def start(developer, monkeypatch):
    def start_job(work):
        monkeypatch.setitem(runner._HANDLERS, "test", work)
        return job_start(kind="test", payload={}, by=developer, organisation=developer.organisation)

    return start_job


def status(job):
    job.refresh_from_db()
    return job.status


def test_a_job_delivered_twice_is_done_once(start):
    done = []
    job = start(lambda payload, progress: lambda: done.append(1))
    runner.run(job.pk)
    runner.run(job.pk)
    assert (status(job), done) == ("done", [1])


def test_an_attempt_that_was_given_up_for_dead_cannot_commit(start):
    done = []

    def overtaken(payload, progress):
        Job.objects.update(attempt=2)
        return lambda: done.append(1)

    runner.run(start(overtaken).pk)
    assert done == []


def test_a_failure_is_shown_and_can_be_tried_again(start, developer, run_jobs):
    outcomes = [lambda: None, runner.JobError("No paper.")]

    def work(payload, progress):
        if isinstance(outcome := outcomes.pop(), Exception):
            raise outcome
        return outcome

    job = start(work)
    runner.run(job.pk)
    assert (status(job), job.message) == ("failed", "No paper.")
    with run_jobs():
        response = developer.client.post(reverse("jobs:retry", args=[job.pk]), {"next": "//x.test"})
    assert (status(job), response.url) == ("done", "/")


@pytest.mark.parametrize(
    ("state", "attempt", "ends"),
    [("queued", 0, "done"), ("running", 1, "done"), ("running", 3, "failed")],
)
def test_a_silent_job_is_sent_again_or_fails_visibly(start, run_jobs, state, attempt, ends):
    job = start(lambda payload, progress: lambda: None)
    Job.objects.update(status=state, attempt=attempt, touched_at=LONG_AGO)
    with run_jobs():
        jobs_recover()
    assert status(job) == ends


def test_health_needs_a_live_worker(client, db):
    beat = WorkerBeat.objects.create(name="worker", at=LONG_AGO)
    assert client.get("/healthz").status_code == 503
    beat.at = timezone.now()
    beat.save()
    assert client.get("/healthz").json() == {"database": True, "worker": True}
