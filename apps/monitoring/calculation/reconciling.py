"""Checks of readings against other records: check meters, invoices, purchases and stocks."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from apps.methodologies.engine.numbers import format_number

from .draft import PeriodDraft
from .finding import Found, effect_without, finding
from .meters import Channel
from .plan import Planned
from .series import DAY, in_words, span_of
from .targets import CHECK, MAIN, PURCHASES, ROLES, STOCK
from .wording import amount

BALANCE_TOLERANCE = 0.05
STOCKTAKE_WITHIN = 31 * DAY  # of a vintage's first or last day
ASSUMED_ACCURACY = 1.0  # per cent, for an invoice or a meter without a class


def cross_check(draft: PeriodDraft, planned: Planned) -> Iterator[Found]:
    profiles, line = draft.profiles, draft.profiles.timeline
    checks = profiles.channels(planned.address, CHECK)
    if not checks:
        return
    each = np.array([line.amounts(channel.series.summed()) for channel in checks])
    profile = profiles.of(planned, {})
    both = ~np.isnan(each).all(axis=0) & ~profile.gaps
    # With a gap under it, a month's invoice would be compared by a share of days.
    for channel in checks:
        for gap in line.spans(profile.gaps):
            over = channel.series.within(*gap)
            if len(over):
                both &= ~line.during(int(over.start[0]), int(over.end.max()))
    main = float(profile.as_read[both].sum())
    check = float(np.nansum(each, axis=0)[both].sum())

    def accuracy(channels: list[Channel]) -> float:
        return max((c.meter and c.meter.accuracy) or ASSUMED_ACCURACY for c in channels)

    allowed = accuracy(checks) + accuracy(profiles.feeding(planned))
    if abs(main - check) > allowed / 100 * max(abs(main), abs(check)):
        text = (
            f"the main readings give {amount(planned, main)}, and the check meter or invoices "
            f"{amount(planned, check)} for the same days. Their accuracy allows "
            f"{format_number(allowed)}%."
        )
        tonnes = effect_without(draft, planned, main - check)
        yield finding("check-meter", text, planned.reference, planned, tonnes)


def _stocktake(channels: list[Channel], time: int) -> tuple[int, float] | None:
    """The time and size of the stock that was counted nearest to a moment."""
    counts = []
    for channel in channels:
        nearest = int(np.argmin(np.abs(channel.series.end - time)))
        counts.append((int(channel.series.end[nearest]), float(channel.series.value[nearest])))
    near = [count for count in counts if abs(count[0] - time) <= STOCKTAKE_WITHIN]
    return (near[0][0], sum(size for _, size in near)) if near else None


def balance(draft: PeriodDraft, planned: Planned) -> Iterator[Found]:
    profiles = draft.profiles
    bought, stocks, fired = (
        profiles.channels(planned.address, r) for r in (PURCHASES, STOCK, MAIN)
    )
    unshown = []
    for vintage in draft.vintages:
        start, end = span_of(vintage.start, vintage.end)
        opening, closing = _stocktake(stocks, start), _stocktake(stocks, end)
        if not (bought and opening and closing and opening[0] < closing[0]):
            if planned.is_balanced and profiles.over(draft.profile(planned), (start, end)):
                unshown.append(str(vintage.key))
            continue
        used, purchases = (
            sum(channel.series.total(opening[0], closing[0]) for channel in channels)
            for channels in (fired, bought)
        )
        expected = opening[1] + purchases - closing[1]
        if abs(used - expected) > BALANCE_TOLERANCE * max(used, expected):
            text = (
                f"{amount(planned, used)} is metered for {in_words(opening[0], closing[0])}, but "
                f"opening stock ({amount(planned, opening[1])}) plus purchases "
                f"({amount(planned, purchases)}) less closing stock "
                f"({amount(planned, closing[1])}) is {amount(planned, expected)}."
            )
            tonnes = draft.effect_of_scale(planned, expected / used, vintage.id) if used else None
            yield finding("balance", text, planned.reference, planned, tonnes)
    if unshown:
        text = (
            f"no balance can be drawn for {' and '.join(unshown)}. Import its "
            f"{ROLES[PURCHASES].lower()} and its stock at the start and the end."
        )
        yield finding("no-balance", text, planned.reference, planned)
