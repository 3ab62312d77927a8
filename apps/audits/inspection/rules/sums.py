"""A sum should take each of its parts once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ..book import is_small
from ..case import ERROR, WARNING, Case, Suspicion
from ..formulas import (
    Area,
    At,
    Call,
    Node,
    Ref,
    coordinate,
    core,
    op,
    ref_to,
    refs_in,
    rewritten,
    swapped,
    terms,
    walk,
    without,
)
from ..meanings import Meaning
from ..totals import followed

_OVER_RANGES = ("SUM", "AVERAGE", "SUMPRODUCT", "SUBTOTAL")
_MOST_LEAVES = 300
_APART = (Meaning.MEMO, Meaning.MEAN, Meaning.RUNNING)


def signed_cells(case: Case, at: At) -> list[tuple[int, Node, At]]:
    """The cells that a formula adds or takes off, each with the term that brings it."""
    return [
        (sign, part, cell)
        for sign, part in terms(case.book.trees[at])
        if isinstance(part, Ref) and is_small(part.area(at))
        for cell in case.book.within(part.area(at))
        if case.book.number(cell) is not None
    ]


def short_sums(case: Case) -> Iterator[Suspicion]:
    for run in case.runs:
        at, tree = run[0], case.book.trees[run[0]]
        calls = [n for n in walk(tree) if isinstance(n, Call) and n.name in _OVER_RANGES]
        found = next(filter(None, (_short_range(case, run, call) for call in calls)), None)
        if found := found or (_skipped_term(case, run) if at in case.live else None):
            yield found


def _is_a_part(case: Case, cell: At, at: At, parts: list[At]) -> bool:
    """Whether a cell beside a sum's parts is one more of them."""
    book, label, model = case.book, case.label(cell), case.label(parts[0])
    if cell == at or not case.labels.is_figure(cell) or case.means(cell, *_APART):
        return False
    if any(area.holds(cell) for area in book.areas(at)) or at in case.upstream(cell, 2):
        return False
    if len(parts) > 1 and parts[-1] in case.line(parts[0]):
        return cell in case.line(parts[0])
    is_subtotal = cell in book.trees and any(
        part in parts for _, _, part in signed_cells(case, cell)
    )
    units = [(u.scale, u.kind.timeless) if u else None for u in (label.unit, model.unit)]
    if is_subtotal or units[0] != units[1] or case.means(cell, Meaning.SUBTOTAL):
        return False
    if (label.unit and label.unit.gas) != (model.unit and model.unit.gas):
        return False
    return label.period == model.period and not any(p in case.upstream(parts[0], 2) for p in [cell])


def _short_range(case: Case, run: list[At], call: Call) -> Suspicion | None:
    at, book = run[0], case.book
    ranges = [ref for ref in refs_in(call) if not ref.area(at).is_cell]
    if not ranges or (call.name == "SUM" and len(call.args) > 1):
        return None
    area = ranges[0].area(at)
    down, along = int(area.left == area.right), int(area.top == area.bottom)
    ends = [area.first, (area.sheet, area.bottom, area.right)]
    is_dated = ends[1] in case.line(ends[0])
    if not (down or along) or (is_dated and case.label(at).period) or ends[0] not in book.cells:
        return None
    parts = book.within(area) if is_small(area) else ends
    before, after = [], []  # type: ignore[var-annotated]
    for found, (sheet, row, column), way in ((before, ends[0], -1), (after, ends[1], 1)):
        while len(found) < 40:
            row, column = row + way * down, column + way * along
            if not _is_a_part(case, (sheet, row, column), at, parts):
                break
            found.append((sheet, row, column))
    if not is_dated:
        before, after = (
            [c for c in side if _is_forgotten(case, c, at)] for side in (before, after)
        )
    if not (missed := before + after) or (not is_dated and at not in case.live):
        return None
    if is_dated and (len(missed) > len(parts) or _is_meant(case, at, missed, len(parts))):
        return None
    up = max((area.top - row + area.left - column for _, row, column in before), default=0)
    on = max((row - area.bottom + column - area.right for _, row, column in after), default=0)

    def widened(node: Node) -> Node | None:
        if not any(node is ref for ref in ranges) or not isinstance(node, Ref):
            return None
        steps = (-up * down, -up * along, on * down, on * along)
        return Ref(node.sheet, tuple(map(sum, zip(node.bounds, steps, strict=True))), node.fixed)

    is_sure = call.name != "AVERAGE" and len(missed) <= 2 and at in case.live
    is_sure &= is_dated or (all(c not in case.live for c in missed) and not before)
    # In a list of plants with their dates, the next row may be another plant.
    is_sure &= not is_dated or case.label(missed[0]).texts == case.label(parts[0]).texts
    related = missed if is_dated else [c for cell in missed for c in case.line(cell)]
    what = "The average" if call.name == "AVERAGE" else "The sum"
    message = f"{what} in {case.name(at)} leaves out {_listed(case, missed, is_dated)}."
    mend = dict.fromkeys(run, rewritten(book.trees[at], widened))
    return Suspicion("short-range", ERROR if is_sure else WARNING, run, message, {**mend}, related)


