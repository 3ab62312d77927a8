"""The cover and section E: each vintage worked with values, and the comparison with the PDD."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from apps.methodologies.engine import Severity
from apps.methodologies.engine.crediting import COLUMNS
from apps.methodologies.engine.numbers import format_date, format_tonnes
from apps.methodologies.engine.quantities import Derived, Quantity

from ..document import Block, Cell, Heading, Paragraph, Styled, Table, Text, joined
from ..sections.basis import SEVERITIES
from ..sections.calculation import scheme_cuts, worked_steps
from ..sections.description import NOT_STATED
from ..sections.graph import CONDITIONS, Formulas, below, identity, operands_first, topics
from ..sections.material import capitalised, grouped
from ..tables import figure, form, header, listing, row
from .material import Monitored


def _tonnes(value: float) -> str:
    """With decimals, so that no figure seems to be rounded up."""
    return f"{format_tonnes(value, 2)}\u00a0t\u00a0CO₂e"


def cover(report: Monitored) -> Iterator[Block]:
    result = report.result
    details, source = result.inputs.details, result.methodology.source
    if report.caveat:
        yield Paragraph(report.caveat, "alert")
    if notice := details.get("notice", "").strip():
        yield Paragraph(notice, "notice")
    if errors := sum(finding.severity is Severity.ERROR for finding in result.findings):
        count = "One finding says" if errors == 1 else f"{errors} findings say"
        yield Paragraph(f"{count} that a requirement is not met. See appendix 2.", "alert")
    by_vintage = grouped(result.years, lambda year: year.period.key)
    claimed = f"{result.total_credits:,}"
    claimed = f"None. The calculation gave {claimed}." if report.caveat else claimed
    fields: dict[str, Text] = {
        "Reference number": report.record["notes"].get("reference") or NOT_STATED,
        "Version of the PDD": details.get("pdd_version") or NOT_STATED,
        "Version of this report": f"{report.version}, completed {format_date(report.generated_on)}",
        "Monitoring period": f"Number {report.number}: {report.duration}",
        capitalised(report.participants): details.get("participants") or NOT_STATED,
        "Host Party": details.get("host_party") or NOT_STATED,
        "Sectoral scopes": ", ".join(map(str, result.sectoral_scopes)) or NOT_STATED,
        "Methodology": joined([f"{source}: {source.title}", Styled(source.standing, "quiet")]),
        "Reductions achieved": joined(
            f"{vintage}: {_tonnes(sum(year.reductions.value for year in years))}"
            for vintage, years in by_vintage.items()
        ),
        f"{capitalised(report.credits)} claimed": Styled(claimed, "strong"),
        "Received, after levies": ""
        if result.after_levies is None
        else f"{int(result.net_credits.value):,}",
        "Estimated in the PDD": f"{_tonnes(report.comparison.estimated)} for the same days",
    }
    yield form(fields.items(), "Basic information")


def worked(*wanted: str) -> Callable[[Monitored], Iterator[Block]]:
    """The equations of some topics in every vintage. A step stands where it is first needed."""

    def write(report: Monitored) -> Iterator[Block]:
        formulas = Formulas(report.result)
        done: set[Quantity] = set()
        for year in report.result.years:

            def is_new(quantity: Quantity, own: object = year.period) -> bool:
                period = quantity.period
                return quantity not in done and (not period or period.historical or period is own)

            in_vintage, blocks = replace(report, vintage=year), list[Block]()
            for title, roots in topics([year]).items():
                steps = [q for q in below(roots, is_new) if isinstance(q, Derived)]
                done.update(steps)
                if title in wanted:
                    groups = operands_first(grouped(steps, identity))
                    blocks += worked_steps(in_vintage, formulas, groups)
            if blocks:
                yield from (Heading(year.period.dates), *blocks)

    return write


def by_vintage(report: Monitored) -> Iterator[Block]:
    result = report.result

    def cell(column: str, value: float) -> Cell:
        return figure(format_tonnes(value, 0 if column == "credits" else 2))

    unit = Styled("\n(t\u00a0CO₂e)", "quiet")
    titles = [(title, unit) for column, title in COLUMNS.items() if column != "credits"]
    rows = [header("Vintage", *map(figure, titles), figure(capitalised(report.credits)))]
    for year in result.years:
        label = (str(year.period.key), Styled(f"\n{year.period.dates}", "quiet"))
        rows.append(row(label, *(cell(c, year.figures[c].value) for c in COLUMNS)))
    totals = (cell(column, result.totals[column].value) for column in COLUMNS)
    rows.append(replace(row("Total", *totals), role="total"))
    yield Table(tuple(rows), (0.25, *[0.15] * len(COLUMNS)))
    notes = [f"Full precision is carried, and each vintage’s {report.credits} are rounded down."]
    if len(result.years) > 1:
        notes.append(
            "Tonnes are shown rounded, so a total may differ by 0.01 from its column’s sum."
        )
    if result.earlier and (brought := result.earlier[-1].deficit.value):
        notes.append(f"A deficit of {_tonnes(brought)} is brought in from the period before.")
    if carried := result.years[-1].deficit.value:
        notes.append(f"A deficit of {_tonnes(carried)} is carried into the next period.")
    yield Paragraph(" ".join(notes), "note")
    yield from scheme_cuts(report)
    yield from worked(COLUMNS["reductions"], CONDITIONS, COLUMNS["credits"])(report)


def comparison(report: Monitored) -> Iterator[Block]:
    compared = report.comparison
    figures = row(_tonnes(compared.achieved), _tonnes(compared.estimated))
    yield listing({"Achieved in this period": 0.5, "Estimated ex ante for it": 0.5}, [figures])


def estimate(report: Monitored) -> Iterator[Block]:
    yield Paragraph("Each year of the PDD’s estimate is shared by days.", "lead")
    titles = ("Estimated (t\u00a0CO₂e)", "Days in this period", "Share (t\u00a0CO₂e)")
    rows = (
        row(
            share.label,
            figure(format_tonnes(share.reductions, 1)),
            figure(f"{share.days} of {share.of_days}"),
            figure(format_tonnes(share.tonnes, 1)),
        )
        for share in report.comparison.shares
    )
    yield Table((header("Year", *map(figure, titles)), *rows), (0.25,) * 4)


def increase(report: Monitored) -> Iterator[Block]:
    percent = report.comparison.percent
    if percent is not None:
        side = "above" if percent > 0 else "below"
        yield Paragraph(f"The reductions achieved are {abs(percent):.1f}% {side} the estimate.")
    remarks = list(report.note("increase"))
    if not remarks and percent is not None and round(percent, 1) > 0:
        yield Paragraph(Styled("No explanation is given.", "caution"))
    yield from remarks


def basis(report: Monitored) -> Iterator[Block]:
    result = report.result
    yield Heading("Findings")
    rows = [
        row(SEVERITIES[f.severity], report.prose(f.message), Styled(f.reference, "quiet"))
        for f in result.findings
    ]
    yield Paragraph("These come from automatic checks. They are not a verification.", "lead")
    columns = {"Kind": 0.11, "Finding": 0.65, "Reference": 0.24}
    yield listing(columns, rows) if rows else Paragraph("None.")
    yield Heading("Readings of the texts")
    rows = [row(report.cite(r.cite), report.prose(r.text)) for r in result.readings]
    yield listing({"Place": 0.24, "Reading relied on": 0.76}, rows)
    yield Heading("Record")
    facts = {
        "Default tables": f"Version {result.tables_version}",
        "SHA-256 of the frozen inputs": report.digest,
    }
    yield form(facts.items())
