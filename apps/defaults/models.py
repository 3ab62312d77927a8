from __future__ import annotations

import hashlib
import json
from dataclasses import replace
from typing import Any

from django.db import models
from django.urls import reverse

from apps.accounts.models import AppendOnly, User
from apps.methodologies.engine.defaults import DefaultTables, row_from_text


def stored(tables: DefaultTables) -> dict[str, Any]:
    """The fields that hold these tables."""
    rows = sorted(tables.rows, key=lambda row: row.table)
    return {
        "rows": [replace(row, version="").as_text() for row in rows],
        "titles": dict(tables.titles),
    }


class StoredTables(models.Model):
    rows = models.JSONField()  # each as DefaultRow.as_text() gives it
    titles = models.JSONField()

    class Meta:
        abstract = True

    def _read(self, version: str) -> DefaultTables:
        rows = (row_from_text(cells | {"version": version}) for cells in self.rows)
        return DefaultTables(version, tuple(rows), dict(sorted(self.titles.items())))


class TableVersion(AppendOnly, StoredTables):
    """All the default tables as they were published. It never changes."""

    number = models.PositiveIntegerField(unique=True)
    author = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reason = models.TextField()
    published_at = models.DateTimeField(auto_now_add=True)
    authored = models.JSONField(default=list)  # [table, key] of the rows that admins have set

    class Meta:
        ordering = ("-number",)

    def __str__(self) -> str:
        return f"version {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("defaults:version", args=[self.number])

    def published(self) -> DefaultTables:
        return self._read(str(self.number))

    def tables(self) -> DefaultTables:
        """What calculations read: the version, and any whole table that the product gained later.

        Such a table is taken as it was first shipped, so it too stays the same for good.
        """
        key = (self.number, self.published_at)
        if key not in READ_VERSIONS:
            tables = self.published()
            later = Shipment.objects.filter(version__number__gt=self.number).defer("rows")
            for shipment in later:
                if new := {n: t for n, t in shipment.titles.items() if n not in tables.titles}:
                    rows = (
                        replace(r, version="") for r in shipment.tables().rows if r.table in new
                    )
                    titles = {**tables.titles, **new}
                    tables = replace(tables, rows=(*tables.rows, *rows), titles=titles)
            READ_VERSIONS[key] = tables
        return READ_VERSIONS[key]


READ_VERSIONS: dict[tuple[object, ...], DefaultTables] = {}


class Shipment(AppendOnly, StoredTables):
    """The tables as a release of the product shipped them: the base of the next upgrade's merge."""

    name = models.CharField(max_length=40)
    version = models.ForeignKey(TableVersion, models.PROTECT, related_name="+")  # merged into it
    withheld = models.JSONField(default=list)  # [table, key] where an admin's row was kept
    installed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.name

    def tables(self) -> DefaultTables:
        return self._read(self.name)


class Draft(StoredTables):
    """One admin's unpublished copy of the tables. No project reads it."""

    author = models.OneToOneField(User, models.CASCADE, related_name="+")
    base = models.ForeignKey(TableVersion, models.PROTECT, related_name="+")
    reason = models.TextField(blank=True)  # as last typed, kept when publishing is refused

    def __str__(self) -> str:
        return f"draft of {self.author}"

    def tables(self) -> DefaultTables:
        return self._read("draft")

    @property
    def digest(self) -> str:
        content = json.dumps([self.base_id, self.rows, self.titles], sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()


class Impact(models.Model):
    """What a draft would do to one batch of projects. The projects app works it out."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="impacts")
    digest = models.CharField(max_length=64)  # the draft's, when the work was asked for
    job_id = models.UUIDField(null=True)
    # Those that use a changed row: title, organisation, outcome and tonnes. Null until it is known.
    projects = models.JSONField(null=True)
    examined = models.PositiveIntegerField()
    asked_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"impact of the {self.draft}"