def _is_meant(case: Case, at: At, missed: list[At], count: int) -> bool:
    """A sum of some years is meant if its label says which, or another sum takes the rest."""
    words = case.label(at).words
    counts = (
        str(count),
        *["-", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"][
            count:
        ][:1],
    )
    if any(f"{n}{gap}year" in words for n in counts for gap in " -"):
        return True
    if len(missed) > 1 and any(
        word in words for word in ("first", "1st", "second", "last", "to date")
    ):
        return True
    line = case.line(missed[0])
    years = [str(case.label(cell).year) for cell in line]
    if sum(year in words for year in set(years)) > 1 and not {years[0], years[-1]} <= {
        y for y in years if y in words
    }:
        return True
    others = (
        r for r in case.book.readers.get(missed[0], ()) if r != at and not case.label(r).period
    )
    own = case.book.near_reads(at)
    return any(set(case.book.near_reads(r)).isdisjoint(own) and len(missed) > 1 for r in others)


def _is_forgotten(case: Case, cell: At, at: At) -> bool:
    """It feeds nothing, or it stands between a total and its parts and is added nowhere."""
    if case.is_idle(cell):
        return True
    same = [cell, followed(case.book, cell)]
    is_added = any(
        part in same for r in case.live_readers(same) for _, _, part in signed_cells(case, r)
    )
    is_next = cell[0] == at[0] and 0 < at[1] - cell[1] + at[2] - cell[2] <= 2
    return is_next and not is_added and case.means(at, Meaning.SUBTOTAL)


def _listed(case: Case, cells: list[At], dated: bool) -> str:
    more = f" and {len(cells) - 2} more" if len(cells) > 2 else ""
    return " and ".join(case.name(cell, dated) for cell in cells[:2]) + more


def _skipped_term(case: Case, run: list[At]) -> Suspicion | None:
    """A sum written out, such as D7+D8+D10, that passes over a cell among its parts."""
    at, book = run[0], case.book
    signed = signed_cells(case, at)
    parts = [cell for _, _, cell in signed]
    if (
        not parts
        or len(terms(book.trees[at])) > len(parts)
        or any(p[0] != parts[0][0] for p in parts)
    ):
        return None
    label = case.label(parts[0])
    axes = [axis for axis in (1, 2) if all(p[3 - axis] == parts[0][3 - axis] for p in parts)]
    if len(parts) == 1 and label.period:
        axes = [1 if label.across else 2]
    if not axes:
        return None
    axis = axes[0]
    places = [coordinate(part, axis) for part in parts]
    is_in_line = at[0] == parts[0][0] and at[3 - axis] == parts[0][3 - axis]
    is_near = is_in_line and 0 < coordinate(at, axis) - max(places) < 7
    is_dated = len(parts) > 1 and parts[-1] in case.line(parts[0])
    if (len(parts) < 2 and not is_near) or max(places) - min(places) > 60:
        return None
    if is_dated and case.label(at).period:
        return None
    missed = []
    for place in range(min(places) - 1, coordinate(at, axis) if is_near else max(places) + 2):
        cell = (parts[0][0], place, parts[0][2]) if axis == 1 else (*parts[0][:2], place)
        if _is_a_part(case, cell, at, parts) and case.is_idle(cell):
            is_outside = place < min(places) or not (is_near or place < max(places))
            roles = (Meaning.PROJECT, Meaning.LEAKAGE, Meaning.DEDUCTION, Meaning.OWN_USE)
            is_due = case.means(cell, *roles) or (len(parts) > 1 and not is_outside)
            is_due |= is_near and case.means(at, Meaning.SUBTOTAL)
            if is_dated or (is_due and not case.means(cell, Meaning.NET, Meaning.REDUCTIONS)):
                missed.append(cell)
    if not missed or (is_dated and _is_meant(case, at, missed, len(parts))):
        return None
    takes_off = any(sign < 0 for sign, _, _ in signed) or (
        case.means(at, Meaning.NET, Meaning.REDUCTIONS) and len(parts) == 1
    )
    tree = book.trees[at]
    inner = added = core(tree)
    for cell in missed:
        added = op("-" if takes_off else "+", added, ref_to(cell, at))
    verb = "taken off" if takes_off else "added to"
    message = f"{_listed(case, missed, is_dated)} is worked out but never {verb} {case.name(at)}."
    known = (Meaning.OWN_USE, Meaning.LEAKAGE, Meaning.PROJECT)
    severity = ERROR if is_dated or case.means(missed[0], *known) else WARNING
    related = [c for cell in missed for c in ([cell] if is_dated else case.line(cell))]
    related += [c for c in book.near_reads(missed[0]) if c not in case.live]
    mend = dict.fromkeys(run, swapped(tree, inner, added))
    code = "unused-input" if takes_off else "short-range"
    return Suspicion(code, severity, run, message, {**mend}, related)


