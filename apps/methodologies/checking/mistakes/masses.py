"""Mistakes in what was fired and hauled: wet mass for dry, and one way for there and back."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine.quantities import Quantity
from ...engine.recalculation import Edit
from ...engine.roles import Role
from .base import Mistake, Rank, Site, across_items, amount, grouped


def mistakes(site: Site) -> Iterator[Mistake]:
    yield from _wet_as_dry(site)
    yield from _dry_in_freight(site)
    yield from _one_way(site)


def _names(quantities: list[Quantity]) -> str:
    return " and ".join(dict.fromkeys(q.items[-1].name for q in quantities if q.items))


def _wet_as_dry(site: Site) -> Iterator[Mistake]:
    edits = {w: Edit(w, instead=0.0) for w in site.marked_quantities(Role.MOISTURE)}
    # Where the dry mass is entered, the mass hauled is the wet one that could be taken for it.
    hauled = {(q.items, q.period): q for q in site.marked_quantities(Role.WET_MASS)}
    for dry in site.marked_quantities(Role.DRY_MASS):
        wet = hauled.get((dry.items, dry.period), hauled.get((dry.items, None)))
        if wet is not None and wet.unit is dry.unit:
            edits[dry] = Edit(dry, instead=wet.value)
    if not edits:
        return

    def made_in(group: list[Quantity], rank: Rank, where: str = "") -> Mistake:
        message = (
            f"The mass of {_names(group) or 'biomass'} as received is used as if it were dry"
            f"{where}: its moisture is not taken off."
        )
        return Mistake("wet-as-dry", message, tuple(edits[node] for node in group), rank)

    yield from site.and_in_part(made_in(list(edits), Rank.USUAL))
    for group in grouped(edits, lambda q: q.items):
        yield made_in(group, Rank.LESS_USUAL)
    for group in grouped(edits, across_items):
        yield made_in(group, Rank.LESS_USUAL, f", at {group[0].symbol}")


def _dry_in_freight(site: Site) -> Iterator[Mistake]:
    """The same confusion the other way round: freight counts the mass as hauled."""
    edits = []
    dry_masses = [site.graph.owner(site.graph.users[w][0]) for w in site.marked(Role.MOISTURE)]
    dry = {(q.items, q.period): q for q in [*dry_masses, *site.marked_quantities(Role.DRY_MASS)]}
    for wet in site.marked_quantities(Role.WET_MASS):
        if (mass := dry.get((wet.items, wet.period))) is not None and mass.unit is wet.unit:
            users = [u for u in site.graph.users[wet] if site.graph.owner(u) is not mass]
            edits += [Edit(wet, instead=mass.value, user=user) for user in users]
    if edits:
        message = "Wet and dry mass are mixed up: freight counts the dry mass, not that hauled."
        yield Mistake("wet-as-dry", message, tuple(edits), Rank.LESS_USUAL)


def _one_way(site: Site) -> Iterator[Mistake]:
    distances = site.marked_quantities(Role.RETURN_DISTANCE)
    for group in [distances, *grouped(distances, lambda q: q.items)] if distances else []:
        first, whose = group[0], f" for {_names(group)}" if _names(group) else ""
        message = (
            f"The distance{whose} is counted one way, and not there and back: "
            f"{amount(first, first.value / 2)} for {amount(first)}"
            f"{', and so on' if len({q.value for q in group}) > 1 else ''}."
        )
        rank = Rank.USUAL if len(group) == len(distances) else Rank.LESS_USUAL
        yield Mistake("one-way-distance", message, tuple(Edit(q, 0.5) for q in group), rank)
