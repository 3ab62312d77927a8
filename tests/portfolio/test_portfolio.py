"""The example earns 33,644, 36,200 and 22,770 credits in 2021 to 2023."""

import io
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from icalendar import Calendar
from openpyxl import load_workbook

from apps.portfolio.agenda import agenda
from apps.portfolio.models import Issuance, Stage
from apps.portfolio.record import by_vintage
from apps.portfolio.registry import serial_range
from apps.portfolio.standing import standing_of
from apps.projects.models import Project
from apps.projects.services import project_create
from apps.reviews import workflow
from tests.reviews.periods import add_period
from tests.reviews.test_verification import use_power
from tests.support import example


def post(desk, **form):
    page = reverse("portfolio:project", args=[desk.project.pk])
    return desk.developer.client.post(page, form, follow=True).text


def register(desk):
    return post(desk, action="register", number="4711", registered_on="2020-12-01")


def issue(desk, amount, first=1, vintage=2021):
    serials = {"first_serial": f"IN-5-{first}-2-2", "last_serial": f"IN-5-{first + amount - 1}-2-2"}
    return post(
        desk, action="issue", vintage=vintage, amount=amount, issued_on="2024-05-01", **serials
    )


def test_the_stage_and_the_next_step_follow_the_record(desk):
    def stands(stage, step):
        standing = standing_of(desk.project)
        assert (standing.stage, standing.next_step[: len(step)]) == (stage, step)
        assert step in desk.developer.client.get(desk.project.get_absolute_url()).text

    stands(Stage.DRAFT, "Finish the PDD")
    desk.submit()
    stands(Stage.IN_VALIDATION, "Wait for Validation body")
    finding = desk.raise_()
    stands(Stage.IN_VALIDATION, "Answer 1 finding")
    desk.reply(finding, "close")
    desk.conclude()
    stands(Stage.VALIDATED, "Record the registration")
    register(desk)
    stands(Stage.REGISTERED, "Import the readings from 1 Jan 2021")
    subject = add_period(desk, 2021, 2023)
    stands(Stage.MONITORING, "Submit monitoring period 1")
    desk.submit(subject)
    desk.conclude()
    stands(Stage.ENDED, "Record the issuance")


def test_an_ineligible_project_says_so_and_expects_nothing(desk):
    desk.edit({f"applicability.{next(iter(desk.project.tree['applicability']))}.answer": "no"})
    standing = standing_of(desk.project)
    assert (standing.stage, standing.expected) == (Stage.NOT_ELIGIBLE, 0)
    page = desk.developer.client.get(desk.project.get_absolute_url()).text
    assert "to a validator" not in page
    assert "Submit for review" not in page


def test_only_verified_credits_can_be_issued_and_each_serial_once(desk):
    subject = add_period(desk, 2021)
    assert "Record the registration first" in issue(desk, 1)
    register(desk)
    assert "at most 0 more" in issue(desk, 1)
    desk.submit(subject)
    desk.conclude()
    assert "at most 33,644 more" in issue(desk, 33_645)
    issue(desk, 30_000)
    assert "recorded already" in issue(desk, 100, first=29_990)
    assert "at most 3,644 more" in issue(desk, 3_645, first=30_001)
    assert "at most 0 more" in issue(desk, 1, first=30_001, vintage=2022)
    use_power(desk, subject.period, 5000)
    now = standing_of(desk.project)
    assert (now.expected, now.monitored, now.verified, now.issued) == (92_614, 0, 33_644, 30_000)
    assert "are issued than the current monitoring shows" in post(desk)


@pytest.mark.parametrize(
    ("first", "last", "found"),
    [
        ("IN-5-100-2-2", "IN-5-1099-2-2", (("IN-5-", "-2-2"), 100, 1099)),
        ("A7", "A7", (("A", ""), 7, 7)),
        ("A-1", "B-9", None),
    ],
)
def test_serial_numbers_count_where_they_differ(first, last, found):
    assert serial_range(Issuance(first_serial=first, last_serial=last)) == found


def test_a_project_year_is_shared_between_its_vintages_by_days():
    year = {"start": "2021-10-01", "end": "2022-09-30", "credits": 3650}
    assert by_vintage([{"years": [year]}]) == {2021: 920, 2022: 2730}


