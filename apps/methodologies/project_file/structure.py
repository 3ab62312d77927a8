"""Checking a project's tree against its methodology, and turning it into the engine's inputs."""

from __future__ import annotations

import re
from collections.abc import Collection as Names
from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from datetime import date
from typing import Any

from .. import library
from ..engine import Collection, Methodology, Scenarios
from ..engine.answers import SELECTED, matching_key
from ..engine.defaults import DefaultRow, row_from_text
from ..engine.faults import Address, Fault, InputError, Path, suggest
from ..engine.formulas import NAME
from ..engine.inputs import DETAILS, Answer, Entry, Fact, Inputs, Item, Passage, Verdict
from ..engine.numbers import FIRST_YEAR, LAST_YEAR, UnreadableError, parse_date, quoted
from ..engine.periods import (
    LONGEST_PERIOD,
    PART_YEAR_BASES,
    PERIOD_TYPES,
    YEAR_BASES,
    CreditingPeriod,
    add_years,
    is_whole_months,
)
from ..schemes import SCHEMES, default_for
from ..tools import steam_formulas  # noqa: F401 (it gives formulas their steam tables)
from ..tools.tool11 import CARRIED_OVER
from .confirming import BALANCE
from .narrative import LONGEST_TEXT, MOST_OF_FORMS, OF_A_FORM, SECTIONS, draft_mark
from .syntax import MOST_FAULTS, Tree

FORMAT = 1
LONGEST_NAME = 200
MOST_ITEMS = 200
OTHERS = "others"  # in a scenario step, every alternative that has no verdict of its own

KINDS = ("applicability", "scenarios", "choices", "parameters", "tables")
HEADINGS = (
    "format",
    "title",
    "methodology",
    "scheme",
    "crediting_period",
    "details",
    "estimate",  # the kind of plant that it was first estimated as
    "facts",
    *KINDS,
    "lists",
    "narrative",
    "defaults",
    "evidence",
    "monitoring",  # readings, meters and periods, which only an import into the product reads
)
ITEM_KEYS = ("id", "name", *KINDS)
# `set_aside` keeps the values by year while one value stands for all. Nothing reads them.
ENTRY_KEYS = (*(field.name for field in fields(Entry)), "set_aside")
EVIDENCE_KEYS = ("for", "name", "sha256", "base64")
OLD_CARRIED_MARK = re.compile(rf"^{CARRIED_OVER} (\d)(: )?")
_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")


def new_item_id(name: str, taken: Names[str]) -> str:
    stem = re.sub(r"[^a-z0-9]+", "-", name.casefold())[:50].strip("-") or "item"
    candidates = (stem if n == 1 else f"{stem}-{n}" for n in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate not in taken)


def read_inputs(tree: Tree) -> tuple[Inputs, list[Fault]]:
    """The inputs, and the faults of structure that were skipped to get them.

    Raises InputError if there is no methodology or crediting period to go on. Items that have no
    id get one, in `tree` too, and a section's bare text is put under `text`.
    """
    reader = _Reader()
    return reader.read(tree), reader.faults


