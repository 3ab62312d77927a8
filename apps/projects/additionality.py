"""What a page shows of a demonstration of additionality."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from apps.methodologies.additionality import Demonstration, display
from apps.methodologies.additionality.steps import OUTCOMES
from apps.methodologies.engine import Result, Section, Stage
from apps.methodologies.presentation.naming import in_words
from apps.methodologies.presentation.typeset import symbol_html

from .trace import Trace


def _typeset(words: str) -> SafeString:
    """With the symbols of the common practice test set as symbols."""
    return mark_safe(
        re.sub(r"\bN_(all|diff)\b", lambda found: symbol_html(found[0]), escape(words))
    )


def outcome_context(
    result: Result,
    shown: Demonstration,
    tables: dict[str, list[display.StepTable]],
    trace: Trace,
    section_url: Callable[[Section], str],
) -> dict[str, Any]:
    """The context of projects/additionality/outcome_body.html.

    `tables` is `display.grids(shown)`, and `trace` is of `display.traceable(result, tables)`.
    """

    def rows(grid: display.StepTable) -> list[list[tuple[display.StepCell, str | None, bool]]]:
        return [
            [(cell, trace.url(cell.node), n in grid.figures) for n, cell in enumerate(row)]
            for row in grid.rows
        ]

    asked = {need.section for need in result.needs.values()}
    failures = {failure.message for step in shown.steps for failure in step.failures}
    own = {at for at, need in result.needs.items() if need.section.stage is Stage.ADDITIONALITY}
    said = {finding.message for finding in shown.findings}
    about_inputs = [f for f in result.findings if f.address in own and f.message not in said]
    return {
        "shown": shown,
        "steps": [
            {
                "step": step,
                "label": OUTCOMES[step.outcome],
                "cite": result.methodology.cite(step.cite),
                "url": next((section_url(s) for s in step.sections if s in asked), ""),
                "conclusion": _typeset(step.conclusion),
                "grids": [
                    (grid, list(map(_typeset, grid.headers)), rows(grid), _typeset(grid.note))
                    for grid in tables.get(step.key, ())
                ],
            }
            for step in shown.steps
        ],
        "findings": [
            (
                replace(finding, message=in_words(finding.message, result)),
                trace.edit_url(finding.address),
            )
            for finding in (*shown.findings, *about_inputs)
            if finding.code != "additional" and finding.message not in failures
        ],
    }
