"""Cumulative registers: recognising them, and turning their readings into amounts."""

import polars as pl

from apps.methodologies.engine.numbers import format_number

from . import words
from .inquiry import Inquiry, options
from .measures import Measure
from .results import Place, Question

_MOST_QUESTIONS = 30


def is_register(
    name: str, key: str, values: pl.Series, measure: Measure, place: Place, inquiry: Inquiry
) -> bool:
    """`values` are in order of time. Where its name and its numbers leave a doubt, ask."""
    is_named = words.REGISTER.within(name) and not words.AMOUNT.within(name.split(" reading")[-1])
    if not is_named and (measure.is_intensive or words.LEVEL.within(name)):
        return False
    steps = values.diff().drop_nulls()
    rises, falls = steps.filter(steps > 0), int((steps < 0).sum())
    climbs = len(rises) > falls and falls <= max(1, len(steps) // 5)
    # A register falls only by starting again. A straight line is made-up data, or a plan.
    restarts = int((values < values.shift() / 2).sum())
    is_steady = climbs and falls - restarts <= len(steps) // 25 and falls <= max(len(steps) // 8, 1)
    is_straight = rises.round(6).n_unique() < 2
    is_far_up = len(rises) > 2 and not falls and values.min() > 20 * rises.max()  # type: ignore[operator]
    if is_named:
        default = "yes" if climbs or (len(steps) and not falls) else ""
    elif words.READING.within(name) and not words.AMOUNT.within(name) and climbs:
        is_clear = is_steady and not is_straight and (len(rises) >= 5 or is_far_up)
        default = "yes" if is_clear else "" if is_steady and len(rises) > falls + 1 else "no"
    else:
        is_likely = len(rises) >= 6 + 2 * falls or (is_far_up and _are_alike(rises))
        default = "" if is_steady and is_likely and not is_straight else "no"
    seen = "is named like a cumulative register, but its values do not climb like one"
    seen = seen if is_named else "keeps climbing, as a cumulative register does"
    question = Question(
        f"register:{key}",
        f"Is “{name}” a cumulative register?" if default else f"“{name}” {seen}. Is it one?",
        options(yes="Yes: take the differences", no="No: each value is an amount of its own"),
        place,
    )
    return inquiry.ask(question, default) == "yes"


def _are_alike(rises: pl.Series) -> bool:
    ordered = rises.sort()
    return bool(ordered[-1] < 1.5 * ordered[0])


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
        frame = _without_wrong_readings(frame, key, sheets, inquiry)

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
    ) & (len(rates) > 2)
    odd = frame.filter((pl.col("value") < 0) | leaps)
    if odd.height > _MOST_QUESTIONS:
        odd = odd.filter((pl.col("value") < 0) | (pl.col("value") > pl.col("hours") * high * 100))
    amounts = frame["value"].clone()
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
    rolls_over = after < before and digits > 2 and (rolled <= 3 * usual if usual else is_near_top)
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
