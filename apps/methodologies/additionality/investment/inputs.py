"""What the investment analysis asks about its method, its period, tax and financing."""

from __future__ import annotations

from typing import Any

from ...engine import (
    YES_NO,
    Bounds,
    Choice,
    Cite,
    Collection,
    Each,
    Expr,
    Option,
    Parameter,
    Scope,
    Section,
    Stage,
    Timing,
    UnitBy,
    constant,
)
from ...engine.equations import UndecidedError
from ...engine.units import ONE, unit
from ..alternatives import rivals
from ..appraisal import CURRENCY, CURRENCY_OPTIONS, MONEY, PerUnit
from ..texts import CASH_FLOWS, INVESTMENT
from .quantities import OUTPUT, OUTPUT_ITEM

SHORTEST_PERIOD, LONGEST_PERIOD = 10, 60  # years
PERCENTAGE = Bounds(0, 100)
TERMS = (
    Option("nominal", "Nominal", "With inflation."),
    Option("real", "Real", "At constant prices."),
)
TAX_BASES = (Option("post_tax", "After tax"), Option("pre_tax", "Before tax"))
VIEWS = (
    Option("project", "The whole investment", "Project IRR: loans and interest are left out."),
    Option("equity", "The equity", "Equity IRR: after interest and repayments."),
)


def number(
    key: str, label: str, symbol: str, unit: str, cite: Cite = CASH_FLOWS, **more: Any
) -> Parameter:
    return Parameter(key, label, symbol=symbol, unit=unit, timing=Timing.FIXED, cite=cite, **more)


def rate(scope: Scope, parameter: Parameter) -> Expr:
    return scope[parameter].to(ONE)


def in_years(scope: Scope, parameter: Parameter) -> Expr:
    return scope[parameter] / constant(1, "yr")


def whole(scope: Scope, parameter: Parameter) -> int:
    """A count of years that lays the cash flows out."""
    leaf = scope[parameter]
    if not leaf.known:
        raise UndecidedError
    if abs(leaf.value - round(leaf.value)) > 1e-9:
        scope.give_up("The cash flows go by whole years.", "Enter a whole number.", at=parameter)
    return round(leaf.value)


METHOD = Choice(
    "investment_method",
    "Which analysis?",
    options=(
        Option("benchmark", "Benchmark", "The project’s return against what investors require."),
        Option("comparison", "Investment comparison", "The project against its alternatives."),
        Option("simple_cost", "Simple cost", "Only where credits are the only revenue."),
    ),
    justify=True,
    cite=INVESTMENT,
)
MUST_INVEST = Choice(
    "baseline_needs_investment",
    "Would the baseline leave the owner no choice but to invest?",
    options=YES_NO,
    cite=CASH_FLOWS,
    help="Carrying on as now, or buying power from the grid, is not an investment.",
)
GRID_PORTFOLIO = Choice(
    "grid_portfolio",
    "Is the project part of a portfolio that supplies the grid, or its owner the area’s only "
    "supplier to it?",
    options=YES_NO,
    cite=INVESTMENT,
)
INDICATORS = {
    "irr": Option("irr", "Internal rate of return (IRR)"),
    "npv": Option("npv", "Net present value (NPV)"),
    "cost_benefit": Option("cost_benefit", "Cost-benefit ratio"),
    "levelised_cost": Option("levelised_cost", "Levelised cost"),
}
INDICATOR = Choice(
    "investment_indicator",
    "Which indicator decides?",
    options=lambda site: tuple(INDICATORS.values())[: 3 if site[METHOD] == "benchmark" else 4],
    cite=INVESTMENT,
    help="The others are worked out too.",
)
VIEW = Choice("return_on", "The return on what?", options=VIEWS, cite=CASH_FLOWS)
FLOW_TERMS = Choice(
    "cash_flow_terms",
    "In which terms are the cash flows?",
    options=TERMS,
    cite=CASH_FLOWS,
    help="A loan’s interest rate has to be in the same terms.",
)
FLOW_TAX = Choice(
    "cash_flow_tax", "Before or after income tax?", options=TAX_BASES, cite=CASH_FLOWS
)
AS_AT_DECISION = Choice(
    "valid_at_decision",
    "Were all the inputs, and the benchmark, valid on the day of the investment decision?",
    options=YES_NO,
    justify=True,
    cite=CASH_FLOWS,
    help="What was spent before that day is sunk. If a stalled project was restarted, its assets "
    "count only at what they could have been sold for.",
)
CONSTRUCTION = number(
    "construction_years",
    "Years of construction",
    "T_build",
    "yr",
    bounds=Bounds(1, 10),
    help="The first is year 0. Operation starts in the year after the last.",
)
PERIOD = number(
    "assessment_years",
    "Years of operation that are assessed",
    "T_assess",
    "yr",
    bounds=Bounds(1, LONGEST_PERIOD),
    help="The technical lifetime, not the crediting period. If fewer, at least ten.",
)
LIFETIME = number(
    "technical_lifetime",
    "Technical lifetime of the project",
    "T_life",
    "yr",
    bounds=Bounds(1, 200),
)
METHOD_SECTION = Section(
    "investment-method",
    "Investment: method",
    Stage.ADDITIONALITY,
    (
        METHOD,
        MUST_INVEST,
        GRID_PORTFOLIO,
        INDICATOR,
        VIEW,
        CURRENCY,
        FLOW_TERMS,
        FLOW_TAX,
        AS_AT_DECISION,
        CONSTRUCTION,
        PERIOD,
        LIFETIME,
        OUTPUT,
        OUTPUT_ITEM,
    ),
)

