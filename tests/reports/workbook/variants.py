"""Changing a project's inputs at seeded random, and the same cells of its workbook."""

import csv
import io
import random
from dataclasses import replace

from apps.methodologies.engine import Parameter, Stage, Table, assess
from apps.methodologies.engine.expressions import Branch, Operation, walk
from apps.methodologies.engine.inputs import Entry
from apps.methodologies.engine.numbers import parse_number
from apps.methodologies.engine.quantities import Derived, Quantity
from tests.reports.workbook.spreadsheets import cells_of, figures
from tests.support import years_of

FACTORS = (0, 0.05, 0.3, 0.6, 0.9, 1.1, 1.6, 3, 12)
# Columns that do not decide which rows of a table count.
FREE_COLUMNS = ("quantity", "ncv", "emissions_t_co2", "efficiency", "return_km")


def _scaled(cell, factor, chance):
    if isinstance(cell, tuple):
        return tuple(_scaled(text, factor, chance) for text in cell)
    return cell and f"{parse_number(cell) * factor * chance.uniform(0.9, 1.1):.6g}"


def _changed(entry, chance):
    factor = chance.choice(FACTORS)
    values = {
        year: _scaled(cell, factor, chance) if chance.random() < 0.6 else cell
        for year, cell in entry.values.items()
    }
    return replace(entry, value=_scaled(entry.value, factor, chance), values=values)


def _changed_table(entry, chance):
    header, *rows = csv.reader(io.StringIO(entry.value))
    text = io.StringIO()
    free = [title.endswith(FREE_COLUMNS) for title in header]
    changed = (
        [_scaled(c, 0.9, chance) if f else c for c, f in zip(row, free, strict=False)]
        for row in rows
    )
    csv.writer(text).writerows([header, *changed])
    return replace(entry, value=text.getvalue())


def _with_a_change(inputs, need, chance):
    if inputs.monitored and getattr(need.declaration, "monitoring", None):
        entries = {
            key: _changed(entry, chance) if key[0] == need.address else entry
            for key, entry in inputs.monitored.entries.items()
        }
        return replace(inputs, monitored=replace(inputs.monitored, entries=entries))
    entry = inputs.entries.get(need.address, Entry())
    if entry.is_empty and list(leaves := set(need.leaves.values())) and len(leaves) == 1:
        (default,) = leaves
        if default.period is None and default.origin:
            entry = Entry(str(default.origin.stated), unit=default.origin.stated_unit)
    change = _changed_table if isinstance(need.declaration, Table) else _changed
    return replace(inputs, entries={**inputs.entries, need.address: change(entry, chance)})


def _dates(result):
    origins = [(q.description, getattr(q, "origin", None)) for q in result.quantities]
    days = {
        (words, o.stated) for words, o in origins if o and o.kind == "calendar" and o.stated > 0
    }
    return result.crediting_ends, days, years_of(result, "idle")  # these lay the workbook out


def varied(result, seed, share=0.5):
    """The result with some inputs changed: as many as leave it possible, on the same dates."""
    chance = random.Random(seed)
    needs = [n for n in result.needs.values() if isinstance(n.declaration, Parameter | Table)]
    # Additionality moves no credits, and has its own test against LibreOffice.
    needs = [need for need in needs if need.section.stage is not Stage.ADDITIONALITY]
    changed = plain = replace(
        result.inputs, methodology=replace(result.methodology, demonstrate=None)
    )
    for need in chance.sample(needs, max(1, round(len(needs) * share))):
        tried = assess(_with_a_change(changed, need, chance))
        if not tried.faults and _dates(tried) == _dates(result):
            changed = tried.inputs
    if changed is plain:
        return result
    return assess(replace(changed, methodology=result.methodology))


def retype(book, changed):
    """Type into one workbook the inputs that another holds, and nothing else."""
    own = figures(book, "Inputs")
    for key, cell in figures(changed, "Inputs").items():
        if key in own:
            own[key].value = cell.value
    for cell in cells_of(changed):
        if cell.parent.title.startswith(("Series", "Table")) and cell.data_type == "n":
            book[cell.parent.title][cell.coordinate] = cell.value
    return book


def _decisions(result):
    taken = {}
    for quantity in (q for q in result.quantities if isinstance(q, Derived)):
        own = walk([quantity.body], lambda node: not isinstance(node, Quantity))
        for number, node in enumerate(own):
            if isinstance(node, Branch | Operation) and node.winner is not None:
                side = [operand is node.winner for operand in node.operands].index(True)
                kind = getattr(node, "operator", "branch")
                taken[quantity.symbol, kind, result.keys[quantity], number] = side
    return taken


def flips(before, after):
    """The symbol and the kind of each minimum, maximum or branch that now takes another side."""
    was = _decisions(before)
    return {key[:2] for key, side in _decisions(after).items() if was.get(key, side) != side}
