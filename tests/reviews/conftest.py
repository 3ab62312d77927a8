import pytest
from django.urls import reverse

from apps.jobs import runner
from apps.projects.evidence import evidence_attach
from apps.projects.services import locked, project_store, run_start
from apps.reviews import workflow
from apps.reviews.findings import finding_raise, finding_reply
from apps.reviews.subjects import Subject
from tests.support import Draft


@pytest.fixture
def validator(person):
    return person("validator", "Validation body", role="validator")


class Desk:
    """Both sides' steps on one project, through the services."""

    def __init__(self, project, developer, validator):
        self.project, self.developer, self.validator = project, developer, validator
        self.review = None

    def edit(self, changes=(), evidence=()):
        """Change the project and calculate it."""
        with locked(self.project):
            draft = Draft(self.project.tree)
            for path, value in dict(changes).items():
                draft.set(path, value)
            self.project.tree = draft.tree
            for address, data in dict(evidence).items():
                evidence_attach(
                    project=self.project,
                    address=address,
                    name="proof.txt",
                    data=data,
                    by=self.developer,
                )
            project_store(self.project)
        runner.run(str(run_start(project=self.project, by=self.developer).job_id))
        self.project.refresh_from_db()
        return self

    def submit(self, subject=None, **more):
        self.review = workflow.review_submit(
            subject=subject or Subject.pdd(self.project),
            validator=self.validator.organisation,
            by=self.developer,
            **more,
        )
        return self.review

    def raise_(self, kind="CAR", target="input:parameters.eta_heat_FF", text="Mend it."):
        return finding_raise(
            submission=self.review.latest, kind=kind, target=target, text=text, by=self.validator
        )

    def reply(self, finding, action):
        by = self.developer if action == "answer" else self.validator
        return finding_reply(finding=finding, action=action, text=f"I {action}.", by=by)

    def send_back(self):
        workflow.review_return(review=self.review, by=self.validator, note="Over to you.")

    def resubmit(self, **more):
        self.review.refresh_from_db()
        subject = Subject.next_in(self.review)
        workflow.review_resubmit(review=self.review, subject=subject, by=self.developer, **more)

    def next_revision(self, changes=(), evidence=()):
        self.send_back()
        self.edit(changes, evidence).resubmit()
        return self.review.latest

    def conclude(self, positive=True):
        workflow.opinion_give(
            review=self.review, positive=positive, statement="So we find.", by=self.validator
        )

    def url(self, name, *more):
        return reverse(f"reviews:{name}", args=[self.review.pk, *more])


@pytest.fixture
def desk(project, developer, validator):
    """A calculated project with one piece of evidence, not yet submitted."""
    return Desk(project, developer, validator).edit(evidence={"parameters.eta_heat_FF": b"86.3%"})


@pytest.fixture
def review(desk):
    return desk.submit()
