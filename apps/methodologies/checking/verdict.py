"""Holding a claim against a result: whether they agree, where they part, by how much and why."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Any

from ..engine import Result
from ..engine.crediting import COLUMNS
from ..engine.defaults import DefaultTables, shipped_tables
from ..engine.expressions import Expr
from ..engine.numbers import format_number, format_tonnes
from ..engine.quantities import Quantity
from ..engine.recalculation import Graph
from . import materiality
from .figures import SIGNS, TOTAL, Claim, Figure
from .mistakes import CODES, Mistake, Site, credits
from .search import Found, Target, search
from .totals import wrong_totals


@dataclass(frozen=True)
class Cause:
    code: str
    title: str
    message: str
    effect: float  # tonnes added to the years claimed; those of a pair add up to its whole effect
    at: Quantity  # where it enters the graph

    @property
    def effect_text(self) -> str:
        return "+" * (self.effect > 0) + tonnes_text(self.effect)


@dataclass(frozen=True)
class Misstatement:
    """In tonnes, over the years claimed. `column` is credits where claimed, else reductions."""

    column: str
    tonnes: float  # above zero for an overstatement
    right: float
    threshold: float  # a share of `right`

    @property
    def allowed(self) -> float:
        return self.threshold * abs(self.right)

    @property
    def is_material(self) -> bool:
        return self.tonnes > self.allowed

    @property
    def share(self) -> float | None:
        return self.tonnes / abs(self.right) if self.right else None

    @property
    def size_text(self) -> str:
        return tonnes_text(abs(self.tonnes))

    @property
    def percent(self) -> str:
        return f"{self.threshold * 100:g}"

    def __str__(self) -> str:
        if abs(self.tonnes) < 0.005:
            return f"The {self.column} claimed are right in total."
        share = "" if self.share is None else f" ({format_number(abs(self.share) * 100, 3)}%)"
        size = f"{self.size_text} t CO₂e{share}"
        if self.tonnes < 0:
            return f"The {self.column} are understated by {size}."
        return (
            f"The {self.column} are overstated by {size}, which is "
            f"{'above' if self.is_material else 'within'} the materiality threshold of "
            f"{self.percent}% ({tonnes_text(self.allowed)} t)."
        )


def tonnes_text(tonnes: float) -> str:
    return format_tonnes(tonnes, 0 if abs(tonnes) >= 10 or tonnes % 1 == 0 else 2)


@dataclass(frozen=True)
class Verdict:
    agrees: bool
    figures: list[Figure]
    notes: list[str]
    parting: Figure | None = None  # the first figure that differs while none under it does
    misstatement: Misstatement | None = None
    explanations: list[tuple[Cause, ...]] = field(default_factory=list)  # each fits; best first
    unexplained: str = ""  # what can be said where there is none
    tried: int = 0
    passed_over: list[str] = field(default_factory=list)  # headings that the user must explain

    @property
    def is_open(self) -> bool:
        """Whether all that could be checked agrees, but other figures could not be."""
        return not self.agrees and self.parting is None

    @property
    def causes(self) -> list[Cause]:
        return [cause for explanation in self.explanations for cause in explanation]

    @property
    def differing(self) -> list[Figure]:
        return (
            [] if self.parting is None else [figure for figure in self.figures if not figure.agrees]
        )

    def summary(self) -> dict[str, Any]:
        """The verdict as JSON."""

        def described(figure: Figure) -> dict[str, Any]:
            return {
                "year": figure.year,
                "column": figure.column or figure.heading,
                "symbol": figure.nodes[0].symbol,
                "claimed": figure.claimed,
                "calculated": figure.right,
                "difference": figure.difference,
            }

        size = self.misstatement
        return {
            "agrees": self.agrees,
            "causes": [
                {
                    "code": cause.code,
                    "message": cause.message,
                    "effect": cause.effect,
                    "symbol": cause.at.symbol,
                    "explanation": number,
                }
                for number, explanation in enumerate(self.explanations, 1)
                for cause in explanation
            ],
            "unexplained": self.unexplained or None,
            "first_difference": described(self.parting) if self.parting else None,
            "differences": [described(figure) for figure in self.differing],
            "overstatement": size.tonnes if size else 0.0 if self.agrees else None,
            "materiality": size
            and {
                "of": size.column,
                "threshold": size.threshold,
                "tonnes": size.allowed,
                "exceeded": size.is_material,
            },
            "figures_checked": len(self.figures),
            "passed_over": self.passed_over,
            "notes": self.notes,
        }


def check(result: Result, claim: Claim, tables: DefaultTables | None = None) -> Verdict:
    """`result` must be complete. `tables` supply the other fuels' factors and GWPs to try."""
    verdict = _with_totals(result, claim, tables)
    agrees = verdict.agrees and not claim.passed_over
    return replace(verdict, agrees=agrees, passed_over=claim.passed_over)


