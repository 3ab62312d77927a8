"""The known mistakes, each as changes to a graph. None of them names a methodology."""

from collections.abc import Iterator

from . import calendar, credits, electricity, factors, limits, masses, omissions, scales
from .base import CODES, Mistake, Site

__all__ = ["CODES", "Mistake", "Site", "possible_at"]


def possible_at(site: Site) -> Iterator[Mistake]:
    """Every way in which a known mistake could be made in this graph."""
    for module in (masses, electricity, calendar, factors, limits, omissions, credits, scales):
        yield from module.mistakes(site)
