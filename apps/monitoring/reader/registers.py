"""Cumulative registers: recognising them, and turning their readings into amounts."""

from typing import NamedTuple

import polars as pl

from apps.methodologies.engine.numbers import format_number
from apps.spreadsheets.places import Place
from apps.spreadsheets.questions import Question

from . import words
from .inquiry import Inquiry, options
from .measures import Measure

_MOST_QUESTIONS = 30


class _Shape(NamedTuple):
    """How a series moves from one value to the next."""

    rises: int = 0
    falls: int = 0
    is_steady: bool = False  # it falls only by starting again
    is_straight: bool = False  # it rises by one amount throughout, as a plan does
    is_far_up: bool = False  # its values dwarf their rises, which are much alike

    @property
    def climbs(self) -> bool:
        return self.rises > self.falls and self.falls <= max(1, (self.rises + self.falls) // 5)


def _shape(values: pl.Series) -> _Shape:
    steps = values.diff()
    shape = _Shape(int((steps > 0).sum()), int((steps < 0).sum()))
    if not shape.climbs:
        return shape
    rises = steps.filter(steps > 0).sort()
    restarts = int((values < values.shift() / 2).sum())
    slips = shape.falls - restarts
    is_alike = rises[-1] < 1.5 * rises[0]
    return shape._replace(
        is_steady=slips <= len(steps) // 25 and shape.falls <= max(len(steps) // 8, 1),
        is_straight=rises[-1] - rises[0] < 1e-6,
        is_far_up=is_alike and values.sort()[-1] > rises[-1] * (20 if len(rises) > 2 else 200),
    )


def is_register(
    name: str, key: str, values: pl.Series, measure: Measure, place: Place, inquiry: Inquiry
) -> bool:
    """`values` are in order of time. Where its name and its numbers leave a doubt, ask."""
    is_named, is_amount = words.REGISTER.within(name), words.AMOUNT.within(name)
    if not is_named and (measure.is_intensive or words.LEVEL.within(name)):
        return False
    shape = _shape(values)
    is_likely = shape.is_steady and (shape.is_far_up or shape.rises >= 6 + 2 * shape.falls)
    if is_named and (shape.climbs or (len(values) > 1 and not shape.falls)):
        # “Meter reading, Difference” is an amount, which may happen to rise.
        is_clear = not is_amount or is_likely or words.CUMULATIVE.within(name)
        default = "yes" if is_clear else ""
    elif is_named:
        default = "no" if is_amount and not words.CUMULATIVE.within(name) else ""
    elif words.READING.within(name) and not is_amount and shape.is_steady:
        is_clear = is_likely and shape.rises > 2 and not shape.is_straight
        default = "yes" if is_clear else "" if shape.rises > shape.falls + 1 else "no"
    else:
        default = "" if is_likely and not shape.is_straight else "no"
    seen = "is named like a cumulative register, but its values do not show it to be one"
    seen = seen if is_named else "keeps climbing, as a cumulative register does"
    question = Question(
        f"register:{key}",
        f"Is “{name}” a cumulative register?" if default else f"“{name}” {seen}. Is it one?",
        options(yes="Yes: take the differences", no="No: each value is an amount of its own"),
        place,
    )
    answer = inquiry.ask(question, default)
    if answer == "no" and is_likely and shape.rises > 4:
        inquiry.note(place, f"“{name}” climbs steadily, but is read as amounts, not as a register.")
    return answer == "yes"


def _last_of_each_time(frame: pl.DataFrame) -> pl.DataFrame:
    """Of a day's several readings with no time to them, the last one closes the day."""
    if not (frame["moment"] == frame["moment"].shift()).any():
        return frame
    rise = pl.col("value").shift(-1) - pl.col("value")
    goes_on = (pl.col("moment") == pl.col("moment").shift(-1)) & ~pl.col("changed").shift(-1)
    goes_on = (goes_on & rise.is_between(0, 10 * rise.filter(rise > 0).median())).fill_null(False)
    is_first = pl.int_range(pl.len()) == 0
    opens = pl.when(goes_on & is_first & (rise > 0)).then("start").otherwise("moment")
    return frame.with_columns(moment=opens, goes_on=goes_on).filter(is_first | ~pl.col("goes_on"))


def differences(
    frame: pl.DataFrame,
    name: str,
    key: str,
    opening: float | None,
    sheets: list[str],
    inquiry: Inquiry,
) -> pl.DataFrame:
    """The amounts between a register's readings. `frame` is in order, and has no missing value.

    With a column `before`, each row has its own earlier reading.
    """

    def place(row: dict[str, int]) -> Place:
        return Place(sheets[row["sheet"]], row["row"], row["column"])

    if "before" not in frame.columns:
        frame = _last_of_each_time(_without_wrong_readings(frame, key, sheets, inquiry))
        frame = frame.with_columns(
            before=pl.col("value").shift(fill_value=opening),
            start=pl.col("moment").shift().fill_null(pl.col("start")),
            end=pl.col("moment"),
        )
        if opening is None:
            inquiry.note(place(frame.row(0, named=True)), f"The opening reading of “{name}”.")
            frame = frame[1:]
    hours = (pl.col("end") - pl.col("start")).dt.total_seconds() / 3600
    frame = frame.with_columns(
        after="value", value=(pl.col("value") - pl.col("before")).round(9), hours=hours
    )
    # Two readings at one time are the old meter's last and the new one's first, or a repeat.
    for row in frame.filter((hours <= 0) & (pl.col("value") != 0)).head(100).iter_rows(named=True):
        inquiry.note(place(row), f"“{name}” is read twice at one time: taken as a change of meter.")
    frame = frame.filter(hours > 0).with_row_index()

    rates = (
        frame.filter(pl.col("value") > 0)
        .select(pl.col("value") / pl.col("hours"))
        .to_series()
        .sort()
    )
    high = rates[(len(rates) - 1) * 3 // 4] if len(rates) else 0.0
    leaps = (
        pl.col("value") > pl.col("hours") * high * pl.when("changed").then(2).otherwise(10)
    ) & (len(rates) > 1)
    odd = frame.filter((pl.col("value") < 0) | leaps)
    if odd.height > _MOST_QUESTIONS:
        odd = odd.filter((pl.col("value") < 0) | (pl.col("value") > pl.col("hours") * high * 100))
    amounts = frame["value"].clone()
    falls = odd.filter(pl.col("value") < 0)
    if falls.filter(pl.col("before") < 0.8 * 10 ** pl.col("before").log10().ceil()).height > 2:
        question = Question(
            f"resets:{key}",
            f"The register “{name}” falls {falls.height:,} times. Is it set back to zero?",
            options(yes="Yes: each time it starts again from zero", no="No: ask about each fall"),
            place(falls.row(0, named=True)),
        )
        if inquiry.ask(question) != "no":
            amounts.scatter(falls["index"], falls["after"])
            odd = odd.filter(pl.col("value") > 0)
    asked = len(inquiry.result.questions)
    for row in odd.iter_rows(named=True):
        if len(inquiry.result.questions) - asked >= _MOST_QUESTIONS:
            break
        usual = high * row["hours"]
        amounts[row["index"]] = _across_break(row, usual, name, key, place(row), inquiry)
    return frame.with_columns(value=amounts)


def _break_key(key: str, place: Place) -> str:
    return ":".join(filter(None, ["break", key, words.slug(place.sheet), place.cell]))


def _without_wrong_readings(
    frame: pl.DataFrame, key: str, sheets: list[str], inquiry: Inquiry
) -> pl.DataFrame:
    wrong = {name for name, answer in inquiry.answers.items() if answer == "wrong"}
    if not any(name.startswith(f"break:{key}:") for name in wrong):
        return frame
    keep = []
    for sheet, row, column in frame.select("sheet", "row", "column").iter_rows():
        place = Place(sheets[sheet], row, column)
        keep.append(_break_key(key, place) not in wrong)
        if not keep[-1]:
            inquiry.note(place, "The reading is left out as wrong, as you chose.")
    return frame.filter(pl.Series(keep)) if any(keep) else frame


def _across_break(
    row: dict[str, float], usual: float, name: str, key: str, place: Place, inquiry: Inquiry
) -> float | None:
    """The amount over a fall or a leap of the register. None leaves a gap."""
    before, after = row["before"], row["after"]
    digits = len(str(int(abs(before))))
    rolled = round(10**digits - before + after, 9)
    amounts = {"changed": None, "rollover": rolled, "zero": after, "real": row["value"]}
    labels = {"changed": "The meter was changed, and the amount in between is unknown: leave a gap"}
    if after < before:
        labels["zero"] = f"It started again from zero: the amount is {format_number(after)}"
        labels["rollover"] = (
            f"It rolled over at {digits} digits: the amount is {format_number(rolled)}"
        )
    else:
        labels["real"] = f"The amount really is {format_number(row['value'])}"
    labels["wrong"] = "This reading is wrong: leave it out"
    is_near_top = before > 0.9 * 10**digits and after < 0.1 * 10**digits
    rolls_over = after < before and digits > 2 and (rolled <= 2 * usual if usual else is_near_top)
    verb = "falls" if after < before else "leaps"
    moves = f"{verb} from {format_number(before, 12)} to {format_number(after, 12)}"
    question = Question(
        _break_key(key, place),
        f"The register “{name}” {moves}. What happened?",
        options(**labels),
        place,
        lasting=False,
    )
    answer = inquiry.ask(
        question, "changed" if row["changed"] else "rollover" if rolls_over else ""
    )
    if answer in amounts:
        inquiry.note(place, f"The register “{name}” {moves}. {labels[answer]}.")
    return amounts.get(answer)
