"""Two processes that do the same thing at the same moment, on PostgreSQL: one wins."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.servers import wait_until
from tests.team import Team, new_database

SET_UP = """
from django.core.management import call_command
call_command("migrate", verbosity=0)
from apps.accounts.invitations import invitation_make
from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.defaults import drafts
from apps.defaults.columns import cells_of
from apps.jobs import runner
from apps.jobs.models import Job
from apps.projects.services import run_start
from apps.projects.table_versions.impact import impact_start
from apps.projects.transfer import project_import
for name in ("one", "two"):
    person_add(user=User(username=f"of-{name}"), organisation=name, role="validator", by=None)
    user = User(username=name, is_admin=True)
    person_add(user=user, organisation="Ours", role="developer", by=None)
data = open("examples/am0036-new-boiler.yaml", "rb").read()
project = project_import(data=data, organisation=user.organisations.get(), by=user)
run_start(project=project, by=user)
invitation_make(email="", organisation="Ours", role="developer", is_admin=False, by=user)
for user in User.objects.filter(is_admin=True):
    old = drafts.working_tables(user).table("tool12-freight")[0]
    drafts.row_set(table=old.table, old=old, cells=cells_of(old) | {"note": str(user)}, by=user)
    impact_start(by=user)
for job in Job.objects.all():
    runner.run(str(job.pk))
"""
AS_ONE_OF_TWO = """
from django.core.exceptions import PermissionDenied
from apps.accounts import invitations, models, services
from apps.defaults import drafts
from apps.projects.models import Project
from apps.reviews import states, subjects, workflow
user = models.User.objects.get(username="{name}")
other = models.User.objects.filter(username__in=["one", "two"]).exclude(pk=user.pk).get()
try:
    {act}
except (PermissionDenied, services.RefusedError, drafts.DraftError, states.RefusedError) as error:
    print("refused:", error)
else:
    print("won")
"""
WAITING = """
SELECT count(*) FROM pg_stat_activity
WHERE datname = current_database() AND wait_event_type = 'Lock'
"""


@pytest.fixture(scope="module")
def installation(postgres, tmp_path_factory):
    with new_database() as url:
        team = Team(url, tmp_path_factory.mktemp("races"))
        team.settings["REDIS_URL"] = ""
        team.python(SET_UP)
        with team.database:
            yield team


def race(team, table, act):
    """The loser's refusal. Neither can write to `table` until both have begun and are waiting."""

    def both_wait():
        team.database.execute("SELECT pg_stat_clear_snapshot()")
        return team.one(WAITING) == (2,) or any(runner.done() for runner in runners)

    with ThreadPoolExecutor(2) as pool:
        with team.database.transaction():
            team.database.execute(f"LOCK TABLE {table} IN SHARE MODE")
            scripts = (AS_ONE_OF_TWO.format(name=name, act=act) for name in ("one", "two"))
            runners = [pool.submit(team.python, script) for script in scripts]
            wait_until(both_wait)
            assert not any(runner.done() for runner in runners), [
                r.done() and r.result() for r in runners
            ]
        lost, won = sorted(runner.result() for runner in runners)
    assert (lost.startswith("refused:"), won) == (True, "won")
    return lost


def count(team, rows):
    return team.one(f"SELECT count(*) FROM {rows}")[0]


def test_two_submitting(installation):
    act = (
        "workflow.review_submit(subject=subjects.Subject.pdd(Project.objects.get()), by=user, "
        "validator=models.Organisation.objects.get(name=user.username))"
    )
    assert "already been submitted" in race(installation, "reviews_review", act)
    assert count(installation, "reviews_review") == count(installation, "reviews_submission") == 1


def test_two_publishing(installation):
    act = "drafts.draft_publish(seen=drafts.draft_of(user).digest, reason='A test', by=user)"
    assert "Your draft is kept" in race(installation, "defaults_tableversion", act)
    assert count(installation, "defaults_tableversion") == 2
    assert count(installation, "defaults_draft") == 1


def test_two_taking_one_invitation(installation):
    act = (
        "invitations.invitation_accept(invitation=models.Invitation.objects.get(), "
        "user=models.User(username=f'new-{user}'))"
    )
    race(installation, "accounts_invitation", act)
    assert count(installation, "accounts_user WHERE starts_with(username, 'new-')") == 1


def test_two_admins_removing_each_other(installation):
    race(
        installation,
        "accounts_user",
        "services.person_set_admin(user=other, is_admin=False, by=user)",
    )
    assert count(installation, "accounts_user WHERE is_admin") == 1
