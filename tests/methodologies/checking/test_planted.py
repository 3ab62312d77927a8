"""Each known mistake, planted in each methodology where it can occur, is named."""

import random

import pytest

from apps.methodologies.checking import CODES
from tests.methodologies.checking.planting import (
    PLANTS,
    as_rows,
    planted,
    scale,
    verdict_on,
)

EVERYWHERE = ("unit-scale", "source-omitted", "rounded-up", "carry-forward-ignored")
BIOMASS = ("conservativeness-omitted", "wrong-gwp", "one-way-distance")
FUELS = ("wrong-fuel-factor", "wrong-ipcc-limit")
WHERE = {
    "acm0003-kiln": (*EVERYWHERE, *BIOMASS, *FUELS, "wet-as-dry", "cap-ignored"),
    "acm0006-2005-greenfield": BIOMASS,
    "acm0006-2005-expansion": (*EVERYWHERE, "wrong-fuel-factor"),
    "acm0012-waste-gas": (*EVERYWHERE, "cap-ignored", "wrong-fuel-factor"),
    "acm0012-cogeneration": ("misprint-followed", "wrong-ipcc-limit"),
    "am0036-new-boiler": (*BIOMASS, *FUELS, "wet-as-dry"),
    "am0036-more-biomass": (*EVERYWHERE, "cap-ignored"),
    "bm-en01-heat": (*EVERYWHERE, *BIOMASS, *FUELS, "wet-as-dry"),
    "bm-en01-power-only": ("cap-ignored", "misprint-followed"),
}


def codes_of(explanation):
    return sorted(cause.code for cause in explanation)


def test_every_code_is_planted():
    assert {code for codes in WHERE.values() for code in codes} == set(PLANTS)
    # `test_passing_over` works these out by hand.
    by_hand = {"wrong-grid-factor", "gross-for-net", "part-year-miscounted", "total-not-sum"}
    assert set(PLANTS) | by_hand == set(CODES)


@pytest.mark.parametrize(("name", "code"), [(n, c) for n, codes in WHERE.items() for c in codes])
def test_a_planted_mistake_is_named_first(name, code):
    result, table = planted(name, [PLANTS[code]], random.Random(f"{name} {code}"), attempts=20)
    verdict = verdict_on(result, as_rows(table))
    assert not verdict.agrees
    assert codes_of(verdict.explanations[0]) == [code]
    column = "credits" if code in ("rounded-up", "carry-forward-ignored") else "reductions"
    excess = sum(row[column] for row in table.values()) - result.totals[column].value
    assert verdict.causes[0].effect == pytest.approx(excess, abs=len(table))


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("am0036-new-boiler", ["wet-as-dry", "wrong-gwp"]),
        ("am0036-more-biomass", ["carry-forward-ignored", "one-way-distance"]),
        ("acm0003-kiln", ["conservativeness-omitted", "source-omitted"]),
        ("acm0012-waste-gas", ["cap-ignored", "rounded-up"]),
        ("bm-en01-cogeneration", ["unit-scale", "wrong-gwp"]),
    ],
)
def test_two_mistakes_are_named_together(name, codes):
    result, table = planted(name, [PLANTS[c] for c in codes], random.Random(name), attempts=20)
    assert codes_of(verdict_on(result, as_rows(table)).explanations[0]) == codes


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("acm0003-kiln", "EF_grid"),
        ("acm0006-2005-greenfield", "EG_project_plant"),
        ("acm0012-waste-gas", "HG_process"),
        ("am0036-more-biomass", "eta_heat_FF"),
        ("bm-en01-cogeneration", "EL_PJ_gross"),
    ],
)
def test_no_cause_is_invented(name, key):
    def mistyped(sheet):
        scale(sheet.found(key)[0][2], 1.073)

    result, table = planted(name, [mistyped], random.Random(name))
    verdict = verdict_on(result, as_rows(table))
    assert (verdict.agrees, verdict.causes) == (False, [])
    assert verdict.unexplained.startswith("No ")


@pytest.mark.parametrize("name", WHERE)
def test_a_right_claim_agrees_however_it_is_rounded(name):
    result, table = planted(name, [], random.Random(name))
    for decimals in (0, 1, 3, 9):
        assert verdict_on(result, as_rows(table, decimals=decimals)).agrees
