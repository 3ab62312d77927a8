"""What a person settles for each parameter of a period: its basis, and what becomes of gaps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from apps.methodologies.engine.inputs import USE_DEFAULT
from apps.methodologies.engine.numbers import parse_number
from apps.methodologies.engine.periods import Period

from .plan import Planned
from .series import Span

READINGS, TYPED, DEFAULT, REGISTERED = "readings", "typed", "default", "registered"
BASES = {
    READINGS: "Readings",
    TYPED: "Typed for this period",
    DEFAULT: "Default value",
    REGISTERED: "As registered in the PDD",
}
ZERO = "zero"  # a shortcut for typing 0
CONSERVATIVE, CAPACITY, IDLE, LOWEST = "conservative", "capacity", "idle", "lowest"
TREATMENTS = {
    CONSERVATIVE: "The most conservative value",
    CAPACITY: "Full rated capacity",
    LOWEST: "The lowest rate on record",
    IDLE: "Nothing flowed",
}
TREATMENT_HELP = {
    CONSERVATIVE: "For an amount, zero or the highest rate on record; for a property, the lowest "
    "or the highest sample on record. Whichever gives fewer credits is taken.",
    CAPACITY: "For a source of project emissions. A longer gap in the electricity used needs it.",
    LOWEST: "For electricity generated while the plant is shown to have run, for at most 7 days in "
    "three months (TOOL05). Give the evidence.",
    IDLE: "The plant stood still, or the readings are deliveries and none came. Give the evidence.",
}
MOST_GAP_DAYS, IN_DAYS = 7, 92  # TOOL05, parameter tables 10 and 12


@dataclass(frozen=True)
class Treatment:
    """What becomes of the gaps that it was chosen for, and of no others."""

    kind: str
    capacity: float = 0  # per hour, in the parameter's own unit
    reason: str = ""
    spans: Sequence[Span] | None = None  # None for every gap, which is never stored
    meters: int = 0  # how many lacked readings there. If more come to, that is another gap


@dataclass(frozen=True)
class Setting:
    """`treatment` is for every gap as the readings stand. Storing it puts it among `gaps`."""

    basis: str = READINGS
    values: Mapping[str, str] = field(default_factory=dict)  # typed, by `typed_key`
    unit: str = ""
    origin: str = "measured"
    source: str = ""  # of typed values; or why a default or the registered value stands
    treatment: str = ""
    capacity: float = 0  # per hour, in the parameter's own unit
    reason: str = ""  # for the treatment
    gaps: Sequence[Mapping[str, Any]] = ()  # each a `Treatment`. A later one replaces an earlier

    @property
    def treatments(self) -> list[Treatment]:
        every = [Treatment(self.treatment, self.capacity, self.reason)] if self.treatment else []
        return [*(Treatment(**gap) for gap in self.gaps), *every]


NONE_USED = "None was used in this period."
NOT_NEEDED = "None of it was used in this period, so it was not measured."


def typed_key(vintage: Period) -> str:
    """Both days, so that a figure is not carried over to other dates."""
    return f"{vintage.start}/{vintage.end}"


def bases_for(planned: Planned) -> list[str]:
    """An amount is never its estimate, and a series is never typed."""
    offered = {
        READINGS: True,
        TYPED: not planned.is_series,
        DEFAULT: planned.default is not None,
        REGISTERED: not (planned.additive or planned.is_series),
    }
    return [basis for basis, allowed in offered.items() if allowed]


def shortcuts_for(planned: Planned) -> dict[str, str]:
    """The bases that need no figure, so that several parameters can be settled at once."""
    offered = {
        basis: BASES[basis] for basis in bases_for(planned) if basis in (DEFAULT, REGISTERED)
    }
    return offered | ({ZERO: "Zero in this period"} if planned.parameter.amount else {})


def by_shortcut(planned: Planned, shortcut: str, vintages: Sequence[Period], why: str) -> Setting:
    if shortcut != ZERO:
        return Setting(shortcut, source=why)
    zeros = dict.fromkeys(map(typed_key, vintages), "0")
    return Setting(TYPED, zeros, str(planned.unit), source=why or NONE_USED)


def is_zero(setting: Setting) -> bool:
    """Whether it types nothing but zeros."""
    typed = setting.values.values() if setting.basis == TYPED else ()
    return bool(typed) and not any(map(parse_number, typed))


def is_electricity(planned: Planned) -> bool:
    return planned.additive and str(planned.unit) == "MWh"


def treatments_for(planned: Planned) -> list[str]:
    if is_electricity(planned):
        return [CONSERVATIVE, CAPACITY, LOWEST, IDLE]
    return [CONSERVATIVE, CAPACITY, IDLE] if planned.additive else [CONSERVATIVE]


def stated_value(planned: Planned, setting: Setting, vintage: Period) -> dict[str, Any] | None:
    """The value of a parameter that does not come from readings, as a frozen period holds it."""
    if setting.basis not in bases_for(planned):
        return None
    if setting.basis == TYPED:
        text = setting.values.get(typed_key(vintage))
        about = {"unit": setting.unit, "origin": setting.origin, "source": setting.source}
        return {"value": text, **about} if text else None
    if setting.basis == DEFAULT:
        return {"origin": USE_DEFAULT}
    year = max(planned.need.periods, key=lambda p: p.days_shared(vintage.start, vintage.end))
    origin = planned.need.leaves[year].origin
    if origin is None or origin.row:
        return {"origin": USE_DEFAULT}
    return {
        "value": repr(origin.stated),
        "unit": origin.stated_unit,
        "origin": origin.kind,
        "source": ": ".join(filter(None, [BASES[REGISTERED], origin.source])),
    }
