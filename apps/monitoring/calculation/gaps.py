"""Tying a treatment to the gaps that it is chosen for."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from . import bases
from .draft import PeriodDraft
from .plan import Planned
from .series import Span, in_words, moment, month_edges
from .wording import counted

MOST_LISTED = 50


class Gap(NamedTuple):
    """One gap or, where there are too many to list, those of one month."""

    span: Span
    when: str
    treatments: list[bases.Treatment]
    is_open: bool

    @property
    def key(self) -> str:
        return "{}-{}".format(*self.span)

    @property
    def standing(self) -> str:
        chosen = [bases.TREATMENTS[treatment.kind] for treatment in self.treatments]
        return "; ".join(dict.fromkeys([*chosen, *["Not treated"] * self.is_open]))


def gaps_of(draft: PeriodDraft, planned: Planned) -> list[Gap]:
    if planned not in draft.measured:
        return []
    line, profile = draft.profiles.timeline, draft.profile(planned)
    parts = [profile.untreated, *(covered for _, covered in profile.treated)]
    named = {span: in_words(*span) for part in parts for span in line.spans(part)}
    if len(named) > MOST_LISTED:
        edges = month_edges(*draft.profiles.span).tolist()
        counts = {
            month: len(line.spans(profile.gaps & line.during(*month))) for month in pairwise(edges)
        }
        named = {m: f"{moment(m[0]):%B %Y}: {counted(n, 'gap')}" for m, n in counts.items() if n}
    return [
        Gap(
            span,
            when,
            [treatment for treatment, at in profile.treated if at[line.during(*span)].any()],
            bool(parts[0][line.during(*span)].any()),
        )
        for span, when in sorted(named.items())
    ]


def checksum(draft: PeriodDraft, planned: Planned) -> str:
    """Of the gaps as a page shows them, so that a choice cannot fall on others."""
    if planned not in draft.measured:
        return ""
    spans = draft.profiles.timeline.spans(draft.profile(planned).gaps)
    return hashlib.sha256(repr(spans).encode()).hexdigest()[:16]


def pinned(
    draft: PeriodDraft, planned: Planned, setting: bases.Setting, only: Sequence[Span] | None = None
) -> bases.Setting:
    """`setting`, with its treatment given to the draft's gaps, or to those within `only`.

    The other gaps keep theirs. With no treatment, those within `only` lose theirs.
    """
    plain = replace(setting, treatment="", capacity=0, reason="")
    if planned not in draft.measured:
        return plain
    line, profile = draft.profiles.timeline, draft.profile(planned)
    chosen = profile.gaps if only is None else profile.gaps & line.within(only)
    parts = [(t, covered & ~chosen) for t, covered in profile.treated if t.spans is not None]
    if setting.treatment:
        parts.append((bases.Treatment(setting.treatment, setting.capacity, setting.reason), chosen))
    lacking = np.broadcast_to(profile.lacking, chosen.shape)
    treatments = [
        replace(treatment, spans=line.spans(mask & (lacking == meters)), meters=int(meters))
        for treatment, mask in parts
        for meters in np.unique(lacking[mask])
    ]
    return replace(plain, gaps=[asdict(treatment) for treatment in treatments])
