"""Browsing, searching and exporting the tables, in any version or in one's own draft."""

from __future__ import annotations

import re
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header

from apps.accounts.access import user_of
from apps.methodologies.engine.defaults import DefaultRow, shipped_tables

from .. import files
from ..changes import name_of, row_changes, table_changes
from ..drafts import draft_of
from ..models import Shipment, TableVersion
from ..services import authored_in, current_version

ROWS_ON_A_PAGE = 100
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_FAMILIES = (
    ("ipcc-", "IPCC: fuels and soils"),
    ("gwp-", "Global warming potentials"),
    ("grid-", "Grid emission factors"),
    ("tool", "Tools"),
    ("", "Methodologies and other tables"),
)


def _version_or_404(number: int | str) -> TableVersion:
    if not re.fullmatch("[0-9]{1,8}", str(number)):
        raise Http404
    found: TableVersion = get_object_or_404(TableVersion.objects.defer("rows"), number=number)
    return found


class Shown:
    """The tables that a page shows: those of `?version=`, else one's draft, else the latest."""

    def __init__(self, request: HttpRequest) -> None:
        user, asked = user_of(request), request.GET.get("version", "")
        self.latest, self.draft = current_version(), draft_of(user)
        self.version = _version_or_404(asked) if asked else self.latest
        self.is_draft = self.draft is not None and not asked
        self.editable = user.is_admin and not asked
        self.query = f"?version={self.version.number}" if asked else ""
        self.tables = self.version.published()
        self.unpublished: set[DefaultRow] = set()
        if self.draft and self.is_draft:
            self.version, self.tables = self.draft.base, self.draft.tables()
            self.unpublished = set(self.tables.rows) - set(self.version.published().rows)
        self.authored = authored_in(self.version)

    def title_of(self, table: str) -> str:
        if table not in self.tables.titles:
            raise Http404
        return self.tables.titles[table]

    def listing(self, request: HttpRequest, rows: list[DefaultRow]) -> dict[str, Any]:
        """The page of these rows that the request's search leaves."""
        words = request.GET.get("q", "").casefold().split()[:20]
        doubtful = "unconfirmed" in request.GET
        found = [
            row
            for row in rows
            if not (doubtful and row.confirmed) and all(w in self._searched(row) for w in words)
        ]
        titles = self.tables.titles
        page = Paginator(found, ROWS_ON_A_PAGE).get_page(request.GET.get("page"))
        return {
            "shown": self,
            "searching": bool(words or doubtful),
            "page": page,
            "rows": [
                (row, titles.get(row.table), row in self.unpublished, name_of(row) in self.authored)
                for row in page
            ],
            "has_limits": any(row.lower is not None or row.upper is not None for row in page),
        }

    def _searched(self, row: DefaultRow) -> str:
        title = self.tables.titles.get(row.table, "")
        return f"{row.table} {title} {row.key} {row.label} {row.source} {row.note}".casefold()


def index(request: HttpRequest) -> HttpResponse:
    shown = Shown(request)
    families: dict[str, list[dict[str, Any]]] = {heading: [] for _, heading in _FAMILIES}
    for name, title in shown.tables.titles.items():
        rows = shown.tables.table(name)
        heading = next(heading for prefix, heading in _FAMILIES if name.startswith(prefix))
        families[heading].append(
            {
                "name": name,
                "title": title,
                "count": len(rows),
                "unconfirmed": sum(not row.confirmed for row in rows),
                "edited": not shown.unpublished.isdisjoint(rows),
            }
        )
    context = {
        "families": {heading: tables for heading, tables in families.items() if tables},
        "versions": TableVersion.objects.defer("rows", "titles").select_related("author")[:5],
        "withheld": _withheld(shown) if shown.editable else [],
    }
    return render(
        request, "defaults/index.html", shown.listing(request, list(shown.tables.rows)) | context
    )


def _withheld(shown: Shown) -> list[Any]:
    """Where an upgrade brought another figure for an admin's row, and the two still differ."""
    lists = Shipment.objects.values_list("withheld", flat=True)
    names = {(table, key) for withheld in lists for table, key in withheld}
    ours, theirs = (
        [row for row in tables.rows if name_of(row) in names]
        for tables in (shown.tables, shipped_tables())
    )
    return list(row_changes(ours, theirs))


def table(request: HttpRequest, name: str) -> HttpResponse:
    shown = Shown(request)
    context = {"name": name, "title": shown.title_of(name)}
    rows = shown.tables.table(name)
    return render(request, "defaults/table.html", shown.listing(request, rows) | context)


def export(request: HttpRequest, extension: str, name: str | None = None) -> HttpResponse:
    shown = Shown(request)
    if name is not None:
        shown.title_of(name)
    if name and extension == "csv":
        content, kind = files.export_csv(shown.tables, name), "text/csv; charset=utf-8"
    else:
        names = [name] if name else list(shown.tables.titles)
        content, kind = files.export_xlsx(shown.tables, names), XLSX
    stage = "draft" if shown.is_draft else f"version-{shown.version.number}"
    filename = f"{name or 'default-values'}-{stage}.{extension}"
    disposition = content_disposition_header(as_attachment=True, filename=filename)
    return HttpResponse(content, content_type=kind, headers={"Content-Disposition": disposition})


def versions(request: HttpRequest) -> HttpResponse:
    listed = TableVersion.objects.defer("rows", "titles").select_related("author")
    return render(request, "defaults/versions.html", {"versions": listed})


def version(request: HttpRequest, number: int) -> HttpResponse:
    """What differs from the version before, or from that of `?from=`."""
    found, asked = _version_or_404(number), request.GET.get("from") or number - 1
    earlier = _version_or_404(asked) if asked else None
    context = {
        "version": found,
        "earlier": earlier,
        "numbers": range(number - 1, 0, -1),
        "changes": table_changes(earlier.published(), found.published()) if earlier else [],
    }
    return render(request, "defaults/version.html", context)