def _with_totals(result: Result, claim: Claim, tables: DefaultTables | None) -> Verdict:
    """A total that is not its years' sum is a mistake of its own, whatever else is wrong."""
    wrong = list(wrong_totals(claim.figures))
    rest = [figure for figure in claim.figures if all(figure is not total for total, *_ in wrong)]
    verdict = _judged(result, replace(claim, figures=rest), tables)
    if not wrong:
        return verdict
    total, excess, message = max(wrong, key=lambda found: list(COLUMNS).index(found[0].column))
    effect = 0.0 if total.column in SIGNS else excess
    cause = Cause("total-not-sum", CODES["total-not-sum"], message, effect, total.nodes[0])
    explanations = [(*causes, cause) for causes in verdict.explanations] or [(cause,)]
    return replace(
        verdict,
        agrees=False,
        figures=claim.figures,
        parting=verdict.parting or total,
        misstatement=_misstatement(result, claim.figures, explanations),
        explanations=explanations,
    )


def _judged(result: Result, claim: Claim, tables: DefaultTables | None) -> Verdict:
    figures = claim.figures
    if all(figure.agrees for figure in figures):
        return Verdict(True, figures, claim.notes)
    years = [*result.earlier, *result.years]
    roots: list[Expr] = [node for year in years for node in year.figures.values()]
    roots += [*result.totals.values(), *(test for y in years for test in y.tests.values())]
    graph = Graph([*roots, *(node for figure in figures for node in figure.nodes)])
    wrong = [figure for figure in figures if not figure.agrees]
    gaps = [figure.difference / figure.factor for figure in wrong]
    site = Site(result, graph, tables or shipped_tables(), [f.nodes for f in wrong], gaps)
    target = Target(site, figures)
    if target.fits(target.predict([credits.cautious_rounding(site)]))[0]:
        note = "The baseline is rounded down, and project emissions and leakage up, as is usual."
        return Verdict(True, figures, [*claim.notes, note])
    found = search(site, target)
    explanations = [_causes(site, figures, fit) for fit in found.fits]
    parting = _parting(graph, figures)
    return Verdict(
        False,
        figures,
        claim.notes,
        parting,
        _misstatement(result, figures, explanations),
        explanations,
        "" if explanations else _unexplained(found, parting, figures),
        found.tried,
    )


def _parting(graph: Graph, figures: list[Figure]) -> Figure:
    differing = [figure for figure in figures if not figure.agrees]
    consequences = graph.above(u for f in differing for n in f.nodes for u in graph.users[n])

    def order(figure: Figure) -> tuple[bool, bool, int]:
        position = min(graph.position[node] for node in figure.nodes)
        return figure.year == TOTAL, not consequences.isdisjoint(figure.nodes), position

    return min(differing, key=order)


def _claimed_years(result: Result, figures: list[Figure], column: str) -> list[Quantity]:
    """The result's column, in the years that the claim covers."""
    labels = {figure.year for figure in figures}
    periods = {node.period for figure in figures for node in figure.nodes}
    return [
        year.figures[column]
        for year in result.years
        if TOTAL in labels or year.period.label in labels or year.period in periods
    ]