ALTERNATIVES = Collection(
    "compared_alternatives",
    "The alternatives that the project is compared with",
    noun="alternative",
    index="a",
    at_least=1,
    cite=INVESTMENT,
    help="Include the baseline, even if it is carrying on as now.",
)
SCENARIO = Choice(
    "compared_scenario",
    "Which alternative of the baseline step is it?",
    options=rivals,
    cite=INVESTMENT,
    help="If it combines several, choose the main one.",
)
ITS_FAIR_VALUE = number("compared_fair_value", "Fair value of its assets at the end", "FV", MONEY)
ALTERNATIVES_SECTION = Section(
    "investment-alternatives",
    "Investment: alternatives",
    Stage.ADDITIONALITY,
    (ALTERNATIVES, Each(ALTERNATIVES, SCENARIO)),
)

DEPRECIATION = Choice(
    "depreciation_method",
    "How are the assets depreciated?",
    options=(Option("straight_line", "Straight line"), Option("declining", "Declining balance")),
    cite=CASH_FLOWS,
    help="Depreciation is no payment. It acts only through tax and the book value.",
)
LOSSES = Choice(
    "tax_losses",
    "What becomes of a year’s tax loss?",
    options=(
        Option("offset", "It lowers the tax on the owner’s other profits that year"),
        Option("carried_forward", "It is carried forward"),
        Option("lost", "It is lost"),
    ),
    cite=CASH_FLOWS,
)
RESIDUAL_BASIS = Choice(
    "residual_basis",
    "What are the assets worth at the end?",
    options=(
        Option("book_value", "Their book value", "What is not depreciated counts at cost."),
        Option("fair_value", "A fair value that I enter"),
    ),
    cite=CASH_FLOWS,
)
LOAN = Choice(
    "loan",
    "Is there a loan?",
    options=(
        Option("none", "No, equity pays for it all"),
        Option("equal_principal", "Yes, repaid in equal parts"),
        Option("annuity", "Yes, with equal payments of interest and principal together"),
    ),
    cite=CASH_FLOWS,
)
DEPRECIATION_YEARS = number(
    "depreciation_years", "Years of depreciation", "T_dep", "yr", bounds=Bounds(1, 100)
)
DEPRECIATION_RATE = number(
    "depreciation_rate", "Yearly rate of depreciation", "d", "%", bounds=PERCENTAGE
)
TAX_RATE = number(
    "tax_rate", "Corporate tax rate", "T_c", "%", bounds=PERCENTAGE, typical={"%": (5, 55)}
)
FAIR_VALUE = number(
    "fair_value",
    "Fair value of the project’s assets at the end",
    "FV",
    MONEY,
    help="An inflow of the last year, after any tax on it.",
)
LOAN_SHARE = number(
    "loan_share",
    "Share of the investment that is borrowed",
    "s_loan",
    "%",
    bounds=PERCENTAGE,
    typical={"%": (5, 90)},
)
LOAN_RATE = number(
    "loan_rate", "Interest rate of the loan", "i", "%", bounds=PERCENTAGE, typical={"%": (1, 35)}
)
LOAN_YEARS = number("loan_years", "Years of repayment", "T_loan", "yr", bounds=Bounds(1, 60))
GRACE_YEARS = number(
    "loan_grace_years",
    "Years of operation before repayment starts",
    "T_grace",
    "yr",
    bounds=Bounds(0, 30),
)
CREDIT_PRICE = number(
    "credit_price",
    "Expected price of a credit",
    "p_CR",
    f"{MONEY}/tCO2e",
    help="Only for the figures with credits. The test itself leaves them out.",
)
HOLIDAY = Choice(
    "tax_holiday",
    "Is there a tax holiday?",
    options=YES_NO,
    default="no",
    cite=CASH_FLOWS,
    help="Years in which the project’s profit is free of tax, or taxed at a lower rate.",
)
HOLIDAY_START = number(
    "tax_holiday_start",
    "Year of operation in which the holiday starts",
    "t_holiday",
    "yr",
    bounds=Bounds(1, LONGEST_PERIOD),
    typical={"yr": (1, 15)},
    help="1 is the first year of operation.",
)
HOLIDAY_YEARS = number(
    "tax_holiday_years",
    "Years of the holiday",
    "T_holiday",
    "yr",
    bounds=Bounds(1, LONGEST_PERIOD),
    typical={"yr": (1, 20)},
)
HOLIDAY_RATE = number(
    "tax_holiday_rate",
    "Tax rate during the holiday",
    "T_c,holiday",
    "%",
    bounds=PERCENTAGE,
    typical={"%": (0, 25)},
    help="0, unless a minimum tax is still due.",
)
CREDIT_CURRENCY = Choice(
    "credit_currency",
    "Currency of the credits’ price, if it is not that of the analysis",
    options=tuple(option for option in CURRENCY_OPTIONS if option.key != MONEY),
    default="",
    cite=CASH_FLOWS,
)
FOREIGN_PRICE = Parameter(
    "credit_price_foreign",
    "Expected price of a credit, in its own currency",
    symbol="p_CR",
    unit=UnitBy(CREDIT_CURRENCY, {o.key: f"{o.key}/tCO2e" for o in CURRENCY_OPTIONS}),
    timing=Timing.FIXED,
    bounds=Bounds(0, 1e10),
    typical={f"{o.key}/tCO2e": (0, 1e7) for o in CURRENCY_OPTIONS},
    cite=CASH_FLOWS,
    help=CREDIT_PRICE.help,
)
EXCHANGE_RATE = Parameter(
    "exchange_rate",
    "Exchange rate on the day of the investment decision",
    symbol="x_CR",
    unit=PerUnit(CREDIT_CURRENCY, {}, lambda scope: unit(scope[CREDIT_CURRENCY])),
    timing=Timing.FIXED,
    bounds=Bounds(1e-6, 1e6),
    cite=CASH_FLOWS,
    help="What one unit of the credits’ currency costs in that of the analysis.",
)


def credit_price(scope: Scope) -> Expr:
    """In the currency of the analysis."""
    if scope[CREDIT_CURRENCY] in ("", scope[CURRENCY]):
        return scope[CREDIT_PRICE]
    return scope[FOREIGN_PRICE] * scope[EXCHANGE_RATE]


FINANCE_SECTION = Section(
    "investment-finance",
    "Investment: tax and debt",
    Stage.ADDITIONALITY,
    (
        LOSSES,
        HOLIDAY,
        RESIDUAL_BASIS,
        DEPRECIATION,
        LOAN,
        CREDIT_CURRENCY,
        TAX_RATE,
        HOLIDAY_START,
        HOLIDAY_YEARS,
        HOLIDAY_RATE,
        DEPRECIATION_YEARS,
        DEPRECIATION_RATE,
        FAIR_VALUE,
        LOAN_SHARE,
        LOAN_RATE,
        LOAN_YEARS,
        GRACE_YEARS,
        CREDIT_PRICE,
        FOREIGN_PRICE,
        EXCHANGE_RATE,
        Each(ALTERNATIVES, ITS_FAIR_VALUE),
    ),
    intro="But for a tax holiday, the same assumptions hold for the project and any alternative.",
)
