"""How an audit did on a planted mistake."""

from functools import cache

from apps.audits.inspection.snapshot import area_named
from tests.audits.styles import STYLES
from tests.audits.support import report_of, workbook


@cache
def correct(name):
    return report_of(workbook(STYLES[name].SHEETS, STYLES[name].FORMULAS))


def planted(name, mistake):
    """The report, the planted cells, and the tonnes by which they move the correct workbook."""
    style = STYLES[name]
    changes = style.MISTAKES[mistake]
    report = report_of(workbook(style.SHEETS, style.FORMULAS | changes))
    return report, list(changes), (report.claimed or 0) - correct(name).claimed


def scored(report, cells, tonnes):
    """Whether a planted cell is among the first three findings, and with the right tonnes."""
    wanted = [area_named(cell) for cell in cells]

    def meets(one, other):
        is_apart = one.bottom < other.top or other.bottom < one.top
        is_apart |= one.right < other.left or other.right < one.left
        return one.sheet == other.sheet and not is_apart

    found = [
        finding
        for finding in report.findings[:3]
        if any(meets(area_named(text), area) for text in finding.cells for area in wanted)
    ]
    slack = max(1, 0.005 * abs(tonnes))
    return bool(found), any(abs((f.effect or 0) - tonnes) <= slack for f in found)
