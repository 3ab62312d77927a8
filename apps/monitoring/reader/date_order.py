"""Whether 03/04/2025 is in April or in March."""

from collections.abc import Callable, Sequence
from datetime import date

from apps.methodologies.engine.numbers import format_date
from apps.spreadsheets.places import Place
from apps.spreadsheets.questions import Option, Question

from . import context, words
from .grid import Table
from .inquiry import Inquiry
from .stamps import Grain, Stamp, full_year

ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}
_PATTERNS = {
    "dmy": words.Words("(dd?|tt|jj) mm?( (yy|yyyy|jj|jjjj|aa|aaaa))?|ddmmyyyy"),
    "mdy": words.Words("(?<!yy )mm? dd?( (yy|yyyy))?|mmddyyyy"),
    "ymd": words.Words("yy mm dd"),
}


def is_open(stamp: Stamp) -> bool:
    return stamp.unordered and stamp.grain == Grain.DAY


def ordered(stamp: Stamp, order: str) -> Stamp:
    if not is_open(stamp):
        return stamp
    year, month, day = stamp.year, stamp.month, stamp.day
    if order == "mdy":
        month, day = day, month
    elif order == "ymd" and stamp.short_year:
        year, day = full_year(str(day)), year % 100
    return Stamp(Grain.DAY, year, month, day)


def as_date(stamp: Stamp) -> date | None:
    try:
        return date(stamp.year or 2000, stamp.month, stamp.day)
    except ValueError:
        return None


def possible(stamps: Sequence[Stamp]) -> list[str]:
    """The orders in which the most of these dates exist."""
    unordered = [stamp for stamp in stamps if is_open(stamp)]
    if not any(stamp.short_year for stamp in unordered):
        first, second = (any(s.day > 12 for s in unordered), any(s.month > 12 for s in unordered))
        if first != second:
            return ["dmy" if first else "mdy"]
    orders = [o for o in ORDERS if o != "ymd" or any(stamp.short_year for stamp in unordered)]
    days = {o: list(filter(None, (as_date(ordered(s, o)) for s in unordered))) for o in orders}
    most = max(map(len, days.values()))
    best = [order for order in orders if len(days[order]) == most]
    if "ymd" in best and len(best) > 1:
        # Year first is rare. It stays in question only if it gives a tighter run of dates.
        spans = {o: (max(days[o]) - min(days[o])).days if most else 0 for o in best}
        if spans["ymd"] >= min(spans[order] for order in best[:-1]):
            best.remove("ymd")
    return best


def settle(
    stamps: Sequence[Stamp],
    in_file: list[str],
    table: Table,
    heading: str,
    example: Callable[[Stamp], tuple[Place, str]],
    inquiry: Inquiry,
) -> str:
    """The order that the table's dates, the file's, its heading or its title show. Else ask."""
    unordered = [stamp for stamp in stamps if is_open(stamp)]
    if not unordered:
        return "dmy"
    orders = possible(unordered)
    if len(orders) > 1 and len(in_file) == 1 and in_file[0] in orders:
        orders = in_file
    differing = [s for s in unordered if orders[1:] and len({ordered(s, o) for o in orders}) > 1]
    order = orders[0]
    if differing and any(as_date(ordered(stamp, order)) for stamp in differing):
        stamp = next(stamp for stamp in differing if as_date(ordered(stamp, order)))
        place, cell = example(stamp)
        days = {order: as_date(ordered(stamp, order)) for order in orders}
        choices = [
            Option(order, f"{ORDERS[order].capitalize()}: {_said(day, stamp)}")
            for order, day in days.items()
            if day
        ]
        text = f"The date “{cell}” is ambiguous: nothing in the file tells the day from the month."
        question = Question("date-order", text, tuple(choices), place)
        shown = _shown_by_words(unordered, orders, table, heading)
        order = inquiry.ask(question, shown, ORDERS.__contains__) or order
    if not inquiry.is_open("date-order"):
        inquiry.fact("Date order", ORDERS[order])
    return order


def _said(day: date, stamp: Stamp) -> str:
    return format_date(day) if stamp.year else format_date(day)[:-5]


def _shown_by_words(stamps: list[Stamp], orders: list[str], table: Table, heading: str) -> str:
    fits = [order for order in orders if _PATTERNS[order].within(heading)]
    if len(fits) != 1 and len(stamps) > 1 and words.MONTH.match(heading):
        fits = [order for order in orders if all(ordered(s, order).day == 1 for s in stamps)]
    for texts in context.sources(table):
        named = {stamp.month for stamp in context.stamps_in(texts) if not stamp.unordered}
        if len(fits) != 1 and len(named) == 1:
            fits = [o for o in orders if {ordered(stamp, o).month for stamp in stamps} == named]
    return fits[0] if len(fits) == 1 else ""


def undo_swaps(stamps: list[Stamp], order: str, table: Table, inquiry: Inquiry) -> list[Stamp]:
    """A spreadsheet set to the other order takes 01/04 for 4 January, and leaves 13/04 as text."""
    stored = [stamp for stamp in stamps if stamp.grain == Grain.DAY and not stamp.unordered]
    text = [ordered(stamp, order) for stamp in stamps if is_open(stamp)]
    as_stored = [ordered(stamp, order) for stamp in stamps]
    if not stored or not text:
        return as_stored
    if not max(stamp.day for stamp in stored) <= 12 < min(stamp.day for stamp in text):
        return as_stored
    swapped = [ordered(s._replace(unordered=True), order if s.unordered else "mdy") for s in stamps]
    if as_stored in (sorted(as_stored), swapped) or swapped != sorted(swapped):
        return as_stored
    question = Question(
        "swapped-dates",
        "Dates up to the 12th are stored as dates and the later ones as text, and they only run in "
        "order if the stored ones have day and month swapped. Did a spreadsheet swap them?",
        (Option("yes", "Yes: swap them back"), Option("no", "No: they are right as stored")),
        Place(table.grid.name),
        lasting=False,
    )
    return as_stored if inquiry.ask(question) == "no" else swapped
