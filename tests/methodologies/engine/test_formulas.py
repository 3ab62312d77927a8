"""Cells that hold arithmetic, and the facts that they may name."""

import pytest

from apps.methodologies import archive
from apps.methodologies.analysis.comparison import compare
from apps.methodologies.analysis.sensitivity import sensitivity
from apps.methodologies.engine.notation import as_text, layout
from tests.support import codes, example

HEAT = "parameters.HG_PJ_total"


def boiler(text, unit="GJ", facts=None):
    draft = example("am0036-new-boiler").set(HEAT, {"value": text, "unit": unit, "source": "x"})
    return draft.set("facts", facts)


def leaf_of(result, key):
    need = next(need for address, need in result.needs.items() if address.key == key)
    return next(iter(need.leaves.values()))


@pytest.mark.parametrize(
    ("text", "unit", "gigajoules"),
    [
        ("=22*3840+25*0.9*120*24", "MWh", 149_280 * 3.6),
        ("= (500 − 100) × 1000", "GJ", 400_000),
        ("=2^3*5e4", "GJ", 400_000),
        ("=800*50%", "TJ", 400_000),
        ("=8e5/4/-0.5*-1", "GJ", 400_000),
        ("=min(4e5, 5e5)", "GJ", 400_000),
        ("=15 MW * 8760 h * 80%", "GJ", 15 * 8760 * 0.8 * 3.6),
        ("=15 MW * 8760 h * 80%", "TJ", 15 * 8760 * 0.8 * 3.6),
        # IAPWS-IF97, table 15: 3,335.68 kJ/kg at 3.5 kPa and 700 K. Boiling water at 100 °C: 419.1.
        ("=140000 t * (steam(3.5 kPa, 426.85 °C) - water(100 °C))", "GJ", 140 * (3335.68 - 419.1)),
        # Saturated steam at 1 MPa holds 2,777.1 kJ/kg.
        ("=20 t/h * 7000 h * steam(8.98675 barg)", "GJ", 140 * 2777.1),
    ],
)
def test_a_cell_takes_arithmetic(text, unit, gigajoules):
    leaf = leaf_of(boiler(text, unit).assess(), "HG_PJ_total")
    assert leaf.value == pytest.approx(gigajoules, rel=2e-5)


@pytest.mark.parametrize("text", ["=100-13.7", "=1-13.7%", "=86.3%"])
def test_a_percentage_means_the_same_however_it_is_written(text):
    draft = example("am0036-new-boiler").set("parameters.eta_heat_FF", {"value": text, "unit": "%"})
    assert leaf_of(draft.calculate(), "eta_heat_FF").value == pytest.approx(0.863)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("=", "stops before"),
        ("=2*(3+4", "stops before"),
        ("=2 3", "out of place"),
        ("=5,000*160", "one number or of two"),
        ("=1/0", "has no value"),
        ("=9^9^9", "out of place"),
        ("=10^400", "has no value"),
        ("=-2^2", "unclear"),
        ("=B7*2", "not one of the project’s facts"),
        ("=print(1)", "not a function"),
        ("='a'", "cannot hold"),
        ("=5 MW + 3 t", "units do not agree"),
        ("=12 MW * 8000", "gives MW, where GJ is needed"),
        ("=5 furlong", "not a known unit"),
        ("=1 t * steam(45 bar, 200 °C)", "water boils at 257"),
        ("=1-5", "not possible"),
        ("=" + "(" * 40 + "1" + ")" * 40, "too many brackets"),
        ("=" + "1+" * 200 + "1", "too many terms"),
        ("=" + "1+" * 400 + "1", "over 600"),
    ],
)
def test_a_formula_that_cannot_be_used_says_why_at_its_cell(text, words):
    (fault,) = boiler(text).assess().faults
    assert words in fault.message
    assert fault.path == ("parameters", "HG_PJ_total", "value")


FACTS = {
    "flow": {"label": "Steam flow", "value": 20, "unit": "t/h", "origin": "measured"},
    "hours": {"label": "Hours run", "value": 7000, "unit": "h", "origin": "assumed"},
    "raised": {"label": "Steam raised", "value": "=flow * hours", "unit": "t"},
    "spare": {"value": 1, "origin": "assumed"},
}


def on_facts(**changed):
    return boiler("=raised * 2.8 GJ/t", facts=FACTS | changed)


def test_a_derivation_is_part_of_the_graph_and_is_kept():
    result = on_facts().calculate()
    assert result.total_credits == boiler("392000").calculate().total_credits
    kept = archive.reopen(archive.keep(result)).result
    assert as_text(layout(kept.find("raised").body)) == "flow × hours"
    assert kept.find("flow").origin.kind == "measured"
    assert "Steam flow" in [swing.label for swing in sensitivity(result) if swing.up > 0]


def test_only_the_assumptions_that_are_used_are_listed():
    draft = on_facts().set("choices.wastewater", {"answer": "no", "origin": "assumed"})
    result = draft.calculate()
    assert [a.path for a in result.assumptions] == [("facts", "hours"), ("choices", "wastewater")]
    assert "assumed" in codes(result)
    assert example("am0036-new-boiler").calculate().assumptions == []


@pytest.mark.parametrize(
    ("fact", "words"),
    [
        ({"value": "=raised / 2 h", "unit": "t/h"}, "rests on itself"),
        ({"value": "many", "unit": "t/h"}, "not a number"),
        ({"unit": "t/h"}, "No value"),
        ({"value": "20", "unit": "buckets"}, "not a known unit"),
    ],
)
def test_a_faulty_fact_is_named_once_and_gives_no_result(fact, words):
    (fault,) = on_facts(flow=fact).assess().faults
    assert words in fault.message
    assert fault.path == ("facts", "flow")


def test_a_comparison_names_the_fact_that_changed():
    before = on_facts().calculate()
    after = on_facts(flow=FACTS["flow"] | {"value": 21}).calculate()
    (step,) = compare(before, after).steps
    assert step.changes[0].label == "Steam flow"
    assert step.credits == after.total_credits - before.total_credits > 0


def test_one_verdict_rules_out_all_the_other_alternatives():
    verdicts = {
        "H2": {"status": "selected", "reason": "It carries on."},
        "H1": {"status": "investment", "reason": "It does not pay."},
        "others": {"status": "barrier", "reason": "There is no room."},
    }
    result = example("am0036-new-boiler").set("scenarios.heat", verdicts).calculate()
    address, need = next((a, n) for a, n in result.needs.items() if a.kind == "scenarios")
    assert not need.gaps
    reasons = {key: verdict.reason for key, verdict in result.inputs.verdicts[address].items()}
    assert reasons["H1"] == "It does not pay."
    assert {reasons[key] for key in ("H3", "H4", "H5", "H6")} == {"There is no room."}
