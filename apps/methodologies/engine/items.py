"""One thing in a project's list, such as a fuel."""

from typing import NamedTuple


class Item(NamedTuple):
    collection: str
    id: str
    name: str
    letter: str = "m"  # what sums over its list are indexed by
