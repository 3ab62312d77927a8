"""Sections B.6.2 and B.7.1: one table for each parameter, with all its items and years."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import takewhile

from apps.methodologies.engine import Cite, DateParameter, Declaration, Monitoring, Parameter
from apps.methodologies.engine import Table as UploadedTable
from apps.methodologies.engine.citations import GENERAL_RULES
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.defaults import LIMIT_NAMES
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Entry
from apps.methodologies.engine.notation import as_text, layout
from apps.methodologies.engine.numbers import format_date, parse_date
from apps.methodologies.engine.quantities import (
    Input,
    LookedUp,
    Quantity,
    Stated,
    Worked,
    named_operands,
)
from apps.methodologies.presentation.naming import described
from apps.methodologies.presentation.procedures import LABELS, procedures_of

from ..document import Block, Cell, Paragraph, Styled, Table, Text, joined, plain
from ..tables import form
from .answers import for_items
from .application import worked_out_elsewhere
from .description import NOT_STATED
from .graph import CONDITIONS, EMISSIONS, as_entered, below, taken_operands, topics
from .grid_factor import grid_factors
from .material import Material, capitalised, grouped, symbol, unit_text
from .statements import lowered
from .values import stated_value, tables_applied, values_applied

PURPOSES = {COLUMNS[column]: COLUMNS[column].lower() for column in EMISSIONS} | {
    CONDITIONS: "conditions of applicability"
}
NO_SOURCE = Styled("No source is given.", "caution")


def fixed(material: Material, *, in_full: bool = False) -> Iterator[Block]:
    """`in_full` gives every field that a registry's form may ask for a row of its own."""
    writer = _Writer(material, in_full)
    tables = [*writer.declared(monitored=False), *writer.grid(updated=False), *writer.prescribed()]
    if tables:
        yield Paragraph("Values stand as they were entered, or as their source has them.", "lead")
    yield from tables


def monitored(material: Material, *, in_full: bool = False) -> Iterator[Block]:
    writer = _Writer(material, in_full)
    tables = [*writer.declared(monitored=True), *writer.grid(updated=True)]
    if tables:
        words = (
            "The values are those of the ex ante estimate. Monitored values take their place in "
            f"the reports that the {material.result.inputs.scheme.validator} verifies."
        )
        yield Paragraph(words, "lead")
    yield from tables


def _monitoring(declaration: Declaration) -> Monitoring | None:
    return declaration.monitoring if isinstance(declaration, Parameter) else None


def _by_item(needs: list[Need], say: Callable[[Need], Text]) -> Text:
    """What is said of each item, or once if it is the same for all."""
    said = grouped(needs, say)
    if len(said) == 1:
        return next(iter(said))
    return joined((for_items(alike), text) for text, alike in said.items() if plain(text))


def _default_sources(leaves: Iterable[Input]) -> Text:
    """Rows of one publication, such as a grid's years, share one mention of it."""
    origins = (leaf.origin for leaf in leaves if leaf.origin)
    said = []
    for source, alike in grouped(origins, lambda o: o.row.source if o.row else o.source).items():
        rows = dict.fromkeys(
            f"{o.row.label}: {LIMIT_NAMES[o.lookup.limit]}." for o in alike if o.row and o.lookup
        )
        said.append(
            " ".join([f"{source.rstrip('.')}.", *rows][: 2 if len(rows) == 1 else 1])
            if rows
            else source
        )
    return joined(said)


def _default_reasons(leaves: Iterable[Input]) -> str:
    lookups = (leaf.origin.lookup for leaf in leaves if leaf.origin and leaf.origin.lookup)
    return " ".join(dict.fromkeys(filter(None, (lookup.why for lookup in lookups))))


def _default_standing(leaves: Iterable[Input]) -> Text:
    rows = dict.fromkeys(leaf.origin.row for leaf in leaves if leaf.origin and leaf.origin.row)
    doubt = Styled("The default has not been checked against its original publication.", "caution")
    notes = dict.fromkeys(row.note for row in rows)
    return joined([doubt if any(not row.confirmed for row in rows) else "", *notes], " ")


