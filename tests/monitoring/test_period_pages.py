"""Periods from their dates to a frozen calculation and its report."""

import io
import json
from datetime import date, timedelta

import pytest
from django.urls import reverse
from pypdf import PdfReader

from apps.monitoring import demo, periods
from apps.monitoring.calculation import bases, frozen
from apps.monitoring.calculation.plan import Plan
from apps.monitoring.calculation.record import record
from apps.monitoring.views.periods import parameter_url
from apps.projects.services import project_create, run_start
from apps.reports.document import plain, texts
from apps.reports.monitoring_report import render
from apps.reports.monitoring_report.outline import build
from tests.monitoring.plant import GRID_FACTOR, POWER, as_estimated, monitor
from tests.monitoring.test_periods_in_the_engine import series_as_estimated
from tests.support import EXAMPLES, example

LOG = "Date,Power (MWh)\n2021-01-13,5\n2021-01-14,8\n2021-01-16,6\n2021-01-17,4\n"


def add(site, start, end):
    fields = {"start": start, "end": end, "run": site.project.latest_run.pk}
    return site.post(site.url("periods"), fields)


def settled(site, start, end, read=()):
    period = add(site, start, end).context["period"]
    working = periods.work_out(period)
    settings = as_estimated(working.plan, working.vintages)
    typed = {address: setting for address, setting in settings.items() if address not in read}
    periods.settings_change(period=period, settings=typed, by=site.user)
    return period


@pytest.mark.parametrize(
    ("start", "end", "words"),
    [
        ("2021-06-30", "2021-12-31", "overlaps monitoring period 1"),
        ("2021-09-01", "2021-08-01", "ends before it starts"),
        ("2023-07-01", "2024-01-01", "within the crediting period"),
        ("01/07/2021", "2021-12-31", "valid date"),
    ],
)
def test_impossible_periods_are_refused(site, start, end, words):
    add(site, "2021-01-01", "2021-06-30")
    assert words in add(site, start, end).text
    assert site.project.monitoring_periods.count() == 1


def test_a_gap_is_treated_the_period_frozen_and_later_changes_make_it_stale(site):
    source = site.upload(LOG)
    site.confirm(source, POWER)
    period = settled(site, "2021-01-13", "2021-01-17", read=[POWER])
    assert "no readings for 15 Jan 2021" in site.post(site.url("calculate", period.pk)).text
    assert period.latest is None
    url = parameter_url(period, POWER)
    assert "nothing flowed" in site.post(url, {"basis": "readings", "treatment": "idle"}).text
    site.post(url, {"basis": "readings", "treatment": "conservative"})
    first = site.post(site.url("calculate", period.pk)).context["calculation"]
    assert period.result().find("PE_EC,y", 2021).value == pytest.approx(31 * GRID_FACTOR)
    assert site.post(site.url("calculate", period.pk)).context["calculation"] == first

    trace = site.get(site.url("trace", first.pk) + "?q=EC_PJ,y@2021-01-13")
    assert (trace.context["edit_url"], "log.csv" in trace.text) == (url, True)
    content = json.loads(site.get(site.url("inputs", first.pk)).content)
    assert frozen.digest(content) == first.digest
    assert frozen.recalculate(content).total_credits == first.summary["total_credits"]

    site.confirm(site.upload("Date,Power (MWh)\n2021-02-13,99\n2021-02-14,9\n", "b.csv"), POWER)
    assert not first.is_stale
    site.post(site.url("remove", source.pk), {"reason": "Wrong boiler"})
    assert first.is_stale
    assert first.reproduced().total_credits == first.summary["total_credits"]


def test_a_period_waits_for_the_one_before_and_goes_stale_with_it(site):
    first = settled(site, "2021-01-01", "2021-03-31")
    second = settled(site, "2021-04-01", "2021-06-30")
    assert "period 1 first" in site.post(site.url("calculate", second.pk)).text
    for period in (first, second):
        site.post(site.url("calculate", period.pk))
    assert periods.period_status(second) == "calculated"
    typed = {"basis": "typed", "value_0": "900", "unit": "MWh", "source": "Bills"}
    site.post(parameter_url(first, POWER), typed)
    site.post(site.url("calculate", first.pk))
    assert [row[2] for row in site.get(site.url("periods")).context["rows"]] == [
        "calculated",
        "stale",
    ]
    assert "is kept" in site.post(site.url("details", first.pk), {"delete": ""}).text


