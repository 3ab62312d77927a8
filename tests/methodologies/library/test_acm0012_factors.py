"""ACM0012, equations 36 to 45: f_wcm, f_cap and the properties behind them."""

import random

import pytest

from tests.guarded import errors
from tests.methodologies.library.acm0012_plants import (
    STREAM,
    answering,
    baseline,
    burning_gas,
    entering,
    feeds,
    greenfield,
    heat_plant,
    heat_use,
    hourly,
    item,
    method_2,
    plant,
    series,
    value,
)
from tests.support import codes, entry, tonnes

# f_wcm


def test_f_wcm_is_summed_hour_by_hour_and_fuel_has_no_sensible_heat():
    assert baseline(hourly(feeds()), 36, 38) == tonnes(800 * 9 / 14)


def test_f_wcm_counts_from_the_reference_temperature():
    draft = entering(hourly(feeds()), t_ref=entry(25, "°C"))
    assert value(draft, "f_wcm,y") == pytest.approx(8900 / 13_900)


def test_f_wcm_for_waste_heat_beside_a_stream_that_is_not_claimed():
    other = item(
        "air",
        {"kind": "other"},
        Q_h=series([2000, 2000], "t"),
        t_h=series([200, 400], "°C"),
        Cp=entry(1.25, "kJ/(kg K)"),
        NCV_other=entry(0, "GJ/t"),
    )
    draft = answering(hourly([feeds()[0], other]), STREAM, form="heat")
    assert value(draft, "f_wcm,y") == pytest.approx(1000 / (1000 + 1500))


def test_f_wcm_for_one_use_of_heat():
    uses = heat_use("use", 10, f_wcm_method="hourly"), heat_use("other", 20)
    draft = burning_gas(heat_plant(*uses, hourly_feeds=[*feeds("use", coal=(0, 40)), *feeds()]))
    answering(draft, f_wcm_method="hourly")
    assert baseline(draft, 36, 37) == tonnes((10 * 0.9 + 20 * 9 / 14) * 100)


@pytest.mark.parametrize(("used", "is_found"), [(2000, True), (3950, True), (4000, False)])
def test_the_hourly_feeds_cannot_exceed_the_quantity_that_f_cap_divides_by(used, is_found):
    draft = answering(hourly(feeds()), f_cap_method="method_1")
    answering(draft, STREAM, above_ambient_pressure="no")
    entering(draft, STREAM, Q_WCM=entry(used, "t"), Q_WCM_BL=entry(2000, "t"))
    entering(draft, STREAM, t=entry(250, "°C"), t_BL=entry(250, "°C"), NCV_BL=entry(2, "GJ/t"))
    assert ("feeds-beyond-stream" in codes(draft.calculate())) == is_found


def test_a_whole_year_of_hours():
    draft = hourly(feeds(gas=[10, 30] * 4380, heat=[100, 300] * 4380, coal=[0.5, 1.5] * 4380))
    assert value(draft, "f_wcm,y") == pytest.approx(9 / 14)


@pytest.mark.parametrize(
    ("listed", "message"),
    [
        (feeds(coal=[50]), "Its rows number 1, but those of Gas-Mai 2"),
        (feeds(heat=[100]), "differ in length"),
        (feeds(heat=[100, -300]), "row 2: -300 is not possible"),
        (feeds()[1:], "No waste stream is listed as fed to the generating unit"),
        (feeds(gas=[1] * 8761, heat=[1] * 8761, coal=[1] * 8761), "more than the year has hours"),
    ],
)
def test_hourly_records_that_cannot_be_right(listed, message):
    assert message in hourly(listed).faults()


def header(waste=90, vented=10, other=20):
    draft = answering(plant(), f_wcm_method="header")
    answering(draft, hourly_energy_unknown="yes", header_superheated="yes")
    amounts = {"ST_whr": waste, "ST_vent": vented, "ST_other": other}
    return entering(draft, **{key: entry(tj, "TJ") for key, tj in amounts.items()})


