"""A person's own account."""

from base64 import b32encode
from textwrap import wrap

import segno
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from .. import audit, second_factor
from ..access import user_of
from ..forms import ChangePasswordForm, ConfirmedForm, DetailsForm, TurnOnForm
from ..lockout import browser_remember
from ..services import person_set_details

OFFERED_KEY = "offered-authenticator-key"  # in the session, until a code confirms it


def account(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = DetailsForm(request, initial={name: getattr(user, name) for name in DetailsForm.DETAILS})
    if form.is_valid():
        details = {n: form.cleaned_data[n] for n in form.changed_data if n in form.DETAILS}
        person_set_details(user=user, details=details, by=user)
        messages.success(request, "Your details are saved.")
        return redirect("accounts:account")
    context = {
        "form": form,
        "memberships": user.memberships.select_related("organisation"),
        "two_step": second_factor.is_on(user),
    }
    return render(request, "accounts/account.html", context)


def password(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = ChangePasswordForm(request, user=user)
    if form.is_valid():
        form.save()
        audit.record(user, "person.password-changed", user)
        update_session_auth_hash(request, user)
        messages.success(request, "Your password is changed, and you are signed out elsewhere.")
        return browser_remember(redirect("accounts:account"), user)
    return render(request, "accounts/password.html", {"form": form})


@never_cache
def two_step(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not second_factor.is_on(user):
        return _turn_on(request)
    form = ConfirmedForm(request)
    if form.is_valid():
        if request.POST.get("action") == "off":
            second_factor.turn_off(user=user, by=user)
            update_session_auth_hash(request, user)
            messages.success(request, "Two-step sign-in is off, and you are signed out elsewhere.")
            return redirect("accounts:account")
        return _show_codes(request, second_factor.recovery_codes_renew(user=user))
    context = {"form": form, "left": second_factor.recovery_codes_left(user)}
    return render(request, "accounts/two_step.html", context)


def _show_codes(request: HttpRequest, codes: list[str]) -> HttpResponse:
    return render(request, "accounts/recovery_codes.html", {"codes": codes})


def _turn_on(request: HttpRequest) -> HttpResponse:
    user, key = user_of(request), request.session.setdefault(OFFERED_KEY, default_key())
    form = TurnOnForm(request)
    if form.is_valid():
        if codes := second_factor.turn_on(user=user, key=key, typed=form.cleaned_data["code"]):
            del request.session[OFFERED_KEY]
            return _show_codes(request, codes)
        form.add_error("code", "That code does not match. Check the phone’s clock, and try again.")
    device = TOTPDevice(user=user, key=key)
    context = {
        "form": form,
        "picture": segno.make(device.config_url).svg_data_uri(scale=4, light="white"),
        "key": " ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "accounts/two_step_on.html", context)
