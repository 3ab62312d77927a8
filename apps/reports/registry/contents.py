"""What a project, or a monitoring period, has to put into a form."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.numbers import format_date, format_tonnes
from apps.methodologies.project_file.narrative import narrative_key

from .. import pdd
from ..document import Block, Document, Heading, Paragraph, Table, Text
from ..narrative.prose import Author
from ..outline import GENERATED_FIRST, OUTLINE
from ..sections import additionality, calculation, description, parameters, plan, working
from ..sections.material import Material
from . import records
from .records import Listing
from .sections import OF_THE_PDD

_STEPS = {
    "prior_consideration": ("dates",),
    "regulation": ("law",),
    "investment": ("investment", "barriers"),
    "common_practice": ("practice",),
}
# The sections of the monitoring report, by their numbers in its own outline.
_OF_THE_REPORT = {
    "description": ("A.1",),
    "location": ("A.2",),
    "parties": ("A.3",),
    "references": ("A.4",),
    "period_duration": ("A.5",),
    "implementation": ("B.1",),
    "deviations": ("B.2.1",),
    "monitoring_changes": ("B.2.5",),
    "design_changes": ("B.2.6",),
    "monitoring_plan": ("C",),
    "monitored_data": ("D.2",),
    "sampling": ("D.3",),
    "baseline_emissions": ("E.1",),
    "project_emissions": ("E.2",),
    "leakage_emissions": ("E.3",),
    "reductions": ("E.4",),
    "comparison": ("E.5", "E.5.1"),
    "increase": ("E.6",),
    "readings": ("Appendix 1",),
    "basis": ("Appendix 2",),
}
_SEE = "See the section on the basis of this document."


@dataclass
class Contents:
    title: str
    sections: dict[str, list[Block]]
    facts: dict[str, Text]  # by the keys of `labels.FACTS`
    listings: list[Listing]
    warnings: list[Block]  # for the cover
    own_text: Callable[[str], list[Block]]  # what the authors wrote for a place, by its key
    ticks: list[str] = field(default_factory=list)  # patterns of the boxes that are to be ticked


def _facts(material: Material, completed: str) -> dict[str, Text]:
    result = material.result
    inputs, period = result.inputs, result.inputs.crediting_period
    source, started = result.methodology.source, additionality.started_on(material)
    return {
        "title": " ".join(inputs.title.split()),
        "participants": inputs.details.get("participants", ""),
        "host": inputs.details.get("host_party", ""),
        "version": inputs.details.get("pdd_version", ""),
        "completed": completed,
        "methodology": f"{source}: {source.title}. {source.standing}".strip(". "),
        "scopes": ", ".join(map(str, result.sectoral_scopes)),
        "period_start": format_date(period.start),
        "period_end": format_date(period.end),
        "period_number": str(period.number),
        "period_length": description.length_in_words(material),
        "crediting_period": f"{format_date(period.start)} to {format_date(period.end)}",
        "started": format_date(started) if started else "",
    }


def of_project(
    result: Result,
    *,
    run_id: str = "",
    evidence: Mapping[str, Sequence[str]] = pdd.NO_EVIDENCE,
    images: Mapping[str, bytes] = pdd.NO_IMAGES,
    generated_on: date | None = None,
) -> Contents:
    """Raises InputError if the result has faults."""
    if result.faults:
        raise InputError(result.faults)
    material = Material(result, run_id, evidence, generated_on or date.today())
    author = Author(material, images)
    generated = _generated(material)
    sections = {}
    for key in (section.key for section in OF_THE_PDD):
        own, made = pdd.written(author, key)[0], list(generated.get(key, ()))
        sections[key] = made + own if key in GENERATED_FIRST else own + made
    years = records.years(material)
    average = math.floor(sum(records.whole_reductions(result)) / result.crediting_years)
    facts = _facts(material, description.completed_on(material))
    return Contents(
        str(facts["title"]),
        sections,
        facts | {"average": f"{format_tonnes(average)} t CO₂e"},
        [years, records.climate_goal(format_tonnes(average)), *records.of_design(material)],
        list(description.warnings(material, _SEE)),
        lambda key: pdd.written(author, narrative_key("pdd", key))[0],
        records.ticks(material),
    )


def _generated(material: Material) -> dict[str, Iterable[Block]]:
    def topic(*titles: str) -> Iterable[Block]:
        return working.topic_in_full(material, *titles)

    def steps(keys: tuple[str, ...]) -> Iterable[Block]:
        return additionality.steps(material, keys.__contains__)

    apart = {key for keys in _STEPS.values() for key in keys}
    scopes = ", ".join(map(str, material.result.sectoral_scopes))
    return {
        **{part.key: part.write(material) for part in OUTLINE if part.write},
        **{key: steps(keys) for key, keys in _STEPS.items()},
        "additionality": [
            *additionality.overview(material),
            *additionality.steps(material, lambda key: key not in apart),
        ],
        "scopes": [Paragraph(f"The project falls under sectoral scope {scopes}.")]
        if scopes
        else [],
        "methodological_choices": [*working.choices(material), working.notation(material)],
        "baseline_emissions": topic(COLUMNS["baseline"]),
        "project_emissions": topic(COLUMNS["project"]),
        "leakage_emissions": topic(COLUMNS["leakage"]),
        "reductions": topic(working.RESULT, working.CREDITS),
        "adjustment": topic(working.ADJUSTMENT),
        "calculation": calculation.exhibits(material),
        "fixed_data": parameters.fixed(material, in_full=True),
        "monitored_data": parameters.monitored(material, in_full=True),
        "calibration": plan.instruments(material),
    }


def of_period(
    report: Document,
    result: Result,
    *,
    registered: Result,
    version: int,
    estimated: float,
    own_text: Callable[[str], list[Block]],
) -> Contents:
    """From a period's own monitoring report. `estimated` is the PDD's figure for the same days."""
    material = Material(result, "", {}, report.generated_on)
    numbered: dict[str, list[Block]] = {}
    blocks: list[Block] = []
    for block in report.body:
        if isinstance(block, Heading) and block.number:
            blocks = numbered[block.number] = []
        elif not (isinstance(block, Paragraph) and block.role == "blank"):
            blocks.append(block)
    sections = {
        key: [block for number in numbers for block in numbered.get(number, ())]
        for key, numbers in _OF_THE_REPORT.items()
    }
    working_starts = (n for n, b in enumerate(sections["reductions"]) if isinstance(b, Heading))
    split = next(working_starts, len(sections["reductions"]))
    sections["estimates"] = records.marked(sections["reductions"][:split], "years")
    sections["reductions"] = sections["reductions"][split:]
    sections["comparison"] = records.marked(sections["comparison"], "comparison")
    sections["fixed_data"] = list(parameters.fixed(material, in_full=True))
    tables = [
        b for key in ("fixed_data", "monitored_data") for b in sections[key] if isinstance(b, Table)
    ]
    start, end = result.years[0].period.start, result.years[-1].period.end
    own: dict[str, Text] = {
        "version": str(version),
        "pdd_version": result.inputs.details.get("pdd_version", ""),
        "monitoring_start": format_date(start),
        "monitoring_end": format_date(end),
        "monitoring_period": f"{format_date(start)} to {format_date(end)}",
        "achieved": f"{format_tonnes(sum(records.whole_reductions(result)))} t CO₂e",
    }
    return Contents(
        report.title,
        sections,
        _facts(replace(material, result=registered), format_date(report.generated_on)) | own,
        [
            records.years(material),
            records.comparison(result, estimated),
            records.parameter_list(tables),
            *records.of_design(material),
        ],
        [block for block in report.cover if isinstance(block, Paragraph)],
        own_text,
        records.ticks(material),
    )
