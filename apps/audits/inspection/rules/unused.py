"""What is shown but never reaches the result, and where it would belong."""

from __future__ import annotations

from collections.abc import Iterator

from ..case import INFO, WARNING, Case, Suspicion
from ..flow import converted
from ..formulas import At, Node, Ref, core, op, rewritten, swapped, terms
from ..meanings import Meaning
from ..totals import followed, summed
from ..units import HEAT, TONNES
from .roles import (
    earliest,
    is_aside,
    is_baseline,
    is_dry_mass,
    reads,
)

_LESSENING = (Meaning.OWN_USE, Meaning.DEDUCTION, Meaning.MOISTURE, Meaning.CAP)
_MOST_NAMED = 4


def energy_left_out(case: Case) -> Iterator[Suspicion]:
    """A line of imports or own use that the net electricity never takes off."""
    nets = [r for r in case.live_runs if case.means(r[0], Meaning.NET) and case.kind(r[0]) == HEAT]
    for line in case.meaning(Meaning.OWN_USE, Meaning.DEDUCTION, live=False):
        source, unit = line[0], case.label(line[0]).unit
        if (
            not unit
            or case.kind(source) != HEAT
            or is_aside(case, source)
            or not case.is_idle(source)
        ):
            continue
        if case.is_live(
            c for part in summed(case.book, source) for c in (part, *summed(case.book, part))
        ):
            continue  # it only adds up what is taken off elsewhere
        if any(case.label(r).period for r in case.book.readers.get(source, ())):
            continue  # it goes into a later line, which `passed_over` asks about
        runs = earliest(case, [r for r in nets[:80] if len(case.line(r[0])) == len(line)])
        if runs and (own := case.label(runs[0][0]).unit) and case.sides.get(runs[0][0]) == 1:

            def lessened(tree: Node, ref: Ref, ratio: float = unit.scale / own.scale) -> Node:
                amount = converted(ref, ratio, case.kilocalorie) or op("*", ref, ratio)
                return swapped(tree, core(tree), op("-", core(tree), amount))

            mend = case.with_each((at for run in runs for at in run), source, lessened)
            message = f"{case.name(source)} is shown but never taken off {case.name(runs[0][0])}."
            if mend:
                yield Suspicion("unused-input", WARNING, list(mend), message, mend, line, None)


def emissions_left_out(case: Case) -> Iterator[Suspicion]:
    """A line of project emissions or leakage that the reductions never take off."""
    book = case.book
    nets = earliest(
        case,
        [
            r
            for r in case.live_runs
            if case.means(r[0], Meaning.REDUCTIONS) and case.label(r[0]).period
        ][:80],
    )
    cells = [at for run in nets for at in run]
    for line in case.meaning(Meaning.PROJECT, Meaning.LEAKAGE, live=False) if cells else ():
        unit, first = case.label(line[0]).unit, line[0]
        if len(line) < 2 or not unit or unit.gas != "CO2" or case.kind(first) != TONNES:
            continue
        parts = [
            c
            for _, p in terms(book.trees.get(first) or op("+", 0))
            if isinstance(p, Ref)
            for c in book.within(p.area(first))
        ]
        is_repeat = case.is_live([followed(book, first), *parts]) or case.means(
            first, Meaning.MEMO, Meaning.RUNNING
        )
        is_last = not any(
            case.label(r).period and case.is_emission(r) for r in book.readers.get(first, ())
        )
        if not is_repeat and is_last:
            mend = case.with_each(
                cells, first, lambda t, ref: swapped(t, core(t), op("-", core(t), ref))
            )
            if mend:
                message = f"{case.name(first)} is shown but never taken off {case.name(cells[0])}."
                yield Suspicion("unused-input", WARNING, list(mend), message, mend, line, None)


