"""The equations that a project's choices lead to, in symbols."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from apps.methodologies.engine import Collection
from apps.methodologies.engine.notation import Box, Run, Sign, symbol_box
from apps.methodologies.engine.quantities import Derived, Input, Quantity
from apps.methodologies.engine.scope import PART_YEAR
from apps.methodologies.presentation.naming import described

from ..document import Equation, EquationLine, Math, Styled, Text, joined, plain
from .graph import Formulas, as_entered, taken_operands
from .material import Material, grouped, is_test, some_of, symbol, unit_text, years_in_words

MOST_FORMS = 6  # of one equation, where it differs between items or years


def indices(material: Material) -> str:
    """What the subscripts other than y stand for."""
    listed = material.result.inputs.lists
    items = (i for need in material.needs(Collection) for i in listed.get(need.address.key, ()))
    letters = {item.collection: item.letter for item in items}
    lists = material.result.methodology.declared("lists")
    subscripts = {
        part
        for q in material.result.quantities
        for part in symbol_box(q.symbol).subscript.split(",")
    }
    used = [key for key, letter in letters.items() if letter in subscripts and key in lists]
    history = (q for q in material.result.quantities if q.period and q.period.historical)
    endings = {symbol_box(q.symbol).subscript.rpartition(",")[2] for q in history} & {"n", "x"}
    earlier = f"; {' or '.join(sorted(endings))} is a year before the project" if endings else ""
    return earlier + "".join(
        f"; {letter} runs over " + " or ".join(f"“{lists[key].label}”" for key in keys)
        for letter, keys in grouped(used, letters.__getitem__).items()
    )


class SymbolicWriter:
    """Explains each symbol once: where it first occurs, unless its own equation is at hand."""

    def __init__(self, material: Material, defined: Iterable[Quantity] = ()) -> None:
        self.material = material
        self.formulas = Formulas(material.result)
        self.explained = {(quantity.symbol, quantity.description) for quantity in defined}

    def equation(self, members: list[Derived]) -> Equation:
        material, first = self.material, members[0]
        forms = grouped(members, self.formulas.with_reasons)
        # The worked year's forms are the last to be left out.
        worked = material.worked_year.period
        kept = sorted(forms, key=lambda box: all(q.period is not worked for q in forms[box]))
        shown = {box: forms[box] for box in forms if box in kept[:MOST_FORMS]}
        lines = tuple(
            EquationLine(
                self._whole(first, box),
                plain(joined([_holds_for(some, members), self._counted(some)], "; ")),
            )
            for box, some in shown.items()
        )
        self.explained.add((first.symbol, first.description))
        key = tuple(self._key([some[0] for some in shown.values()]))
        rest = len(forms) - len(shown)
        note = f"It takes {rest:,} more forms, in other years or for other items." if rest else ""
        if first.name.cite == PART_YEAR.cite:
            note = PART_YEAR.text  # it stands for the equations of the amounts that it shrinks
        name = self.formulas.conditions.get(first)
        caption = (f"{name}. " if name else "", self._meaning(members))
        return Equation(caption, material.cite(first.name.cite), lines, key, note)

    def _counted(self, equations: list[Derived]) -> str:
        """The items that a sum takes in, where it leaves out some of their list."""
        lists = self.material.result.inputs.lists
        taken = dict.fromkeys(
            item
            for equation in equations
            for operand in taken_operands(equation)
            for item in operand.items
            if item not in equation.items and item.collection in lists
        )
        if all(other in taken for item in taken for other in lists[item.collection]):
            return ""
        return "counting " + some_of(item.name for item in taken)

    def _whole(self, quantity: Derived, right: Box) -> Box:
        if quantity in self.formulas.conditions:
            return right
        return Run((symbol_box(quantity.symbol), Sign("if" if is_test(quantity) else "="), right))

    def _key(self, equations: list[Derived]) -> Iterable[tuple[Math, Text]]:
        operands = (as_entered(q) for equation in equations for q in taken_operands(equation))
        for name, alike in grouped(operands, lambda q: (q.symbol, q.description)).items():
            if name not in self.explained and alike[0] not in self.formulas.conditions:
                self.explained.add(name)
                yield symbol(alike[0].symbol), self._meaning(alike)

    def _meaning(self, alike: Sequence[Quantity]) -> Text:
        units = " or ".join(filter(None, dict.fromkeys(unit_text(q.unit) for q in alike)))
        items = (item for q in alike if isinstance(q, Input) for item in q.items)
        words = self.material.prose(described(alike[0]) + self.material.for_each(items))
        return (words, Styled(f" ({units})", "quiet")) if units else words


def _holds_for(some: list[Derived], everyone: list[Derived]) -> str:
    """Which items and years one form of an equation is for, unless it is for all."""
    words = []
    if {q.items for q in some} != {q.items for q in everyone}:
        words.append("for " + some_of(" and ".join(item.name for item in q.items) for q in some))
    if {q.period for q in some} != {q.period for q in everyone}:
        words.append("in " + years_in_words(q.period for q in some if q.period))
    return " ".join(word for word in words if word not in ("for ", "in "))
