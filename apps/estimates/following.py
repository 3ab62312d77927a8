"""Making a project follow its plant's facts, wherever nobody has typed over it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.inputs import Fact
from apps.methodologies.project_file import Tree

from .drafting import facts_tree, plant_of
from .kinds import KINDS
from .plant import Figure, Pick, Plant

_SUBSTANCE = ("value", "values", "answer", "status")


def _fits(asked: Figure | Pick, fact: Fact) -> bool:
    """A project file can be edited by hand."""
    if isinstance(asked, Pick):
        return fact.answer in asked.options
    return not fact.answer and fact.unit == asked.unit


def plant_in(tree: Tree, result: Result, tables: DefaultTables) -> Plant | None:
    """The plant as a project holds it, if it began as an estimate of a kind that still fits."""
    kind = KINDS.get(tree.get("estimate") or "")
    if kind is None or kind.methodology != result.methodology.id:
        return None
    facts = result.inputs.facts
    if not all(_fits(asked, facts[key]) for key, asked in kind.facts.items() if key in facts):
        return None
    return plant_of(kind, facts, tables, result.inputs.crediting_period.start)


def stated(plant: Plant) -> dict[str, Fact]:
    return {key: plant.facts[key] for key in plant.kind.facts if not plant.is_assumed(key)}


def _is_whole(part: Any) -> bool:
    """Whether it is one input, one answer or one verdict, which is replaced as a whole."""
    return not isinstance(part, dict | list) or (
        isinstance(part, dict) and any(key in part for key in _SUBSTANCE)
    )


def _substance(part: Any) -> Any:
    """The same whether an answer is written bare or in full."""
    return [part[key] for key in _SUBSTANCE if key in part] if isinstance(part, dict) else [part]


def _merged(own: Any, before: Any, after: Any) -> Any:
    """`own` with the change from `before` to `after`, except where it had left `before`."""
    if before == after:
        return own
    if own is None:
        return after if before is None else None
    if _is_whole(own) or (after is None and not isinstance(own, list)):
        is_untouched = _substance(own) == _substance(before) if _is_whole(own) else True
        return after if is_untouched else own
    if isinstance(own, list):
        by_id = ({item["id"]: item for item in items or ()} for items in (own, before, after))
        return list(_merged_by_key(*by_id).values())
    return _merged_by_key(own, before or {}, after)


def _merged_by_key(own: Tree, before: Tree, after: Tree) -> Tree:
    parts = {key: _merged(own.get(key), before.get(key), after.get(key)) for key in own | after}
    return {key: part for key, part in parts.items() if part is not None}


def followed(tree: Tree, plant: Plant, given: Mapping[str, Fact]) -> tuple[Tree, Plant]:
    """The tree once these are the facts that are stated, and the plant that they make."""
    kind, own = plant.kind, tree.get("facts") or {}
    before = plant_of(kind, stated(plant), plant.tables, plant.start)
    after = plant_of(kind, given, plant.tables, plant.start)
    # An assumed fact keeps what the project holds, unless the change gives it a new typical value.
    changed = {
        key: fact
        for key, fact in after.facts.items()
        if fact != before.facts.get(key) or key not in own
    }
    opened = {key for key in before.facts if key not in after.facts}
    facts = {key: fact for key, fact in own.items() if key not in opened} | facts_tree(changed)
    merged = _merged_by_key(tree, kind.project(plant), kind.project(after))
    return merged | {"facts": facts}, after
