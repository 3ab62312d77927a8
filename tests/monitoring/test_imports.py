"""Files from upload to stored columns: mapping, faults, overlaps, corrections and withdrawal."""

import hashlib
import io
from datetime import date

import openpyxl
import pytest

from apps.accounts.models import AuditEntry
from apps.monitoring import storage
from apps.monitoring.calculation.plan import Plan
from apps.monitoring.calculation.targets import targets_of
from apps.monitoring.importing.mapping import suggest
from apps.monitoring.importing.template import heading_of, shown_unit, usual_targets
from apps.monitoring.models import Column, live_columns
from tests.monitoring.plant import COAL, HEAT, HUSK, MOISTURE, NCV, POWER
from tests.support import EXAMPLES, example


def log(*rows, heading="Power (kWh)"):
    return "\n".join([f"Date,{heading}", *(f"2021-01-{day:02d},{cells}" for day, cells in rows)])


JANUARY = log((13, 100), (14, 250), (15, 120))


def stored(site):
    return [v for c in live_columns(site.project) for v in storage.frame_of(c)["value"]]


@pytest.mark.parametrize(
    ("name", "unit", "expected"),
    [
        ("Husk fired", "t", f"{HUSK}|main"),
        ("RICE HUSK", "t", f"{HUSK}|main"),
        ("Husk moisture", "%", f"{MOISTURE}|main"),
        ("Husk NCV", "kcal/kg", f"{NCV}|main"),
        ("Coal consumption", "t", f"{COAL}|main"),
        ("Coal closing stock", "t", f"{COAL}|stock"),
        ("Grid import", "kWh", f"{POWER}|main"),
        ("Electricity invoiced", "kWh", f"{POWER}|check"),
        ("Wärme", "GJ", f"{HEAT}|main"),
        ("Steam press.", "bar", f"{HEAT}|steam_pressure"),
        ("Feed water temp", "°C", f"{HEAT}|feedwater_temperature"),
        ("Petcoke", "t", "|unnamed_fuel"),
        ("Fired", "t", ""),
        ("Ash removed", "t", ""),
    ],
)
def test_columns_are_suggested_only_where_one_target_fits(name, unit, expected):
    targets = targets_of(Plan(example("am0036-new-boiler").calculate()))
    assert suggest(name, unit, targets.values()) == expected


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_heading_of_a_template_is_taken_for_another_parameter(name):
    plan = Plan(example(name).calculate())
    targets = targets_of(plan).values()
    for target in usual_targets(plan):
        assert suggest(heading_of(target), shown_unit(target), targets) in (target.key, "")


def test_an_import_keeps_its_original_and_its_totals_lead_to_rows(site):
    source = site.upload(JANUARY)
    assert stored(site) == []
    page = site.confirm(source, POWER)
    assert source.sha256 == hashlib.sha256(JANUARY.encode()).hexdigest()
    assert b"".join(site.get(site.url("original", source.pk))) == JANUARY.encode()
    ((column, _, (total,)),) = page.context["columns"]
    assert (total.value, total.readings) == (470, 3)
    rows = site.get(f"{column.get_absolute_url()}?from=2021-01-14&to=2021-01-14").context["rows"]
    assert [(row["value"], row["place"]) for row in rows] == [(250, "line 3, cell B3")]


def test_mapping_and_meter_are_remembered(site):
    site.confirm(site.upload(log((13, 1), heading="M7 (kWh)")), POWER, meter_0="new")
    second = site.upload(log((14, 2), heading="M7 (kWh)"))
    (row,) = site.get(second.get_absolute_url()).context["rows"]
    meter = site.project.meters.get(name="M7")
    assert (row["mapped"].target, row["mapped"].meter) == (f"{POWER}|main", str(meter.pk))


def test_one_impossible_value_stops_the_whole_file_and_each_is_named(site):
    rows = (13, "10,12"), (14, "-5,11"), (15, "10,140")
    source = site.upload(log(*rows, heading="Husk (t),Moisture (%)"))
    site.confirm(source, HUSK, MOISTURE)
    assert (source.is_draft, Column.objects.count()) == (True, 0)
    assert ["B3" in source.faults[0], "C4" in source.faults[1]] == [True, True]


