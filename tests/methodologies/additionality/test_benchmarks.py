"""The benchmark, the mismatches that are caught, and what ACM0012 adds."""

import pytest

from tests.methodologies.additionality.ventures import (
    analysis,
    answer,
    enter,
    errors,
    priced,
    shown,
    taxed,
    venture,
    yearly,
)
from tests.support import codes, example


def on_equity(**choices):
    draft = answer(taxed(venture()), return_on="equity", benchmark_kind="cost_of_equity")
    return answer(draft, **choices)


@pytest.mark.parametrize(("group", "rate"), [("1", 0.111), ("2", 0.121), ("3", 0.106)])
def test_indias_default_cost_of_equity_is_as_published(group, rate):
    draft = on_equity(equity_sector=f"group-{group}")
    assert analysis(draft).rate.value == pytest.approx(rate)
    result = draft.calculate()
    assert "benchmark-dated" in codes(result)
    assert "india" in [row.key for row in result.default_rows]
    assert "benchmark-dated" not in codes(enter(draft, "%", equity_rate=9.8).calculate())


def test_the_cost_of_capital_adds_inflation_and_takes_half_debt():
    expected = 0.5 * (0.121 + 0.04) + 0.5 * 0.105 * (1 - 0.25)
    assert analysis(example("am0036-new-boiler")).rate.value == pytest.approx(expected)


def test_the_pricing_model_needs_its_conditions():
    draft = on_equity(equity_source="capm", capm_allowed="yes", cash_flow_terms="nominal")
    enter(enter(draft, "%", risk_free_rate=7, market_return=13), "ratio", beta=1.2)
    assert analysis(draft).rate.value == pytest.approx(0.07 + 1.2 * 0.06)
    assert errors(answer(draft, capm_allowed="no")) == ["benchmark-barred"]


@pytest.mark.parametrize(
    ("choices", "code"),
    [
        ({"benchmark_terms": "nominal"}, "real-and-nominal"),
        ({"cash_flow_terms": "nominal", "inflation_source": "none"}, "real-and-nominal"),
        ({"benchmark_tax": "post_tax"}, "pre-and-post-tax"),
        ({"benchmark_kind": "wacc", "cost_of_debt_terms": "real"}, "pre-and-post-tax"),
        ({"benchmark_kind": "cost_of_equity", "cash_flow_tax": "post_tax"}, "project-and-equity"),
        ({"benchmark_kind": "official", "benchmark_on": "equity"}, "project-and-equity"),
        ({"return_on": "equity"}, "project-and-equity"),
        ({"baseline_needs_investment": "yes"}, "method-barred"),
        ({"valid_at_decision": "no"}, "not-at-decision"),
        (
            {"benchmark_kind": "company", "benchmark_on": "project"}
            | {"company_benchmark_allowed": "no"},
            "benchmark-barred",
        ),
    ],
)
def test_a_mismatch_fails_the_analysis_and_marks_its_field(choices, code):
    result = answer(venture(), **choices).calculate()
    (error,) = (finding for finding in result.findings if finding.severity == "error")
    assert error.code == code
    assert result.needs[error.address].faults
    assert result.additionality.outcome == "failed"


def test_nominal_flows_in_which_nothing_rises_are_queried():
    draft = answer(venture(), cash_flow_terms="nominal")
    assert "nominal-without-inflation" in codes(draft.calculate())
    draft.set("lists.revenues", [yearly("sales", 100, rise=4)])
    assert "nominal-without-inflation" not in codes(draft.calculate())


@pytest.mark.parametrize(
    ("years", "life", "short"), [(9, 20, True), (10, 20, False), (8, 8, False)]
)
def test_the_period_is_the_lifetime_or_ten_years(years, life, short):
    draft = enter(venture(), "yr", assessment_years=years, technical_lifetime=life)
    assert errors(draft) == ["period-too-short"] * short
    assert ("no-residual-value" in codes(draft.calculate())) == (years < life)


def test_another_currency_is_never_taken_for_the_projects():
    draft = venture().set("lists.investments.plant.parameters.outlay.unit", "USD")
    assert errors(draft) == ["additionality-input"]


def test_acm0012_insists_on_an_investment_analysis_where_part_was_recovered():
    draft = answer(example("acm0012-cogeneration"), additionality_route="barriers")
    assert errors(draft) == ["investment-required"]
    assert errors(answer(example("vcs-1146-waste-gas"), additionality_route="barriers")) == []
    draft.remove("choices.additionality_route")
    assert "It needs an investment analysis (ACM0012" in shown(draft).findings[0].message


def test_acm0012_allows_no_price_on_the_waste_stream():
    gas = priced("gas_bill", "waste_streams/Q_WCM", 1, "INR/t")
    assert errors(venture("acm0012-waste-gas").add("running_costs", gas)) == ["internal-price"]


def test_acm0012_weights_the_benchmark_by_who_uses_the_power():
    draft = enter(venture("acm0012-waste-gas"), "%", other_sector_benchmark=20)
    assert analysis(draft).rate.value == pytest.approx(0.10)  # 81% is for its own use
    for recipient, power in (("works", 60000), ("mill", 40000)):
        draft.set(f"lists.recipients.{recipient}.parameters.EG", {"value": power, "unit": "MWh"})
    assert analysis(draft).rate.value == pytest.approx(0.6 * 0.10 + 0.4 * 0.20)


def test_depreciation_entered_as_a_running_cost_is_queried():
    assert "not-a-running-cost" not in codes(venture().calculate())
    draft = venture().add("running_costs", yearly("depreciation", 10))
    assert "not-a-running-cost" in codes(draft.calculate())
