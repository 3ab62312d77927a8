from fractions import Fraction
from math import sqrt

import pytest

from apps.methodologies.tools import tool09
from tests.methodologies.tools.tool_support import YES, as_tonnes, emitted, fill, messages
from tests.support import TEST_TEXT, bare_project, codes

LOADS = [2, 3, 3.5, 4, 5, 6, 7, 8.5, 9, 10]
PERCENTS = [74, 78.5, 79, 81.5, 83, 85.5, 85, 86, 84.5, 84]
CURVE = "load,efficiency\n10,84\n2,70\n6,86\n"


def plant(option, choices=None, kind="boiler", yearly=True, **parameters):
    efficiency = tool09.BaselineEfficiency("eta", "Efficiency", "η", TEST_TEXT.at(), kind)
    draft = bare_project(
        efficiency.members, lambda y: as_tonnes(efficiency(y if yearly else y.narrowed(None, ())))
    )
    if option not in ("entered", "default"):
        draft.set(f"choices.eta_{option}_allowed", YES)
    return fill(draft, choices={"eta_option": option} | (choices or {}), **parameters)


def at_loads(option, loads, hours, choices=None, **parameters):
    series = {"eta_load": ({2021: loads}, "MW"), "eta_hours": ({2021: hours}, "h")}
    return plant(option, {"eta_read_at": "loads"} | (choices or {}), **series, **parameters)


def as_csv(loads, percents):
    lines = (f"{load},{percent}" for load, percent in zip(loads, percents, strict=True))
    return "\n".join(["load,efficiency", *lines])


def solved(matrix, vector):
    lines = [[*line, value] for line, value in zip(matrix, vector, strict=True)]
    for n in range(len(lines)):
        pivot = lines[n] = [cell / lines[n][n] for cell in lines[n]]
        for m, line in enumerate(lines):
            if m != n:
                lines[m] = [a - line[n] * b for a, b in zip(line, pivot, strict=True)]
    return [line[-1] for line in lines]


def upper_bound(load, degree):
    """The textbook route, by the normal equations in exact fractions."""
    powers = range(degree + 1)
    points = [(Fraction(x), Fraction(y) / 100) for x, y in zip(LOADS, PERCENTS, strict=True)]
    normal = [[sum(x ** (a + b) for x, _ in points) for b in powers] for a in powers]
    beta = solved(normal, [sum(y * x**a for x, y in points) for a in powers])

    def fit(x):
        return sum(beta[a] * x**a for a in powers)

    variance = sum((y - fit(x)) ** 2 for x, y in points) / (len(points) - degree - 1)
    weights = solved(normal, [Fraction(load) ** a for a in powers])
    return fit(load) + 1.96 * sqrt(variance * sum(weights[a] * load**a for a in powers))


def test_an_entered_result_rests_on_no_unconfirmed_rule():
    result = plant("entered", eta=(86, "%")).remove("choices").calculate()
    assert result.totals["baseline"].value == 0.86
    assert set(codes(result)) - {"scheme-closed"} == {"worked-out-elsewhere"}


def test_option_a_at_its_highest():
    draft = plant("curve", {"eta_read_at": "highest"}).set("tables.eta_curve", CURVE)
    assert emitted(draft) == pytest.approx([0.86])
    assert messages(draft.calculate(), "unconfirmed-rule")


def test_option_a_over_the_years_loads_takes_the_highest_outside_its_range():
    draft = at_loads("curve", [4, 9, 12, 0], [1000, 2000, 100, 500]).set("tables.eta_curve", CURVE)
    fuel = 4000 / 0.78 + 18000 / 0.845 + 1200 / 0.86
    assert emitted(draft) == pytest.approx([23200 / fuel])


def test_a_plant_that_stands_still_takes_the_highest():
    draft = at_loads("curve", [0], [8760]).set("tables.eta_curve", CURVE)
    assert emitted(draft) == pytest.approx([0.86])


def test_with_no_year_in_view_a_function_gives_its_highest_and_asks_no_load():
    draft = plant("curve", yearly=False).set("tables.eta_curve", CURVE)
    assert emitted(draft) == pytest.approx([0.86])


@pytest.mark.parametrize(("shape", "degree"), [("linear", 1), ("quadratic", 2)])
def test_option_b_takes_the_upper_bound_of_the_regression(shape, degree):
    draft = at_loads("load_tests", [4.5], [8000], {"eta_fit": shape})
    draft.set("tables.eta_load_tests", as_csv(LOADS, PERCENTS))
    assert emitted(draft) == pytest.approx([upper_bound(4.5, degree)], rel=1e-10)
    highest = max(upper_bound(2 + 0.8 * step, degree) for step in range(11))
    assert emitted(draft.set("choices.eta_read_at", "highest")) == pytest.approx([highest])


def test_option_c_as_a_function_of_the_last_years_records():
    past = {
        "eta_past_load": ({2020: [load * 1000 for load in LOADS]}, "kW"),
        "eta_past_efficiency": ({2020: PERCENTS}, "%"),
    }
    draft = at_loads("load_history", [2, 8], [1000, 1000], **past)
    expected = 10 / (2 / upper_bound(2, 2) + 8 / upper_bound(8, 2))
    assert emitted(draft) == pytest.approx([expected], rel=1e-10)


def test_option_c_as_the_best_of_three_years():
    draft = plant(
        "best_year",
        kind="power",
        eta_past_output=({2018: 9000, 2019: 10000, 2020: 11000}, "MWh"),
        eta_past_fuel=({2018: 100, 2019: 100, 2020: 120}, "TJ"),
    )
    assert emitted(draft) == pytest.approx([0.36])
    assert "more than the energy" in fill(draft, eta_past_fuel=(100, "GJ")).faults()


def test_option_d():
    draft = plant("best_point", eta_best_point=0.89)
    assert emitted(draft) == [0.89]
    assert (
        "Option F is always allowed" in draft.set("choices.eta_best_point_allowed", "no").faults()
    )


def test_option_e_takes_the_highest_reading():
    tests = as_csv([5, 5, 5, 8, 8, 8], [80, 81, 80.5, 84, 85.2, 83])
    assert emitted(plant("tests").set("tables.eta_tests", tests)) == pytest.approx([0.852])


@pytest.mark.parametrize(
    ("kind", "its_class", "expected", "unconfirmed"),
    [
        ("boiler", "oil/old", 0.9, 0),
        ("power", "oil-open-cycle/after-2012", 0.42, 1),
        ("power", "gas-combined-cycle/2001-2012", 0.6, 0),
    ],
)
def test_option_f(kind, its_class, expected, unconfirmed):
    result = plant("default", {"eta_class": its_class}, kind).calculate()
    assert result.totals["baseline"].value == expected
    assert len(messages(result, "unconfirmed-default")) == unconfirmed


@pytest.mark.parametrize(
    ("option", "table", "fault"),
    [
        ("curve", as_csv([5], [80]), "needs 2 to 30 points"),
        ("curve", as_csv([5, 5, 6], [80, 81, 82]), "each at its own load"),
        ("curve", as_csv([5, 6], [0.8, 0.82]), "0.8 is not possible"),
        ("load_tests", as_csv(LOADS[:9], PERCENTS[:9]), "There are 9"),
        ("load_tests", as_csv([4, 8] * 5, PERCENTS), "There are 10, at 2"),
        ("tests", as_csv([5, 5, 5, 8], [80] * 4), "8 MW has 1"),
    ],
)
def test_measurements_that_cannot_be_used(option, table, fault):
    draft = plant(option, {"eta_read_at": "highest"}).set(f"tables.eta_{option}", table)
    assert fault in draft.faults()