def test_f_wcm_from_the_header_deducts_vented_steam():
    assert baseline(header(), 39) == tonnes(800 * 80 / 100)


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        (header(vented=91), "More steam is vented than"),
        (header(2, 0, 1), "More energy is delivered (3.6 TJ) than the boilers feed"),
        (answering(header(), header_superheated="no"), "needs monitored, superheated steam"),
        (answering(header(), hourly_energy_unknown="no"), "Work f_wcm out from hourly records"),
    ],
)
def test_a_header_that_cannot_be_used(draft, message):
    assert message in errors(draft)


@pytest.mark.parametrize("key", ["f_cap", "f_wcm"])
def test_a_stated_factor_is_never_above_one(key):
    draft = entering(answering(plant(), f_wcm_method="stated"), f_wcm=entry(1))
    assert "1.01 is not possible" in entering(draft, **{key: entry(1.01)}).faults()


# f_cap

HOT = {
    "Q_WCM_BL": entry(80_000, "t"),
    "Q_WCM": entry(100_000, "t"),
    "Cp": entry(1, "kJ/(kg K)"),
    "t_BL": entry(300, "°C"),
    "t": entry(320, "°C"),
}
PRESSED = {
    "P_BL": entry(2, "barg"),
    "P": entry(2.5, "barg"),
    "d_BL": entry(2, "kg/m3"),
    "d": entry(2.2, "kg/m3"),
}


def method_1(form="heat", pressurised="no", **parameters):
    draft = answering(plant(), f_cap_method="method_1")
    answering(draft, STREAM, form=form, above_ambient_pressure=pressurised, flaring="none")
    return entering(draft, STREAM, **HOT | parameters)


def test_method_1_case_1_for_heat():
    assert baseline(method_1(), 40) == tonnes(800 * 24 / 32)


def test_method_1_case_1_for_gas_under_pressure():
    draft = method_1("gas", "yes", NCV_BL=entry(900, "kJ/kg"), NCV=entry(1, "MJ/kg"), **PRESSED)
    kj = 9.81 / 9.80665  # the text's 9.81 J for a kgf m
    expected = 80 * (300 + 900 + kj * 200 / 2) / (100 * (320 + 1000 + kj * 250 / 2.2))
    assert value(draft, "f_cap,y") == pytest.approx(expected, rel=1e-10)


def test_method_1_in_normal_cubic_metres():
    volumes = {"Q_WCM_BL": entry(8e7, "Nm3"), "Q_WCM": entry(1e5, "kNm3")}
    draft = method_1(Cp=entry(1.3, "kJ/(Nm3 K)"), **volumes)
    assert baseline(answering(draft, STREAM, measured_by="normal_volume")) == tonnes(600)


def test_method_1_case_2_for_pressure_which_asks_nothing_about_f_wcm():
    draft = method_1("pressure", **PRESSED).remove("choices.f_wcm_method")
    assert baseline(draft, 41) == tonnes(800 * (80 * 200 / 2) / (100 * 250 / 2.2))


def test_method_1_case_3_for_steam():
    draft = method_1("steam", H_BL=entry(2700, "kJ/kg"), H=entry(2900, "kJ/kg"))
    answering(draft, STREAM, H_BL_from="entered", H_from="entered")
    entering(draft, H_ref=entry(100, "kJ/kg"))
    assert baseline(draft, 42) == tonnes(800 * 80 * 2600 / (100 * 2800))


def test_method_1_adds_streams_up_as_energy():
    cooler = HOT | {"Q_WCM_BL": entry(50_000, "t"), "Q_WCM": entry(25_000, "t")}
    second = item("cooler", {"form": "heat", "above_ambient_pressure": "no"}, **cooler)
    assert value(method_1().add("waste_streams", second), "f_cap,y") == pytest.approx(39 / 40)


