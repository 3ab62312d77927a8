"""Gap treatments, meters in service, mappings, and how little a second period takes."""

import io
from datetime import date

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from apps.methodologies.engine import InputError
from apps.monitoring import carrying, demo, periods, upgrading
from apps.monitoring.calculation import bases
from apps.monitoring.calculation.meters import Instrument
from apps.monitoring.importing import services
from apps.monitoring.models import History, live_columns
from apps.monitoring.views.periods import parameter_url
from apps.projects.transfer import project_import
from tests.monitoring.plant import (
    COAL,
    GRID_FACTOR,
    HEAT,
    POWER,
    as_estimated,
    channel,
    found,
    monitor,
    value,
)
from tests.reports.workbook.spreadsheets import opened, recalculated
from tests.support import example

DIESEL = "lists.site_fuels.diesel.parameters.FC"


def log(*days, heading="Power (MWh)"):
    return f"Date,{heading}\n" + "".join(f"2021-01-{day},{figure}\n" for day, figure in days)


def january(site, first=13, last=20):
    days = {"start": date(2021, 1, first), "end": date(2021, 1, last)}
    period = periods.period_create(run=site.project.latest_run, by=site.user, **days)
    draft = periods.work_out(period)
    settings = as_estimated(draft.plan, draft.vintages) | {POWER: bases.Setting()}
    periods.settings_change(period=period, settings=settings, by=site.user)
    return period


def worked(period):
    period.refresh_from_db()
    return periods.work_out(period)


@pytest.fixture
def gapped(site):
    """13 to 20 January, with no reading on the 15th, and a second file from the 18th."""
    site.confirm(site.upload(log((13, 5), (14, 8), (16, 5), (17, 5))), POWER)
    site.confirm(site.upload(log((18, 6), (19, 6), (20, 6)), "later.csv"), POWER)
    return january(site)


def test_a_treatment_covers_its_own_gap_and_two_gaps_may_have_two(site, gapped):
    url = parameter_url(gapped, POWER)
    before = site.get(url).context["seen"]
    site.post(url, {"basis": "readings", "treatment": "idle", "reason": "A holiday"})
    assert value(worked(gapped), POWER) == 41
    services.import_withdraw(source=site.project.imports.first(), reason="Wrong", by=site.user)
    assert "18 Jan 2021 to 20 Jan 2021" in worked(gapped).obstacles[0].text
    page = site.get(url).context
    form = {"basis": "readings", "treatment": "conservative", "gap": page["gaps"][1][0].key}
    assert "The gaps have changed" in site.post(url, form | {"seen": before}).text
    site.post(url, form | {"seen": page["seen"]})
    assert (worked(gapped).obstacles, value(worked(gapped), POWER)) == ([], 23 + 3 * 8)


def test_upgrading_ties_an_old_treatment_to_its_gaps_and_makes_nothing_stale(site, gapped):
    gapped.settings[POWER] |= {"treatment": "idle", "reason": "A holiday"}
    gapped.save()
    calculation = periods.period_calculate(period=gapped, by=site.user)
    upgrading.upgrade()
    assert periods.period_calculate(period=gapped, by=site.user) == calculation
    services.import_withdraw(source=site.project.imports.first(), reason="Wrong", by=site.user)
    assert worked(gapped).obstacles


def test_ending_a_meters_service_early_does_not_escape_its_deduction():
    meter = Instrument("m", "Main", 2, 12, removed=date(2021, 1, 10))
    power = channel(POWER, [("2021-01-01", "2021-02-01", 100)], meter=meter)
    draft = monitor(example("am0036-new-boiler").calculate(), "2021-01-01", "2021-01-31", [power])
    assert value(draft, POWER) == pytest.approx(102)


def test_a_late_meter_is_corrected_the_right_way_while_values_are_missing():
    heat = channel(HEAT, [("2021-01-01", "2021-02-01", 30_000)], meter=Instrument("m", "M", 2, 12))
    estimate = example("am0036-new-boiler").calculate()
    draft = monitor(estimate, "2021-01-01", "2021-01-31", [heat], {POWER: bases.Setting()})
    assert draft.obstacles
    assert value(draft, HEAT) == pytest.approx(29_400)
    assert "lowered by 2%" in found(draft, "late-calibration")[0]["message"]


def test_a_growing_file_is_taken_once_the_stored_reading_is_corrected(site):
    site.confirm(site.upload(log((13, 5), (14, 80))), POWER)
    column, grown = live_columns(site.project).get(), site.upload(log((13, 5), (14, 8), (15, 6)))
    assert site.confirm(grown, POWER, skip_known="on").context["skip_known"]
    services.reading_correct(column=column, index=1, new=8, reason="A slip", by=site.user)
    site.confirm(grown, POWER, skip_known="on")
    assert grown.columns.get().count == 1