def _causes(site: Site, figures: list[Figure], fit: tuple[Mistake, ...]) -> tuple[Cause, ...]:
    effects = []
    changes = [fit[0].edits, [edit for mistake in fit for edit in mistake.edits]]
    claims_credits = any(figure.column == "credits" for figure in figures)
    of_credits = any(m.code in ("carry-forward-ignored", "rounded-up") for m in fit)
    for column in ["credits"] * (claims_credits and of_credits) + ["reductions", "credits"]:
        nodes = _claimed_years(site.result, figures, column)
        if column == "credits" and len(nodes) == len(site.result.years):
            nodes = [site.result.totals[column]]
        first, both = site.graph.each(changes, nodes).sum(axis=1) - sum(n.value for n in nodes)
        effects = [round(float(first), 6), round(float(both - first), 6)]
        if any(effects):
            break
    causes = [
        Cause(m.code, m.title, m.message, effect if math.isfinite(effect) else 0.0, _entry(site, m))
        for m, effect in zip(fit, effects, strict=False)
    ]
    return tuple(sorted(causes, key=lambda cause: -abs(cause.effect)))


def _entry(site: Site, mistake: Mistake) -> Quantity:
    """The first quantity that the mistake changes."""
    nodes = [edit.node if edit.user is None else edit.user for edit in mistake.edits]
    values = site.graph.each([mistake.edits], nodes)[0]
    moved = (n for n, value in zip(nodes, values, strict=True) if not math.isclose(n.value, value))
    return site.graph.owner(next(moved, nodes[0]))


def _misstatement(
    result: Result, figures: list[Figure], explanations: list[tuple[Cause, ...]]
) -> Misstatement | None:
    threshold = materiality.threshold(result.annual_average("reductions"))

    def excess(column: str) -> float | None:
        """By the claim's total or by its years, whichever claims more; None if it has neither."""
        own = [figure for figure in figures if figure.column == column]
        parts = [[f for f in own if f.year == TOTAL], [f for f in own if f.year != TOTAL]]
        sums = [sum(f.difference / f.factor for f in part) for part in parts if part]
        if not own or all(figure.agrees for figure in own):
            return 0.0 if own else None
        return max(sums, key=lambda tonnes: (tonnes > 0.5, abs(tonnes)))

    def over(column: str, tonnes: float) -> Misstatement:
        own = [figure for figure in figures if figure.column == column] or figures
        right = math.fsum(node.value for node in _claimed_years(result, own, column))
        return Misstatement(column, round(tonnes, 6), right, threshold)

    stated = {column: excess(column) for column in ("credits", "reductions")}
    for column, tonnes in sorted(stated.items(), key=lambda pair: not pair[1]):
        if tonnes is not None:
            return over(column, tonnes)
    if explanations:
        return over("reductions", sum(cause.effect for cause in explanations[0]))
    sides = [sign * tonnes for column, sign in SIGNS.items() if (tonnes := excess(column))]
    return over("reductions", sum(sides)) if sides else None


def _unexplained(found: Found, parting: Figure, figures: list[Figure]) -> str:
    if found.lucky:
        return (
            "No cause can be named: these figures are too few or too coarsely rounded to tell a "
            "known mistake from a coincidence. Ask for intermediate figures, or more decimals."
        )
    words = ["No known mistake, alone or in a pair, reproduces these figures."]
    if not found.exhaustive:
        words.append("The calculation is so large that not every pair was tried.")
    if found.near:
        words.append(f"This comes close, but does not fit exactly: {found.near.message}")
    same = [f for f in figures if f.heading == parting.heading and f.year != TOTAL and f.right]
    if parting.right and len({figure.right for figure in same}) > 1:
        ratio = sum(f.claimed for f in same) / (sum(f.right for f in same) or math.inf)
        if ratio and all(abs(f.claimed - ratio * f.right) <= f.over + f.under for f in same):
            times = format_number(ratio, 5)
            words.append(f"In every year, {parting.heading} is {times} times the right figure.")
    return " ".join(words)
