"""The indicators of the project and its alternatives, and the figure that decides between them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from ...engine import Expr, Reading, Scope, Term, maximum, minimum, total
from ...engine.evaluation import Need
from ...engine.quantities import Derived
from ..appraisal import MONEY, PerUnit, money, percent
from ..texts import CASH_FLOWS, INVESTMENT
from . import inputs, quantities, returns
from .accounts import Accounts, ByYear, Case, terms_by_case
from .lines import Horizon

if TYPE_CHECKING:
    from ...engine.recalculation import Graph

LEVELISED = Reading(
    CASH_FLOWS,
    "The levelised cost is the present value of investment and running costs, less the residual "
    "value, over that of the output. It leaves out tax and every revenue but that from credits. "
    "So where the project earns more than an alternative, the NPV decides in its place.",
)
BY_PRESENT_VALUE = Reading(
    INVESTMENT,
    "Where a cash flow has no IRR or several, or starts with an inflow, its NPV at the benchmark "
    "decides. An alternative with no cash flow at all earns the benchmark.",
)

_NOISE = 1e-11
_DISCOUNT = Term("DF_y", "ratio", "Discount factor", cite=CASH_FLOWS)
_IRR = terms_by_case("IRR_{}", "Internal rate of return", "ratio")
_NPV = terms_by_case("NPV_{}", "Net present value")
_COST_BENEFIT = terms_by_case("CBR_{}", "Cost-benefit ratio", "ratio")
_PER_OUTPUT = PerUnit(quantities.OUTPUT, {}, lambda scope: quantities.unit_of(output_needs(scope)))
_LEVELISED = terms_by_case("LC_{}", "Levelised cost", _PER_OUTPUT)
_LEAD = "The project’s lead over the best alternative"
_LEADS = {
    "irr": Term("ΔIRR", "ratio", f"{_LEAD}, in IRR", cite=INVESTMENT),
    "npv": Term("ΔNPV", MONEY, f"{_LEAD}, in NPV", cite=INVESTMENT),
    "levelised_cost": Term("ΔLC", _PER_OUTPUT, f"{_LEAD}, in levelised cost", cite=INVESTMENT),
    "cost_benefit": Term("ΔCBR", "ratio", f"{_LEAD}, in cost-benefit ratio", cite=INVESTMENT),
    "cost": Term("ΔC", MONEY, f"{_LEAD}, in total cost", cite=INVESTMENT),
}
NAMES = {
    "irr": "IRR",
    "npv": "NPV",
    "levelised_cost": "levelised cost",
    "cost": "total cost",
    "cost_benefit": "cost-benefit ratio",
}


def output_needs(site: Scope) -> list[Need]:
    if not quantities.pointed_at(site, quantities.OUTPUT):
        return []
    return quantities.chosen_needs(site, quantities.OUTPUT, quantities.OUTPUT_ITEM)


def shown(node: Expr) -> str:
    """A rate or an amount of money, in words."""
    if not node.known:
        return "not defined"
    return money(node.value, node.unit) if node.unit.atoms else percent(node.value)


class Analysis:
    """Only what the verdict needs is worked out at once. A simple cost analysis has no `rate`."""

    def __init__(
        self, site: Scope, horizon: Horizon, accounts: list[Accounts], rate: Derived | None
    ) -> None:
        self.site, self.horizon, self.accounts, self.rate = site, horizon, accounts, rate
        self.project, *self.others = accounts
        self.method = site[inputs.METHOD]
        self.tested = Case("project" if rate is None else site[inputs.VIEW])
        self.chosen = "cost" if rate is None else site[inputs.INDICATOR]
        self.output = [] if rate is None else output_needs(site)
        self._figures: dict[tuple[Term, Accounts], Derived] = {}
        self._graphs: dict[Expr, Graph] = {}

    def graph_of(self, root: Expr) -> Graph:
        from ...engine.recalculation import Graph  # NumPy is slow to load

        if root not in self._graphs:
            self._graphs[root] = Graph([root])
        return self._graphs[root]

    @cached_property
    def discount(self) -> ByYear:
        assert self.rate is not None
        growth = 1 + self.rate
        return [_DISCOUNT.of(y, 1 / growth**t) for t, y in enumerate(self.horizon.years)]

    def _present_value(self, amounts: Iterable[Expr], first: int = 0) -> Expr:
        pairs = zip(amounts, self.discount[first:], strict=True)
        return total(amount * factor for amount, factor in pairs)

    def _once(self, term: Term, of: Accounts, body: Callable[[], Expr]) -> Derived:
        if (term, of) not in self._figures:
            self._figures[term, of] = term.of(of.scope, body())
        return self._figures[term, of]

    def irr(self, of: Accounts, case: Case) -> Derived:
        return self._once(_IRR[case], of, lambda: returns.rate_of_return(of.cash_flow(case)))

    def irr_in_words(self, of: Accounts, case: Case) -> str:
        if (rate := self.irr(of, case)).known:
            return percent(rate.value)
        return returns.in_words([flow.value for flow in of.cash_flow(case)])

    def npv(self, of: Accounts, case: Case) -> Derived:
        return self._once(_NPV[case], of, lambda: self._present_value(of.cash_flow(case)))

    @cached_property
    def output_by_year(self) -> ByYear:
        return quantities.by_year(self.output, self.horizon.operating) if self.output else []

    def levelised_cost(self, of: Accounts, case: Case) -> Derived:
        def cost() -> Expr:
            paid = [of.capital_cost(case, t) + running for t, running in enumerate(of.costs)]
            if case.credits:
                paid = [a - b for a, b in zip(paid, of.credit_revenue, strict=True)]
            output = self._present_value(self.output_by_year, self.horizon.building)
            return self._present_value(paid) / output

        return self._once(_LEVELISED[case], of, cost)

    def cost_benefit(self, of: Accounts, case: Case) -> Derived:
        """All that is paid over the revenue, in present values. It is 1 at an NPV of 0."""

        def ratio() -> Expr:
            benefit = self._present_value(of.revenue)
            if case.credits:
                benefit = benefit + self._present_value(of.credit_revenue)
            return (benefit - self.npv(of, case)) / benefit

        return self._once(_COST_BENEFIT[case], of, ratio)

    def _irr_is_telling(self, of: Accounts) -> bool:
        """A single IRR ranks a flow rightly only if the flow starts out and ends in."""
        flows = [flow.value for flow in of.cash_flow(self.tested) if flow.value]
        if not flows:
            return not of.is_project
        return self.irr(of, self.tested).known and flows[0] < 0 < flows[-1]

    def _project_earns_more(self) -> bool:
        years = (zip(self.project.revenue, other.revenue, strict=True) for other in self.others)
        return any((own > theirs).value == 1 for pairs in years for own, theirs in pairs)

    @cached_property
    def deciding(self) -> str:
        """The indicator that was chosen, unless it cannot rank these cash flows."""
        if self.chosen == "irr" and not all(map(self._irr_is_telling, self.accounts)):
            return "npv"
        if self.chosen == "levelised_cost" and self._project_earns_more():
            return "npv"
        if self.chosen == "cost_benefit":
            ratios = (self.cost_benefit(of, self.tested) for of in self.accounts)
            return self.chosen if all(ratio.known for ratio in ratios) else "npv"
        return self.chosen

    def indicator(self, of: Accounts) -> Derived:
        if self.deciding == "cost":
            return of.total_cost
        if self.deciding == "irr" and not any(flow.value for flow in of.cash_flow(self.tested)):
            assert self.rate is not None
            return self.rate
        figure = {
            "irr": self.irr,
            "npv": self.npv,
            "levelised_cost": self.levelised_cost,
            "cost_benefit": self.cost_benefit,
        }
        return figure[self.deciding](of, self.tested)

    @property
    def _less_is_better(self) -> bool:
        return self.deciding in ("cost", "levelised_cost", "cost_benefit")

    @cached_property
    def best_other(self) -> Accounts:
        sign = -1 if self._less_is_better else 1
        return max(self.others, key=lambda other: sign * self.indicator(other).value)

    @cached_property
    def margin(self) -> Derived:
        """Below zero where the project is not attractive without credits."""
        if self.method == "benchmark":
            # With one IRR this is negative exactly where that is below the benchmark.
            return self.npv(self.project, self.tested)
        own, others = self.indicator(self.project), map(self.indicator, self.others)
        lead = minimum(*others) - own if self._less_is_better else own - maximum(*others)
        return _LEADS[self.deciding].of(self.site, lead)

    def falls_short(self, margin: float) -> bool:
        """Whether a margin is below zero by more than noise. A tie goes against the project."""
        size = {"irr": 1, "cost_benefit": 1, "levelised_cost": self.indicator(self.project).value}
        if self.method == "benchmark" or self.deciding not in size:
            return margin < -_NOISE * abs(self.project.total_cost.value)
        return margin < -_NOISE * abs(size[self.deciding])

    @property
    def headline(self) -> Derived:
        """The figure that the sensitivity analysis shows."""
        return self.indicator(self.project) if self.method == "benchmark" else self.margin

    @property
    def target(self) -> str:
        """What the project would have to do to be attractive."""
        return "reach the benchmark" if self.method == "benchmark" else "be the best alternative"

    @property
    def finding(self) -> str:
        """What the deciding figures are."""
        own, view = self.indicator(self.project), self.tested.view
        words = []
        if self.deciding != self.chosen and self.chosen == "levelised_cost":
            words.append(
                "The levelised cost cannot decide, as it leaves out revenue that the project has "
                "and an alternative lacks. So the NPV does."
            )
        elif self.deciding != self.chosen and self.chosen == "cost_benefit":
            words.append("The cost-benefit ratio cannot decide with no revenue, so the NPV does.")
        elif self.deciding != self.chosen:
            odd = (a for a in self.accounts if not self._irr_is_telling(a))
            said = "; ".join(f"{a.name}: {self.irr_in_words(a, self.tested)}" for a in odd)
            words.append(f"The {view} IRR cannot decide ({said}), so the NPV does.")
        name = f"{view} IRR" if self.deciding == "irr" else NAMES[self.deciding]
        figure = f"Without credits the {name} is {shown(own)}"
        if self.method != "benchmark":
            best = self.best_other
            words.append(f"{figure}, against {shown(self.indicator(best))} for “{best.name}”.")
        elif self.rate is not None:
            link = "against a" if self.deciding == "irr" else "at the"
            words.append(f"{figure}, {link} benchmark of {shown(self.rate)}.")
        return " ".join(words)