def test_a_mapping_can_be_changed_and_litres_take_a_density(site):
    first = site.upload(log((13, 500), (14, 8000), heading="Diesel (L)"))
    assert "Give its density" in site.confirm(first, COAL).text
    site.confirm(first, COAL, density_0="0.8")
    services.reading_correct(
        column=first.columns.get(), index=1, new=640, reason="Slip", by=site.user
    )
    site.post(site.url("remove", first.pk), {"remap": ""})
    site.confirm(site.project.imports.first(), DIESEL, density_0="0.85")
    period = january(site, 13, 14)
    periods.settings_change(period=period, settings={DIESEL: bases.Setting()}, by=site.user)
    assert live_columns(site.project).get().address == DIESEL
    assert value(worked(period), DIESEL) == pytest.approx((500 + 800) * 0.85 / 1000)


def test_a_second_period_takes_an_upload_and_three_clicks(site):
    def month(number, days):
        heading = "Date,Heat generated (GJ),Husk fired (t),Husk moisture (%),Electricity (MWh)\n"
        rows = (f"2021-{number:02}-{day:02},1100,100,11,5\n" for day in range(1, days + 1))
        source = site.upload(heading + "".join(rows))
        shown = site.get(source.get_absolute_url()).context["rows"]
        form = {
            f"{k}-{n}": getattr(r["mapped"], k)
            for n, r in enumerate(shown)
            for k in ("target", "meter")
        }
        offered = site.post(source.get_absolute_url(), form | {"confirm": ""}).context["next"]
        return site.post(site.url("periods"), offered | {"run": offered["run"].pk})

    def apply(page, choose):
        form = {"calculate": ""}
        for choice in (row["choice"] for row in page.context["rows"] if "choice" in row):
            address = choice.planned.address
            form |= {
                f"basis:{address}": choice.basis or choose(choice),
                f"source:{address}": choice.source,
            }
        return site.post(site.url("adopt", page.context["period"].pk), form)

    def first_time(choice):
        is_husks = ".husk." in choice.planned.address or not choice.planned.need.item
        return "zero" if choice.planned.additive else "registered" if is_husks else ""

    assert (
        apply(month(1, 31), first_time).context["calculation"].dates == "1 Jan 2021 to 31 Jan 2021"
    )
    assert (
        apply(month(2, 28), lambda choice: "").context["calculation"].dates
        == "1 Feb 2021 to 28 Feb 2021"
    )
    assert site.project.meters.count() == 3


@pytest.fixture
def monitored(developer, project):
    projects = {"am0036-new-boiler": project}
    demo.load({"developer": developer}, projects)
    return projects["monitored"]


@pytest.mark.slow
def test_an_export_carries_readings_meters_and_periods(developer, monitored):
    text, organisation = carrying.export(monitored), developer.organisation
    copy = project_import(data=text, organisation=organisation, by=developer)
    assert (copy.tree, copy.meters.count()) == (monitored.tree, 7)
    assert set(History(copy).statuses.values()) == {"calculated"}
    for old, new in zip(
        monitored.monitoring_periods.all(), copy.monitoring_periods.all(), strict=True
    ):
        assert new.latest.summary["totals"] == old.latest.summary["totals"]
    with pytest.raises(InputError, match="checksum"):
        project_import(
            data=text.replace("sha256: ", "sha256: 0"), organisation=organisation, by=developer
        )
    assert not monitored.monitoring_periods.last().latest.frozen["record"]["corrections"]


def test_the_workbook_goes_down_to_the_readings(site, gapped):
    site.post(parameter_url(gapped, POWER), {"basis": "readings", "treatment": "conservative"})
    calculation = periods.period_calculate(period=gapped, by=site.user)
    column = live_columns(site.project).first()
    services.reading_correct(column=column, index=0, new=99, reason="Later", by=site.user)
    url = reverse("reports:period-workbook", args=[site.project.pk, calculation.pk])
    content = site.client.get(url).getvalue()
    values, formulas = (
        load_workbook(io.BytesIO(content), data_only=only) for only in (True, False)
    )
    assert [row[6].value for row in values["Readings"].rows][-7:] == [5, 8, 5, 5, 6, 6, 6]
    assert [cell.value for cell in list(values["From readings"].rows)[-1][2:5]] == [41, 8, 49]
    assert any("From readings" in str(c.value) for row in formulas["Inputs"].rows for c in row)


@pytest.mark.slow
def test_a_reading_changed_in_the_workbook_moves_the_reductions(site, gapped, tmp_path):
    site.post(parameter_url(gapped, POWER), {"basis": "readings", "treatment": "conservative"})
    calculation = periods.period_calculate(period=gapped, by=site.user)
    url = reverse("reports:period-workbook", args=[site.project.pk, calculation.pk])
    book = opened(site.client.get(url).getvalue())
    book["Readings"].cell(book["Readings"].max_row, 6).value += 100
    (again,) = recalculated({"period": book}, tmp_path).values()
    emitted = calculation.summary["totals"]["project"] + 100 * GRID_FACTOR
    assert pytest.approx(emitted) in [cell.value for row in again["Summary"].rows for cell in row]
