"""The rows that we have for a form's own tables, and how a column asks for each field."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import timedelta

from apps.methodologies.additionality import demonstration_of
from apps.methodologies.additionality.steps import Outcome
from apps.methodologies.engine import Condition, Result
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.inputs import Answer
from apps.methodologies.engine.numbers import format_date, format_number, format_tonnes
from apps.methodologies.engine.periods import add_years
from apps.methodologies.presentation.cuts import cut_columns

from ..document import Block, Cell, Math, Styled, Table, Text, joined, plain
from ..sections import answers, application
from ..sections.material import Material

Record = dict[str, Text | Cell]
TICKS = "ticks"  # in a record: the pattern of the boxes that are ticked in its row


@dataclass
class Listing:
    topic: str  # that of our own table, whose place it takes
    columns: Mapping[str, str]  # a field, and the pattern of its heading. The first to match counts
    needs: tuple[tuple[str, ...], ...]  # a table has to have one field of each group
    rows: list[Record]
    sections: tuple[str, ...] = ()  # those in whose places it is looked for; with none, anywhere
    closing: Mapping[str, Record] = field(default_factory=dict)  # by the pattern of a row's label
    keeps_rows: bool = False  # the form's other rows are for the authors
    merged: tuple[str, ...] = ()  # fields that are written once for the rows that share them


def marked(blocks: list[Block], topic: str) -> list[Block]:
    """With their first table marked as one that a form may have itself."""
    first = next((block for block in blocks if isinstance(block, Table)), None)
    return [replace(first, topic=topic) if first and block is first else block for block in blocks]


def _adjustments(result: Result) -> list[float]:
    symbols = result.inputs.scheme.adjustments
    cuts = [column.years for column in cut_columns(result) if column.years[0].symbol in symbols]
    return [sum(nodes[n].value for nodes in cuts) for n in range(len(result.years))]


def whole_reductions(result: Result) -> list[int]:
    """Against the baseline as the scheme adjusts it, and never rounded up.

    A year whose credits are withheld shows none, as a registry reads this figure as the claim.
    """
    figures, owed = [], result.earlier[-1].deficit.value if result.earlier else 0.0
    for year, cut in zip(result.years, _adjustments(result), strict=True):
        counted = year.credits.value + owed - year.deficit.value
        own = math.floor(round(year.reductions.value - cut, 6))
        figures.append(min(own, max(math.ceil(round(counted, 6)), 0)))
        owed = year.deficit.value
    return figures


_DATES = {"start": r"\b(start|from)\b", "end": r"\b(end|to)$"}


def years(material: Material) -> Listing:
    result = material.result
    figures = [
        {
            "baseline": year.baseline.value - cut,
            "project": year.project.value,
            "leakage": year.leakage.value,
            "project_and_leakage": year.project.value + year.leakage.value,
            "reductions": whole,
            "removals": 0,
        }
        for year, cut, whole in zip(
            result.years, _adjustments(result), whole_reductions(result), strict=True
        )
    ]
    rows: list[Record] = [
        {
            "year": year.period.label + (f"\n({year.period.dates})" if year.period.is_part else ""),
            "start": format_date(year.period.start),
            "end": format_date(year.period.end),
            "country": result.inputs.details.get("host_party", ""),
            "methodology": str(result.methodology),
            **{key: format_tonnes(value) for key, value in own.items()},
        }
        for year, own in zip(result.years, figures, strict=True)
    ]
    totals = {key: sum(own[key] for own in figures) for key in figures[0]}
    averages = {key: total / result.crediting_years for key, total in totals.items()}
    averages["reductions"] = math.floor(averages["reductions"])
    return Listing(
        "years",
        {
            "": "buffer|risk|carbon stock|difference|serial|ex ante .*reduc",  # not ours to fill
            "baseline": "baseline",
            "project": "(project|activity) (emission|estimate|value)",
            "leakage": "leakage",
            "reductions": "reductions|net benefit",
            "removals": "removals",
            **_DATES,
            "year": "^(calendar )?years?\\b|vintage|period",
            "country": "country",
            "methodology": "methodolog",
        },
        (("year", "start"), ("reductions",)),
        rows,
        closing={
            "number of .*years|crediting years": {
                "": format_number(round(result.crediting_years, 2))
            },
            "average": {key: format_tonnes(value) for key, value in averages.items()},
            "^total": {key: format_tonnes(value) for key, value in totals.items()},
        },
    )


def climate_goal(average: str) -> Listing:
    """The first row of a table of development goals, which is that of climate action."""
    columns = {"goal": "goals", "average": "annual average", "unit": "^units?", "impact": "impact"}
    row: Record = {
        "goal": "13 Climate Action",
        "impact": "Emission reductions",
        "average": average,
        "unit": "t CO₂e",
    }
    return Listing("goals", columns, (("goal",), ("average",)), [row], ("cover",), keeps_rows=True)


def comparison(result: Result, estimated: float) -> Listing:
    achieved = result.totals["reductions"].value
    figures: Record = {
        "estimated": format_tonnes(estimated),
        "achieved": format_tonnes(
            sum(math.floor(round(y.reductions.value, 6)) for y in result.years)
        ),
        "difference": f"{achieved / estimated - 1:+.1%}".replace("-", "−") if estimated > 0 else "",
    }
    start, end = result.years[0].period.start, result.years[-1].period.end
    return Listing(
        "comparison",
        {
            "why": "explanation",
            "difference": "difference",
            "estimated": "ex ante|estimated",
            "achieved": "achieved|actual",
            **_DATES,
        },
        (("estimated",), ("achieved",)),
        [{"start": format_date(start), "end": format_date(end), "why": "See below.", **figures}],
        ("comparison",),
        {"^total": figures},
    )


def of_design(material: Material) -> Iterator[Listing]:
    result = material.result
    own = result.methodology.source
    yield Listing(
        "references",
        {
            "kind": "^type",
            "version": "^version",
            "code": r"reference|\bid\b|number",
            "title": "title|name",
        },
        (("code",), ("title",)),
        [
            {
                "kind": "Methodology" if source == own else "Tool",
                "code": source.code,
                "version": source.version,
                "title": ". ".join(filter(None, [source.title, source.standing])),
            }
            for source in (own, *application.tools_used(material))
        ],
        ("references", "cover"),
    )
    details = result.inputs.details
    host = details.get("host_party", "")
    yield Listing(
        "parties",
        {"kind": "^type of", "participants": "participant", "host": "part(y|ies)|country"},
        (("participants",), ("host",)),
        [{"kind": "Host Party", "host": host, "participants": details.get("participants", "")}]
        if host
        else [],
        ("parties", "cover"),
    )
    yield Listing(
        "conditions",
        {"why": "justif|demonstrat|complian|conforman", "condition": "condition|criteri"},
        (("condition",), ("why",)),
        [_condition(material, need) for need in material.needs(Condition)],
        ("applicability",),
    )
    yield Listing(
        "boundary",
        {
            "why": "justif|explan",
            "included": "included",
            "gas": r"\bgas|ghg",
            "source": "^source",
            "kind": "^type",
        },
        (("source",), ("gas",)),
        [
            {
                "side": entry.side,
                "source": entry.source,
                "kind": "Source",
                "gas": entry.gas,
                "included": "Yes" if entry.included else "No",
                "why": material.prose(entry.reason),
                TICKS: "^included" if entry.included else "^(not included|excluded)",
            }
            for entry in sorted(
                result.boundary, key=lambda entry: entry.side != result.boundary[0].side
            )
        ],
        ("boundary",),
        merged=("side", "source"),
    )


def _condition(material: Material, need: Need) -> Record:
    why = material.result.inputs.answers.get(need.address, Answer()).justification
    verdict = {"yes": "Met.", "no": "Not met."}.get("".join(need.chosen), "Not answered.")
    label = material.cited(need.declaration.label, need.declaration.cite)
    said = [
        Styled(verdict, "strong"),
        why or answers.NO_JUSTIFICATION,
        answers.evidence(material, need),
    ]
    return {"condition": (answers.for_items([need]), label), "why": joined(said, " ")}


def fields_of(table: Table) -> Record:
    """One of our parameter tables, by its labels. Its title is a symbol, a name and a citation."""
    title, *rows = table.rows
    parts = title.cells[0].text if isinstance(title.cells[0].text, tuple) else ()
    styled = {part.style: part.text for part in parts if isinstance(part, Styled)}
    symbol = next((part for part in parts if isinstance(part, Math)), None)
    name = styled.get("strong", "")
    return {
        "Symbol": symbol or name,
        "Description": (name, f" ({plain(styled['quiet'])})" if "quiet" in styled else ""),
        **{plain(row.cells[0].text): row.cells[1] for row in rows},
    }


def parameter_list(tables: list[Table]) -> Listing:
    def row(fields: Record) -> Record:
        value = next(
            (fields[k] for k in ("Values", "Values applied", "Value applied") if k in fields), ""
        )
        is_long = isinstance(value, Cell) and bool(value.tables)
        return {
            "name": fields["Symbol"],
            "description": fields["Description"],
            "unit": fields.get("Unit") or fields.get("Data unit", ""),
            "value": "See its table." if is_long else value,
            "equation": fields.get("Equations", ""),
            "frequency": fields.get("Frequency", "Fixed ex ante"),
        }

    fields = ("description", "unit", "value", "equation", "frequency")
    return Listing(
        "parameters",
        {**{key: key for key in fields}, "name": "parameter"},
        (("name",), ("value",)),
        [row(fields_of(table)) for table in tables if table.role == "form"],
        ("parameters",),
    )


def ticks(material: Material) -> list[str]:
    """The labels of the boxes that the project's data settle."""
    period, shown = material.result.inputs.crediting_period, demonstration_of(material.result)
    taken = {s.key for s in shown.steps if s.outcome is not Outcome.SKIPPED} if shown else set()
    labels = {
        f"^{period.type}$": True,
        "^emission reductions? activity$": True,
        "^five years$": period.end + timedelta(days=1) == add_years(period.start, 5),
        "^investment analysis$": "investment" in taken,
        "^barrier analysis$": "barriers" in taken,
    }
    return [label for label, holds in labels.items() if holds]
