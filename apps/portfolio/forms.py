from __future__ import annotations

from typing import Any

from django import forms
from django.db.models import Q, QuerySet

from apps.accounts.models import User
from apps.methodologies.library import methodologies
from apps.monitoring.forms import DayField, NumberField
from apps.projects.models import Project

from .models import CREDITS, Issuance, Registration, Stage

ORDERS = {
    "title": "title",
    "stage": "standing__stage",
    "changed": "updated_at",
    **{kind: f"standing__{kind}" for kind in CREDITS},
}


class FilterForm(forms.Form):
    """A value that makes no sense filters nothing."""

    q = forms.CharField(required=False)
    stage = forms.TypedChoiceField(
        choices=[("", "Any stage"), *Stage.choices], coerce=int, required=False
    )

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        self.user = user
        colleagues = (
            User.objects.filter(organisations__members=user).distinct().order_by("username")
        )
        self.fields["owner"] = forms.ModelChoiceField(
            colleagues, required=False, empty_label="Any owner"
        )
        known = [(key, str(methodology)) for key, methodology in methodologies().items()]
        self.fields["methodology"] = forms.ChoiceField(
            choices=[("", "Any methodology"), *known], required=False
        )
        for name in ("stage", "owner", "methodology"):
            attributes = {"class": "form-select", "aria-label": name.capitalize()}
            self.fields[name].widget.attrs |= attributes

    @property
    def archived(self) -> bool:
        return "archived" in self.data

    @property
    def order(self) -> str:
        asked = str(self.data.get("sort", ""))
        return asked if asked.removeprefix("-") in ORDERS else "-changed"

    @property
    def is_narrowed(self) -> bool:
        return self.archived or any(self.data.get(name) for name in self.fields)

    def projects(self) -> QuerySet[Project]:
        self.is_valid()
        given = self.cleaned_data
        found: QuerySet[Project] = Project.objects.visible_to(self.user).filter(
            archived=self.archived
        )
        if text := given.get("q"):
            named = Q(title__icontains=text) | Q(client__icontains=text)
            found = found.filter(named | Q(registration__number__iexact=text))
        lookups = {"stage": "standing__stage", "owner": "owner", "methodology": "methodology_id"}
        found = found.filter(**{to: given[name] for name, to in lookups.items() if given.get(name)})
        sign = "-" if self.order.startswith("-") else ""
        return found.order_by(sign + ORDERS[self.order.removeprefix("-")], "pk")


class PeopleForm(forms.Form):
    client = forms.CharField(max_length=200, required=False)

    def __init__(self, data: Any, project: Project) -> None:
        super().__init__(data, initial={"client": project.client, "owner": project.owner_id})
        self.fields["owner"] = forms.ModelChoiceField(
            project.organisation.members.filter(is_active=True).order_by("username"),
            required=False,
            empty_label="Nobody",
        )


class RegistrationForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Registration
        fields = ("number", "registered_on", "ended_on")
        field_classes = {"registered_on": DayField, "ended_on": DayField}
        help_texts = {"ended_on": "Only if it was withdrawn or stopped for good."}


class IssuanceForm(forms.ModelForm):  # type: ignore[type-arg]
    vintage = forms.IntegerField(min_value=1900, max_value=2200)
    amount = NumberField(label="Credits issued")

    class Meta:
        model = Issuance
        fields = ("vintage", "amount", "issued_on", "first_serial", "last_serial")
        field_classes = {"issued_on": DayField}

    def clean_amount(self) -> int:
        amount: float = self.cleaned_data["amount"]
        if not 1 <= amount < 1e15 or amount != int(amount):
            raise forms.ValidationError("Give a whole number of credits, above zero.")
        return int(amount)
