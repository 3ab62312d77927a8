"""The latest few results, kept because page after page asks for the same one."""

import json
from functools import lru_cache

from apps.methodologies.engine import Result
from apps.methodologies.engine.defaults import DefaultTables
from apps.methodologies.project_file import ProjectFile, Tree


def assessed(tree: Tree, tables: DefaultTables) -> Result:
    """The result is shared between requests, so nothing may change it."""
    return _assessed(json.dumps(tree, sort_keys=True), tables)


@lru_cache(maxsize=16)
def _assessed(tree: str, tables: DefaultTables) -> Result:
    return ProjectFile(json.loads(tree)).assess(tables)
