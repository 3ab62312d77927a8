"""What a methodology asks of a project. Forms, the project file and reports follow from these."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from .bounds import Bounds as Bounds
from .bounds import range_of
from .citations import Cite, Source
from .defaults import Lookup
from .units import Unit, unit

if TYPE_CHECKING:
    from .expressions import Expr
    from .scope import Scope

Predicate = Callable[["Scope"], bool]


def always(scope: Scope) -> bool:
    return True


@dataclass(frozen=True, eq=False)
class Declaration:
    """One input. It is asked for when the evaluation reads it, or when `when` holds."""

    kind: ClassVar[str]  # its heading in the project file

    key: str
    label: str
    _: KW_ONLY
    cite: Cite
    help: str = ""
    when: Predicate | None = None


@dataclass(frozen=True)
class Option:
    key: str
    label: str
    help: str = ""
    refusal: str = ""  # why the methodology does not apply if this is chosen


@dataclass(frozen=True, eq=False, kw_only=True)
class Choice(Declaration):
    """One of several options. `scope[choice]` is the option's key."""

    kind = "choices"

    options: tuple[Option, ...] | Callable[[Scope], tuple[Option, ...]]
    default: str | None = None  # only ever a structural or conservative one; "" makes it optional
    justify: bool = False  # a validator will want the reason


YES_NO = (Option("yes", "Yes"), Option("no", "No"))


class Timing(Enum):
    FIXED = "fixed"  # one value
    YEARLY = "yearly"  # one for each year that reads it, or the same in all
    SERIES = "series"  # a list for each year: hours, months or deliveries


ANY_SIGN = Bounds()
NOT_NEGATIVE = Bounds(0)
POSITIVE = Bounds(0, low_excluded=True)
FRACTION = Bounds(0, 1)
EFFICIENCY = Bounds(0, 1, low_excluded=True)
BELOW_ONE = Bounds(0, 1, high_excluded=True)
ABOVE_ABSOLUTE_ZERO = Bounds(-273.15, low_excluded=True)  # for a parameter in °C


@dataclass(frozen=True)
class UnitBy:
    """A unit that follows a choice, as a fuel's does whether it is weighed or metered."""

    choice: Choice
    units: Mapping[str, str]


class Interval(Enum):
    """How often a parameter is measured: the days that one sample may stand for, and the words."""

    CONTINUOUS = 0, "Continuously"
    BATCH = 0, "For each batch of even quality"
    HOUR = 1 / 24, "At least hourly"
    DAY = 1, "At least daily"
    MONTH = 31, "At least monthly"
    QUARTER = 92, "At least every three months"
    HALF_YEAR = 184, "At least every six months"
    YEAR = 366, "Every year"
    DELIVERY = math.inf, "For each delivery"
    ONCE = math.inf, "Once"
    NOT_SET = math.inf, "At no set interval"


class Combined(Enum):
    """How the measurements become the equations' values."""

    AS_READ = ""
    YEARLY_SUM = "added up at least yearly"
    MONTHLY_ROWS = "with one figure for each month"  # a series; otherwise its rows are hours
    YEARLY_MEAN = "averaged over the year"
    HOURLY_MEAN = "averaged hourly"
    WEIGHTED_MEAN = "weighted into a mean for the period"


