import math

import pytest

from apps.methodologies.analysis.sensitivity import WhatIf, sensitivity
from apps.methodologies.engine import EFFICIENCY, Parameter, Timing, constant, minimum
from apps.methodologies.engine.numbers import parse_number
from apps.methodologies.engine.recalculation import Edit
from apps.methodologies.tools.steam import Enthalpy
from tests.support import EXAMPLES, TEST_TEXT, bare_project, entry, example


def parameter(key, unit, **more):
    return Parameter(key, key, symbol=key, unit=unit, cite=TEST_TEXT.at(), **more)


HEAT, CAP = parameter("heat", "GJ"), parameter("cap", "GJ")
FACTOR = parameter("factor", "tCO2e/GJ")
ETA = parameter("eta", "ratio", bounds=EFFICIENCY)
HOURLY = parameter("hourly", "GJ", timing=Timing.SERIES)


def swings(draft):
    return {s.symbol: (s.down, s.up) for s in sensitivity(draft.calculate())}


def test_a_cap_and_a_physical_limit_each_stop_a_swing():
    given = {
        "heat": entry(1000, "GJ"),
        "cap": entry(1050, "GJ"),
        "factor": entry(2, "t/GJ"),
        "eta": entry(0.95),
    }
    draft = bare_project(
        [HEAT, CAP, FACTOR, ETA],
        lambda y: minimum(y[HEAT], y[CAP]) * y[FACTOR] * y[ETA],
        tree={"parameters": given},
    )
    # 1000 × 2 × 0.95 = 1900. Heat stops at 1050, the cap bites at 945, and eta stops at 1.
    assert swings(draft) == {
        "heat": (-190, 95),
        "factor": (-190, 190),
        "eta": (-190, 100),
        "cap": (1795 - 1900, 0),
    }
    assert list(swings(draft))[-1] == "cap"


def test_a_series_is_worked_out_row_by_row():
    given = {
        "hourly": entry({2021: [100, 200, 300]}, "GJ"),
        "cap": entry(210, "GJ"),
        "factor": entry(1, "t/GJ"),
    }
    draft = bare_project(
        [HOURLY, CAP, FACTOR],
        lambda y: y.series_total(minimum(y[HOURLY], y[CAP]) * y[FACTOR]),
        tree={"parameters": given},
    )
    # 100 + 200 + 210 = 510; 90 + 180 + 210; 110 + 210 + 210; 100 + 189 + 189; 100 + 200 + 231.
    assert swings(draft) == {"hourly": (-30, 20), "cap": (-32, 21), "factor": (-51, 51)}


def test_a_change_that_breaks_a_requirement_has_no_result():
    def baseline(y):
        y.require(y[HEAT] <= y[CAP], "There is more heat than the boiler gives.", "Check it.")
        return y[HEAT] * y[FACTOR]

    given = {"heat": entry(1000, "GJ"), "cap": entry(1050, "GJ"), "factor": entry(2, "t/GJ")}
    found = swings(bare_project([HEAT, CAP, FACTOR], baseline, tree={"parameters": given}))
    assert found["heat"][0] == -200
    assert math.isnan(found["heat"][1])
    assert found["factor"] == (-200, 200)


def test_an_enthalpy_follows_its_temperature_and_pressure():
    steam = Enthalpy("h", "the steam", "h", TEST_TEXT.at())
    given = {"h_temperature": entry(500, "°C"), "h_pressure": entry(10, "MPa")}
    tree = {"choices": {"h_from": "steam"}, "parameters": given}
    draft = bare_project(steam.members, lambda y: steam(y) * constant(1, "tCO2e kg/kJ"), tree=tree)
    # IAPWS-IF97 at 10 MPa: 3,242.3, 3,375.1 and 3,501.9 kJ/kg at 450, 500 and 550 °C.
    # At 500 °C: 3,387.3 at 9 MPa and 3,362.6 at 11 MPa.
    assert swings(draft) == {"t_": (-133, 126), "P_": (12, -13)}


def test_an_unfinished_project_has_no_ranking():
    assert sensitivity(example("am0036-new-boiler").remove("parameters.EC_PJ").assess()) == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_largest_swing_is_what_entering_the_value_gives(name):
    draft = example(name)
    result = draft.calculate()
    what_if = WhatIf(result)
    assert what_if.moved_by_each([[Edit(leaf, 1) for leaf in what_if.leaves]]) == [0]
    for swing in sensitivity(result):
        stated = result.inputs.entries.get(swing.address)
        if stated and stated.value and swing.leaves[0].parameter:
            lower = example(name).set(f"{swing.address}.value", parse_number(stated.value) * 0.9)
            if not (again := lower.assess()).faults:
                assert again.total_credits - result.total_credits == swing.down
                return
    pytest.fail("no input could be tried")
