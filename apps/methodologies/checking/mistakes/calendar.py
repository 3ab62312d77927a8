"""A part year's length, miscounted."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...engine.periods import Period
from ...engine.recalculation import Edit
from .base import Mistake, Rank, Site, grouped


def _months(year: Period) -> int:
    """That it touches."""
    return 12 * (year.end.year - year.start.year) + year.end.month - year.start.month + 1


# What share of a year each way of counting gives.
_WAYS: tuple[tuple[str, Callable[[Period], float], Rank], ...] = (
    ("as a full year", lambda year: 1, Rank.USUAL),
    ("by whole months", lambda year: _months(year) / 12, Rank.USUAL),
    ("a month short", lambda year: (_months(year) - 1) / 12, Rank.RARE),
    ("by days out of 365", lambda year: year.days / 365, Rank.LESS_USUAL),
    ("by days out of 360", lambda year: year.days / 360, Rank.RARE),
    ("without one of its end days", lambda year: (year.days - 1) / _days_in(year), Rank.USUAL),
    ("with a day too many", lambda year: (year.days + 1) / _days_in(year), Rank.LESS_USUAL),
    ("as the rest of the year", lambda year: 1 - year.length / year.full_length, Rank.RARE),
)


def _days_in(year: Period) -> int:
    return year.full_length if year.counted_in == "days" else 365


def mistakes(site: Site) -> Iterator[Mistake]:
    lengths = [leaf for leaf in site.inputs if leaf.symbol == "n_y" and leaf.period]
    years = grouped(lengths, lambda leaf: leaf.period)
    for group in [*years, lengths] if len(years) > 1 else years:
        periods = list(dict.fromkeys(leaf.period for leaf in group if leaf.period))
        named = " and ".join(f"{year.label} ({year.length} {year.counted_in})" for year in periods)
        for words, share, rank in _WAYS:
            edits = [
                Edit(leaf, instead=share(leaf.period) * leaf.period.full_length)
                for leaf in group
                if leaf.period
            ]
            message = f"The part year {named} is counted {words}."
            yield Mistake("part-year-miscounted", message, tuple(edits), rank)