def test_the_list_filters_sorts_and_exports_in_a_fixed_number_of_queries(desk, person):
    by, counts = desk.developer, []
    post(desk, action="people", client="=Paper  Mills", owner=by.pk)
    for _ in range(2):
        for _ in range(3):
            project_create(tree=desk.project.tree, organisation=by.organisation, by=by)
        with CaptureQueriesContext(connection) as queries:
            page = by.client.get(reverse("projects:list"), {"sort": "-expected"})
        counts.append(len(queries))
    assert counts[1] <= counts[0]
    assert page.context["page"][0] == desk.project
    assert [row[:2] for row in page.context["vintages"]] == [
        (2021, 33_644),
        (2022, 36_200),
        (2023, 22_770),
    ]
    assert not by.client.get(reverse("projects:list"), {"stage": Stage.ENDED}).context["page"]
    export = by.client.get(reverse("portfolio:export"), {"q": "paper mills"})
    _, row = load_workbook(io.BytesIO(export.getvalue()))["Projects"].rows
    assert (row[2].value, row[2].data_type, row[8].value) == ("=Paper Mills", "s", 92_614)
    assert not person("rival", "Elsewhere").client.get(reverse("projects:list")).context["vintages"]


def test_what_is_due_has_its_days_and_makes_a_calendar(desk):
    desk.edit({"crediting_period.type": "renewable"})
    register(desk)
    meter = desk.project.meters.create(name="Main, new", interval_months=12)
    meter.calibrations.create(day=date(2021, 3, 1))
    days = {item.kind: item.day for item in agenda(desk.developer)}
    assert days == {
        "calibration": date(2022, 2, 28),
        "readings": date(2021, 2, 14),
        "renewal": date(2023, 12, 31),
    }
    file = desk.developer.client.get(reverse("portfolio:calendar")).getvalue()
    events = Calendar.from_ical(file).walk("VEVENT")
    assert [event.decoded("dtstart") for event in events] == sorted(days.values())
    assert "Main, new" in events[1]["summary"]


def test_a_notice_that_is_not_given_is_due_180_days_after_the_start(developer):
    draft = example("am0036-new-boiler").set("parameters.project_start.value", "2020-01-01")
    draft.set("choices.prior_notice.answer", "no").set("choices.pdd_published.answer", "no")
    project_create(tree=draft.tree, organisation=developer.organisation, by=developer)
    assert [(i.kind, i.day) for i in agenda(developer)] == [("deadline", date(2020, 6, 29))]


def test_a_review_is_due_for_the_person_that_it_is_assigned_to(desk, review, person):
    other = person("second", "Validation body", "validator")
    desk.validator.client.post(desk.url("assign"), {"assignee": other.pk, "due_on": "2030-01-05"})
    assert [item.day for item in agenda(other, only_own=True)] == [date(2030, 1, 5)]
    assert not agenda(desk.validator, only_own=True)
    assert "Assigned to second" in desk.validator.client.get(reverse("portfolio:due")).text


def test_only_a_draft_that_was_never_submitted_can_be_deleted(desk, review):
    by = desk.developer
    by.client.post(reverse("projects:copy", args=[desk.project.pk]))
    copy = Project.objects.exclude(pk=desk.project.pk).get()
    type(desk)(copy, by, None).edit()
    standing_of(copy)
    workflow.review_withdraw(review=review, by=by, note="Not now.")
    for project in (copy, desk.project):
        by.client.post(reverse("projects:delete", args=[project.pk]))
    assert Project.objects.get() == desk.project
    assert desk.project.evidence.get().file.read() == b"86.3%"


def test_compare_offers_few_projects_and_finds_the_rest(desk, monkeypatch):
    monkeypatch.setattr("apps.projects.what_if.versions.MOST_OFFERED", 1)
    by, page = desk.developer, reverse("projects:what-if-compare", args=[desk.project.pk])
    old, new = (
        project_create(
            tree=desk.project.tree | {"title": title}, organisation=by.organisation, by=by
        )
        for title in ("Old", "New")
    )
    for query, others in (({}, {new}), ({"q": "old"}, {old}), ({"a": old.pk}, {old, new})):
        offered = {version.project for version in by.client.get(page, query).context["versions"]}
        assert offered == {desk.project, *others}
