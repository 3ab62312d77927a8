"""Joining two people's changes to one text, so that nothing that either wrote is lost."""

from __future__ import annotations

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

MOST_WORDS = 3000  # that are compared one by one; it takes quadratic time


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
        elif (both := _joined_lines(old, first, second)) is not None:
            lines += both
        elif all(line.startswith("|") for line in (*first, *second)):  # a gap would end the table
            lines += [*first, *(line for line in second if line not in (*old, *first))]
            doubled = doubled or bool(old)
        else:
            # What one of them left as it was, the other has replaced; it is not printed twice.
            kept = [line for line in first if line in second or line not in old or not line]
            added = [line for line in second if line not in old or not line]
            lines += [*kept, "", *added] if any(kept) and any(added) else kept + added
            doubled = True
    return Merged("\n".join(lines), doubled)


def _changes(old: list[str], new: list[str]) -> set[tuple[int, int, tuple[str, ...]]]:
    opcodes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return {(a, b, tuple(new[c:d])) for kind, a, b, c, d in opcodes if kind != "equal"}


def _joined(old: list[str], first: list[str], second: list[str]) -> list[str] | None:
    """Both people's changes, unless they touch the same part or add at the same place."""
    if max(map(len, (old, first, second))) > MOST_WORDS:
        return None
    parts: list[str] = []
    at, was_added = 0, False
    for start, end, new in sorted(_changes(old, first) | _changes(old, second)):
        if start < at or (start == at == end and was_added):
            return None
        parts += [*old[at:start], *new]
        at, was_added = end, start == end or len(new) > end - start
    return parts + old[at:]


def _words(text: str) -> list[str]:
    return re.findall(r"\S+\s?|\s", text)


def _joined_lines(old: list[str], first: list[str], second: list[str]) -> list[str] | None:
    if (lines := _joined(old, first, second)) is not None:
        return lines
    if not len(old) == len(first) == len(second):
        return None
    each = [_joined(*map(_words, versions)) for versions in zip(old, first, second, strict=True)]
    return None if None in each else ["".join(words or ()) for words in each]


def pieces(old: str, new: str) -> list[tuple[str, str]]:
    """The two texts cut into parts that correspond, so that a caret can follow its words."""
    found = []
    lines = old.splitlines(keepends=True), new.splitlines(keepends=True)
    for kind, a, b, c, d in SequenceMatcher(None, *lines).get_opcodes():
        was, now = "".join(lines[0][a:b]), "".join(lines[1][c:d])
        words = (
            (re.findall(r"\w+|\W", was), re.findall(r"\w+|\W", now)) if kind == "replace" else ()
        )
        if words and max(map(len, words)) <= MOST_WORDS:
            opcodes = SequenceMatcher(None, *words).get_opcodes()
            found += [("".join(words[0][e:f]), "".join(words[1][g:h])) for _, e, f, g, h in opcodes]
        else:
            found.append((was, now))
    return found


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
