"""The validation or verification report, as a document for apps.reports to render."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from itertools import groupby, pairwise
from textwrap import shorten

from django.utils import timezone

from apps.methodologies.additionality.steps import OUTCOMES
from apps.methodologies.analysis.comparison import Change, compare
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.numbers import format_date, format_tonnes
from apps.methodologies.presentation.naming import in_words
from apps.methodologies.presentation.tornado import signed
from apps.monitoring.calculation.comparison import comparison_of
from apps.reports.document import Block, Document, Heading, Paragraph, Row, Styled, Text, joined
from apps.reports.sections.basis import SEVERITIES
from apps.reports.sections.material import Material
from apps.reports.tables import band, figure, figures, form, header, listing, row

from . import log
from .checklist import checklist
from .findings import fate_of, forebears, origin_of
from .freezing import prove
from .models import Opinion, Reply, ReviewFinding, Submission
from .stakes import Stakes, materiality

Status = ReviewFinding.Status
NONE = Paragraph("None.")


def _day(moment: datetime) -> str:
    return format_date(timezone.localdate(moment))


def _quiet(text: str) -> Text:
    return Styled(text, "quiet")


def _status(finding: ReviewFinding) -> Text:
    if finding.looks_forward and (fate := fate_of(finding)):
        return fate
    if finding.looks_forward:
        return Styled("For the next verification", "caution")
    return Styled(finding.get_status_display(), "bad" if finding.is_unsettled else "good")


def _table(columns: dict[str, float], rows: Iterable[Row]) -> Block:
    listed = list(rows)
    return listing(columns, listed) if listed else NONE


def build(submission: Submission, *, final: bool) -> Document:
    return _Report(submission, final).document()


class _Report:
    def __init__(self, submission: Submission, final: bool) -> None:
        self.submission, self.review, self.result = submission, submission.review, submission.result
        self.opinion = Opinion.objects.get(review=self.review) if final else None
        self.findings = list(self.review.findings.select_related("raised_by", "submission"))
        self.revisions = list(self.review.submissions.filter(number__lte=submission.number))
        self.items = checklist(submission)
        self.log = log.read(self.review)
        self.scheme = self.result.inputs.scheme

    def document(self) -> Document:
        today = timezone.localdate()
        parts: dict[tuple[str, str], Callable[[], Iterable[Block]]] = {
            ("A", "Opinion"): self._opinion,
            ("B", "What was reviewed"): self._scope,
            ("C", "Emission reductions"): self._results,
            ("D", "Additionality"): self._additionality,
            ("E", "Findings log"): self._findings_log,
            ("F", "Forward actions for the next verification"): self._forward,
            ("G", "Changes between revisions"): self._changes,
            ("H", "Automatic findings"): self._automatic,
            ("I", "Conditions and parameters checked"): self._checked,
            ("Appendix 1", "Files submitted"): self._files,
            ("Appendix 2", "Audit log"): self._audit_log,
        }
        body = [
            block
            for (number, title), write in parts.items()
            for block in (Heading(title, 1, number), *write())
        ]
        return Document(
            title=" ".join(self.submission.summary["title"].split()),
            kind=f"{self.review.kind.capitalize()} report",
            subtitle=f"By {self.review.validator}. It is not an official form of any scheme.",
            status="Final" if self.opinion else "Draft",
            footer=f"{self.submission} · {self.submission.digest[:16]} · {format_date(today)}",
            generated_on=today,
            cover=tuple(self._cover()),
            body=tuple(body),
        )

    def _verdict(self) -> Text:
        if self.opinion is None:
            return _quiet("None yet")
        verdict = Styled(str(self.opinion), "good" if self.opinion.positive else "bad")
        return verdict, f", given by {self.opinion.by} on {_day(self.opinion.at)}"

    def _cover(self) -> Iterator[Block]:
        inputs, years = self.result.inputs, self.result.years
        if notice := inputs.details.get("notice", "").strip():
            yield Paragraph(notice, "notice")
        positive = self.opinion and self.opinion.positive
        claim = "Verified" if positive and self.review.period_id else "Claimed"
        counts = (f"{sum(f.kind == k for f in self.findings)} {k}" for k in ReviewFinding.Kind)
        span = f"{format_date(years[0].period.start)} to {format_date(years[-1].period.end)}"
        credits = f"{claim if self.review.period_id else 'Estimated'} {self.scheme.credit}s"
        fields: dict[str, Text] = {
            "Opinion": self._verdict(),
            "Submitted by": str(self.review.project.organisation),
            self.scheme.validator.capitalize(): str(self.review.validator),
            "Scheme": self.scheme.name,
            "Methodology": str(self.result.methodology),
            "Monitoring period" if self.review.period_id else "Crediting period": span,
            credits: Styled(f"{self.submission.summary['total_credits']:,}", "strong"),
            "Findings": ", ".join(counts),
            "Revision": f"{self.submission.number}, in round {self.review.round}",
            "Its SHA-256": self.submission.digest,
        }
        yield form(fields.items(), "Basic information")

    def _opinion(self) -> Iterator[Block]:
        if self.opinion is None:
            yield Paragraph("No opinion has been given. This is the review as it stands.", "notice")
        else:
            yield from (Paragraph(self._verdict()), Paragraph(self.opinion.statement))
        blocking = [f for f in self.findings if f.is_unsettled and not f.looks_forward]
        still = f"Still open: {', '.join(map(str, blocking))}."
        yield Paragraph(still if blocking else "No CAR or CL is open.")

    def _scope(self) -> Iterator[Block]:
        yield _table(
            {"Revision": 0.1, "Submitted": 0.24, "Credits": 0.12, "SHA-256 of its record": 0.54},
            (
                row(
                    str(revision.number),
                    f"{_day(revision.submitted_at)}\n{revision.submitted_by}",
                    f"{revision.summary['total_credits']:,}",
                    _quiet(revision.digest),
                )
                for revision in self.revisions
            ),
        )
        proof, ticked = prove(self.submission), sum(bool(item.tick) for item in self.items)
        source = self.result.methodology.source
        yield form(
            [
                ("Subject", self.review.subject),
                (
                    "Methodology",
                    ". ".join(filter(None, [f"{source}: {source.title}", source.standing])),
                ),
                ("Default tables", f"Version {self.submission.content['defaults']['version']}"),
                ("Materiality", str(materiality(self.submission) or "")),
                ("Checked", f"{ticked} of {len(self.items)} conditions and parameters (section I)"),
                (
                    "Recalculated",
                    Styled(f"For this report: {proof}.", "bad" if proof.failures else "good"),
                ),
            ]
        )

    def _results(self) -> Iterator[Block]:
        summary = self.submission.summary

        def line(title: str, values: dict[str, float]) -> Row:
            cells = (format_tonnes(values[c], 0 if c == "credits" else 1) for c in COLUMNS)
            return row(title, *map(figure, cells))

        yield Paragraph(f"In t CO₂e, as submitted in revision {self.submission.number}.", "lead")
        yield from figures(
            [
                header("Year", *map(figure, COLUMNS.values())),
                *(line(year["label"], year) for year in summary["years"]),
                Row(line("Total", summary["totals"]).cells, "total"),
            ]
        )
        if frozen := self.submission.content["monitoring"]:
            against = comparison_of(frozen, summary["totals"]["reductions"])
            share = "" if against.percent is None else f" ({signed(against.percent, 1)}%)"
            yield Paragraph(
                f"The PDD estimated {format_tonnes(against.estimated)} t CO₂e for the same days, "
                f"and {format_tonnes(against.achieved)} are reported{share}."
            )

    def _additionality(self) -> Iterator[Block]:
        if (shown := self.submission.additionality) is None:
            yield Paragraph("It is not tested again in a monitoring period or a renewal.")
            return
        yield Paragraph(
            f"{shown.verdict}, by the inputs as submitted, under {shown.tool}. This tests their "
            "logic and arithmetic. The judgement of the evidence is in sections A and E.",
            "lead",
        )
        prose = Material(self.result, "", {}, timezone.localdate()).prose
        if shown.steps:
            yield listing(
                {"Step": 0.26, "Outcome": 0.13, "Conclusion": 0.61},
                (row(s.title, OUTCOMES[s.outcome], prose(s.conclusion)) for s in shown.steps),
            )

    def _findings_log(self) -> Iterator[Block]:
        yield _table(
            {"Finding": 0.12, "About": 0.62, "Status": 0.26},
            (row(str(f), f.target_label, _status(f)) for f in self.findings),
        )
        for finding in self.findings:
            raised = f"{finding.raised_by}, {_day(finding.raised_at)}"
            if finding.carried_from_id:
                raised = f"Brought forward from {origin_of(finding)}"
            stake = "" if finding.tonnes is None else f"{format_tonnes(finding.tonnes)} t CO₂e"
            fields: list[tuple[str, Text]] = [
                ("About", joined([finding.target_label, _quiet(finding.stated)])),
                ("At stake", stake),
                (
                    f"Raised on revision {finding.submission.number}",
                    joined([finding.text, _quiet(raised)]),
                ),
                *(
                    (f"Earlier: {title}", said)
                    for far in forebears(finding)
                    for title, said in map(self._reply, far.replies.select_related("by"))
                ),
                *map(self._reply, finding.replies.select_related("by")),
                ("Status", _status(finding)),
            ]
            yield form(fields, f"{finding}: {finding.get_kind_display()}")

    @staticmethod
    def _reply(reply: Reply) -> tuple[str, Text]:
        attached = f"Attached: {reply.file_name} ({reply.sha256[:16]})" if reply.file else ""
        signature = f"{reply.by} ({reply.side}), {_day(reply.at)}"
        title = f"{reply.get_action_display()}, round {reply.round}"
        return title, joined([reply.text, attached, _quiet(signature)])

    def _forward(self) -> Iterator[Block]:
        yield _table(
            {"Finding": 0.12, "About": 0.3, "Action": 0.58},
            (row(str(f), f.target_label, f.text) for f in self.findings if f.looks_forward),
        )

    def _changes(self) -> Iterator[Block]:
        if len(self.revisions) == 1:
            yield Paragraph("There was one revision.")
        for old, new in pairwise(self.revisions):
            moved = new.summary["total_credits"] - old.summary["total_credits"]
            yield Heading(f"Revision {old.number} to {new.number}: {signed(moved)} credits")
            if not (old.traced() and new.traced()):
                yield Paragraph("This version of the product gives other figures for them.")
                continue
            comparison = compare(old.result, new.result, old.tables, new.tables)
            rows = [
                row(joined(map(_change, step.changes)), figure(signed(step.credits)))
                for step in comparison.largest_first
            ]
            rows += [row(_change(change), figure("0")) for change in comparison.other]
            rows += [row(words, figure("0")) for words in _other_changes(old, new)]
            yield _table({"Change": 0.91, "Credits": 0.09}, rows)

    def _automatic(self) -> Iterator[Block]:
        yield Paragraph("From the calculation’s own checks, the most tonnes first.", "lead")
        raised = {f.automatic: str(f) for f in self.findings}
        yield _table(
            {"Kind": 0.1, "Finding": 0.58, "At stake, t CO₂e": 0.21, "Raised as": 0.11},
            (
                row(
                    SEVERITIES[a.finding.severity],
                    joined([in_words(a.finding.message, self.result), _quiet(a.finding.reference)]),
                    "–" if a.tonnes is None else joined([format_tonnes(a.tonnes), _quiet(a.basis)]),
                    raised.get(a.key, ""),
                )
                for a in Stakes(self.submission).findings
            ),
        )

    def _checked(self) -> Iterator[Block]:
        rows = []
        for title, items in groupby(self.items, key=lambda item: item.group):
            rows.append(band(title, 3))
            for item in items:
                tick = item.tick
                checked = (
                    [Styled("Checked", "good"), tick.note, _quiet(f"{tick.by}, {_day(tick.at)}")]
                    if tick
                    else [Styled("Not checked", "caution")]
                )
                files = ", ".join(file.name for file in item.evidence)
                rows.append(
                    row(
                        item.label,
                        joined([str(item.statement), _quiet(files and f"Evidence: {files}")]),
                        joined([*checked, ", ".join(map(str, item.findings))]),
                    )
                )
        yield _table({"Item": 0.39, "As submitted": 0.33, "Check": 0.28}, rows)

    def _files(self) -> Iterator[Block]:
        yield _table(
            {"File": 0.33, "Kind": 0.13, "SHA-256": 0.54},
            (row(f.name, f.role.capitalize(), _quiet(f.sha256)) for f in self.submission.files),
        )

    def _audit_log(self) -> Iterator[Block]:
        if not self.log.intact:
            yield Paragraph("The log’s seals do not hold: it was changed in the database.", "alert")
        yield Paragraph(f"The last entry’s seal is {self.review.seal}.", "lead")
        lines = (line for line in self.log.lines if line.action != "review.ticked")
        yield _table(
            {"When": 0.24, "Step (ticks are in section I)": 0.76},
            (
                row(f"{_day(line.at)}, {line.at:%H:%M %Z}" if line.at else "?", f"{line.words}.")
                for line in lines
            ),
        )


def _other_changes(old: Submission, new: Submission) -> Iterator[str]:
    """Files and the PDD's text, which move no figure."""
    was, now = ({(f.role, f.name, f.sha256) for f in s.files} for s in (old, new))
    for verb, files in (("Added", now - was), ("Removed", was - now)):
        yield from (f"{verb}: {name} ({role})" for role, name, _ in sorted(files))
    before, after = (s.content["project"].get("narrative") or {} for s in (old, new))
    if count := sum(before.get(key) != after.get(key) for key in {*before, *after}):
        yield f"The PDD’s text was changed in {count} section{'' if count == 1 else 's'}."


def _change(change: Change) -> Text:
    lines = [
        f"{at + ': ' if at else ''}{was or 'none'} → {now or 'none'}"
        for at, was, now in change.rows
    ]
    reworded = f"Now reads: {shorten(change.after.support, 300)}" if change.is_reworded else ""
    return joined([Styled(change.label, "strong"), *lines, _quiet(reworded)])
