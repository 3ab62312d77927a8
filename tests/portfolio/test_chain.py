"""Deficits, FARs and opinions follow a project from period to period, and into its renewal."""

from datetime import UTC, datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse

from apps.monitoring import periods, upgrading
from apps.monitoring.models import History
from apps.portfolio.standing import standing_of
from apps.projects import life
from apps.reports import monitoring_report
from apps.reports.document import plain, texts
from apps.reviews import report, workflow
from apps.reviews.findings import finding_reply
from apps.reviews.states import RefusedError
from apps.reviews.uploads import Upload
from tests.methodologies.tools.test_renewal import reassessed, renewable, steady
from tests.monitoring.plant import GRID_FACTOR
from tests.reviews.conftest import Desk
from tests.reviews.periods import add_period, calculated
from tests.reviews.test_verification import cautions, use_power
from tests.support import Draft, tonnes

DEFICIT = "parameters.renewal_deficit"


@pytest.fixture
def desk(project, developer, validator):
    project.tree = steady(renewable("am0036-new-boiler")).tree
    project.save()
    return Desk(project, developer, validator).edit()


def renew(desk):
    new = life.project_renew(project=desk.project, by=desk.developer)
    opening = Draft(new.tree).get(DEFICIT)
    new.tree = reassessed(Draft(desk.project.tree)).set(DEFICIT, opening).tree
    new.save()
    return Desk(new, desk.developer, desk.validator).edit()


def test_a_stale_period_makes_all_after_it_stale_and_stops_a_renewal(desk):
    first, second = add_period(desk, 2022), add_period(desk, 2023)
    use_power(desk, first.period, 90_000)
    assert list(History(desk.project).statuses.values()) == ["stale", "stale"]
    word = monitoring_report.render(second.calculation, "docx")
    assert "It claims nothing." in ZipFile(BytesIO(word)).read("word/document.xml").decode()
    assert (
        desk.developer.client.get(reverse("monitoring:periods", args=[desk.project.pk])).context[
            "total"
        ]
        == 0
    )
    with pytest.raises(life.RefusedError, match="monitoring period 1 again"):
        renew(desk)


def test_a_deficit_that_appears_after_the_renewal_still_reaches_it(desk):
    last = add_period(desk, 2023)
    renewal = renew(desk)
    assert life.project_renew(project=desk.project, by=desk.developer) == renewal.project
    after = add_period(renewal, 2024)
    earned = after.result.totals["reductions"].value
    (was,) = last.period.settings["parameters.EC_PJ"]["values"].values()
    use_power(desk, last.period, 30_000)
    deficit = (30_000 - float(was)) * GRID_FACTOR - last.result.totals["reductions"].value
    assert after.calculation.is_stale
    calculated(desk, last.period)
    assert standing_of(renewal.project).monitored == 0
    assert "opening balances" in standing_of(renewal.project).next_step
    desk.developer.client.post(reverse("monitoring:take-balances", args=[renewal.project.pk]))
    renewal.project.refresh_from_db()
    assert float(Draft(renewal.project.tree).get(DEFICIT)["value"]) == tonnes(deficit)
    assert calculated(renewal, after.period).calculation.summary["total_credits"] == int(
        earned - deficit
    )


def test_a_far_follows_a_renewal_with_its_answers_and_its_origin_learns_its_fate(desk, person):
    first = desk.submit(add_period(desk, 2023))
    far = desk.raise_("FAR", target="")
    upload = Upload("oven.txt", b"Bought")
    reply = finding_reply(
        finding=far, action="answer", text="On order.", by=desk.developer, upload=upload
    )
    desk.conclude()
    renewal = renew(desk)
    renewal.validator = person("verifier", "Other body", "validator")
    copy = renewal.submit(add_period(renewal, 2024)).findings.get()
    assert "On order." in renewal.validator.client.get(copy.get_absolute_url()).text
    assert renewal.validator.client.get(renewal.url("attachment", reply.pk)).getvalue() == b"Bought"
    renewal.reply(copy, "close")
    assert (
        "It was closed in the verification by Other body"
        in desk.validator.client.get(far.get_absolute_url()).text
    )
    assert desk.validator.client.get(desk.url("opinion")).url == first.get_absolute_url()


def test_a_later_period_waits_for_a_review_that_holds_a_far(desk):
    first = desk.submit(add_period(desk, 2021))
    desk.raise_("FAR", target="")
    second = desk.submit(add_period(desk, 2022))
    with pytest.raises(RefusedError, match="holds FAR 1"):
        desk.conclude()
    desk.review = first
    desk.conclude()
    assert second.findings.blocking().count() == 1


def test_the_next_body_is_told_of_a_negative_opinion_and_a_withdrawal(desk):
    desk.submit()
    desk.conclude(positive=False)
    desk.submit()
    desk.raise_(text="The efficiency is too low.")
    desk.raise_("FAR", text="Look at the oven.")
    workflow.review_withdraw(review=desk.review, by=desk.developer, note="Elsewhere.")
    negative, withdrawn = (c["message"] for c in desk.submit().latest.content["cautions"])
    assert "negative opinion" in negative
    assert (
        "Nothing has changed since. Still open then: CAR 1 (The efficiency is too low.)"
        in withdrawn
    )
    desk.raise_("FAR", text="Look at  the oven.")
    desk.conclude()
    verification = desk.submit(add_period(desk, 2021))
    assert (verification.findings.count(), cautions(verification)) == (1, {})


def test_the_report_names_evidence_that_a_revision_added(desk):
    desk.submit()
    revision = desk.next_revision(evidence={"parameters.eta_heat_FF": b"86.3%"})
    body = report.build(revision, final=False).body
    assert "Added: proof.txt (evidence)" in " ".join(
        plain(text) for block in body for text in texts(block)
    )


def test_a_period_that_has_not_ended_claims_nothing(desk, monkeypatch):
    monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2023, 6, 1, tzinfo=UTC))
    subject = add_period(desk, 2023)
    assert periods.period_status(subject.period) == "unfinished"
    assert standing_of(desk.project).monitored == 0
    with pytest.raises(RefusedError, match="up to date"):
        desk.submit(subject)
    monkeypatch.undo()
    assert periods.period_status(subject.period) == "stale"
    again = calculated(desk, subject.period).calculation
    assert standing_of(desk.project).monitored == again.summary["total_credits"] > 0


def test_a_period_that_an_upgrade_corrects_counts_once_it_is_calculated_again(
    desk, corrected, monkeypatch
):
    subject = add_period(desk, 2021)
    with corrected():
        monkeypatch.setattr(upgrading, "VERSION", "99.0")
        upgrading.upgrade()
        assert periods.period_status(subject.period) == "calculated"
        assert standing_of(desk.project).monitored == 0
        assert "an upgrade has corrected" in standing_of(desk.project).next_step
        calculated(desk, subject.period)
        assert (
            standing_of(desk.project).monitored == subject.calculation.summary["total_credits"] + 1
        )
