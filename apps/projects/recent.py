"""The latest few results, kept because page after page asks for the same one."""

import json
from functools import lru_cache

from apps.methodologies.analysis.sensitivity import STEP, Swing, sensitivity
from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.engine.numbers import parse_date
from apps.methodologies.project_file import ProjectFile, Tree

_LARGE = 200_000  # characters, as with hourly series
_MANY_ITEM_YEARS = 600


def assessed(tree: Tree, tables: DefaultTables) -> Result:
    """The result is shared between requests, so nothing may change it."""
    text = json.dumps(tree, sort_keys=True)
    return (_of_large if len(text) > _LARGE else _of_usual)(text, tables)


def _assess(tree: str, tables: DefaultTables) -> Result:
    return ProjectFile(json.loads(tree)).assess(tables)


_of_usual = lru_cache(maxsize=48)(_assess)  # two for each of a team's people, at about 1 MB each
_of_large = lru_cache(maxsize=4)(_assess)


@lru_cache(maxsize=8)
def swings_of(result: Result, step: float = STEP) -> list[Swing]:
    return sensitivity(result, step)


def is_large(tree: Tree) -> bool:
    """Whether work on its whole graph can take over a second. This evaluates nothing."""
    period = tree["crediting_period"]
    years = parse_date(period["end"]).year - parse_date(period["start"]).year + 1
    items = sum(len(listed or ()) for listed in (tree.get("lists") or {}).values())
    return items * years > _MANY_ITEM_YEARS or len(json.dumps(tree)) > _LARGE
