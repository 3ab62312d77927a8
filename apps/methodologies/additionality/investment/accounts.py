"""One alternative's accounts, year by year: from its lines to its cash flows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from ...engine import (
    Expr,
    Operand,
    Reading,
    Scope,
    Term,
    UnitBy,
    all_of,
    choose,
    maximum,
    minimum,
    total,
)
from ...engine.equations import UndecidedError
from ...engine.expressions import Operation, as_expr
from ...engine.quantities import Derived
from ...engine.units import ONE
from ..appraisal import MONEY
from ..texts import CASH_FLOWS
from . import inputs, quantities
from .inputs import in_years, rate
from .lines import Horizon, Ledger, RunningItem

CONVENTIONS = Reading(
    CASH_FLOWS,
    "Each year’s cash flow falls at one point, and year 0 is not discounted. An asset is "
    "depreciated from the first year of operation after it is paid for. Interest is due on the "
    "loan at the start of the year, and lowers the tax only in the return on equity.",
)

TAX_HOLIDAY = Reading(
    CASH_FLOWS,
    "A tax holiday is the project’s alone, and no alternative’s. It lowers the rate on a profit. A "
    "loss is treated as in any other year, and the benchmark keeps the ordinary rate.",
)

ByYear = list[Derived]


def _term(symbol: str, description: str) -> Term:
    return Term(symbol, MONEY, description, cite=CASH_FLOWS)


_INVESTED = _term("I_0", "Investment during construction, before grants")
_INVESTMENT = _term("I_y", "Investment, less grants")
_REVENUE = _term("R_y", "Revenues and savings")
_COSTS = _term("C_y", "Running costs")
_CREDITS = _term("R_CR,y", "Revenue from credits")
_DEPRECIATION = _term("D_y", "Depreciation")
_BOOK = _term("BV_y", "Book value of the depreciable assets at the year’s end")
_RESIDUAL = _term("RV_y", "Residual value")
_DRAWN = _term("L_y", "Loan drawn")
_BORROWED = _term("L_total", "The whole loan")
_INSTALMENT = _term("L_pay", "Yearly instalment of the loan")
_INTEREST = _term("INT_y", "Interest")
_REPAID = _term("REP_y", "Loan repaid")
_OWED = _term("DEBT_y", "Loan outstanding at the year’s end")
_TOTAL_COST = _term("C_total", "Investment and running costs over the whole period")


@dataclass(frozen=True)
class Case:
    """Whose return is worked out, and whether with the revenue from credits."""

    view: str  # "project" or "equity"
    credits: bool = False

    @property
    def mark(self) -> str:
        return self.view[0].upper() + (",CR" if self.credits else "")

    @property
    def words(self) -> str:
        return f"{self.view}, {'with' if self.credits else 'without'} credits"


CASES = [Case(*case) for case in product(("project", "equity"), (False, True))]


def terms_by_case(symbol: str, description: str, unit: str | UnitBy = MONEY) -> dict[Case, Term]:
    return {
        case: Term(symbol.format(case.mark), unit, f"{description} ({case.words})", cite=CASH_FLOWS)
        for case in CASES
    }


_PROFIT = terms_by_case("TP_{},y", "Taxable profit")
_LOSS = terms_by_case("TL_{},y", "Tax loss carried forward")
_TAX = terms_by_case("TAX_{},y", "Income tax")
_FLOW = terms_by_case("CF_{},y", "Net cash flow")


@dataclass(frozen=True)
class Loan:
    drawn: ByYear
    interest: ByYear
    repaid: ByYear


def ask_for_terms(site: Scope, alternatives: Sequence[Scope]) -> None:
    """Reads all that the accounts may use, so that the pages ask for it before any is worked."""
    taxed, residual = site.ask(inputs.FLOW_TAX) == "post_tax", site.ask(inputs.RESIDUAL_BASIS)
    if taxed:
        site.ask(inputs.LOSSES)
        site.ask(inputs.TAX_RATE)
    if taxed and site.ask(inputs.HOLIDAY) == "yes":
        for term in (inputs.HOLIDAY_START, inputs.HOLIDAY_YEARS, inputs.HOLIDAY_RATE):
            site.ask(term)
    if (taxed or residual == "book_value") and (method := site.ask(inputs.DEPRECIATION)):
        is_straight = method == "straight_line"
        site.ask(inputs.DEPRECIATION_YEARS if is_straight else inputs.DEPRECIATION_RATE)
    if residual == "fair_value":
        site.ask(inputs.FAIR_VALUE)
        for alternative in alternatives:
            alternative.ask(inputs.ITS_FAIR_VALUE)
    if site.ask(inputs.LOAN) not in (None, "none"):
        for term in (inputs.LOAN_SHARE, inputs.LOAN_RATE, inputs.LOAN_YEARS, inputs.GRACE_YEARS):
            site.ask(term)
    with suppress(UndecidedError):
        inputs.credit_price(site)


class Accounts:
    """`scope` has the alternative in view, or no item for the project. Rows are built on demand."""

    def __init__(self, scope: Scope, horizon: Horizon, ledger: Ledger) -> None:
        self.scope, self.horizon, self.ledger = scope, horizon, ledger
        self.is_project = not scope.items
        self.name = "The project" if self.is_project else scope.item.name
        self._years = [scope.at(y) for y in horizon.years]
        self._taxes: dict[Case, ByYear] = {}
        self._flows: dict[Case, ByYear] = {}

    def _row(self, term: Term, values: Iterable[Operand]) -> ByYear:
        return [term.of(y, value) for y, value in zip(self._years, values, strict=True)]

    def _paid_in(self, year: int, *kinds: str) -> list[Expr]:
        return [o.signed for o in self.ledger.outlays if o.year == year and o.kind in kinds]

    @cached_property
    def investment(self) -> ByYear:
        kinds = ("depreciable", "not_depreciable", "grant")
        years = range(len(self._years))
        return self._row(_INVESTMENT, (total(self._paid_in(t, *kinds)) for t in years))

    @cached_property
    def amounts(self) -> dict[RunningItem, ByYear]:
        """Each revenue and running cost, in the years of operation."""
        built = range(self.horizon.building)
        paid = (a for t in built for a in self._paid_in(t, "depreciable", "not_depreciable"))
        invested = _INVESTED.of(self.scope, total(paid))
        lines = [*self.ledger.revenues, *self.ledger.costs]
        return {line: line.amounts(self.horizon, invested, self.scope) for line in lines}

    def _while_operating(self, term: Term, values: Iterable[Operand]) -> ByYear:
        return self._row(term, [*[0] * self.horizon.building, *values])

    def _sum_of(self, term: Term, lines: list[RunningItem]) -> ByYear:
        years = range(len(self.horizon.operating))
        return self._while_operating(
            term, (total(self.amounts[x][n] for x in lines) for n in years)
        )

    @cached_property
    def revenue(self) -> ByYear:
        return self._sum_of(_REVENUE, self.ledger.revenues)

    @cached_property
    def costs(self) -> ByYear:
        return self._sum_of(_COSTS, self.ledger.costs)

    @cached_property
    def total_cost(self) -> Derived:
        return _TOTAL_COST.of(self.scope, total(self.investment) + total(self.costs))

    @cached_property
    def credit_revenue(self) -> ByYear:
        credits = quantities.credits_by_year(self.horizon.operating)
        price = inputs.credit_price(self.scope)
        return self._while_operating(_CREDITS, (n * price for n in credits))

    @cached_property
    def _assets(self) -> tuple[ByYear, ByYear]:
        """Depreciation and book value."""
        scope, building = self.scope, self.horizon.building
        added = [self._paid_in(t, "depreciable") for t in range(len(self._years))]
        is_straight = scope[inputs.DEPRECIATION] == "straight_line"
        life = in_years(scope, inputs.DEPRECIATION_YEARS) if is_straight else None
        charges: ByYear = []
        values: ByYear = []
        for t, y in enumerate(self._years):
            charge: Operand = 0
            if t >= building and life is None:
                charge = rate(scope, inputs.DEPRECIATION_RATE) * values[-1]
            elif t >= building and life is not None:
                # The last factor is 1 within the asset's life, and 0 after it.
                charge = total(
                    total(paid) / life * minimum(maximum(life - (t - max(s + 1, building)), 0), 1)
                    for s, paid in enumerate(added[:t])
                    if paid
                )
            charges.append(_DEPRECIATION.of(y, charge))
            values.append(_BOOK.of(y, total([*values[-1:], *added[t]]) - charges[-1]))
        return charges, values

    @property
    def depreciation(self) -> ByYear:
        return self._assets[0]

    @cached_property
    def residual(self) -> ByYear:
        if self.scope[inputs.RESIDUAL_BASIS] == "fair_value":
            value = self.scope[inputs.FAIR_VALUE if self.is_project else inputs.ITS_FAIR_VALUE]
        else:
            kept = (o.amount for o in self.ledger.outlays if o.kind == "not_depreciable")
            value = total([self._assets[1][-1], *kept])
        return self._row(_RESIDUAL, [*[0] * (len(self._years) - 1), value])

    @cached_property
    def loan(self) -> Loan | None:
        scope, building = self.scope, self.horizon.building
        if (kind := scope[inputs.LOAN]) == "none":
            return None
        share, price = rate(scope, inputs.LOAN_SHARE), rate(scope, inputs.LOAN_RATE)
        term, grace = in_years(scope, inputs.LOAN_YEARS), in_years(scope, inputs.GRACE_YEARS)
        spent = enumerate(self.investment)
        drawn = self._row(_DRAWN, (share * paid if t < building else 0 for t, paid in spent))
        borrowed = _BORROWED.of(scope, total(drawn[:building]))
        each = borrowed / term
        if kind == "annuity":
            factor = 1 - 1 / Operation("^", (1 + price, term), ONE)
            each = choose(price > 0, borrowed * price / factor, each)
        instalment = _INSTALMENT.of(scope, each)
        loan, owed = Loan(drawn, [], []), as_expr(0)
        for t, y in enumerate(self._years):
            interest = _INTEREST.of(y, price * owed)
            due: Operand = 0
            if y is self._years[-1]:
                due = owed  # whatever is left is settled with the assets
            elif t >= building:
                principal = instalment - interest if kind == "annuity" else instalment
                due = choose(grace > t - building, 0, minimum(principal, owed))
            loan.interest.append(interest)
            loan.repaid.append(_REPAID.of(y, due))
            owed = _OWED.of(y, owed + drawn[t] - loan.repaid[-1])
        return loan

    def loan_in(self, case: Case) -> Loan | None:
        return self.loan if case.view == "equity" else None

    def _earned(self, case: Case, t: int) -> Expr:
        revenue = self.revenue[t] + self.credit_revenue[t] if case.credits else self.revenue[t]
        return revenue - self.costs[t]

    def _relief(self, t: int) -> Expr | None:
        """By how much a holiday lowers the year's rate on a profit."""
        scope, year = self.scope, t - self.horizon.building + 1
        if scope[inputs.HOLIDAY] != "yes" or not self.is_project or year < 1:
            return None
        scope.rely_on(TAX_HOLIDAY)
        start, length = (in_years(scope, p) for p in (inputs.HOLIDAY_START, inputs.HOLIDAY_YEARS))
        saved = maximum(rate(scope, inputs.TAX_RATE) - rate(scope, inputs.HOLIDAY_RATE), 0)
        within = all_of(start <= year, start + length > year)
        return choose(within, saved, 0, ("in the tax holiday", "outside the tax holiday"))

    def tax(self, case: Case) -> ByYear | None:
        if self.scope[inputs.FLOW_TAX] == "pre_tax":
            return None
        if case not in self._taxes:
            tax_rate, losses = rate(self.scope, inputs.TAX_RATE), self.scope[inputs.LOSSES]
            loan, carried, taxes = self.loan_in(case), as_expr(0), []
            for t, y in enumerate(self._years):
                profit = self._earned(case, t) - self.depreciation[t]
                taxed: Expr = _PROFIT[case].of(y, profit - loan.interest[t] if loan else profit)
                if losses == "carried_forward":
                    taxed = taxed - carried
                    carried = _LOSS[case].of(y, maximum(-taxed, 0))
                due = tax_rate * (taxed if losses == "offset" else maximum(taxed, 0))
                if (relief := self._relief(t)) is not None:
                    due = due - relief * maximum(taxed, 0)
                taxes.append(due)
            self._taxes[case] = self._row(_TAX[case], taxes)
        return self._taxes[case]

    def capital_cost(self, case: Case, t: int) -> Expr:
        """What the assets cost their investors in a year, net of what is left at the end."""
        cost: Expr = self.investment[t]
        if loan := self.loan_in(case):
            cost = cost - loan.drawn[t] + loan.interest[t] + loan.repaid[t]
        return cost - self.residual[t] if t == len(self._years) - 1 else cost

    def cash_flow(self, case: Case) -> ByYear:
        if case not in self._flows:
            tax, years = self.tax(case), range(len(self._years))
            flows = [self._earned(case, t) - self.capital_cost(case, t) for t in years]
            taxed = [flow - due for flow, due in zip(flows, tax, strict=True)] if tax else flows
            self._flows[case] = self._row(_FLOW[case], taxed)
        return self._flows[case]
