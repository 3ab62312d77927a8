"""No page asks the database more often as records pile up."""

from collections import Counter
from datetime import date

from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from apps.accounts.invitations import invitation_make
from apps.api.tokens import token_make
from apps.jobs import runner
from apps.monitoring import periods
from apps.monitoring.importing import services as imports
from apps.monitoring.importing.mapping import Mapped
from apps.projects.services import project_create
from apps.reports.jobs import document_request
from apps.reviews.findings import finding_reply
from apps.reviews.models import ReviewFinding
from apps.reviews.uploads import Upload
from tests.monitoring.plant import POWER
from tests.reviews.conftest import Desk
from tests.security.routes import PAGES
from tests.security.world import World

READS_EVERY_FILE = {"projects:export", "monitoring:export"}


def add_one_of_everything(world, person, n):
    by, admin, project = world.developer, world.people["admin"], world.project
    person(f"newcomer-{n}", f"Firm {n}", "validator")
    person(f"colleague-{n}", "Consultancy")
    invitation_make(email="", organisation=f"Firm {n}", role="developer", is_admin=False, by=admin)
    token_make(name=f"Script {n}", scope="read", by=by, project=project)

    other = project_create(tree=project.tree, organisation=by.organisation, by=by)
    Desk(other, by, world.validator).edit().submit()
    world.desk.edit(evidence={POWER: b"Note %d" % n})
    project.refresh_from_db()
    document_request(run=project.latest_run, format="pdf", by=by)

    first = ReviewFinding.objects.get(pk=world.ids["finding_id"])
    finding_reply(finding=first, action="comment", text="More.", by=by, upload=Upload("a", b"a"))
    finding_reply(finding=world.desk.raise_(), action="answer", text="See.", by=by)

    log = f"Date,Power (MWh)\n2022-0{n}-13,5\n2022-0{n}-14,8\n".encode()
    source = imports.import_upload(project=project, name=f"{n}.csv", data=log, by=by)
    column = imports.reading_of(source).quantities[0].key
    imports.import_confirm(
        source=source, mapping={column: Mapped(f"{POWER}|main", "new", "MWh")}, by=by
    )
    runner.run(str(source.job_id))
    periods.period_create(
        run=project.runs.last(), start=date(2022, n, 1), end=date(2022, n, 28), by=by
    )


def queries_of_pages(world):
    found = {}
    for route, rule in PAGES.items():
        for who in ["validator"] if "validator" in rule.allowed else rule.allowed[:1]:
            with transaction.atomic(), CaptureQueriesContext(connection) as queries:
                if world.people[who].client.get(world.url(route)).status_code == 200:
                    found[route] = Counter(query["sql"][:60] for query in queries)
                transaction.set_rollback(True)
    return found


def test_no_page_makes_more_queries_with_more_data(person):
    world = World(person)
    add_one_of_everything(world, person, 1)
    few = queries_of_pages(world)
    add_one_of_everything(world, person, 2)
    many = queries_of_pages(world)
    pages = few.keys() & many.keys() - READS_EVERY_FILE
    assert len(pages) > 70
    grown = [f"{p}: {many[p] - few[p]}" for p in sorted(pages) if many[p].total() > few[p].total()]
    assert not grown, "\n".join(grown)
