"""A line of years should hold one formula, whose references move in even steps."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeVar

from ..case import ERROR, INFO, WARNING, Case, Suspicion, figure
from ..formulas import (
    Area,
    At,
    Call,
    Node,
    Ref,
    address,
    coordinate,
    factors,
    numbers_in,
    ref_to,
    rewritten,
    swapped,
    terms,
    walk,
)
from ..meanings import Meaning

Item = TypeVar("Item")
_LEAP = {365, 366, 8760, 8784}
_ANY_REFERENCE = Ref("", (), ())


def _skeleton(tree: Node) -> Node:
    return rewritten(tree, lambda node: _ANY_REFERENCE if isinstance(node, Ref) else None)


def _commonest(values: Sequence[Item]) -> Item:
    return Counter(values).most_common(1)[0][0]


def _expected(case: Case, line: Sequence[At], places: Sequence[int]) -> dict[At, Node]:
    """The formula that the line's pattern gives, for each cell that has another."""
    book = case.book
    trees = {id(tree): tree for at in line if (tree := book.trees.get(at))}
    skeletons = {key: _skeleton(tree) for key, tree in trees.items()}
    own = {at: skeletons[id(book.trees[at])] for at in line if book.refs(at)}
    if len(own) < 2:
        return {}
    usual = _commonest(list(own.values())[::-1])
    alike = [(n, at) for n, at in zip(places, line, strict=True) if own.get(at) == usual]
    if len(alike) < 2:
        return {}
    areas, sheets = {at: book.areas(at) for _, at in alike}, list(book.sheets)
    paths = []
    for index in range(len(areas[alike[0][1]])):
        # The sheet counts as a coordinate, for workbooks that give each year its own.
        seen = [(n, (sheets.index(areas[at][index][0]), *areas[at][index][1:])) for n, at in alike]
        steps = [
            tuple((q - p) // (m - n) for p, q in zip(a, b, strict=True))
            for (n, a), (m, b) in pairwise(seen)
        ]
        step = _commonest(steps[::-1])
        starts = [tuple(p - n * s for p, s in zip(a, step, strict=True)) for n, a in seen[::-1]]
        if starts.count(start := _commonest(starts)) <= len(seen) / 2:
            return {}
        paths.append((start, step))

    def due(n: int) -> list[Area]:
        moved = ([p + n * s for p, s in zip(*path, strict=True)] for path in paths)
        return [Area(sheets[sheet % len(sheets)], *bounds) for sheet, *bounds in moved]

    sound = [at for n, at in alike if areas[at] == due(n)]
    if len(sound) < 2 or len(sound) * 2 < len(line):
        return {}
    model, is_sound = book.trees[sound[0]], set(sound)
    return {
        at: _pointed(model, due(n), at)
        for n, at in zip(places, line, strict=True)
        if at not in is_sound and all(min(area[1:]) > 0 for area in due(n))
    }


def _pointed(model: Node, areas: list[Area], at: At) -> Node:
    waiting = iter(areas)

    def change(node: Node) -> Node | None:
        if not isinstance(node, Ref):
            return None
        area = next(waiting)
        return node if node.area(at) == area else ref_to(area, at)

    return rewritten(model, change)


def odd_cells(case: Case) -> Iterator[Suspicion]:
    book, seen = case.book, set()
    for run in case.runs:
        line = case.line(run[0])
        if len(line) < 3 or line[0] in seen:
            continue
        seen.add(line[0])
        axis = 2 if case.label(line[0]).across else 1
        if len(run) < len(line):
            odd = _expected(case, line, [coordinate(at, axis) for at in line])
            usual = [at for at in line if at not in odd and at in book.trees]
            for at, tree in odd.items():
                if found := _judged(case, at, tree, usual, line):
                    yield found
        yield from _gaps(case, line, axis)
    yield from _undated(case)
    yield from _across_sheets(case)


def _judged(case: Case, at: At, due: Node, usual: list[At], line: list[At]) -> Suspicion | None:
    book = case.book
    is_inside = usual[0] < at < usual[-1]
    is_alone = is_inside or len(line) - len(usual) == 1
    areas = [ref.area(at) for ref in walk(due) if isinstance(ref, Ref)]
    if (
        not is_inside
        and at < usual[0]
        and any(not book.within(a) or _is_text(case, a) for a in areas)
    ):
        return None  # the first year has no year before it
    if at < usual[0] and any(area.first in line for area in book.areas(usual[0])):
        return None  # an opening figure
    name, value = case.name(at, dated=True), book.number(at)
    if not book.refs(at):
        if value is None:
            return None
        is_idle = value == 0 and not is_inside
        severity = ERROR if is_inside else WARNING if is_alone and not is_idle else INFO
        message = f"{name} is a typed {figure(value)} in a run of formulas."
        return Suspicion("typed-over", severity, [at], message, {at: due})
    if _skeleton(book.trees[at]) != _skeleton(due):
        if (
            set(numbers_in(book.trees[at])) ^ set(numbers_in(due)) <= _LEAP
            and book.areas(at) == areas
        ) and _LEAP & set(numbers_in(due)):
            return None
        is_lessened = set(book.areas(at)) < set(areas)
        severity = WARNING if is_inside or (is_alone and is_lessened) else INFO
        message = f"{name} has another formula than the other periods."
        return Suspicion("broken-run", severity, [at], message, {at: due}, if_harmless=None)
    read, meant = next((a, b) for a, b in zip(book.areas(at), areas, strict=True) if a != b)
    is_empty = not book.within(read)
    is_slip = read.sheet != meant.sheet and read[1:] == meant[1:]
    is_slip = is_slip or is_empty or not read.is_cell or read.first in case.line(meant.first)
    is_akin = case.means(read.first, *(m for m in Meaning if case.means(meant.first, m)))
    if not is_slip and is_akin and at < usual[0]:
        return None  # the first year has an input of its own
    what = f"{read}, which is empty," if is_empty else case.name(read.first, dated=True)
    message = f"{name} reads {what if read.is_cell else read} where its run leads to {meant}."
    severity = ERROR if is_slip and (is_alone or is_empty) else WARNING if is_inside else INFO
    return Suspicion("broken-run", severity, [at], message, {at: due})


def _is_text(case: Case, area: Area) -> bool:
    return area.is_cell and isinstance(case.book.values.get(area.first), str)


def _gaps(case: Case, line: list[At], axis: int) -> Iterator[Suspicion]:
    trees = case.book.trees
    for before, after in pairwise(line):
        if (
            coordinate(after, axis) - coordinate(before, axis) == 2
            and before in trees
            and trees[before] is trees.get(after)
        ):
            gap = before[0], (before[1] + after[1]) // 2, (before[2] + after[2]) // 2
            beside = ((gap[0], gap[1] + n * (axis == 2), gap[2] + n * (axis == 1)) for n in (-1, 1))
            if gap not in case.book.cells and any(case.label(cell).period for cell in beside):
                message = f"{address(gap)} is empty in a run of formulas."
                mend = {gap: trees[before]}
                yield Suspicion("broken-run", WARNING, [gap], message, dict(mend), if_harmless=None)


def _undated(case: Case) -> Iterator[Suspicion]:
    """Lists of fuels or plants, and years that are not known as such: a cell between two alike."""
    book, trees = case.book, case.book.trees
    for (sheet, row, column), tree in trees.items():
        for down, along in ((0, 1), (1, 0)):
            near = {n: (sheet, row + n * down, column + n * along) for n in (-2, -1, 1, 2, 3)}
            at = near[1]
            if (
                trees.get(at) is tree
                or book.number(at) is None
                or not book.refs((sheet, row, column))
            ):
                continue
            alike = {n for n, cell in near.items() if trees.get(cell) is tree}
            is_inside = 2 in alike and bool(alike & {-1, 3})
            if not (is_inside or alike >= {-2, -1}) or case.label(at).period or at not in case.live:
                continue
            across = [(sheet, at[1] + n * along, at[2] + n * down) for n in (-1, 1)]
            if at in trees and any(trees.get(cell) is trees[at] for cell in across):
                continue
            is_typed = not book.refs(at)
            if any(area.holds(at) for area in book.areas(near[2])) or (is_typed and not is_inside):
                continue
            if is_typed:
                if case.label(at).unit == case.label(near[2]).unit:
                    message = f"{case.name(at)} is a typed number between copies of one formula."
                    yield Suspicion("typed-over", WARNING, [at], message, {at: tree})
            elif _skeleton(trees[at]) == _skeleton(tree) and not isinstance(tree, Ref):
                message = f"{case.name(at)} reads other cells than its neighbours’ pattern gives."
                severity = WARNING if is_inside else INFO
                yield Suspicion("broken-run", severity, [at], message, {at: tree}, if_harmless=None)


def _across_sheets(case: Case) -> Iterator[Suspicion]:
    """Where each year has a sheet of its own, a run goes through the sheets."""
    book = case.book
    places: dict[str, set[tuple[int, int]]] = defaultdict(set)
    for at in book.trees:
        places[at[0]].add(at[1:])
    groups: list[list[str]] = []
    for sheet, own in places.items():
        like = (g for g in groups[-20:] if len(own & places[g[0]]) > 0.7 * len(own | places[g[0]]))
        if group := next(like, None):
            group.append(sheet)
        elif len(own) > 3:
            groups.append([sheet])
    for group in (group for group in groups if len(group) > 2):
        for place in sorted(set().union(*(places[sheet] for sheet in group))):
            cells = [(sheet, *place) for sheet in group]
            usual, count = Counter(map(book.trees.get, cells)).most_common(1)[0]
            if usual is None or count != len(cells) - 1:
                continue
            at = next(cell for cell in cells if book.trees.get(cell) != usual)
            if book.number(at) is not None:
                code = "broken-run" if book.refs(at) else "typed-over"
                how = "has another formula than" if book.refs(at) else "is typed, but a formula in"
                message = f"{case.name(at)} {how} the same cell of the other {count} sheets."
                yield Suspicion(code, WARNING, [at], message, {at: usual}, if_harmless=None)


def typed_totals(case: Case) -> Iterator[Suspicion]:
    book, seen = case.book, set()
    for run in case.runs:
        line = case.line(run[0])
        if len(line) < 2 or line[0] in seen:
            continue
        seen.add(line[0])
        (sheet, row, column), first = line[-1], line[0]
        down, along = (0, 1) if case.label(first).across else (1, 0)
        ends = [(sheet, row + down, column + along), (sheet, first[1] - down, first[2] - along)]
        totals = (c for c in ends if book.is_input(c) and case.means(c, Meaning.SUBTOTAL))
        at = next((cell for cell in totals if not case.label(cell).period), None)
        if at is None or row - first[1] + column - first[2] >= len(line):
            continue
        typed, right = book.values[at], sum(book.number(cell) or 0 for cell in line)
        if case.is_emission(at) or at in case.live:
            mend = Call("SUM", (ref_to(Area(*line[0], row, column), at),))
            message = (
                f"{case.name(at)} is typed as {figure(typed)}; its periods give {figure(right)}."
            )
            severity = ERROR if abs(typed - right) > 1 and at in case.live else INFO
            yield Suspicion("typed-over", severity, [at], message, {at: mend})


def stray_references(case: Case) -> Iterator[Suspicion]:
    """A whole run can be wrong alike: dragged with no anchor, anchored, or a year out."""
    book = case.book
    for run in case.live_runs:
        first, last, tree = run[0], run[-1], book.trees[run[0]]
        multiplied = [
            part
            for node in walk(tree)
            if isinstance(node, Call) and node.name in ("*", "/")
            for _, factor in factors(node)
            for _, part in terms(factor)
        ]
        for ref in book.refs(first):
            start, end = ref.area(first), ref.area(last)
            if not start.is_cell:
                continue
            source, is_factor = start.first, any(part is ref for part in multiplied)
            label, own = case.label(source), case.label(first)
            if len(run) > 2 and start != end and not label.period and own.period and is_factor:
                others = [ref.area(at).first for at in run[1:]]
                if book.is_input(source) and sum(c not in book.cells for c in others) * 2 > len(
                    others
                ):
                    fixed = swapped(tree, ref, ref_to(source, first, anchored=True))
                    message = (
                        f"{case.name(first)} was copied with no anchor on {case.name(source)}, so "
                        "the later periods read other cells."
                    )
                    yield Suspicion(
                        "broken-run", ERROR, run[1:], message, dict.fromkeys(run[1:], fixed)
                    )
            elif source not in book.cells and start == end and is_factor:
                message = f"{case.name(first)} calculates with {start}, which is empty."
                yield Suspicion("empty-cell", WARNING, run, message, related=[source])
            elif len(run) > 2 and len(line := case.line(source)) == len(case.line(first)):
                due = case.counterpart(source, first)
                is_alike = [case.label(line[n]).period for n in (0, -1)] == [
                    case.label(case.line(first)[n]).period for n in (0, -1)
                ]
                is_stuck = start == end and len(run) == len(line)
                is_shifted = start != end and due != source and len(run) == len(line)
                is_compared = sum(r.area(first).first in line for r in book.refs(first)) > 1
                if is_alike and (is_stuck or is_shifted) and first not in line and not is_compared:
                    how = "in every period" if is_stuck else "and is out of step in every period"
                    message = f"{case.name(first)} reads {case.name(source, dated=True)} {how}."
                    mend = case.with_each(run, source, lambda t, new, old=ref: swapped(t, old, new))  # type: ignore[misc]
                    yield Suspicion("broken-run", WARNING, run, message, mend, if_harmless=None)
