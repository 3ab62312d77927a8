"""One of everything that a route can name, and an address for every route."""

import io
from datetime import date
from functools import cache

from django.core.files.base import ContentFile
from django.urls import get_resolver, reverse
from PIL import Image

from apps.accounts.invitations import invitation_make
from apps.accounts.models import Invitation
from apps.accounts.passwords import reset_link_make
from apps.api.models import Token
from apps.api.tokens import token_make
from apps.defaults.services import current_version
from apps.jobs import runner
from apps.methodologies.checking import Sheet
from apps.methodologies.project_file.narrative import PICTURES, SECTIONS
from apps.monitoring import periods
from apps.monitoring.importing import services as imports
from apps.monitoring.importing.mapping import Mapped
from apps.projects.services import project_create
from apps.reports.jobs import document_request
from apps.reports.monitoring_report.jobs import report_request
from apps.reports.shelf.services import form_add, form_confirm
from apps.reviews.claims.models import ClaimedTable
from apps.reviews.findings import finding_reply
from apps.reviews.jobs import rendering_request
from apps.reviews.subjects import Subject
from apps.reviews.uploads import Upload
from apps.reviews.workflow import review_submit
from tests.audits.support import audited
from tests.monitoring.plant import POWER, as_estimated
from tests.reports.blank_forms import blank
from tests.reviews.conftest import Desk
from tests.support import example

SECRET = "Confidential mill"
MARKUP = b"<html><script>alert(1)</script>"  # in every upload
QUERY = f"?size=12&p={POWER}&key=sar/ch4&name=log.csv&input=tables.grid_plants"


@cache
def routes():
    """Each route's name, with its view and the names of its arguments."""

    def walk(resolver, namespace, arguments):
        for entry in resolver.url_patterns:
            own = (*arguments, *entry.pattern.regex.groupindex)
            if hasattr(entry, "url_patterns"):
                inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
                yield from walk(entry, inner, own)
            else:
                yield f"{namespace}{entry.name}", entry.callback, own

    return list(walk(get_resolver(), "", ()))


def made(document):
    document.file.save("made.pdf", ContentFile(b"%PDF"))
    return document.pk