@pytest.mark.parametrize(
    ("heading", "target", "words"),
    [
        ("Power (t)", POWER, "wrong kind of unit"),
        ("Pressure (bar)", f"{HEAT}|steam_pressure", "gauge or absolute"),
        ("Power (kWh)", "nothing", "Choose what it is"),
    ],
)
def test_a_mapping_that_leaves_doubt_is_refused(site, heading, target, words):
    source = site.upload(log((13, 5), (14, 4), heading=heading))
    assert words in site.confirm(source, target).text
    assert source.is_draft


def test_repeats_and_overlaps_are_noticed(site):
    site.confirm(site.upload(JANUARY), POWER, meter_0="new")
    again = site.upload(JANUARY, "copy.csv")
    assert "This very file was imported" in site.confirm(again, POWER, meter_0="new").text
    longer = site.upload(log((14, 250), (15, 120), (16, 90)), "longer.csv")
    site.confirm(longer, POWER)
    assert "14 Jan 2021" in longer.faults[0]
    assert stored(site) == [100, 250, 120]
    site.confirm(longer, POWER, skip_known="on")
    assert stored(site) == [100, 250, 120, 90]
    differing = site.upload(log((16, 91), (17, 5)), "differing.csv")
    site.confirm(differing, POWER, skip_known="on")
    assert "differs" in differing.faults[0]


def test_two_columns_add_up_only_with_a_meter_each(site):
    source = site.upload(log((13, "900,1.5"), (14, "800,1.2"), heading="B1 (kWh),B2 (MWh)"))
    site.confirm(source, POWER, POWER)
    assert "own meter" in source.faults[0]
    site.confirm(source, POWER, POWER, meter_0="new", meter_1="new")
    assert [column.meter.name for column in source.columns.all()] == ["B1", "B2"]


def test_a_column_takes_a_meter_later_unless_that_meter_has_those_days(site):
    source = site.upload(log((13, "9,1"), (14, "8,2"), heading="B1 (kWh),B2 (kWh)"))
    site.confirm(source, POWER, POWER, meter_0="new", meter_1="new")
    first, second = source.columns.all()
    assert "same days" in site.post(second.get_absolute_url(), {"meter": first.meter_id}).text
    spare = site.project.meters.create(name="Spare")
    assert (
        site.post(second.get_absolute_url(), {"meter": spare.pk}).context["column"].meter == spare
    )


def test_a_withdrawn_import_stops_counting_and_can_be_replaced(site):
    source = site.upload(JANUARY)
    site.confirm(source, POWER)
    assert "Say why" in site.post(site.url("remove", source.pk), {"reason": " "}).text
    assert "confirmed already" in site.post(site.url("remove", source.pk), {"discard": ""}).text
    site.post(site.url("remove", source.pk), {"reason": "Wrong\0 boiler"})
    assert stored(site) == []
    site.confirm(site.upload(log((13, 7), (14, 6))), POWER)
    assert stored(site) == [7, 6]


def test_a_correction_keeps_the_old_value_and_needs_a_reason(site):
    source = site.upload(JANUARY)
    site.confirm(source, POWER)
    column = source.columns.get()
    url = f"{column.get_absolute_url()}?correct=1"
    assert "required" in site.post(url, {"index": 1, "new": "25"}).text
    assert "not possible" in site.post(url, {"index": 1, "new": "-1", "reason": "x"}).text
    site.post(url, {"index": 1, "new": "25", "reason": "A slipped digit"})
    site.post(url, {"index": 2, "new": "", "reason": "The meter was out"})
    assert stored(site) == [100, 25, None]
    assert [(c.old, c.new) for c in column.corrections.all()] == [(250, 25), (120, None)]
    assert AuditEntry.objects.filter(action="reading.corrected").count() == 2


def test_ambiguous_dates_are_asked_about(site):
    source = site.upload("Date,Power (kWh)\n01/02/2021,7\n02/03/2021,5\n03/04/2021,6\n")
    page = site.get(source.get_absolute_url())
    assert page.context["rows"] == []
    question = page.context["reading"].questions[0]
    site.post(source.get_absolute_url(), {f"answer:{question.key}": question.options[0].value})
    source.refresh_from_db()
    assert source.answers == {question.key: question.options[0].value}


