"""The demonstration's results as plain data, for the stored run and for prose to quote."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..engine import Methodology
from ..engine.quantities import Derived
from .demonstration import Demonstration
from .investment.accounts import Accounts, Case
from .investment.analysis import Analysis, shown


class Indicator(NamedTuple):
    key: str
    label: str
    credits: bool
    node: Derived
    text: str


def indicators(analysis: Analysis, of: Accounts) -> Iterator[Indicator]:
    """Each without credits and, for the project, with them."""
    if analysis.rate is None:
        yield Indicator("total_cost", "Total cost", False, of.total_cost, shown(of.total_cost))
        return
    both = (False, True) if of.is_project else (False,)
    for view in ("project", "equity"):
        for case in (Case(view, credits) for credits in both):
            rate, words = analysis.irr(of, case), analysis.irr_in_words(of, case)
            yield Indicator(f"{view}_irr", f"{view.capitalize()} IRR", case.credits, rate, words)
    cases = [Case(analysis.tested.view, credits) for credits in both]
    for case in cases:
        value = analysis.npv(of, case)
        yield Indicator("npv", f"NPV ({case.view})", case.credits, value, shown(value))
    for case in cases if analysis.deciding == "cost_benefit" else ():
        ratio = analysis.cost_benefit(of, case)
        yield Indicator("cost_benefit", "Cost-benefit ratio", case.credits, ratio, shown(ratio))
    for case in cases if analysis.output else ():
        cost = analysis.levelised_cost(of, case)
        yield Indicator("levelised_cost", "Levelised cost", case.credits, cost, shown(cost))


def quotable(demonstration: Demonstration) -> Iterator[tuple[str, str, str]]:
    """The name, label and text of each figure that prose may quote."""
    if demonstration.kept:
        yield from demonstration.kept.quotable
        return
    if investment := demonstration.investment:
        analysis = investment.analysis
        if analysis.rate is not None:
            yield "additionality.benchmark", analysis.rate.description, shown(analysis.rate)
        for i in indicators(analysis, analysis.project):
            name = f"additionality.{i.key}{'_with_credits' if i.credits else ''}"
            yield name, f"{i.label}, {'with' if i.credits else 'without'} credits", i.text
    if practice := demonstration.practice:
        for count in (practice.n_all, practice.n_diff):
            yield f"additionality.{count.symbol}", count.description, f"{count.value:.0f}"
        yield "additionality.F", practice.share.description, practice.share_in_words


def _number(value: float | None) -> float | None:
    return None if value is None or math.isnan(value) else value + 0.0


def as_json(demonstration: Demonstration, methodology: Methodology) -> dict[str, Any]:
    """A figure that is not defined, such as an IRR where there are several, is null."""
    if demonstration.kept:
        return demonstration.kept.as_json
    data: dict[str, Any] = {
        "tool": demonstration.tool,
        "outcome": demonstration.outcome.value,
        "steps": [
            {
                "step": step.key,
                "outcome": step.outcome.value,
                "conclusion": step.conclusion,
                "reference": str(methodology.cite(step.cite)),
            }
            for step in demonstration.steps
        ],
    }
    if investment := demonstration.investment:
        analysis = investment.analysis
        own = list(indicators(analysis, analysis.project))
        data["investment"] = {
            "method": analysis.method,
            "currency": str(analysis.project.total_cost.unit),
            "benchmark": None if analysis.rate is None else _number(analysis.rate.value),
            "without_credits": {i.key: _number(i.node.value) for i in own if not i.credits},
            "with_credits": {i.key: _number(i.node.value) for i in own if i.credits},
            "break_even": [
                {
                    "variable": variable.label,
                    "change": _number(investment.sensitivity.break_evens[variable]),
                }
                for variable in investment.variables
                if variable.demanded
            ],
        }
    if practice := demonstration.practice:
        data["common_practice"] = {
            "N_all": int(practice.n_all.value),
            "N_diff": int(practice.n_diff.value),
            "F": practice.share.value if practice.n_all.value else None,
            "is_common": bool(practice.common.value),
        }
    return data
