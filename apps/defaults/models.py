from __future__ import annotations

from django.db import models

from apps.accounts.models import AppendOnly, User
from apps.methodologies.engine.defaults import DefaultTables, row_from_text


class TableVersion(AppendOnly):
    """All the default tables as they were published. It never changes."""

    number = models.PositiveIntegerField(unique=True)
    rows = models.JSONField()  # each as DefaultRow.as_text() gives it
    titles = models.JSONField()
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reason = models.TextField()
    published_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-number",)

    def __str__(self) -> str:
        return f"version {self.number}"

    def tables(self) -> DefaultTables:
        key = (self.number, self.published_at)
        if key not in _READ:
            rows = (row_from_text(cells | {"version": str(self.number)}) for cells in self.rows)
            _READ[key] = DefaultTables(str(self.number), tuple(rows), self.titles)
        return _READ[key]


_READ: dict[tuple[object, ...], DefaultTables] = {}
