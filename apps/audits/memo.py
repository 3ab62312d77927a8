"""An audit as a memo that can be sent to the workbook's author."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from apps.reports.document import Block, Cell, Document, Heading, Paragraph, Row, Styled, Table

from .inspection.report import Report, tonnes

_METHOD = (
    "The workbook was recalculated. Each finding’s tonnes come from recalculating again with that "
    "one mend, and are positive where the mistake raises the result. The mended result has all "
    "errors and warnings mended together. An error is what the audit is sure of; a warning needs a "
    "person’s judgement. The audit cannot tell whether a plausible input is true, so this memo is "
    "no validation opinion."
)


def memo(report: Report, *, file_name: str, sha256: str, by: str, on: date) -> Document:
    facts = {
        "Workbook": file_name,
        "SHA-256": f"{sha256[:32]}\n{sha256[32:]}",
        "Audited for": by,
        "Formulas": f"{report.formulas:,}",
        "Result": report.result_cell or "Not found",
        "Claimed, t CO₂e": _tonnes(report.claimed),
        "Mended, t CO₂e": _tonnes(report.mended),
    }
    rows = tuple(Row((Cell(label), Cell(text))) for label, text in facts.items())
    return Document(
        title=file_name,
        kind="Workbook audit",
        subtitle="Each wrong cell, and what it costs",
        status="Automatic check",
        footer=f"Audit of {file_name[:70]}",
        generated_on=on,
        cover=(Paragraph(Styled(report.verdict, "strong")), Table(rows, (0.3, 0.7), "form")),
        body=tuple(_body(report)),
    )


def _tonnes(value: float | None) -> str:
    return "Not known" if value is None else tonnes(value)


def _body(report: Report) -> Iterator[Block]:
    yield Heading("Findings")
    rows = [
        Row(
            (
                Cell(f"{number}"),
                Cell(
                    (
                        Styled(f"{found.severity.capitalize()}: {found.title}", "strong"),
                        "\n",
                        found.message,
                    )
                ),
                Cell("\n".join(found.cells[: found.own])),
                Cell(found.effect_text or "Not known", align="right"),
            )
        )
        for number, found in enumerate(report.findings, 1)
    ]
    heads = (Cell("No."), Cell("Finding"), Cell("Cells"), Cell("Effect", align="right"))
    yield (
        Table((Row(heads, "header"), *rows), (0.06, 0.58, 0.22, 0.14))
        if rows
        else Paragraph("None.")
    )
    if report.years:
        yield Heading("The claim by year")
        heads = (Cell("Period"), Cell("Cell"), Cell("t CO₂e", align="right"))  # type: ignore[assignment]
        rows = [
            Row(
                (
                    Cell(year["period"]),
                    Cell(year["cell"]),
                    Cell(_tonnes(year["value"]), align="right"),
                )
            )
            for year in report.years
        ]
        yield Table((Row(heads, "header"), *rows), (0.4, 0.35, 0.25))
    yield Heading("Method and limits")
    yield Paragraph(_METHOD)
    for left in report.not_recalculated:
        yield Paragraph(f"Not recalculated, because {left['why']}: {left['cells']}.")
    yield from map(Paragraph, report.notes)
