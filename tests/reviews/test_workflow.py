from smtplib import SMTPException
from unittest import mock

import pytest
from django.db import IntegrityError, connection, transaction

from apps.accounts.models import AuditEntry, ImmutableError, Membership
from apps.jobs.models import Job
from apps.projects.services import project_set_archived, project_set_details
from apps.reviews import log, workflow
from apps.reviews.checklist import checklist, tick_set
from apps.reviews.continuity import change_explain
from apps.reviews.findings import finding_raise, finding_reply
from apps.reviews.models import Notification, Review
from apps.reviews.readiness import advisory_checks, required_checks
from apps.reviews.states import RefusedError
from apps.reviews.subjects import Subject

ETA = "parameters.eta_heat_FF"


def refused(words):
    return pytest.raises(RefusedError, match=words)


def unmet(checks):
    return {check.label: [words for words, _ in check.points] for check in checks if check.points}


def test_an_uncalculated_project_is_not_ready(project, developer, validator):
    subject = Subject.pdd(project)
    assert list(unmet(required_checks(subject))) == ["The results are up to date"]
    with refused("not ready"):
        workflow.review_submit(subject=subject, validator=validator.organisation, by=developer)
    assert not Review.objects.exists()


def test_stale_results_and_archived_projects_are_not_submitted(desk):
    project_set_details(project=desk.project, details={"title": "Other"}, by=desk.developer)
    with refused("up to date"):
        desk.submit()
    project_set_archived(project=desk.edit().project, archived=True, by=desk.developer)
    with refused("not archived"):
        desk.submit()


def test_the_readiness_list_names_what_a_validator_will_ask(desk):
    desk.edit({f"{ETA}.source": None, "applicability.storage.justification": None})
    points = unmet(advisory_checks(Subject.pdd(desk.project)))
    assert len(points["Every value has a source"]) == 1
    assert "no justification" in points["Every condition and choice is answered and justified"][0]
    # Of the five weightiest inputs, only the efficiency has a file.
    assert len(points["The inputs that move the credits most have evidence attached"]) == 4
    assert desk.submit().state == "in_review"


def test_nobody_reviews_their_own_organisations_project(desk, person):
    colleague = person("colleague", "Consultancy", role="validator")
    subject = Subject.pdd(desk.project)
    with refused("independent"):
        workflow.review_submit(subject=subject, validator=colleague.organisation, by=desk.developer)
    Membership.objects.create(
        user=colleague, organisation=desk.validator.organisation, role="validator"
    )
    review = desk.submit()
    assert not Review.objects.sent_to(colleague).exists()
    with refused("Only the validator"):
        workflow.opinion_give(review=review, positive=True, statement="Fine.", by=colleague)
    with refused("Only the validator"):
        finding_raise(submission=review.latest, kind="CL", target="", text="?", by=colleague)


def test_whoever_submitted_it_cannot_review_it_after_changing_jobs(desk, review):
    desk.developer.memberships.update(organisation=review.validator, role="validator")
    assert review.side_of(desk.developer) is None
    assert not Review.objects.visible_to(desk.developer).exists()


def test_a_second_submission_loses(desk, review):
    with refused("already been submitted"):
        desk.submit()
    with pytest.raises(IntegrityError), transaction.atomic():
        Review.objects.create(project=desk.project, validator=review.validator, state="in_review")


def test_a_step_from_a_page_that_is_out_of_date_loses(desk, review):
    other_tab = Review.objects.get()
    desk.next_revision({f"{ETA}.value": 0.9})
    with refused("moved on"):
        workflow.opinion_give(
            review=other_tab, positive=True, statement="Yes", round=1, by=desk.validator
        )
    with refused("cannot resubmit now"):
        desk.resubmit()
    assert review.submissions.count() == 2


@pytest.mark.parametrize("kind", ["CAR", "CL"])
def test_no_positive_opinion_until_the_validator_closes_each_car_and_cl(desk, review, kind):
    finding = desk.raise_(kind)
    with refused(f"Still open: {kind} 1"):
        desk.conclude()
    desk.reply(finding, "answer")
    with refused("Still open"):
        desk.conclude()
    with refused("cannot do that"):
        finding_reply(finding=finding, action="close", text="Done", by=desk.developer)
    desk.reply(finding, "close")
    desk.raise_("FAR")
    desk.conclude()
    assert (review.state, review.opinion.positive) == ("positive", True)


def test_a_negative_opinion_needs_no_closing_and_ends_everything(desk, review):
    finding = desk.raise_()
    desk.conclude(positive=False)
    for step in (lambda: desk.reply(finding, "answer"), lambda: desk.raise_("CL")):
        with refused("has ended"):
            step()
    with refused("cannot"):
        desk.conclude()
    assert desk.submit() != review


