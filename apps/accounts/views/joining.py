"""The two ways to get an account: being first, and being invited."""

from django.contrib import messages
from django.contrib.auth import login as start_session
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.views.decorators.cache import never_cache

from ..access import user_of
from ..forms import FirstPersonForm, NewPersonForm
from ..invitations import invitation_accept
from ..keys import digest_of
from ..lockout import browser_remember
from ..models import Invitation, User
from ..services import RefusedError, person_add
from .signing_in import BACKEND


@login_not_required
@transaction.atomic
def setup(request: HttpRequest) -> HttpResponse:
    """The first person of a new installation makes their own account, and is its admin."""
    if User.objects.exists():
        raise Http404
    form = FirstPersonForm(request.POST or None, instance=User(is_admin=True))
    if form.is_valid():
        chosen, user = form.cleaned_data, form.save(commit=False)
        person_add(user=user, organisation=chosen["organisation"], role=chosen["role"], by=None)
        start_session(request, user, BACKEND)
        welcome = 'You are the admin here. To work with others, <a href="{}">invite them</a>.'
        messages.success(request, format_html(welcome, reverse("accounts:people")))
        return browser_remember(redirect("home"), user)
    return render(request, "accounts/setup.html", {"form": form})


@login_not_required
@never_cache
def join(request: HttpRequest, key: str) -> HttpResponse:
    invitation = Invitation.objects.open().filter(digest=digest_of(key)).first()
    if invitation is None:
        return render(request, "accounts/join.html", status=404)
    is_new = not request.user.is_authenticated
    form = NewPersonForm(request.POST or None, initial={"email": invitation.email})
    if request.method == "POST" and (not is_new or form.is_valid()):
        user = form.save(commit=False) if is_new else user_of(request)
        try:
            invitation_accept(invitation=invitation, user=user)
        except RefusedError as error:
            messages.error(request, str(error))
            return redirect(request.path)
        messages.success(request, f"You have joined {invitation.organisation}.")
        if not is_new:
            return redirect("home")
        start_session(request, user, BACKEND)
        return browser_remember(redirect("home"), user)
    return render(request, "accounts/join.html", {"invitation": invitation, "form": form})
