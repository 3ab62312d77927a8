"""The demo's reviews: a made-up PDD in its second round, and a period that is just submitted."""

import copy

from apps.accounts.models import User
from apps.jobs import runner
from apps.methodologies.project_file import editing
from apps.projects.evidence import evidence_attach
from apps.projects.models import Project
from apps.projects.services import locked, project_create, project_store, run_start

from .checklist import checklist, tick_set
from .findings import finding_raise, finding_reply
from .models import Review
from .stakes import Stakes
from .subjects import Subject
from .workflow import review_resubmit, review_return, review_submit

EFFICIENCY = "parameters.eta_heat_FF"
DISTANCE = "lists.biomass.husk.parameters.D"
MOISTURE = "lists.biomass.husk.parameters.moisture"
DIESEL_NCV = "lists.site_fuels.diesel.parameters.NCV"
TESTS = b"Made-up efficiency tests\nDate,Efficiency\n2019-03-04,0.812\n2020-02-17,0.863\n"


def _calculated(project: Project, by: User, changes: dict[str, str]) -> Subject:
    with locked(project):
        for path, value in changes.items():
            editing.put(project.tree, tuple(path.split(".")), value)
        project_store(project)
    runner.run(str(run_start(project=project, by=by).job_id))
    project.refresh_from_db()
    return Subject.pdd(project)


def _first_round(review: Review, by: User) -> None:
    submission = review.latest
    for item in checklist(submission):
        if item.key.startswith(("applicability.", "scenarios.")):
            tick_set(submission=submission, key=item.key, checked=True, note="", by=by)
    automatic = {str(a.finding.address): a for a in Stakes(submission).findings}
    for kind, address, text in (
        ("CAR", EFFICIENCY, "The tests gave 81.2% and 86.3%. Take the higher: it is conservative."),
        (
            "CAR",
            DISTANCE,
            "This looks like the distance one way. The tool asks for the round trip.",
        ),
        (
            "CL",
            "parameters.EF_grid",
            "Show how the grid factor was worked out, and for which year.",
        ),
        ("FAR", MOISTURE, "The moisture oven is not yet bought. Check that it is calibrated."),
    ):
        finding_raise(
            submission=submission,
            kind=kind,
            target=f"input:{address}",
            text=text,
            automatic=automatic.get(address) if kind == "CL" else None,
            by=by,
        )
    review_return(review=review, by=by, note="Two corrections and a question. See the findings.")


def load(people: dict[str, User], projects: dict[str, Project]) -> None:
    developer, validator = people["developer"], people["validator"]
    original = projects["am0036-new-boiler"]
    tree = copy.deepcopy(original.tree) | {
        "title": "Husk boiler under validation (made-up example)"
    }
    project = project_create(tree=tree, organisation=original.organisation, by=developer)
    name = "Efficiency tests (made up).csv"
    evidence_attach(project=project, address=EFFICIENCY, name=name, data=TESTS, by=developer)
    # The diesel's calorific value is a third slip, left for the visitor to find.
    slips = {
        f"{EFFICIENCY}.value": "0.812",
        f"{EFFICIENCY}.source": "The boiler's efficiency test of 2019",
        f"{DISTANCE}.value": "42.25",
        f"{DIESEL_NCV}.value": "34.15",
    }
    review = review_submit(
        subject=_calculated(project, developer, slips),
        validator=validator.organisations.get(),
        by=developer,
    )
    _first_round(review, validator)
    answers = {
        "CAR 1": "Agreed. The efficiency is now 86.3%.",
        "CAR 2": "Agreed. The round trip is 84.5 km.",
        "CL 1": "It is the combined margin in the grid operator's latest report.",
    }
    for finding in review.findings.blocking():
        finding_reply(finding=finding, action="answer", text=answers[str(finding)], by=developer)
    mended = {
        f"{EFFICIENCY}.value": "0.863",
        f"{EFFICIENCY}.source": "Highest result of the boiler's efficiency tests",
        f"{DISTANCE}.value": "84.5",
    }
    review_resubmit(
        review=review,
        subject=_calculated(project, developer, mended),
        by=developer,
        note="Both corrections are made.",
    )
    closed = review.findings.get(kind="CAR", number=1)
    finding_reply(finding=closed, action="close", text="It matches the 2020 test.", by=validator)
    projects["reviewed"] = project
    calculation = projects["monitored"].monitoring_periods.earliest("start").latest
    assert calculation
    review_submit(subject=Subject.of_period(calculation), validator=review.validator, by=developer)
