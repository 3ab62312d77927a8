from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from apps.accounts.models import User
from apps.methodologies import finder
from apps.methodologies.engine import Fault
from apps.methodologies.engine.inputs import DETAILS
from apps.methodologies.engine.numbers import quoted
from apps.methodologies.engine.periods import PART_YEAR_BASES, PERIOD_TYPES, YEAR_BASES
from apps.methodologies.project_file import Tree
from apps.methodologies.project_file.narrative import OPENINGS
from apps.methodologies.project_file.structure import LONGEST_NAME
from apps.methodologies.schemes import SCHEMES

SCHEME_NAMES = {
    key: f"{scheme.name} ({scheme.standing})" if scheme.standing else scheme.name
    for key, scheme in SCHEMES.items()
}
PERIOD_FIELDS = ("start", "end", "type", "year_basis", "part_years", "number", "last_history_year")
COVER_DETAILS = {key: label for key, label in DETAILS.items() if key not in OPENINGS}


def _pick(label: str, options: Mapping[str, str], **more: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=list(options.items()), **more)


def _day(label: str) -> forms.DateField:
    widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")
    return forms.DateField(
        label=label, widget=widget, input_formats=["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"]
    )


def organisation_field(user: User) -> forms.Field:
    """Asked only of someone who belongs to several."""
    own = user.organisations.all()
    field = forms.ModelChoiceField(own, empty_label=None, initial=own.first())
    if len(own) == 1:
        field.widget, field.disabled = forms.HiddenInput(), True
    return field


class FinderForm(forms.Form):
    resource = _pick(
        "What takes the place of fossil fuel?", finder.RESOURCES, widget=forms.RadioSelect
    )
    output = _pick("What does the plant make with it?", finder.OUTPUTS, widget=forms.RadioSelect)
    scheme = _pick("Which scheme would issue the credits?", SCHEME_NAMES, widget=forms.RadioSelect)
    of_the_past = forms.BooleanField(
        label="I am checking a project that was registered long ago", required=False
    )


class BasicsForm(forms.Form):
    """What a project needs before anything can be asked. The project file's reader checks it."""

    title = forms.CharField(max_length=LONGEST_NAME)
    scheme = _pick(
        "Scheme", SCHEME_NAMES, help_text="It sets the longest period and the GWP of methane."
    )
    start = _day("First day of the crediting period")
    end = _day("Last day")
    type = _pick(
        "Type of period",
        PERIOD_TYPES,
        help_text="Of a renewable one, enter one period. You renew it from the overview.",
    )
    year_basis = _pick("Results by", YEAR_BASES)

    def tree(self) -> Tree:
        given = {name: str(value) for name, value in self.cleaned_data.items() if value}
        period = {name: given[name] for name in PERIOD_FIELDS if name in given}
        return {"title": given["title"], "scheme": given["scheme"], "crediting_period": period}

    def add_faults(self, faults: Iterable[Fault]) -> None:
        for fault in faults:
            name = fault.path[-1] if fault.path and fault.path[-1] in self.fields else None
            self.add_error(name, f"{fault.message} {fault.remedy}")


def _comparable(value: object) -> str:
    return str(value or "").replace("\r\n", "\n").strip()


class DetailsForm(BasicsForm):
    """`initial` is what the project holds now. Only fields that the person changed replace it."""

    part_years = _pick("Part years count", PART_YEAR_BASES)
    number = _pick("Which period", {"1": "The first", "2": "The second", "3": "The third"})
    last_history_year = forms.IntegerField(
        label="Last year of history",
        required=False,
        help_text="The last full year before the project. If empty, the year before crediting.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for key, label in COVER_DETAILS.items():
            widget = forms.Textarea(attrs={"rows": 3 if key == "notice" else 1})
            self.fields[key] = forms.CharField(label=label, required=False, widget=widget)
        for field in self.fields.values():
            field.show_hidden_initial = True

    def clean(self) -> None:
        data = self.data = self.data.copy()  # type: ignore[attr-defined]
        for name, typed in list(self.cleaned_data.items()):
            stored, key = self.initial.get(name), self.add_initial_prefix(name)
            if key not in data:
                continue
            was, now, mine = map(_comparable, (data[key], stored, typed))
            if mine == was:
                self.cleaned_data[name] = stored
            elif now not in (was, mine):
                data[key] = now
                said = quoted(now) if now else "nothing"
                self.add_error(
                    name, f"Someone else has just changed this to {said}. Save to replace theirs."
                )

    def differs(self) -> bool:
        return any(
            _comparable(value) != _comparable(self.initial.get(name))
            for name, value in self.cleaned_data.items()
        )

    def tree(self) -> Tree:
        texts = {key: _comparable(self.cleaned_data[key]) for key in COVER_DETAILS}
        texts |= {key: self.initial.get(key, "") for key in OPENINGS}  # edited with the narrative
        return super().tree() | {"details": {key: text for key, text in texts.items() if text}}


class ImportForm(forms.Form):
    file = forms.FileField(
        label="Project file or workbook",
        required=False,
        widget=forms.FileInput(attrs={"accept": ".yaml,.yml,.xlsx,.xlsm,.xls,.ods"}),
    )
    text = forms.CharField(
        label="Or its text",
        required=False,
        strip=False,
        widget=forms.Textarea(
            attrs={"rows": 14, "class": "code", "spellcheck": "false", "wrap": "off"}
        ),
    )

    def clean(self) -> None:
        if not self.errors and not (self.cleaned_data["file"] or self.cleaned_data["text"].strip()):
            raise forms.ValidationError("Choose a file, or paste its text.")
