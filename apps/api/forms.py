from typing import Any

from django import forms

from apps.accounts.models import User
from apps.projects.models import Project

from .models import Scope


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What will use it.")
    scope = forms.ChoiceField(label="It may", choices=Scope.choices)
    days = forms.TypedChoiceField(
        label="For",
        choices=[(30, "30 days"), (365, "A year"), (0, "As long as it is not revoked")],
        coerce=int,
        initial=365,
    )

    def __init__(self, *args: Any, user: User) -> None:
        super().__init__(*args)
        own = Project.objects.visible_to(user).filter(archived=False).only("title")
        self.fields["project"] = forms.ModelChoiceField(
            own.order_by("title"), label="In", required=False, empty_label="Every project of yours"
        )
        self.order_fields(["name", "scope", "project"])
