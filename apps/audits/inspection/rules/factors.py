"""The factors that the methodologies prescribe: the grid's margin, potentials, methane, hauls."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..case import ERROR, INFO, WARNING, Case, Suspicion, figure
from ..formulas import (
    At,
    Call,
    Node,
    Number,
    Ref,
    numbers_in,
    op,
    ref_to,
    refs_in,
    rewritten,
    swapped,
    walk,
)
from ..labels import plain
from ..meanings import Meaning
from ..totals import followed
from ..units import Kind

_MARGINS = (Meaning.OPERATING, Meaning.BUILD)
# IPCC's assessment reports, over 100 years: methane, then nitrous oxide.
_POTENTIALS: dict[str, tuple[float, float]] = {
    "SAR": (21, 310),
    "TAR": (23, 296),
    "AR4": (25, 298),
    "AR5": (28, 265),
}
_POTENTIALS |= {"AR6": (27.9, 273)}
_ALSO = {"AR5": (30,), "AR6": (27, 27.2, 29.8)}  # methane by its origin
_REPORTS = {"SAR": "sar|ar2|second ass", "AR4": "ar4|fourth ass", "AR5": "ar5|fifth ass"}
_REPORTS |= {"AR6": "ar6|sixth ass"}


def _is_factor(case: Case, at: At) -> bool:
    is_rate = case.kind(at) in (None, Kind(mass=1, energy=-1))
    return is_rate and not case.means(at, Meaning.WEIGHT) and bool(case.book.number(at))


def margins(case: Case) -> Iterator[Suspicion]:
    book = case.book
    combined = [line for line in case.meaning(Meaning.COMBINED) if _is_factor(case, line[0])]
    operating, build = ([x for x in case.meaning(m) if _is_factor(case, x[0])] for m in _MARGINS)
    if not operating or case.total is None:
        return
    # The one that is worked out from the margins is to be trusted before one that repeats a cell.
    combined.sort(key=lambda line: -len(book.refs(line[0])) if len(book.refs(line[0])) != 1 else 1)
    right = combined[0][0] if combined else None
    for run in case.live_runs:
        at, tree = run[0], book.trees[run[0]]
        read = [
            r for r in book.refs(at) if _is_margin(case, r.area(at).first) and r.area(at).is_cell
        ]
        kinds = {case.means(followed(book, r.area(at).first), Meaning.BUILD) for r in read}
        if len(kinds) == 2:
            yield from _weights(case, run)
        if len(kinds) != 1 or case.means(at, *_MARGINS) or _joins_the_other(case, at, kinds):
            continue
        source = read[0].area(at).first
        if right and right not in run and at not in case.upstream(right, 3):
            mend = case.with_each(run, right, lambda t, new, old=read[0]: swapped(t, old, new))  # type: ignore[misc]
        elif build and True not in kinds:
            halves = op("/", op("+", read[0], ref_to(build[-1][-1], at, anchored=True)), 2)
            mend = dict.fromkeys(run, swapped(tree, read[0], halves))
        else:
            mend = {}
        which = "build" if True in kinds else "operating"
        message = f"{case.name(at)} takes the {which} margin, {case.name(source)}, "
        message += "for the combined margin."
        related = [right, source] if right else [source]
        yield Suspicion("method", ERROR if right else WARNING, run, message, mend, related)
    values = {book.values[at] for line in operating for at in line}
    for line in case.meaning(Meaning.GRID, Meaning.COMBINED, live=True):
        at = line[0]
        is_copy = book.is_input(at) and book.values[at] in values and not case.means(at, *_MARGINS)
        if is_copy and _is_factor(case, at) and (build or (right and right not in line)):
            other = right if right and right not in line else None
            value = (
                book.values[other] if other else (book.values[at] + book.values[build[-1][-1]]) / 2
            )
            message = f"{case.name(at)} is typed at the operating margin, and not the combined one."
            yield Suspicion(
                "method",
                WARNING,
                line,
                message,
                dict.fromkeys(line, value),
                [other] if other else [],
                None,
            )


def _is_margin(case: Case, at: At) -> bool:
    return case.means(at, *_MARGINS) and _is_factor(case, at)


def _joins_the_other(case: Case, at: At, kinds: set[bool]) -> bool:
    """Whether this is one weighted half, which a later cell adds to the other."""
    other = Meaning.OPERATING if True in kinds else Meaning.BUILD
    later = (c for c in case.downstream([at], 2) if case.kind(c) in (None, Kind(mass=1, energy=-1)))
    return any(case.means(c, other) for cell in later for c in case.upstream(cell, 2))


def _weights(case: Case, run: list[At]) -> Iterator[Suspicion]:
    weights = [c for c in case.book.near_reads(run[0]) if case.means(c, Meaning.WEIGHT)]
    values = [case.book.number(cell) or 0 for cell in weights]
    if len(values) == 2 and round(sum(values), 6) not in (1, 100) and max(values) <= 1:
        message = f"The weights of the two margins add up to {figure(sum(values))}, and not to 1."
        yield Suspicion("method", ERROR, weights, message, dict.fromkeys(weights, 0.5), run)


def _first_year(case: Case) -> int | None:
    years = [
        case.label(run[0]).year for run in case.live_runs if case.means(run[0], Meaning.REDUCTIONS)
    ]
    return min(filter(None, years), default=None)


def potentials(case: Case) -> Iterator[Suspicion]:
    year = _first_year(case)
    current = "AR5" if year is None or year > 2020 else "AR4" if year > 2012 else "SAR"
    for line in case.meaning(Meaning.GWP, live=True):
        at, label = line[0], case.label(line[0])
        value, gas = case.book.values[at], int(case.means(at, Meaning.NITROUS))
        is_methane = case.means(at, Meaning.METHANE) or (label.unit and "CH4" in label.unit.text)
        if not case.book.is_input(at) or value == 1 or bool(gas) == bool(is_methane):
            continue
        told = plain(" ".join((*label.texts, *label.notes)))
        cited = [report for report, words in _REPORTS.items() if re.search(rf"\b({words})", told)]
        fitting = [
            report
            for report, values in _POTENTIALS.items()
            if value == values[gas] or (not gas and value in _ALSO.get(report, ()))
        ]
        due = cited[0] if len(cited) == 1 else current
        message = f"{case.name(at)} is {figure(value)}"
        if value in (34, 36) and not gas:
            severity = WARNING
            message += ", AR5’s value with carbon feedbacks, which the schemes do not use."
        elif not fitting:
            severity, message = ERROR, f"{message}, which no IPCC report gives for 100 years."
        elif cited and not set(cited) & set(fitting):
            severity, message = (
                ERROR,
                f"{message}, but the report that it cites, {due}, gives another.",
            )
        elif not cited and year and current not in fitting and fitting != ["AR6"]:
            severity = WARNING
            message += f", from {fitting[0]}. Years from {year} take {current} under the CDM."
        elif year and current not in fitting and fitting != ["AR6"]:
            severity, due = INFO, current
            message += f", from {fitting[0]}. Years from {year} take {current} under the CDM."
        elif not year and fitting == ["SAR"]:
            severity, due = INFO if cited else WARNING, current
            message += ", from SAR. Years from 2021 take AR5 under the CDM."
        else:
            continue
        yield Suspicion(
            "method", severity, line, message, dict.fromkeys(line, float(_POTENTIALS[due][gas]))
        )


def _has_nearby(case: Case, at: At, factor: float) -> bool:
    """Whether a factor, typed or labelled, meets this cell on its way to the result."""
    for cell in (at, *case.downstream([at], 3)[:60]):
        near = [cell, *case.book.near_reads(cell)[:20]]
        numbers = [n for c in near if c in case.book.trees for n in numbers_in(case.book.trees[c])]
        numbers += [case.book.values[c] for c in near if case.book.is_input(c)]
        if factor in numbers or any(case.means(c, Meaning.CAUTION) for c in near if c != at):
            return True
    return False


def default_methane(case: Case) -> Iterator[Suspicion]:
    """The biomass methodologies give each default with a factor for its uncertainty."""
    book = case.book
    for at in sorted(case.live):
        tree = book.trees.get(at)
        numbers = numbers_in(tree) if tree else [book.values.get(at)]
        if not {0.0027, 2.7, 300, 30, 15}.intersection(numbers):
            continue
        unit = case.label(at).unit
        if not (case.means(at, Meaning.METHANE) or (unit and unit.gas == "CH4")):
            continue
        per_energy = unit is not None and unit.kind == Kind(mass=1, energy=-1)
        is_burning = 0.0027 in numbers or (2.7 in numbers and not per_energy)
        if is_burning or (per_energy and 300 in numbers):
            factor, what = 0.73, "for open burning"
        elif per_energy and {30, 15}.intersection(numbers):
            factor, what = 1.37, "for fired biomass"
        else:
            continue
        if not _has_nearby(case, at, factor):
            message = (
                f"{case.name(at)} is the default methane factor {what}, without its "
                f"conservativeness factor of {factor}."
            )
            related = [
                *case.live_readers([at]),
                *(x[0] for x in case.meaning(Meaning.CAUTION, live=False)),
            ]
            mend = {at: op("*", tree or Number(book.values[at]), factor)}
            yield Suspicion("method", WARNING, [at], message, {**mend}, related)


def one_way_hauls(case: Case) -> Iterator[Suspicion]:
    book = case.book
    for line in case.quantities:
        at, label = line[0], case.label(line[0])
        if case.kind(at) not in (None, Kind(distance=1)) or not case.is_live(line):
            continue
        told = plain(" ".join(label.notes))
        is_noted = re.search(Meaning.ONE_WAY.value[0], told) and not re.search(
            Meaning.ROUND_TRIP.value[0], told
        )
        if not (case.means(at, Meaning.ONE_WAY) or is_noted):
            continue
        later = case.downstream(line, 3)
        if any(_doubles(case, cell, line) for cell in later):
            continue
        readers = case.live_readers(line)

        def doubled(cell: At, line: list[At] = line) -> Node:
            return rewritten(
                book.trees[cell],
                lambda n: (
                    op("*", n, 2) if isinstance(n, Ref) and n.area(cell).holds(line[0]) else None
                ),
            )

        mend = (
            {cell: doubled(cell) for cell in readers}
            if len(line) == 1
            else {c: book.values[c] * 2 for c in line}
        )
        message = f"{case.name(at)} is one way, and nothing doubles it for the trucks’ return."
        yield Suspicion("method", WARNING, readers, message, {**mend}, line, None)


def _doubles(case: Case, at: At, line: list[At]) -> bool:
    tree = case.book.trees[at]
    is_twice = sum(ref.area(at).first in line for ref in refs_in(tree)) > 1
    has_two = any(isinstance(n, Call) and n.name == "*" and Number(2) in n.args for n in walk(tree))
    return is_twice or has_two or any(case.book.number(c) == 2 for c in case.book.near_reads(at))
