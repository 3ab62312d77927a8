"""What each open scheme takes, and what a project is told about its scheme."""

import pytest

from apps.methodologies import finder
from apps.methodologies.engine import Parameter
from apps.methodologies.library import methodologies
from apps.methodologies.presentation.cuts import cut_columns
from apps.methodologies.schemes import SCHEME_PAGE, questions
from tests.support import TEST_TEXT, bare_project, by_year, codes, column, entry, example

BASELINE = Parameter(
    "BE", "Baseline", symbol="BE_in,y", unit="tCO2e", amount=True, cite=TEST_TEXT.eq(1)
)


def under_article_6_4(baseline, years=(2027, 2029), **choices):
    tree = {
        "scheme": "article-6.4",
        "choices": choices,
        "parameters": {"BE": entry(baseline, "tCO2e")},
    }
    members = [BASELINE, *questions(SCHEME_PAGE)]
    return bare_project(members, lambda y: y[BASELINE], years=years, tree=tree)


def test_a_stored_project_keeps_its_credits_and_is_told_that_they_are_unadjusted():
    result = under_article_6_4(10_000).calculate()
    assert column(result, "credits") == [10_000] * 3
    assert result.summary()["net_credits"] == 3 * (10_000 - 500 - 200)
    assert codes(result).count("baseline-unadjusted") == 1


@pytest.mark.parametrize(("exempt", "received"), [("no", 1001 - 51 - 21), ("yes", 1001 - 21)])
def test_both_levies_are_of_the_units_issued_and_round_up(exempt, received):
    result = under_article_6_4(1001, (2027, 2027), adaptation_exempt=exempt).calculate()
    assert result.net_credits.value == received
    assert [cut.total for cut in cut_columns(result)][-1] == received


def test_the_recalled_minimum_rests_on_the_first_year_and_is_unconfirmed():
    yearly = {2027: 10_000, 2028: 20_000, 2029: 500}
    result = under_article_6_4(yearly, baseline_adjustment="shares").calculate()
    assert by_year(result, "DA_y") == pytest.approx([1000, 1100, 500])
    assert column(result, "credits") == [9000, 18_900, 0]
    assert "unconfirmed-default" in codes(result)
    assert "baseline-unadjusted" not in codes(result)


def test_a_part_year_takes_its_share_of_the_adjustment():
    draft = under_article_6_4(36_500, (2027, 2028), baseline_adjustment="shares")
    result = draft.set("crediting_period.start", "2027-12-22").calculate()
    assert by_year(result, "DA_y") == pytest.approx([100, 3650 + 365])


def test_an_entered_adjustment_is_never_taken_for_zero():
    draft = under_article_6_4(10_000, baseline_adjustment="tonnes")
    assert "Amount by which the baseline is lowered" in draft.faults()
    draft.set("parameters.adjustment_amount", entry(2500, "tCO2e"))
    assert column(draft.calculate(), "credits") == [7500] * 3


@pytest.mark.parametrize("scheme", ["verra", "gold-standard"])
def test_a_voluntary_scheme_has_five_year_periods_and_may_refuse_the_methodology(scheme):
    result = example("vcs-1146-waste-gas").set("scheme", scheme).calculate()
    assert {"crediting-period-too-long", "methodology-not-accepted"} <= set(codes(result))
    assert result.net_credits.value == result.total_credits


@pytest.mark.parametrize(("last_year", "told"), [(2020, 0), (2021, 1), (2025, 1)])
def test_the_cdm_is_said_once_to_be_closed(last_year, told):
    tree = {"parameters": {"BE": entry(1, "tCO2e")}}
    draft = bare_project([BASELINE], lambda y: y[BASELINE], years=(2019, last_year), tree=tree)
    assert codes(draft.calculate()).count("scheme-closed") == told


def test_the_draft_of_2005_is_suggested_only_for_a_project_of_the_past():
    assert finder.suggestions("biomass", "cogeneration", "verra") == []
    past = finder.suggestions("biomass", "cogeneration", "cdm", of_the_past=True)
    assert past == [methodologies()["acm0006-2005"]]


@pytest.mark.parametrize(("tonnes", "warned"), [(10, False), (60_000, True)])
def test_a_new_plant_is_warned_of_the_approved_limit_on_fossil_fuel(tonnes, warned):
    draft = example("bm-en01-power-only").set("choices.project_type", "greenfield")
    fuel = draft.get("lists.plant_fuels")[0]
    fuel["parameters"]["FC"] = {"value": str(tonnes), "unit": "t", "source": "Test"}
    result = draft.assess()
    assert ("above-approved-fossil-limit" in codes(result)) == warned
    assert codes(result).count("approved-since") == 1