def test_figures_that_moved_between_vintages_are_not_reproduced_and_calculate_anew(site):
    period = settled(site, "2021-12-01", "2022-01-31")
    first = site.post(site.url("calculate", period.pk)).context["calculation"]
    assert first.reproduced()
    first.summary["years"][0]["baseline"] += 5
    first.summary["years"][1]["baseline"] -= 5
    first.save()
    assert first.reproduced() is None
    assert site.post(site.url("calculate", period.pk)).context["calculation"].number == 2


def test_typed_figures_do_not_follow_a_change_of_dates(site):
    period = settled(site, "2021-01-01", "2021-03-31")
    fields = {"start": "2021-01-01", "end": "2021-01-31", "run": period.run_id}
    assert site.post(site.url("details", period.pk), fields).context["open_count"]


def test_several_bases_are_chosen_at_once_and_only_lasting_ones_carry_on(site):
    period = add(site, "2021-01-01", "2021-03-31").context["period"]
    chosen = {"basis:parameters.EF_grid": "registered", f"basis:{POWER}": "zero", "source": "PDD"}
    page = site.post(site.url("adopt", period.pk), chosen)
    values = {row["planned"].address: row["values"] for row in page.context["rows"]}
    assert (values["parameters.EF_grid"], values[POWER]) == (["0.9137"], ["0"])
    following = add(site, "2021-04-01", "2021-06-30").context["period"]
    assert following.settings == {
        "parameters.EF_grid": {"basis": bases.REGISTERED, "source": "PDD"}
    }


def test_meters_and_calibrations_are_kept(site):
    fields = {"name": "Import", "accuracy": "0.2", "interval_months": "12"}
    meter = site.post(site.url("meters"), fields).context["meter"]
    assert "Another meter" in site.post(site.url("meters"), fields).text
    site.confirm(site.upload(LOG), POWER, meter_0=str(meter.pk))
    test = {"action": "calibrate", "day": "2021-01-16", "error": "0.5"}
    page = site.post(meter.get_absolute_url(), test)
    assert page.context["lapses"] == [("13 Jan 2021 to 15 Jan 2021", 0.5)]
    assert "recorded already" in site.post(meter.get_absolute_url(), test).text
    assert "is kept" in site.post(meter.get_absolute_url(), {"action": "delete"}).text


def move_to(site, draft, run_jobs):
    site.project = project_create(
        tree=draft.tree, organisation=site.user.organisation, by=site.user
    )
    with run_jobs():
        return run_start(project=site.project, by=site.user)


@pytest.mark.parametrize(
    "name", ["acm0003-kiln", "acm0006-2005-expansion", "acm0012-waste-gas", "bm-en01-cogeneration"]
)
def test_a_new_period_names_all_that_it_lacks_and_then_calculates(site, run_jobs, name):
    year = move_to(site, example(name), run_jobs).assess().years[1].period
    page = add(site, year.start, year.start + timedelta(89))
    assert all(row["obstacles"] for row in page.context["rows"])
    assert site.get(page.context["rows"][0]["url"]).context["obstacles"]
    period, working = page.context["period"], page.context["draft"]
    typed = as_estimated(working.plan, working.vintages)
    periods.settings_change(period=period, settings=typed, by=site.user)
    page = site.post(site.url("calculate", period.pk))
    assert page.context["comparison"].percent == pytest.approx(0, abs=1e-6)


def test_a_period_after_the_lifetime_needs_nothing_and_earns_nothing(site, run_jobs):
    life = "lists.existing_equipment.boiler.parameters.end_of_life.value"
    move_to(site, example("am0036-new-boiler").set(life, "2021-03-01"), run_jobs)
    period = add(site, "2021-06-01", "2021-06-30").context["period"]
    calculation = site.post(site.url("calculate", period.pk)).context["calculation"]
    assert calculation.summary["total_credits"] == 0
    assert render(calculation, "docx").startswith(b"PK")


