"""An estimate is submitted only once it is confirmed, and is then monitored as any project is."""

import pytest

from apps.estimates.drafting import tree_of
from apps.methodologies.project_file import ProjectFile
from apps.methodologies.project_file.confirming import confirm_answer, confirm_value
from apps.monitoring import periods
from apps.projects.services import locked, project_create, project_store
from apps.reviews.states import RefusedError
from tests.estimates.test_kinds import estimate
from tests.monitoring.plant import as_estimated
from tests.reviews.conftest import Desk


def confirm_all(tree):
    for assumption in ProjectFile(tree).calculate().assumptions:
        if assumption.path[-2] in ("facts", "parameters"):
            confirm_value(tree, assumption.path, "estimate", "A made-up report")
        else:
            confirm_answer(tree, assumption.path)


@pytest.mark.slow
def test_assumptions_stop_a_submission(developer, person):
    tree = tree_of(estimate("sugar-cogeneration").plant, years=2)
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    desk = Desk(project, developer, person("validator", "Body", "validator")).edit()
    with pytest.raises(RefusedError, match="assumed"):
        desk.submit()
    with locked(project):
        confirm_all(project.tree)
        project_store(project)
    desk.edit().submit()
    run = project.latest_run
    year = run.assess().years[0].period
    period = periods.period_create(run=run, start=year.start, end=year.end, by=developer)
    draft = periods.work_out(period)
    settings = as_estimated(draft.plan, draft.vintages)
    periods.settings_change(period=period, settings=settings, by=developer)
    assert periods.work_out(period).result.total_credits == run.assess().years[0].credits.value
