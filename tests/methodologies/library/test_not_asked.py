"""Fuels and hours that the answers make zero are not asked for."""

from tests.support import example


def test_a_fuel_that_is_given_up_needs_no_quantity():
    oil = "lists.fossil_fuels.oil"
    as_zero = example("am0036-new-boiler").calculate()
    draft = example("am0036-new-boiler").remove(f"{oil}.parameters.FC")
    assert "Quantity co-fired" in draft.faults()
    assert (
        draft.set(f"{oil}.choices.co_fired", "no").calculate().summary()["years"]
        == (as_zero.summary()["years"])
    )


def test_abnormal_hours_are_needed_only_where_the_totals_hold_them():
    draft = example("vcs-1146-waste-gas").remove("parameters.h_abnormal")
    assert draft.calculate().years[0].credits.value == 1_441_679
    draft.set("choices.abnormal_operation", "in_totals")
    assert "Hours of abnormal operation" in draft.faults()