class _Leaves:
    """How many times a cell counts each figure, through every sum beneath it."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.known: dict[At, Counter[At]] = {}

    def of(self, at: At, depth: int = 0) -> Counter[At]:
        if at not in self.known:
            self.known[at] = found = Counter({at: 1})
            tree = self.case.book.trees.get(at)
            if tree and depth < 12 and all(isinstance(part, Ref) for _, part in terms(tree)):
                found = Counter()
                for sign, _, cell in signed_cells(self.case, at):
                    found.update({leaf: sign * n for leaf, n in self.of(cell, depth + 1).items()})
                if 0 < len(found) <= _MOST_LEAVES:
                    self.known[at] = found
        return self.known[at]


def double_counts(case: Case) -> Iterator[Suspicion]:
    leaves, book = _Leaves(case), case.book
    for run in case.live_runs:
        tree = book.trees[run[0]]
        sums = [tree] + [
            part
            for node in walk(core(tree))
            if isinstance(node, Call) and node.name in ("*", "/")
            for part in node.args
        ]
        for node in sums:
            if found := _twice(case, leaves, run, node):
                yield found
                break


def _twice(case: Case, leaves: _Leaves, run: list[At], node: Node) -> Suspicion | None:
    at, book = run[0], case.book
    signed = [
        (sign, part, cell)
        for sign, part in terms(node)
        if isinstance(part, Ref) and is_small(part.area(at))
        for cell in book.within(part.area(at))
        if book.number(cell) is not None
    ]
    if len(signed) < 2 or "SUBTOTAL(" in book.cells[at].formula:  # it skips other subtotals
        return None
    own = [{(leaf, sign * n > 0) for leaf, n in leaves.of(c).items() if n} for sign, _, c in signed]
    # A yearly sum meets a constant once in each year, which is no mistake.
    is_dated = len({case.label(cell).period for _, _, cell in signed} - {""}) > 1
    own = [{x for x in found if not is_dated or case.label(x[0]).period} for found in own]
    counts = Counter(leaf for found in own for leaf in found)
    extra = [n for n, found in enumerate(own) if found and all(counts[x] > 1 for x in found)]
    if is_dated and len(extra) > 2 and len({book.values[signed[n][2]] for n in extra}) == 1:
        return None
    if not extra:
        return None
    doubled = []
    for n in sorted(extra, key=lambda n: (-len(own[n]), -n)):  # subtotals go before their parts
        if all(counts[leaf] > 1 for leaf in own[n]):
            counts.subtract(own[n])
            doubled.append(signed[n])
    mended, cell = book.trees[at], doubled[0][2]
    for part in {id(part): part for _, part, _ in doubled}.values():
        cells = {own for _, other, own in doubled if other is part}
        pieces = _around(part.area(at), cells, at)
        whole = pieces[0] if len(pieces) == 1 else Call("SUM", tuple(pieces))
        mended = swapped(mended, part, whole) if pieces else without(mended, part)
    mended = rewritten(mended, _unnested)
    what = "as well as its parts" if len(leaves.of(cell)) > 1 else "twice"
    message = f"{case.name(at)} counts {case.name(followed(book, cell))} {what}."
    severity = (
        WARNING if case.label(cell).period != case.label(at).period and what == "twice" else ERROR
    )
    return Suspicion("double-count", severity, run, message, dict.fromkeys(run, mended), [cell])


def _unnested(node: Node) -> Node | None:
    is_wrapper = isinstance(node, Call) and node.name == "SUM" and len(node.args) == 1
    inner = node.args[0] if isinstance(node, Call) and is_wrapper else None
    return inner if isinstance(inner, Call) and inner.name == "SUM" else None


def _around(area: Area, cells: set[At], at: At) -> list[Ref]:
    """A range without some of its cells, in pieces."""
    pieces: list[Area] = []
    for column in range(area.left, area.right + 1):
        for row in range(area.top, area.bottom + 1):
            last = pieces[-1] if pieces else None
            if (area.sheet, row, column) in cells:
                continue
            if last and (last.bottom + 1, last.left, last.right) == (row, column, column):
                pieces[-1] = last._replace(bottom=row)
            elif last and (last.top, last.bottom, last.right + 1) == (row, row, column):
                pieces[-1] = last._replace(right=column)
            else:
                pieces.append(Area(area.sheet, row, column, row, column))
    return [ref_to(piece, at) for piece in pieces]
