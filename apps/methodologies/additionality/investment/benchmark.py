"""The benchmark or discount rate, and the checks that it matches the cash flows."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Bounds,
    Choice,
    Expr,
    Lookup,
    Option,
    Scope,
    Section,
    Severity,
    Stage,
    Term,
    rows_of,
)
from ...engine.expressions import unknown
from ...engine.quantities import Derived
from ...engine.units import ONE
from ...tools.declaring import by_class, classes_of
from ...tools.overrides import watched
from ..appraisal import appraisal_of
from ..steps import Step
from ..texts import BENCHMARKS, TOOL27
from .inputs import (
    FLOW_TAX,
    FLOW_TERMS,
    PERCENTAGE,
    TAX_BASES,
    TAX_RATE,
    TERMS,
    VIEW,
    VIEWS,
    number,
    rate,
)

_USUAL = {"%": (2.0, 35.0)}
_TABLE = TOOL27.at("default cost of equity")

KIND = Choice(
    "benchmark_kind",
    "What is the benchmark, or the discount rate?",
    options=(
        Option("lending_rate", "The local commercial lending rate", "For a project IRR."),
        Option("wacc", "The weighted average cost of capital", "For a project IRR, after tax."),
        Option("cost_of_equity", "The cost of equity", "For an equity IRR, after tax."),
        Option("official", "A national authority’s benchmark"),
        Option("company", "The company’s own hurdle rate"),
        Option("other", "Another, such as a bond yield with a documented risk premium"),
    ),
    justify=True,
    cite=BENCHMARKS,
)
SOLE_DEVELOPER = Choice(
    "company_benchmark_allowed",
    "Could only this company do the project, and has it used this rate, by a resolution of its "
    "board or owners, for at least three years?",
    options=YES_NO,
    justify=True,
    cite=BENCHMARKS,
)
ITS_VIEW = Choice("benchmark_on", "It is a return on what?", options=VIEWS, cite=BENCHMARKS)
ITS_TAX = Choice("benchmark_tax", "Is it before or after tax?", options=TAX_BASES, cite=BENCHMARKS)
ITS_TERMS = Choice("benchmark_terms", "Is it nominal or real?", options=TERMS, cite=BENCHMARKS)
EQUITY_SOURCE = Choice(
    "equity_source",
    "Where does the cost of equity come from?",
    options=(
        Option("table", "The tool’s table", "Real and after tax."),
        Option("capm", "The capital asset pricing model", "Nominal and after tax."),
    ),
    cite=BENCHMARKS,
)
COUNTRY = Choice("equity_country", "Host country", options=rows_of("tool27-equity"), cite=_TABLE)
GROUP = Choice("equity_sector", "Sector", options=classes_of("tool27-sectors"), cite=_TABLE)
CAPM_ALLOWED = Choice(
    "capm_allowed",
    "Does the host country’s market meet all five conditions for that model?",
    options=YES_NO,
    justify=True,
    cite=BENCHMARKS,
    help="The exchange is over 10 years old. Its capitalisation is over 20% of GDP, and last "
    "year’s turnover over 20%. Three domestic companies in this sector alone have three years of "
    "daily prices. Government bonds of over 10 years exist in the local currency.",
)
DEBT_TERMS = Choice(
    "cost_of_debt_terms", "Is the cost of debt nominal or real?", options=TERMS, cite=BENCHMARKS
)
INFLATION_SOURCE = Choice(
    "inflation_source",
    "A real rate meets nominal cash flows. Which inflation is added to it?",
    options=(
        Option("forecast", "The central bank’s forecast for the crediting period"),
        Option("target", "Failing that, its target"),
        Option("international", "Failing both, the IMF’s or World Bank’s five-year forecast"),
        Option("none", "None"),
    ),
    cite=BENCHMARKS,
)
SECTOR = Choice(
    "benchmark_sector",
    "Which business is this benchmark for?",
    options=(Option("core", "The facility’s core business"), Option("power", "Power production")),
    cite=BENCHMARKS,
    help="The methodology weights the two by who uses the electricity.",
)

STATED = number(
    "benchmark", "The rate", "r_stated", "%", BENCHMARKS, bounds=PERCENTAGE, typical=_USUAL
)
TABLE_RATE = number(
    "equity_rate",
    "Cost of equity in the energy sector, real and after tax",
    "r_e,1",
    "%",
    _TABLE,
    bounds=PERCENTAGE,
    typical=_USUAL,
    default=by_class("tool27-equity", COUNTRY, why="Enter a later version’s figure in its place."),
)
SECTOR_PREMIUM = number(
    "equity_premium",
    "Premium for the sector",
    "r_sector",
    "%",
    _TABLE,
    bounds=Bounds(-10, 10),
    default=by_class("tool27-sectors", GROUP, why="The tool’s default."),
)
RISK_FREE = number(
    "risk_free_rate",
    "Risk-free rate",
    "r_f",
    "%",
    BENCHMARKS,
    bounds=Bounds(-5, 100),
    help="The local sovereign yield at the decision, for a maturity of at least ten years.",
)
BETA = number(
    "beta",
    "Beta of the sector",
    "β",
    "ratio",
    BENCHMARKS,
    typical={"ratio": (0.2, 3)},
    help="The mean of its pure players, weighted by equity and long-term debt, not unlevered.",
)
MARKET_RETURN = number(
    "market_return", "Market return", "r_m", "%", BENCHMARKS, bounds=PERCENTAGE, typical=_USUAL
)
COST_OF_DEBT = number(
    "cost_of_debt", "Cost of debt, before tax", "r_d", "%", BENCHMARKS, bounds=PERCENTAGE
)
DEBT_SHARE = number(
    "wacc_debt_share",
    "Share of debt that is usual in the sector",
    "W_d",
    "%",
    BENCHMARKS,
    bounds=PERCENTAGE,
    default=lambda site: Lookup("tool27-financing", "debt-share", why="The tool’s default."),
)
INFLATION = number(
    "inflation",
    "Inflation",
    "π",
    "%",
    BENCHMARKS,
    bounds=Bounds(-20, 100),
    typical={"%": (0.5, 20)},
)
OTHER_SECTOR = number(
    "other_sector_benchmark",
    "Benchmark of the other business",
    "r_other",
    "%",
    BENCHMARKS,
    bounds=PERCENTAGE,
    typical=_USUAL,
    help="Power production, or else the core business. On the same basis as the cash flows.",
)

SECTION = Section(
    "investment-benchmark",
    "Investment: benchmark",
    Stage.ADDITIONALITY,
    (
        KIND,
        SOLE_DEVELOPER,
        ITS_VIEW,
        ITS_TAX,
        ITS_TERMS,
        EQUITY_SOURCE,
        COUNTRY,
        GROUP,
        CAPM_ALLOWED,
        DEBT_TERMS,
        INFLATION_SOURCE,
        SECTOR,
        STATED,
        TABLE_RATE,
        SECTOR_PREMIUM,
        RISK_FREE,
        BETA,
        MARKET_RETURN,
        COST_OF_DEBT,
        DEBT_SHARE,
        INFLATION,
        OTHER_SECTOR,
    ),
    intro="Use the market’s figures, unless nobody else could do the project.",
)

_EQUITY = Term("r_e", "ratio", "Cost of equity", cite=BENCHMARKS)
_CAPM = Term("r_CAPM", "ratio", "Cost of equity from the market", cite=TOOL27.eq(2))
_WACC = Term("WACC", "ratio", "Weighted average cost of capital", cite=TOOL27.eq(1))
_BENCHMARK = Term("r", "ratio", "Benchmark and discount rate", cite=BENCHMARKS)
_RETURN = {"project": "a project IRR", "equity": "an equity IRR"}
_TAXED = {"pre_tax": "before tax", "post_tax": "after tax"}


def _in_flows_terms(site: Scope, step: Step, given: Expr, terms: str | None, at: Choice) -> Expr:
    flows = site.ask(FLOW_TERMS)
    if terms is None or flows is None:
        return unknown()
    if terms == flows:
        return given
    if terms == "nominal":
        message = "A nominal rate is set against real cash flows, which overstates the hurdle."
        remedy = "Make the cash flows nominal, or use a real rate."
        step.fail(site, "real-and-nominal", message, at, cite=BENCHMARKS, remedy=remedy)
        return given
    source = site.ask(INFLATION_SOURCE)
    if source == "none":
        message = "A real rate is set against nominal cash flows."
        remedy = "Add inflation to it, or make the cash flows real."
        step.fail(
            site, "real-and-nominal", message, INFLATION_SOURCE, cite=BENCHMARKS, remedy=remedy
        )
        return given
    return given + rate(site, INFLATION) if source else unknown()


def _cost_of_equity(site: Scope, step: Step) -> Expr:
    source = site.ask(EQUITY_SOURCE)
    if source == "capm":
        if site.ask(CAPM_ALLOWED) == "no":
            message = "The market does not meet the conditions for the pricing model."
            remedy = "Use the tool’s table."
            step.fail(
                site, "benchmark-barred", message, CAPM_ALLOWED, cite=BENCHMARKS, remedy=remedy
            )
        free = rate(site, RISK_FREE)
        priced = _CAPM.of(site, free + site[BETA] * (rate(site, MARKET_RETURN) - free))
        return _EQUITY.of(site, _in_flows_terms(site, step, priced, "nominal", EQUITY_SOURCE))
    if source is None:
        return unknown()
    listed = unknown()
    if all([site.ask(COUNTRY), site.ask(GROUP)]):
        advice = "Name the version of the tool that gives it."
        base, premium = (watched(site, p, "above", advice) for p in (TABLE_RATE, SECTOR_PREMIUM))
        listed = base.to(ONE) + premium.to(ONE)
        if site.inputs.entries.get(site.evaluation.need(TABLE_RATE, ()).address) is None:
            message = (
                "The table of the cost of equity is that of 2015, and later versions of the tool "
                "differ. Enter the figure of the version in force at the investment decision."
            )
            site.report("benchmark-dated", Severity.WARNING, message, _TABLE)
    return _EQUITY.of(site, _in_flows_terms(site, step, listed, "real", EQUITY_SOURCE))


def _wacc(site: Scope, step: Step) -> Expr:
    equity, advice = _cost_of_equity(site, step), "Show that it is the sector’s norm."
    share = watched(site, DEBT_SHARE, "below", advice, allowed=True).to(ONE)
    debt = _in_flows_terms(site, step, rate(site, COST_OF_DEBT), site.ask(DEBT_TERMS), DEBT_TERMS)
    # Cash flows before tax have no tax rate, and cannot meet this benchmark anyway.
    tax = rate(site, TAX_RATE) if site.ask(FLOW_TAX) == "post_tax" else unknown()
    return _WACC.of(site, equity * (1 - share) + debt * share * (1 - tax))


def _check_basis(site: Scope, step: Step, kind: str) -> None:
    is_worked_out = kind in ("wacc", "cost_of_equity")
    fixed_view = {"lending_rate": "project", "wacc": "project", "cost_of_equity": "equity"}
    view, tax = fixed_view.get(kind) or site.ask(ITS_VIEW), "post_tax"
    if not is_worked_out:
        tax = site.ask(ITS_TAX)
    own_view, own_tax = site.ask(VIEW), site.ask(FLOW_TAX)
    if view and own_view and view != own_view:
        message = f"The return is {_RETURN[own_view]}, but the benchmark is for {_RETURN[view]}."
        at = KIND if kind in fixed_view else ITS_VIEW
        remedy = "Change one of the two."
        step.fail(site, "project-and-equity", message, at, cite=BENCHMARKS, remedy=remedy)
    if tax and own_tax and tax != own_tax:
        message = f"The cash flows are {_TAXED[own_tax]}, but the benchmark is {_TAXED[tax]}."
        at = KIND if is_worked_out else ITS_TAX
        remedy = "Put both on one basis."
        step.fail(site, "pre-and-post-tax", message, at, cite=BENCHMARKS, remedy=remedy)
    if kind == "company" and site.ask(SOLE_DEVELOPER) == "no":
        message = "A company’s own rate is not allowed here."
        remedy = "Use a benchmark from the market."
        step.fail(site, "benchmark-barred", message, SOLE_DEVELOPER, cite=BENCHMARKS, remedy=remedy)


def _weighted_by_sector(site: Scope, own: Expr) -> Expr:
    appraisal = appraisal_of(site)
    weigh = appraisal.rules.core_weight
    core = appraisal.of_estimate(weigh) if weigh else None
    if core is None:
        return own
    if (sector := site.ask(SECTOR)) is None or not core.known:
        return unknown()
    weight = core if sector == "core" else 1 - core
    return own if weight.value == 1 else weight * own + (1 - weight) * rate(site, OTHER_SECTOR)


def benchmark(site: Scope, step: Step) -> Derived:
    """The rate, in the cash flows' terms. A mismatch fails the step."""
    kind = site.ask(KIND)
    if kind is None:
        return _BENCHMARK.of(site, unknown())
    _check_basis(site, step, kind)
    if kind == "wacc":
        own = _wacc(site, step)
    elif kind == "cost_of_equity":
        own = _cost_of_equity(site, step)
    else:
        own = _in_flows_terms(site, step, rate(site, STATED), site.ask(ITS_TERMS), ITS_TERMS)
    return _BENCHMARK.of(site, _weighted_by_sector(site, own))