def passed_over(case: Case) -> Iterator[Suspicion]:
    """A net, dry or capped figure is worked out, and the next step takes the raw one."""
    book = case.book
    refined = (Meaning.NET, Meaning.DRY, Meaning.LOWEST, Meaning.ROUND_TRIP)
    for line in case.quantities:
        at = line[0]
        if case.is_live(line) or not book.refs(at) or case.means(at, Meaning.MEMO, Meaning.MEAN):
            continue
        is_capped = any(
            word in case.label(at).words for word in ("capped", "adjusted", "eligible", "corrected")
        )
        is_named = case.means(at, *refined) or is_dry_mass(case, at) or is_capped
        idle = [c for c in case.upstream(at, 3) if c not in case.live]
        is_lessened = any(case.means(c, *_LESSENING) for c in idle)
        if not (is_named or (idle and len(line) > 1)) or followed(book, at) != at:
            continue
        if case.means(at, Meaning.RUNNING) or is_aside(case, at):
            continue
        if case.means(at, Meaning.REDUCTIONS) or (len(line) == 1 and case.means(at, Meaning.TOTAL)):
            continue
        raw = next(
            (c for c in case.upstream(at, 2) if c in case.live and case.kind(c) == case.kind(at)),
            None,
        )
        if raw is None or case.label(raw).unit is None or len(case.line(raw)) != len(line):
            continue
        raws, own = set(case.line(raw)), set(book.upstream(line))
        readers = [
            r for r in case.live_readers(case.line(raw)) if r not in own and _is_due(case, at, r)
        ]

        def instead(
            cell: At, raws: set[At] = raws, source: At = raw, first: At = at
        ) -> Node | float | None:
            scale = case.label(first).unit.scale / case.label(source).unit.scale  # type: ignore[union-attr]

            def change(tree: Node, new: Ref) -> Node:
                fitted = new if scale == 1 else op("*", new, scale)
                return rewritten(
                    tree,
                    lambda n: (
                        fitted
                        if isinstance(n, Ref)
                        and n.area(cell).is_cell
                        and n.area(cell).first in raws
                        else None
                    ),
                )

            return case.with_each([cell], first, change).get(cell)

        mend = {cell: new for cell in readers if (new := instead(cell)) and new != book.trees[cell]}
        if mend:
            first = next(iter(mend))
            message = (
                f"{case.name(first)} takes {case.name(raw)}, while {case.name(at)} feeds nothing."
            )
            related = [*line, *sorted(c for c in own if c not in case.live)]
            is_likely = is_named or (is_lessened and not case.means(at, *_LESSENING))
            if (
                is_likely
                or 0.5
                < sum(book.values[c] for c in line) / (sum(book.number(c) or 0 for c in raws) or 1)
                < 1
            ):
                severity = WARNING if is_likely else INFO
                yield Suspicion(
                    "unused-input", severity, list(mend), message, mend, related, None, True
                )


def _is_due(case: Case, refined: At, reader: At) -> bool:
    """Trucks carry wet tonnes, and fuel is burnt for gross generation."""
    if is_dry_mass(case, refined):
        return not case.means(reader, Meaning.TRANSPORT) and not reads(
            case, reader, lambda c: bool((k := case.kind(c)) and k.distance)
        )
    if case.kind(refined) == HEAT:
        is_step = case.kind(reader) == case.kind(refined) and not case.means(
            reader, Meaning.ENERGY_IN, Meaning.OWN_USE
        )
        return is_step or is_baseline(case, reader) or case.means(reader, Meaning.REDUCTIONS)
    return True


def idle_inputs(case: Case) -> Iterator[Suspicion]:
    """Often they are there for information, so this is only a note."""
    book = case.book

    def is_shown(line: list[At]) -> bool:
        has_a_measure = case.label(line[0]).unit or book.values[line[0]] % 1
        is_stated = book.is_input(line[0]) and any(book.values[at] for at in line)
        return bool(has_a_measure) and is_stated and not is_aside(case, line[0])

    def feeds_a_memo(line: list[At]) -> bool:
        readers = book.readers.get(line[0], ())
        return bool(readers) and all(is_aside(case, reader) for reader in readers)

    idle = [
        x for x in case.quantities if not case.is_live(x) and is_shown(x) and not feeds_a_memo(x)
    ]
    if idle and case.total:
        idle.sort(key=lambda line: line[0] in book.readers)
        names = ", ".join(case.name(line[0]) for line in idle[:_MOST_NAMED])
        more = f" and {len(idle) - _MOST_NAMED:,} more" if len(idle) > _MOST_NAMED else ""
        message = f"The result does not rest on {names}{more}. Check that this is meant."
        yield Suspicion("unused-input", INFO, [at for line in idle[:40] for at in line], message)
