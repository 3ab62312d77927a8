"""The PDD, monitoring report and workbook of a revision, made from its record and files alone."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from apps.methodologies.engine.inputs import Passage
from apps.methodologies.project_file.narrative import PICTURES
from apps.projects.evidence import by_address
from apps.reports import pdd
from apps.reports.document import Document
from apps.reports.markup import page_html
from apps.reports.monitoring_report import outline as monitoring_report
from apps.reports.narrative.prose import Author
from apps.reports.outline import Part, outline_of
from apps.reports.sections.material import Material

from .models import Submission


def _day(submission: Submission) -> date:
    return timezone.localdate(submission.submitted_at)


def _evidence(submission: Submission) -> dict[str, list[str]]:
    return {at: [f.name for f in files] for at, files in by_address(submission.evidence).items()}


def _images(submission: Submission) -> dict[str, bytes]:
    pictures = by_address(submission.evidence).get(PICTURES, [])
    present = (file for file in pictures if default_storage.exists(file.stored_as))
    return {file.name: default_storage.open(file.stored_as).read() for file in present}


def subject_document(submission: Submission) -> Document:
    result = submission.result
    if frozen := submission.content["monitoring"]:
        made = monitoring_report.build(
            frozen,
            result,
            version=submission.number,
            digest=submission.digest,
            completed=_day(submission),
        )
        return replace(made, status="Submitted")
    return pdd.build(
        result,
        run_id=f"{submission.run.number} (revision {submission.number}, {submission.digest[:12]})",
        evidence=_evidence(submission),
        images=_images(submission),
        generated_on=_day(submission),
        submitted=True,
    )


def workbook_of(submission: Submission) -> bytes:
    """Raises InputError if the result is too large for a workbook."""
    from apps.reports import workbook  # only an export should pay for loading it
    from apps.reports.monitoring_report.readings import sheets_of

    return workbook.render(
        submission.result,
        reference=f"{submission} ({submission.digest})",
        evidence=_evidence(submission),
        generated_on=_day(submission),
        more_sheets=sheets_of(submission.calculation) if submission.calculation else (),
        tree=None if submission.calculation else submission.content["project"],
    )


def narrative(submission: Submission) -> Iterator[tuple[Part, SafeString]]:
    """Each section of the PDD that takes its authors' words, with those words as HTML."""
    result = submission.estimate
    material = Material(result, "", _evidence(submission), _day(submission))
    author = Author(material, _images(submission))
    urls = {f.name: f.get_absolute_url() for f in submission.evidence if f.address == PICTURES}
    for part in outline_of(result.inputs.scheme, result.inputs.narrative):
        if part.key:
            prose = author.prose(result.inputs.narrative.get(part.key, Passage()).text)
            blocks = [*pdd.opening(material, part), *prose.blocks]
            yield part, mark_safe(page_html(blocks, lambda picture: urls[picture.name]))
