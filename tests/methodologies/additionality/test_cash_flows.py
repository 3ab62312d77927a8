"""The arithmetic of the investment analysis, against figures worked out apart from it."""

import random

import pytest

from apps.methodologies.additionality.investment.accounts import Case
from apps.methodologies.additionality.investment.returns import in_words, rates_of_return
from tests.methodologies.additionality.ventures import (
    ANNUITY,
    analysis,
    answer,
    compared,
    enter,
    errors,
    outlay,
    priced,
    shown,
    taxed,
    values,
    venture,
    yearly,
)
from tests.support import codes, column, entry

PROJECT, EQUITY = Case("project"), Case("equity")
HEAT = [412350, 436120, 398740]  # GJ, in the example's three years


def flows(draft, case=PROJECT):
    return values(analysis(draft).project.cash_flow(case))


def figures(draft):
    return draft.calculate().summary()["additionality"]["investment"]


def test_an_annuity_has_its_known_return_and_present_value():
    found = figures(venture())["without_credits"]
    rate = found["project_irr"]
    assert 130 * (1 - (1 + rate) ** -10) / rate == pytest.approx(1000)
    assert found["equity_irr"] == rate
    assert found["npv"] == pytest.approx(130 * ANNUITY - 1000)


@pytest.mark.parametrize(
    ("cash", "words"),
    [
        ([-100, 110], "10.00%"),
        ([-100, 50], "−50.00%"),
        ([0, -100, 0, 121, 0], "10.00%"),
        ([-100, 230, -132], "several: 10.00% and 20.00%"),
        ([-1000, 3600, -4310, 1716], "several: 10.00%, 20.00% and 30.00%"),
        ([-100, 220, -121], "10.00%"),  # it only touches zero
        ([-100, 200, -150], "none, as no rate brings the present value to zero"),
        ([-100, -5, 0], "none, as no year has a positive cash flow"),
        ([100, 5], "none, as no year has a negative cash flow"),
        ([0, 0], "none, as there is no cash flow"),
    ],
)
def test_the_rates_of_return_are_all_found_and_said(cash, words):
    assert in_words(cash) == words


def test_a_flow_built_from_a_rate_gives_that_rate_back():
    chance = random.Random(27)
    for _ in range(100):
        rate = chance.uniform(-0.3, 1.5)
        returns = [chance.uniform(0, 1e9) for _ in range(chance.randint(1, 69))]
        price = sum(flow / (1 + rate) ** t for t, flow in enumerate(returns, 1))
        assert rates_of_return([-price, *returns]) == [pytest.approx(rate, abs=1e-7)]


@pytest.mark.parametrize(
    ("losses", "tax"),
    [
        # Profit is 150 − 200 for five years, then 150.
        ("lost", [0] * 5 + [45] * 5),
        ("offset", [-15] * 5 + [45] * 5),
        ("carried_forward", [0] * 6 + [15] + [45] * 3),
    ],
)
def test_depreciation_acts_only_through_tax(losses, tax):
    assert flows(taxed(venture(earns=150), losses)) == pytest.approx(
        [-1000, *(150 - t for t in tax)]
    )


def test_a_declining_balance_land_and_a_grant_give_the_book_value():
    draft = answer(taxed(venture()), depreciation_method="declining", residual_basis="book_value")
    enter(draft, "%", depreciation_rate=20)
    draft.add("investments", outlay("land", 200, asset_kind="not_depreciable"))
    draft.add("investments", outlay("aid", 50, asset_kind="grant"))
    accounts = analysis(draft).project
    assert accounts.investment[0].value == 1150
    assert values(accounts.depreciation)[:4] == pytest.approx([0, 200, 160, 128])
    assert accounts.residual[-1].value == pytest.approx(1000 * 0.8**10 + 200)


def test_a_later_outlay_is_depreciated_from_the_year_after():
    draft = enter(taxed(venture()), "yr", construction_years=2, depreciation_years=2.5)
    draft.add("investments", outlay("overhaul", 100, year=6))
    expected = [0, 0, 400, 400, 200, 0, 0, 40, 40, 20, 0, 0]
    assert values(analysis(draft).project.depreciation) == pytest.approx(expected)


