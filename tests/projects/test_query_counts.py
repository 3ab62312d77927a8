import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.projects.services import project_create, run_start
from apps.reports.jobs import document_request


@pytest.mark.parametrize("route", ["projects:list", "projects:overview", "reports:documents"])
def test_queries_do_not_grow_with_the_data(developer, project, run, run_jobs, route):
    def count():
        url = reverse(route, args=[] if route == "projects:list" else [project.pk])
        with CaptureQueriesContext(connection) as queries:
            assert developer.client.get(url).status_code == 200
        return len(queries)

    document_request(run=run, format="pdf", by=developer)
    few = count()
    for _ in range(3):
        other = project_create(tree=project.tree, organisation=developer.organisation, by=developer)
        with run_jobs():
            runs = [run_start(project=each, by=developer) for each in (other, project)]
        document_request(run=runs[1], format="pdf", by=developer)
    assert count() == few
