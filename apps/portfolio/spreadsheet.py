"""The portfolio as a workbook: a row for each project, and one for each of its vintages."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence

from django.db.models import QuerySet

from apps.projects.models import Project

from .models import CREDITS, Stage, Vintage

_FACTS = {
    "Project": "title",
    "Stage": "standing__stage",
    "Client": "client",
    "Owner": "owner__username",
    "Organisation": "organisation__name",
    "Methodology": "methodology_id",
    "Registry’s number": "registration__number",
    "Next step": "standing__next_step",
} | {label: f"standing__{kind}" for kind, label in CREDITS.items()}


def workbook(projects: QuerySet[Project]) -> bytes:
    import xlsxwriter  # only an export should pay for loading it

    file = io.BytesIO()
    as_text = {"strings_to_formulas": False, "strings_to_urls": False}
    book = xlsxwriter.Workbook(file, {"in_memory": True} | as_text)
    bold, whole = book.add_format({"bold": True}), book.add_format({"num_format": "#,##0"})

    def write(name: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        sheet, last = book.add_worksheet(name), 0
        sheet.set_column(0, 0, 50)
        sheet.set_column(1, len(headings) - 1, 18)
        sheet.set_column(len(headings) - len(CREDITS), len(headings) - 1, 14, whole)
        sheet.write_row(0, 0, headings, bold)
        for last, row in enumerate(rows, 1):
            for column, cell in enumerate(row):
                (sheet.write_string if isinstance(cell, str) else sheet.write)(last, column, cell)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, last, len(headings) - 1)

    listed = projects.values_list(*_FACTS.values())
    write(
        "Projects",
        list(_FACTS),
        ((t, Stage(s or Stage.DRAFT).label, *rest) for t, s, *rest in listed),
    )
    own = Vintage.objects.filter(standing__in=projects.order_by().values("pk"))
    named = ("standing__project__title", "standing__project__client", "year")
    vintages = own.order_by(named[0], "standing", "year").values_list(*named, *CREDITS)
    write("Vintages", ["Project", "Client", "Vintage", *CREDITS.values()], vintages)
    book.close()
    return file.getvalue()
