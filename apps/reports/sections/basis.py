"""The last appendix: what a validator should know about how the figures were reached."""

from __future__ import annotations

import re
from collections.abc import Iterator

from apps.methodologies.engine import Severity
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
# These findings have tables of their own below.
LISTED_APART = ("unconfirmed-default", "worked-out-elsewhere")


def _place(citation: str) -> str:
    """In a narrow column, a number stays on the line of its word."""
    return re.sub(r"(?<=[a-z.]) (?=\d)", "\u00a0", citation)


def _listed(title: str, columns: dict[str, float], rows: list[Row], lead: str) -> Iterator[Block]:
    yield Heading(title)
    if rows:
        yield from (Paragraph(lead, "lead"), listing(columns, rows))
    else:
        yield Paragraph("None.")


def findings_and_basis(material: Material) -> Iterator[Block]:
    result = material.result
    yield from _listed(
        "Findings",
        {"Kind": 0.11, "Finding": 0.65, "Reference": 0.24},
        [
            row(
                SEVERITIES[f.severity],
                material.prose(in_words(f.message, result)),
                Styled(_place(f.reference), "quiet"),
            )
            for f in result.findings
            if f.code not in LISTED_APART
        ],
        "These come from the calculation’s own checks. They are not a validation.",
    )
    yield from _listed(
        "Readings of the texts",
        {"Place": 0.24, "Reading relied on": 0.76},
        [row(_place(material.cite(r.cite)), material.prose(r.text)) for r in result.readings],
        "Where a text is garbled, wrong or silent, the calculation reads it as follows.",
    )
    yield from _listed(
        "Unconfirmed defaults",
        {"Default": 0.4, "Value": 0.2, "Attributed to": 0.4},
        _unconfirmed(material),
        "These have not been checked against their original publication.",
    )
    yield from _listed(
        "Results worked out elsewhere",
        {"Result": 0.42, "In place of": 0.18, "Source": 0.4},
        [
            row(need.label, str(tool), result.inputs.entries[need.address].source or NO_SOURCE)
            for need, tool in worked_out_elsewhere(material).items()
        ],
        "These were entered. Their working is not part of this document.",
    )
    source = result.methodology.source
    carried = {r.version for r in result.default_rows} - {result.tables_version, ""}
    older = f"; the project carries rows of {', '.join(sorted(carried))}" if carried else ""
    record = {
        "Methodology": ". ".join(filter(None, [str(source), source.standing])),
        "Default tables": f"Version {result.tables_version}{older}",
        "Calculation run": material.run_id or "None stored: calculated from a project file",
        "Generated": f"{format_date(material.generated_on)}, by PDD Workbench",
    }
    yield Heading("Record")
    yield form(record.items())


def _unconfirmed(material: Material) -> list[Row]:
    origins = (q.origin for q in material.result.quantities if isinstance(q, Input) and q.origin)
    rows = (
        row(o.row.label, with_unit(o.stated, o.stated_unit), o.source)
        for o in origins
        if o.row and not o.row.confirmed
    )
    return list(dict.fromkeys(rows))
