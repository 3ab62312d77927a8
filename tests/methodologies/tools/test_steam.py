"""Steam tables. The expected figures are the check values of IAPWS R7-97(2012)."""

import pytest

from apps.methodologies.engine import Monitoring, constant
from apps.methodologies.tools import steam
from tests.support import TEST_TEXT, bare_project, by_year, entry

ENTHALPY = steam.Enthalpy("h", "the flow", "h_y", TEST_TEXT.eq(3), Monitoring("Daily"))


def project(state, **parameters):
    tree = {"choices": {"h_from": state}, "parameters": parameters}
    return bare_project(
        ENTHALPY.members,
        lambda y: ENTHALPY(y) * constant(1, "tCO2 kg/kJ"),
        years=(2021, 2022),
        tree=tree,
    )


def at(state, kelvin, megapascals):
    return project(state, h_temperature=entry(kelvin, "K"), h_pressure=entry(megapascals, "MPa"))


@pytest.mark.parametrize(
    ("state", "kelvin", "megapascals", "expected"),
    [
        ("water", 300, 3, 115.331273),  # table 5
        ("water", 300, 80, 184.142828),
        ("water", 500, 3, 975.542239),
        ("steam", 300, 0.0035, 2549.91145),  # table 15
        ("steam", 700, 0.0035, 3335.68375),
        ("steam", 700, 30, 2631.49474),
    ],
)
def test_enthalpy(state, kelvin, megapascals, expected):
    result = at(state, kelvin, megapascals).calculate()
    assert by_year(result, "h_y") == pytest.approx([expected] * 2, rel=1e-8)


@pytest.mark.parametrize(
    ("megapascals", "kelvin"), [(0.1, 372.755919), (1, 453.035632), (10, 584.149488)]
)
def test_boiling_point(megapascals, kelvin):  # table 36
    assert steam.boiling_point(megapascals) + 273.15 == pytest.approx(kelvin, rel=1e-8)


def test_saturated_states_are_the_limits_of_steam_and_of_water():
    megapascals, celsius = 2.63889776, 226.85  # table 35
    vapour = project("saturated_steam", h_pressure=entry(megapascals, "MPa")).calculate()
    liquid = project("saturated_water", h_temperature=entry(celsius, "°C")).calculate()
    above, below = (steam.enthalpy(megapascals, celsius + step) for step in (1e-4, -1e-4))
    assert vapour.find("h_y").value == pytest.approx(above, abs=0.01)
    assert liquid.find("h_y").value == pytest.approx(below, abs=0.01)
    assert above - below > 1800


def test_a_looked_up_enthalpy_names_the_tables_and_the_state():
    draft = project("water", h_temperature=entry(300, "K"), h_pressure=entry(28.98675, "barg"))
    result = draft.calculate()
    assert result.find("h_y").origin.source == "IAPWS-IF97, water at 3 MPa and 26.85 °C"
    assert [len(exhibit.rows) for exhibit in result.exhibits] == [1]


def test_each_year_can_have_its_own_state():
    result = at("water", {2021: 300, 2022: 500}, 3).calculate()
    assert by_year(result, "h_y") == pytest.approx([115.331273, 975.542239], rel=1e-8)


def test_an_entered_enthalpy_is_taken_as_it_is():
    result = project("entered", h=entry(700, "kcal/kg")).calculate()
    assert result.find("h_y").value == pytest.approx(700 * 4.1868)


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        (at("steam", 450, 1), "that is water, as water turns to steam at 179.9 °C"),
        (at("water", 460, 1), "that is steam"),
        (at("steam", 2500, 1), "IAPWS-IF97 covers"),
        (at("water", 260, 1), "IAPWS-IF97 covers"),
        (at("water", 300, 200), "IAPWS-IF97 covers"),
        (project("saturated_steam", h_pressure=entry(30, "MPa")), "to 22.064 MPa"),
        (project("saturated_water", h_temperature=entry(400, "°C")), "to 373.946 °C"),
        (project("steam", h_pressure=entry(1, "MPa")), "No value is entered"),
    ],
)
def test_a_state_that_does_not_exist_is_named(draft, message):
    assert message in draft.faults()
