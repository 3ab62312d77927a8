"""The conditions and parameters that a validator ticks off against their evidence."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, field

from apps.accounts.models import User
from apps.methodologies.analysis.statements import Statement, is_measured, statement
from apps.methodologies.engine import Expr, Parameter, Result
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.faults import Address
from apps.methodologies.engine.inputs import Entry

from . import log, targets
from .freezing import sha256_of
from .locking import require_reviewing, review_locked
from .models import ReviewFinding, Submission, SubmittedFile, Tick
from .states import RefusedError

YEARLY_CONDITIONS = "Conditions that the figures must meet"


@dataclass
class Item:
    key: str
    group: str
    label: str
    cite: str
    statement: Statement
    substance: object  # what a tick vouches for
    target: str
    node: Expr | None  # where its trace starts
    need: Need | None = None
    evidence: list[SubmittedFile] = field(default_factory=list)
    findings: list[ReviewFinding] = field(default_factory=list)
    fingerprint: str = ""
    tick: Tick | None = None
    changed: bool = False  # it was ticked in a revision that said something else

    @property
    def symbol(self) -> str:
        declaration = self.need.declaration if self.need else None
        return declaration.symbol if isinstance(declaration, Parameter) else ""


def _items(result: Result) -> Iterator[Item]:
    past = {year.period for year in result.earlier}
    for address, need in result.needs.items():
        leaves = (leaf for period, leaf in need.leaves.items() if period not in past)
        yield Item(
            str(address),
            need.section.title,
            need.label,
            str(result.methodology.cite(need.declaration.cite)),
            statement(result, address),
            _substance(result, address),
            f"input:{address}",
            next(leaves, None),
            need,
        )
    for condition in result.conditions:
        tests = {y.period.label: y.tests[condition] for y in result.years if condition in y.tests}
        if tests:
            node = min(tests.values(), key=lambda test: test.value)
            yield Item(
                f"condition.{condition.key}",
                YEARLY_CONDITIONS,
                condition.label,
                str(result.methodology.cite(condition.cite)),
                Statement(
                    {year: "Met" if t.value == 1 else "Not met" for year, t in tests.items()}
                ),
                [f"{side.value:.9g}" for test in tests.values() for side in test.body.operands],
                targets.key_of_node(result, node),
                node,
            )


def _meters(submission: Submission) -> Iterator[Item]:
    for name, meter in submission.meters.items():
        said = targets.meter_statement(meter)
        yield Item(
            f"meter.{name}", "Meters and calibration", name, "", said, meter, f"meter:{name}", None
        )


def _substance(result: Result, address: Address) -> object:
    """All that is stated for an input, as data: a tick must outlast a change of our wording."""
    inputs = result.inputs
    if address.kind == "lists":
        return [(item.id, item.name) for item in inputs.lists.get(address.key, ())]
    if address.kind == "scenarios":
        return {key: (v.status, v.reason) for key, v in inputs.verdicts.get(address, {}).items()}
    if answer := inputs.answers.get(address):
        return answer.answer, answer.justification
    entries = [inputs.entries.get(address, Entry())]
    if inputs.monitored and is_measured(result, address):
        stated = inputs.monitored.entries
        entries = [stated.get((address, year.period.id), Entry()) for year in result.years]
    origins = (leaf.origin for leaf in result.needs[address].leaves.values())
    return [
        [
            (
                e.value,
                sorted(e.values.items()),
                e.unit,
                e.origin,
                e.source,
                e.procedure,
                *filter(None, [e.meter, e.accuracy, e.calibration, e.qa_qc]),
            )
            for e in entries
        ],
        sorted({origin.stated for origin in origins if origin and origin.row}),
    ]


def checklist(submission: Submission) -> list[Item]:
    result, review = submission.result, submission.review
    ticks = {(t.key, t.fingerprint): t for t in review.ticks.select_related("by")}
    ticked = {key for key, _ in ticks}
    findings, items = list(review.findings.all()), [*_items(result), *_meters(submission)]
    for item in items:
        item.evidence = [file for file in submission.evidence if file.address == item.key]
        item.findings = [finding for finding in findings if finding.target == item.target]
        content = json.dumps(
            [item.substance, sorted(f.sha256 for f in item.evidence)], sort_keys=True
        )
        item.fingerprint = sha256_of(content)
        item.tick = ticks.get((item.key, item.fingerprint))
        item.changed = item.tick is None and item.key in ticked
    return items


def tick_set(*, submission: Submission, key: str, checked: bool, note: str, by: User) -> None:
    review = submission.review
    with review_locked(review):
        require_reviewing(submission, by, "tick items off")
        item = next((item for item in checklist(submission) if item.key == key), None)
        if item is None:
            raise RefusedError("This revision has no such item.")
        about: dict[str, str | int] = {"item": item.label, "revision": submission.number}
        if checked and (item.tick is None or item.tick.note != note):
            review.ticks.update_or_create(
                key=key, fingerprint=item.fingerprint, defaults={"note": note, "by": by}
            )
            log.record(review, by, "review.ticked", note=note, **about)
        elif item.tick and not checked:
            item.tick.delete()
            log.record(review, by, "review.unticked", **about)
