"""In a long table, the columns that say which quantity a row belongs to."""

from typing import NamedTuple

import polars as pl

from apps.spreadsheets.places import column_letters
from apps.spreadsheets.questions import Question

from . import measures, words
from .columns import Columns
from .grid import Table
from .inquiry import Inquiry, listed, options
from .stamps import dated

SECTION = "section"
_TIME = ["day", "seconds"]


class Naming(NamedTuple):
    labels: pl.DataFrame  # a column for each part of a row's name
    are_separate: bool  # rows of one name and time differ in their shift, truck or invoice


def name_rows(table: Table, columns: Columns, rows: pl.DataFrame, inquiry: Inquiry) -> Naming:
    is_reading = rows["kind"] == "reading"
    candidates = {key: _filled(table.body[key], rows) for key in columns.texts}
    if (sections := _sections(table, columns, rows)) is not None:
        candidates[SECTION] = sections
    if not candidates:
        return Naming(pl.DataFrame(), False)
    folded = [cells.str.to_lowercase().alias(key) for key, cells in candidates.items()]
    frame = rows.select(*_TIME, *folded).filter(is_reading & rows["has_value"])

    def repeats(keys: list[str]) -> int:
        return frame.height - frame.n_unique([*_TIME, *keys])

    headings = {key: table.heading(key) if key != SECTION else "" for key in candidates}
    details = [key for key, heading in headings.items() if _is_detail(heading)]
    naming = [key for key in candidates if key not in details and frame[key].count()]
    # Named columns first, then those with few names: a free remark comes last, if at all.
    naming.sort(key=lambda k: (not words.NAMING.within(headings[k]), frame[k].n_unique()))
    is_unnamed = table.is_across or all(is_generic(table.heading(key)) for key in columns.values)
    chosen: list[str] = []
    for key in naming:
        is_whole = frame[key].null_count() * 2 < frame.height
        is_said = words.NAMING.match(headings[key]) or _is_equipment(headings[key], frame[key])
        is_needed = repeats([*chosen, key]) < repeats(chosen) and not _is_meter_change(
            headings[key], frame[key], repeats(chosen)
        )
        is_few = table.is_across or frame[key].n_unique() <= max(
            frame.height / 2, frame["day"].n_unique() < 3 and frame.height
        )
        is_only = is_unnamed and not chosen and key != SECTION
        is_name = is_whole and (is_said or is_only or (is_needed and is_few))
        if key.isdigit() and is_whole and frame[key].n_unique() > 1:
            is_name = _confirm(table, key, is_name, inquiry)
        if is_name:
            chosen.append(key)
    if named := [headings[key] for key in chosen if headings[key] and key.isdigit()]:
        inquiry.fact("Rows are named by", listed(named))
    if unused := [headings[key] for key in columns.texts if key not in chosen and headings[key]]:
        inquiry.fact("Columns left out", listed(unused))
    in_order = sorted(chosen, key=lambda key: (key != SECTION, key == "part", key.zfill(5)))
    labels = pl.DataFrame({key: candidates[key] for key in in_order})
    return Naming(labels, bool(details) and repeats([*chosen, *details]) == 0)


def is_generic(heading: str) -> bool:
    """Whether a heading such as “Value (t)” leaves the naming to the rows."""
    return not (name := measures.split(heading).name) or words.VALUE.match(name)


def _is_detail(heading: str) -> bool:
    is_numbering = words.NUMBERING.match(heading) and not words.EQUIPMENT.match(heading)
    return words.DETAIL.within(heading) or (is_numbering and not words.NAMING.within(heading))


def _is_equipment(heading: str, names: pl.Series) -> bool:
    is_succession = words.METER.within(heading) and len(names.rle()) == names.n_unique()
    return words.EQUIPMENT.match(heading) and names.n_unique() > 1 and not is_succession


def _is_meter_change(heading: str, names: pl.Series, repeats: int) -> bool:
    """One meter follows another, and both are read on the day of the change."""
    count = names.n_unique()
    return words.METER.within(heading) and repeats < count == len(names.rle()) < len(names) / 2


def _confirm(table: Table, key: str, is_name: bool, inquiry: Inquiry) -> bool:
    heading = table.heading(key) or f"column {column_letters(int(key))}"
    question = Question(
        f"split:{words.slug(heading)}",
        f"Does each entry under “{heading}” name a quantity of its own?",
        options(yes="Yes: keep them apart", no="No: they are one quantity"),
        table.heading_place(key),
    )
    return inquiry.ask(question, "yes" if is_name else "no") == "yes"


def _filled(cells: pl.Series, rows: pl.DataFrame) -> pl.Series:
    """Fill down a name that is written once for its rows, as in merged cells."""
    own = cells.filter(rows["kind"] == "reading")
    if not own.has_nulls() or own[0] is None:
        return cells
    per_line = own.filter(rows["line"].filter(rows["kind"] == "reading").is_first_distinct())
    is_written_once = not (per_line == per_line.shift()).any() and per_line.null_count() * 3 >= len(
        per_line
    )
    return cells.forward_fill() if is_written_once else cells


def _sections(table: Table, columns: Columns, rows: pl.DataFrame) -> pl.Series | None:
    """Rows of words alone, such as “Boiler 2”, head the rows under them."""
    is_bare = (
        (~pl.col("has_value").any()).over("line")
        if table.is_across
        else pl.col("kind") == "section"
    )
    bare = rows.select(is_bare).to_series()
    keys = [key for key in table.headings if key.isdigit() and key not in columns.units]
    if not bare.any() or not keys:
        return None
    texts = table.body.select(pl.coalesce(keys)).to_series().set(~bare, None)
    titles = [text for text in texts.drop_nulls().unique() if not dated(text, "day")]
    return texts.set(~texts.is_in(titles).fill_null(False), None).forward_fill() if titles else None
