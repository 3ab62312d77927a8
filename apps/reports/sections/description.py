"""The cover, and sections A and C: what the project is, and when it is credited."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from apps.methodologies.engine import Severity
from apps.methodologies.engine.numbers import (
    UnreadableError,
    format_date,
    format_number,
    format_tonnes,
    parse_date,
)

from ..document import Block, Paragraph, Styled, Text, joined
from ..tables import form, listing, row
from .material import Material, capitalised

NOT_STATED = Styled("Not stated", "quiet")


def _stated(material: Material, key: str) -> Text:
    return material.result.inputs.details.get(key, "").strip() or NOT_STATED


def completed_on(material: Material) -> str:
    typed = material.result.inputs.details.get("completion_date", "").strip()
    try:
        return format_date(parse_date(typed))
    except UnreadableError:
        return typed


def length_in_words(material: Material) -> str:
    years = format_number(round(material.result.crediting_years, 2))
    return "1 year" if years == "1" else f"{years} years"


def warnings(material: Material, see: str = "See Appendix 8.") -> Iterator[Block]:
    """What a reader has to know before anything else."""
    result, scheme = material.result, material.result.inputs.scheme
    if notice := result.inputs.details.get("notice", "").strip():
        yield Paragraph(notice, "notice")
    if errors := sum(finding.severity is Severity.ERROR for finding in result.findings):
        count = "One finding says" if errors == 1 else f"{errors} findings say"
        yield Paragraph(f"{count} that a requirement is not met. {see}", "alert")
    for finding in scheme.notices(result) if scheme.notices else ():
        yield Paragraph(finding.message, "notice")


def cover(material: Material) -> Iterator[Block]:
    result = material.result
    source, period = result.methodology.source, result.inputs.crediting_period
    yield from warnings(material)
    levied = f"{int(result.net_credits.value):,}" if result.after_levies is not None else ""
    dates = f"{format_date(period.start)} to {format_date(period.end)}"
    average = f"{format_tonnes(result.annual_average('reductions'))} t CO₂e"
    fields: dict[str, Text] = {
        "Scheme": result.inputs.scheme.name,
        capitalised(material.participants): _stated(material, "participants"),
        material.host: _stated(material, "host_party"),
        "Methodology": joined([f"{source}: {source.title}", Styled(source.standing, "quiet")]),
        "Sectoral scopes": ", ".join(map(str, result.sectoral_scopes)) or NOT_STATED,
        "Crediting period": f"{dates} ({length_in_words(material)}, {period.type})",
        "Estimated emission reductions": (Styled(average, "strong"), " a year, on average"),
        f"Estimated {material.credits}": f"{result.total_credits:,} over the crediting period",
        "Received, after levies": levied,
        "Version of the PDD": _stated(material, "pdd_version"),
        "Completion date": completed_on(material) or NOT_STATED,
    }
    yield form(fields.items(), "Basic information")


def detail(key: str) -> Callable[[Material], Iterator[Block]]:
    """A section that holds one of the project's details as it was written."""

    def write(material: Material) -> Iterator[Block]:
        for words in re.split(r"\n\s*\n", material.result.inputs.details.get(key, "")):
            if words.strip():
                yield Paragraph(words.strip())

    return write


def parties(material: Material) -> Iterator[Block]:
    keys = ("host_party", "participants")
    if any(material.result.inputs.details.get(key) for key in keys):
        columns = {material.host: 0.3, capitalised(material.participants): 0.7}
        table = listing(columns, [row(*(_stated(material, key) for key in keys))])
        yield replace(table, topic="parties")


def period_type(material: Material) -> Iterator[Block]:
    period = material.result.inputs.crediting_period
    counted = period.type == "renewable" or period.number > 1
    which = f" This is crediting period {period.number}." if counted else ""
    yield Paragraph(f"The crediting period is {period.type}.{which}")


def period_start(material: Material) -> Iterator[Block]:
    start = format_date(material.result.inputs.crediting_period.start)
    yield Paragraph(f"The crediting period starts on {start}.")


def period_duration(material: Material) -> Iterator[Block]:
    result = material.result
    period = result.inputs.crediting_period
    basis = "calendar year" if period.year_basis == "calendar" else "year from the start date"
    words = [
        f"The crediting period lasts {length_in_words(material)}, and its last day is "
        f"{format_date(period.end)}.",
        f"Results are given for each {basis}.",
    ]
    if any(year.period.is_part for year in result.years):
        words.append(f"Part years are counted in {period.part_years}.")
    yield Paragraph(" ".join([*words, *lifetime_in_words(material)]))


def lifetime_in_words(material: Material) -> Iterator[str]:
    ends = material.result.crediting_ends
    if ends and ends <= material.result.inputs.crediting_period.end:
        yield f"Nothing is credited from {format_date(ends)}, when the equipment’s lifetime ends."
