"""A submission's record, and the proof that it still holds.

The record is JSON, and its SHA-256 names the revision:

    format      1
    made_from   the run or calculation, in words
    project     the project file's tree
    monitoring  for a verification, the period's frozen calculation; else null
    defaults    the tables' `version` and `sha256`, and the `rows` that the result used
    summary     the result, as `pdd calculate --json` prints it
    graph       the `sha256` of the kept result, and the `version` of the product that gave it
    cautions    where it departs from what was validated or verified before
    files       each with `role`, `address`, `name`, `sha256` and `size`
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.files.storage import default_storage
from django.utils.text import slugify

from apps import VERSION
from apps.defaults.models import TableVersion

from .models import Submission, result_of
from .states import RefusedError
from .subjects import Subject
from .uploads import Upload, stored_hash

FORMAT = 1


def sha256_of(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _as_text(content: Any) -> str:
    return json.dumps(content, sort_keys=True, indent=1)


def _tables_hash(version_id: int) -> str:
    rows = TableVersion.objects.values_list("rows", flat=True).get(pk=version_id)
    return sha256_of(json.dumps(rows, sort_keys=True))


@dataclass(frozen=True)
class _File:
    role: str
    name: str
    stored_as: str
    sha256: str = ""  # as it was when it was uploaded, if that is known
    address: str = ""

    def listed(self) -> dict[str, Any]:
        found = stored_hash(self.stored_as)
        if found is None or self.sha256 not in ("", found):
            raise RefusedError(f"{self.name} is missing from storage or damaged. Add it again.")
        size = default_storage.size(self.stored_as)
        return {
            "role": self.role,
            "address": self.address,
            "name": self.name,
            "sha256": found,
            "size": size,
        }


def _files(
    subject: Subject, previous: Submission | None, uploads: Sequence[Upload]
) -> Iterator[_File]:
    assert subject.run
    stem = slugify(subject.run.tree["title"])[:80] or "project"
    for document in subject.documents:
        name = f"{stem}-{slugify(str(subject.made_from))}.{document.format}"
        yield _File("document", name, str(document.file.name))
    for e in subject.run.evidence.order_by("address", "name", "sha256"):
        yield _File("evidence", e.name, str(e.file.name), e.sha256, e.address)
    for data in subject.calculation.imports.order_by("added_at") if subject.calculation else ():
        yield _File("readings", data.name, str(data.file.name), data.sha256)
    # An attachment stays in later revisions until one of the same name replaces it.
    attached = {
        file.name: _File(file.role, file.name, file.stored_as, file.sha256)
        for file in (previous.files if previous else ())
        if file.role == "attachment"
    }
    attached |= {u.name: _File("attachment", u.name, u.store(), u.sha256) for u in uploads}
    yield from attached.values()


def freeze(
    subject: Subject,
    cautions: list[dict[str, str]],
    previous: Submission | None,
    uploads: Sequence[Upload],
) -> Submission:
    """The subject as a revision that is not yet saved, nor part of a review."""
    run, result, calculation = subject.run, subject.result, subject.calculation
    assert run
    assert result
    files = [(file.stored_as, file.listed()) for file in _files(subject, previous, uploads)]
    kept = (calculation or run).kept_today(result)
    record = _as_text(
        {
            "format": FORMAT,
            "made_from": str(subject.made_from),
            "project": calculation.frozen["project"] if calculation else run.tree,
            "monitoring": calculation.frozen if calculation else None,
            "defaults": {
                "version": result.tables_version,
                "sha256": _tables_hash(run.table_version_id),
                "rows": [row.as_text() for row in result.default_rows],
            },
            "summary": result.summary(),
            "graph": {"sha256": kept.sha256, "version": VERSION},
            "cautions": cautions,
            "files": [listed for _, listed in files],
        }
    )
    return Submission(
        record=record,
        kept=kept,
        digest=sha256_of(record),
        locations={listed["sha256"]: stored_as for stored_as, listed in files},
        table_version_id=run.table_version_id,
        run=run,
        calculation=calculation,
    )


@dataclass(frozen=True)
class Proof:
    record: bool
    defaults: bool
    damaged_files: list[str]
    figures: bool
    graph: bool = True

    @property
    def failures(self) -> list[str]:
        found = {
            "the record does not match its hash": not self.record,
            "the default tables are not those that were submitted": not self.defaults,
            f"missing or changed files: {', '.join(self.damaged_files)}": bool(self.damaged_files),
            "the kept graph is not the one that was submitted": not self.graph,
            "the inputs now give other figures": not self.figures,
        }
        return [words for words, failed in found.items() if failed]

    def __str__(self) -> str:
        return "; ".join(self.failures) or "the hash, the files and every figure are as submitted"


def _graph_holds(submission: Submission) -> bool:
    named, kept = submission.content.get("graph"), submission.kept
    return named is None or bool(kept and kept.sha256 == named["sha256"] and kept.is_whole)


def prove(submission: Submission) -> Proof:
    """Read the revision afresh, hash it and its files, and calculate it again."""
    fresh: Submission = Submission.objects.get(pk=submission.pk)
    return Proof(
        record=sha256_of(fresh.record) == fresh.digest,
        defaults=_tables_hash(fresh.table_version_id) == fresh.content["defaults"]["sha256"],
        damaged_files=[f.name for f in fresh.files if stored_hash(f.stored_as) != f.sha256],
        figures=result_of(fresh.record, fresh.tables).reproduces(fresh.summary),
        graph=_graph_holds(fresh),
    )
