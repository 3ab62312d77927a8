"""The latest few results, kept because page after page asks for the same one."""

import json
from functools import lru_cache

from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.project_file import ProjectFile, Tree

_LARGE = 200_000  # characters, as with hourly series


def assessed(tree: Tree, tables: DefaultTables) -> Result:
    """The result is shared between requests, so nothing may change it."""
    text = json.dumps(tree, sort_keys=True)
    return (_of_large if len(text) > _LARGE else _of_usual)(text, tables)


def _assess(tree: str, tables: DefaultTables) -> Result:
    return ProjectFile(json.loads(tree)).assess(tables)


_of_usual = lru_cache(maxsize=48)(_assess)  # two for each of a team's people, at about 1 MB each
_of_large = lru_cache(maxsize=4)(_assess)
