"""Reading the investment analysis, holding it to its rules, and judging it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...engine import Scope, Severity
from ...engine.equations import UndecidedError
from ...engine.findings import Finding
from ...engine.numbers import format_date
from ...tools.declaring import insist_on
from ...tools.tool10 import years_after
from ..alternatives import baseline_keys, ruled_out_by
from ..appraisal import CURRENCY, appraisal_of, money
from ..steps import Step
from ..texts import BENCHMARKS, CASH_FLOWS, INVESTMENT, SENSITIVITY
from . import benchmark, inputs, lines, quantities, sensitivity
from .accounts import CONVENTIONS, Accounts, ask_for_terms
from .analysis import BY_PRESENT_VALUE, LEVELISED, Analysis, output_needs
from .inputs import METHOD, whole
from .lines import EVERY_ALTERNATIVE, PROJECT, Horizon, Ledger
from .sensitivity import Sensitivity, Variable

SECTIONS = (
    inputs.METHOD_SECTION,
    inputs.ALTERNATIVES_SECTION,
    lines.OUTLAYS_SECTION,
    lines.RUNNING_SECTION,
    inputs.FINANCE_SECTION,
    benchmark.SECTION,
    sensitivity.SECTION,
)
_LEAST_RESIDUAL = 0.5  # of what even wear would leave of the plant
_NO_RUNNING_COST = re.compile(r"depreciat|amorti[sz]|\binterest\b|\bloan|income tax", re.I)


@dataclass(frozen=True)
class Investment:
    analysis: Analysis
    sensitivity: Sensitivity

    @property
    def variables(self) -> list[Variable]:
        return self.sensitivity.variables


def new_step() -> Step:
    return Step("investment", "Investment analysis", INVESTMENT, SECTIONS)


def _check_method(site: Scope, step: Step, method: str) -> None:
    appraisal = appraisal_of(site)
    comparison = appraisal.demanded(appraisal.rules.comparison)
    compare = "Choose an investment comparison."
    if comparison and method != "comparison":
        reason, cite = comparison.reason, comparison.cite
        step.fail(site, "method-barred", reason, METHOD, cite=cite, remedy=compare)
    if method == "benchmark" and site.ask(inputs.MUST_INVEST) == "yes":
        message = "A benchmark cannot judge a project whose baseline needs an investment too."
        step.fail(site, "method-barred", message, METHOD, cite=CASH_FLOWS, remedy=compare)
    if method != "benchmark" and appraisal.is_combined and site.ask(inputs.GRID_PORTFOLIO) == "yes":
        message = "Such a supplier to the grid has to be judged against a benchmark."
        step.fail(site, "method-barred", message, METHOD, remedy="Choose a benchmark analysis.")
    if site.ask(inputs.AS_AT_DECISION) == "no":
        message = "The analysis uses figures that were not valid at the investment decision."
        remedy = "Replace them."
        step.fail(site, "not-at-decision", message, inputs.AS_AT_DECISION, remedy=remedy)


def _check_lifetime(site: Scope, step: Step, years: float) -> None:
    """A short life would cut off the returns of years in which credits are still claimed."""
    period, ends = site.inputs.crediting_period, appraisal_of(site).estimate.crediting_ends
    worn_out = years_after(period.start, years)
    if worn_out <= period.end and (ends is None or worn_out < ends):
        message = f"The project would wear out on {format_date(worn_out)}, before its credits end."
        remedy = "Assess its real lifetime, or shorten the crediting period."
        step.fail(
            site, "lifetime-too-short", message, inputs.LIFETIME, cite=CASH_FLOWS, remedy=remedy
        )


def _horizon(site: Scope, step: Step) -> Horizon | None:
    lifetime = site[inputs.LIFETIME]
    if lifetime.known:
        _check_lifetime(site, step, lifetime.value)
    site.ask(inputs.PERIOD)
    try:
        building, operating = whole(site, inputs.CONSTRUCTION), whole(site, inputs.PERIOD)
    except UndecidedError:
        return None
    if operating < min(lifetime.value, inputs.SHORTEST_PERIOD):
        message = f"{operating} years of operation are too few to assess."
        remedy = "Assess the technical lifetime, or at least ten years."
        step.fail(site, "period-too-short", message, inputs.PERIOD, cite=CASH_FLOWS, remedy=remedy)
    elif operating > lifetime.value:
        message = "The analysis runs beyond the technical lifetime. Include the replacements."
        site.report("beyond-lifetime", Severity.WARNING, message, CASH_FLOWS)
    return Horizon.of(site, building, operating)


def _check_lines(site: Scope, step: Step, ledger: Ledger, horizon: Horizon) -> None:
    appraisal, last = appraisal_of(site), len(horizon.years) - 1
    rules = appraisal.rules
    for outlay in ledger.outlays:
        if outlay.year > last:
            message = f"The analysis ends with year {last}."
            outlay.scope.reject(message, "Count the years from 0.", at=lines.OUTLAY_YEAR)
    for line in ledger.costs:
        if _NO_RUNNING_COST.search(line.scope.item.name):
            message = (
                "Depreciation, interest and income tax are worked out for you. As a running cost "
                "they would count twice, and make the project look poorer than it is."
            )
            line.scope.report("not-a-running-cost", Severity.WARNING, message, CASH_FLOWS)
    own = ledger.of(PROJECT)
    if rules.breakdown and (len(own.outlays) < 2 or not own.costs):
        message = "The project’s costs have to be broken down in detail, running costs included."
        site.report("no-breakdown", Severity.WARNING, message, rules.breakdown)
    for line in ledger.costs if rules.unpriced else ():
        assert rules.unpriced is not None
        collection, cite = rules.unpriced
        if line.needs and line.needs[0].address.collection == collection.key and line.driver.value:
            message = f"“{line.scope.item.name}” puts a price on the {collection.noun} itself."
            remedy = "Remove it: an internal price is not allowed."
            step.fail(line.scope, "internal-price", message, lines.BASIS, cite=cite, remedy=remedy)
    if site[METHOD] == "simple_cost":
        earning = [x for x in ledger.revenues if x.driver.value]
        if any(not appraisal.is_combined or x.owner != EVERY_ALTERNATIVE for x in earning):
            message = "A simple cost analysis is not enough where there is revenue besides credits."
            remedy = "Choose a benchmark analysis or a comparison."
            step.fail(site, "method-barred", message, METHOD, remedy=remedy)
        return
    rises = [
        x.escalation.value for x in (*ledger.revenues, *ledger.costs) if x.escalation is not None
    ]
    if rises and not any(rises):
        message = (
            "The cash flows are called nominal, but nothing in them rises. If they are at "
            "constant prices, they need a real benchmark."
        )
        site.report("nominal-without-inflation", Severity.WARNING, message, BENCHMARKS)


def _check_residual(analysis: Analysis) -> None:
    """Tax rules write a plant off long before it wears out, so a book value may be far too low."""
    site, project = analysis.site, analysis.project
    life_left = 1 - len(analysis.horizon.operating) / site[inputs.LIFETIME].value
    plant, land = (
        sum(outlay.amount.value for outlay in project.ledger.outlays if outlay.kind == kind)
        for kind in ("depreciable", "not_depreciable")
    )
    residual = project.residual[-1]
    if life_left > 0 and residual.value - land < _LEAST_RESIDUAL * life_left * plant:
        message = (
            f"The analysis ends with {life_left:.0%} of the technical lifetime left, yet the "
            f"assets count for only {money(residual.value, residual.unit)}. Worn evenly, they "
            f"would be worth {money(land + life_left * plant, residual.unit)}. Enter their fair "
            "value, or assess the whole lifetime."
        )
        site.report("no-residual-value", Severity.WARNING, message, CASH_FLOWS)


def _check_accounts(step: Step, analysis: Analysis) -> None:
    site = analysis.site
    if analysis.method == "simple_cost":
        spends = any(other.total_cost.value for other in analysis.others)
        if appraisal_of(site).is_combined and (spends or len(analysis.others) > 1):
            message = (
                "This tool allows simple cost only against one alternative that costs nothing."
            )
            step.fail(site, "method-barred", message, METHOD, remedy="Choose a comparison.")
        return
    _check_residual(analysis)
    if analysis.method == "benchmark" and not any(n.value for n in analysis.project.revenue):
        message = "The project has no revenue or saving, so it cannot but miss its benchmark."
        advice = "Count what it sells, and the fuel and power that it saves."
        site.report("no-revenue", Severity.WARNING, f"{message} {advice}", CASH_FLOWS)
    if site[inputs.FLOW_TERMS] == "real" and analysis.project.loan_in(analysis.tested):
        message = (
            "The cash flows are real, so the loan’s interest rate has to be net of inflation too. "
            "A bank’s quoted rate would understate the return on equity."
        )
        site.report("loan-in-real-terms", Severity.WARNING, message, CASH_FLOWS)
    for other in analysis.others:
        if not other.ledger.costs:
            message = "It has no running costs. Even carrying on as now usually has some."
            other.scope.report("no-running-costs", Severity.WARNING, message, INVESTMENT)
    baseline = baseline_keys(site)
    if analysis.others and baseline and analysis.best_other.scope[inputs.SCENARIO] not in baseline:
        message = (
            f"“{analysis.best_other.name}” is the most attractive alternative, but the baseline "
            "step selects another. Make the two agree, or explain why."
        )
        site.report("baseline-differs", Severity.WARNING, message, INVESTMENT)


def _read(site: Scope, step: Step) -> Analysis | None:
    """None while anything that the verdict rests on is open. All of it is asked for at once."""
    method, currency = site.ask(METHOD), site.ask(CURRENCY)
    if method is None:
        return None
    _check_method(site, step, method)
    horizon, discounted = _horizon(site, step), method != "simple_cost"
    for choice in (inputs.VIEW, inputs.FLOW_TERMS, inputs.FLOW_TAX) if discounted else ():
        site.ask(choice)
    if discounted:
        try:
            is_levelised = site.ask(inputs.INDICATOR) == "levelised_cost"
            if not output_needs(site) and is_levelised:
                insist_on(site, quantities.OUTPUT)
        except UndecidedError:
            horizon = None
    if currency is None:
        return None
    compared = method != "benchmark" and site.ask(inputs.ALTERNATIVES)
    alternatives = site.each(inputs.ALTERNATIVES) if compared else []
    for alternative in alternatives:
        alternative.ask(inputs.SCENARIO)
        if alternative.item.id == PROJECT:
            message = "An alternative may not be called “project”."
            site.reject(message, "Remove it: the project needs no entry.", at=inputs.ALTERNATIVES)
    ledger, rate = Ledger.read(site), None
    if discounted:
        ask_for_terms(site, alternatives)
        rate = benchmark.benchmark(site, step)
    if ledger is None or horizon is None or (method != "benchmark" and not alternatives):
        return None
    _check_lines(site, step, ledger, horizon)
    known = {failure.address for failure in step.failures}
    needs = site.evaluation.needs.values()
    if any(n.faults and n.section in SECTIONS and n.address not in known for n in needs):
        return None
    accounts = [Accounts(site, horizon, ledger.of(PROJECT))]
    accounts += [Accounts(a, horizon, ledger.of(a.item.id)) for a in alternatives]
    return Analysis(site, horizon, accounts, rate)


def _survives(site: Scope, step: Step, investment: Investment) -> str:
    site.rely_on(sensitivity.VARIED)
    overturns = investment.sensitivity.overturns
    names = "; ".join(v.label for v in investment.variables if v.demanded and overturns(v))
    if not names:
        return "No change of 10% in a main variable alters that."
    message = f"The project would {investment.analysis.target} with a change of 10% in: {names}."
    if site.ask(sensitivity.UNLIKELY) == "no":
        message += " As that is not unlikely, the conclusion does not hold."
        step.fail(site, "sensitivity-fails", message, sensitivity.UNLIKELY, cite=SENSITIVITY)
    else:
        judged = f"{message} A validator will judge how likely that is."
        at = site.evaluation.need(sensitivity.UNLIKELY, site.items).address
        cite = str(site.cite(SENSITIVITY))
        site.evaluation.find(Finding("sensitivity", Severity.WARNING, judged, cite, address=at))
    return f"{message} That is held to be unlikely."


def analyse(site: Scope) -> tuple[Step, Investment | None]:
    step = new_step()
    analysis = _read(site, step)
    if analysis is None:
        return step.conclude(site, None), None
    if not analysis.margin.known:
        step.conclusion = (
            "It cannot be worked out: a quantity of the estimate is missing, or an output is zero."
        )
        return step.conclude(site, None), None
    investment = Investment(analysis, Sensitivity(analysis))
    _check_accounts(step, analysis)
    replaced = analysis.chosen if analysis.deciding != analysis.chosen else ""
    readings = {
        CONVENTIONS: analysis.rate is not None,
        LEVELISED: bool(analysis.output),
        BY_PRESENT_VALUE: replaced == "irr",
    }
    for reading in (reading for reading, applies in readings.items() if applies):
        site.rely_on(reading)
    if replaced:
        code = "no-single-irr" if replaced == "irr" else "revenues-differ"
        site.report(code, Severity.WARNING, analysis.finding, INVESTMENT)
    if step.failures:
        return step.conclude(site, None), investment
    if not analysis.falls_short(analysis.margin.value):
        message = f"The project is attractive without credits. {analysis.finding}"
        step.fail(site, "attractive-without-credits", message)
        return step.conclude(site, None), investment
    if not ruled_out_by(site, "investment") and not ruled_out_by(site, "barrier"):
        message = "The baseline step does not rule the project out by this analysis."
        site.report("grounds-differ", Severity.WARNING, message, INVESTMENT)
    robust = _survives(site, step, investment) if investment.variables else ""
    return step.conclude(site, f"{analysis.finding} {robust}".strip()), investment
