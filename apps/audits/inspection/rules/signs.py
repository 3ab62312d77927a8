"""What lowers the reductions should be taken off, and a cautious choice should be cautious."""

from __future__ import annotations

from collections.abc import Iterator

from ..book import is_small
from ..case import ERROR, WARNING, Case, Suspicion
from ..formulas import At, Call, Node, Number, Ref, op, refs_in, rewritten, swapped, terms, walk
from ..meanings import Meaning
from ..totals import followed

_EMITTED = (Meaning.PROJECT, Meaning.LEAKAGE)
_TAKEN_OFF = (Meaning.OWN_USE, Meaning.DEDUCTION)


def _means(case: Case, cell: At, *meanings: Meaning) -> bool:
    return case.means(cell, *meanings) or case.means(followed(case.book, cell), *meanings)


def _turned(tree: Node, part: Node) -> Node:
    """The formula with the other sign on one term."""

    def change(node: Node) -> Node | None:
        if isinstance(node, Call) and node.name in ("+", "-") and node.args[-1] is part:
            return Call("-" if node.name == "+" else "+", node.args)
        return op("-", part) if node is part else None

    return rewritten(tree, change)


def wrong_signs(case: Case) -> Iterator[Suspicion]:
    for run in case.live_runs:
        at, tree = run[0], case.book.trees[run[0]]
        products = (n for n in walk(tree) if isinstance(n, Call) and n.name in ("*", "/"))
        sums = [tree, *(part for product in products for part in product.args)]
        in_sums = (found for node in sums for found in _in_sums(case, run, node))
        yield from _unsigned_deductions(case, run)
        for part, cell, severity, wrong in (*in_sums, *_in_shares(case, at, tree)):
            message = f"{case.name(cell)} is {wrong} in {case.name(at)}."
            mend = dict.fromkeys(run, _turned(tree, part))
            yield Suspicion("wrong-sign", severity, run, message, {**mend}, if_harmless=WARNING)
            break


def _unsigned_deductions(case: Case, run: list[At]) -> Iterator[Suspicion]:
    """A row that says “Less” and is summed with the rows above it must be negative."""
    at, book = run[0], case.book
    for sign, part in terms(book.trees[at]):
        if sign < 0 or not isinstance(part, Ref) or not is_small(area := part.area(at)):
            continue
        cells = book.within(area)
        for cell in cells[1:] if cells and not case.means(cells[0], *_TAKEN_OFF) else ():
            line = [own for own in case.line(cell) if book.number(own)]
            is_less = case.label(cell).words.startswith(("less", "minus", "deduct"))
            if is_less and line and cells[0] not in line and all(book.values[c] > 0 for c in line):
                mend = {c: op("-", book.trees.get(c) or book.values[c]) for c in line}
                message = f"{case.name(cell)} is positive, so {case.name(at)} adds it."
                yield Suspicion("wrong-sign", ERROR, line, message, {**mend}, run)


def _in_sums(case: Case, run: list[At], node: Node) -> Iterator[tuple[Node, At, str, str]]:
    at, book = run[0], case.book
    parts = [(s, p, p.area(at).first) for s, p in terms(node) if isinstance(p, Ref)]
    if len(terms(node)) < 2:
        return
    has_baseline = any(
        s > 0 and _means(case, cell, Meaning.BASELINE) and not _means(case, cell, *_EMITTED)
        for s, _, cell in parts
    )
    has_gross = any(s > 0 and _means(case, cell, Meaning.GROSS) for s, _, cell in parts)
    is_net_of_emissions = (
        case.means(at, Meaning.REDUCTIONS)
        or (case.sides.get(at) == 1 and not case.means(at, *_EMITTED))
        or (has_baseline and not case.means(at, *_EMITTED))
    )
    for place, (sign, part, cell) in enumerate(parts):
        values = [book.number(part.area(c).first) or 0 for c in run[:50]]
        if min(values) < 0 or not part.area(at).is_cell or cell in case.line(at):
            continue  # figures that are entered with their sign are rightly added
        is_emitted = _means(case, cell, *_EMITTED) and not _means(case, cell, Meaning.BASELINE)
        is_taken = _means(case, cell, *_TAKEN_OFF)
        is_net = case.means(at, Meaning.NET) or has_gross
        is_net &= not case.means(at, Meaning.GROSS)
        if sign > 0 and is_emitted and is_net_of_emissions and case.is_emission(cell):
            yield part, cell, ERROR, "added, where it should be taken off,"
        elif sign > 0 and is_taken and is_net and place and not case.means(at, *_TAKEN_OFF):
            severity = ERROR if _means(case, cell, Meaning.OWN_USE) else WARNING
            yield part, cell, severity, "added, where it should be taken off,"
        elif (
            sign < 0
            and case.means(at, *_EMITTED)
            and not (has_baseline or case.means(at, Meaning.REDUCTIONS))
        ):
            unit = case.label(cell).unit
            if unit and unit.gas == "CO2" and not _means(case, cell, Meaning.BASELINE):
                yield part, cell, WARNING, "taken off, where an emission should be added,"
    for sign, term in terms(node):
        if sign > 0 and isinstance(term, Call) and term.name == "*" and has_gross:
            for ref in refs_in(term):
                if case.means(cell := ref.area(at).first, Meaning.OWN_USE):
                    yield term, cell, ERROR, "added, where it should be taken off,"


def _in_shares(case: Case, at: At, tree: Node) -> Iterator[tuple[Node, At, str, str]]:
    """Such as 1 + moisture."""
    divisors = [n.args[1] for n in walk(tree) if isinstance(n, Call) and n.name == "/"]
    for node in walk(tree):
        if not isinstance(node, Call) or node.name not in ("+", "-") or len(node.args) != 2:
            continue
        if node.args[0] not in (Number(1), Number(100)) or any(node is d for d in divisors):
            continue
        for ref in refs_in(node.args[1])[:1]:
            cell = ref.area(at).first
            if node.name == "+" and _means(case, cell, Meaning.MOISTURE, Meaning.OWN_USE):
                if not case.means(at, Meaning.WET, Meaning.GROSS):
                    yield node.args[1], cell, ERROR, "added, where it should be taken off,"
            elif node.name == "-" and _means(case, cell, Meaning.GRID_LOSSES):
                is_emitted = any(case.means(c, *_EMITTED) for c in (at, *case.live_readers([at])))
                if is_emitted and not case.means(at, Meaning.BASELINE, Meaning.NET):
                    yield node.args[1], cell, WARNING, "taken off, where it should be added,"


def wrong_extremes(case: Case) -> Iterator[Suspicion]:
    for run in case.live_runs:
        at, tree = run[0], case.book.trees[run[0]]
        for node in walk(tree):
            if (
                not isinstance(node, Call)
                or node.name not in ("MIN", "MAX")
                or Number(0) in node.args
            ):
                continue
            is_low, is_high = (
                case.means(at, Meaning.LOWEST, Meaning.CAP),
                case.means(at, Meaning.HIGHEST),
            )
            if is_low != is_high and is_low == (node.name == "MAX"):
                mended = swapped(tree, node, Call("MIN" if is_low else "MAX", node.args))
                taken = "higher" if is_low else "lower"
                message = f"{case.name(at)} takes the {taken} value, against what its label says."
                mend = dict.fromkeys(run, mended)
                yield Suspicion("method", WARNING, run, message, {**mend}, only_if_it_gains=True)
            break
