"""Giving heat as tonnes of steam, and electricity as capacity and load factor.

The figures become a formula in the cell, so they stay as its derivation.
"""

from __future__ import annotations

from typing import Any

from django import forms

from apps.accounts import audit
from apps.accounts.models import User
from apps.methodologies.engine import InputError, Parameter, Timing
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.numbers import UnreadableError, parse_number
from apps.methodologies.project_file import editing
from apps.methodologies.project_file.confirming import typed_over

from ..models import Project
from ..services import locked, project_store


class _Number(forms.CharField):
    """Read as a cell's number is, and given back as a formula spells it."""

    def __init__(self, label: str, most: float, **more: Any) -> None:
        super().__init__(label=label, max_length=40, **more)
        self.most = most

    def clean(self, value: Any) -> str:
        text = super().clean(value)
        try:
            number = parse_number(text.removesuffix("%")) if text else None
        except UnreadableError as error:
            raise forms.ValidationError(f"{error.message} {error.remedy}") from None
        if number is not None and not 0 <= number <= self.most:
            raise forms.ValidationError(f"It must be between 0 and {self.most:,.0f}.")
        return "" if number is None else f"{number:.12g}"


class WorkingForm(forms.Form):
    offer: str  # the link that leads here

    def formula(self) -> str:
        raise NotImplementedError


class SteamForm(WorkingForm):
    offer = "Give it as tonnes of steam"
    steam_unit = "t"

    steam = _Number("Steam in a full year, in tonnes", 1e9)
    pressure = _Number("Its pressure", 1e5)
    pressure_unit = forms.ChoiceField(
        label="The pressure is in",
        choices=[
            ("barg", "bar, on a gauge"),
            ("bar", "bar, absolute"),
            ("kgf/cm2", "kgf/cm², absolute (ata)"),
            ("MPa", "MPa, absolute"),
        ],
    )
    temperature = _Number(
        "Its temperature, in °C", 800, required=False, help_text="Leave it empty if saturated."
    )
    feedwater = _Number("Temperature of the feedwater or returned condensate, in °C", 373)

    def formula(self) -> str:
        given = self.cleaned_data
        state = f"{given['pressure']} {given['pressure_unit']}"
        state += f", {given['temperature']} °C" if given["temperature"] else ""
        rise = f"steam({state}) - water({given['feedwater']} °C)"
        return f"={given['steam']} {self.steam_unit} * ({rise})"


class SteamFlowForm(SteamForm):
    offer = "Give it as tonnes of steam an hour"
    steam_unit = "t/h"

    steam = _Number("Steam, in tonnes an hour", 1e4)


class LoadForm(WorkingForm):
    offer = "Give it as capacity and load factor"

    capacity = _Number("Capacity, in MW", 1e5)
    load_factor = _Number("Load factor, in % of 8,760 hours", 100)

    def formula(self) -> str:
        given = self.cleaned_data
        return f"={given['capacity']} MW * 8760 h * {given['load_factor']}%"


_BY_UNIT: dict[str, type[WorkingForm]] = {
    **dict.fromkeys(("GJ", "TJ"), SteamForm),
    **dict.fromkeys(("GJ/h", "TJ/h"), SteamFlowForm),
    "MWh": LoadForm,
}


def form_for(need: Need) -> type[WorkingForm] | None:
    parameter = need.declaration
    if not isinstance(parameter, Parameter) or parameter.timing is Timing.SERIES:
        return None
    form = _BY_UNIT.get(str(parameter.unit))  # a unit that follows a choice is a fuel's
    return form if parameter.amount or form is SteamFlowForm else None


def entry_work_out(*, project: Project, need: Need, formula: str, by: User) -> None:
    """It stands for every year. Raises InputError, and stores nothing, if it cannot be used."""
    path = need.address.path
    with locked(project):
        typed_over(project.tree, path)
        entry = dict(editing.get(project.tree, path) or {})
        before = entry.get("value") or entry.get("values")
        if by_year := entry.pop("values", None):
            entry["set_aside"] = by_year
        entry |= {"value": formula, "unit": entry.get("unit") or str(need.unit)}
        editing.put(project.tree, path, entry)
        if faults := [f for f in project_store(project).faults if f.path[: len(path)] == path]:
            raise InputError(faults)
        audit.record(
            by, "project.edited", project, changes={f"{need.address}:value": [before, formula]}
        )