@dataclass(frozen=True)
class Monitoring:
    """How a monitored parameter is measured. A parameter without this is fixed ex ante.

    Make one with `Monitoring.at`, which words `frequency` from the typed fields. No code reads
    the words, so a field that is left as None takes its strictest value.
    """

    frequency: str
    qa_qc: str = ""
    _: KW_ONLY
    every_days: float | None = None  # the longest that one sample may stand for
    samples: int | None = None  # to be taken each time
    may_be_fixed: bool | None = None  # the text lets the registered value stand
    combined: Combined = Combined.AS_READ
    balanced: bool = False  # an amount that the text holds against purchases and stocks
    from_steam: bool = False  # an amount of heat that can be worked out from steam readings
    moisture: bool = False  # it dries the amount that it is weighted by, batch by batch
    weighted_by: Parameter | None = None  # the amount that its samples are weighted by
    # Readings of "abnormal" hours are left out of every "normal_only" amount, unless the
    # equations ask for the "operating" hours and deduct that share themselves. "abnormal" with
    # `weighted_by` declares that amount's share in those hours.
    hours: Literal["", "abnormal", "operating", "normal_only"] = ""

    @classmethod
    def at(
        cls,
        interval: Interval,
        combined: Combined = Combined.AS_READ,
        qa_qc: str = "",
        *,
        samples: int = 1,
        may_be_fixed: bool = False,
        remark: str = "",
        **more: Any,
    ) -> Monitoring:
        """`remark` is a sentence for the reader, such as the text's own exception to the rule."""
        days, words = interval.value
        each_time = f"with at least {samples} samples each time" if samples > 1 else ""
        rule = ", ".join(filter(None, [words, each_time, combined.value]))
        return cls(
            ". ".join(filter(None, [rule, remark])),
            qa_qc,
            every_days=days,
            samples=samples,
            may_be_fixed=may_be_fixed,
            combined=combined,
            **more,
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Parameter(Declaration):
    """A number. `scope[parameter]` is a node in the declared unit."""

    kind = "parameters"

    symbol: str  # what follows the first underscore is the subscript
    unit: str | UnitBy
    timing: Timing = Timing.YEARLY
    bounds: Bounds = NOT_NEGATIVE
    # An amount per year, such as tonnes fired. A value for "every year" shrinks in a part year.
    amount: bool = False
    default: Callable[[Scope], Lookup | None] | None = None
    typical: Mapping[str, tuple[float, float]] | None = None  # by unit; outside raises a finding
    data_source: str = ""  # where the text says that the value comes from
    procedure: str = ""
    monitoring: Monitoring | None = None
    result_of: Source | None = None  # it stands in for this tool's result, worked out elsewhere
    optional: bool = False  # read it with `scope.stated`
    # What to take in its place where the project states it in another way; None where it does not.
    instead: Callable[[Scope], Expr | None] | None = None

    def __post_init__(self) -> None:
        """Take the ranges of its kind."""
        names = [self.unit] if isinstance(self.unit, str) else self.unit.units.values()
        kinds = {str(own): range_of(self.key, own) for own in map(unit, names)}
        usual = {
            name: (kind.low, kind.high)
            for name, kind in kinds.items()
            if kind.low is not None and kind.high is not None
        }
        object.__setattr__(self, "typical", usual | dict(self.typical or {}) or None)
        if isinstance(self.unit, str):
            object.__setattr__(self, "bounds", self.bounds_in(unit(self.unit)))

    def bounds_in(self, own: Unit) -> Bounds:
        """Its hard range, which is narrower than `bounds` where the unit follows a choice."""
        kind = range_of(self.key, own)
        return self.bounds.within(kind.least, kind.most)


@dataclass(frozen=True, eq=False, kw_only=True)
class DateParameter(Declaration):
    """A day. `scope[parameter]` is a date."""

    kind = "parameters"

    result_of: Source | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Collection(Declaration):
    """A list of things of one kind, such as fuels. An empty list has to be stated."""

    kind = "lists"

    noun: str  # one of them: "fossil fuel"
    index: str  # the letter that the text sums over
    at_least: int = 0


@dataclass(frozen=True)
class Column:
    key: str  # its header
    label: str
    type: Literal["number", "text", "date"] = "number"
    unit: str = ""
    bounds: Bounds = NOT_NEGATIVE
    optional: bool = False  # the column, or any of its cells, may be absent
    aliases: tuple[str, ...] = ()  # other headers that mean the same


@dataclass(frozen=True, eq=False, kw_only=True)
class Table(Declaration):
    """Rows too many to type, uploaded or pasted as CSV. `scope[table]` is a tuple of `Row`."""

    kind = "tables"

    columns: tuple[Column, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class Condition(Declaration):
    """A condition of applicability that a person confirms. `label` states it in plain words."""

    kind = "applicability"

    failure: str  # why a project that does not meet it is not eligible
    when: Predicate | None = always


@dataclass(frozen=True, eq=False, kw_only=True)
class Scenarios(Declaration):
    """Baseline alternatives, each selected or ruled out. `scope[...]` is the selected keys."""

    kind = "scenarios"

    options: tuple[Option, ...]
    several: bool = False  # the baseline may combine alternatives
    when: Predicate | None = always


@dataclass(frozen=True, eq=False)
class NumericCondition:
    """A condition of applicability that the data must meet in each year."""

    key: str
    label: str
    test: Callable[[Scope], Expr | None]  # it gives None where it does not apply
    cite: Cite


RULED_OUT_BY = {
    "law": "Law or regulation",
    "barrier": "A barrier",
    "investment": "Investment analysis",
    "unrealistic": "Not realistic at this site",
    "conservative": "Plausible, but with higher baseline emissions",
}
ORIGINS = {
    "measured": "Measured",
    "supplier": "Supplier or manufacturer",
    "estimate": "Estimate",
    "published": "Published figure",
    "assumed": "Assumed, not yet confirmed",
    "facts": "Worked out from the plant’s facts",
}


def items_of(collection: Collection) -> Callable[[Scope], tuple[Option, ...]]:
    """Options for a choice that points at an item of a list; follow it with `scope.linked`."""
    return lambda scope: tuple(Option(s.item.id, s.item.name) for s in scope.site.each(collection))


def rows_of(table: str) -> Callable[[Scope], tuple[Option, ...]]:
    """Options for a choice of one row of a default table."""

    def options(scope: Scope) -> tuple[Option, ...]:
        return tuple({r.key: Option(r.key, r.label) for r in scope.tables.table(table)}.values())

    return options