def borrowed(kind, years=4, grace=1, rate=10):
    draft = enter(answer(venture(), loan=kind), "%", loan_share=60, loan_rate=rate)
    return enter(draft, "yr", loan_years=years, loan_grace_years=grace)


def test_a_loan_moves_the_equity_flows_alone():
    draft = borrowed("equal_principal")
    service = [60, 60 + 150, 45 + 150, 30 + 150, 15 + 150, 0, 0, 0, 0, 0]
    assert flows(draft, EQUITY) == pytest.approx([-400, *(130 - paid for paid in service)])
    assert flows(draft) == [-1000, *[130] * 10]


@pytest.mark.parametrize(("rate", "payment"), [(10, 60 / (1 - 1.1**-4)), (0, 150)])
def test_an_annuity_loan_has_equal_payments(rate, payment):
    expected = [-400, *[130 - payment] * 4, *[130] * 6]
    assert flows(borrowed("annuity", grace=0, rate=rate), EQUITY) == pytest.approx(expected)


def test_a_loan_that_outlasts_the_period_is_settled_at_its_end():
    loan = analysis(borrowed("equal_principal", years=20, grace=0)).project.loan
    assert values(loan.repaid) == pytest.approx([0, *[30] * 9, 330])


def test_interest_lowers_the_tax_on_equity_only():
    accounts = analysis(taxed(borrowed("equal_principal"), "offset")).project
    assert accounts.tax(PROJECT)[1].value == pytest.approx(0.3 * (130 - 200))
    assert accounts.tax(EQUITY)[1].value == pytest.approx(0.3 * (130 - 200 - 60))


def test_nominal_lines_rise_from_their_first_year():
    draft = answer(venture(), cash_flow_terms="nominal", benchmark_terms="nominal")
    draft.set("lists.revenues", [yearly("sales", 100, rise=5)])
    assert flows(draft)[1:4] == pytest.approx([100, 105, 110.25])


def selling_heat():
    return venture().set("lists.revenues", [priced("steam", "HG_PJ_total", 0.3, "INR/TJ")])


def test_quantities_are_the_estimates_own_and_then_their_mean():
    expected = [heat * 0.0003 for heat in [*HEAT, *[sum(HEAT) / 3] * 7]]
    assert flows(selling_heat())[1:] == pytest.approx(expected)


def test_part_years_are_laid_over_whole_years_of_operation():
    draft = selling_heat().set("crediting_period.start", "2021-07-01")
    draft.set("crediting_period.part_years", "months")
    draft.set("parameters.HG_PJ_total.values.2021", 206000)
    mean = (206000 + HEAT[1] + HEAT[2]) / 2.5
    heat = [206000 + HEAT[1] / 2, (HEAT[1] + HEAT[2]) / 2, (HEAT[2] + mean) / 2, mean]
    assert flows(draft)[1:5] == pytest.approx([amount * 0.0003 for amount in heat])
    draft.set("parameters.HG_PJ_total", entry(400000, "GJ"))
    assert flows(draft)[1:] == pytest.approx([120] * 10)


def test_items_are_priced_alone_or_together_but_never_across_units():
    coal = priced("coal_bill", "fossil_fuels/FC", 0.01, "INR/t", line_item="coal")
    draft = venture().set("lists.running_costs", [coal])
    assert flows(draft)[1:3] == pytest.approx([130 - 14.6, 130 - 12.15])
    draft.remove("lists.running_costs.coal_bill.choices.line_item")
    assert "cannot be added" in shown(draft).findings[1].message


def test_credits_earn_only_within_the_crediting_period_and_decide_nothing():
    draft = enter(venture(), "INR/tCO2e", credit_price=0.01)
    credits = [*column(draft.calculate(), "credits"), *[0] * 7]
    expected = [-1000, *(130 + 0.01 * tonnes for tonnes in credits)]
    assert flows(draft, Case("project", credits=True)) == pytest.approx(expected)
    assert figures(draft)["with_credits"]["npv"] > 0
    assert shown(draft).outcome == "passed"