class _Reader:
    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.entries: dict[Address, Entry] = {}
        self.answers: dict[Address, Answer] = {}
        self.verdicts: dict[Address, dict[str, Verdict]] = {}

    def read(self, tree: Tree) -> Inputs:
        self._format(tree)
        self.mapping(tree, (), HEADINGS)
        title = self.name(tree.get("title"), ("title",))
        known = library.methodologies()
        chosen = self.option(tree, ("methodology",), known)
        methodology = known[chosen] if chosen else None
        scheme = self.option(
            tree,
            ("scheme",),
            SCHEMES,
            (methodology and methodology.default_scheme) or default_for("").key,
        )
        period = self._period(tree.get("crediting_period"))
        details = self.texts(tree.get("details"), ("details",), DETAILS)
        narrative = dict(self._narrative(tree.get("narrative")))
        self.text(tree.get("estimate"), ("estimate",))
        facts = dict(self._facts(tree.get("facts")))
        rows = tuple(self._defaults(tree.get("defaults")))
        for number, attachment in enumerate(self.sequence(tree.get("evidence"), ("evidence",))):
            self.texts(attachment, ("evidence", str(number)), EVIDENCE_KEYS)
        if methodology is None:
            raise InputError(self.faults)
        self._holder(methodology, tree, "", "")
        lists = dict(self._lists(methodology, tree.get("lists")))
        if period is None or scheme is None:
            raise InputError(self.faults)
        self._credit_facts(facts)
        return Inputs(
            title, methodology, SCHEMES[scheme], period, details,
            self.entries, self.answers, self.verdicts, lists, rows,
            narrative=narrative, facts=facts,
        )  # fmt: skip

    # Shapes

    def refuse(self, path: Path, message: str, remedy: str) -> None:
        self.faults.append(Fault(path, message, remedy))
        if len(self.faults) >= MOST_FAULTS:
            last = Fault((), f"Reading stopped after {MOST_FAULTS:,} faults.", "Mend these first.")
            raise InputError([*self.faults, last])

    def mapping(self, value: Any, path: Path, known: Names[str] | None = None) -> Tree:
        if not isinstance(value, dict):
            if value is not None:
                self.refuse(
                    path, "Named entries were expected.", "Write `name: value` lines below."
                )
            return {}
        for key in value:
            if known is not None and key not in known:
                stray = str(key).isdigit() and value[key] is None
                remedy = "Write numbers without commas." if stray else suggest(str(key), known)
                self.refuse((*path, str(key)), f"{quoted(str(key))} is not known here.", remedy)
        return {str(k): v for k, v in value.items() if known is None or k in known}

    def sequence(self, value: Any, path: Path) -> list[Any]:
        if value is not None and not isinstance(value, list):
            self.refuse(path, "A list was expected.", "Start each entry with a dash, or write [].")
        return value if isinstance(value, list) else []

    def text(self, value: Any, path: Path) -> str:
        if isinstance(value, dict | list):
            self.refuse(path, "One value was expected.", "Put quotes round text that holds “: ”.")
            return ""
        return "" if value is None else str(value).strip()

    def texts(self, value: Any, path: Path, known: Names[str]) -> dict[str, str]:
        found = self.mapping(value, path, known)
        return {key: self.text(cell, (*path, key)) for key, cell in found.items()}

    def name(self, value: Any, path: Path) -> str:
        name = self.text(value, path)
        if not 0 < len(name) <= LONGEST_NAME:
            self.refuse(path, "It is empty or too long.", f"Use 1 to {LONGEST_NAME} characters.")
        return name

    def option(
        self, holder: Mapping[str, Any], path: Path, known: Names[str], default: str | None = None
    ) -> str | None:
        given = self.text(holder.get(path[-1]), path)
        key = matching_key(given, list(known)) if given else default
        if key is None:
            message = f"{quoted(given)} is not an option." if given else "It is missing."
            self.refuse(path, message, suggest(given, known))
        return key

    def year(self, text: str, path: Path) -> int | None:
        if re.fullmatch(r"[0-9]{4}", text) and FIRST_YEAR <= int(text) <= LAST_YEAR:
            return int(text)
        remedy = "Use the year in which it starts, and write numbers without commas."
        self.refuse(path, f"{quoted(text)} is not a year.", remedy)
        return None

    # Parts

    def _format(self, tree: Tree) -> None:
        given = self.text(tree.get("format"), ("format",))
        if given.isascii() and given.isdigit() and int(given[:9]) > FORMAT:
            message = f"The file has format {given[:9]}, and this version reads up to {FORMAT}."
            raise InputError([Fault(("format",), message, "Upgrade PDD Workbench.")])
        if given != str(FORMAT):
            self.refuse(("format",), "The format is not stated.", f"Write `format: {FORMAT}`.")

    def _period(self, value: Any) -> CreditingPeriod | None:
        path, before = ("crediting_period",), len(self.faults)
        given = self.texts(value, path, [field.name for field in fields(CreditingPeriod)])
        days: list[date] = []
        for key in ("start", "end"):
            try:
                days.append(parse_date(given.get(key, "")))
            except UnreadableError as error:
                message = error.message if given.get(key) else "It is missing."
                self.refuse((*path, key), message, error.remedy)
        kind = self.option(given, (*path, "type"), PERIOD_TYPES, "fixed")
        basis = self.option(given, (*path, "year_basis"), YEAR_BASES, "calendar")
        parts = self.option(given, (*path, "part_years"), PART_YEAR_BASES, "days")
        number = self.option(given, (*path, "number"), ("1", "2", "3"), "1")
        last = given.get("last_history_year")
        history = self.year(last, (*path, "last_history_year")) if last else None
        if len(days) < 2 or not (kind and basis and parts and number):
            return None
        start, end = days
        if end < start or end >= add_years(start, LONGEST_PERIOD):
            remedy = f"Give its last day, within {LONGEST_PERIOD} years of the start."
            self.refuse((*path, "end"), "It is before the start, or too far after it.", remedy)
        elif parts == "months" and not is_whole_months(start, end):
            message = "The period does not run from the first of a month to the last of one."
            self.refuse((*path, "part_years"), message, "Count by days, or change the dates.")
        if history and history >= start.year:
            message = "History has to end before the year in which crediting starts."
            self.refuse((*path, "last_history_year"), message, f"Use {start.year - 1} or earlier.")
        if len(self.faults) > before:
            return None
        return CreditingPeriod(start, end, kind, basis, parts, int(number), history)

    def _narrative(self, value: Any) -> Iterator[tuple[str, Passage]]:
        keys = map(str, value) if isinstance(value, dict) else ()
        of_forms = [key for key in keys if OF_A_FORM.fullmatch(key)][:MOST_OF_FORMS]
        for key, given in self.mapping(value, ("narrative",), (*SECTIONS, *of_forms)).items():
            path = ("narrative", key)
            if isinstance(given, str):
                given = value[key] = {"text": given}
            parts = self.texts(given, path, ("text", "complete", "draft"))
            text = parts.get("text", "")
            if len(text) > LONGEST_TEXT:
                message = f"It has over {LONGEST_TEXT:,} characters."
                self.refuse((*path, "text"), message, "Move some of it to an appendix.")
            complete = self.option(parts, (*path, "complete"), ("yes", "no"), "no")
            drafted = complete != "yes" and parts.get("draft") == draft_mark(text)
            yield key, Passage(text, complete == "yes", drafted)

    def _facts(self, value: Any) -> Iterator[tuple[str, Fact]]:
        given = self.mapping(value, ("facts",))
        if len(given) > MOST_ITEMS:
            self.refuse(("facts",), f"There are over {MOST_ITEMS} facts.", "Combine some.")
            return
        for key, fact in given.items():
            path = ("facts", key)
            if not NAME.fullmatch(key):
                remedy = "Start it with a letter, and use only letters, digits and underscores."
                self.refuse(path, f"{quoted(key)} cannot be the name of a fact.", remedy)
            whole = fact if isinstance(fact, dict) else {"value": fact}
            yield key, Fact(**self.texts(whole, path, [field.name for field in fields(Fact)]))

    def _credit_facts(self, facts: Mapping[str, Fact]) -> None:
        """An input that only repeats one fact has that fact's source."""
        for address, entry in self.entries.items():
            fact = facts.get(entry.value.removeprefix("=")) if entry.source == BALANCE else None
            if fact and fact.source:
                self.entries[address] = replace(entry, source=fact.source)

    def _defaults(self, value: Any) -> Iterator[DefaultRow]:
        for number, row in enumerate(self.sequence(value, ("defaults",))):
            path = ("defaults", str(number))
            try:
                yield row_from_text(self.texts(row, path, [f.name for f in fields(DefaultRow)]))
            except KeyError as error:
                self.refuse(path, f"The row has no {error.args[0]}.", "Restore or remove the row.")
            except UnreadableError as error:
                self.refuse(path, error.message, error.remedy)

    def _lists(
        self, methodology: Methodology, value: Any
    ) -> Iterator[tuple[str, tuple[Item, ...]]]:
        declared = methodology.declared("lists")
        for key, listed in self.mapping(value, ("lists",), declared).items():
            collection = declared[key]
            assert isinstance(collection, Collection)
            trees = self.sequence(listed, ("lists", key))
            if len(trees) > MOST_ITEMS:
                self.refuse(("lists", key), f"It has over {MOST_ITEMS} items.", "Combine some.")
            elif isinstance(listed, list):
                yield key, tuple(self._items(methodology, collection, trees))

    def _items(
        self, methodology: Methodology, collection: Collection, trees: list[Any]
    ) -> Iterator[Item]:
        taken: set[str] = set()
        for number, tree in enumerate(trees):
            path = ("lists", collection.key, str(number))
            given = self.mapping(tree, path, ITEM_KEYS)
            name = self.name(given.get("name"), (*path, "name"))
            its_id = self.text(given.get("id"), (*path, "id")) or new_item_id(name, taken)
            if its_id in taken or not _ID.fullmatch(its_id):
                remedy = "Give each item its own id, of letters, digits and dashes."
                self.refuse((*path, "id"), f"{quoted(its_id)} cannot be its id.", remedy)
            elif isinstance(tree, dict):
                taken.add(its_id)
                tree["id"] = its_id
                self._holder(methodology, given, collection.key, its_id)
                yield Item(collection.key, its_id, name, collection.index)

    def _holder(self, methodology: Methodology, tree: Tree, collection: str, item: str) -> None:
        """The inputs of the project itself, or of one item."""
        for kind in KINDS:
            declared = methodology.declared(kind, collection)
            heading = Address(kind, "", collection, item).path[:-1]
            for key, value in self.mapping(tree.get(kind), heading, declared).items():
                address, declaration = Address(kind, key, collection, item), declared[key]
                if isinstance(declaration, Scenarios):
                    self.verdicts[address] = self._verdicts(value, address.path, declaration)
                elif kind in ("applicability", "choices"):
                    value = value if isinstance(value, dict) else {"answer": value}
                    parts = self.texts(value, address.path, ("answer", "justification", "origin"))
                    self.answers[address] = Answer(**parts)
                else:
                    self.entries[address] = self._entry(value, address.path)

    def _verdicts(self, value: Any, path: Path, scenarios: Scenarios) -> dict[str, Verdict]:
        keys = [option.key for option in scenarios.options]
        given = self.mapping(value, path, [*keys, OTHERS])
        whole = {key: v if isinstance(v, dict) else {"status": v} for key, v in given.items()}
        verdicts = {
            key: Verdict(**self.texts(verdict, (*path, key), ("status", "reason", "origin")))
            for key, verdict in whole.items()
        }
        others = verdicts.pop(OTHERS, Verdict())
        if others.status == SELECTED:
            remedy = "Select the baseline by its own name."
            self.refuse((*path, OTHERS), "The others can only be ruled out.", remedy)
        elif others.status:
            for key in keys:
                own = verdicts.get(key, Verdict())
                if not own.status:
                    verdicts[key] = replace(others, reason=own.reason or others.reason)
        return verdicts

    def _entry(self, value: Any, path: Path) -> Entry:
        given = self.mapping(
            value if isinstance(value, dict) else {"value": value}, path, ENTRY_KEYS
        )
        aside = self.mapping(given.pop("set_aside", None), (*path, "set_aside"))
        self.texts(aside, (*path, "set_aside"), aside)
        values: dict[int, str | tuple[str, ...]] = {}
        for key, cell in self.mapping(given.pop("values", None), (*path, "values")).items():
            place = (*path, "values", key)
            year = self.year(key, place)
            if year and isinstance(cell, list):
                values[year] = tuple(self.text(number, place) for number in cell)
            elif year and (text := self.text(cell, place)):
                values[year] = text
        texts = {key: self.text(cell, (*path, key)) for key, cell in given.items()}
        if old := OLD_CARRIED_MARK.match(texts.get("source", "")):
            texts.setdefault("carried_from", old[1])
        return Entry(values=values, **texts)
