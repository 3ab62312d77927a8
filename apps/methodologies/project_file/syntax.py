"""YAML to a tree of text and back.

Every scalar stays text, exactly as typed. YAML's own typing would turn `no` into False, `010` into
8 and `1:30` into 90, and would lose the digits that someone wrote.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from typing import Any, NoReturn

import yaml

from ..engine.faults import Fault, InputError, Path

Tree = dict[str, Any]
Lines = dict[Path, int]

MOST_BYTES = 150 * 2**20  # room for a project's evidence files
MOST_VALUES = 2_000_000
MOST_REPEATED = 100_000  # of those values, through aliases
MOST_FAULTS = 1000  # then reading stops
LONGEST_KEY = 500
DEEPEST = 12

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _refuse(message: str, remedy: str, line: int | None = None) -> NoReturn:
    raise InputError([Fault((), message, remedy, line=line)])


def decode(data: bytes) -> str:
    """Text in UTF-8, or in what its byte-order mark says. A code page is never guessed."""
    if len(data) > MOST_BYTES:
        _refuse(f"The file is over {MOST_BYTES // 2**20} MB.", "Check that it is the right file.")
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), "utf-8-sig")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        _refuse("The file is not UTF-8 text.", "Save it with the encoding UTF-8.", line)
    if "\0" in text:
        _refuse("The file is not UTF-8 text.", "Save it as text with the encoding UTF-8.")
    return text


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _depth(value: Any) -> int:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return max((1 + _depth(each) for each in inner), default=0)


class _Builder:
    def __init__(self, events: Iterator[yaml.Event]) -> None:
        self.events = events
        self.lines: Lines = {}
        self.faults: list[Fault] = []
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.size = 0  # in values, an alias counting as all that it stands for
        self.repeated = 0

    def node(self, event: yaml.Event, path: Path) -> Any:
        assert isinstance(event, yaml.NodeEvent)
        before, value = self.size, None
        if len(path) > DEEPEST:
            _refuse("The file is nested too deeply.", "Check the indentation.", _line(event))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                _refuse("This alias has no anchor before it.", "Write the value out.", _line(event))
            value, size = self.anchors[event.anchor]
            self.size, self.repeated = self.size + size, self.repeated + size
            if len(path) + _depth(value) > DEEPEST:
                _refuse("The file is nested too deeply.", "Write the value out.", _line(event))
        elif isinstance(event, yaml.ScalarEvent):
            self.size += 1 + len(event.value) // 100
            value = None if not event.style and event.value in _NULLS else event.value
            if value and "\0" in value:
                _refuse("The text holds a null character.", "Remove it.", _line(event))
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(path)
        else:
            value = self._mapping(path)
        if self.size > MOST_VALUES or self.repeated > MOST_REPEATED:
            _refuse("The file holds too many values.", "Check for aliases that repeat each other.")
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = (value, self.size - before + 1)
        return value

    def _sequence(self, path: Path) -> list[Any]:
        values: list[Any] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            self.size += 1
            place = (*path, str(len(values)))
            if not isinstance(event, yaml.ScalarEvent):
                self.lines[place] = _line(event)
            values.append(self.node(event, place))
        return values

    def _mapping(self, path: Path) -> Tree:
        mapping: Tree = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                _refuse("A name was expected here.", "Write `name: value`.", _line(event))
            if len(event.value) > LONGEST_KEY:
                _refuse("This name is too long.", "Write `name: value`.", _line(event))
            self.size += 1
            key = event.value.strip().replace("\0", "")
            if key in mapping:
                message = f"It stands twice, here and on line {self.lines[(*path, key)]}."
                self.faults.append(Fault((*path, key), message, "Keep one.", line=_line(event)))
                if len(self.faults) >= MOST_FAULTS:
                    raise InputError(self.faults)
            self.lines[(*path, key)] = _line(event)
            mapping[key] = self.node(next(self.events), (*path, key))
        return mapping


def read_yaml(text: str) -> tuple[Tree, Lines, list[Fault]]:
    """The tree, the line of each path in it, and any names that stand twice."""
    builder = _Builder(yaml.parse(text, Loader=_Loader))
    documents = []
    try:
        for event in builder.events:
            if isinstance(event, yaml.NodeEvent):
                documents.append((builder.node(event, ()), _line(event)))
    except yaml.MarkedYAMLError as error:
        mark, opened = error.problem_mark, error.context_mark
        since = f" ({error.context}, from line {opened.line + 1})" if opened else ""
        _refuse(
            f"The YAML is broken: {error.problem}{since}.",
            "Indent with spaces, close every bracket, and put quotes round text that holds “: ”.",
            mark.line + 1 if mark else None,
        )
    except (yaml.YAMLError, UnicodeError):
        found = re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f]", text)
        line = text.count("\n", 0, found.start()) + 1 if found else None
        _refuse("The file holds a control character.", "Remove it.", line)
    documents = [(tree, line) for tree, line in documents if tree is not None]
    if len(documents) > 1:
        _refuse("The file holds a second document.", "Keep one project a file.", documents[1][1])
    if not documents or not isinstance(documents[0][0], dict):
        _refuse("This is not a project file.", "Start from an exported project or an example.", 1)
    return documents[0][0], builder.lines, builder.faults


class _Dumper(yaml.SafeDumper):
    """Writes numbers and dates without quotes, although the tree holds them as text."""

    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)

    def text(self, value: str) -> yaml.ScalarNode:
        if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?|\d{4}-\d\d-\d\d|yes|no", value, re.ASCII):
            tag = self.resolve(yaml.ScalarNode, value, (True, False))  # type: ignore[no-untyped-call]
            return self.represent_scalar(tag, value)
        # Only double quotes carry these line breaks unchanged.
        style = '"' if re.search("[\r\x85\u2028\u2029]", value) else "|" if "\n" in value else None
        return self.represent_scalar("tag:yaml.org,2002:str", value, style)

    def series(self, values: list[Any]) -> yaml.SequenceNode:
        flat = all(isinstance(value, str) for value in values)
        return self.represent_sequence("tag:yaml.org,2002:seq", values, flow_style=flat)


_Dumper.add_representer(str, _Dumper.text)
_Dumper.add_representer(list, _Dumper.series)


def write_yaml(tree: Tree) -> str:
    return yaml.dump(tree, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=100)
