"""What a quantity or an input is called where people read it."""

import re
from collections.abc import Container, Iterator

from ..engine import Expr, Result
from ..engine.defaults import DefaultRow, shipped_tables
from ..engine.expressions import Operation
from ..engine.faults import Address
from ..engine.quantities import Derived, Input, Quantity

# The rows of these tables are named after a fuel, a waste or a machine, not after what they give.
_BY_THING = (
    "ipcc-",
    "tool04-carbon",
    "tool04-decay-rates",
    "tool04-sites",
    "tool09-",
    "tool10-",
    "tool12-",
    "tool15-",
    "tool27-equity",
    "tool27-sectors",
)
_TESTS = ("<", "<=", ">", ">=", "=", "and", "or", "not")
# Not a part of a dotted path or of a file's name.
_SYMBOL = re.compile(r"(?<![\w./-])([^\W\d_][^\W_]*)_\w+(?:,\w+)*(?:−1)?(?!\w|\.\w)")
_OPTION = re.compile(r"“?(?<![\w./-])([a-z]+(?:_[a-z]+)+)(?![\w/-]|\.\w)”?")
_ADDRESS = re.compile(
    r"(?P<aside> \()?\b(?:lists\.(?P<collection>\w+)\.(?P<item>[\w-]+)\.)?"
    r"(?P<kind>applicability|choices|lists|parameters|scenarios|tables)\.(?P<key>\w+)"
    r"(?:\.(?:values(?:\.\d{4})?|value|unit|answer))?(?(aside)\))"
)


def described(quantity: Quantity) -> str:
    """A prescribed figure has only its row's name, so its table may have to say what it is."""
    origin = quantity.origin if isinstance(quantity, Input) and not quantity.parameter else None
    return (
        _under_its_table(quantity.description, origin.row)
        if origin and origin.row
        else quantity.description
    )


def row_name(row: DefaultRow) -> str:
    return _under_its_table(row.label, row)


def _under_its_table(name: str, row: DefaultRow) -> str:
    if not row.table.startswith(_BY_THING):
        return name
    title = shipped_tables().titles.get(row.table, "Default")
    return f"{re.split(r', | [(]', title)[0]}: {name}"


def input_name(address: Address, result: Result) -> str | None:
    """Of any input of the methodology, whether or not the present choices call for it."""
    placed = result.methodology.placements.get((address.collection, address.kind, address.key))
    items = result.inputs.lists.get(address.collection, ())
    owner = "".join(f"{item.name}: " for item in items if item.id == address.item)
    return owner + placed.declaration.label if placed else None


def in_words(message: str, result: Result) -> str:
    """A finding gives a project file's keys, which mean nothing on a page or in a document."""

    def name(found: re.Match[str]) -> str:
        address = Address(*(found[part] or "" for part in Address._fields))
        known = input_name(address, result)
        return found[0] if known is None else "" if found["aside"] else known

    def option(found: re.Match[str]) -> str:
        offered = (option for need in result.needs.values() for option in need.options)
        return next((f"“{o.label}”" for o in offered if o.key == found[1]), found[0])

    return _OPTION.sub(option, _ADDRESS.sub(name, message))


def split_symbols(words: str, bases: Container[str] = ()) -> Iterator[tuple[str, bool]]:
    """Prose in pieces, each with whether it is a symbol. A lower-case one has to be in `bases`."""
    position = 0
    for found in _SYMBOL.finditer(words):
        if found[1] in bases or len(found[1]) == 1 or not found[1].islower():
            yield words[position : found.start()], False
            yield found[0], True
            position = found.end()
    yield words[position:], False


def is_test(node: Expr) -> bool:
    """Whether its value is read as yes or no."""
    if isinstance(node, Derived):
        return is_test(node.body)
    return isinstance(node, Operation) and node.operator in _TESTS
