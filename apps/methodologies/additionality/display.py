"""The demonstration's tables, as the pages and the PDD both show them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..engine import Exhibit, Expr, Result
from ..engine.expressions import walk
from ..engine.numbers import format_date, format_number, format_tonnes
from ..engine.quantities import Derived
from ..engine.units import pretty
from .appraisal import money, percent
from .demonstration import Demonstration
from .figures import indicators
from .investment import inputs
from .investment.accounts import Accounts, ByYear, Case
from .investment.analysis import NAMES, Analysis, shown
from .investment.sensitivity import RANGE, Variable
from .investment.verdict import Investment
from .practice import Practice
from .record import CashFlows, Variation
from .record import StepCell as StepCell
from .record import StepTable as StepTable
from .texts import BENCHMARKS, TOOL27

_SCALES = ((1e10, 1e9, "billion "), (1e7, 1e6, "million "), (1e4, 1e3, "thousand "), (0, 1, ""))


def _benchmark(rate: Derived, analysis: Analysis) -> StepTable:
    places = (BENCHMARKS, TOOL27.eq(1), TOOL27.eq(2))
    parts = [n for n in walk([rate]) if isinstance(n, Derived) and n.name.cite in places]
    site = analysis.site
    taxed = "after" if site[inputs.FLOW_TAX] == "post_tax" else "before"
    return StepTable(
        "Benchmark" if analysis.method == "benchmark" else "Discount rate",
        ("Rate", "Value"),
        [[StepCell(part.description), StepCell(shown(part), part)] for part in parts],
        range(1, 2),
        f"The cash flows are {site[inputs.FLOW_TERMS]} and {taxed} tax.",
    )


def _indicators(analysis: Analysis) -> StepTable:
    columns: dict[tuple[Accounts, bool], dict[str, StepCell]] = {}
    for accounts in analysis.accounts:
        for indicator in indicators(analysis, accounts):
            cell = StepCell(indicator.text, indicator.node if indicator.node.known else None)
            columns.setdefault((accounts, indicator.credits), {})[indicator.label] = cell
    headers = [
        f"{accounts.name}, {'with' if credits else 'without'} credits"
        if accounts.is_project
        else accounts.name
        for accounts, credits in columns
    ]
    labels = columns[analysis.project, False]
    rows = [[StepCell(label), *(column[label] for column in columns.values())] for label in labels]
    note = "Credits are those of this crediting period alone." if analysis.rate is not None else ""
    return StepTable("Indicators", ("Indicator", *headers), rows, range(1, len(headers) + 1), note)


def break_even_in_words(change: float | None) -> str:
    return "Never" if change is None else ("+" if change > 0 else "") + percent(change, 1)


def _sensitivity(investment: Investment) -> StepTable:
    analysis, headline = investment.analysis, investment.analysis.headline
    varied = investment.sensitivity
    passes = analysis.falls_short(analysis.margin.value)

    def cell(variable: Variable, change: float) -> StepCell:
        value = varied.headlines[variable, change]
        text = money(value, headline.unit) if headline.unit.atoms else percent(value)
        flips = analysis.falls_short(varied.margins[variable, change]) != passes
        return StepCell("No single IRR" if math.isnan(value) else text, alarming=flips)

    rows = [
        [
            StepCell(variable.label + ("" if variable.demanded else " (not required)")),
            StepCell("–" if variable.share is None else percent(variable.share, 0)),
            cell(variable, -RANGE),
            StepCell(shown(headline), headline),
            cell(variable, RANGE),
            StepCell(break_even_in_words(varied.break_evens[variable])),
        ]
        for variable in investment.variables
    ]
    name = NAMES[analysis.deciding]
    subject = f"{analysis.tested.view} {name}"
    if analysis.method != "benchmark":
        subject = f"project’s lead over the best alternative, in {name}"
    note = (
        f"The figures are the {subject}, without credits. The share is of all costs or of all "
        "revenues; above 20% the tool requires the test. The break-even is the change at which "
        f"the project would just {analysis.target}; “never” means not from −100% to +1,000%."
    )
    headers = ("Variable", "Share", "−10%", "As assumed", "+10%", "Break-even")
    return StepTable("Sensitivity", headers, rows, range(1, 6), note)


def _statement(analysis: Analysis, accounts: Accounts, case: Case) -> StepTable:
    columns: dict[str, ByYear] = {"Investment": accounts.investment, "Costs": accounts.costs}
    note = ""
    if analysis.rate is not None:
        columns = {"Investment": accounts.investment, "Revenues": accounts.revenue} | columns
        if case.credits:
            columns["Credits"] = accounts.credit_revenue
        if loan := accounts.loan_in(case):
            columns |= {"Loan": loan.drawn, "Interest": loan.interest, "Repaid": loan.repaid}
        if tax := accounts.tax(case):
            columns |= {"Depreciation": accounts.depreciation, "Tax": tax}
            note = " Depreciation is no payment: it only lowers the tax."
        columns |= {"Residual": accounts.residual, "Net flow": accounts.cash_flow(case)}
    largest = max((abs(n.value) for row in columns.values() for n in row if n.known), default=0)
    scale, word = next((size, word) for least, size, word in _SCALES if largest >= least)
    rows = [
        [
            StepCell(str(t)),
            *(StepCell(format_tonnes(node.value / scale, 2), node) for node in nodes),
        ]
        for t, nodes in enumerate(zip(*columns.values(), strict=True))
    ]
    whose = f"{accounts.name}: " if analysis.others else ""
    return StepTable(
        f"{whose}{'c' if whose else 'C'}ash flows ({case.words})",
        ("Year", *columns),
        rows,
        range(1, len(columns) + 1),
        f"In {word}{accounts.total_cost.unit}. Operation starts in year "
        f"{analysis.horizon.building}.{note}",
        is_detail=case != analysis.tested,
    )


def cases_of(analysis: Analysis, accounts: Accounts) -> list[Case]:
    """The one that is tested first."""
    if analysis.rate is None:
        return [analysis.tested]
    both = (False, True) if accounts.is_project else (False,)
    cases = [Case(view, credits) for view in ("project", "equity") for credits in both]
    return sorted(cases, key=lambda case: case != analysis.tested)


def investment_grids(investment: Investment) -> Iterator[StepTable]:
    analysis = investment.analysis
    if analysis.rate is not None:
        yield _benchmark(analysis.rate, analysis)
    yield _indicators(analysis)
    if investment.variables:
        yield _sensitivity(investment)
    statements = (
        _statement(analysis, a, c) for a in analysis.accounts for c in cases_of(analysis, a)
    )
    yield from sorted(statements, key=lambda grid: grid.is_detail)


def practice_grids(practice: Practice) -> Iterator[StepTable]:
    size, in_unit = practice.capacity.value, pretty(practice.capacity.unit)
    if practice.plants:
        yield StepTable(
            "Similar plants",
            ("Plant", f"Size, {in_unit}", "Operating since", "Standing"),
            [
                [
                    StepCell(plant.row.text("name")),
                    StepCell(format_number(plant.row.number("capacity") or 0)),
                    StepCell(format_date(plant.row.day("started") or practice.cut_off)),
                    StepCell(plant.standing),
                ]
                for plant in practice.plants
            ],
            range(1, 3),
            f"The range is {format_number(size / 2)} to {format_number(size * 1.5)} {in_unit}. A "
            f"plant counts if it was operating before {format_date(practice.cut_off)}.",
        )
    cells = [StepCell(f"{count.value:.0f}", count) for count in (practice.n_all, practice.n_diff)]
    is_common = bool(practice.common.value)
    cells += [
        StepCell(practice.share_in_words, practice.share),
        StepCell("Yes" if is_common else "No", practice.common, is_common),
    ]
    headers = ("N_all", "N_diff", "F", "Common practice")
    yield StepTable("The count", headers, [cells], range(4), practice.rule)


def grids(demonstration: Demonstration) -> dict[str, list[StepTable]]:
    """By the key of the step that they belong to."""
    if demonstration.kept:
        return demonstration.kept.tables
    investment, practice = demonstration.investment, demonstration.practice
    return {
        "investment": list(investment_grids(investment)) if investment else [],
        "practice": list(practice_grids(practice)) if practice else [],
    }


def cash_flows(demonstration: Demonstration) -> CashFlows | None:
    if demonstration.kept:
        return demonstration.kept.cash_flows
    if (investment := demonstration.investment) is None:
        return None
    analysis, break_evens = investment.analysis, investment.sensitivity.break_evens
    order = analysis.graph_of(analysis.margin).position
    return CashFlows(
        [y.year.label for y in analysis.horizon.years],
        [(words, list(nodes)) for words, nodes in _bands(analysis)],
        analysis.margin,
        analysis.headline,
        [
            Variation(
                v.label, tuple(sorted(v.nodes, key=lambda n: order.get(n, -1))), break_evens[v]
            )
            for v in investment.variables
            if v.demanded
        ],
    )


def _bands(analysis: Analysis) -> Iterator[tuple[str, Iterable[Expr]]]:
    if analysis.rate is not None:
        yield "Benchmark", [analysis.rate, *analysis.discount]
    for accounts in analysis.accounts:
        lines = [amount for row in accounts.amounts.values() for amount in row]
        totals = [*accounts.investment, *accounts.revenue, *accounts.costs]
        yield f"{accounts.name}: investment, revenues and costs", [*lines, *totals]
        for case in cases_of(analysis, accounts) if analysis.rate is not None else ():
            yield f"{accounts.name}: {case.words}", accounts.cash_flow(case)
        yield f"{accounts.name}: indicators", [i.node for i in indicators(analysis, accounts)]
    yield "Comparison", [analysis.margin]


def traceable(result: Result, tables: dict[str, list[StepTable]]) -> Result:
    """The result with the tables' numbers among its quantities, so that a trace reaches them."""
    cells = (c for of_step in tables.values() for g in of_step for row in g.rows for c in row)
    nodes = tuple(cell.node for cell in cells if cell.node is not None)
    return replace(result, exhibits=[*result.exhibits, Exhibit("", (), (nodes,))])
