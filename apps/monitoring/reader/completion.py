"""Completes dates that lack their month or year, from the table's title or by asking."""

import re
from collections import Counter
from itertools import accumulate, pairwise

from apps.spreadsheets.places import Place
from apps.spreadsheets.questions import Option, Question

from . import context, date_order, languages
from .grid import Table
from .inquiry import Inquiry, options
from .stamps import Grain, Stamp, dated, spelt


def financial_start(inquiry: Inquiry) -> int:
    starts = options(april="In April", july="In July", october="In October")
    answer = inquiry.ask(Question("financial-year", "When does the year start?", starts), "april")
    inquiry.fact("Financial year", f"starts in {answer.capitalize() or 'April'}")
    return {"july": 7, "october": 10}.get(answer, 4)


def in_financial_year(stamp: Stamp, first_year: int, inquiry: Inquiry) -> Stamp:
    """A month or a numbered quarter, placed in the financial year that starts in `first_year`."""
    start = financial_start(inquiry)
    month = stamp.month
    if stamp.grain == Grain.QUARTER and stamp.unordered:
        month = (month + start - 2) % 12 + 1
    return Stamp(stamp.grain, first_year + (month < start), month, stamp.day)


def as_days_if_so(stamps: list[Stamp]) -> list[Stamp]:
    """Apr-01, Apr-02 are days. Apr-25, May-25 are months."""
    short = [stamp for stamp in stamps if stamp.grain == Grain.MONTH and stamp.short_year]
    steps = [a.month == b.month for a, b in pairwise(short) if a != b]
    is_days = sum(steps) * 2 > len(steps) or {stamp.year for stamp in short} == {2001}
    if not is_days or any(stamp.year % 100 > 31 for stamp in short):
        return stamps
    days = {stamp: Stamp(Grain.DAY, 0, stamp.month, stamp.year % 100) for stamp in short}
    return [days.get(stamp, stamp) for stamp in stamps]


def as_financial_years_if_so(stamps: list[Stamp]) -> list[Stamp]:
    """2011-12 is a year among 2012-13 and 2013-14."""
    months = [stamp for stamp in stamps if stamp.grain == Grain.MONTH]
    if any(s.financial for s in stamps) and all(s.month == (s.year + 1) % 100 for s in months):
        years = {stamp: Stamp(Grain.YEAR, stamp.year, financial=True) for stamp in months}
        return [years.get(stamp, stamp) for stamp in stamps]
    return stamps


def title_date(table: Table, inquiry: Inquiry) -> str:
    """The one day that a table of hours is about, as a cell would spell it."""
    for texts in context.sources(table):
        days = [stamp for stamp in context.stamps_in(texts) if stamp.day and stamp.month]
        if len(days) == 1:
            return spelt(days[0])
    question = Question(
        table.scoped("date"),
        "The table has times of day, but no date. Which day is it about?",
        (),
        Place(table.grid.name),
        free_text="The date, such as 2025-04-01",
        lasting=False,
    )
    return inquiry.ask(question, accepts=_is_whole_date) or "2000-01-01"


def _is_whole_date(text: str) -> bool:
    found = dated(text)
    return bool(found and found.year and not found.unordered and date_order.as_date(found))


def with_months(stamps: list[Stamp], table: Table, inquiry: Inquiry) -> list[Stamp]:
    """Give day numbers their month: that of a row above them, or of the title."""
    done: list[Stamp] = []
    over: Stamp | None = None
    for stamp in stamps:
        over = stamp if stamp.grain == Grain.MONTH else over
        is_bare = stamp.grain == Grain.DAY and not stamp.month
        done.append(stamp._replace(year=over.year, month=over.month) if over and is_bare else stamp)
    bare = [i for i, stamp in enumerate(done) if stamp.grain == Grain.DAY and not stamp.month]
    if not bare:
        return done
    month = _title_month(table, inquiry)
    # 31, 1, 2, …: the longest run is the month's own, and the other belongs to its neighbour.
    days = [done[index].day for index in bare]
    laps = list(accumulate((later < earlier - 20 for earlier, later in pairwise(days)), initial=0))
    own, length = Counter(laps).most_common(1)[0]
    has_neighbour = laps[-1] <= 2 and len(days) - length < min(length, 11)
    for index, lap in zip(bare, laps, strict=True):
        years, months = divmod(month.month - 1 + (lap - own) * has_neighbour, 12)
        done[index] = done[index]._replace(year=month.year and month.year + years, month=months + 1)
    return done


def _title_month(table: Table, inquiry: Inquiry) -> Stamp:
    for texts in context.sources(table):
        months = [stamp for stamp in context.stamps_in(texts) if not stamp.unordered]
        if len({stamp.month for stamp in months}) == 1:
            return max(months, key=lambda stamp: stamp.year)
    question = Question(
        table.scoped("month"),
        "The days are only numbered, and no title names their month. Which month is it?",
        (),
        Place(table.grid.name),
        free_text="The month, such as 2025-04",
        lasting=False,
    )
    answer = inquiry.ask(question, accepts=lambda text: _is_whole_date(f"{text}-01"))
    return dated(answer) or Stamp(Grain.MONTH, 2000, 1)


