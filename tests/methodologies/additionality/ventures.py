"""A venture in round numbers, put in the place of an example's own analysis."""

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.engine import Severity
from tests.support import entry, example

ANNUITY = (1 - 1.1**-10) / 0.1  # of 1 a year for ten years, at 10%


def outlay(name, amount, year=0, **choices):
    numbers = {"outlay": entry(amount, "INR"), "outlay_year": entry(year, "yr")}
    return {"id": name, "name": name, "choices": choices, "parameters": numbers}


def yearly(name, amount, rise=0, **choices):
    numbers = {"yearly_sum": entry(amount, "INR"), "escalation": entry(rise, "%")}
    choices = {"line_basis": "yearly_sum", **choices}
    return {"id": name, "name": name, "choices": choices, "parameters": numbers}


def priced(name, basis, price, unit, **choices):
    choices = {"line_basis": basis, **choices}
    return {
        "id": name,
        "name": name,
        "choices": choices,
        "parameters": {"price": entry(price, unit)},
    }


def answer(draft, **choices):
    for key, option in choices.items():
        draft.set(f"choices.{key}", {"answer": option, "justification": "Test"})
    return draft


def enter(draft, unit, **numbers):
    for key, value in numbers.items():
        draft.set(f"parameters.{key}", entry(value, unit))
    return draft


def venture(name="am0036-new-boiler", earns=130):
    """1,000 now for `earns` in each of ten years: real, before tax, no loan, against 10%."""
    draft = answer(
        example(name),
        investment_method="benchmark",
        baseline_needs_investment="no",
        investment_indicator="irr",
        return_on="project",
        currency="INR",
        cash_flow_terms="real",
        cash_flow_tax="pre_tax",
        loan="none",
        benchmark_kind="lending_rate",
        benchmark_terms="real",
        benchmark_tax="pre_tax",
        residual_basis="fair_value",
    )
    enter(draft, "yr", construction_years=1, assessment_years=10, technical_lifetime=10)
    enter(enter(draft, "INR", fair_value=0), "%", benchmark=10)
    enter(draft, "INR/tCO2e", credit_price=0.001)
    draft.set("lists.investments", [outlay("plant", 1000)]).set("lists.running_costs", [])
    return draft.set("lists.revenues", [yearly("sales", earns)])


def taxed(draft, losses="lost"):
    """At 30%, with the assets written off over five years."""
    answer(draft, cash_flow_tax="post_tax", benchmark_tax="post_tax", tax_losses=losses)
    answer(draft, depreciation_method="straight_line")
    return enter(enter(draft, "%", tax_rate=30), "yr", depreciation_years=5)


def compared(draft, indicator, method="comparison"):
    """Against one alternative, `old`, which has no lines yet."""
    answer(draft, investment_method=method, investment_indicator=indicator, grid_portfolio="no")
    old = {"id": "old", "name": "Old", "choices": {"compared_scenario": "H2"}}
    return draft.set(
        "lists.compared_alternatives",
        [old | {"parameters": {"compared_fair_value": entry(0, "INR")}}],
    )


def shown(draft):
    return demonstration_of(draft.calculate())


def analysis(draft):
    return shown(draft).investment.analysis


def values(row):
    return [node.value for node in row]


def errors(draft):
    return [f.code for f in draft.calculate().findings if f.severity is Severity.ERROR]


def steps(draft):
    return {step.key: step.outcome for step in shown(draft).steps}
