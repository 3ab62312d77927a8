"""What is wrong with, or missing from, a project's inputs."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

Path = tuple[str, ...]


class Address(NamedTuple):
    """Where one input stands in a project."""

    kind: str  # the heading in the project file: parameters, choices, lists, ...
    key: str
    collection: str = ""
    item: str = ""

    @property
    def path(self) -> Path:
        owner = ("lists", self.collection, self.item) if self.collection else ()
        return (*owner, self.kind, self.key)

    def __str__(self) -> str:
        return ".".join(self.path)


@dataclass(frozen=True)
class Fault:
    """Something that stops the result."""

    path: Path
    message: str
    remedy: str
    label: str = ""  # the place in words
    missing: bool = False  # not entered yet, as opposed to entered wrongly
    line: int | None = None  # in the project file

    def __str__(self) -> str:
        dotted = ".".join(self.path)
        named = f"{self.label} ({dotted})" if self.label and dotted else self.label or dotted
        place = [f"line {self.line}" if self.line else "", named]
        return ": ".join([*filter(None, place), f"{self.message} {self.remedy}"])


class InputError(Exception):
    """Bad or incomplete input, with every fault that was found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__("\n".join(map(str, self.faults)))


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for a name that is not among the known ones."""
    names = {name.casefold(): name for name in known}
    if close := get_close_matches(word.casefold()[:80], names, n=1):
        return f"Did you mean {names[close[0]]}?"
    listed = ", ".join(list(names.values())[:12]) + (", …" if len(names) > 12 else "")
    return f"Use one of: {listed}." if names else "Remove it."
