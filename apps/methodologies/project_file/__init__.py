"""The project file: YAML that holds a whole project. The database stores the same tree."""

from __future__ import annotations

import pathlib
from dataclasses import dataclass, field, replace
from typing import Any

from apps.spreadsheets.archives import is_workbook

from ..engine import Fault, InputError, Methodology, Result, assess
from ..engine.defaults import DefaultTables
from ..engine.faults import Path
from . import carried
from .attachments import Attachment, read_attachments
from .narrative import PICTURES, SECTIONS
from .structure import ENTRY_KEYS, FORMAT, HEADINGS, read_inputs
from .syntax import MOST_BYTES, Lines, Tree, decode, read_yaml, write_yaml

__all__ = [
    "FORMAT",
    "ProjectFile",
    "Tree",
    "dump",
    "load",
    "parse",
    "text_of",
    "with_frozen_defaults",
]


@dataclass(frozen=True)
class ProjectFile:
    tree: Tree
    lines: Lines = field(default_factory=dict)
    syntax_faults: tuple[Fault, ...] = ()

    def structure_faults(self) -> list[Fault]:
        """The faults that stop the tree from being stored, even as a draft."""
        try:
            faults = read_inputs(self.tree)[1]
        except InputError as error:
            faults = list(error.faults)
        return self._located(faults)

    def assess(self, tables: DefaultTables | None = None) -> Result:
        """The running estimate, with every fault. Raises InputError if nothing can be evaluated."""
        try:
            inputs, faults = read_inputs(self.tree)
        except InputError as error:
            raise InputError(self._located(list(error.faults))) from None
        result = assess(inputs, tables)
        # In place, since a copy of the result would walk the whole graph again.
        result.faults[:] = self._located(faults + result.faults)
        return result

    def calculate(self, tables: DefaultTables | None = None) -> Result:
        """The complete result. Raises InputError with every fault."""
        result = self.assess(tables)
        if result.faults:
            raise InputError(result.faults)
        return result

    def attachments(self) -> list[Attachment]:
        """The files that it carries. Raises InputError if one is damaged."""
        return read_attachments(self.tree, self.lines)

    def images(self) -> dict[str, bytes]:
        """The files that its narrative can show, by name."""
        return {file.name: file.data for file in self.attachments() if file.address == PICTURES}

    def _located(self, faults: list[Fault]) -> list[Fault]:
        located = [*self.syntax_faults, *(replace(f, line=self._line(f.path)) for f in faults)]
        return sorted(located, key=lambda fault: fault.line or 0)

    def _line(self, path: Path) -> int | None:
        """The line of a path, or of the nearest thing above it that is in the file."""
        if not self.lines:
            return None
        lists = self.tree.get("lists")
        items = lists.get(path[1]) if len(path) > 2 and isinstance(lists, dict) else None
        if path[:1] == ("lists",) and isinstance(items, list):
            ids = [item.get("id") if isinstance(item, dict) else None for item in items]
            if path[2] in ids:
                path = (*path[:2], str(ids.index(path[2])), *path[3:])
        prefixes = (path[:length] for length in range(len(path), 0, -1))
        return next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)


def text_of(data: bytes) -> str:
    """The YAML that these bytes are, or that they carry as one of our workbooks."""
    return write_yaml(carried.tree_in(data)) if is_workbook(data) else decode(data)


def parse(data: bytes | str) -> ProjectFile:
    """Raises InputError if this is neither YAML nor one of our workbooks."""
    tree, lines, faults = read_yaml(data if isinstance(data, str) else text_of(data))
    has_lines = isinstance(data, str) or not is_workbook(data)
    return ProjectFile(tree, lines if has_lines else {}, tuple(faults))


def load(path: pathlib.Path | str) -> ProjectFile:
    try:
        with open(path, "rb") as file:
            return parse(file.read(MOST_BYTES + 1))
    except OSError as error:
        fault = Fault((), f"The file cannot be opened: {error.strerror}.", "Check its path.")
        raise InputError([fault]) from None


def with_frozen_defaults(tree: Tree, result: Result) -> Tree:
    """The tree with the default rows that the result used, so that it gives the same anywhere."""
    rows = dict.fromkeys([*result.inputs.frozen_defaults, *result.default_rows])
    return tree | {"defaults": [row.as_text() for row in rows]} if rows else tree


def dump(tree: Tree, methodology: Methodology) -> str:
    """The file's text, in the order of the methodology's pages whatever order the tree is in."""
    names = [
        "id",
        "name",
        "for",
        "table",
        "key",
        "label",
        *HEADINGS,
        "start",
        "end",
        "answer",
        "status",
        "text",
        *ENTRY_KEYS,
        *(key for _, _, key in methodology.placements),
    ]
    rank = {name: position for position, name in reversed(list(enumerate(names)))}

    def natural(key: str) -> tuple[int, str, int, str]:
        stem = key.rstrip("0123456789")
        return rank.get(key, len(names)), stem, len(key), key

    def ordered(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: ordered(value[key]) for key in sorted(value, key=natural)}
        return [ordered(entry) for entry in value] if isinstance(value, list) else value

    whole = ordered(tree)
    if written := whole.get("narrative"):
        whole["narrative"] = {key: written[key] for key in SECTIONS if key in written} | written
    return write_yaml(whole)