def test_the_cap_shrinks_with_a_part_year():
    draft = method_1(Q_WCM=entry({2021: 25_000}, "t")).set("crediting_period.start", "2021-10-20")
    assert value(draft, "f_cap,y") == pytest.approx((24 / 5) / 8)


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        (method_1(t=entry(-5, "°C")), "holds no energy above the reference state"),
        (method_1(t=entry(-5, "K")), "-5 is not possible"),
        (method_1(Q_WCM=entry(0, "t")), "(3.6 TJ) than the waste streams carry (0 TJ)"),
        (method_1(Q_WCM=entry(10_000, "t")), "(3.6 TJ) than the waste streams carry (3.2 TJ)"),
        (answering(method_1(), STREAM, measured_by="energy"), "Measure it by mass or volume"),
    ],
)
def test_a_stream_that_cannot_be(draft, message):
    assert message in errors(draft)


def test_a_year_at_a_standstill_gives_nothing_and_no_fault():
    draft = entering(method_1(Q_WCM=entry(0, "t")), "recipients.grid", EG=entry(0, "MWh"))
    assert baseline(draft) == 0


@pytest.mark.parametrize(("used", "cap"), [(50, 0.8), (30, 1)])
def test_method_2(used, cap):
    assert baseline(method_2(used=used), 43, 44) == tonnes(800 * cap)


@pytest.mark.parametrize(("recorded", "cap"), [(15_000, 0.6), (25_000, 0.8)])
def test_method_2_takes_the_lower_of_recorded_and_design_production(recorded, cap):
    draft = answering(method_2(), production_basis="recorded")
    entering(draft, Q_BL_product_recorded=entry(recorded, "t"))
    assert value(draft, "f_cap,y") == pytest.approx(cap)


def test_method_2_by_volume_per_piece():
    draft = answering(
        answering(method_2(), product_unit="piece"), STREAM, measured_by="normal_volume"
    )
    entering(draft, STREAM, Q_WCM=entry(1e6, "Nm3"), q_wcm_per_piece=entry(70, "Nm3/piece"))
    assert value(entering(draft, Q_BL_product=entry(1e4, "piece")), "f_cap,y") == pytest.approx(0.7)


def method_3(case="direct", suffix="", recovered=60):
    draft = answering(plant(), f_cap_method="method_3", recovery_case=case)
    answering(draft, no_waste_history="yes", waste_not_measurable="yes")
    amounts = {f"Q_OE_BL{suffix}": entry(45, "TJ"), f"Q_OE{suffix}": entry(recovered, "TJ")}
    return entering(draft, **amounts)


@pytest.mark.parametrize(("case", "suffix"), [("direct", ""), ("intermediate", "_intermediate")])
def test_method_3(case, suffix):
    assert baseline(method_3(case, suffix), 45) == tonnes(600)


def test_the_methods_keep_the_texts_order_of_preference():
    assert "method 1 comes first" in answering(method_2(), no_waste_history="no").faults()
    assert "method 1 comes first" in answering(method_3(), no_waste_history="no").faults()
    assert "Method 3 is only for" in answering(method_3(), waste_not_measurable="no").faults()


def test_a_greenfield_facility_is_capped_only_by_design_data():
    draft = greenfield(method_2(), 0)
    assert value(draft, "f_cap,y") == 1
    assert baseline(answering(draft, f_cap_greenfield_method="method_2")) == tonnes(640)


@pytest.mark.parametrize(("method", "cap"), [("none", 40 / 60), ("method_2", 10 / 20)])
def test_added_capacity_is_not_held_to_the_existing_facilitys_level(method, cap):
    draft = greenfield(method_2(used=80), 0)
    answering(draft, facility="expanded", f_cap_greenfield_method=method)
    entering(draft, s_added=entry(0.25), Q_BL_product_added=entry(5000, "t"))
    entering(entering(draft, EG_PJ=entry(1000, "MWh")), "recipients.grid", F=entry(1))
    assert value(draft, "f_cap,y") == pytest.approx(cap)