def test_monitoring_waits_for_an_estimate(developer, project):
    page = developer.client.get(reverse("monitoring:readings", args=[project.pk]))
    assert "Calculate the estimate first" in page.text


def test_the_demo_its_report_and_who_may_see_them(site, person):
    projects = {"am0036-new-boiler": site.project}
    demo.load({"developer": site.user}, projects)
    project = site.project = projects["monitored"]
    first, second = project.monitoring_periods.all()
    assert [periods.period_status(period) for period in (first, second)] == ["calculated"] * 2
    calculation = second.latest
    codes = {finding["code"] for finding in calculation.summary["findings"]}
    assert {"gap", "late-calibration"} <= codes
    assert codes.isdisjoint({"outlier", "balance", "check-meter", "implausible-efficiency"})

    make = reverse("reports:monitoring-report", args=[project.pk, calculation.pk])
    site.post(make, {"format": "pdf"})
    report = calculation.reports.get()
    pages = PdfReader(io.BytesIO(b"".join(site.get(report.get_absolute_url())))).pages
    words = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert f"{calculation.summary['total_credits']:,}" in words
    assert "9 Aug 2022 to 12 Aug 2022" in words

    source = project.imports.first()
    records = (first, calculation, source, source.columns.first(), project.meters.first(), report)
    urls = [record.get_absolute_url() for record in records]
    urls += [site.url(name) for name in ("periods", "readings", "grid", "template", "meters")]
    urls += [site.url("original", source.pk), site.url("inputs", calculation.pk)]
    urls += [site.url("details", first.pk), parameter_url(second, POWER)]
    stranger = person("stranger", "Elsewhere").client
    assert {site.client.get(url).status_code for url in urls} == {200}
    assert {stranger.get(url).status_code for url in urls} == {404}
    assert stranger.post(make).status_code == 404


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_has_a_report(name):
    estimate = example(name).calculate()
    year = estimate.years[0].period
    series = list(series_as_estimated(Plan(estimate), year))
    working = monitor(estimate, str(year.start), str(year.end), series)
    about = {"notes": {"increase": "More steam."}, "estimate": [], "files": [], "corrections": []}
    content = {"periods": working.periods(working.values), "record": record(working) | about}
    document = build(content, working.result, version=1, digest="0", completed=date(2030, 1, 1))
    words = " ".join(plain(text) for block in document.body for text in texts(block))
    assert f"{working.result.total_credits:,}" in words
    assert all(planned.label in words for planned in working.parameters)
    assert "More steam." in words


def test_a_gap_shows_no_figure_until_its_direction_can_be_told(site):
    site.confirm(site.upload(LOG), POWER)
    assert "run from 13 Jan 2021 to 17 Jan 2021" in site.get(site.url("periods")).text
    period = add(site, "2021-01-13", "2021-01-17").context["period"]
    url = parameter_url(period, POWER)
    site.post(url, {"basis": "readings", "treatment": "conservative"})
    page = site.get(url)
    assert (page.context["values"], "is settled once" in page.text) == (["–"], True)
    working = periods.work_out(period)
    others = {a: s for a, s in as_estimated(working.plan, working.vintages).items() if a != POWER}
    periods.settings_change(period=period, settings=others, by=site.user)
    assert site.get(url).context["values"] == ["31"]
    assert site.get(f"{url}&basis=typed").context["form"]["basis"].value() == "typed"


def test_days_that_have_not_come_are_pointed_out(site, monkeypatch):
    meter = site.post(site.url("meters"), {"name": "Import"}).context["meter"]
    test = {"action": "calibrate", "day": "2152-01-16"}
    assert "16 Jan 2152 lies in the future" in site.post(meter.get_absolute_url(), test).text
    monkeypatch.setattr("apps.monitoring.views.periods.localdate", lambda: date(2021, 5, 1))
    assert "has not ended" not in add(site, "2021-01-01", "2021-03-31").text
    assert "has not ended" in add(site, "2021-04-01", "2021-06-30").text
