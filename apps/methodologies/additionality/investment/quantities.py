"""The estimate's own quantities and credits, laid over the years of operation."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import cast

from ...engine import (
    Choice,
    Collection,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    Section,
    Stage,
    total,
)
from ...engine.equations import UndecidedError
from ...engine.evaluation import Need
from ...engine.expressions import Constant, unknown
from ...engine.faults import Address
from ...engine.inputs import Answer
from ...engine.periods import Period
from ...engine.quantities import Derived, Input, Name, Quantity, SeriesTotal
from ...engine.units import Unit, pretty, unit
from ..appraisal import appraisal_of
from ..texts import CASH_FLOWS, Sold

EVERY_ITEM = "*"
_NO_PAGE = Section("sold", "Electricity sold", Stage.ADDITIONALITY, ())
LATER_YEARS = Reading(
    CASH_FLOWS,
    "Operation starts with the crediting period, and takes its quantities from the estimate. "
    "Later years take the estimate’s yearly mean, and earn no credits.",
)

Stretch = tuple[float, Expr]  # a length in years, and the amount for a full year within it


def _as_need(sold: Sold, site: Scope) -> Need | None:
    """Electricity that is worked out, in the shape of a yearly amount that is entered."""
    amounts = {y.year: amount for y in site.years() if (amount := sold.amount(y)) is not None}
    if not amounts:
        return None
    name, in_unit = Name(sold.symbol, sold.label, CASH_FLOWS), unit("MWh")
    parameter = Parameter(sold.key, sold.label, symbol=sold.symbol, unit="MWh", cite=CASH_FLOWS)
    need = Need(Address("sold", sold.key), parameter, _NO_PAGE, None, unit=in_unit)
    for year, amount in amounts.items():
        need.leaves[year] = cast(Input, Derived(name, amount, in_unit, year, ()))
    return need


def _offered(scope: Scope) -> dict[str, list[Need]]:
    """The estimate's yearly amounts, by `key` or `list/key`."""
    appraisal = appraisal_of(scope)
    if _offered not in appraisal.memo:
        found: dict[str, list[Need]] = {}
        for address, need in appraisal.estimate.needs.items():
            is_amount = isinstance(need.declaration, Parameter) and need.declaration.amount
            if is_amount and need.unit and any(not p.historical for p in need.periods):
                key = "/".join(filter(None, [address.collection, address.key]))
                found.setdefault(key, []).append(need)
        for sold in appraisal.rules.sold:
            if worked := appraisal.of_estimate(partial(_as_need, sold)):
                found[sold.key] = [worked]
        appraisal.memo[_offered] = found
    offered: dict[str, list[Need]] = appraisal.memo[_offered]
    return offered


def quantity_options(scope: Scope, words: str = "{}") -> tuple[Option, ...]:
    lists = scope.evaluation.methodology.declared("lists")

    def label(need: Need) -> str:
        owner = lists.get(need.address.collection)
        noun = f", {owner.noun}" if isinstance(owner, Collection) else ""
        return words.format(f"{need.declaration.label}{noun}")

    return tuple(Option(key, label(needs[0])) for key, needs in _offered(scope).items())


def pointed_at(scope: Scope, choice: Choice) -> str:
    """The answer to a choice among the project's own things, which may since have gone."""
    need = scope.evaluation.need(choice, scope.items)
    given = scope.inputs.answers.get(need.address, Answer()).answer
    options = choice.options(scope) if callable(choice.options) else choice.options
    if given and given.casefold() not in {option.key.casefold() for option in options}:
        need.options = options
        message = f"It points at {given}, which the project does not have as it stands."
        need.refuse(message, f"Choose one of: {', '.join(o.key for o in options)}.", missing=True)
        raise UndecidedError
    return scope[choice]


def item_choice(key: str, quantity: Choice) -> Choice:
    def options(scope: Scope) -> tuple[Option, ...]:
        needs = _offered(scope)[scope[quantity]]
        named = (
            Option(n.item.id, f"{n.item.name} ({pretty(n.unit or '')})") for n in needs if n.item
        )
        return (Option(EVERY_ITEM, "All of them together"), *named)

    return Choice(key, "For which of them?", options=options, default=EVERY_ITEM, cite=CASH_FLOWS)


