"""Taking the wrong factor: a GWP, a fuel's factor or an IPCC limit, or leaving a margin out."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from ...engine.defaults import LIMIT_NAMES, DefaultRow, Limit
from ...engine.expressions import Branch, Expr
from ...engine.numbers import format_number
from ...engine.quantities import Input, Quantity
from ...engine.recalculation import Edit
from ...engine.roles import Role
from ...engine.units import UnitError, entry_conversion, unit
from .base import (
    Mistake,
    Rank,
    Site,
    across_items,
    across_years,
    amount,
    called,
    grouped,
    is_operation,
)

# Beside those of the tables: the Third Assessment Report's, and the Fifth's with feedbacks.
_OTHER_GWPS = {"tCO2e/tCH4": (23.0, 34.0), "tCO2e/tN2O": (296.0,)}
_FUEL_FACTORS = {unit(text).dimension for text in ("tCO2/GJ", "tCO2/t", "tCO2/m3", "tCO2/Nm3")}
_COMMON_FUELS = (
    "anthracite",
    "other-bituminous-coal",
    "sub-bituminous-coal",
    "lignite",
    "petroleum-coke",
    "residual-fuel-oil",
    "gas-diesel-oil",
    "liquefied-petroleum-gases",
    "natural-gas",
)
_LIMITS: tuple[Limit, ...] = ("value", "lower", "upper")


def mistakes(site: Site) -> Iterator[Mistake]:
    yield from _conservativeness(site)
    yield from _gwp(site)
    yield from _ipcc_limits(site)
    yield from _among_factors(site)
    yield from _another_fuel(site)


def _conservativeness(site: Site) -> Iterator[Mistake]:
    """Each side's factor left out, and both."""
    factors = site.marked_quantities(Role.CONSERVATIVENESS)
    lowering = [_left_out(group) for group in [[f for f in factors if f.value < 1]] if group]
    raising = [_left_out(group) for group in [[f for f in factors if f.value > 1]] if group]
    for node in site.marked_quantities(Role.WITH_MARGIN):
        for mark in node.marks:
            words = f"{called(node)} is taken without its conservativeness factor, as {mark.words}."
            raising.append(Mistake("conservativeness-omitted", words, (Edit(node, mark.factor),)))
    yield from [*lowering, *raising]
    for first, second in product(lowering, raising):
        yield Mistake(first.code, f"{first.message} {second.message}", first.edits + second.edits)


def _left_out(factors: list[Quantity]) -> Mistake:
    values = {factor.value for factor in factors}
    value = f" of {amount(factors[0])}" if len(values) == 1 else ""
    side = "baseline" if factors[0].value < 1 else "project"
    message = f"The conservativeness factor{value} on {side} emissions is left out."
    edits = tuple(Edit(factor, instead=1.0) for factor in factors)
    return Mistake("conservativeness-omitted", message, edits)


def _gwp(site: Site) -> Iterator[Mistake]:
    for in_unit, others in _OTHER_GWPS.items():
        leaves = [leaf for leaf in site.inputs if leaf.unit.dimension == unit(in_unit).dimension]
        if not leaves:
            continue
        rows = [row for row in site.tables.table("gwp-reports") if row.unit == in_unit]
        right = " and ".join(dict.fromkeys(format_number(leaf.value) for leaf in leaves))
        known = dict.fromkeys(others, "") | {r.value: f" ({r.label})" for r in reversed(rows)}
        for value, label in known.items():
            message = f"{leaves[0].symbol} is taken as {value:g}{label}, where {right} applies."
            edits = tuple(Edit(leaf, instead=value) for leaf in leaves)
            mistake = Mistake("wrong-gwp", message, edits, Rank.USUAL if label else Rank.RARE)
            yield from site.and_in_part(mistake) if label else [mistake]


def _in_unit_of(leaf: Input, row: DefaultRow, limit: Limit) -> float | None:
    try:
        factor, _ = entry_conversion(unit(row.unit), leaf.unit)
    except UnitError:
        return None
    stated = row.at(limit)
    return None if stated is None else stated * factor


def _row_of(site: Site, leaf: Input) -> DefaultRow | None:
    """The row with limits that a leaf was taken from, or would have been if left blank."""
    need = site.result.needs.get(leaf.address) if leaf.address else None
    origins = [leaf.origin, *(default.origin for default in need.defaults.values())] if need else []
    row = next((o.row for o in origins or [leaf.origin] if o and o.row), None)
    return row if row and row.lower is not None and leaf.known else None