def _named(leaf: Worked) -> str:
    """What the names in a formula stand for."""
    meanings = dict.fromkeys(
        f"{q.symbol}: {lowered(q.description)}" for q in named_operands(leaf.body)
    )
    if isinstance(leaf.body, Quantity):
        return f" ({lowered(leaf.body.description)})"
    return f" ({'; '.join(meanings)})" if meanings else ""


def _derivation(need: Need) -> Text:
    worked = [leaf for leaf in dict.fromkeys(need.leaves.values()) if isinstance(leaf, Worked)]
    return joined(
        (f"{leaf.period.label}: " if leaf.period else "", as_text(layout(leaf.body)), _named(leaf))
        for leaf in worked
    )


def _why_prescribed(leaves: list[Input]) -> str:
    if isinstance(leaves[0], LookedUp):
        return "It is looked up for the stated conditions."
    if isinstance(first := leaves[0], Stated) and first.origin:
        return f"It is a fact of the plant. {ORIGINS.get(first.origin.kind, 'Not stated')}."
    return _default_reasons(leaves) or "The text prescribes it."


def _in_common(labels: list[str]) -> str:
    """The words that several rows' labels begin with, such as those of a grid's years."""
    columns = zip(*(label.split(",") for label in labels), strict=False)
    shared = takewhile(lambda words: len(set(words)) == 1, columns)
    return ",".join(words[0] for words in shared) or "Prescribed values"


