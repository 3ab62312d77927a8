"""The lines of the cash flows: what is invested, earned and spent, and by which alternative."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date

from ...engine import (
    Bounds,
    Choice,
    Collection,
    Each,
    Expr,
    Option,
    Parameter,
    Scope,
    Section,
    Stage,
    Term,
    Timing,
)
from ...engine.equations import UndecidedError
from ...engine.evaluation import Need
from ...engine.faults import Address
from ...engine.inputs import Answer
from ...engine.periods import Period
from ...engine.quantities import Derived
from ..appraisal import MONEY, PerUnit
from ..texts import CASH_FLOWS, INVESTMENT
from . import quantities
from .inputs import ALTERNATIVES, FLOW_TERMS, METHOD, PERCENTAGE, number, rate, whole

PROJECT, EVERY_ALTERNATIVE = "project", "*"

INVESTMENTS = Collection(
    "investments",
    "Investments",
    noun="investment",
    index="j",
    at_least=1,
    cite=CASH_FLOWS,
    help="One line for each part and year, with major maintenance and any capital grant.",
)
REVENUES = Collection(
    "revenues",
    "Revenues and savings",
    noun="revenue or saving",
    index="j",
    cite=CASH_FLOWS,
    help="Sales, subsidies and costs that are avoided. Never the sale of credits.",
)
COSTS = Collection(
    "running_costs",
    "Running costs",
    noun="running cost",
    index="j",
    cite=CASH_FLOWS,
    help="Payments only: no depreciation, interest or income tax.",
)


def _owners(scope: Scope) -> tuple[Option, ...]:
    named = (Option(i.id, i.name) for i in scope.inputs.lists.get(ALTERNATIVES.key, ()))
    others = (option for option in named if option.key != PROJECT)
    return (Option(PROJECT, "The project"), *others, Option(EVERY_ALTERNATIVE, "All alike"))


OWNER = Choice("belongs_to", "Whose is it?", options=_owners, default=PROJECT, cite=INVESTMENT)
ASSET = Choice(
    "asset_kind",
    "What is it?",
    options=(
        Option("depreciable", "An asset that is depreciated"),
        Option("not_depreciable", "Land, working capital or the like"),
        Option("grant", "A grant received"),
    ),
    default="depreciable",
    cite=CASH_FLOWS,
)
OUTLAY = number("outlay", "Amount", "I_j", MONEY)
OUTLAY_YEAR = number(
    "outlay_year", "Year of payment", "t_j", "yr", help="0 is the first year of construction."
)
BASIS = Choice(
    "line_basis",
    "How is it worked out?",
    options=lambda scope: (
        Option("yearly_sum", "A sum for each year"),
        Option("share_of_investment", "A share of the investment, each year"),
        *quantities.quantity_options(scope, "A price × {}"),
    ),
    cite=CASH_FLOWS,
)
BASIS_ITEM = quantities.item_choice("line_item", BASIS)
YEARLY_SUM = number("yearly_sum", "Sum in the first year of operation", "A_j", MONEY, amount=True)
SHARE = number(
    "share_of_investment",
    "Share of the investment during construction",
    "s_j",
    "%",
    bounds=PERCENTAGE,
)
PRICE = Parameter(
    "price",
    "Price in the first year of operation",
    symbol="p_j",
    unit=PerUnit(
        BASIS, {}, lambda line: quantities.unit_of(quantities.chosen_needs(line, BASIS, BASIS_ITEM))
    ),
    timing=Timing.FIXED,
    cite=CASH_FLOWS,
)
ESCALATION = number(
    "escalation",
    "Yearly rise after that",
    "e_j",
    "%",
    bounds=Bounds(-100, 100, low_excluded=True),
    typical={"%": (-5, 20)},
)
_RUNNING = (OWNER, BASIS, BASIS_ITEM, PRICE, YEARLY_SUM, SHARE, ESCALATION)
OUTLAYS_SECTION = Section(
    "investment-outlays",
    "Investment: outlays",
    Stage.ADDITIONALITY,
    (INVESTMENTS, Each(INVESTMENTS, OWNER, ASSET, OUTLAY, OUTLAY_YEAR)),
)
RUNNING_SECTION = Section(
    "investment-running",
    "Investment: revenues and costs",
    Stage.ADDITIONALITY,
    (REVENUES, Each(REVENUES, *_RUNNING), COSTS, Each(COSTS, *_RUNNING)),
    intro="A price is put on a quantity from the project’s own data, so the two cannot disagree.",
)
_AMOUNTS = {
    REVENUES.key: Term("R_j,y", MONEY, "Revenue or saving", cite=CASH_FLOWS),
    COSTS.key: Term("C_j,y", MONEY, "Running cost", cite=CASH_FLOWS),
}


@dataclass(frozen=True)
class Horizon:
    """The years of the analysis. The first `building` of them are construction."""

    years: list[Scope]
    building: int

    @classmethod
    def of(cls, site: Scope, building: int, operating: int) -> Horizon:
        first = site.inputs.crediting_period.start.year - building
        periods = (
            Period(t, date(first + t, 1, 1), date(first + t, 12, 31), name=f"Year {t}")
            for t in range(building + operating)
        )
        return cls([site.narrowed(period, ()) for period in periods], building)

    @property
    def operating(self) -> list[Scope]:
        return self.years[self.building :]


@dataclass(frozen=True, eq=False)
class Outlay:
    scope: Scope
    owner: str
    kind: str
    amount: Expr
    year: int

    @property
    def signed(self) -> Expr:
        return -self.amount if self.kind == "grant" else self.amount


@dataclass(eq=False)
class RunningItem:
    """A revenue or a running cost. `driver` is its price, its sum or its share."""

    scope: Scope
    owner: str
    basis: str
    driver: Expr
    escalation: Expr | None
    needs: list[Need]  # the estimate's inputs that it is a price on
    quantities: list[Derived] = field(default_factory=list)

    def amounts(self, horizon: Horizon, invested: Expr, owner: Scope) -> list[Derived]:
        """In each year of operation."""
        bases = [self.driver] * len(horizon.operating)
        if self.needs:
            self.quantities = quantities.by_year(self.needs, horizon.operating)
            bases = [quantity * self.driver for quantity in self.quantities]
        elif self.basis == "share_of_investment":
            bases = [self.driver * invested] * len(bases)
        if self.escalation is not None:
            growth = 1 + self.escalation
            bases = [base * growth**n if n else base for n, base in enumerate(bases)]
        term, items = _AMOUNTS[self.scope.item.collection], (*owner.items, self.scope.item)
        return [
            term.of(y.narrowed(y.period, items), base)
            for y, base in zip(horizon.operating, bases, strict=True)
        ]


def _owner(line: Scope) -> str | None:
    """None for an alternative's line in a benchmark analysis, which has only the project."""
    if line[METHOD] != "benchmark":
        return quantities.pointed_at(line, OWNER)
    address = Address(OWNER.kind, OWNER.key, line.item.collection, line.item.id)
    if line.inputs.answers.get(address, Answer()).answer in ("", PROJECT):
        return PROJECT
    return PROJECT if quantities.pointed_at(line, OWNER) in (PROJECT, EVERY_ALTERNATIVE) else None


