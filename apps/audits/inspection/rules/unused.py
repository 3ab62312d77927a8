"""What is shown but never reaches the result, and where it would belong."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..case import ERROR, INFO, WARNING, Case, Run, Suspicion
from ..formulas import At, Node, Ref, core, factors, op, rewritten, swapped, terms
from ..meanings import Meaning
from ..totals import followed
from ..units import HEAT, PLAIN, TONNES, Kind

_PER_ENERGY, _PER_MASS = Kind(mass=1, energy=-1), Kind(mass=-1, energy=1)
_MOST_NAMED = 4


def _reads(case: Case, at: At, test: Callable[[At], bool]) -> bool:
    return any(test(cell) or test(followed(case.book, cell)) for cell in case.book.near_reads(at))


def _is_product(case: Case, at: At) -> bool:
    return any(len(factors(part)) > 1 for _, part in terms(case.book.trees[at]))


def _feeds(case: Case, at: At, meaning: Meaning) -> bool:
    return any(case.means(cell, meaning) for cell in (at, *case.downstream([at], 2)))


def _is_baseline(case: Case, at: At) -> bool:
    return case.is_emission(at) and _feeds(case, at, Meaning.BASELINE) and _is_product(case, at)


def _uses_dry_mass(case: Case, at: At) -> bool:
    def is_per_dry(cell: At) -> bool:
        unit = case.label(cell).unit
        is_dry = case.means(cell, Meaning.DRY) or (unit is not None and "dry" in unit.text)
        return is_dry and case.kind(cell) in (_PER_MASS, PLAIN)

    return _reads(case, at, is_per_dry)


def _is_dry_mass(case: Case, at: At) -> bool:
    unit = case.label(at).unit
    is_dry = case.means(at, Meaning.DRY) or (unit is not None and "dry" in unit.text)
    return is_dry and case.kind(at) in (None, TONNES)


def _is_grid_emission(case: Case, at: At) -> bool:
    is_grid = _reads(
        case,
        at,
        lambda c: case.means(c, Meaning.GRID, Meaning.COMBINED) and case.kind(c) == _PER_ENERGY,
    )
    return is_grid and case.kind(at) != _PER_ENERGY


class Share(NamedTuple):
    """A share, how it enters a formula, and tests for that formula, the likeliest first."""

    meaning: Meaning
    form: str
    places: tuple[Callable[[Case, At], bool], ...]
    severity: str = WARNING


_SHARES = (
    Share(Meaning.MOISTURE, "less", (_is_dry_mass, _uses_dry_mass)),
    Share(
        Meaning.OWN_USE,
        "less",
        (
            lambda case, at: case.means(at, Meaning.NET) and case.kind(at) in (None, HEAT),
            lambda case, at: _is_grid_emission(case, at) and _is_baseline(case, at),
        ),
    ),
    Share(Meaning.CAP, "times", (_is_baseline,), ERROR),
    Share(Meaning.WASTE_SHARE, "times", (_is_baseline,)),
    Share(
        Meaning.GRID_LOSSES,
        "more",
        (lambda case, at: _is_grid_emission(case, at) and not _is_baseline(case, at),),
    ),
    Share(
        Meaning.GRID_LOSSES,
        "less",
        (lambda case, at: case.means(at, Meaning.NET) and case.kind(at) == HEAT,),
    ),
    Share(
        Meaning.CAUTION,
        "times",
        (
            lambda case, at: (
                _is_baseline(case, at) and case.means(at, Meaning.METHANE, Meaning.OPEN_BURNING)
            ),
            _is_baseline,
        ),
    ),
    Share(Meaning.DISCOUNT, "times", (_is_baseline,)),
    Share(
        Meaning.LOAD,
        "times",
        (
            lambda case, at: _reads(
                case, at, lambda c: bool((u := case.label(c).unit) and u.kind.hours < 0)
            ),
        ),
    ),
    Share(
        Meaning.EFFICIENCY,
        "over",
        (
            lambda case, at: (
                _is_baseline(case, at)
                and not _is_grid_emission(case, at)
                and _reads(case, at, lambda c: case.kind(c) == _PER_ENERGY)
            ),
        ),
    ),
)


def _applied(tree: Node, share: Node, form: str, is_percent: bool) -> Node:
    share = op("/", share, 100) if is_percent else share
    factor = {"less": op("-", 1, share), "more": op("+", 1, share)}.get(form, share)
    inner = core(tree)
    parts = terms(inner)
    if form == "less" and len(parts) > 1 and sum(sign > 0 for sign, _ in parts) == 1:
        inner = parts[0][1]  # gross less imports: the share is of the gross
    return swapped(tree, inner, op("/" if form == "over" else "*", inner, factor))


def _earliest(case: Case, runs: list[Run]) -> list[Run]:
    """Of formulas that follow from one another, the first, so that a share is applied once."""
    cells = {at for run in runs for at in run}
    return [run for run in runs if cells.isdisjoint(set(case.upstream(run[0], 5)) - set(run))]


def _shares_a_name(case: Case, one: At, others: Iterable[At]) -> bool:
    own = {w for w in case.label(one).words.replace(",", " ").split() if len(w) > 3}
    return any(own & set(case.label(other).words.replace(",", " ").split()) for other in others)


def left_out(case: Case) -> Iterator[Suspicion]:
    book = case.book
    for share in _SHARES:
        used = list(case.meaning(share.meaning, live=True))
        for line in list(case.meaning(share.meaning, live=False))[::-1][:3]:
            source, values = line[0], [book.values[at] for at in line]
            if case.kind(source) not in (None, PLAIN) or case.means(source, Meaning.MEMO):
                continue
            if (
                any(case.means(c, Meaning.MEMO) for c in [source])
                or "information" in " ".join(case.label(source).notes).lower()
            ):
                continue
            is_result = bool(book.refs(source)) and share.meaning in (
                Meaning.EFFICIENCY,
                Meaning.LOAD,
                Meaning.OWN_USE,
            )
            if (
                is_result
                or not 0 < max(values) <= 100
                or (used and share.meaning != Meaning.MOISTURE)
            ):
                continue
            for place in share.places:
                runs = [run for run in case.live_runs if book.refs(run[0]) and place(case, run[0])]
                runs = [
                    r
                    for r in runs
                    if not any(case.means(c, share.meaning) for c in case.upstream(r[0], 4))
                ]
                if share.meaning == Meaning.MOISTURE:
                    runs = [
                        r
                        for r in runs
                        if place is _is_dry_mass
                        or not _reads(case, r[0], lambda c: _is_dry_mass(case, c))
                    ]
                    named = [r for r in runs if _shares_a_name(case, source, [r[0]])]
                    runs = named if named or used else runs
                if runs := _earliest(case, runs[:40]):
                    break
            else:
                continue
            cells = [at for run in runs for at in run]
            is_percent = max(values) > 1.5
            mend = case.with_each(
                cells,
                source,
                lambda t, ref, f=share.form, p=is_percent: _applied(t, ref, f, p),  # type: ignore[misc]
            )
            if mend:
                wet = ", so wet tonnes count as dry" if share.meaning == Meaning.MOISTURE else ""
                message = (
                    f"{case.name(source)} is shown but never reaches {case.name(cells[0])}{wet}."
                )
                twins = [
                    c
                    for x in case.meaning(share.meaning, live=False)
                    for c in x
                    if followed(book, c) in line or c in (followed(book, at) for at in line)
                ]
                is_sure = place is _is_dry_mass or (
                    share.meaning == Meaning.OWN_USE
                    and _reads(case, cells[0], lambda c: case.means(c, Meaning.GROSS))
                )
                severity = ERROR if is_sure else share.severity
                yield Suspicion(
                    "unused-input",
                    severity,
                    list(mend),
                    message,
                    mend,
                    [*line, *twins],
                    None,
                    share.form != "over",
                )
    yield from _emissions_left_out(case)


def _emissions_left_out(case: Case) -> Iterator[Suspicion]:
    """A line of project emissions or leakage that the reductions never take off."""
    book = case.book
    nets = _earliest(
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
        if (
            not (case.means(at, *refined) or _is_dry_mass(case, at) or is_capped)
            or followed(book, at) != at
        ):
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
            idle = [c for c in own if c not in case.live and book.is_input(c)]
            yield Suspicion(
                "unused-input", WARNING, list(mend), message, mend, [*line, *idle], None
            )


def _is_due(case: Case, refined: At, reader: At) -> bool:
    """Trucks carry wet tonnes, and fuel is burnt for gross generation."""
    if _is_dry_mass(case, refined):
        return not case.means(reader, Meaning.TRANSPORT) and not _reads(
            case, reader, lambda c: bool((k := case.kind(c)) and k.distance)
        )
    if case.means(refined, Meaning.NET):
        is_step = case.kind(reader) == case.kind(refined) and not case.means(
            reader, Meaning.ENERGY_IN, Meaning.OWN_USE
        )
        return is_step or _is_baseline(case, reader) or case.means(reader, Meaning.REDUCTIONS)
    return True


def idle_inputs(case: Case) -> Iterator[Suspicion]:
    """Often they are there for information, so this is only a note."""
    if case.total is None:
        return
    idle = [
        line
        for line in case.quantities
        if case.book.is_input(line[0]) and not case.is_live(line) and case.label(line[0]).unit
        if not any(at in case.book.readers for at in line) and not case.means(line[0], Meaning.MEMO)
        if any(case.book.values[at] for at in line)
    ]
    if idle:
        names = ", ".join(case.name(line[0]) for line in idle[:_MOST_NAMED])
        more = f" and {len(idle) - _MOST_NAMED:,} more" if len(idle) > _MOST_NAMED else ""
        message = f"No formula reads {names}{more}. Check that this is meant."
        yield Suspicion("unused-input", INFO, [at for line in idle[:40] for at in line], message)