def grid(site, cells, query="?month=2021-01"):
    rows = site.get(site.url("grid") + query).context["rows"]
    fields = {f"{address}|main:{rows[n].key}": text for (address, n), text in cells.items()}
    return site.post(site.url("grid") + query, fields)


def test_a_typed_figure_keeps_its_month_whatever_the_grid_shows_by_now(site):
    site.post(site.url("grid"), {f"{POWER}|main:2021-03": "3"})
    site.post(site.url("grid"), {f"{POWER}|main:2021-01": "1"})  # from a tab opened before
    days = Column.objects.order_by("first_day").values_list("first_day", flat=True)
    assert list(days) == [date(2021, 1, 1), date(2021, 3, 1)]


def test_an_impossible_figure_or_another_grid_drops_nothing_typed(site):
    typed = {f"{POWER}|main:2021-01": "771", f"{MOISTURE}|main:2021-01": "140"}
    assert "Jan 2021: 140 is not possible" in site.post(site.url("grid"), typed).text
    changed = site.post(site.url("grid"), typed | {"month": "2022-06", "step": "day", "change": ""})
    assert 'value="771"' in changed.text
    assert not site.project.imports.exists()


def test_cells_that_were_pointed_out_are_remembered(site):
    first = site.upload("x,45717\nHusk (t),5\n")
    site.post(first.get_absolute_url(), {"typed:pointed": "form B1 B2"})
    site.post(first.get_absolute_url(), {"confirm": "", "target-0": f"{HUSK}|main"})
    assert site.upload("x,45718\nHusk (t),6\n").answers == {"pointed": "form B1 B2"}
    assert site.upload("Date,Coal (t)\n2025-03-01,6\n").answers == {}


@pytest.mark.parametrize(
    ("query", "last"),
    [("?month=2021-01", date(2021, 4, 30)), ("?month=2021-01&step=day", date(2021, 1, 4))],
)
def test_typed_readings_become_an_import(site, query, last):
    assert "thousands or decimals" in grid(site, {(POWER, 0): "1,234"}, query).text
    assert not site.project.imports.exists()
    rising = {(POWER, n): text for n, text in enumerate(("1.234", "1.235", "1.236", "1.237"))}
    grid(site, rising | {(MOISTURE, 1): "0,5"}, query)
    assert sorted(stored(site)) == [0.5, 1.234, 1.235, 1.236, 1.237]
    assert Column.objects.get(address=POWER).last_day == last


def test_the_template_filled_in_maps_itself(site):
    book = openpyxl.load_workbook(io.BytesIO(b"".join(site.get(site.url("template")))))
    assert book.sheetnames == ["Readings", "Guidance"]
    sheet, targets = book["Readings"], usual_targets(Plan(site.project.assess()))
    sheet.append([date(2021, 1, 1), date(2021, 1, 31), *[5] * len(targets)])
    sheet.append([date(2021, 2, 1), date(2021, 2, 28), *[4] * len(targets)])
    book.save(filled := io.BytesIO())
    source = site.upload(filled.getvalue(), "template.xlsx")
    rows = site.get(source.get_absolute_url()).context["rows"]
    assert [row["mapped"].target for row in rows] == [target.key for target in targets]


@pytest.mark.parametrize(("year", "is_warned"), [(2020, True), (2021, False), (2024, True)])
def test_a_file_outside_the_crediting_period_is_pointed_out(site, year, is_warned):
    source = site.upload(f"Date,Power (MWh)\n{year}-12-30,5\n{year}-12-31,8\n")
    page = site.get(source.get_absolute_url())
    assert f"30 Dec {year} to 31 Dec {year}" in page.text
    assert ("None of these readings falls in" in page.text) == is_warned


def test_reading_again_without_an_answer_says_so(site):
    source = site.upload("Date,Power (MWh)\n03/04/2021,5\n05/06/2021,8\n")
    assert "Choose an answer first" in site.post(source.get_absolute_url(), {"x": ""}).text
