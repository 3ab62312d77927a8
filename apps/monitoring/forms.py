from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from django import forms

from apps.methodologies.engine.declarations import ORIGINS
from apps.methodologies.engine.numbers import UnreadableError, parse_number
from apps.methodologies.engine.periods import Period
from apps.methodologies.engine.units import UnitError, alternatives, entry_conversion, pretty, unit
from apps.projects.models import Project

from .calculation import bases
from .calculation.plan import Planned
from .models import Calibration, Meter

NOTES = {
    "reference": "Reference number of the project",
    "implementation": "How the project was implemented and run (B.1)",
    "monitoring_changes": "Permanent changes to monitoring (B.2.5)",
    "design_changes": "Changes to the project’s design (B.2.6)",
    "system": "The monitoring system (C)",
    "sampling": "How the sampling plan was carried out (D.3)",
    "increase": "Why reductions exceed the estimate, if they do (E.6)",
}


def _date_box() -> forms.DateInput:
    return forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")


class DayField(forms.DateField):
    """Year first only, as day and month can be swapped."""

    def __init__(self, **options: Any) -> None:
        options |= {"widget": _date_box(), "input_formats": ["%Y-%m-%d"]}
        super().__init__(**options)

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value and not 1900 <= value.year <= 2200:
            raise forms.ValidationError("Give a year from 1900 to 2200.")


class NumberField(forms.CharField):
    """A number in any spelling that is not ambiguous."""

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        try:
            return parse_number(text) if text else None
        except UnreadableError as error:
            raise forms.ValidationError(f"{error.message} {error.remedy}") from None


def _long_text(label: str, **more: Any) -> forms.CharField:
    box = forms.Textarea(attrs={"rows": 2})
    return forms.CharField(label=label, required=False, max_length=20_000, widget=box, **more)


class PeriodForm(forms.Form):
    start = DayField(label="First day")
    end = DayField(label="Last day")

    def __init__(self, *args: Any, project: Project, notes: bool = False, **more: Any) -> None:
        super().__init__(*args, **more)
        self.fields["run"] = forms.ModelChoiceField(
            project.runs.filter(summary__isnull=False),
            label="Registered estimate",
            empty_label=None,
            help_text="Its choices and the parameters fixed ex ante apply.",
        )
        if not notes and len(project.runs.filter(summary__isnull=False).only("pk")[:2]) == 1:
            self.fields["run"].widget = forms.HiddenInput()
        for key, label in NOTES.items() if notes else ():
            self.fields[key] = _long_text(label)
        if notes:
            self.fields["reference"].widget = forms.TextInput()


class MeterForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Meter
        fields = (
            "name",
            "kind",
            "serial",
            "location",
            "accuracy",
            "interval_months",
            "installed",
            "removed",
            "line",
        )
        field_classes = {"installed": DayField, "removed": DayField}
        help_texts = {
            "accuracy": "The maximum permissible error: 0.2 for a class 0.2 meter.",
            "removed": "Outside its days in service, missing readings are no gap.",
            "line": "For several boilers: it pairs each flow with its temperature and pressure.",
        }

    def clean(self) -> None:
        given = self.cleaned_data
        others = self.instance.project.meters.exclude(pk=self.instance.pk)
        if others.filter(name=given.get("name")).exists():
            self.add_error("name", "Another meter has this name.")
        if given.get("accuracy") is not None and not 0 < given["accuracy"] <= 25:
            self.add_error("accuracy", "Give a percentage above 0 and at most 25.")
        if given.get("interval_months") is not None and not 0 < given["interval_months"] <= 240:
            self.add_error("interval_months", "Give from 1 to 240 months.")
        if (
            given.get("installed")
            and given.get("removed")
            and given["removed"] < given["installed"]
        ):
            self.add_error("removed", "This is before it came into service.")


class MeterBasicsForm(MeterForm):
    """The least that tells whether a meter's readings are covered by a calibration."""

    calibrated = DayField(label="Calibrated on", required=False)

    class Meta(MeterForm.Meta):
        fields = ("accuracy", "interval_months")  # type: ignore[assignment]


class CalibrationForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Calibration
        fields = ("day", "error", "certificate")
        field_classes = {"day": DayField}

    def clean(self) -> None:
        given = self.cleaned_data
        if self.instance.meter.calibrations.filter(day=given.get("day")).exists():
            self.add_error("day", "That day’s calibration is recorded already.")
        if not abs(given.get("error") or 0) < 100:
            self.add_error("error", "Give the error in per cent, below 100.")


class CorrectionForm(forms.Form):
    index = forms.IntegerField(min_value=0, widget=forms.HiddenInput)
    new = NumberField(label="Right value", required=False, help_text="Empty strikes it out.")
    reason = forms.CharField(max_length=2000)


class SettingForm(forms.Form):
    """Where one parameter's value comes from in a period, and what becomes of its gaps."""

    def __init__(
        self, data: Any, planned: Planned, vintages: Sequence[Period], setting: bases.Setting
    ) -> None:
        self.planned, self._keys = planned, [bases.typed_key(vintage) for vintage in vintages]
        typed = {f"value_{n}": setting.values.get(key, "") for n, key in enumerate(self._keys)}
        shown = {"unit": setting.unit or str(planned.unit), "capacity": setting.capacity or ""}
        super().__init__(data, initial=vars(setting) | typed | shown)
        treatments = [(key, bases.TREATMENTS[key]) for key in bases.treatments_for(planned)]
        self.fields = {
            "basis": forms.ChoiceField(
                label="Its value comes from",
                choices=[(key, bases.BASES[key]) for key in bases.bases_for(planned)],
                widget=forms.RadioSelect,
            ),
            "unit": forms.ChoiceField(
                choices=[(name, pretty(name)) for name in alternatives(planned.unit)],
                required=False,
            ),
            "origin": forms.ChoiceField(
                choices=[(key, ORIGINS[key]) for key in ("measured", "supplier", "published")],
                required=False,
            ),
            "source": _long_text("Source, or why this basis applies"),
            "treatment": forms.ChoiceField(
                label="Treatment of gaps",
                choices=[("", "Not chosen"), *treatments],
                widget=forms.RadioSelect,
                required=False,
            ),
            "capacity": NumberField(
                label=f"Rated capacity ({pretty(planned.unit)} an hour)", required=False
            ),
            "reason": _long_text("What happened, and the evidence for it"),
        }
        for n, vintage in enumerate(vintages):
            self.fields[f"value_{n}"] = NumberField(label=vintage.dates, required=False)

    def typed_boxes(self) -> list[forms.BoundField]:
        return [self[f"value_{n}"] for n in range(len(self._keys))]

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("basis") == bases.TYPED:
            self._check_typed()
        if given.get("basis") != bases.READINGS:
            return
        if given.get("treatment") == bases.CAPACITY and not (given.get("capacity") or 0) > 0:
            self.add_error("capacity", "Give the capacity, above zero.")
        if given.get("treatment") in (bases.IDLE, bases.LOWEST) and not given.get("reason"):
            known = "nothing flowed" if given["treatment"] == bases.IDLE else "the plant ran"
            self.add_error("reason", f"Say how it is known that {known}.")

    def _check_typed(self) -> None:
        given = self.cleaned_data
        try:
            factor, offset = entry_conversion(unit(given.get("unit", "")), self.planned.unit)
        except UnitError:
            self.add_error("unit", "Choose a unit.")
            return
        for box in self.typed_boxes():
            value = given.get(box.name, math.nan)
            if value is None:
                self.add_error(box.name, "Enter it. Zero has to be entered too.")
            elif not (
                math.isnan(value) or self.planned.parameter.bounds.holds(value * factor + offset)
            ):
                self.add_error(box.name, "That is not possible. Check the value and its unit.")
        if not given.get("source"):
            self.add_error("source", "Name the record that these figures come from.")

    def setting(self) -> bases.Setting:
        given = self.cleaned_data
        typed = zip(self._keys, self.typed_boxes(), strict=True)
        return bases.Setting(
            given["basis"],
            {key: box.data.strip() for key, box in typed if box.data},
            given["unit"],
            given["origin"] or "measured",
            given["source"],
            given["treatment"],
            given["capacity"] or 0,
            given["reason"],
        )
