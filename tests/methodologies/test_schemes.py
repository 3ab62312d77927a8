"""A scheme is one module, and its cuts are stages of their own."""

import re
from dataclasses import replace

from apps.methodologies.engine import Term, calculate
from apps.methodologies.engine.expressions import round_down
from apps.methodologies.schemes import SCHEMES
from tests.support import ROOT, TEST_TEXT, column, example


def test_nothing_outside_the_package_names_a_scheme():
    keys = "|".join(re.escape(key) for key in SCHEMES if key != "other")
    named = re.compile(rf"""["']({keys})["']|^({keys}),|schemes\.(cdm|india|article)""", re.M)
    files = (
        path
        for folder in ("apps", "config", "templates")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".html", ".csv") and "schemes" not in path.parts
    )
    assert [path for path in files if named.search(path.read_text("utf-8"))] == []


def test_a_schemes_cuts_follow_the_reductions_and_the_credits():
    adjusted = Term("ER_adj,y", "tCO2e", "Adjusted reductions", cite=TEST_TEXT.eq(1))
    net = Term("CR_net,y", "tCO2e", "Credits after the levy", cite=TEST_TEXT.eq(2))
    plain = example("vcs-1146-waste-gas").calculate()
    scheme = replace(
        plain.inputs.scheme,
        adjusted_reductions=lambda y, baseline, reductions: adjusted.of(
            y, reductions - baseline / 2
        ),
        after_levies=lambda y, credits: net.of(y, round_down(credits * 0.9)),
    )
    cut = calculate(replace(plain.inputs, scheme=scheme))
    assert column(cut, "reductions") == column(plain, "reductions")
    expected = [int(y.reductions.value - y.baseline.value / 2) for y in plain.years]
    assert column(cut, "credits") == expected
    assert cut.summary()["net_credits"] == sum(credits * 9 // 10 for credits in expected)
    assert plain.summary()["net_credits"] == plain.total_credits
    assert "CR_net_total" in cut.by_key
