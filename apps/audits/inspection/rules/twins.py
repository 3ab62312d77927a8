"""One quantity should have one value."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from ..case import ERROR, WARNING, Case, Suspicion, figure
from ..flow import Flows, close, is_conversion
from ..formulas import At, Call, Number, core, numbers_in, ref_to, swapped, walk
from ..labels import plain
from ..meanings import Meaning, meanings_of
from ..units import PLAIN, Kind

_FILLERS = frozenset(
    [
        "of",
        "the",
        "for",
        "a",
        "in",
        "value",
        "used",
        "applied",
        "ex",
        "ante",
        "emission",
        "co2",
        "factor",
        "ef",
        "y",
    ]
)
_SAME = {"lhv": "ncv", "cm": "combined margin", "ch4": "methane", "electricity": "grid"}
_PHRASES = {"net calorific value": "ncv", "global warming potential": "gwp", "heating value": "ncv"}
_TELLING = {Meaning.BASELINE, Meaning.PROJECT, Meaning.OPERATING, Meaning.BUILD, Meaning.DRY}
_TELLING |= {Meaning.WET, Meaning.MEMO, Meaning.NET, Meaning.GROSS, Meaning.WEIGHT}
_MOST_OF_A_UNIT = 150


def _words(case: Case, at: At) -> frozenset[str]:
    label = case.label(at)
    text = label.words if not label.unit else label.words.replace(f"({plain(label.unit.text)})", "")
    for phrase, short in _PHRASES.items():
        text = text.replace(phrase, short)
    found = (part for word in re.findall(r"\w+", text) for part in _SAME.get(word, word).split())
    return frozenset(found) - _FILLERS


def _likeness(case: Case, one: At, other: At) -> int:
    """2 for the same label, 1 for one that says the same and a little more."""
    if (meanings_of(case.label(one)) ^ meanings_of(case.label(other))) & _TELLING:
        return 0
    ours, theirs = _words(case, one), _words(case, other)
    if not ours or not theirs:
        return 0
    is_apart = one[0] == other[0] and case.label(one).section != case.label(other).section
    if is_apart and ours == theirs and len(ours) < 2:
        return 0  # such as “NCV” under “Coal” and again under “Husk”
    if ours == theirs:
        return 2
    symbols = [
        {t for t in case.label(at).texts if "_" in t and " " not in t} for at in (one, other)
    ]
    is_within = (ours < theirs or theirs < ours) and one[0] != other[0]
    return int(is_within or (bool(symbols[0] & symbols[1]) and one[0] != other[0]))


def two_values(case: Case) -> Iterator[Suspicion]:
    book = case.book
    by_unit: dict[Kind | None, list[list[At]]] = defaultdict(list)
    inputs_on: dict[str, int] = defaultdict(int)
    for line in case.quantities:
        if all(book.is_input(at) for at in line) or (len(line) == 1 and not case.is_live(line)):
            by_unit[case.kind(line[0]) or PLAIN].append(line)
            inputs_on[line[0][0]] += book.is_input(line[0])
    for lines in by_unit.values():
        pairs = [
            (likeness, one, other)
            for one, other in combinations(lines[:_MOST_OF_A_UNIT], 2)
            if case.is_live([*one, *other]) and (likeness := _likeness(case, one[0], other[0]))
        ]
        met: dict[At, int] = defaultdict(int)
        for _, one, other in pairs:
            met[one[0]] += 1
            met[other[0]] += 1
        for likeness, *pair in pairs:
            # The one that feeds nothing, or else the one among the other inputs, is the record.
            right, wrong = sorted(
                pair, key=lambda x: (case.is_live(x), -inputs_on[x[0][0]], len(x))
            )
            is_listed = max(met[right[0]], met[wrong[0]]) > (2 if likeness == 2 else 1)
            if not is_listed and (found := _differing(case, wrong, right, likeness)):
                yield found


def _differing(case: Case, wrong: list[At], right: list[At], likeness: int) -> Suspicion | None:
    book, units = case.book, [case.label(line[0]).unit for line in (wrong, right)]
    scale = units[1].scale / units[0].scale if units[0] and units[1] else 1
    if len(wrong) > 1 and len(right) > 1:
        theirs = {case.label(at).period: at for at in right}
        pairs = [(at, theirs[p]) for at in wrong if (p := case.label(at).period) in theirs]
    elif len({book.values[at] for at in (*wrong, *right)}) <= 2:
        pairs = [(at, right[0]) for at in wrong]
    else:
        return None
    if len(wrong) == len(right) == 1 and case.label(wrong[0]).period != case.label(right[0]).period:
        return None
    odd = [(a, b) for a, b in pairs if not _agree(book.values[a], book.values[b] * scale)]
    if not odd or (len(right) > 1 and len(odd) * 2 > len(pairs)):
        return None
    at, source = odd[0]
    ours, record = book.values[at], book.values[source] * scale
    if not record or not 0.6 < ours / record < 1.67:
        return None
    is_copy = len(_words(case, at)) > 1 and likeness == 2 and at[0] != source[0]
    if at[0] == source[0] and (likeness < 2 or len(_words(case, at)) < 2 or not units[0]):
        return None
    if at[0] == source[0] and case.is_live(right) and not _is_universal(case, at):
        return None  # two blocks of one sheet, such as two boilers, often repeat their labels
    if _are_parallel(case, at, source):
        return None
    message = (
        f"{case.name(at, dated=True)} is {figure(ours)}, but {case.name(source)} gives the same "
        f"quantity as {figure(record)}."
    )
    mend = {a: ref_to(b, a) if scale == 1 else book.values[b] * scale for a, b in odd}
    severity = ERROR if is_copy else WARNING
    return Suspicion("two-values", severity, list(mend), message, mend, [b for _, b in odd])


def _is_universal(case: Case, at: At) -> bool:
    return case.means(at, Meaning.GRID, Meaning.COMBINED, Meaning.GWP) and not case.label(at).period


def _agree(one: float, other: float) -> bool:
    return abs(one - other) <= 6e-4 * abs(other)  # one may be the other, rounded


def _are_parallel(case: Case, one: At, other: At) -> bool:
    """Two plants or two years, each on a sheet of the same layout; or two that are compared."""
    if one[1:] == other[1:]:
        return True
    readers = case.book.readers
    return not set(readers.get(one, ())).isdisjoint(readers.get(other, ()))


def typed_into_formulas(case: Case) -> Iterator[Suspicion]:
    """A figure typed into a formula, while the input that it stands for says something else."""
    book, flows = case.book, Flows(case)
    inputs = [x[0] for x in case.quantities if len(x) == 1 and book.values[x[0]] > 0][:300]
    for run in case.live_runs:
        at, tree = run[0], book.trees[run[0]]
        if not book.refs(at) or not numbers_in(tree):
            continue
        wanted, read = flows.stated(at), set(book.near_reads(at))
        products = (n for n in walk(tree) if isinstance(n, Call) and n.name in ("*", "/", "+", "-"))
        for node in (n for call in products for n in call.args if isinstance(n, Number)):
            is_potential = node.value in (21, 25, 28)
            is_round = node.value in (1, 2, 0.5, 12, 24, 44, 365, 366, 8760, 8784)
            if node.value <= 0 or is_round or (is_conversion(node.value) and node.value > 1):
                continue
            near = [c for c in inputs if 0.7 < node.value / book.values[c] < 1.4 and c not in read]
            if any(close(node.value, book.values[cell]) for cell in near):
                continue
            for cell in sorted(
                near, key=lambda c: (c in case.live, abs(node.value - book.values[c]))
            ):
                tried = swapped(tree, node, ref_to(cell, at, anchored=True))
                found = flows.of(core(tried), at)
                fits = found and wanted and found.kind.timeless == wanted.kind.timeless
                fits = fits and found and wanted and found.ratio_to(wanted) == 1
                is_told = case.kind(cell) not in (None, PLAIN)
                if at in case.upstream(cell, 4) or cell == at:
                    continue
                if (fits and is_told) or (is_potential and case.means(cell, Meaning.GWP)):
                    message = (
                        f"{case.name(at)} has {figure(node.value)} typed into it, but "
                        f"{case.name(cell)} is {figure(book.values[cell])}."
                    )
                    yield Suspicion(
                        "two-values", WARNING, run, message, dict.fromkeys(run, tried), [cell], None
                    )
                    break
