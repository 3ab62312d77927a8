"""The period's page settles every parameter that has no readings, in one form."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from .calculation import bases
from .calculation.draft import PeriodDraft
from .calculation.plan import Planned
from .forms import SettingForm
from .models import MonitoringPeriod

LONGEST_SOURCE = 2000


@dataclass
class Choice:
    """One row of that form. A property takes one figure, and an amount one for each vintage."""

    planned: Planned
    basis: str = ""
    values: list[str] = field(default_factory=list)
    source: str = ""
    unit: str = ""
    origin: str = "measured"
    is_as_before: bool = False
    faults: list[str] = field(default_factory=list)

    @property
    def options(self) -> dict[str, str]:
        typed = {} if self.planned.is_series else {bases.TYPED: "Type it"}
        return bases.shortcuts_for(self.planned) | typed


def _boxes(draft: PeriodDraft, planned: Planned) -> int:
    return len(draft.vintages) if planned.additive else 1


def proposed(draft: PeriodDraft, planned: Planned, before: MonitoringPeriod | None) -> Choice:
    """As in the last period, or else what the text allows. It counts once a person applies it."""
    choice = Choice(planned, values=[""] * _boxes(draft, planned), unit=str(planned.unit))
    last = bases.Setting(**before.settings.get(planned.address, {})) if before else bases.Setting()
    if last.basis == bases.TYPED and bases.ZERO in choice.options and bases.is_zero(last):
        choice.basis, choice.source, choice.is_as_before = bases.ZERO, last.source, True
    elif last.basis == bases.TYPED and last.values and bases.TYPED in choice.options:
        choice.basis, choice.source, choice.origin = bases.TYPED, last.source, last.origin
        choice.unit = last.unit or choice.unit
        if not planned.additive:
            choice.values, choice.is_as_before = [last.values[max(last.values)]], True
    elif planned.may_be_fixed and bases.REGISTERED in choice.options:
        choice.basis = bases.REGISTERED
    elif bases.DEFAULT in choice.options:
        choice.basis = bases.DEFAULT
    return choice


def posted(draft: PeriodDraft, planned: Planned, data: Mapping[str, object]) -> Choice:
    def text(name: str) -> str:
        return str(data.get(f"{name}:{planned.address}", "")).replace("\0", "").strip()

    values = [text(f"value-{n}") for n in range(_boxes(draft, planned))]
    source = text("source") or str(data.get("source", "")).replace("\0", "").strip()
    unit, origin = text("unit") or str(planned.unit), text("origin") or "measured"
    return Choice(planned, text("basis"), values, source[:LONGEST_SOURCE], unit, origin)


def setting_of(draft: PeriodDraft, choice: Choice) -> bases.Setting | None:
    """None if nothing is chosen, or if the choice has `faults`, which this fills in."""
    planned = choice.planned
    if choice.basis not in choice.options:
        return None
    if choice.basis != bases.TYPED:
        return bases.by_shortcut(planned, choice.basis, draft.vintages, choice.source)
    values = choice.values if planned.additive else choice.values * len(draft.vintages)
    data = {f"value_{n}": value for n, value in enumerate(values)}
    data |= {key: getattr(choice, key) for key in ("basis", "unit", "origin", "source")}
    form = SettingForm(data, planned, draft.vintages, bases.Setting())
    if form.is_valid():
        return form.setting()
    choice.faults = list(dict.fromkeys(str(e) for errors in form.errors.values() for e in errors))
    return None
