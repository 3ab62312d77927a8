"""Projects whose graphs have shapes that no example has."""

from apps.methodologies.engine import (
    ANY_SIGN,
    Parameter,
    Timing,
    all_of,
    any_of,
    choose,
    constant,
    equal,
    maximum,
    mean,
    minimum,
    negate,
    total,
)
from apps.methodologies.tools.steam import Enthalpy
from apps.monitoring.calculation.frozen import assess_periods, vintages_of
from tests.methodologies.tools import test_tool04, test_tool09
from tests.support import TEST_TEXT, bare_project, entry, example

TONNE = constant(1, "tCO2e")


def parameter(key, unit="ratio", **options):
    return Parameter(key, key, symbol=key, unit=unit, cite=TEST_TEXT.at(), **options)


A, B = parameter("a", bounds=ANY_SIGN), parameter("b", bounds=ANY_SIGN)


def of_two(formula, a, b):
    tree = {"parameters": {"a": entry(a), "b": entry(b)}}
    return bare_project((A, B), lambda y: formula(y[A], y[B]) * TONNE, tree=tree).calculate()


def every_test(a, b):
    """Each test is one binary digit."""
    tests = [a < b, a <= b, a > b, a >= b, equal(a, b), a - b > 0, (b - a) * 3 > 0]
    tests += [a > 0.5, a <= 0.5, negate(a < b), any_of(a < b, a > b), all_of(a >= b, b >= a)]
    return total(2**digit * test for digit, test in enumerate(tests))


def brackets(a, b):
    return a - (b - a) + a / (b * a) - (-a) ** 2 + a / (b / a) + -(a + b) * -2 - (a + b)


def beyond_excels_limits(a, b):
    """Over 255 terms, over 64 levels, and a part that is used 2¹⁰ times."""
    terms = [a * n + b for n in range(1, 700)]
    nested, shared = a, b
    for step in range(1, 80):
        nested = choose(a <= step, b * step, nested)
    for _ in range(10):
        shared = (shared + shared) / 2
    return total(terms) + mean(terms) + maximum(*terms) + nested + shared


def hourly():
    flow = parameter("flow", "t", timing=Timing.SERIES)
    heat = parameter("T", "°C", timing=Timing.SERIES)
    cap = parameter("cap", "t")

    def baseline(y):
        hot = choose(y[heat] > constant(100, "°C"), minimum(y[flow], y[cap]), 0)
        spread = y.series_total(maximum(y[flow] - y.series_total(y[flow]) / 24, 0))
        weighted = y.series_total(y[flow] * y[heat]) / constant(100, "°C")
        return (y.series_total(hot) + spread + weighted) * constant(1, "tCO2e/t")

    given = {
        "flow": entry({2021: [1000.5 + 137 * hour for hour in range(24)]}, "kg"),
        "T": entry({2021: [330.1 + 4 * hour for hour in range(24)]}, "K"),
        "cap": entry(3, "t"),
    }
    return bare_project((flow, heat, cap), baseline, tree={"parameters": given}).calculate()


def steam():
    enthalpy = Enthalpy("h", "the steam", "h", TEST_TEXT.at())
    draft = bare_project(enthalpy.members, lambda y: enthalpy(y) * constant(1, "tCO2e kg/kJ"))
    given = {"h_temperature": entry(400, "°C"), "h_pressure": entry(40, "bar")}
    return draft.set("parameters", given).set("choices.h_from", "steam").calculate()


def load_function():
    draft = test_tool09.at_loads(
        "load_tests", [1, 4.5, 9], [80, 4000, 900], {"eta_fit": "quadratic"}
    )
    points = test_tool09.as_csv(test_tool09.LOADS, test_tool09.PERCENTS)
    return draft.set("tables.eta_load_tests", points).calculate()


def monthly_decay():
    months = {2021: [5, 0, 0, 700, 20, 0, 90, 0, 0, 0, 1, 400], 2022: [80] * 12}
    draft = test_tool04.dump({"decay_model": "monthly"}, last=2022, decay_monthly=(months, "t"))
    return draft.calculate()


def two_periods(estimate):
    """They share a calendar year, and measure what was estimated for the first year."""
    year = estimate.years[0].period
    spans = [
        (f"{year.key}-01-01", f"{year.key}-06-30"),
        (f"{year.key}-07-01", f"{year.key + 1}-03-31"),
    ]
    periods = [{"start": start, "end": end, "values": {}} for start, end in spans]
    for part in vintages_of(estimate, periods):
        periods[part.monitoring_period - 1]["values"][part.id] = {
            str(address): {
                "value": round(
                    origin.stated * (part.days / 365 if need.declaration.amount else 1), 4
                ),
                "unit": origin.stated_unit,
                "origin": "measured",
                "source": f"Log of {part.dates}",
            }
            for address, need in estimate.needs.items()
            if year in need.leaves and (origin := need.leaves[year].origin)
        }
    return periods


def monitored():
    estimate = example("am0036-new-boiler").calculate()
    return assess_periods(estimate, two_periods(estimate))