def test_the_levelised_cost_leaves_revenue_out():
    draft = venture().set("parameters.HG_PJ_total", entry(400000, "GJ"))
    enter(draft, "INR", fair_value=100).set("lists.running_costs", [yearly("staff", 20)])
    expected = (1000 + 20 * ANNUITY - 100 / 1.1**10) / (400000 * ANNUITY)
    assert figures(draft)["without_credits"]["levelised_cost"] == pytest.approx(expected)


def test_each_variable_above_a_fifth_is_tested_and_has_its_break_even():
    draft = venture(earns=100).add("revenues", yearly("ash", 25))
    draft.set("lists.running_costs", [yearly("staff", 5)])
    investment, gap = shown(draft).investment, 1000 - 120 * ANNUITY
    found = {v.label: (v.demanded, at) for v, at in investment.sensitivity.break_evens.items()}
    assert found["Investment"] == (True, pytest.approx(-gap / 1000))
    assert found["sales"] == (True, pytest.approx(gap / (100 * ANNUITY)))
    assert found["ash"] == (False, pytest.approx(gap / (25 * ANNUITY)))  # exactly 20%
    assert found["staff"] == (False, None)


def test_a_variation_gives_what_entering_it_would():
    def draft(investment):
        made = answer(taxed(borrowed("annuity"), "carried_forward"), residual_basis="book_value")
        answer(made, return_on="equity", benchmark_kind="official", benchmark_on="equity")
        return made.set("lists.investments", [outlay("plant", investment)])

    base = shown(draft(1000)).investment
    varied = base.sensitivity.headlines[base.variables[0], -0.1]
    assert varied == pytest.approx(analysis(draft(900)).headline.value)
    at_break_even = analysis(draft(1000 * (1 + base.sensitivity.break_evens[base.variables[0]])))
    assert at_break_even.headline.value == pytest.approx(0.10)


@pytest.mark.parametrize(
    ("unlikely", "outcome"), [(None, "open"), ("yes", "passed"), ("no", "failed")]
)
def test_a_narrow_margin_has_to_be_explained(unlikely, outcome):
    draft = venture(earns=150).set("choices.variation_unlikely", unlikely)
    assert shown(draft).outcome == outcome


@pytest.mark.parametrize("earns", [200, 1000 / ANNUITY])
def test_a_project_that_reaches_its_benchmark_fails(earns):
    assert errors(venture(earns=earns)) == ["attractive-without-credits"]


def test_with_several_rates_the_present_value_decides():
    draft = venture(earns=300).add("investments", outlay("clean-up", 2500, year=10))
    result = draft.calculate()
    assert result.summary()["additionality"]["investment"]["without_credits"]["project_irr"] is None
    assert "no-single-irr" in codes(result)
    assert analysis(draft).margin.value == pytest.approx(300 * ANNUITY - 1000 - 2500 / 1.1**10)


@pytest.mark.parametrize(("fuel", "outcome"), [(100, "passed"), (300, "failed")])
@pytest.mark.parametrize("indicator", ["npv", "levelised_cost", "irr"])
def test_a_comparison_needs_a_better_alternative(indicator, fuel, outcome):
    draft = compared(venture(), indicator).set("lists.revenues", [])
    draft.set("lists.running_costs", [yearly("fuel", fuel, belongs_to="old")])
    assert shown(draft).outcome == outcome
    if indicator != "levelised_cost":
        assert analysis(draft).margin.value == pytest.approx(fuel * ANNUITY - 1000)


def test_carrying_on_at_no_cost_earns_the_benchmark():
    found = analysis(compared(venture(), "irr"))
    assert found.margin.value == pytest.approx(found.indicator(found.project).value - 0.10)


def test_simple_cost_is_only_for_a_project_without_revenue():
    draft = compared(venture(), "npv", method="simple_cost")
    assert errors(draft) == ["method-barred"]
    draft.set("lists.revenues", []).set("lists.running_costs", [yearly("staff", 20)])
    assert shown(draft).outcome == "passed"
    assert figures(draft)["without_credits"] == {"total_cost": 1200}