def test_more_steam_than_the_stream_has_energy_is_pointed_out():
    assert "steam-beyond-streams" in codes(method_2(header(), used=89).calculate())
    assert "steam-beyond-streams" not in codes(method_2(header(), used=91).calculate())


# Properties


@pytest.mark.parametrize("seed", range(25))
def test_both_factors_stay_within_zero_and_one(seed):
    chance = random.Random(seed)

    def amount():
        return chance.choice([0, 10 ** chance.uniform(-3, 7), 10 ** chance.uniform(2, 5)])

    def hours(draw):
        return [draw() for _ in range(6)]

    def warm():
        return chance.uniform(1, 1200)

    state = {"Q_WCM": entry(amount(), "t"), "Q_WCM_BL": entry(amount(), "t")}
    state |= {"t": entry(warm(), "°C"), "t_BL": entry(warm(), "°C")}
    steam = amount()
    drafts = [
        method_1(**state),
        method_1("pressure", **state | PRESSED | {"P": entry(warm(), "barg")}),
        method_2(used=amount()),
        method_3(recovered=amount()),
        hourly(feeds(gas=hours(amount), heat=hours(warm), coal=hours(amount))),
        header(steam, steam * chance.random(), amount()),
    ]
    for draft in drafts:
        entering(draft, "recipients.grid", EG=entry(0, "MWh"))
        assert 0 <= value(draft, "f_cap,y") <= 1
        assert 0 <= value(draft, "f_wcm,y") <= 1


@pytest.mark.parametrize("seed", range(10))
def test_the_units_of_entry_change_nothing(seed):
    chance = random.Random(seed)
    # What one of the first unit is in each of the others, from their definitions.
    families = {
        "t": {"kg": 1000, "kt": 0.001, "MT": 1},
        "GJ/t": {"kJ/kg": 1000, "TJ/kg": 1e-6, "kcal/kg": 1000 / 4.1868},
        "kJ/(kg K)": {"J/(g °C)": 1, "TJ/(kg K)": 1e-9, "kcal/(kg K)": 1 / 4.1868},
        "bar": {"kPa": 100, "kgf/m2": 1e5 / 9.80665, "kgf/cm2": 10 / 9.80665},
        "MWh": {"kWh": 1000, "MU": 0.001, "TJ": 0.0036},
    }
    scales = {"K": lambda t: t + 273.15, "°F": lambda t: t * 1.8 + 32}

    def project(convert):
        def given(numbers, unit):
            other = chance.choice(list(scales if unit == "°C" else families[unit]))
            if convert:
                change = scales.get(other) or (lambda number: number * families[unit][other])
                numbers, unit = [change(number) for number in numbers], other
            return series(numbers, unit) if len(numbers) > 1 else entry(numbers[0], unit)

        draft = answering(hourly(feeds()), f_cap_method="method_1")
        answering(draft, STREAM, above_ambient_pressure="yes")
        stream = {
            "Q_WCM": (1e5, "t"),
            "Q_WCM_BL": (8e4, "t"),
            "Cp": (1.1, "kJ/(kg K)"),
            "t": (320, "°C"),
            "t_BL": (300, "°C"),
            "P": (3, "bar"),
            "P_BL": (2, "bar"),
            "NCV": (2, "GJ/t"),
            "NCV_BL": (2.1, "GJ/t"),
        }
        entering(draft, STREAM, **PRESSED | {k: given([n], u) for k, (n, u) in stream.items()})
        gas = {"Q_h": given([1000, 3000], "t"), "t_h": given([100, 300], "°C")}
        entering(draft, "hourly_feeds.gas-mai", **gas)
        entering(draft, t_ref=given([25], "°C"))
        return entering(draft, "recipients.grid", EG=given([1000], "MWh"))

    assert baseline(project(convert=True)) == pytest.approx(baseline(project(False)), rel=1e-9)
