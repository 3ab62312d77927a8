"""Runs the rules, weighs each suspicion by recalculating with its mend, and ranks them."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from apps.methodologies.checking.materiality import threshold
from apps.spreadsheets.places import RefusedError
from apps.spreadsheets.spelling import quoted

from .book import CIRCLE, Book, is_number
from .case import ERROR, INFO, WARNING, Case, Suspicion, proposal
from .formulas import Area, At, address, area_of
from .labels import Labels
from .report import Finding, Report
from .rules import RULES
from .rules.integrity import has_stored_results
from .totals import find_total, find_years

MOST_OF_A_RULE = 60
MOST_AREAS = 12
WEIGHING_SECONDS = 30
_ORDER = (ERROR, WARNING, INFO)


def open_case(book: Book, result: str = "") -> Case:
    labels = Labels(book)
    return Case(book, labels, _named(book, result) if result else find_total(book, labels))


def _named(book: Book, text: str) -> At:
    found = {book.parser.cell(text, sheet) for sheet in book.sheets}
    cells = [at for at in found if at and (at in book.trees or book.number(at) is not None)]
    if len(cells) != 1:
        problem = "could be on several sheets" if cells else "is not a cell with a figure in it"
        remedy = "Give its sheet and its cell, such as Summary!F17."
        raise RefusedError(f"The result {quoted(text)} {problem}.", remedy)
    return cells[0]


def areas_of(cells: Iterable[At]) -> list[str]:
    """Cells as few ranges as are easily had, in the order in which they first come."""
    cells = list(dict.fromkeys(cells))
    left, found = set(cells), []
    for at in cells:
        if at in left:
            area = area_of(at)
            while (at[0], at[1], area.right + 1) in left:
                area = area._replace(right=area.right + 1)
            columns = range(area.left, area.right + 1)
            while all((at[0], area.bottom + 1, column) in left for column in columns):
                area = area._replace(bottom=area.bottom + 1)
            left -= {(at[0], r, c) for r in range(area.top, area.bottom + 1) for c in columns}
            found.append(str(Area(*area)))
    return found


def _gathered(case: Case, suspicions: Iterable[Suspicion]) -> list[Suspicion]:
    """A mistake that repeats along a line, or in copies of one formula, is one finding."""

    def copies(axis: int) -> Callable[[At], object]:
        return lambda at: (case.book.trees[at], at[axis]) if case.book.refs(at) else at

    found = list(suspicions)
    for alike in (lambda at: case.line(at)[0], copies(2), copies(1)):
        groups: dict[object, list[Suspicion]] = defaultdict(list)
        for one in found:
            groups[one.code, one.severity, alike(one.cells[0])].append(one)
        found = [_joined(group) if group[1:] else group[0] for group in groups.values()]
    return found


def _joined(group: list[Suspicion]) -> Suspicion:
    more = " Other cells have the same mistake." * (group[0].cells != group[-1].cells)
    return replace(
        group[0],
        cells=[at for one in group for at in one.cells],
        related=[at for one in group for at in one.related],
        mend={at: new for one in group[::-1] for at, new in one.mend.items()},
        message=group[0].message.removesuffix(more) + more,
    )


def _weighed(case: Case, notes: list[str]) -> Iterator[Suspicion]:
    book, total = case.book, case.total
    result = book.number(total) if total else None
    seconds = 0.0
    for rule in RULES:
        try:
            found = _gathered(case, rule(case))
        except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError):
            # A layout that defeats one rule should not cost the findings of the others.
            notes.append(f"The check for {rule.__name__.replace('_', ' ')} could not be made.")
            continue
        found.sort(key=lambda one: (not case.is_live(one.cells), _ORDER.index(one.severity)))
        if len(found) > MOST_OF_A_RULE:
            notes.append(
                f"Of {len(found):,} findings of one kind, the first {MOST_OF_A_RULE} are given."
            )
        for one in found[:MOST_OF_A_RULE]:
            if not one.mend or total is None or result is None or seconds > WEIGHING_SECONDS:
                if one.if_harmless is not None and not one.only_if_it_gains:
                    yield one if total else _without_a_result(one)
                continue
            started = time.process_time()
            mended = book.under(one.mend, total)
            seconds += time.process_time() - started
            effect = None if mended is None else round(result - mended, 6)
            if one.only_if_it_gains and (effect is None or effect <= one.least):
                continue
            if effect is not None and abs(effect) < 0.005:
                if one.if_harmless:
                    severity = max(one.severity, one.if_harmless, key=_ORDER.index)
                    yield replace(one, severity=severity, effect=0.0)
            else:
                yield replace(one, effect=effect)
    if seconds > WEIGHING_SECONDS:
        notes.append("The workbook is slow to recalculate, so some findings have no tonnes.")


def _without_a_result(one: Suspicion) -> Suspicion:
    """With no result, nothing tells what matters, so each finding is a step less grave."""
    if one.code in ("formula-error", "circle", "stale"):
        return one
    return replace(one, severity=WARNING if one.severity == ERROR else INFO)


def _distinct(case: Case, suspicions: Iterable[Suspicion]) -> list[Suspicion]:
    """One mistake is often seen by two rules. The surer, and then the earlier, speaks for both."""
    kept: list[Suspicion] = []
    for one in sorted(suspicions, key=lambda one: _ORDER.index(one.severity)):
        own, concerned = set(one.cells), {*one.cells, *one.related}
        for other in kept:
            is_same = one.effect and other.effect and abs(one.effect / other.effect - 1) < 0.01
            if (is_same and not concerned.isdisjoint([*other.cells, *other.related])) or (
                other.effect and one.mend and own <= set(other.cells)
            ):
                break
            if one.code in ("empty-cell", "unit") and not one.mend and own <= set(other.cells):
                break
            if one.severity == INFO and not one.mend and own <= {*other.cells, *other.related}:
                break
        else:
            kept.append(one)
    return sorted(
        kept, key=lambda s: (s.severity == INFO, -abs(s.effect or 0), _ORDER.index(s.severity))
    )


def _finding(one: Suspicion) -> Finding:
    own = areas_of(one.cells)[:MOST_AREAS]
    is_own = set(one.cells)
    related = areas_of(at for at in one.related if at not in is_own)[:MOST_AREAS]
    mend = {at: one.mend[at] for at in (*one.cells, *one.mend) if at in one.mend}
    message = f"{one.message} {proposal(mend)}" if mend else one.message
    return Finding(one.code, one.severity, own + related, message, one.effect, len(own))


def report_on(case: Case) -> Report:
    book, total, notes = case.book, case.total, []  # type: ignore[var-annotated]
    suspicions = _distinct(case, _weighed(case, notes))
    result = book.number(total) if total else None
    stored = book.cells[total].value if total and has_stored_results(case) else None
    together = case.likely_mends
    for one in suspicions:
        if one.severity != INFO and one.effect and together.keys().isdisjoint(one.mend):
            together |= one.mend
            case.sure_mends |= one.mend if one.severity == ERROR else {}
    mended = book.under(together, total) if total and together else result
    years = find_years(book, case.labels, total) if total else []
    kept = defaultdict(list)
    for at, why in sorted(book.kept.items()):
        kept["it stands in a circle" if why == CIRCLE else why].append(at)
    if book.trees and not has_stored_results(case):
        notes.append("The workbook stores no results, so the claim is what its formulas give.")
    if not book.trees:
        notes.append("The workbook has no formulas, only values. Ask for the one that calculates.")
    return Report(
        result_cell=address(total) if total else None,
        result_label=case.label(total).text if total else "",
        claimed=float(stored) if is_number(stored) else result,
        recalculated=result,
        mended=mended,
        threshold=threshold(abs(mended or 0) / max(len(years), 1)),
        years=[
            {"period": case.label(at).period, "cell": address(at), "value": book.number(at)}
            for at in years[:120]
        ],
        findings=[_finding(one) for one in suspicions],
        formulas=len(book.trees),
        not_recalculated=[
            {"cells": ", ".join(areas_of(cells)[:MOST_AREAS]), "why": why}
            for why, cells in kept.items()
        ],
        notes=notes,
    )
