"""Which cell is the total of the reductions, and which cells are its years."""

from __future__ import annotations

from .book import Book
from .formulas import At, Call, Ref, core, terms
from .labels import Labels
from .meanings import Meaning, meanings_of
from .units import TONNES

_MOST_COMPARED = 12


def followed(book: Book, at: At) -> At:
    """The cell that this one only repeats."""
    for _ in range(20):
        tree = book.trees.get(at)
        tree = (
            tree.args[0]
            if isinstance(tree, Call) and tree.name == "+" and not tree.args[1:]
            else tree
        )
        if not isinstance(tree, Ref) or not tree.area(at).is_cell:
            break
        at = tree.area(at).first
    return at


def summed(book: Book, at: At) -> list[At]:
    """The cells that a formula adds up, if that is all that it does."""
    tree = core(book.trees[at]) if at in book.trees else None
    parts = terms(tree) if tree else []
    if not all(sign > 0 and isinstance(part, Ref) for sign, part in parts):
        return []
    return [c for _, part in parts if isinstance(part, Ref) for c in book.within(part.area(at))]


def find_total(book: Book, labels: Labels) -> At | None:
    scores: dict[At, float] = {}
    for at in book.cells:
        is_candidate = at in book.trees or book.number(at) is not None
        if not is_candidate or (isinstance(book.cells[at].value, str) and at not in book.trees):
            continue
        if at not in book.trees and not _may_be_typed_total(book, at):
            continue
        if _is_midway(book, at):
            continue
        if score := _score(book, labels, at):
            source = followed(book, at)
            source = source if source in book.trees else at
            scores[source] = max(scores.get(source, 0), score)
    if not scores:
        return None
    top = max(scores.values())
    best = sorted((at for at in scores if scores[at] == top), key=lambda at: at in book.readers)
    # Of equals, the one that rests on most is the last step, such as credits after reductions.
    return max(best[:_MOST_COMPARED], key=lambda at: len(book.upstream([at])))


def _is_midway(book: Book, at: At) -> bool:
    """Deep within a long column of one formula, where no total stands."""
    (sheet, row, column), tree = at, book.trees.get(at) or book.trees.get((at[0], at[1], at[2] + 1))
    rows = (row - 20, row + 20)
    return tree is not None and any(
        all(book.trees.get((sheet, other, own)) is tree for other in rows)
        for own in (column, column + 1)
    )


def _may_be_typed_total(book: Book, at: At) -> bool:
    return any(cell in book.trees for cell in _around(at))


def _around(at: At) -> list[At]:
    return [
        (at[0], at[1] + down, at[2] + along) for down, along in ((-1, 0), (0, -1), (0, 1), (1, 0))
    ]


def _score(book: Book, labels: Labels, at: At) -> float:
    value, label = book.values[at], labels.of(at)
    if (isinstance(value, str) and value[:1] != "#") or labels.period(at):
        return 0
    meanings, unit = meanings_of(label), label.unit
    if unit and unit.kind.timeless != TONNES:
        return 0
    is_named = Meaning.REDUCTIONS in meanings
    if not is_named and not (unit and unit.gas == "CO2") and Meaning.TOTAL not in meanings:
        return 0
    source = followed(book, at)
    parts = summed(book, source) if not label.period else []
    periods = {labels.of(part).period for part in parts[:60]} - {""}
    first = parts[0] if parts else source
    if not is_named and parts:
        is_named = Meaning.REDUCTIONS in meanings_of(labels.of(first))
    if not is_named and not (unit and unit.gas == "CO2" and _takes_off(book, first)):
        return 1 if len(periods) > 1 and _takes_off(book, first) else 0
    score: float = 6 if is_named else 2
    score += 4 if len(periods) > 1 else 3 * (Meaning.TOTAL in meanings and not label.period)
    score += at not in book.trees and Meaning.TOTAL in meanings and not label.period
    score -= 4 * (Meaning.MEAN in meanings) + 3 * (Meaning.MEMO in meanings)
    score -= 2 * bool(label.period) + 0.5 * (at not in book.trees)
    score -= 2 * bool(meanings & {Meaning.METHANE, Meaning.BASELINE, Meaning.PROJECT})
    return max(score, 0.5)


def _takes_off(book: Book, at: At) -> bool:
    for _ in range(3):
        if (at := followed(book, at)) not in book.trees:
            return False
        parts = terms(book.trees[at])
        if any(sign < 0 for sign, _ in parts):
            return True
        if not isinstance(part := parts[0][1], Ref) or len(parts) > 1:
            return False
        at = part.area(at).first
    return False


def find_years(book: Book, labels: Labels, total: At) -> list[At]:
    """The yearly figures of the total's line, also those that a short sum leaves out."""
    total = followed(book, total)
    parts = summed(book, total)
    if total not in book.trees:
        parts = [at for at in _around(total) if labels.of(at).period][:1]
    years = [at for at in parts if labels.of(at).period and not labels.period(at)]
    if not years:
        return []
    sheet, row, column = years[0]
    down, along = (0, 1) if labels.of(years[0]).across else (1, 0)
    found = set(years)
    for way in (-1, 1):
        step = way
        while labels.of(at := (sheet, row + step * down, column + step * along)).period:
            if at == total or labels.period(at):
                break
            found.add(at)
            step += way
    return sorted(found, key=lambda at: (list(book.sheets).index(at[0]), at))
