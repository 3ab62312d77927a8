"""Results that are kept with their whole graph, and what has been corrected since."""

from __future__ import annotations

import hashlib
import logging
from functools import cached_property, lru_cache
from typing import Any

from django.db import models

from apps import VERSION
from apps.methodologies import archive, corrections
from apps.methodologies.analysis.sensitivity import Swing
from apps.methodologies.engine import Result

from ..recent import swings_of

log = logging.getLogger(__name__)


class KeptResult(models.Model):
    """An `archive` of a result, named by its SHA-256. Equal results share one."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256[:12]

    @classmethod
    def of(cls, result: Result) -> KeptResult:
        """Not saved yet, so that the slow part needs no transaction."""
        content = archive.keep(result)
        return cls(hashlib.sha256(content).hexdigest(), content)

    def stored(self) -> KeptResult:
        KeptResult.objects.bulk_create([self], ignore_conflicts=True)
        self._state.adding = False
        return self

    @property
    def is_whole(self) -> bool:
        return hashlib.sha256(self.content).hexdigest() == self.sha256


@lru_cache(maxsize=16)
def _reopened(sha256: str) -> archive.Kept:
    return archive.reopen(bytes(KeptResult.objects.get(pk=sha256).content))


def reopened(sha256: str | None) -> archive.Kept | None:
    """It is shared between requests, so nothing may change it."""
    try:
        return _reopened(sha256) if sha256 else None
    except archive.UnreadableArchiveError:
        log.exception("The kept result %s cannot be opened", sha256)
        return None


class Calculated(models.Model):
    """Stored figures with the graph behind them: a run, a period's calculation or a revision."""

    kept = models.ForeignKey(KeptResult, models.PROTECT, null=True, related_name="+")

    summary: Any  # `Result.summary()`, or None until there is one

    class Meta:
        abstract = True

    def assess(self) -> Result:
        """Its inputs, as this version of the product works them out."""
        raise TypeError(f"{type(self).__name__} must say how it is calculated")

    def _reopened(self) -> archive.Kept | None:
        kept = reopened(self.kept_id)
        return kept if kept and self.summary and kept.result.reproduces(self.summary) else None

    @property
    def version(self) -> str:
        """Of the product that gave the graph. Empty if none was kept."""
        kept = self._reopened()
        return kept.version if kept else ""

    def reproduced(self) -> Result | None:
        """Today's result for its inputs, unless that has other figures than were stored."""
        result = self.assess()
        return result if self.summary and result.reproduces(self.summary) else None

    def traced(self) -> Result | None:
        """The graph behind the stored figures, whatever has been corrected since.

        None only if it was corrected before any version had kept it.
        """
        kept = self._reopened()
        return kept.result if kept else self.reproduced()

    def swings(self) -> list[Swing]:
        """The sensitivity of `traced`, which was worked out when it was kept."""
        if kept := self._reopened():
            return kept.swings
        result = self.reproduced()
        return swings_of(result) if result else []

    @cached_property
    def correction(self) -> corrections.Difference | None:
        """What this version gives instead, if it differs."""
        if not self.summary:
            return None
        return corrections.difference(self.summary, self.version, self.assess())

    def kept_today(self, result: Result) -> KeptResult:
        """Its own graph if this version kept it, or else `result` newly kept."""
        return (
            self.kept if self.kept and self.version == VERSION else KeptResult.of(result).stored()
        )

    @classmethod
    def keep_missing(cls) -> None:
        """Fill in the graphs of what was stored without one, as far as it still reproduces."""
        missing = cls._default_manager.filter(models.Q(kept=None, summary__isnull=False))
        for pk in list(missing.values_list("pk", flat=True)):
            stored = missing.filter(pk=pk).first()
            if stored and stored.correction is None:
                missing.filter(pk=pk).update(kept=KeptResult.of(stored.assess()).stored())
