"""The right figure is in the workbook, but the result rests on another."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..case import WARNING, Case, Suspicion, figure
from ..formulas import At, ref_to, swapped
from ..meanings import Meaning
from .roles import is_aside

_SIDES = (Meaning.BASELINE, Meaning.PROJECT, Meaning.LEAKAGE, Meaning.REDUCTIONS)
_COMMON = frozenset(
    [
        "the",
        "and",
        "for",
        "from",
        "per",
        "with",
        "factor",
        "emission",
        "emissions",
        "co2",
        "co2e",
        "value",
        "net",
        "calorific",
        "heating",
        "ncv",
        "lhv",
        "fuel",
        "total",
        "used",
        "average",
        "default",
        "project",
        "baseline",
    ]
)
_OUTDATED = re.compile(r"\b(old|previous|superseded|obsolete|outdated|not used)\b")


def typed_copies(case: Case) -> Iterator[Suspicion]:
    """A summary whose figures were pasted, while the calculation behind it feeds nothing."""
    book = case.book
    for side in _SIDES:
        lines = [x for x in case.meaning(side) if case.is_emission(x[0])][:200]
        idle = [
            x for x in lines if book.refs(x[0]) and case.is_idle(x[0]) and not is_aside(case, x[0])
        ]
        for line in (x for x in lines if case.is_live(x) and all(map(book.is_input, x))):
            typed = sum(book.values[at] for at in line)
            alike = [
                x
                for x in idle
                if len(x) == len(line) and line[0] not in case.upstream(x[0], 3)
                if typed and 0.7 < sum(book.values[at] for at in x) / typed < 1.4
            ]
            if alike and line[0] != case.total:
                source = min(alike, key=lambda x: abs(sum(book.values[at] for at in x) - typed))
                message = (
                    f"{case.name(line[0], dated=True)} is a typed {figure(book.values[line[0]])}, "
                    f"while {case.name(source[0])} works out {figure(book.values[source[0]])}."
                )
                mend = {at: ref_to(other, at) for at, other in zip(line, source, strict=True)}
                yield Suspicion("typed-over", WARNING, line, message, {**mend}, source)


def _words(case: Case, at: At) -> set[str]:
    return set(re.findall(r"[a-z][a-z0-9]{2,}", case.label(at).words)) - _COMMON


def wrong_neighbours(case: Case) -> Iterator[Suspicion]:
    """A formula about diesel takes coal's factor, say, and diesel's own feeds nothing."""
    book = case.book
    singles = [x[0] for x in case.quantities if len(x) == 1 and book.number(x[0])]
    idle = [at for at in singles if at not in case.live and not is_aside(case, at)][:200]
    idle = [at for at in idle if case.kind(at) is not None and case.is_idle(at)]
    for run in case.live_runs[:2_000] if idle else ():
        at, tree = run[0], book.trees[run[0]]
        read = {ref: ref.area(at).first for ref in book.refs(at) if ref.area(at).is_cell}
        for ref, taken in read.items():
            unit = case.label(taken).unit
            if not unit or unit.text in ("%", "-", "fraction") or case.label(taken).period:
                continue
            about = set().union(*(_words(case, c) for c in (at, *read.values()) if c != taken))
            for other in (c for c in idle if case.label(c).unit == unit and c[0] == taken[0]):
                own, theirs = _words(case, other), _words(case, taken)
                is_nearer = (own - theirs) & about and theirs - own and not (theirs - own) & about
                is_newer = _OUTDATED.search(case.label(taken).words) and own & theirs
                if (is_nearer and book.is_input(other)) or is_newer:
                    mended = swapped(tree, ref, ref_to(other, at, anchored=True))
                    message = (
                        f"{case.name(at)} takes {case.name(taken)}, while {case.name(other)} feeds "
                        "nothing."
                    )
                    mend = dict.fromkeys(run, mended)
                    yield Suspicion("unused-input", WARNING, run, message, {**mend}, [other], None)
                    break
