"""A form's tables of labels and values: the cover's facts, and a table for each parameter."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from ..document import Cell, Paragraph, Styled, Table, Text, joined, plain
from .appearance import has_boxes
from .elements import Element, children, clone, find, insert_after, new, remove, text
from .matching import simple
from .records import Record, fields_of
from .typesetting import Typesetter, tick

_DAY = "(date )?(of )?(th(is|e) )?"
# Each fact, and the labels that ask for it. The first to match counts.
FACTS = {
    "": "reference number$|other participating|net removals$(?<!and net removals)|maximum",
    "title": "^(project (title|name)|(title|name) of (the )?(project|activity)( activity)?)$",
    "completed": "completion date|date of (issue|completion)",
    "pdd_version": "version .*(pdd|design document) applicable",
    "version": "^(document |pdd |report )?version( number)?"
    "( of (the|this) (pdd|document|(monitoring )?report))?$",
    "methodology": "^(applied |selected )?methodolog",
    "scopes": "^sectoral scope",
    "monitoring_start": f"^monitoring period start|^start {_DAY}monitoring period",
    "monitoring_end": f"^monitoring period end|^end {_DAY}monitoring period",
    "monitoring_period": "^(duration of th(is|e) )?monitoring period$",
    "period_start": f"^crediting period start|^start {_DAY}crediting period",
    "first_start": "^initial crediting period start",
    "period_end": f"^crediting period end|^end {_DAY}crediting period",
    "period_number": "^crediting period number",
    "period_length": "^crediting period (length|duration)",
    "crediting_period": "^(project )?crediting period$",
    "started": "^project start date|^start date of (the )?project",
    "average": "^estimated (amount of )?(annual|average)",
    "achieved": "reductions .*achieved",
    "host": "^(host (party|parties|country|countries)|country)$",
    "participants": "^(project|activity) (proponent|participant|developer|owner)"
    "|^organi[sz]ation name",
}
# The same for a parameter's table: the labels of our own that answer each of a form's.
_FIELDS = {
    "^(data (and |or )?)?parameters?( name)?$": ("Symbol",),
    "^(data )?units?$": ("Data unit", "Unit"),
    "^description$": ("Description",),
    "^equations?": ("Equations",),
    "^source": ("Source of data", "Required source"),
    "^justification|^choice of data": ("Choice of data", "Worked out as", "Measurement methods"),
    "^values?": ("Values applied", "Value applied", "Values"),
    "^measured calculated": ("Measured, calculated or default",),
    "measurement methods": ("Measurement methods",),
    "frequency|intervals?$": ("Monitoring frequency", "Frequency"),
    "accuracy( class)?$": ("Accuracy",),
    "calibration( requirements)?$": ("Calibration",),
    "type of instrument$": ("Monitoring equipment",),
    "^monitoring equipment": ("Monitoring equipment", "Accuracy", "Calibration"),
    "^qa ?qc": ("QA/QC procedures",),
    "^purpose": ("Purpose of data",),
    "^calculation method": ("Calculation method", "Worked out as"),
}
_COMMENTS = "comments?$"
_PURPOSES = ("baseline", "project", "leakage")


def labelled(table: Element) -> Iterator[tuple[str, list[Element]]]:
    """Each row's label and the cells after it. A merged first cell labels all its rows."""
    above = ""
    for row in children(table, "tr"):
        first, *rest = children(row, "tc") or [None]
        if not rest:
            continue
        merge = find(first, "tcPr/vMerge")
        above = text(first) or (above if merge is not None else "")
        has_second = len(rest) == 2 and not has_boxes(rest[0]) and text(rest[0]).strip("> ")
        yield (
            (simple(f"{above} {text(rest[0])}"), rest[1:]) if has_second else (simple(above), rest)
        )


def fill_facts(table: Element, facts: Mapping[str, Text], setter: Typesetter) -> set[str]:
    """Gives the facts that found a place."""
    if facts.get("period_number") == "1":
        facts = {**facts, "first_start": facts["period_start"]}
    filled = set()
    for label, cells in labelled(table):
        key = next((key for key, pattern in FACTS.items() if re.search(pattern, label)), "")
        if len(cells) == 1 and plain(facts.get(key, "")) and _takes_a_value(cells[0], setter):
            setter.fill(cells[0], facts[key])
            filled.add(key)
    return filled


def _takes_a_value(cell: Element, setter: Typesetter) -> bool:
    merge = find(cell, "tcPr/vMerge")
    continues = merge is not None and not merge.attrib
    return not continues and setter.styles.is_unanswered(cell)


def is_for_parameters(table: Element) -> bool:
    labels = [label for label, _ in labelled(table)]
    return len(labels) > 3 and bool(re.search(next(iter(_FIELDS)), labels[0]))


def fill_parameters(pattern: Element, tables: list[Table], setter: Typesetter) -> Element:
    """A copy of the form's table for each of ours, in its place. Gives the last element made."""
    last = pattern
    for ours in tables:
        copied = clone(pattern)
        last = insert_after(last, [copied, new("p")])
        _fill_parameter(copied, fields_of(ours), setter)
    remove(pattern)
    return last


def _together(fields: Record, names: list[str], all_named: bool = False) -> Cell:
    """The first needs no name, as the row's label is one."""
    cells = [value if isinstance(value := fields[name], Cell) else Cell(value) for name in names]
    lines = (
        (Styled(f"{name}: ", "strong") if n or all_named else "", cell.text)
        for n, (name, cell) in enumerate(zip(names, cells, strict=True))
    )
    return Cell(joined(lines), tables=tuple(table for cell in cells for table in cell.tables))


def _fill_parameter(table: Element, fields: Record, setter: Typesetter) -> None:
    left, comments = dict(fields), None
    rows = list(labelled(table))
    asked = [next((n for p, n in _FIELDS.items() if re.search(p, label)), ()) for label, _ in rows]
    purpose = plain(_together(fields, [k for k in fields if k == "Purpose of data"]).text).lower()
    for (label, cells), names in zip(rows, asked, strict=True):
        if any(map(has_boxes, cells)):
            for cell in cells if "Purpose of data" in names else ():
                tick(cell, "|".join(f"^{word}" for word in _PURPOSES if word in purpose) or "^$ ")
        elif re.search(_COMMENTS, label):
            comments = cells[-1]
        elif names:
            # What another row asks for first is left to that row.
            firsts = {other[0] for other in asked if other and other is not names}
            own = [n for n in names if n in left and (n == names[0] or n not in firsts)]
            setter.fill(cells[-1], _together(left, own) if own else "–")
            left = {name: value for name, value in left.items() if name not in own}
    if comments is not None:
        names_left = sorted(left, key=lambda name: not name.startswith("Comment"))
        is_named = not any(name.startswith("Comment") for name in left)
        setter.fill(comments, _together(left, names_left, is_named) if left else "–")
    elif left and rows:
        last = rows[-1][1][-1]
        last.extend(setter.blocks([Paragraph(_together(left, list(left), True).text)], 0))
