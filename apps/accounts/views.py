from django.contrib import messages
from django.contrib.auth import login as start_session
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render

from .access import admin_required, user_of
from .forms import FirstPersonForm, PersonForm
from .models import Organisation, User
from .services import person_add


@login_not_required
def login(request: HttpRequest) -> HttpResponseBase:
    if not User.objects.exists():
        return redirect("accounts:setup")
    return LoginView.as_view(template_name="accounts/login.html")(request)


def _add(form: FirstPersonForm, by: User | None) -> User:
    chosen = form.cleaned_data
    user = form.save(commit=False)
    return person_add(user=user, organisation=chosen["organisation"], role=chosen["role"], by=by)


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    """The first person of a new installation makes their own account, and is its admin."""
    if User.objects.exists():
        raise Http404
    form = FirstPersonForm(request.POST or None, instance=User(is_admin=True))
    if form.is_valid():
        start_session(request, _add(form, by=None))
        return redirect("projects:list")
    return render(request, "accounts/setup.html", {"form": form})


@admin_required
def people(request: HttpRequest) -> HttpResponse:
    form = PersonForm(request.POST or None)
    if form.is_valid():
        messages.success(request, f"{_add(form, by=user_of(request))} can now sign in.")
        return redirect("accounts:people")
    context = {
        "form": form,
        "people": User.objects.order_by("username").prefetch_related("memberships__organisation"),
        "organisations": Organisation.objects.all(),
    }
    return render(request, "accounts/people.html", context)
