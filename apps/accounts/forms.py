from typing import TYPE_CHECKING, Any

from django import forms
from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.forms import AuthenticationForm, SetPasswordForm, UserCreationForm
from django.http import HttpRequest
from django.utils.crypto import constant_time_compare

from .access import user_of
from .models import Role, User
from .services import organisation_known, organisation_like, setup_code

if TYPE_CHECKING:
    _Creation = UserCreationForm[User]
    _SetPassword = SetPasswordForm[User]
else:
    _Creation = UserCreationForm
    _SetPassword = SetPasswordForm


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "The username or the password is wrong. Capitals matter in both.",
    }


class CodeForm(forms.Form):
    code = forms.CharField(
        max_length=20,
        widget=forms.TextInput(attrs={"autocomplete": "one-time-code", "autofocus": True}),
    )


class ForgottenForm(forms.Form):
    email = forms.EmailField(label="Email address")


class RoleForm(forms.Form):
    organisation = forms.CharField(
        max_length=200,
        help_text="Choose one, or type a new name to start one. Its members see its projects.",
        widget=forms.TextInput(attrs={"list": "organisations", "autocomplete": "off"}),
    )
    role = forms.ChoiceField(
        choices=Role.choices, help_text="A validator also reviews what other organisations submit."
    )
    is_new = forms.BooleanField(
        label="It is another organisation: start it", required=False, widget=forms.HiddenInput
    )

    def clean(self) -> None:
        name, is_new = self.cleaned_data.get("organisation"), self.cleaned_data.pop("is_new", False)
        if name and not (is_new or organisation_known(name)) and (like := organisation_like(name)):
            self.fields["is_new"].widget = forms.CheckboxInput()
            self.add_error("organisation", f"Do you mean {like}? Choose it, or tick the box below.")


class InvitationForm(RoleForm):
    email = forms.EmailField(label="Email address (optional)", required=False, max_length=254)
    is_admin = forms.BooleanField(
        label="Admin", required=False, help_text="Manages people and the default-value tables."
    )
    field_order = ("email",)


class NewPersonForm(_Creation):
    class Meta:
        model = User
        fields = ("username", "first_name", "last_name", "email")
        labels = {"email": "Email address (optional)"}
        help_texts = {
            "username": "To sign in with. Letters, digits and . _ - + @",
            "last_name": "Reviews and their reports name you by this, or else by your username.",
            "email": "For news of reviews, and for a link if you forget your password.",
        }


class FirstPersonForm(NewPersonForm):
    code = forms.CharField(
        label="Set-up code", help_text="On the server, “pdd manage setup_code” prints it."
    )
    organisation = forms.CharField(
        max_length=200, help_text="Your firm. Its members see its projects, and nobody else does."
    )
    role = RoleForm.base_fields["role"]
    field_order = ("code", *NewPersonForm.Meta.fields, "organisation", "role")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not settings.SETUP_NEEDS_CODE:
            del self.fields["code"]

    def clean_code(self) -> None:
        if not constant_time_compare(self.cleaned_data["code"], setup_code()):
            raise forms.ValidationError("This is not the set-up code.")


class ConfirmedForm(forms.Form):
    """Asks for the password again. A wrong one counts as a failed attempt to sign in."""

    password = forms.CharField(
        label="Your present password",
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )

    def __init__(self, request: HttpRequest, **kwargs: Any) -> None:
        super().__init__(data=request.POST if request.method == "POST" else None, **kwargs)
        self.request = request

    def clean_password(self) -> None:
        username, password = user_of(self.request).username, self.cleaned_data["password"]
        if authenticate(self.request, username=username, password=password) is None:
            raise forms.ValidationError("This is not your password.")


class ChangePasswordForm(ConfirmedForm, _SetPassword):
    field_order = ("password",)


class DetailsForm(ConfirmedForm):
    DETAILS = ("first_name", "last_name", "email")

    first_name = forms.CharField(max_length=150, required=False)
    last_name = forms.CharField(max_length=150, required=False)
    email = forms.EmailField(label="Email address", max_length=254, required=False)
    field_order = DETAILS


class TurnOnForm(ConfirmedForm):
    code = forms.CharField(
        label="The code that the app shows",
        max_length=20,
        widget=forms.TextInput(attrs={"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )
    field_order = ("code",)