def _outlay(line: Scope) -> Outlay | None:
    if (owner := _owner(line)) is None:
        return None
    kind, amount = line[ASSET], line[OUTLAY]
    return Outlay(line, owner, kind, amount, whole(line, OUTLAY_YEAR))


def _line(line: Scope) -> RunningItem | None:
    if (owner := _owner(line)) is None:
        return None
    basis, needs = quantities.pointed_at(line, BASIS), []
    if basis == "yearly_sum":
        driver = line[YEARLY_SUM]
    elif basis == "share_of_investment":
        driver = line[SHARE]
    else:
        needs, driver = quantities.chosen_needs(line, BASIS, BASIS_ITEM), line[PRICE]
    rises = line[METHOD] != "simple_cost" and line[FLOW_TERMS] == "nominal"
    return RunningItem(line, owner, basis, driver, rate(line, ESCALATION) if rises else None, needs)


@dataclass(frozen=True)
class Ledger:
    outlays: list[Outlay]
    revenues: list[RunningItem]
    costs: list[RunningItem]

    @classmethod
    def read(cls, site: Scope) -> Ledger | None:
        """None while any line is open. Every line is still read, so that its page asks for it."""
        ledger, complete = cls([], [], []), True
        for collection in (INVESTMENTS, REVENUES, COSTS):
            if site.ask(collection) is None:
                complete = False
                continue
            for scope in site.each(collection):
                try:
                    if collection is INVESTMENTS:
                        ledger.outlays.extend(filter(None, [_outlay(scope)]))
                    elif line := _line(scope):
                        (ledger.revenues if collection is REVENUES else ledger.costs).append(line)
                except UndecidedError:
                    complete = False
        return ledger if complete else None

    def of(self, owner: str) -> Ledger:
        own = (owner, EVERY_ALTERNATIVE)
        return Ledger(
            [outlay for outlay in self.outlays if outlay.owner in own],
            [line for line in self.revenues if line.owner in own],
            [line for line in self.costs if line.owner in own],
        )
