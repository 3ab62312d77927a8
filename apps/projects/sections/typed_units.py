"""Numbers that come with their unit, as 11.2% does from a spreadsheet."""

import re
from collections.abc import Iterable

from apps.methodologies.engine.units import Unit, UnitError, alternatives, entry_conversion, unit

_WITH_UNIT = re.compile(r"([+\-−]?[\d.,]{1,30}) ?([^\d\s.,+\-].{0,39})")
_MEANS_A_NUMBER = re.compile(r"[+\-−]?[.,]?\d|=")


def has_unit(text: str) -> bool:
    return bool(_WITH_UNIT.fullmatch(text))


def _same(first: str, second: str, wanted: Unit) -> bool:
    try:
        return entry_conversion(unit(first), wanted) == entry_conversion(unit(second), wanted)
    except UnitError:
        return False


def without_units(
    typed: dict[str, str], others: Iterable[str], shown: str, wanted: Unit
) -> tuple[dict[str, str], str]:
    """A row's newly typed numbers, bare, and the unit that the row then has.

    The row's unit changes only if that gives none of its numbers a new meaning. Anything else
    stays as it was typed, to be refused at its field.
    """
    split = {name: found for name, text in typed.items() if (found := _WITH_UNIT.fullmatch(text))}
    suffixes = {found[2] for found in split.values()}
    if len(suffixes) != 1:
        return typed, shown
    suffix, offered = suffixes.pop(), alternatives(wanted)
    # A cell that holds no number, such as #DIV/0!, has no meaning to lose.
    unsplit = [*others, *(text for name, text in typed.items() if name not in split)]
    is_alone = not any(_MEANS_A_NUMBER.match(text) for text in unsplit if isinstance(text, str))
    choices = [shown, *sorted(offered, key=lambda name: name != suffix)] if is_alone else [shown]
    for name in choices:
        if name and _same(name, suffix, wanted):
            return typed | {field: found[1] for field, found in split.items()}, name
    return typed, shown
