"""Form fields and the places of the tree that they stand for.

A field is named `address:part`, such as `lists.biomass.husk.parameters.NCV:2021`.
"""

from __future__ import annotations

import zlib
from dataclasses import dataclass

from apps.methodologies.engine import Declaration, Methodology, Parameter, Scenarios, Timing
from apps.methodologies.engine.faults import Address, Path
from apps.methodologies.engine.inputs import PROCEDURES
from apps.methodologies.engine.numbers import FIRST_YEAR, LAST_YEAR
from apps.methodologies.project_file import Tree, editing
from apps.methodologies.project_file.confirming import typed_over
from apps.methodologies.project_file.structure import OTHERS

_ANSWER = ("answer", "justification")
_ENTRY = ("value", "unit", "origin", "source", *PROCEDURES)
_PARTS = {"choices": _ANSWER, "applicability": _ANSWER, "parameters": _ENTRY, "tables": _ENTRY}


def fingerprint(text: str) -> str:
    """Lets a form say what it showed, without sending every value twice."""
    return f"{zlib.crc32(text.encode(errors='replace')):x}"


def tidy(text: str) -> str:
    # Tabs at the end of a pasted table mark empty cells, but leading and trailing space does not.
    return text.replace("\r\n", "\n").replace("\0", "").strip()


@dataclass(frozen=True)
class Field:
    address: Address
    declaration: Declaration
    part: str

    @property
    def name(self) -> str:
        return f"{self.address}:{self.part}"

    @property
    def year(self) -> int | None:
        digits = len(self.part) == 4 and self.part.isascii() and self.part.isdigit()
        fits = digits and isinstance(self.declaration, Parameter)
        return int(self.part) if fits and FIRST_YEAR <= int(self.part) <= LAST_YEAR else None

    @property
    def is_number(self) -> bool:
        return isinstance(self.declaration, Parameter) and bool(self.year or self.part == "value")

    @property
    def path(self) -> Path | None:
        """Where its text is stored; None for a field that asks for an action."""
        head, _, tail = self.part.rpartition("/")
        if isinstance(self.declaration, Scenarios):
            known = head in (OTHERS, *(option.key for option in self.declaration.options))
            return (
                (*self.address.path, head, tail) if known and tail in ("status", "reason") else None
            )
        if self.address.kind == "lists":
            return (*self.address.path, head, "name") if head and tail == "name" else None
        if self.year:
            return (*self.address.path, "values", self.part)
        return (*self.address.path, self.part) if self.part in _PARTS[self.address.kind] else None

    def read(self, tree: Tree) -> str:
        stored = editing.get(tree, self.path) if self.path else None
        return (
            "\n".join(cell or "" for cell in stored)
            if isinstance(stored, list)
            else (stored or "").strip()
        )

    def write(self, tree: Tree, text: str) -> None:
        assert self.path is not None
        if self.year or self.path[-1] in ("value", "answer", "status"):
            typed_over(tree, self.address.path if self.year else self.path[:-1])
        is_series = (
            isinstance(self.declaration, Parameter) and self.declaration.timing is Timing.SERIES
        )
        if is_series and self.year and text:
            cells = text.replace("\t", "\n").split("\n")
            editing.put(tree, self.path, [cell.strip() for cell in cells])
        else:
            editing.put(tree, self.path, text)


def parse_field(name: str, methodology: Methodology, tree: Tree) -> Field | None:
    """The field that a posted name means, if the methodology has it and its item still exists."""
    place, _, part = name.partition(":")
    match place.split("."):
        case [kind, key]:
            address = Address(kind, key)
        case ["lists", collection, item, kind, key] if editing.get(
            tree, ("lists", collection, item)
        ):
            address = Address(kind, key, collection, item)
        case _:
            return None
    placed = methodology.placements.get((address.collection, address.kind, address.key))
    return Field(address, placed.declaration, part) if placed else None
