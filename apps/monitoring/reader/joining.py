"""Decides which series of a file are one quantity, and what each quantity is called."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import polars as pl

from apps.spreadsheets.places import column_letters
from apps.spreadsheets.questions import Question

from . import context, words
from .inquiry import Inquiry, options
from .series import Series

_ENDS = re.compile(r"(?i)\b(opening|initial|previous|prev|closing|final|current|present)\b\.?")


def pair_readings(found: list[Series]) -> list[Series]:
    """An opening and a closing reading on each row are one register."""

    def stem(series: Series) -> tuple[int, str]:
        return id(series.table), words.plain(_ENDS.sub("", series.name))

    named = [s for s in found if _ENDS.search(s.name) and not words.LEVEL.within(s.name)]
    openings = {stem(series): series for series in named if words.OPENING.within(series.name)}
    result = {id(series): series for series in found}
    for closing in named:
        opening = openings.get(stem(closing))
        if not opening or opening is closing or opening.measure[1:] != closing.measure[1:]:
            continue
        if not opening.frame["start"].equals(closing.frame["start"]):
            continue
        frame = closing.frame.with_columns(before=opening.frame["value"])
        falls, rises = (
            (frame["value"] < frame["before"]).sum(),
            (frame["value"] > frame["before"]).sum(),
        )
        if falls <= max(1, rises // 5) and rises:  # a stock goes both ways
            name = " ".join(_ENDS.sub("", closing.name).replace("()", "").split()) or "Reading"
            result[id(closing)] = replace(closing, name=name[0].upper() + name[1:], frame=frame)
            result.pop(id(opening), None)
    return list(result.values())


def _clash(one: Series, other: Series) -> bool:
    """Whether the two cover the same time, and so cannot be parts of one quantity."""
    if one.table is other.table and one.key != other.key:
        return True
    if ("before" in one.frame.columns) != ("before" in other.frame.columns):
        return True
    if one.first >= other.last or other.first >= one.last:
        return False
    if one.step != other.step and "irregular" not in (one.step, other.step):
        return min(one.frame.height, other.frame.height) > 1 or one.table is not other.table
    starts = [series.frame.drop_nulls("value")["start"] for series in (one, other)]
    shared = starts[0].is_in(starts[1].implode()).sum()
    return shared * 2 > min(map(len, starts))


def _caption(series: Series, alike: list[Series]) -> str:
    """What tells this series' table from the others', apart from dates."""
    parts = []
    if len({other.table.grid.name for other in alike}) > 1:
        parts.append(context.without_dates(series.table.grid.name))
    if sum(
        other.table.grid is series.table.grid and other.table is not series.table for other in alike
    ):
        parts += [context.without_dates(title)[:60] for title in series.table.titles[-1:]]
    return " ".join(filter(None, parts))


def _gather(alike: list[Series]) -> list[list[Series]]:
    groups: list[list[Series]] = []
    for series in alike:
        group = next((g for g in groups if not any(_clash(series, other) for other in g)), None)
        if group is None:
            groups.append([series])
        else:
            group.append(series)
    return groups


def _join_alike(alike: list[Series], inquiry: Inquiry) -> Iterator[tuple[str, list[Series]]]:
    groups = _gather(alike)
    is_apart = len(groups) > 1
    if not is_apart and len({id(series.table) for series in alike}) > 1:
        question = Question(
            "tables",
            "Several sheets or tables have the same heading. Are they one quantity over time?",
            options(join="Yes: join them", apart="No: keep them apart"),
        )
        is_apart = inquiry.ask(question, "join") == "apart"
        if not is_apart:
            inquiry.fact("Tables", "columns of the same name are joined into one quantity")
    if not is_apart:
        yield alike[0].name, alike
        return
    by_caption: dict[str, list[Series]] = defaultdict(list)
    for series in alike:
        by_caption[_caption(series, alike)].append(series)
    for caption, members in by_caption.items():
        for group in _gather(members):
            yield ", ".join(filter(None, [group[0].name, caption])), group


def join(found: list[Series], inquiry: Inquiry) -> list[tuple[str, list[Series]]]:
    """Each quantity's own name, and its series."""
    alike: dict[object, list[Series]] = defaultdict(list)
    for series in pair_readings(found):
        alike[words.slug(series.name), series.measure.kind].append(series)
    joined = [pair for members in alike.values() for pair in _join_alike(members, inquiry)]
    tellers: list[Callable[[Series], str]] = [
        lambda series: series.measure.written,
        lambda series: series.table.grid.name,
        lambda series: f"column {column_letters(series.frame['column'][0])}",
        lambda series: f"row {series.frame['row'][0]}",
    ]
    for tell in tellers:
        counts = Counter(words.slug(name) for name, _ in joined)
        told = {(words.slug(name), tell(group[0])) for name, group in joined}
        ways = Counter(slug for slug, _ in told)
        joined = [
            (f"{name}, {tell(group[0]) or 'no unit'}", group)
            if counts[words.slug(name)] > 1 and ways[words.slug(name)] > 1
            else (name, group)
            for name, group in joined
        ]
    return joined


def concatenate(group: list[Series]) -> pl.DataFrame:
    """The series' rows, in the first one's written unit."""
    first = group[0].measure
    frames = []
    for series in group:
        factor = series.measure.factor * series.measure.factor_to(first) / first.factor
        numbers = pl.col([name for name in ("value", "before") if name in series.frame.columns])
        frames.append(series.frame if factor == 1 else series.frame.with_columns(numbers * factor))
    return pl.concat(frames)
