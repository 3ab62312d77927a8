"""One page for the client, as a PDF. It needs no database and no Django settings."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from html import escape
from pathlib import Path

from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.numbers import format_date, format_tonnes
from apps.methodologies.presentation.diagram import flow_diagram

from .estimating import NO_CLAIM, Estimate, Line
from .reading import Price
from .wording import standing_of


def _tag(name: str, *parts: str, css: str = "") -> str:
    """`parts` are markup: text has to be escaped first."""
    return f'<{name} class="{css}">{"".join(parts)}</{name}>'


def _table(rows: Iterable[Iterable[str]], css: str) -> str:
    lines = (_tag("tr", *(_tag("td", escape(cell)) for cell in row)) for row in rows)
    return _tag("table", *lines, css=css)


def _figure(title: str, low: str, central: str, high: str) -> str:
    parts = (title, central, f"Probably between {low} and {high}" if low != high else "")
    return _tag("div", *(_tag("p", escape(part)) for part in parts), css="figure")


def _fact_row(line: Line) -> tuple[str, str, str]:
    if not line.assumed:
        return line.asked.label, line.text, "Stated"
    standing = standing_of(line.asked, line.fact)
    words = ", ".join(filter(None, ["Assumed", standing.span, standing.mark.lower()]))
    return line.asked.label, line.text, words if line.value != "" else ""


def _notes(estimate: Estimate) -> Iterable[str]:
    assumed = [line for line in estimate.lines.values() if line.assumed]
    yield (
        f"The credits are worked out by {estimate.result.methodology}, for a full year and before "
        "any scheme’s levies or cuts. The range runs from the 10th to the 90th percentile of "
        "draws over the assumed values. It does not cover the questions above."
    )
    if others := [f"{x.asked.label}: {x.text}" for x in estimate.background]:
        yield f"Also used. {'; '.join(others)}."
    for line in assumed:
        if line.span and (source := standing_of(line.asked, line.fact).source):
            yield f"{line.asked.label}: {source}"
    yield "Any other typical value is unconfirmed: no publication stands behind it."


def as_html(estimate: Estimate, price: Price | None, day: date) -> str:
    ends = (estimate.low, estimate.central, estimate.high)
    figures = [_figure("Credits a year, in tonnes of CO₂e", *map(format_tonnes, ends))]
    if price:
        figures.append(_figure(f"Revenue a year, at {price} a credit", *map(price.of, ends)))
    outcomes = (
        (
            each.risk.question,
            f"{each.risk.good}. {format_tonnes(each.good)} credits.",
            f"{each.risk.bad}. {format_tonnes(each.bad) if each.bad else 'No'} credits.",
        )
        for each in estimate.outcomes
    )
    wanted = "; ".join(line.asked.label for line in estimate.worth_asking)
    title = escape(estimate.result.inputs.title)
    body = (
        _tag("p", f"A first estimate of carbon credits, {format_date(day)}", css="quiet"),
        _tag("h1", title),
        _tag("div", *figures, css="figures"),
        *(_tag("p", escape(text), css="notice") for text in (NO_CLAIM, *estimate.errors)),
        _tag("h2", "The plant"),
        _table(map(_fact_row, estimate.asked), "facts"),
        _tag("p", escape(f"These would narrow the range most. {wanted}.")) if wanted else "",
        _tag("h2", "Its balance in a year"),
        flow_diagram(estimate.diagram),
        _tag("h2", "What could sink it"),
        _table(outcomes, "outcomes"),
        _tag("div", *(_tag("p", escape(note)) for note in _notes(estimate)), css="notes"),
    )
    return f'<html lang="en"><title>{title}</title><body>{"".join(body)}</body></html>'


def as_pdf(estimate: Estimate, price: Price | None) -> bytes:
    """Raises InputError where the system lacks the libraries that lay a PDF out."""
    try:
        from weasyprint import CSS, HTML
        from weasyprint.urls import URLFetcher
    except OSError:
        remedy = "Install Pango, as WeasyPrint’s instructions for this system say."
        raise InputError([Fault((), "A PDF needs the Pango library.", remedy)]) from None
    nothing = URLFetcher(allowed_protocols=("data",))
    sheet = CSS(string=Path(__file__).with_name("leaflet.css").read_text("utf-8"))
    page = HTML(string=as_html(estimate, price, date.today()), url_fetcher=nothing)
    pdf: bytes = page.write_pdf(stylesheets=[sheet])
    return pdf
