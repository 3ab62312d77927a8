import pytest

from tests.monitoring.reader.files import asked, clean, notes, only, spans, totals


def daily(values, heading="Meter reading (kWh)"):
    return f"Date,{heading}" + "".join(f" / 2025-03-{10 + n},{v}" for n, v in enumerate(values))


def test_rollover():
    quantity = only(daily([9700, 9810, 9920, 25, 140]))
    assert quantity.readings["value"].to_list() == [110, 110, 105, 115]
    assert spans(quantity.readings)[0] == ("2025-03-11", "2025-03-12")


def test_a_missed_reading_loses_nothing():
    quantity = only(daily([100, 110, "", 135]))
    assert (quantity.total, quantity.gaps.height) == (35, 0)
    assert spans(quantity.readings)[1] == ("2025-03-12", "2025-03-14")


def test_readings_on_the_first_close_the_month_before():
    quantity = only("Date,Register (MWh) / 2025-01-01,10 / 2025-02-01,25 / 2025-03-01,45")
    assert spans(quantity.readings) == [("2025-01-01", "2025-02-01"), ("2025-02-01", "2025-03-01")]


@pytest.mark.parametrize(("answer", "total"), [("changed", 330), ("zero", 370)])
def test_a_fall_that_is_no_rollover_is_asked_about(answer, total):
    text, key = daily([5100, 5210, 5320, 40, 150]), "break:meter-reading:B5"
    assert asked(text) == [key]
    assert only(text, {key: answer}).total == total


def test_a_leap_is_asked_about():
    text, key = daily([5100, 5210, 5320, 70_000, 70_110, 70_220]), "break:meter-reading:B5"
    assert asked(text) == [key]
    quantity = only(text, {key: "changed"})
    assert (quantity.total, spans(quantity.gaps)) == (440, [("2025-03-13", "2025-03-14")])


def test_a_mistyped_reading_can_be_left_out():
    text = daily([5100, 5210, 532, 5430, 5540, 5650])
    assert only(text, {"break:meter-reading:B4": "wrong"}).total == 550


def test_a_remark_explains_a_changed_meter():
    rows = ["5100,", "5210,", "40,Meter replaced", "150,"]
    result = clean(daily(rows, "Meter reading (kWh),Remarks"))
    assert (result.quantities[0].total, "leave a gap" in notes(result)) == (220, True)


@pytest.mark.parametrize("meters", [("", ""), ("A17", "B02")])
def test_both_meters_read_on_the_day_of_the_change(meters):
    old, new = meters
    text = (
        f"Date,Meter no,Meter reading (kWh) / 2025-03-13,{old},5100 / 2025-03-14,{old},5210 / "
        f"2025-03-14,{new},7 / 2025-03-15,{new},127 / 2025-03-16,{new},227"
    )
    assert only(text).readings["value"].to_list() == [110, 120, 100]


@pytest.mark.parametrize(
    "text",
    [
        "April 2025 / Date,Meter reading (kWh) / Opening,100 / 1,110 / 2,125 / 3,130",
        "April 2025 / Date,Meter reading (kWh) / 31,100 / 1,110 / 2,125 / 3,130 / Total,30",
        "Date,Opening (kWh),Closing (kWh) / 2025-04-01,100,110 / 2025-04-02,110,125 / "
        "2025-04-03,125,130",
    ],
)
def test_the_opening_reading(text):
    quantity = only(text)
    assert quantity.readings["value"].to_list() == [10, 15, 5]
    assert f"{quantity.start:%F}" == "2025-04-01"


def test_a_climbing_column_without_a_name_for_it_is_asked_about():
    text = daily([81200, 83595, 86043, 88563, 90891, 93136, 95602], "Export (kWh)")
    assert asked(text) == ["register:export"]
    assert only(text, {"register:export": "yes"}).total == 14402


def test_a_register_by_name_alone_is_asked_about():
    assert asked(daily([120, 95, 130, 101, 88])) == ["register:meter-reading"]


def test_stocks_are_no_registers():
    text = daily(["10,25", "25,47", "47,50"], "Opening stock (t),Closing stock (t)")
    assert totals(text) == {"Opening stock": (82, "t"), "Closing stock": (122, "t")}


def test_a_multiplying_factor_is_asked_about():
    text = "Export meter, MF = 400 / " + daily([10, 12, 15])
    assert asked(text) == ["multiplier:meter-reading"]
    assert only(text, {"multiplier:meter-reading": "400"}).total == 2000


def test_cumulative_consumption():
    assert only(daily([10, 20, 30], "Cumulative consumption (t)")).total == 20


def test_several_readings_a_day_lose_nothing():
    rows = ["13,100", "13,110", "13,121", "14,130", "14,142", "14,150"]
    quantity = only("Date,Meter reading (kWh)" + "".join(f" / 2025-03-{row}" for row in rows))
    assert quantity.readings["value"].to_list() == [21, 29]


def test_a_register_that_is_set_back_again_and_again():
    text = daily([10, 21, 30, 42, 50] * 4, "Cumulative steam (t)")
    assert asked(text) == ["resets:cumulative-steam"]
    assert only(text, {"resets:cumulative-steam": "yes"}).total == 190


def test_a_line_of_its_own_explains_a_changed_meter():
    text = daily([5100, "5210 / Meter replaced,", 40, 150])
    assert only(text).total == 220
