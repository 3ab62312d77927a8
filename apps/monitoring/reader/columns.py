"""What each column of a table holds."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

import polars as pl

from apps.spreadsheets.places import column_letters
from apps.spreadsheets.questions import Option, Question

from . import measures, words
from .date_order import as_date, ordered
from .grid import Table
from .inquiry import Inquiry, listed
from .numbers import is_number, is_word
from .stamps import Grain, clock, dated, hint_of, is_clock

_AMOUNT = re.compile(r"[<>~≈]? ?[-+]?[\d.,]*\d( \S+|\*)?")
_IDENTIFIER = re.compile(r"\d{13,}|0\d{5,}|\d\.?\d*e\+\d\d")  # no amount is written so


@dataclass
class Columns:
    """Keys of a table's body, by what they hold."""

    when: dict[str, str] = field(default_factory=dict)  # year, month, date, clock, end, end_clock
    hints: dict[str, str] = field(default_factory=dict)
    values: list[str] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)  # which may name the rows
    remarks: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)

    @property
    def times(self) -> list[str]:
        return list(self.when.values())

    def unit_of(self, key: str) -> str:
        """The column that gives the units of these values, if any. Of several, the one beside."""
        if len(self.units) < 2 or not key.isdigit():
            return next(iter(self.units), "")
        side = -1 if int(self.units[0]) < int(self.values[0]) else 1
        return next((unit for unit in self.units if int(unit) == int(key) + side), "")

    @property
    def has_clock(self) -> bool:
        return "clock" in self.when


