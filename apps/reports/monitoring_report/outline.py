"""The outline of the monitoring report. It follows the CDM's form, but is not that form."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from datetime import date

from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.numbers import format_date
from apps.monitoring.calculation.frozen import Frozen

from ..document import Block, Document, Heading, Paragraph
from ..pdd import BLANK
from ..sections import application, description, parameters
from . import data, reductions
from .material import Monitored

Writer = Callable[[Monitored], Iterable[Block]]


def _note(key: str) -> Writer:
    return lambda report: report.note(key)


def _crediting_period(report: Monitored) -> Iterator[Block]:
    period = report.result.inputs.crediting_period
    dates = f"{format_date(period.start)} to {format_date(period.end)}"
    yield Paragraph(f"{period.type.capitalize()}, from {dates}.")


def _implementation(report: Monitored) -> Iterator[Block]:
    yield from description.detail("technology")(report)
    yield from report.note("implementation")


OUTLINE: tuple[tuple[str, str, Writer | None], ...] = (
    ("A", "Description of project activity", None),
    ("A.1", "General description of project activity", description.detail("description")),
    ("A.2", "Location of project activity", description.detail("location")),
    ("A.3", "Parties and {participants}", description.parties),
    ("A.4", "References to applied methodologies and tools", application.references),
    ("A.5", "Crediting period type and duration", _crediting_period),
    ("B", "Implementation of project activity", None),
    ("B.1", "Description of implemented project activity", _implementation),
    ("B.2", "Post-registration changes", None),
    ("B.2.1", "Temporary deviations from the monitoring plan", data.deviations),
    ("B.2.2", "Corrections", None),
    ("B.2.3", "Changes to the start date of the crediting period", None),
    ("B.2.4", "Inclusion of monitoring plan", None),
    ("B.2.5", "Permanent changes to monitoring", _note("monitoring_changes")),
    ("B.2.6", "Changes to project design", _note("design_changes")),
    ("B.2.7", "Changes specific to afforestation or reforestation", None),
    ("C", "Description of monitoring system", data.system),
    ("D", "Data and parameters", None),
    ("D.1", "Data and parameters fixed ex ante", parameters.fixed),
    ("D.2", "Data and parameters monitored", data.monitored),
    ("D.3", "Implementation of sampling plan", _note("sampling")),
    ("E", "Calculation of emission reductions", None),
    ("E.1", "Baseline emissions", reductions.worked(COLUMNS["baseline"])),
    ("E.2", "Project emissions", reductions.worked(COLUMNS["project"])),
    ("E.3", "Leakage emissions", reductions.worked(COLUMNS["leakage"])),
    ("E.4", "Emission reductions", reductions.by_vintage),
    ("E.5", "Comparison with the estimate in the registered PDD", reductions.comparison),
    ("E.5.1", "How the ex ante amount for this period was worked out", reductions.estimate),
    ("E.6", "Remarks on increase in achieved emission reductions", reductions.increase),
    ("E.7", "Remarks on scale of small-scale project activity", None),
    ("Appendix 1", "The readings", data.readings),
    ("Appendix 2", "Findings and basis of this report", reductions.basis),
)


def _body(report: Monitored) -> Iterator[Block]:
    for number, title, write in OUTLINE:
        yield Heading(title.format(participants=report.participants), number.count(".") + 1, number)
        has_parts = any(other.startswith(f"{number}.") for other, _, _ in OUTLINE)
        yield from (list(write(report)) if write else []) or ([] if has_parts else [BLANK])


def build(
    frozen: Frozen, result: Result, *, version: int, digest: str, completed: date, caveat: str = ""
) -> Document:
    if result.faults:
        raise InputError(result.faults)
    report = Monitored(
        result,
        "",
        {},
        completed,
        frozen=frozen,
        version=version,
        digest=digest,
        vintage=result.years[0],
        caveat=caveat,
    )
    stamp = (f"Monitoring period {report.number}", f"Version {version}", format_date(completed))
    return Document(
        title=" ".join(result.inputs.title.split()),
        kind="Monitoring report",
        subtitle="It follows the CDM’s outline for monitoring reports. It is not an official form.",
        status="Draft",
        footer=" · ".join(stamp),
        generated_on=completed,
        cover=tuple(reductions.cover(report)),
        body=tuple(_body(report)),
    )
