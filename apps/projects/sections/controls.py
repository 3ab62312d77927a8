"""One input as a page shows it: its fields, their values, and what is wrong with them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from apps.methodologies.engine import Choice, Condition, Parameter, Severity, Timing
from apps.methodologies.engine.answers import matching_key
from apps.methodologies.engine.assumptions import is_assumed
from apps.methodologies.engine.defaults import LIMIT_NAMES
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.faults import Fault
from apps.methodologies.engine.numbers import format_number
from apps.methodologies.engine.periods import Period
from apps.methodologies.engine.quantities import Worked
from apps.methodologies.engine.units import UnitError, alternatives, entry_conversion, pretty, unit
from apps.methodologies.presentation.procedures import LABELS, starting_texts
from apps.methodologies.project_file import editing
from apps.methodologies.project_file.structure import OTHERS

from ..models import Evidence
from .fields import Field
from .form import Form
from .progress import guards_failed, has_failed
from .working_out import form_for

MOST_RADIOS = 6
_SHOWN_AT_THE_INPUT = (
    "outside-default-range",
    "unusual-value",
    "sensitivity",
    "not-checked",
    "wet-calorific-value",
    "biogenic-share-implied",
    "grid-imports",
    "grid-must-run",
)


@dataclass(frozen=True)
class Box:
    """One form field."""

    name: str
    value: str
    invalid: bool = False
    label: str = ""
    placeholder: str = ""  # the default that applies while it is empty
    missing: bool = False


class Control:
    def __init__(self, page: Form, need: Need) -> None:
        self.page, self.need = page, need
        self.declaration = need.declaration
        self.id = str(need.address)
        self.cite = page.result.methodology.cite(need.declaration.cite)

    def field(self, part: str) -> Field:
        return Field(self.need.address, self.declaration, part)

    def box(self, part: str, shown: str | None = None) -> Box:
        field = self.field(part)
        value = field.read(self.page.tree) if shown is None else shown
        wrong = any(fault.path == field.path and not fault.missing for fault in self.need.faults)
        return Box(field.name, self.page.show(field.name, value), wrong)

    @property
    def faults(self) -> list[Fault]:
        """What is merely missing is pointed out only once someone has tried to move on."""
        return [fault for fault in self.need.faults if self.page.checked or not fault.missing]

    @property
    def gaps(self) -> list[str]:
        return self.need.gaps if self.page.checked else []

    @property
    def warnings(self) -> list[str]:
        return [
            finding.message.removeprefix(f"{self.need.label}: ")
            for finding in self.page.result.findings
            if finding.address == self.need.address
            and finding.code in _SHOWN_AT_THE_INPUT
            and finding.severity is not Severity.ERROR
        ]

    @property
    def failed_guards(self) -> list[str]:
        return [found.message for found in guards_failed(self.page.result, self.need)]

    @property
    def is_assumed(self) -> bool:
        return is_assumed(self.page.result.inputs, self.need)

    @property
    def evidence(self) -> list[Evidence]:
        return self.page.evidence.get(self.id, [])


class Question(Control):
    """A choice or a condition."""

    template = "projects/blocks/question.html"

    def __init__(self, page: Form, need: Need) -> None:
        super().__init__(page, need)
        self.is_condition = isinstance(self.declaration, Condition)
        self.failed = has_failed(need)
        self.options = [(o.key, o.label, o.help) for o in need.options]
        if self.is_condition:
            self.options = [("yes", "Yes, it holds", ""), ("no", "No", "")]
        self.as_list = len(self.options) > MOST_RADIOS
        self.is_short = sum(len(label + hint) for _, label, hint in self.options) < 70
        self.optional = isinstance(self.declaration, Choice) and self.declaration.default == ""

    @cached_property
    def answer(self) -> Box:
        stored = self.field("answer").read(self.page.tree)
        keys = [key for key, _, _ in self.options]
        if stored and stored not in keys:
            # It is offered as it is spelt in the project, so that nothing changes unasked.
            meant = matching_key(stored, keys)
            self.options = [(stored if o[0] == meant else o[0], o[1], o[2]) for o in self.options]
            self.options += [] if meant else [(stored, stored, "")]
        return self.box("answer", stored or next(iter(self.need.chosen), ""))

    @cached_property
    def justification(self) -> Box | None:
        wanted = not isinstance(self.declaration, Choice) or self.declaration.justify
        has_one = self.field("justification").read(self.page.tree)
        return self.box("justification") if wanted or has_one else None


class Alternatives(Control):
    template = "projects/blocks/scenarios.html"

    @cached_property
    def rows(self) -> list[tuple[object, Box, Box]]:
        return [
            (option, self.box(f"{option.key}/status"), self.box(f"{option.key}/reason"))
            for option in self.need.options
        ]

    @cached_property
    def others(self) -> tuple[Box, Box]:
        """One verdict for every alternative that has none of its own."""
        return self.box(f"{OTHERS}/status"), self.box(f"{OTHERS}/reason")


class Names(Control):
    """A list's items."""

    template = "projects/blocks/list.html"

    @cached_property
    def items(self) -> list[tuple[Box, str]]:
        listed = self.page.result.inputs.lists.get(self.declaration.key, ())
        return [(self.box(f"{item.id}/name"), f"remove {self.id}:{item.id}") for item in listed]

    @cached_property
    def none(self) -> Box:
        stated = self.page.result.inputs.lists.get(self.declaration.key) == ()
        return self.box("none", "yes" if stated else "no")


