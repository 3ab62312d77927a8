import math
import os
from contextlib import contextmanager
from unittest import mock

import pytest
from django.test import Client
from django.test.client import store_rendered_templates

from apps.accounts.models import User
from apps.accounts.services import person_add
from apps.methodologies.corrections import Correction
from apps.methodologies.engine.expressions import OPERATORS
from apps.monitoring.models import periods
from apps.projects import recent
from apps.projects.services import project_create, run_start
from apps.reviews.models.submissions import recent_result
from config.garbage import collect_less_often
from tests.support import example

collect_less_often()


# These start servers, a browser or LibreOffice, or visit every route, page or answer.
SLOW = (
    "tests/browser/",
    "tests/cli/test_serve.py",
    "tests/crawls/",
    "tests/deployment/",
    "tests/methodologies/additionality/test_steps.py::test_no_entry_of_the_stage",
    "tests/methodologies/test_every_methodology.py::test_any_other_answer",
    "tests/projects/test_sections.py::test_saving_any_page_untouched",
    "tests/reviews/test_stakes_and_trials.py::test_every_example_can_be_reviewed",
    "tests/reports/workbook/test_investment_sheets.py",
    "tests/reports/workbook/test_recalculation.py",
    "tests/security/test_expanding_files.py",
    "tests/security/test_query_counts.py",
    "tests/security/test_routes.py",
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("django_db") or "db" in item.fixturenames:
            item.add_marker("database")
        if item.nodeid.startswith(SLOW):
            item.add_marker("slow")
    items.sort(key=lambda item: not item.get_closest_marker("slow"))  # so that workers end together


@pytest.fixture(scope="session", autouse=True)
def _only_the_pages_own_context():
    """The test client copies the context of every included template, which takes most of a page."""

    def store_first(store, **rendering):
        if not store.get("context"):
            store_rendered_templates(store, **rendering)

    with mock.patch("django.test.client.store_rendered_templates", store_first):
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI, a suite that skips for want of a program or a server fails instead."""
    report = yield
    forbidden = os.environ.get("PDD_FORBID_SKIPS") and report.skipped
    if forbidden and "reference data is absent" not in str(report.longrepr):
        report.outcome, report.longrepr = "failed", f"Skips are forbidden: {report.longrepr}"
    return report


@pytest.fixture
def person(db):
    """Makes a person, with a signed-in test client as `.client` and their `.organisation`."""

    def make(username, organisation, role="developer", is_admin=False):
        user = User(username=username, is_admin=is_admin)
        person_add(user=user, organisation=organisation, role=role, by=None)
        user.organisation = user.organisations.get()
        user.client = Client()
        user.client.force_login(user)
        return user

    return make


@pytest.fixture
def developer(person):
    return person("developer", "Consultancy")


@pytest.fixture
def admin(person):
    return person("admin", "Administration", is_admin=True)


@pytest.fixture
def run_jobs(django_capture_on_commit_callbacks):
    """`with run_jobs():` runs, in this process, the jobs that the block starts."""
    return lambda: django_capture_on_commit_callbacks(execute=True)


@pytest.fixture
def corrected():
    """`with corrected():` stands for a later version, which rounds each year's credits up."""

    def forget():  # as an upgrade restarts the server
        for cached in (recent._of_usual, recent_result, periods._recalculated):
            cached.cache_clear()

    @contextmanager
    def later_version():
        forget()
        correction = Correction("rounding", "99.0", "Credits are now rounded up.")
        with (
            mock.patch.dict(OPERATORS, {"floor": lambda value: math.floor(value) + 1}),
            mock.patch("apps.methodologies.corrections.declared", return_value=[correction]),
        ):
            yield

    yield later_version
    forget()


@pytest.fixture
def project(developer):
    tree = example("am0036-new-boiler").tree
    return project_create(tree=tree, organisation=developer.organisation, by=developer)


@pytest.fixture
def run(project, developer, run_jobs):
    with run_jobs():
        started = run_start(project=project, by=developer)
    started.refresh_from_db()
    return started
