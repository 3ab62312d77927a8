from typing import TYPE_CHECKING

from django import forms
from django.contrib.auth.forms import UserCreationForm

from .models import Role, User

if TYPE_CHECKING:
    _Base = UserCreationForm[User]
else:
    _Base = UserCreationForm


class FirstPersonForm(_Base):
    organisation = forms.CharField(
        max_length=200,
        help_text="Its members see its projects, and nobody else does.",
        widget=forms.TextInput(attrs={"list": "organisations"}),
    )
    role = forms.ChoiceField(choices=Role.choices)

    class Meta:
        model = User
        fields = ("username", "first_name", "last_name", "email", "organisation", "role")
        help_texts = {"username": ""}


class PersonForm(FirstPersonForm):
    class Meta:
        model = User
        fields = (*FirstPersonForm.Meta.fields, "is_admin")
        help_texts = {"username": ""}
