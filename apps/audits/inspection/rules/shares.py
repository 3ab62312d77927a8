"""A share that is shown but never applied, such as moisture or a cap, and where it belongs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..case import ERROR, WARNING, Case, Suspicion
from ..formulas import At, Node, core, op, swapped, terms
from ..meanings import Meaning
from ..totals import followed
from ..units import HEAT, TONNES
from .roles import (
    PER_ENERGY,
    earliest,
    is_aside,
    is_baseline,
    is_dry_mass,
    is_grid_emission,
    is_product,
    is_share,
    reads,
    uses_dry_mass,
)


class Share(NamedTuple):
    """A share, how it enters a formula, and tests for that formula, the likeliest first."""

    meaning: Meaning
    form: str
    places: tuple[Callable[[Case, At], bool], ...]
    severity: str = WARNING


_SHARES = (
    Share(Meaning.MOISTURE, "less", (is_dry_mass, uses_dry_mass)),
    Share(
        Meaning.OWN_USE,
        "less",
        (
            lambda case, at: case.means(at, Meaning.NET) and case.kind(at) in (None, HEAT),
            lambda case, at: is_grid_emission(case, at) and is_baseline(case, at),
        ),
    ),
    Share(Meaning.CAP, "times", (is_baseline,), ERROR),
    Share(Meaning.WASTE_SHARE, "times", (is_baseline,)),
    Share(
        Meaning.GRID_LOSSES,
        "more",
        (lambda case, at: is_grid_emission(case, at) and not is_baseline(case, at),),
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
                case.sides.get(at, -1) >= 0
                and case.kind(at) == TONNES
                and is_product(case, at)
                and case.means(at, Meaning.METHANE, Meaning.OPEN_BURNING)
            ),
            is_baseline,
        ),
    ),
    Share(Meaning.DISCOUNT, "times", (is_baseline,)),
    Share(
        Meaning.DEDUCTION,
        "less",
        (lambda case, at: case.means(at, Meaning.NET) and case.kind(at) == HEAT, is_baseline),
    ),
    Share(
        Meaning.LOAD,
        "times",
        (
            lambda case, at: reads(
                case, at, lambda c: bool((u := case.label(c).unit) and u.kind.hours < 0)
            ),
        ),
    ),
    Share(
        Meaning.EFFICIENCY,
        "over",
        (
            lambda case, at: (
                is_baseline(case, at)
                and not is_grid_emission(case, at)
                and reads(case, at, lambda c: case.kind(c) == PER_ENERGY)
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


def _shares_a_name(case: Case, one: At, others: Iterable[At]) -> bool:
    own = {w for w in case.label(one).words.replace(",", " ").split() if len(w) > 3}
    return any(own & set(case.label(other).words.replace(",", " ").split()) for other in others)


def left_out(case: Case) -> Iterator[Suspicion]:
    book = case.book
    for share in _SHARES:
        used = [x for x in case.meaning(share.meaning, live=True) if is_share(case, x[0])]
        for line in list(case.meaning(share.meaning, live=False))[::-1][:3]:
            source, values = line[0], [book.values[at] for at in line]
            if not is_share(case, source):
                continue
            is_a_loss = share.meaning == Meaning.DEDUCTION and case.means(
                source, Meaning.GRID_LOSSES
            )
            if is_a_loss or is_aside(case, source):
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
                    if not any(
                        case.means(c, share.meaning) and is_share(case, c)
                        for c in case.upstream(r[0], 4)
                    )
                ]
                if share.meaning == Meaning.MOISTURE:
                    runs = [
                        r
                        for r in runs
                        if place is is_dry_mass
                        or not reads(case, r[0], lambda c: is_dry_mass(case, c))
                    ]
                    named = [r for r in runs if _shares_a_name(case, source, [r[0]])]
                    runs = named if named or used else runs
                elif share.meaning == Meaning.DEDUCTION:
                    runs = [
                        r
                        for r in runs
                        if case.means(r[0], Meaning.NET) and "deduct" in case.label(r[0]).words
                    ] or runs
                if runs := earliest(case, runs[:40]):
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
                is_sure = place is is_dry_mass or (
                    share.meaning == Meaning.OWN_USE
                    and reads(case, cells[0], lambda c: case.means(c, Meaning.GROSS))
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
