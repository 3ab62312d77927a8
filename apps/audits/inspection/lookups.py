"""The cell that a look-up lands on, so that its whole table does not count as read."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .formulas import Area, At, Call, Node, Number, Ref, Verbatim

if TYPE_CHECKING:
    from .book import Book

NAMES = frozenset({"VLOOKUP", "HLOOKUP", "XLOOKUP", "INDEX"})


class Lookups:
    def __init__(self, book: Book) -> None:
        self.book = book
        self._places: dict[Area, dict[object, int]] = {}

    def landing(self, call: Call, at: At) -> tuple[Ref, At] | None:
        """The table's reference and the cell, where the key is found exactly."""
        args = call.args
        if call.name not in NAMES or len(args) < 2:
            return None
        table = args[0 if call.name == "INDEX" else 2 if call.name == "XLOOKUP" and args[2:] else 1]
        if not isinstance(table, Ref):
            return None
        area = table.area(at)
        steps: list[int | None]
        if call.name == "INDEX":
            steps = [self._place(arg, at) for arg in args[1:3]]
        elif call.name == "XLOOKUP":
            steps = [
                self._match(args[0], args[1].area(at), at) if isinstance(args[1], Ref) else None
            ]
        elif len(args) > 2:
            is_down = call.name == "VLOOKUP"
            keys = area._replace(right=area.left) if is_down else area._replace(bottom=area.top)
            steps = [self._match(args[0], keys, at), self._place(args[2], at)][
                :: 1 if is_down else -1
            ]
        else:
            return None
        down, along = (
            steps if steps[1:] else (1, steps[0]) if area.top == area.bottom else (steps[0], 1)
        )
        if not down or not along:
            return None
        cell = area.sheet, area.top + down - 1, area.left + along - 1
        return (table, cell) if area.holds(cell) else None

    def _value(self, node: Node, at: At) -> object:
        if isinstance(node, Ref):
            return self.book.values.get(node.area(at).first)
        if isinstance(node, Verbatim):
            return node.text.strip('"')
        return node.value if isinstance(node, Number) else None

    def _place(self, node: Node, at: At) -> int | None:
        if isinstance(node, Call) and node.name == "MATCH" and len(node.args) > 1:
            keys = node.args[1]
            return self._match(node.args[0], keys.area(at), at) if isinstance(keys, Ref) else None
        value = self._value(node, at)
        return int(value) if isinstance(value, int | float) and 0 < value < 2**21 else None

    def _match(self, key: Node, keys: Area, at: At) -> int | None:
        if keys not in self._places:
            if len(self._places) > 2_000:  # the keys move with the formula, and nothing is gained
                return None
            self._places[keys] = {
                _folded(self.book.values[cell]): cell[1] - keys.top + cell[2] - keys.left + 1
                for cell in reversed(self.book.within(keys))
            }
        return self._places[keys].get(_folded(self._value(key, at)))


def _folded(value: object) -> object:
    return value.casefold() if isinstance(value, str) else value
