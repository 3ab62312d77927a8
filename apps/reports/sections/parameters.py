"""Sections B.6.2 and B.7.1: one table for each parameter, with all its items and years."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from apps.methodologies.engine import Cite, DateParameter, Declaration, Monitoring, Parameter
from apps.methodologies.engine import Table as UploadedTable
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.defaults import LIMIT_NAMES
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Entry
from apps.methodologies.engine.notation import as_text, layout
from apps.methodologies.engine.numbers import format_date, parse_date
from apps.methodologies.engine.quantities import Input, Stated, Worked
from apps.methodologies.presentation.naming import described

from ..document import Block, Cell, Paragraph, Styled, Table, Text, joined, plain
from ..tables import form
from .answers import for_items
from .application import worked_out_elsewhere
from .description import NOT_STATED
from .graph import CONDITIONS, EMISSIONS, below, topics
from .material import Material, capitalised, grouped, symbol, unit_text
from .values import stated_value, tables_applied, values_applied

PURPOSES = {COLUMNS[column]: COLUMNS[column].lower() for column in EMISSIONS} | {
    CONDITIONS: "conditions of applicability"
}
NO_SOURCE = Styled("No source is given.", "caution")


def fixed(material: Material) -> Iterator[Block]:
    writer = _Writer(material)
    tables = [*writer.declared(monitored=False), *writer.prescribed()]
    if tables:
        yield Paragraph("Values stand as they were entered, or as their source has them.", "lead")
    yield from tables


def monitored(material: Material) -> Iterator[Block]:
    tables = list(_Writer(material).declared(monitored=True))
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
    origins = (leaf.origin for leaf in leaves if leaf.origin)
    return joined(
        dict.fromkeys(
            f"{o.row.source.rstrip('.')}. {o.row.label}: {LIMIT_NAMES[o.lookup.limit]}."
            if o.row and o.lookup
            else o.source
            for o in origins
        )
    )


def _default_reasons(leaves: Iterable[Input]) -> str:
    lookups = (leaf.origin.lookup for leaf in leaves if leaf.origin and leaf.origin.lookup)
    return " ".join(dict.fromkeys(filter(None, (lookup.why for lookup in lookups))))


def _default_standing(leaves: Iterable[Input]) -> Text:
    rows = dict.fromkeys(leaf.origin.row for leaf in leaves if leaf.origin and leaf.origin.row)
    doubt = Styled("The default has not been checked against its original publication.", "caution")
    notes = dict.fromkeys(row.note for row in rows)
    return joined([doubt if any(not row.confirmed for row in rows) else "", *notes], " ")


def _derivation(need: Need) -> Text:
    worked = [leaf for leaf in dict.fromkeys(need.leaves.values()) if isinstance(leaf, Worked)]
    return joined(
        (f"{leaf.period.label}: " if leaf.period else "", as_text(layout(leaf.body)))
        for leaf in worked
    )


def _why_prescribed(leaves: list[Input]) -> str:
    if isinstance(first := leaves[0], Stated) and first.origin:
        return f"It is a fact of the plant. {ORIGINS.get(first.origin.kind, 'Not stated')}."
    return _default_reasons(leaves) or "The text prescribes it."


class _Writer:
    def __init__(self, material: Material) -> None:
        self.material = material
        self.elsewhere = worked_out_elsewhere(material)
        self.inputs = [q for q in material.result.quantities if isinstance(q, Input)]
        roots = topics(material.result.years)
        self.reached = {words: set(below(roots[title])) for title, words in PURPOSES.items()}

    def declared(self, *, monitored: bool) -> Iterator[Table]:
        needs = self.material.needs(Parameter, DateParameter, UploadedTable)
        for declaration, alike in grouped(needs, lambda need: need.declaration).items():
            if (_monitoring(declaration) is not None) is not monitored:
                continue
            if isinstance(declaration, Parameter):
                yield self._parameter(declaration, alike)
            else:
                yield self._date_or_table(declaration, alike)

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
                "Purpose of data": self._purpose(alike),
                "Comment": _default_standing(alike),
            }
            label = "Prescribed values" if labels[1:] else labels[0]
            yield form(fields.items(), self._title(name, label, cite))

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
            fields["Measurement methods"] = procedure if plain(procedure) else NOT_STATED
            fields["Monitoring frequency"] = prose(monitoring.frequency) or NOT_STATED
            fields["QA/QC procedures"] = prose(monitoring.qa_qc) or NOT_STATED
        fields["Purpose of data"] = self._purpose(leaves) or "Checks of other data"
        fields["Comment"] = joined([_default_standing(leaves), self._stands_in(needs)], " ")
        label = parameter.label + self.material.for_each(need.item for need in needs)
        return form(fields.items(), self._title(parameter.symbol, label, parameter.cite))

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
            "Purpose of data": self._purpose(leaves),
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

    def _purpose(self, leaves: list[Input]) -> str:
        purposes = (words for words, nodes in self.reached.items() if not nodes.isdisjoint(leaves))
        return capitalised("; ".join(purposes))