OUTPUT = Choice(
    "levelised_output",
    "The output that the levelised cost is for",
    options=quantity_options,
    default="",
    cite=CASH_FLOWS,
    help="Every alternative is taken to give this same output.",
)
OUTPUT_ITEM = item_choice("levelised_output_item", OUTPUT)


def chosen_needs(scope: Scope, quantity: Choice, item: Choice) -> list[Need]:
    needs = _offered(scope)[scope[quantity]]
    if needs[0].item and (wanted := pointed_at(scope, item)) != EVERY_ITEM:
        return [need for need in needs if need.item and need.item.id == wanted]
    if len({need.unit.dimension for need in needs if need.unit}) > 1:
        message = "They are measured in units that cannot be added."
        scope.give_up(message, "Choose one, and give each a line of its own.", at=item)
    return needs


def unit_of(needs: list[Need]) -> Unit:
    assert needs[0].unit is not None
    return needs[0].unit


def _length(period: Period) -> float:
    return period.length / period.full_length


def _times(share: float, amount: Expr) -> Expr:
    return amount if abs(share - 1) < 1e-12 else Constant(share) * amount


def _for_a_full_year(amount: Expr, period: Period) -> Expr:
    return amount / Constant(_length(period)) if period.is_part else amount


def _in_year(stretches: Sequence[Stretch], year: int, afterwards: Expr | None) -> Expr:
    """What falls in a year of operation, counted from 0."""
    shares: dict[Expr, float] = {}
    start = 0.0
    for length, amount in stretches:
        shares[amount] = shares.get(amount, 0) + max(
            0.0, min(start + length, year + 1) - max(start, year)
        )
        start += length
    if afterwards is not None:
        shares[afterwards] = shares.get(afterwards, 0) + 1 - sum(shares.values())
    terms = [_times(share, amount) for amount, share in shares.items() if share > 1e-9]
    return terms[0] if len(terms) == 1 else total(terms)


def _full_year_amount(leaf: Quantity, period: Period) -> Expr:
    if leaf.period is None:
        return leaf
    is_series = isinstance(leaf, Input) and leaf.series is not None
    return _for_a_full_year(SeriesTotal(leaf, "h") if is_series else leaf, period)


def by_year(needs: list[Need], years: Sequence[Scope]) -> list[Derived]:
    """The sum of these inputs in each year of operation. Lines that share it share its nodes."""
    appraisal, first, in_unit = appraisal_of(years[0]), needs[0], unit_of(needs)
    key = tuple(need.address for need in needs)
    if key not in appraisal.memo:
        years[0].rely_on(LATER_YEARS)
        assert isinstance(first.declaration, Parameter)
        items = (first.item,) if first.item and len(needs) == 1 else ()
        label, symbol = first.declaration.label, first.declaration.symbol
        stretches = []
        for period in (year.period for year in appraisal.estimate.years):
            amounts = [
                _full_year_amount(n.leaves[period], period) for n in needs if period in n.leaves
            ]
            if amounts:
                stretches.append(
                    (_length(period), amounts[0] if len(amounts) == 1 else total(amounts))
                )
        span = sum(length for length, _ in stretches)
        whole = total(_times(length, amount) for length, amount in stretches)
        mean_name = Name("Q_mean", f"{label}, yearly mean of the estimate", CASH_FLOWS)
        mean = Derived(
            mean_name, whole / Constant(span) if span else unknown(), in_unit, None, items
        )
        name = Name("Q_y", f"{label} ({symbol}), in a year of operation", CASH_FLOWS)
        appraisal.memo[key] = [
            Derived(name, _in_year(stretches, n, mean), in_unit, y.period, items)
            for n, y in enumerate(years)
        ]
    amounts_by_year: list[Derived] = appraisal.memo[key]
    return amounts_by_year


def credits_by_year(years: Sequence[Scope]) -> list[Expr]:
    stretches = [
        (_length(year.period), _for_a_full_year(year.credits, year.period))
        for year in appraisal_of(years[0]).estimate.years
    ]
    return [_in_year(stretches, n, None) for n in range(len(years))]