class Sourced(Control):
    """An input with an origin, a source and evidence."""

    @cached_property
    def provenance(self) -> dict[str, Box]:
        return {part: self.box(part) for part in ("origin", "source", "procedure")}

    @cached_property
    def procedures(self) -> list[Box]:
        """Of a monitored parameter. The starting text shows, and is printed, while one is empty."""
        parameter = self.declaration
        if not (isinstance(parameter, Parameter) and parameter.monitoring):
            return []
        start = starting_texts(parameter, self.need.unit)
        return [
            replace(self.box(part), label=label, placeholder=words)
            for part, label, words in zip(start._fields, LABELS, start, strict=True)
        ]

    @cached_property
    def value(self) -> Box:
        return self.box("value")


class Day(Sourced):
    template = "projects/blocks/date.html"


class Upload(Sourced):
    template = "projects/blocks/table.html"


class ParameterRow(Sourced):
    """A parameter: one line of a grid."""

    def __init__(self, page: Form, need: Need) -> None:
        super().__init__(page, need)
        assert isinstance(need.declaration, Parameter)
        self.parameter = need.declaration
        self.is_series = self.parameter.timing is Timing.SERIES
        self.is_fixed = self.parameter.timing is Timing.FIXED
        self.stored = editing.get(page.tree, need.address.path) or {}
        self.is_entered = bool(self.stored.get("value") or self.stored.get("values"))
        self.uses_default = bool(need.defaults) and not self.is_entered
        self.cells: list[Box | None] = []

    @property
    def by_year(self) -> bool:
        if self.is_fixed or self.is_series:
            return self.is_series
        if "values" in self.stored or "value" in self.stored:
            return "values" in self.stored
        return (
            self.parameter.amount or len({leaf.value for leaf in self.need.defaults.values()}) > 1
        )

    @cached_property
    def same(self) -> Box | None:
        if self.parameter.timing is not Timing.YEARLY:
            return None
        return self.box("same", "no" if self.by_year else "yes")

    @cached_property
    def unit(self) -> Box:
        return self.box("unit", self.stored.get("unit") or self._unit_if_none())

    def _unit_if_none(self) -> str:
        own = str(self.need.unit or "")
        return "" if self.is_entered and own != "ratio" else own

    @property
    def units(self) -> list[tuple[str, str]]:
        offered = alternatives(self.need.unit) if self.need.unit else ()
        names = offered if self.unit.value in offered else (self.unit.value, *offered)
        return [(name, pretty(name)) for name in names]

    def _default_in_shown_unit(self, period: Period | None) -> str:
        leaf = (
            self.need.defaults.get(period)
            if period
            else next(iter(self.need.defaults.values()), None)
        )
        if leaf is None or self.is_entered:
            return ""
        try:
            factor, offset = entry_conversion(unit(self.unit.value), leaf.unit)
        except UnitError:
            return ""
        return format_number((leaf.value - offset) / factor)

    def cell(self, period: Period | None) -> Box:
        box = self.box(str(period.key)) if period else self.value
        when = period.label if period else "" if self.is_fixed else "every year"
        default = self._default_in_shown_unit(period)
        label = ", ".join(filter(None, [self.need.label, when]))
        is_missing = not (box.value or default or self.parameter.optional)
        is_wrong = box.invalid or bool(box.value and self._fails_a_guard(period))
        return Box(box.name, box.value, is_wrong, label, default, is_missing)

    def _fails_a_guard(self, period: Period | None) -> bool:
        failed = guards_failed(self.page.result, self.need)
        years = {year.key for found in failed for year in found.periods}
        return period.key in years if period and years else bool(failed)

    def lay_out(self, columns: list[Period]) -> None:
        wanted = self.need.periods
        by_year = [self.cell(period) if period in wanted else None for period in columns]
        self.cells = by_year if self.by_year else [self.cell(None)]

    @property
    def worked_values(self) -> str:
        """What the row's formulas come to, in the unit beside them."""
        leaves = (x for x in dict.fromkeys(self.need.leaves.values()) if isinstance(x, Worked))
        return "; ".join(
            f"{format_number(leaf.origin.stated)} {pretty(leaf.origin.stated_unit)}"
            + (f" in {leaf.period.label}" if leaf.period else "")
            for leaf in leaves
            if leaf.origin
        )

    @property
    def other_way(self) -> str:
        """The offer to work it out from figures that an engineer has at hand."""
        form = form_for(self.need)
        return form.offer if form else ""

    @property
    def default_notes(self) -> list[tuple[str, bool]]:
        """Each default in use, in words, and whether it is confirmed."""
        origins = [leaf.origin for leaf in self.need.defaults.values()] if self.uses_default else []
        notes = (
            (
                f"{o.row.label}, {LIMIT_NAMES[o.lookup.limit]}: {o.source}. {o.lookup.why}",
                o.row.confirmed,
            )
            for o in origins
            if o and o.row and o.lookup
        )
        return list(dict.fromkeys(notes))