class _Writer:
    def __init__(self, material: Material, in_full: bool) -> None:
        self.material, self.in_full = material, in_full
        self.elsewhere = worked_out_elsewhere(material)
        self.inputs = [q for q in material.result.quantities if isinstance(q, Input)]
        roots = topics(material.result.years)
        self.reached = {words: set(below(roots[title])) for title, words in PURPOSES.items()}

    def declared(self, *, monitored: bool) -> Iterator[Table]:
        needs = self.material.needs(Parameter, DateParameter, UploadedTable)
        needs = [need for need in needs if not self._is_left_empty(need)]
        for declaration, alike in grouped(needs, lambda need: need.declaration).items():
            if (_monitoring(declaration) is not None) is not monitored:
                continue
            if isinstance(declaration, Parameter):
                yield self._parameter(declaration, alike)
            else:
                yield self._date_or_table(declaration, alike)

    def _is_left_empty(self, need: Need) -> bool:
        """As an optional one may be."""
        return bool(need.leaves) and not any(leaf.origin for leaf in need.leaves.values())

    def prescribed(self) -> Iterator[Table]:
        """Figures that nobody enters, as the text takes them from a table."""
        leaves = (
            q for q in self.inputs if not q.address and q.origin and q.origin.kind != "calendar"
        )
        for (name, cite), alike in grouped(leaves, lambda q: (q.symbol, q.name.cite)).items():
            labels = list(dict.fromkeys(map(described, alike)))
            values = (
                (
                    Styled(f"{described(leaf)}: ", "strong") if labels[1:] else "",
                    stated_value(leaf),
                )
                for leaf in alike
            )
            fields = {
                "Value applied": joined(dict.fromkeys(values)),
                "Source of data": _default_sources(alike),
                "Choice of data": self.material.prose(_why_prescribed(alike)),
                **self._uses(alike),
                "Comment": _default_standing(alike),
            }
            label = _in_common(labels)
            yield form(fields.items(), self._title(name, label, cite))

    def grid(self, *, updated: bool) -> Iterator[Table]:
        for factor in grid_factors(self.material):
            if factor.is_updated == updated:
                first = factor.nodes[0]
                fields = factor.fields | self._uses(factor.nodes)
                title = self._title(first.symbol, first.description, first.name.cite)
                yield form(fields.items(), title)

    def _title(self, name: str, label: str, cite: Cite) -> Text:
        words = Styled(self.material.prose(label), "strong")
        source = Styled(self.material.cite(cite), "quiet")
        return joined([symbol(name) if name else "", words, source], "\u2002 ")

    def _entry(self, need: Need) -> Entry:
        return self.material.result.inputs.entries.get(need.address, Entry())

    def _parameter(self, parameter: Parameter, needs: list[Need]) -> Table:
        prose, monitoring = self.material.prose, parameter.monitoring
        leaves = [leaf for need in needs for leaf in need.leaves.values()]
        units = dict.fromkeys(unit_text(leaf.unit) or "Dimensionless" for leaf in leaves)
        procedure = _by_item(
            needs, lambda n: self._entry(n).procedure or prose(parameter.procedure)
        )
        fields: dict[str, Text | Cell] = {
            "Data unit": " or ".join(units),
            "Values applied": values_applied(needs),
            "Worked out as": _by_item(needs, _derivation),
            "Source of data": _by_item(needs, self._source),
            "Evidence": _by_item(needs, self.material.files),
            "Choice of data": _by_item(needs, lambda n: prose(_default_reasons(n.leaves.values()))),
            "Required source": prose(parameter.data_source),
            "Measurement methods": procedure,
        }
        if monitoring:
            fields |= self._procedures(parameter, needs)
            fields["Monitoring frequency"] = prose(monitoring.frequency) or NOT_STATED
        fields |= self._uses(leaves)
        fields["Comment"] = joined([_default_standing(leaves), self._stands_in(needs)], " ")
        label = parameter.label + self.material.for_each(need.item for need in needs)
        return form(fields.items(), self._title(parameter.symbol, label, parameter.cite))

    def _procedures(self, parameter: Parameter, needs: list[Need]) -> dict[str, Text]:
        def said(*parts: int) -> Text:
            def of(need: Need) -> Text:
                texts = procedures_of(parameter, need.unit, self._entry(need))
                own = (getattr(self._entry(need), name) for name in texts._fields)
                shown = [
                    typed or self.material.prose(t) for typed, t in zip(own, texts, strict=True)
                ]
                labelled = (
                    (f"{LABELS[n]}: " if at else "", shown[n]) for at, n in enumerate(parts)
                )
                return joined(labelled)

            return _by_item(needs, of)

        rows = [(0,), (1,), (2,), (3,), (4,)] if self.in_full else [(0,), (1, 2, 3), (4,)]
        return {LABELS[parts[0]]: said(*parts) for parts in rows}

    def _date_or_table(self, declaration: Declaration, needs: list[Need]) -> Table:
        addresses = {need.address for need in needs}
        leaves = [leaf for leaf in self.inputs if leaf.address in addresses]

        if isinstance(declaration, UploadedTable):
            values = tables_applied(declaration, needs)
        else:
            days = ((need, parse_date(self._entry(need).value)) for need in needs)
            values = Cell(joined((for_items([need]), format_date(day)) for need, day in days))
        fields: dict[str, Text | Cell] = {
            "Values applied": values,
            "Source of data": _by_item(needs, self._source),
            "Evidence": _by_item(needs, self.material.files),
            "Measurement methods": _by_item(needs, lambda need: self._entry(need).procedure),
            **self._uses(leaves),
            "Comment": self._stands_in(needs),
        }
        label = declaration.label + self.material.for_each(need.item for need in needs)
        return form(fields.items(), self._title("", label, declaration.cite))

    def _source(self, need: Need) -> Text:
        entry = self._entry(need)
        if entry.is_empty:
            return _default_sources(need.leaves.values())
        origin = ORIGINS.get(entry.origin, "")
        return (entry.source or NO_SOURCE, Styled(f" · {origin}", "quiet") if origin else "")

    def _stands_in(self, needs: list[Need]) -> str:
        tool = next((self.elsewhere[need] for need in needs if need in self.elsewhere), None)
        return f"Worked out elsewhere, not by {tool.code} in this document." if tool else ""

    @cached_property
    def _users(self) -> dict[Quantity, list[Quantity]]:
        users: dict[Quantity, list[Quantity]] = {}
        for quantity in self.material.result.quantities:
            for operand in taken_operands(quantity):
                users.setdefault(as_entered(operand), []).append(quantity)
        return users

    def _uses(self, leaves: Sequence[Quantity]) -> dict[str, Text]:
        purposes = (words for words, nodes in self.reached.items() if not nodes.isdisjoint(leaves))
        uses: dict[str, Text] = {
            "Purpose of data": capitalised("; ".join(purposes)) or "Checks of other data"
        }
        if self.in_full:
            users = (user for leaf in leaves for user in self._users.get(leaf, ()))
            cites = dict.fromkeys(user.name.cite for user in users if user.name.cite.places)
            places = (self.material.cite(c) for c in cites if c.source != GENERAL_RULES)
            uses["Equations"] = "; ".join(dict.fromkeys(places))
        return uses
