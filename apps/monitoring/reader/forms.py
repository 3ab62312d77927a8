"""Report forms: a sheet or a block for each day or month, with its items down the side."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from apps.spreadsheets.grid import Grid, shown
from apps.spreadsheets.places import Place
from apps.spreadsheets.questions import Question

from . import across, context, measures, words
from .entries import Entry, table_of
from .grid import Table
from .headers import SheetRow, rows_of, title_of
from .inquiry import Inquiry, listed, options
from .numbers import is_number, is_word
from .stamps import Grain, Stamp, dated, hint_of, is_clock, spelt

_MOST_ROWS = 20_000
_OWN = words.Words(
    "((for|on|during) )?(the |this )?(today|day|date|daily|month|monthly|year)( s)?"
    "( (actual|qty|quantity|value|figure))?|actual|ftd|current|heute|hoy|hoje|hari ini"
    "|hom nay|trong (ngay|thang)|本日|当日|本月|当月|" + words.spelt("วันนี้ เดือนนี้ ปริมาณ จำนวน")
)
_NOT_OWN = words.Words(
    "(up ?)?to ?date|till date|as on date|[mys]td|cum|cumm?(ulative)?|progressive|so far|season"
    "|running total|target|budget(ed)?|plan(ned)?|norm|design|variance|yesterday|acumulad[oa]"
    "|(last|previous|prev) (day|month|year)|kumuliert|luy ke|累计|本年累计|本月累计|"
    + words.spelt("สะสม")
)
_WIDER = {
    Grain.DAY: words.Words("week|month(ly)?|year(ly)?"),
    Grain.MONTH: words.Words("year(ly)?"),
}


@dataclass
class _Item:
    row: int
    column: int
    section: str
    label: str
    heading: str
    text: str
    unit: str = ""


@dataclass
class Form:
    grid: Grid
    when: Stamp | None = None
    items: list[_Item] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)


def _is_unit(cell: str) -> bool:
    return bool(measures.measure(cell))


def date_of(row: SheetRow) -> Stamp | None:
    """The date that a line such as “Date: | 14/06/2025” or “Report for June 2025” gives."""
    cells = list(row.cells.values())
    for label, cell in pairwise(cells):
        hint = hint_of(label.rstrip(": ")) if is_word(label) and not dated(label) else ""
        found = dated(cell, "date" if hint == "day" else hint) if hint else None
        if found and found.month and found.grain <= Grain.MONTH and not words.PRINTED.within(label):
            return found
    if any(map(is_number, cells)):
        return None
    texts = [] if words.NOT_THE_DATE.within(cells[0]) else [shown(cell) for cell in cells]
    found_all = context.stamps_in([t for t in texts if not words.PRINTED.within(t)])
    months = {(stamp.year, stamp.month) for stamp in found_all}
    if len(found_all) == 2 and len(months) == 1 and found_all[0].day == 1:  # 1 to 30 June
        return Stamp(Grain.MONTH, *months.pop()) if found_all[1].day >= 28 else None
    return found_all[0] if len(found_all) == 1 else None


def _items(row: SheetRow, header: dict[str, str], section: str) -> Iterator[_Item]:
    """Each figure belongs to the words on its left, so two lists may stand side by side."""
    label, unit, own = "", "", list[_Item]()
    for key, cell in row.cells.items():
        heading = header.get(key, "")
        is_value = bool(heading) and bool(_OWN.match(heading) or _NOT_OWN.within(heading))
        if words.NUMBERING.match(heading) or words.REMARK.match(heading):
            continue
        if label and (words.UNIT.match(heading) or (is_word(cell) and _is_unit(cell))):
            unit = cell if is_word(cell) else ""
            for item in own:
                item.unit = item.unit or unit
        elif label and (is_value or not is_word(cell) or re.fullmatch(r"[<>~]?\d\S*", cell)):
            own.append(_Item(row.number, int(key), section, label, heading, cell, unit))
        elif is_word(cell):
            yield from own
            is_part = label and not own and not unit  # such as “Boiler 1 | Steam”
            label, unit, own = f"{label} {cell}" if is_part else cell, "", []
            label = label.rstrip(": ")
    yield from own


def _is_header(cells: list[str], is_below_items: bool) -> bool:
    """As against an item without its figure, or a line for signatures."""
    if _is_unit(cells[1]) or words.REMARK.within(cells[0]):
        return False
    names = (measures.split(cell).name for cell in cells[1:])
    return len(cells) > 2 or not is_below_items or any(map(_OWN.match, names))


def _is_table(rows: list[SheetRow]) -> bool:
    """Whether times run down or across the sheet."""
    timed = 0
    for row in rows[:200]:
        cells = list(row.cells.values())
        has_time = any(map(dated, cells)) or is_clock(cells[0])
        timed += has_time and any(map(is_number, cells)) and not date_of(row)
        is_header = len(cells) > 1 and not any(map(is_number, cells))
        if is_header and hint_of(cells[0]) and not has_time and not cells[0].endswith(":"):
            return True
    return timed > 1 or across.find_header(rows[:150], False) is not None


def forms_on(grid: Grid) -> list[Form]:
    if grid.cells.height > _MOST_ROWS or _is_table(rows_of(grid.cells.head(200))):
        return []
    forms, header, section = [Form(grid)], dict[str, str](), ""
    for row in rows_of(grid.cells):
        cells, form = list(row.cells.values()), forms[-1]
        if when := date_of(row):
            if form.items and form.when and when.grain == form.when.grain and when != form.when:
                forms.append(form := Form(grid))
                section = ""
            if not form.when or (not form.items and when.grain < form.when.grain):
                form.when = when
            form.titles.append(title_of(row))
        elif any(map(dated, cells)):
            continue
        elif (items := list(_items(row, header, section))) and not all(map(is_word, cells)):
            form.items += items
        elif items and any(item.unit for item in items) and not any(map(_OWN.match, cells)):
            form.items += items  # words where a figure belongs are a fault, not a heading
        elif len(cells) == 1:
            section = cells[0]
            form.titles += [] if form.items else cells
        elif all(map(is_word, cells)):
            if header and all(map(_is_unit, cells)):
                header |= {k: f"{header.get(k, '')} ({c})".strip() for k, c in row.cells.items()}
            elif _is_header(cells, bool(form.items)):
                header = dict(row.cells)
    labels = [{(item.section, item.label) for item in form.items} for form in forms]
    lines = [{item.row for item in form.items} for form in forms]
    is_form = all(len(named) >= 0.7 * len(rows) for named, rows in zip(labels, lines, strict=True))
    return [form for form in forms if form.items] if is_form else []


def _dated_by_name(form: Form) -> Stamp | None:
    """A sheet named 14-06-2025, or just 14 under a title that names the month."""
    name = form.grid.name.strip()
    if found := re.fullmatch(r"(?i)(?:day ?)?(\d\d?)(?:st|nd|rd|th)?", name):
        is_month = form.when and form.when.grain == Grain.MONTH
        if form.when and not is_month:
            return None
        month = form.when or Stamp(Grain.DAY)
        return Stamp(Grain.DAY, month.year, month.month, int(found[1]))
    whole = dated(name, "date") if not name.isdigit() or len(name) in (6, 8) else None
    found_all = [whole] if whole and whole.month else context.stamps_in([name])
    return found_all[0] if len(found_all) == 1 else None


def _settle_dates(forms: list[Form], inquiry: Inquiry) -> None:
    alone = Counter(form.grid.index for form in forms)
    named = [_dated_by_name(form) if alone[form.grid.index] == 1 else None for form in forms]
    are_days = all(f.grid.name.strip().isdigit() for f in forms)
    if are_days and len({f.when for f in forms}) == len(forms) > 1:
        return  # sheets 1 to 12, each with a month of its own
    for form, name in zip(forms, named, strict=True):
        own = form.when
        if name and (not own or name.grain < own.grain):
            is_lacking = own and not name.year and name.month in (0, own.month)
            form.when = name._replace(year=own.year) if own and is_lacking else name
        elif name and own and name.grain == own.grain and not _agree(name, own):
            question = Question(
                f"form-date:{form.grid.name}",
                f"The sheet is named “{form.grid.name}”, but the form on it is dated "
                f"{spelt(own)}. Which is right?",
                options(name="The sheet’s name", form="The date on the form"),
                Place(form.grid.name),
                lasting=False,
            )
            form.when = own if inquiry.ask(question) == "form" else name


def _agree(name: Stamp, own: Stamp) -> bool:
    if name.short_year and name.grain == Grain.MONTH:  # Jun 14 may be a day, or the year 2014
        return name.month == own.month
    return {name.day, name.month} == {own.day, own.month}


def _is_left_out(heading: str, grain: Grain) -> bool:
    is_wider = grain in _WIDER and _WIDER[grain].within(heading) and _OWN.match(heading)
    return _NOT_OWN.within(heading) or bool(is_wider)


def _entries(form: Form, when: Stamp, repeated: set[str], left_out: list[str]) -> Iterator[Entry]:
    has_own = any(not _is_left_out(item.heading, when.grain) for item in form.items)
    for item in form.items:
        heading = measures.split(item.heading)
        if has_own and _is_left_out(heading.name, when.grain):
            left_out.append(item.heading)
            continue
        if words.ONLY_TOTAL.match(item.label) and not item.section:
            left_out.append(item.label)
            continue
        is_own = _OWN.match(heading.name) or words.VALUE.match(heading.name)
        is_vague = item.label in repeated or words.ONLY_TOTAL.match(item.label)
        parts = [item.section if is_vague else "", "" if is_own else heading.name]
        label = measures.split(item.label)
        unit = label.measure or heading.measure
        name = " ".join(
            filter(None, [parts[0], label.name if label.measure else item.label, parts[1]])
        )
        written = item.unit or (unit.written if unit else "")
        yield Entry(form.grid.index, item.row, item.column, name, written, spelt(when), item.text)


def table(forms: Sequence[Form], inquiry: Inquiry) -> Table | None:
    """All the dated forms of a file, as one long table."""
    _settle_dates(list(forms), inquiry)
    grains = Counter(form.when.grain for form in forms if form.when)
    if not grains:
        return None
    grain = max(grains, key=lambda grain: (grains[grain], -grain))
    read = [(form, form.when) for form in forms if form.when and form.when.grain == grain]
    repeated = set()
    for form, _ in read:
        sections = Counter(label for _, label in {(i.section, i.label) for i in form.items})
        repeated |= {label for label, count in sections.items() if count > 1}
    left_out: list[str] = []
    entries = [entry for form, when in read for entry in _entries(form, when, repeated, left_out)]
    each = "day" if grain == Grain.DAY else "month"
    inquiry.fact("Layout", f"a form for each {each}, with its items down the side")
    if left_out:
        inquiry.fact("Left out", listed(list(dict.fromkeys(left_out))))
    first = read[0][0]
    return table_of(
        entries, first.grid, first.titles, "Date" if each == "day" else "Month", inquiry
    )
