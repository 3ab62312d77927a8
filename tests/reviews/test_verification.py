"""Monitoring periods under review, and FARs passing from one review to the next."""

import pytest

from apps.monitoring import demo, periods
from apps.monitoring.calculation import bases
from apps.reports.document import plain, texts
from apps.reviews import report, workflow
from apps.reviews.checklist import checklist
from apps.reviews.documents import subject_document
from apps.reviews.freezing import prove
from apps.reviews.stakes import Stakes
from apps.reviews.states import RefusedError
from apps.reviews.subjects import Subject
from apps.reviews.trial import Trial
from tests.monitoring.plant import GRID_FACTOR, POWER
from tests.reviews.periods import add_period, calculated
from tests.support import tonnes


def use_power(desk, period, megawatt_hours):
    (span,) = period.settings[POWER]["values"]
    setting = bases.Setting(bases.TYPED, {span: str(megawatt_hours)}, "MWh", source="Bills")
    periods.settings_change(period=period, settings={POWER: setting}, by=desk.developer)


def cautions(review):
    return {caution["code"]: caution["message"] for caution in review.latest.content["cautions"]}


@pytest.fixture
def validated(desk, review):
    """A positive validation that leaves one FAR."""
    desk.raise_("FAR", text="Look at the oven.")
    desk.reply(desk.raise_("FAR", text="Never mind."), "withdraw")
    desk.conclude()
    return review


def test_a_far_holds_up_the_next_verification_until_it_is_closed(desk, validated):
    review = desk.submit(add_period(desk, 2021))
    (far,) = review.findings.all()
    assert (far.text, far.carried_from.review) == ("Look at the oven.", validated)
    assert (
        "Brought forward from the validation"
        in desk.validator.client.get(far.get_absolute_url()).text
    )
    with pytest.raises(RefusedError, match="Still open: FAR 1"):
        desk.conclude()
    desk.reply(far, "close")
    desk.conclude()
    assert not desk.submit(add_period(desk, 2022)).findings.exists()


def test_a_far_can_be_passed_on_again_beside_new_ones(desk, validated):
    desk.reply(desk.submit(add_period(desk, 2021)).findings.get(), "pass_on")
    desk.raise_("FAR", text="And the scale.")
    desk.conclude()
    carried = desk.submit(add_period(desk, 2022)).findings.all()
    assert [far.text for far in carried] == ["Look at the oven.", "And the scale."]


def test_withdrawing_a_verification_sheds_no_far(desk, validated):
    subject = add_period(desk, 2021)
    review = desk.submit(subject)
    desk.raise_("FAR", text="And the scale.")
    workflow.review_withdraw(review=review, by=desk.developer, note="We will try elsewhere.")
    assert desk.submit(subject).findings.count() == 2


def test_a_far_reaches_a_verification_that_had_already_begun(desk, review):
    desk.raise_("FAR")
    verification = desk.submit(add_period(desk, 2021))
    assert "not-validated" in cautions(verification)
    desk.review = review
    desk.conclude()
    assert verification.findings.count() == 1


def test_another_verifier_gets_the_far_but_not_the_validation(desk, validated, person):
    desk.validator = person("verifier", "Other body", role="validator")
    assert desk.submit(add_period(desk, 2021)).findings.count() == 1
    assert desk.validator.client.get(validated.get_absolute_url()).status_code == 404


def test_a_period_is_verified_once_and_only_while_it_is_up_to_date(desk):
    subject = add_period(desk, 2021)
    use_power(desk, subject.period, 2000)
    with pytest.raises(RefusedError, match="up to date"):
        desk.submit(subject)
    current = calculated(desk, subject.period)
    with pytest.raises(RefusedError, match="later calculation"):
        desk.submit(subject)
    desk.submit(current)
    desk.conclude()
    with pytest.raises(RefusedError, match="no positive opinion yet"):
        desk.submit(current)


def test_the_verifier_is_told_what_changed_behind_the_period(desk, validated):
    first = add_period(desk, 2021)
    desk.reply(desk.submit(first).findings.get(), "close")
    assert cautions(desk.review) == {}
    desk.conclude()
    use_power(desk, first.period, 0)
    with pytest.raises(periods.RefusedError, match="Say why it changes"):
        calculated(desk, first.period)
    calculated(desk, first.period, "The bills were another site’s.")
    page = desk.developer.client.get(first.period.get_absolute_url())
    assert f"verified with <strong>{first.result.total_credits:,} credits" in page.text
    desk.edit({"parameters.eta_heat_FF.value": 0.7})
    second = add_period(desk, 2022)
    with pytest.raises(RefusedError, match="since validation has a reason"):
        desk.submit(second)
    desk.developer.client.post(second.url, {"action": "explain", "reason": "A new test."})
    second.run.refresh_from_db()
    found = cautions(desk.submit(second))
    assert "A new test." in found["not-as-validated"]
    assert "another site’s" in found["earlier-changed"]
    assert "Net efficiency" in found["not-as-validated"]
    assert "Monitoring period 1 was verified with" in found["earlier-changed"]


def test_a_periods_revisions_and_trials_give_their_tonnes(desk):
    subject = add_period(desk, 2021)
    review = desk.submit(subject)
    trial = Trial(review.latest, [POWER], {f"{POWER}:2021-01-01": "2832"})
    assert trial.comparison.reductions == tonnes(-1000 * GRID_FACTOR)
    desk.send_back()
    use_power(desk, subject.period, 2832)
    calculated(desk, subject.period)
    desk.resubmit()
    (step,) = desk.validator.client.get(desk.url("compare")).context["comparison"].steps
    assert step.reductions == tonnes(-1000 * GRID_FACTOR)
    assert step.changes[0].rows == [("2021 (period 1)", "1,832 MWh", "2,832 MWh")]


def test_a_period_from_readings_is_reviewed_with_its_files_and_meters(desk):
    projects = {"am0036-new-boiler": desk.project}
    demo.load({"developer": desk.developer}, projects)
    subject = Subject.of_period(projects["monitored"].monitoring_periods.last().latest)
    assert "Verification of a monitoring" in desk.developer.client.get(subject.url).text
    submission = desk.submit(subject).latest
    assert prove(submission).failures == []
    assert [file.role for file in submission.files] == ["readings", "readings"]
    weighed = [a.tonnes for a in Stakes(submission).findings if a.basis.startswith("from the")]
    assert weighed
    late = next(item for item in checklist(submission) if item.label == "Boiler house meter")
    assert "Out of calibration" in desk.raise_("CL", late.target).stated
    pages = ("revision", "checklist", "results", "readings", "narrative", "raise", "workbook")
    for page in pages:
        assert desk.validator.client.get(submission.url(page)).status_code == 200
    assert "no such value" not in desk.validator.client.get(submission.url("narrative")).text
    assert subject_document(submission).status == "Submitted"
    document = report.build(submission, final=False)
    said = " ".join(plain(text) for block in document.body for text in texts(block))
    assert document.kind == "Verification report"
    assert "for the same days" in said
    assert "2% of the reductions" in said


def test_the_verifier_reads_the_reason_given_for_an_increase(desk):
    period, notes = add_period(desk, 2021).period, {"increase": "A second shift began."}
    span = {"start": period.start, "end": period.end}
    periods.period_change(period=period, run=period.run, notes=notes, by=desk.developer, **span)
    desk.submit(calculated(desk, period))
    assert "A second shift began." in desk.validator.client.get(desk.url("readings", 1)).text
