"""Common practice: TOOL24's count of similar plants."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from ..engine import (
    POSITIVE,
    YES_NO,
    Choice,
    Column,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    Section,
    Stage,
    Table,
    Term,
    Timing,
    UnitBy,
    all_of,
    choose,
    total,
)
from ..engine.answers import matching_key
from ..engine.expressions import Constant
from ..engine.numbers import format_date, format_number, quoted
from ..engine.quantities import Derived
from ..engine.table_rows import TableRow
from .appraisal import appraisal_of
from .approach import MEASURE, OTHER_MEASURE
from .dates import cut_off
from .steps import Step
from .texts import PRACTICE, TOOL24

MOST_PLANTS = 2000
LARGEST_SHARE, MOST_ALIKE = 0.2, 3
LEAST_COST_GAP = 20  # per cent
EDGES = Reading(
    TOOL24.at("steps 1 and 5"),
    "A plant at either end of the range of capacity is inside it. With no similar plant F is not "
    "defined, and the project is not common practice.",
)
PLANT_BY_PLANT = Reading(
    PRACTICE,
    "TOOL24’s thresholds do not reach this project. Its steps still find the similar plants, and "
    "each of them needs an essential difference.",
)

DIFFERENCES = {
    "fuel": "energy source or fuel",
    "feedstock": "feedstock",
    "size": "size class",
    "investment_climate": "investment climate",
    "cost": "unit cost",
    "other": "another feature",
}
CARBON_STATUSES = ("registered", "submitted", "validation")
_SCREENS = {
    "in_area": "It is outside the area",
    "same_measure": "It applies another measure",
    "same_source": "It has another energy source or feedstock",
    "same_output": "Its output is not comparable",
}
_WORDS = {
    **dict.fromkeys(_SCREENS, ("yes", "no")),
    "carbon_status": ("none", *CARBON_STATUSES),
    "difference": ("none", *DIFFERENCES),
}
_SIZES = {
    "MW": "Electrical or thermal capacity, in MW",
    "t/h": "Steam, in t/h",
    "GJ/h": "Heat, in GJ/h",
    "t/d": "Product, in t a day",
    "GWh/yr": "Yearly output, in GWh",
    "t/yr": "Yearly output, in t",
}

AREA = Choice(
    "practice_area",
    "Which area is searched?",
    options=(
        Option("country", "The whole host country"),
        Option("part", "A part of it", "Show how it differs from the rest in an essential way."),
        Option("wider", "The host country and others", "The tool does not allow this."),
    ),
    justify=True,
    cite=TOOL24.at("area"),
)
SIZE = Choice(
    "practice_size",
    "How are plants compared in size?",
    options=tuple(Option(key, label) for key, label in _SIZES.items()),
    cite=TOOL24.at("step 1"),
)
CAPACITY = Parameter(
    "practice_capacity",
    "The project’s design capacity or output",
    symbol="CAP_PJ",
    unit=UnitBy(SIZE, {key: key for key in _SIZES}),
    timing=Timing.FIXED,
    bounds=POSITIVE,
    cite=TOOL24.at("step 1"),
)
ANY_FOUND = Choice(
    "plants_found",
    "Did the search find any plant that could be similar?",
    options=YES_NO,
    justify=True,
    cite=TOOL24.at("step 2"),
    help="Say where you searched.",
)
PLANTS = Table(
    "similar_plants",
    "The plants that it found",
    columns=(
        Column("name", "The plant", "text", aliases=("plant",)),
        Column("capacity", "Its size, in the unit chosen above", aliases=("size", "output")),
        Column("started", "First day of commercial operation", "date", aliases=("commissioned",)),
        Column("carbon_status", "none, registered, submitted or validation", "text"),
        Column("difference", f"none, {', '.join(DIFFERENCES)}", "text"),
        Column("explanation", "How it differs, if it does", "text", optional=True),
        Column("cost_gap", "How far its unit cost is from the project’s", unit="%", optional=True),
        Column("in_area", "no, if it is outside the area", "text", optional=True),
        Column("same_measure", "no, if it applies another measure", "text", optional=True),
        Column("same_source", "no, for another energy source or feedstock", "text", optional=True),
        Column("same_output", "no, if its output is not comparable", "text", optional=True),
    ),
    cite=TOOL24.at("steps 2 to 4"),
    help="List them all. Those that do not count are left out for you, each with its reason.",
)
SECTION = Section(
    "additionality-practice",
    "Common practice",
    Stage.ADDITIONALITY,
    (AREA, SIZE, CAPACITY, ANY_FOUND, PLANTS),
    intro="The project is not additional if plants like it are already usual without credits.",
)


def _term(symbol: str, description: str, step: int) -> Term:
    return Term(symbol, "ratio", description, cite=TOOL24.at(f"step {step}"))


_IN_RANGE = _term("n_range", "The plant is within half of the project’s size either way", 1)
_N_ALL = _term("N_all", "Similar plants without credits", 3)
_N_DIFF = _term("N_diff", "Those of them with a different technology", 4)
_SHARE = _term("F", "Share of the similar plants that have the project’s technology", 5)
_COMMON = _term("CP", "The project is common practice", 5)


@dataclass(frozen=True)
class Plant:
    row: TableRow
    left_out: str  # the reason
    difference: str  # in words; empty if there is none
    in_range: Derived | None  # None if it is left out whatever its size

    @property
    def standing(self) -> str:
        if self.left_out:
            return f"Left out. {self.left_out}."
        if not self.difference:
            return "Similar, with the same technology."
        return f"Similar, but differs in {self.difference}: {self.row.text('explanation')}"


@dataclass(frozen=True)
class Practice:
    plants: list[Plant]
    capacity: Expr
    cut_off: date
    n_all: Derived
    n_diff: Derived
    share: Derived  # 0 where N_all is, and F is then not defined
    common: Derived
    by_thresholds: bool

    @property
    def share_in_words(self) -> str:
        return format_number(self.share.value, 3) if self.n_all.value else "not defined"

    @property
    def figures(self) -> str:
        if not self.n_all.value:
            return "No similar plant operates without credits: N_all is 0, and F is not defined."
        return (
            f"N_all is {self.n_all.value:.0f} and N_diff is {self.n_diff.value:.0f}, so F is "
            f"{self.share_in_words} and N_all − N_diff is "
            f"{self.n_all.value - self.n_diff.value:.0f}."
        )

    @property
    def rule(self) -> str:
        if self.by_thresholds:
            return "Common practice needs both F above 0.2 and N_all − N_diff above 3."
        return "Every similar plant needs an essential difference."


def _word(row: TableRow, key: str) -> str | None:
    text = row.text(key).replace(" ", "_") or _WORDS[key][0]
    spelt = "none" if text.casefold() == "no" and key not in _SCREENS else text
    return matching_key(spelt, list(_WORDS[key]))


def _is_sound(site: Scope, rows: tuple[TableRow, ...]) -> bool:
    faults, seen = [], set()
    if len(rows) > MOST_PLANTS:
        faults.append(
            (f"It has over {MOST_PLANTS:,} plants.", "Keep those near the project’s size.")
        )
    for row in rows[:MOST_PLANTS]:
        line, difference = f"Line {row.line}", _word(row, "difference")
        faults += [
            (f"{line}, {key}: {quoted(row.text(key))} is not known.", f"Use: {', '.join(words)}.")
            for key, words in _WORDS.items()
            if _word(row, key) is None
        ]
        if difference in DIFFERENCES and not row.text("explanation"):
            faults.append((f"{line}: the difference is not explained.", "Fill in explanation."))
        if difference == "cost" and row.number("cost_gap") is None:
            faults.append((f"{line}: the unit costs’ gap is not given.", "Fill in cost_gap, in %."))
        plant = (row.text("name").casefold(), row.number("capacity"), row.day("started"))
        if plant in seen:
            faults.append((f"{line} repeats {quoted(row.text('name'))}.", "List it once."))
        seen.add(plant)
    for message, remedy in faults[:50]:
        site.reject(message, remedy, at=PLANTS)
    return not faults


def _screened(row: TableRow, measure: str, before: date) -> str:
    """Why a plant does not count, whatever its size."""
    for key, reason in _SCREENS.items():
        if _word(row, key) == "no" and (key != "same_source" or measure == "technology_switch"):
            return reason
    # Outside the four measures, activities that are under way count too (TOOL01, paragraph 60).
    if measure != OTHER_MEASURE and (row.day("started") or before) >= before:
        return f"It was not operating before {format_date(before)}"
    return "It has, or is seeking, credits" if _word(row, "carbon_status") != "none" else ""


def _plant(site: Scope, row: TableRow, measure: str, before: date, capacity: Expr) -> Plant:
    difference = _word(row, "difference") or ""
    too_close = difference == "cost" and (row.number("cost_gap") or 0) < LEAST_COST_GAP
    words = "" if too_close else DIFFERENCES.get(difference, "")
    if reason := _screened(row, measure, before):
        return Plant(row, reason, words, None)
    leaf = row.leaf("capacity", "CAP_i", row.text("name"))
    size = leaf * Constant(1, capacity.unit)
    within = all_of(size >= 0.5 * capacity, size <= 1.5 * capacity)
    in_range = _IN_RANGE.of(site.narrowed(None, leaf.items), within)
    return Plant(row, "" if within.value else "Its size is outside the range", words, in_range)


def count(site: Scope) -> Practice | None:
    site.ask(AREA)
    measure, before = site.ask(MEASURE), cut_off(site)
    capacity = site[CAPACITY] if site.ask(SIZE) else None
    found = site.ask(ANY_FOUND)
    rows = site.ask(PLANTS) if found == "yes" else () if found else None
    if rows is None or not _is_sound(site, rows):
        return None
    if not (measure and before) or capacity is None or not capacity.known:
        return None
    plants = [_plant(site, row, measure, before, capacity) for row in rows]
    counted = [(p.in_range, p.difference) for p in plants if p.in_range is not None]
    n_all = _N_ALL.of(site, total(test for test, _ in counted))
    n_diff = _N_DIFF.of(site, total(test for test, differs in counted if differs))
    labels = ("there are similar plants", "there is none, and F is not defined")
    share = _SHARE.of(site, choose(n_all > 0, 1 - n_diff / n_all, 0, labels))
    by_thresholds = measure != OTHER_MEASURE and appraisal_of(site).of_scheme.practice_by_thresholds
    site.rely_on(EDGES if by_thresholds else PLANT_BY_PLANT)
    alike = n_all - n_diff
    common = all_of(share > LARGEST_SHARE, alike > MOST_ALIKE) if by_thresholds else alike > 0
    return Practice(
        plants, capacity, before, n_all, n_diff, share, _COMMON.of(site, common), by_thresholds
    )


def new_step() -> Step:
    return Step("practice", "Common practice", PRACTICE, (SECTION,))


def judge(site: Scope, practice: Practice | None) -> Step:
    step = new_step()
    if site.ask(AREA) == "wider":
        message = "The area for common practice is the host country or a part of it, and no more."
        step.fail(site, "area-too-wide", message, AREA, remedy="Search the host country alone.")
    if practice is None:
        return step.conclude(site, None)
    words = f"{practice.figures} {practice.rule}"
    if practice.common.value:
        message = f"The project is common practice, so it is not additional. {words}"
        step.fail(site, "common-practice", message, PLANTS)
    return step.conclude(site, f"The project is not common practice. {words}")
