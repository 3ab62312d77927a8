"""Small workbooks written as rows, and their audits."""

import io
from functools import cache

import openpyxl
from django.core.files.base import ContentFile

from apps.audits.inspection.auditor import open_case, report_on
from apps.audits.inspection.book import Book
from apps.audits.inspection.describing import described
from apps.audits.inspection.snapshot import Snapshot
from apps.spreadsheets.cells import read_cells

# 3 × (50,000 MWh × 0.8 − 100 t × 3) = 119,100 t
SMALL = {
    "ER": [
        ["Grid emission factor", "tCO2/MWh", 0.8],
        ["CO2 factor of diesel", "tCO2/t", 3],
        [],
        ["Year", "Unit", 2025, 2026, 2027, "Total"],
        ["Net electricity exported", "MWh", 50000, 50000, 50000],
        ["Diesel burnt", "t", 100, 100, 100],
        ["Baseline emissions", "tCO2", "=C5*$C$1", "=D5*$C$1", "=E5*$C$1"],
        ["Project emissions", "tCO2", "=C6*$C$2", "=D6*$C$2", "=E6*$C$2"],
        ["Emission reductions", "tCO2", "=C7-C8", "=D7-D8", "=E7-E8", "=SUM(C9:E9)"],
    ]
}


def workbook(sheets, changes=None, prepare=None):
    """`changes` are by address, such as {"ER!D7": 45000}."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for address, value in (changes or {}).items():
        name, _, cell = address.rpartition("!")
        book[name][cell] = value
    if prepare:
        prepare(book)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def case_of(data, result=""):
    """In this process, which is quicker than the sandbox."""
    sheets = read_cells(data, most_cells=10**6, most_unpacked=10**8, dates=False)
    return open_case(Book(data, sheets), result)


def report_of(data, result=""):
    return report_on(case_of(data, result))


def both_of(data):
    case = case_of(data)
    return report_on(case), Snapshot.unpacked(Snapshot(described(case)).packed())


@cache
def _typed_over():
    data = workbook(SMALL, {"ER!D7": 45000})
    return data, *both_of(data)


def audited(by, title="Mill", **more):
    """A finished audit, in which a baseline of 40,000 t is typed as 45,000."""
    from apps.audits.models import Audit

    data, report, snapshot = _typed_over()
    return Audit.objects.create(
        organisation=by.organisation,
        created_by=by,
        file_name=f"{title}.xlsx",
        file=ContentFile(data, "book"),
        findings=report.summary(),
        cells=snapshot.packed(),
        **more,
    )
