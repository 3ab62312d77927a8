"""Mistakes about electricity: another margin or edition of the grid factor, and gross for net."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...engine.defaults import DefaultRow
from ...engine.expressions import Expr, walk
from ...engine.quantities import Input, Quantity
from ...engine.recalculation import Edit
from ...engine.units import unit
from ..symbols import PER_MWH, is_grid_factor
from .base import Mistake, Rank, Site, across_years, amount, called, grouped

_MWH = unit("MWh")
_MARGINS = {"om": "operating margin", "bm": "build margin"}
_OWN_USE = [share / 200 for share in range(10, 29)]  # 5% to 14% of gross, in half points
_DECIMALS = (None, 4, 3, 2)


def mistakes(site: Site) -> Iterator[Mistake]:
    yield from _grid_factors(site)
    yield from _gross_for_net(site)


def _grid_factors(site: Site) -> Iterator[Mistake]:
    factors = [node for node in (*site.derived, *site.inputs) if is_grid_factor(node)]
    if not factors:
        return
    right = factors[0]
    in_use = right.value * right.unit.scale / PER_MWH.scale
    shift = site.shift_wanted([Edit(node, 1.001) for node in factors])

    def taken(value: float, words: str, rank: Rank) -> Iterator[Mistake]:
        for shown in dict.fromkeys(value if n is None else round(value, n) for n in _DECIMALS):
            # Values that would move the claim half as far, or half as far again, are kept too, so
            # that the search can tell how easily one fits by luck.
            is_near = shift is not None and 0.5 < (shown / in_use - 1) / 0.001 / shift < 1.5
            if is_near or (rank is Rank.USUAL and shown == value):
                edits = [Edit(n, instead=shown * PER_MWH.scale / n.unit.scale) for n in factors]
                message = (
                    f"The grid factor is taken as {shown:.5g} tCO₂/MWh, which is {words}. The "
                    f"project’s combined margin is {amount(right)}."
                )
                yield Mistake("wrong-grid-factor", message, tuple(edits), rank)

    margins = {
        name: node
        for node in walk([right])
        if isinstance(node, Quantity)
        for name in ("om", "bm")
        if node.symbol.startswith(f"EF_grid,{name.upper()}")
    }
    for name, margin in margins.items():
        yield from taken(margin.value, f"its {_MARGINS[name]} alone", Rank.USUAL)
    if len(margins) == 2:
        for weight in (0.25, 0.5, 0.75):
            value = weight * margins["om"].value + (1 - weight) * margins["bm"].value
            words = f"its margins with a weight of {weight} on the operating one"
            yield from taken(value, words, Rank.LESS_USUAL)
    for value, words in _published(_tables_of(site, right, in_use)):
        yield from taken(value, words, Rank.RARE)


def _tables_of(site: Site, factor: Expr, value: float) -> list[DefaultRow]:
    """The rows of the table that the factor is from. For a typed one, of any that has its value."""
    rows = [row for row in site.tables.rows if row.table.startswith("grid-")]
    origins = (leaf.origin for leaf in walk([factor]) if isinstance(leaf, Input))
    names = {origin.row.table for origin in origins if origin and origin.row}
    if names.isdisjoint(row.table for row in rows):
        names = {row.table for row in rows if abs(row.value - value) < 6e-4}
    return [row for row in rows if row.table in names]


def _published(rows: Sequence[DefaultRow]) -> Iterator[tuple[float, str]]:
    """Each margin of each year and edition, and the combined margin that a PDD would fix."""
    editions: dict[tuple[str, ...], dict[str, dict[str, DefaultRow]]] = defaultdict(dict)
    for row in rows:
        *edition, year, quantity = [row.table, "", *row.key.split("/")]
        editions[tuple(edition)].setdefault(year, {})[quantity] = row
    for years in editions.values():
        ordered = [years[year] for year in sorted(years)]
        for end, own in reversed(list(enumerate(ordered, 1))):
            if "cm" in own:
                yield own["cm"].value, f"“{own['cm'].label}”"
            if not {"om", "bm"} <= own.keys():
                continue
            build = own["bm"]
            yield (own["om"].value + build.value) / 2, f"the combined margin with “{build.label}”"
            yield from ((own[name].value, f"“{own[name].label}”") for name in ("om", "bm"))
            three = [year for year in ordered[max(end - 3, 0) : end] if "om" in year]
            weights = [year["generation"].value if "generation" in year else 1 for year in three]
            mean = sum(w * y["om"].value for w, y in zip(weights, three, strict=True)) / sum(
                weights
            )
            yield (mean + build.value) / 2, f"the ex ante combined margin with “{build.label}”"


def _gross_for_net(site: Site) -> Iterator[Mistake]:
    energies = [leaf for leaf in site.inputs if leaf.unit.dimension == _MWH.dimension]
    own_use = [leaf for leaf in energies if "aux" in leaf.symbol.split(",")]
    if own_use:
        message = f"Gross generation is taken for net: {called(own_use[0])} is not taken off."
        edits = tuple(Edit(leaf, 0.0) for leaf in own_use)
        yield Mistake("gross-for-net", message, edits)
        return
    # Where the input is already net, the plant's own use is unknown, so usual ones are tried.
    nets = (
        x for x in energies if x.symbol.startswith("EG_") and x.parameter and x.parameter.amount
    )
    for group in grouped(nets, across_years):
        for share in _OWN_USE if site.could_explain_all(group) else ():
            message = (
                f"{called(group[0])} is taken gross, before the plant’s own use of "
                f"{share * 100:g}% is taken off."
            )
            edits = tuple(Edit(leaf, 1 / (1 - share)) for leaf in group)
            yield Mistake("gross-for-net", message, edits, Rank.RARE)