def test_rounds_go_on_until_the_answer_will_do(desk, review):
    finding = desk.raise_()
    for value in (0.87, 0.88, 0.89):
        desk.send_back()
        with refused("every open finding has an answer"):
            desk.resubmit()
        desk.reply(finding, "answer")
        desk.edit({f"{ETA}.value": value}).resubmit()
        desk.reply(finding, "reopen")
    assert (review.round, review.latest.number) == (4, 4)
    assert [reply.round for reply in finding.replies.all()] == [1, 2, 2, 3, 3, 4]


def test_answers_alone_go_back_with_the_same_revision(desk, review):
    desk.reply(desk.raise_("CL"), "answer")
    desk.send_back()
    desk.resubmit()
    assert (review.round, review.latest.number) == (2, 1)


def test_a_validated_pdd_is_submitted_again_only_once_it_changes(desk, review):
    desk.conclude()
    with refused("no positive opinion yet"):
        desk.edit().submit()
    with refused("has a reason"):
        desk.edit({f"{ETA}.value": 0.9}).submit()
    change_explain(run=desk.project.latest_run, reason="A new test.", by=desk.developer)
    assert desk.submit().state == "in_review"


def test_findings_are_numbered_by_kind_and_remember_what_was_stated(desk, review):
    first = desk.raise_()
    assert desk.raise_() == first
    assert first.stated == "0.863"
    assert (
        str(desk.raise_("CL", "section:" + checklist(review.latest)[0].need.section.key)) == "CL 1"
    )
    assert str(desk.raise_("CAR", "quantity:ER_y@2022")) == "CAR 2"
    assert "additionality" in desk.raise_("CL", "pdd:additionality").target_label
    with refused("what it is about"):
        desk.raise_(target="input:parameters.nothing")


def test_a_tick_lasts_until_the_value_its_source_or_its_evidence_changes(desk, review):
    keys = [ETA, "parameters.EC_PJ", "parameters.EF_grid", "parameters.GWP_CH4"]
    first = review.latest
    for key in keys:
        tick_set(submission=first, key=key, checked=True, note="Seen", by=desk.validator)
    second = desk.next_revision(
        {"parameters.EC_PJ.values.2022": 1, "parameters.EF_grid.source": "New"}, {ETA: b"other"}
    )
    items = checklist(second)
    assert [item.key for item in items if item.tick] == ["parameters.GWP_CH4"]
    assert {item.key for item in items if item.changed} == set(keys[:3])
    assert sum(bool(item.tick) for item in checklist(first)) == 4
    with refused("Revision 2 has arrived"):
        tick_set(submission=first, key=ETA, checked=False, note="", by=desk.validator)


def test_each_step_tells_the_other_side(desk, review, mailoutbox):
    desk.reply(desk.raise_(), "answer")

    def told(user):
        return [n.text for n in Notification.objects.filter(user=user).order_by("pk")]

    assert told(desk.validator) == [
        "developer submitted revision 1 to Validation body",
        "developer answered CAR 1",
    ]
    assert len(told(desk.developer)) == 1
    assert not Job.objects.filter(kind="review-email").exists()


@pytest.fixture
def with_email(settings, desk):
    settings.SEND_EMAIL, settings.SITE_URL = True, "https://pdd.example"
    desk.validator.email = "validator@pdd.example"
    desk.validator.save()


def test_email_goes_out_where_it_is_set_up(desk, with_email, run_jobs, mailoutbox):
    with run_jobs():
        review = desk.edit({"title": "Two\nlines"}).submit()
        desk.raise_()  # the developer has no address
    (mail,) = mailoutbox
    assert mail.to == ["validator@pdd.example"]
    assert mail.subject.startswith("Validation of Two lines: developer submitted")
    assert f"https://pdd.example{review.get_absolute_url()}" in mail.body


def test_a_mail_server_that_is_down_stops_nothing(desk, with_email, run_jobs):
    down = mock.patch("apps.reviews.notifications.send_mail", side_effect=SMTPException("down"))
    with down, run_jobs():
        review = desk.submit()
    assert review.state == "in_review"
    assert Job.objects.get(kind="review-email").message == "The email could not be sent: down"


def test_the_log_holds_every_step_and_none_that_was_refused(desk, review):
    finding = desk.raise_()
    with refused("Still open"):
        desk.conclude()
    desk.reply(finding, "withdraw")
    desk.conclude()
    read = log.read(review)
    assert read.intact
    assert [line.action.removeprefix("review.") for line in read.lines] == [
        "submitted",
        "finding-raised",
        "finding-withdraw",
        "approved",
    ]
    with pytest.raises(ImmutableError):
        AuditEntry.objects.all().delete()


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE accounts_auditentry SET action = 'review.ticked' WHERE action = 'review.returned'",
        "DELETE FROM accounts_auditentry WHERE action = 'review.finding-raised'",
        "DELETE FROM accounts_auditentry WHERE action = 'review.returned'",
    ],
)
def test_a_change_to_the_log_in_the_database_shows(desk, review, statement):
    desk.raise_()
    desk.send_back()
    with connection.cursor() as cursor:
        cursor.execute(statement)
    assert not log.read(review).intact