class World:
    def __init__(self, person):
        self.people = {
            "developer": person("developer", "Consultancy"),
            "colleague": person("colleague", "Consultancy", "validator"),
            "validator": person("validator", "Body", "validator"),
            "assistant": person("assistant", "Body"),
            "rival": person("rival", "Elsewhere"),
            "unassigned": person("unassigned", "Another body", "validator"),
            "admin": person("admin", "Administration", is_admin=True),
        }
        self.developer, self.validator = self.people["developer"], self.people["validator"]
        self.desk, self.other = self._submitted(), self._submitted()
        self.project = self.desk.project
        self.ids = {**self._accounts(), **self._project(), **self._monitoring(), **self._review()}
        self.ids["audit_id"] = audited(self.developer, title=SECRET).pk
        self.by_route = {
            "accounts:join": {"key": self.ids["invitation_key"]},
            "projects:work-out": {"address": "parameters.HG_PJ_total"},
            "estimates": {"kind": "biomass-power"},
            "reviews:readings": {"review_id": self._verification().pk},
            "reports:narrative": {
                "key": next(iter(SECTIONS)),
                "evidence_id": self.project.evidence.get(address=PICTURES).pk,
            },
            "claims:project": self._claims("project", self.project.pk, self.developer),
            "claims:period": self._claims("period", self.ids["calculation_id"], self.developer),
            "claims:revision": self._claims("revision", self.desk.review.latest.pk, self.validator),
        }

    def url(self, route, **replaced):
        ids = dict(self.ids)
        for prefix, own in self.by_route.items():
            ids |= own if route.startswith(prefix) else {}
        names = next(arguments for name, _, arguments in routes() if name == route)
        path = reverse(route, kwargs={name: (ids | replaced)[name] for name in names})
        year = "2021-01-01" if route.startswith(("monitoring", "claims:period")) else "2021"
        return f"{path}{QUERY}&q=BE_y@{year}"

    def _submitted(self):
        draft, by = example("am0036-new-boiler").set("title", SECRET), self.developer
        tree = draft.set("tables", example("am0036-own-grid").get("tables")).tree
        project = project_create(tree=tree, organisation=by.organisation, by=by)
        Image.new("RGB", (4, 4)).save(picture := io.BytesIO(), "PNG")
        evidence = {POWER: MARKUP, PICTURES: picture.getvalue() + MARKUP}
        desk = Desk(project, by, self.validator).edit(evidence=evidence)
        desk.submit(uploads=[Upload("note.html", MARKUP)])
        return desk

    def _accounts(self):
        admin = self.people["admin"]
        invited = invitation_make(
            email="", organisation="Elsewhere", role="developer", is_admin=False, by=admin
        )
        *_, uidb64, token, _ = reset_link_make(user=admin, by=None).split("/")
        token_make(name="Script", scope="read", by=self.developer)
        return {
            "user_id": self.developer.pk,
            "invitation_id": Invitation.objects.get().pk,
            "invitation_key": invited.split("/")[-2],
            "organisation_id": admin.organisation.pk,
            "uidb64": uidb64,
            "token": token,
            "token_id": Token.objects.get().pk,
        }

    def _project(self):
        run = self.project.latest_run
        assert run.number == current_version().number == 1
        return {
            "project_id": self.project.pk,
            "methodology_id": self.project.methodology_id,
            "name": "gwp-reports",
            "key": "heat",
            "number": 1,
            "job_id": run.job_id,
            "evidence_id": self.project.evidence.get(address=POWER).pk,
            "form_id": self._form().pk,
            "document_id": made(document_request(run=run, format="pdf", by=self.developer)),
        }

    def _form(self):
        by = self.developer
        form = form_add(organisation=by.organisation, name=SECRET, data=blank(), by=by)
        form_confirm(form=form, name=SECRET, mapping=form.mapping, keep_instructions=False, by=by)
        return form

    def _monitoring(self):
        by, log = self.developer, b"Date,Power (MWh)\n2021-01-13,5\n2021-01-14,8\n"
        source = imports.import_upload(project=self.project, name="log.csv", data=log, by=by)
        mapping = {
            imports.reading_of(source).quantities[0].key: Mapped(f"{POWER}|main", "new", "MWh")
        }
        imports.import_confirm(source=source, mapping=mapping, by=by)
        runner.run(str(source.job_id))
        period = periods.period_create(
            run=self.project.latest_run, start=date(2021, 1, 1), end=date(2021, 6, 30), by=by
        )
        working = periods.work_out(period)
        settings = as_estimated(working.plan, working.vintages)
        periods.settings_change(period=period, settings=settings, by=by)
        calculation = periods.period_calculate(period=period, by=by)
        return {
            "import_id": source.pk,
            "column_id": source.columns.get().pk,
            "meter_id": self.project.meters.get().pk,
            "period_id": period.pk,
            "calculation_id": calculation.pk,
            "report_id": made(report_request(calculation=calculation, format="pdf", by=by)),
        }

    def _review(self):
        finding, by = self.desk.raise_(), self.developer
        upload = Upload("answer.html", MARKUP)
        reply = finding_reply(finding=finding, action="answer", text="See.", by=by, upload=upload)
        rendering = rendering_request(submission=self.desk.review.latest, kind="draft", by=by)
        return {
            "review_id": self.desk.review.pk,
            "finding_id": finding.pk,
            "reply_id": reply.pk,
            "rendering_id": made(rendering),
            "position": 0,
        }

    def _verification(self):
        subject = Subject.of_period(self.project.monitoring_periods.get().latest)
        return review_submit(
            subject=subject, validator=self.validator.organisation, by=self.developer
        )

    def _claims(self, kind, subject_id, by):
        table = ClaimedTable.objects.create(
            project=self.project,
            subject=f"{kind}:{subject_id}",
            organisation=by.organisation,
            file_name="claimed.csv",
            content=ClaimedTable.content_of([Sheet.of_rows([("year", "credits"), (2021, 1)])]),
            added_by=by,
        )
        return {"subject_id": subject_id, "table_id": table.pk}
