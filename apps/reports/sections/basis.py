"""How the figures were reached: what the PDD owns up to, and the parts of the memo beside it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from apps.methodologies.engine import Severity
from apps.methodologies.engine.findings import Finding
from apps.methodologies.engine.numbers import format_date
from apps.methodologies.engine.quantities import Input
from apps.methodologies.presentation.naming import in_words

from ..document import Block, Heading, Paragraph, Row, Styled, Text
from ..tables import form, listing, row
from .application import worked_out_elsewhere
from .material import Material, with_unit
from .parameters import NO_SOURCE

SEVERITIES: dict[Severity, Text] = {
    Severity.ERROR: Styled("Not met", "bad"),
    Severity.WARNING: Styled("Warning", "caution"),
    Severity.INFO: "Note",
}


def _place(citation: str) -> str:
    """In a narrow column, a number stays on the line of its word."""
    return re.sub(r"(?<=[a-z.]) (?=\d)", "\u00a0", citation)


def _listed(columns: dict[str, float], rows: list[Row], lead: str) -> list[Block]:
    return [Paragraph(lead, "lead"), listing(columns, rows)] if rows else []


def _findings(material: Material, found: Iterable[Finding], lead: str) -> list[Block]:
    rows = [
        row(
            SEVERITIES[f.severity],
            material.prose(in_words(f.message, material.result)),
            Styled(_place(f.reference), "quiet"),
        )
        for f in found
    ]
    return _listed({"Kind": 0.11, "Finding": 0.65, "Reference": 0.24}, rows, lead)


def findings(material: Material) -> list[Block]:
    found = (f for f in material.result.findings if f.code != "worked-out-elsewhere")
    lead = "These come from the calculation’s own checks. They are not a validation."
    return _findings(material, found, lead)


def readings(material: Material) -> list[Block]:
    rows = [
        row(_place(material.cite(r.cite)), material.prose(r.text)) for r in material.result.readings
    ]
    lead = "Where a text is garbled, wrong or silent, the calculation reads it as follows."
    return _listed({"Place": 0.24, "Reading relied on": 0.76}, rows, lead)


def entered_results(material: Material) -> list[Block]:
    entries = material.result.inputs.entries
    rows = [
        row(need.label, str(tool), entries[need.address].source or NO_SOURCE)
        for need, tool in worked_out_elsewhere(material).items()
    ]
    lead = "These were entered. Their working is not part of the PDD."
    return _listed({"Result": 0.42, "In place of": 0.18, "Source": 0.4}, rows, lead)


def record(material: Material) -> list[Block]:
    result = material.result
    source = result.methodology.source
    carried = {r.version for r in result.default_rows} - {result.tables_version, ""}
    older = f"; the project carries rows of {', '.join(sorted(carried))}" if carried else ""
    facts = {
        "Methodology": ". ".join(filter(None, [str(source), source.standing])),
        "Default tables": f"Version {result.tables_version}{older}",
        "Calculation run": material.run_id or "None stored: calculated from a project file",
        "Generated": f"{format_date(material.generated_on)}, by PDD Workbench",
    }
    return [form(facts.items())]


def basis_of_document(material: Material) -> Iterator[Block]:
    """Any error, all that is unconfirmed, and the text that is followed. The memo has the rest."""
    result = material.result
    errors = (finding for finding in result.findings if finding.severity is Severity.ERROR)
    doubts = [f.reference for f in result.findings if f.code == "unconfirmed-rule"]
    rules = f"These rules have not been checked against their official texts: {'; '.join(doubts)}."
    parts = {
        "Requirements that are not met": _findings(
            material, errors, "The calculation found these."
        ),
        "Unconfirmed values and rules": [
            *_listed(
                {"Default": 0.4, "Value": 0.2, "Attributed to": 0.4},
                _unconfirmed(material),
                "These defaults have not been checked against their original publication.",
            ),
            *([Paragraph(rules)] if doubts else []),
        ],
        "Record": record(material),
    }
    for title, blocks in parts.items():
        yield from (Heading(title), *blocks) if blocks else ()
    yield Paragraph(
        "A separate memo gives the calculation’s other findings, and how it reads the places "
        "where a text is garbled or silent.",
        "note",
    )


def _unconfirmed(material: Material) -> list[Row]:
    origins = (q.origin for q in material.result.quantities if isinstance(q, Input) and q.origin)
    rows = (
        row(o.row.label, with_unit(o.stated, o.stated_unit), o.source)
        for o in origins
        if o.row and not o.row.confirmed
    )
    return list(dict.fromkeys(rows))