def with_years(stamps: list[Stamp], table: Table, inquiry: Inquiry) -> list[Stamp]:
    """Give months their year. A run such as Nov, Dec, Jan goes on into the next one."""
    bare = [index for index, stamp in enumerate(stamps) if not stamp.year and stamp.month]
    if not bare:
        return stamps
    finest = min(stamps[index].grain for index in bare)
    if finer := next((s for s in stamps if s.year and s.grain < finest), None):
        return [s if s.year else s._replace(year=finer.year) for s in stamps]  # rows of subtotals
    named, financial, texts = _title_years(table)
    run = [index for index in bare if stamps[index].grain == finest]
    months = [stamps[index].month for index in run]
    is_in_order = all((later - earlier) % 12 <= 6 for earlier, later in pairwise(months))
    turns = (is_in_order and later < earlier for earlier, later in pairwise(months))
    laps = dict(zip(run, accumulate(turns, initial=0), strict=True))
    lap_count = laps[run[-1]]
    done = list(stamps)

    if beside := _year_beside(stamps, run[0]):
        first = beside
    elif financial and (not lap_count or finest == Grain.QUARTER) and len(set(months)) < 12:
        for index in bare:
            done[index] = in_financial_year(stamps[index], named[0], inquiry)
        return done
    elif financial and not is_in_order:
        return [s if s.year else in_financial_year(s, named[0], inquiry) for s in stamps]
    else:
        years = _first_years(stamps[run[0]], laps, named, texts)
        first = _ask_year(years, named, table, inquiry)
    for index in bare:
        done[index] = stamps[index]._replace(year=first + laps.get(index, 0))
    return done


def _title_years(table: Table) -> tuple[list[int], bool, list[str]]:
    for texts in context.sources(table):
        named, financial = context.years_in(texts)
        if named:
            return named, financial, texts
    return [], False, []


def _year_beside(stamps: list[Stamp], first: int) -> int:
    """Apr 2025, May, Jun: the year written once."""
    before = stamps[first - 1] if first else None
    if before and before.year and before.grain == stamps[first].grain:
        return before.year + (stamps[first].month < before.month)
    return 0


def _first_years(
    first: Stamp, laps: dict[int, int], named: list[int], texts: list[str]
) -> list[int]:
    """The years in which the run could start."""
    lap_count = max(laps.values())
    if named and named[-1] - named[0] == lap_count:
        return named[:1]
    dated_months = [s for s in context.stamps_in(texts) if s.year and not s.unordered]
    if same := {stamp.year for stamp in dated_months if stamp.month == first.month}:
        return sorted(same)[: 1 if lap_count else None]
    if len(named) == 1 and lap_count == 1 and list(laps.values()).count(0) == 1 < len(laps) - 2:
        return [named[0] - 1] if first.month == 12 else [named[0] - 1, named[0]]
    return sorted({*named, *(year - lap_count for year in named)})


def _ask_year(years: list[int], named: list[int], table: Table, inquiry: Inquiry) -> int:
    offered = years or context.years_in([inquiry.name.replace("_", " ")])[0]
    reason = "the title leaves it open" if named else "no title gives one"
    question = Question(
        table.scoped("year"),
        f"The dates have no year, and {reason}. In which year is the first of them?",
        tuple(Option(str(year), str(year)) for year in offered),
        Place(table.grid.name),
        free_text="The year, such as 2025",
        lasting=False,
    )
    default = str(years[0]) if len(years) == 1 else ""
    answer = inquiry.ask(question, default, re.compile(r"(19|20|21)[0-9]{2}").fullmatch)
    if answer:
        inquiry.fact("Year", f"the dates have none; they start in {answer}")
    return int(answer or 2000)


def in_their_era(
    stamps: list[Stamp], cells: list[str], table: Table, inquiry: Inquiry
) -> list[Stamp]:
    """Thailand writes 2025 as 2568, or as 68. No reading is taken for one of 2068 unasked."""
    if any(re.search(r"(?<!\d)25[2-9]\d(?!\d)", cell) for cell in cells[:50]):
        inquiry.fact("Years", f"Buddhist era: {languages.BUDDHIST_ERA} is taken off")
    far = next((stamp.year for stamp in stamps if 2050 <= stamp.year < 2080), 0)
    if not far or any(str(far) in cell for cell in cells):
        return stamps
    shifts = {"buddhist": 500 - languages.BUDDHIST_ERA, "common": 0}
    question = Question(
        "era",
        f"A year is written as {far % 100}. Which year is that?",
        options(
            buddhist=f"{far + shifts['buddhist']}: it is {far + 500} of the Buddhist era",
            common=str(far),
        ),
        Place(table.grid.name),
    )
    texts = [*cells[:5], *(text for texts in context.sources(table) for text in texts)]
    answer = inquiry.ask(question, "buddhist" if any(map(languages.is_thai, texts)) else "")
    if answer == "buddhist":
        inquiry.fact("Years", f"Buddhist era: {far % 100} is {far + shifts[answer]}")
    shift = shifts[answer or "buddhist"]
    return [s._replace(year=s.year + shift) if s.year >= 2050 else s for s in stamps]