def _ipcc_limits(site: Site) -> Iterator[Mistake]:
    rows = {leaf: row for leaf in site.inputs if (row := _row_of(site, leaf))}
    values = {leaf: {at: _in_unit_of(leaf, rows[leaf], at) for at in _LIMITS} for leaf in rows}
    taken = {
        leaf: limit
        for leaf in rows
        for limit, value in values[leaf].items()
        if value and abs(value / leaf.value - 1) < 1e-9
    }

    def at(group: list[Input], limits: list[Limit], words: str, rank: Rank) -> Mistake:
        pairs = zip(group, limits, strict=True)
        edits = tuple(Edit(leaf, instead=values[leaf][limit]) for leaf, limit in pairs)
        return Mistake("wrong-ipcc-limit", words, edits, rank)

    def several(group: list[Input], what: str, rank: Rank) -> Iterator[Mistake]:
        words = f"{what} taken at IPCC’s {{}}, and not at the limit that the text prescribes."
        for limit in _LIMITS:
            yield at(group, [limit] * len(group), words.replace("{}", LIMIT_NAMES[limit]), rank)
        opposite: list[Limit] = ["upper" if taken[x] == "lower" else "lower" for x in group]
        yield at(group, opposite, words.replace("{}", "opposite limit"), rank)

    for group in grouped(taken, across_years):
        leaf = group[0]
        for limit in _LIMITS:
            words = (
                f"{called(leaf)} is taken at IPCC’s {LIMIT_NAMES[limit]}, "
                f"{amount(leaf, values[leaf][limit])}, where its {LIMIT_NAMES[taken[leaf]]}, "
                f"{amount(leaf)}, applies."
            )
            yield at(group, [limit] * len(group), words, Rank.USUAL)
    if taken:
        yield from several(list(taken), "Every default is", Rank.USUAL)
    for group in grouped(taken, lambda leaf: rows[leaf].table):
        yield from several(group, f"Every default like {group[0].symbol} is", Rank.LESS_USUAL)
    for group in grouped(taken, lambda leaf: (rows[leaf].key, leaf.items)):
        yield from several(group, f"The defaults for {rows[group[0]].label} are", Rank.LESS_USUAL)
    for group in grouped(taken, lambda leaf: taken[leaf]):
        what = f"The defaults due at the {LIMIT_NAMES[taken[group[0]]]} are"
        yield from several(group, what, Rank.LESS_USUAL)
    for group in grouped((leaf for leaf in rows if leaf not in taken), across_years):
        for limit in _LIMITS:
            words = (
                f"{called(group[0])} is taken at IPCC’s {LIMIT_NAMES[limit]}, "
                f"{amount(group[0], values[group[0]][limit])}, and not at the project’s own value."
            )
            yield at(group, [limit] * len(group), words, Rank.RARE)


def is_emission_factor(node: Expr) -> bool:
    return node.unit.dimension in _FUEL_FACTORS


def is_fuel_factor(node: Expr) -> bool:
    return is_emission_factor(node) and not any("Wh" in name for name, _ in node.unit.atoms)


def _among_factors(site: Site) -> Iterator[Mistake]:
    """The highest of some factors, where the text takes the lowest; or the other way round."""
    choices = [n for n in site.nodes if is_operation(n, "min", "max") and is_emission_factor(n)]
    for group in site.same_place(choices):
        pick = max if is_operation(group[0], "min") else min
        wrong, right = ("highest", "lowest") if pick is max else ("lowest", "highest")
        owner = called(site.graph.owner(group[0]))
        message = f"{owner} takes the {wrong} of the emission factors, and not the {right}."
        for offered in (_in_use, lambda node: node.operands):
            edits = [Edit(n, instead=pick(offered(n), key=lambda o: o.value)) for n in group]
            rank = Rank.USUAL if is_fuel_factor(group[0]) else Rank.LESS_USUAL
            yield Mistake("wrong-fuel-factor", message, tuple(edits), rank)


def _in_use(node: Expr) -> tuple[Expr, ...]:
    """The operands, less any that a failed test has put a stand-in for."""
    kept = [o for o in node.operands if not isinstance(o, Branch) or o.operands[0].value]
    return tuple(kept) or node.operands


def _another_fuel(site: Site) -> Iterator[Mistake]:
    leaves = [leaf for leaf in site.inputs if is_fuel_factor(leaf) and leaf.known and leaf.value]
    fuels = grouped((leaf for leaf in leaves if leaf.parameter), across_years)
    values = [leaf.value * leaf.unit.scale for leaf in leaves]
    # A factor chosen among fuels or averaged over them lies within their range.
    blends: list[Quantity] = [
        node
        for node in site.derived
        if is_fuel_factor(node)
        and min(values, default=0) <= node.value * node.unit.scale <= max(values, default=0)
    ]
    rows = [row for key in _COMMON_FUELS if (row := site.tables.find("ipcc-co2", key))]
    targets = [(group, Rank.USUAL) for group in grouped(blends, across_years)]
    targets += [(list(group), Rank.LESS_USUAL) for group in fuels]
    targets += [(list(group), Rank.RARE) for group in grouped(leaves, across_items)]
    for group, rank in targets:
        name = called(group[0], len({node.items for node in group}) == 1)
        for fuel in fuels:
            if fuel[0].unit.dimension == group[0].unit.dimension:
                by_year = {leaf.period: leaf for leaf in fuel}
                scale = fuel[0].unit.scale / group[0].unit.scale
                edits = [Edit(n, scale, by_year.get(n.period, fuel[0]).value) for n in group]
                message = f"{name} takes the value of {called(fuel[0])}, {amount(fuel[0])}."
                yield Mistake("wrong-fuel-factor", message, tuple(edits), rank)
        for row in rows:
            if unit(row.unit).dimension == group[0].unit.dimension:
                value = row.value * unit(row.unit).scale / group[0].unit.scale
                message = f"{name} takes IPCC’s factor for {row.label}, {amount(group[0], value)}."
                edits = [Edit(node, instead=value) for node in group]
                yield Mistake("wrong-fuel-factor", message, tuple(edits), Rank.RARE)
