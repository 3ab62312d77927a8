from __future__ import annotations

import uuid
from typing import Any

from django.db import models

from apps.accounts.models import Organisation, User
from apps.methodologies.checking import Sheet
from apps.projects.models import Project


class ClaimedTable(models.Model):
    """Figures as they were typed or uploaded, faults and all. They are judged when shown."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    subject = models.CharField(max_length=80)  # what they are held against: see `subjects`
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")  # who sees it
    file_name = models.CharField(max_length=200, blank=True)  # blank if typed
    content = models.JSONField()  # for each sheet, as `content_of` writes it
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-added_at",)

    def __str__(self) -> str:
        return self.file_name or "Typed figures"

    @property
    def sheets(self) -> list[Sheet]:
        return [
            Sheet(
                {(r, c): text for r, c, text in s["cells"]},
                s["name"],
                s["decimal_mark"],
                s.get("meanings", {}),
            )
            for s in self.content
        ]

    @staticmethod
    def content_of(sheets: list[Sheet]) -> list[dict[str, Any]]:
        return [
            {
                "name": sheet.name,
                "decimal_mark": sheet.decimal_mark,
                **({"meanings": dict(sheet.meanings)} if sheet.meanings else {}),
                # PostgreSQL's JSON cannot hold a NUL.
                "cells": [
                    [*at, text.replace("\0", "")] for at, text in sheet.cells.items() if text
                ],
            }
            for sheet in sheets
        ]
