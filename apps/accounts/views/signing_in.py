"""Signing in, and what to do when one cannot."""

import time
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login as start_session
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView, PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils.html import format_html
from django.views.decorators.cache import never_cache

from .. import audit, lockout, mail, passwords, second_factor
from ..forms import CodeForm, ForgottenForm, SignInForm
from ..models import User

BACKEND = "django.contrib.auth.backends.ModelBackend"
HALFWAY = "half-signed-in"  # in the session, between the password and the code
SECONDS_FOR_THE_CODE = 300


class SignIn(LoginView):
    template_name = "accounts/login.html"
    form_class = SignInForm

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not User.objects.exists():
            return redirect("accounts:setup")
        return super().get(request, *args, **kwargs)

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = form.get_user()
        if not second_factor.is_on(user):
            return lockout.browser_remember(super().form_valid(form), user)
        self.request.session.flush()
        self.request.session[HALFWAY] = {
            "user": user.pk,
            "password": user.get_session_auth_hash(),
            "until": time.time() + SECONDS_FOR_THE_CODE,
            "next": self.get_success_url(),
        }
        return redirect("accounts:code")


def _codes_left(count: int) -> str:
    return format_html(
        'Recovery codes left: {}. <a href="{}">Make new ones, or move to another phone</a>.',
        count,
        reverse("accounts:two-step"),
    )


@login_not_required
@never_cache
def code(request: HttpRequest) -> HttpResponse:
    halfway = request.session.get(HALFWAY, {})
    user = User.objects.filter(pk=halfway.get("user"), is_active=True).first()
    if (
        user is None
        or halfway["until"] < time.time()
        or halfway["password"] != user.get_session_auth_hash()
    ):
        return redirect("accounts:login")
    form = CodeForm(request.POST or None)
    if form.is_valid():
        had = second_factor.recovery_codes_left(user)
        if second_factor.accepts(user, form.cleaned_data["code"]):
            del request.session[HALFWAY]
            start_session(request, user, BACKEND)
            left = second_factor.recovery_codes_left(user)
            if left < had or left <= 2:
                messages.warning(request, _codes_left(left))
            return lockout.browser_remember(redirect(halfway["next"]), user)
        form.add_error("code", "That code is wrong or used, or came too soon after a wrong one.")
    return render(request, "accounts/code.html", {"form": form})


def _mail_reset_links(request: HttpRequest, address: str) -> bool:
    is_sent = True
    for user, path in passwords.reset_links_request(address):
        body = (
            f"Set a new password for the username {user.username} here, within a day:\n\n"
            f"{mail.link_to(request, path)}\n\nIf you did not ask for this, do nothing.\n"
        )
        if not mail.send(user.email, "Your password for PDD Workbench", body):
            audit.record(None, "person.reset-link-not-sent", user)
            is_sent = False
    return is_sent


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    form = ForgottenForm(request.POST or None) if settings.SEND_EMAIL else None
    if form and form.is_valid():
        # Tried for any address, so that a broken server does not show who has an account.
        if mail.is_working() and _mail_reset_links(request, form.cleaned_data["email"]):
            messages.info(request, "If an account has that address, a link is on its way to it.")
            return redirect("accounts:login")
        form.add_error(None, "No email could be sent. Try again later, or ask an admin for a link.")
    return render(request, "accounts/forgotten.html", {"form": form})


class Reset(PasswordResetConfirmView):
    """It signs nobody in, so a link is no way round two-step sign-in."""

    template_name = "accounts/reset.html"
    token_generator = passwords.tokens
    success_url = reverse_lazy("accounts:login")
    user: User

    def get_user(self, uidb64: str) -> User | None:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        audit.record(self.user, "person.password-reset", self.user)
        lockout.person_unlock(user=self.user, by=self.user)
        messages.success(self.request, "Your password is set. Sign in with it.")
        return lockout.browser_remember(response, self.user)