def _sample(cells: pl.Series) -> list[str]:
    filled = cells.drop_nulls()
    spread = filled.gather_every(len(filled) // 30).to_list() if len(filled) > 60 else []
    return [*filled.head(60), *spread]


def _hint(parts: tuple[str, ...]) -> str:
    return next(filter(None, map(hint_of, reversed(parts))), "")


def classify(table: Table, inquiry: Inquiry) -> Columns:
    columns = Columns()
    samples = {key: _sample(table.body[key]) for key in table.headings}
    columns.hints = {key: _hint(parts) for key, parts in table.headings.items()}
    _find_dates(table, columns, samples, inquiry)
    _find_clocks(table, columns, samples)
    left_out = []
    for key, sample in samples.items():
        if key in columns.times or not (sample or key == "value"):
            continue
        name = table.heading(key)
        own = table.headings[key][-1] if name else ""
        numbers, texts = sum(map(is_number, sample)), sum(map(is_word, sample))
        unit = measures.from_parts(table.headings[key]).measure
        has_unit = bool(unit and unit.unit)
        is_id = words.NUMBERING.match(own) or words.NUMBERED.match(own) or words.REMARK.match(own)
        is_id = is_id or (words.EQUIPMENT.match(own) and _repeats_few(sample))
        is_id = is_id or all(map(_IDENTIFIER.fullmatch, sample))
        hint = columns.hints[key]
        is_calendar = hint in ("year", "month", "day") and not has_unit
        is_calendar = is_calendar and all(dated(c, hint) or not is_number(c) for c in sample)
        is_calendar = is_calendar and not (texts and words.NAMING.match(own))  # Tag, not German
        looks_numeric = sum(bool(_AMOUNT.fullmatch(cell)) for cell in sample) * 2 > len(sample)
        if key == "value" or table.is_pointed:
            columns.values.append(key)
        elif not table.is_across and all(map(words.YES_OR_NO.match, sample)):
            left_out.append(key)
        elif _holds_units(own, sample):
            columns.units.append(key)
        elif is_calendar or _is_row_count(name, sample):
            left_out.append(key)
        elif table.is_across or (is_id and not has_unit):
            (columns.remarks if words.REMARK.within(own) else columns.texts).append(key)
        elif numbers >= max(texts, 1) or has_unit or not texts:
            columns.values.append(key)
        elif words.REMARK.within(own) or all(map(dated, sample[:3])):
            columns.remarks.append(key)
        elif words.DETAIL.within(own) or not (looks_numeric or numbers * 5 > texts):
            columns.texts.append(key)
        else:
            columns.values.append(key)  # its words are then faults: numbers are never just dropped
    if names := [table.heading(key) or column_letters(int(key)) for key in left_out]:
        inquiry.fact("Columns left out", listed(names))
    return columns


def _repeats_few(sample: list[str]) -> bool:
    return len(set(sample)) * 2 <= len(sample) or not all(map(is_number, sample))


def _is_row_count(name: str, sample: list[str]) -> bool:
    counts = ([str(n) for n in range(first, first + len(sample[:20]))] for first in (0, 1))
    return name.lower() in ("", "index") and len(sample) > 2 and sample[:20] in counts


def _holds_units(heading: str, sample: list[str]) -> bool:
    if not any(map(is_word, sample)):
        return False
    known = sum(bool((unit := measures.measure(cell)) and unit.unit) for cell in sample)
    if words.UNIT.within(heading) and not any(map(is_number, sample)):
        is_plant = all(re.fullmatch(r"(?i)(unit|u)?[ #-]*(\d+|[a-f]|[iv]+)", c) for c in sample)
        return not is_plant and (bool(known) or words.UNIT.match(heading))
    return known > 0.8 * len(sample) and any(len(c) > 1 or c in "t%" for c in sample)


def _find_dates(
    table: Table, columns: Columns, samples: dict[str, list[str]], inquiry: Inquiry
) -> None:
    found: dict[str, list[str]] = {"year": [], "month": [], "date": []}
    for key, sample in samples.items():
        hint = columns.hints[key]
        stamps = [stamp for cell in sample if (stamp := dated(cell, hint))]
        others = sum(
            not dated(cell, hint) and not is_clock(cell) and not words.TOTAL.within(cell)
            for cell in sample
        )
        if key == "value" or not stamps or len(stamps) * (4 if hint else 1) < others:
            continue
        if words.REMARK.within(table.heading(key)) and not hint:
            continue
        grain = sorted(stamp.grain for stamp in stamps)[(len(stamps) - 1) // 4]
        role = {Grain.YEAR: "year", Grain.MONTH: "month", Grain.QUARTER: "month"}.get(grain, "date")
        found[role].append(key)

    finest = found["date"] or found["month"] or found["year"]
    if not finest:
        return
    ends = [key for key in finest if words.END.within(table.heading(key))]
    ends = ends or [b for a, b in pairwise(finest) if _leads_on(samples[a], samples[b])]
    starts = [key for key in finest if key not in ends] or ends
    starts.sort(key=lambda key: (not columns.hints[key], columns.hints[key] == "day"))
    chosen = starts[0]
    if len(starts) > 1 and not table.is_across:
        chosen = _choose_date(table, starts, inquiry)
    columns.when["date"] = chosen
    if ends and chosen not in ends:
        columns.when["end"] = ends[0]
    stamps = [stamp for cell in samples[chosen] if (stamp := dated(cell, columns.hints[chosen]))]
    for role, is_lacking in (
        ("month", any(not stamp.month for stamp in stamps) and bool(found["date"])),
        ("year", any(not stamp.year or stamp.short_year for stamp in stamps)),
    ):
        if is_lacking and found[role] and found[role] is not finest:
            columns.when[role] = found[role][0]


def _leads_on(starts: list[str], ends: list[str]) -> bool:
    """Whether each row ends where the next starts, whatever language heads the two columns."""

    def meets(end: str, start: str) -> bool:
        last, first = dated(end), dated(start)
        if end == start or not (last and first and last.day and first.day):
            return end == start
        days = ([as_date(ordered(s, order)) for s in (last, first)] for order in ("dmy", "mdy"))
        return any(a and b and (b - a).days == 1 for a, b in days)

    rows = list(zip(starts[:60], ends, starts[1:], strict=False))
    count = sum(start != end and meets(end, following) for start, end, following in rows)
    return len(rows) > 1 and count >= 0.7 * len(rows)


def _choose_date(table: Table, keys: list[str], inquiry: Inquiry) -> str:
    choices = [Option(column_letters(int(key)), table.heading(key)) for key in keys]
    text = "More than one column holds dates. Which one dates the readings?"
    question = Question(table.scoped("date-column"), text, tuple(choices))
    plain = [c.value for c in choices if words.DATE.match(c.label) or words.MONTH.match(c.label)]
    answer = inquiry.ask(question, (plain or [choices[0].value])[0]) or choices[0].value
    key = keys[[choice.value for choice in choices].index(answer)]
    inquiry.fact("Dates", f"from column {answer}, {table.heading(key)}")
    return key


def _find_clocks(table: Table, columns: Columns, samples: dict[str, list[str]]) -> None:
    """A column of hours is the time of day only if it says so, or the dates alone would repeat."""
    dates = table.body[columns.when["date"]].head(200) if "date" in columns.when else None
    if dates is not None and any(re.search(r"\d:\d", cell) for cell in dates.drop_nulls()[:3]):
        return
    repeats = dates is None or dates.drop_nulls().n_unique() <= 0.6 * len(dates)
    starts_first = sorted(samples, key=lambda key: words.END.within(table.heading(key)))
    for key, sample in ((key, samples[key]) for key in starts_first):
        if key in columns.times or key == "value" or not sample:
            continue
        name = table.heading(key)
        is_end = words.END.within(name) and not words.ENDING.within(name)
        is_said = columns.hints[key] in ("clock", "date")
        times = [cell for cell in sample if (clock(cell) if is_said else is_clock(cell))]
        if len(times) <= len(sample) / 2:
            continue
        if "clock" in columns.when and (
            is_end or _leads_on(samples[columns.when["clock"]], sample)
        ):
            columns.when.setdefault("end_clock", key)
            continue
        is_plain = is_said and is_clock(times[0]) and not re.search(r"(?i)hours|hrs", name)
        is_unnamed = not measures.split(name).name or words.DETAIL.match(name) or dates is None
        is_clock_like = is_said or is_unnamed or not measures.split(name).measure
        if is_plain or (repeats and is_clock_like and _ticks(times)):
            columns.when.setdefault("clock", key)


def _ticks(cells: list[str]) -> bool:
    """Whether times advance as a clock does, where hours of running would come in any order."""
    seconds = [found.seconds for cell in cells[:60] if (found := clock(cell))]
    steps = Counter((b - a) % 86_400 for a, b in pairwise(seconds) if a != b)
    if not steps:
        return False
    step, count = steps.most_common(1)[0]
    is_even = 86_400 % min(step or 86_400, 86_400 - step) == 0
    return (
        is_even
        and count >= 0.6 * steps.total()
        and (count > 1 or is_clock(cells[0]) or step == 3600)
    )
