"""Evaluating a project: the engine's entry point."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date
from itertools import product
from typing import TypeVar

from . import crediting, guards, reductions
from .crediting import YearResult
from .declarations import Condition
from .defaults import DefaultTables, shipped_tables
from .equations import UndecidedError
from .evaluation import Evaluation, Need
from .expressions import Branch, Expr
from .faults import Address, Fault, InputError
from .findings import gathered
from .inputs import Inputs
from .notation import as_text, layout
from .numbers import LARGEST
from .periods import named
from .quantities import Quantity
from .reading import read_input
from .reductions import Emissions
from .results import BoundaryRow, Result
from .scope import Scope
from .scrutiny import general_findings
from .values import MISSING_REMEDY

T = TypeVar("T")


def calculate(inputs: Inputs, tables: DefaultTables | None = None) -> Result:
    """The complete result. Raises InputError, with every fault, if there is none."""
    result = assess(inputs, tables)
    if result.faults:
        raise InputError(result.faults)
    return result


def assess(inputs: Inputs, tables: DefaultTables | None = None) -> Result:
    """As much of the result as the inputs allow, with all that is missing or wrong.

    The stages follow each other: reductions, guards, the scheme, credits and additionality.
    """
    tables = tables or shipped_tables()
    evaluation = Evaluation(inputs, tables, Scope, read_input)
    methodology, site = inputs.methodology, evaluation.scope()
    _ask_declared(evaluation)
    for rule in methodology.rules:
        _if_decided(rule, site)
    ends = _if_decided(methodology.crediting_ends, site) if methodology.crediting_ends else None
    credited = list(crediting.credited(_counted(site, ends), crediting.opening_deficit(site)))
    result = _result(site, tables.version, credited, ends)
    if methodology.demonstrate and not inputs.monitored:
        result = methodology.demonstrate(result, site)

    of_readings = inputs.monitored.findings if inputs.monitored else ()
    # In place, since a copy of the result would walk the whole graph again.
    result.findings[:] = gathered(
        [*of_readings, *result.findings, *general_findings(result, tables)]
    )
    return result


def _counted(site: Scope, ends: date | None) -> list[tuple[Scope, Emissions, guards.Tests, Expr]]:
    evaluation, shown = site.evaluation, _years_to_show(site)
    years = [*filter(None, [shown[0].continues]), *shown]
    in_life = [y for y in years if ends is None or y.year.start < ends]
    emissions = {y: reductions.emissions(y, ends) for y in years}
    tests = {y: guards.tests_of(y) if y in in_life else {} for y in years}
    for y, check in product(in_life, evaluation.methodology.checks):
        _if_decided(check, y)
    allowed = {y: _allowed_by_scheme(y, emissions[y]) for y in years}
    guards.hold_readings(site)
    for y, held in guards.guards_of(in_life, evaluation.held).items():
        tests[y] |= held
    conditions = [n for n in evaluation.needs.values() if isinstance(n.declaration, Condition)]
    eligible = all(need.chosen != ("no",) for need in conditions)
    to_date = {y: guards.counted(y, allowed[y], tests[y], eligible) for y in years}

    def of_period(y: Scope) -> tuple[Scope, Emissions, guards.Tests, Expr]:
        before = y.continues
        own = reductions.added(y, emissions[y], emissions[before]) if before else emissions[y]
        earlier = to_date[before] if before else None
        return y, own, tests[y], guards.counted_in_period(y, to_date[y], earlier, tests[y])

    return list(map(of_period, shown))


def _years_to_show(site: Scope) -> list[Scope]:
    monitored = site.inputs.monitored
    if monitored is None or monitored.deficit is None:
        return site.years()
    return [y for y in site.years() if y.year.monitoring_period == monitored.number]


def _allowed_by_scheme(y: Scope, emissions: Emissions) -> Expr:
    adjusted = y.inputs.scheme.adjusted_reductions
    return (
        adjusted(y, emissions.baseline, emissions.reductions) if adjusted else emissions.reductions
    )


def _result(site: Scope, version: str, years: list[YearResult], ends: date | None) -> Result:
    evaluation, monitored = site.evaluation, site.inputs.monitored
    boundary = list(_boundary(site))
    scopes = _if_decided(evaluation.methodology.sectoral_scopes, site) or ()
    needs, past = in_page_order(evaluation), set(monitored.earlier if monitored else ())
    own = [year for year in years if year.period not in past]
    totals = crediting.totals(site, own)
    faults = [fault for need in needs.values() for fault in _faults_of(need)] + evaluation.faults
    return Result(
        inputs=site.inputs,
        tables_version=version,
        years=own,
        totals=totals,
        needs=needs,
        faults=faults or list(dict.fromkeys(_undefined(list(totals.values())))),
        findings=[finding for finding in evaluation.findings if finding.period not in past],
        declared_readings=list(evaluation.readings),
        exhibits=list(evaluation.exhibits.values()),
        diagrams=[diagram for diagram in evaluation.diagrams if diagram.period not in past],
        boundary=boundary,
        sectoral_scopes=scopes,
        crediting_ends=ends,
        earlier=[year for year in years if year.period in past],
        requirements=evaluation.requirements,
        after_levies=crediting.total_after_levies(site, own),
    )


def _if_decided(function: Callable[[Scope], T], scope: Scope) -> T | None:
    try:
        return function(scope)
    except UndecidedError:
        return None


def _ask_declared(evaluation: Evaluation) -> None:
    """Read the inputs that are asked for by their `when`, whether or not an equation uses them."""
    site = evaluation.scope()
    for placed in evaluation.methodology.conditional:
        declaration, collection = placed.declaration, placed.collection
        assert declaration.when is not None
        scopes = [site]
        if collection is not None:
            # Only look at the items: whether the list itself is needed is not this input's say.
            items = evaluation.inputs.lists.get(collection.key, ())
            wanted = collection.when is None or _if_decided(collection.when, site)
            scopes = [evaluation.scope(None, (item,)) for item in items if wanted]
        for scope in scopes:
            with suppress(UndecidedError):
                if declaration.when(scope):
                    scope.read(declaration)


def _boundary(site: Scope) -> Iterator[BoundaryRow]:
    for source in site.evaluation.methodology.boundary:
        for gas in source.gases if _if_decided(source.when, site) else ():
            included = _if_decided(gas.included, site) if callable(gas.included) else gas.included
            reason = gas.reason if included else gas.reason_if_left_out or gas.reason
            yield BoundaryRow(source.side, source.name, gas.name, bool(included), reason)


def in_page_order(evaluation: Evaluation) -> dict[Address, Need]:
    places = evaluation.methodology.ranks
    items = {
        item: n for listed in evaluation.inputs.lists.values() for n, item in enumerate(listed)
    }

    def rank(need: Need) -> tuple[int, int]:
        address = need.address
        place = places[address.collection, address.kind, address.key]
        return place, items[need.item] if need.item else 0

    return {need.address: need for need in sorted(evaluation.needs.values(), key=rank)}


def _faults_of(need: Need) -> list[Fault]:
    if need.missing_years:
        years = named(need.missing_years)
        need.refuse(f"No value is entered for {years}.", MISSING_REMEDY, missing=True)
    return need.faults


def _undefined(roots: list[Quantity]) -> Iterator[Fault]:
    """With every input present, a result is unknown only where the arithmetic breaks down."""
    stack: list[tuple[Expr, Quantity]] = [(root, root) for root in roots]
    seen: set[Expr] = set()
    while stack:
        node, owner = stack.pop()
        if abs(node.value) >= LARGEST:
            message = f"{owner.description} is too large to be real."
            yield Fault((), message, "Check the inputs and their units.")
        if node.known or node in seen:
            continue
        seen.add(node)
        owner = node if isinstance(node, Quantity) else owner
        operands = node.operands
        if isinstance(node, Branch):
            operands = (node.operands[0] if node.winner is None else node.winner,)
        unknown = [operand for operand in operands if not operand.known]
        stack += [(operand, owner) for operand in unknown]
        if not unknown:
            yield Fault(
                (),
                f"{owner.symbol} cannot be worked out, because {as_text(layout(node))} is "
                f"{as_text(layout(node, values=True))}.",
                "Check the inputs in it: most often one that divides is zero.",
                ", ".join(filter(None, [owner.description, owner.context])),
            )
