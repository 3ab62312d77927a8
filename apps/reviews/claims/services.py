"""Keeping and removing tables of claimed figures."""

from dataclasses import replace

from django.db import transaction

from apps.accounts import audit
from apps.accounts.models import User
from apps.methodologies.checking import Sheet

from .models import ClaimedTable
from .subjects import Subject


@transaction.atomic
def table_keep(
    *, subject: Subject, sheets: list[Sheet], by: User, file_name: str = ""
) -> ClaimedTable:
    """The same figures, sent again, are the table that is already kept."""
    content, file_name = ClaimedTable.content_of(sheets), file_name[:200]
    for earlier in subject.tables_checked.filter(file_name=file_name)[:5]:
        if earlier.content == content:
            return earlier
    table = ClaimedTable.objects.create(
        project=subject.project,
        subject=subject.key,
        organisation=subject.organisation,
        file_name=file_name,
        content=content,
        added_by=by,
    )
    audit.record(by, "claim.kept", table, against=subject.key, name=str(table))
    return table


@transaction.atomic
def table_explain(*, table: ClaimedTable, meanings: dict[str, str], by: User) -> None:
    """Say what the headings mean that were not known. A blank meaning takes one back."""
    sheets = [
        replace(sheet, meanings={k: v for k, v in {**sheet.meanings, **meanings}.items() if v})
        for sheet in table.sheets
    ]
    table.content = ClaimedTable.content_of(sheets)
    table.save(update_fields=["content"])
    audit.record(by, "claim.explained", table, against=table.subject, name=str(table))


@transaction.atomic
def table_remove(*, table: ClaimedTable, by: User) -> None:
    audit.record(by, "claim.removed", table, against=table.subject, name=str(table))
    table.delete()
