"""Joining two people's changes to one text, so that nothing that either wrote is lost."""

from __future__ import annotations

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple


class Merged(NamedTuple):
    text: str
    doubled: bool = False  # both changed the same lines, so both versions of them stand


def merge(base: str, theirs: str, mine: str) -> Merged:
    """`theirs` and `mine` are both changed copies of `base`."""
    lines: list[str] = []
    doubled = False
    for old, first, second in _stretches(*(text.split("\n") for text in (base, theirs, mine))):
        if second in (old, first):
            lines += first
        elif first == old or _extends(second, first):
            lines += second
        elif _extends(first, second):
            lines += first
        else:
            # What one of them left as it was, the other has replaced; it is not printed twice.
            kept = [line for line in first if line in second or line not in old or not line]
            added = [line for line in second if line not in old or not line]
            lines += [*kept, "", *added] if any(kept) and any(added) else kept + added
            doubled = True
    return Merged("\n".join(lines), doubled)


def _extends(longer: list[str], shorter: list[str]) -> bool:
    return "\n".join(longer).startswith("\n".join(shorter))


def _stretches(
    base: list[str], theirs: list[str], mine: list[str]
) -> Iterator[tuple[list[str], list[str], list[str]]]:
    """The three texts side by side, cut at each line that neither person changed."""
    in_theirs, in_mine = _places(base, theirs), _places(base, mine)
    at = their_at = my_at = 0
    for line in sorted(in_theirs.keys() & in_mine.keys()):
        yield base[at:line], theirs[their_at : in_theirs[line]], mine[my_at : in_mine[line]]
        yield [base[line]], [base[line]], [base[line]]
        at, their_at, my_at = line + 1, in_theirs[line] + 1, in_mine[line] + 1
    yield base[at:], theirs[their_at:], mine[my_at:]


def _places(base: list[str], changed: list[str]) -> dict[int, int]:
    """Where each line of the base that survives now stands."""
    blocks = SequenceMatcher(None, base, changed).get_matching_blocks()
    return {old + n: new + n for old, new, size in blocks for n in range(size)}
