from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.accounts.mail import link_to

from .describing import for_the_page
from .forms import TokenForm
from .models import Token
from .tokens import token_make, token_revoke
from .v1 import api


@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user, key = user_of(request), None
    form = TokenForm(request.POST or None, user=user)
    if form.is_valid():
        key, form = token_make(**form.cleaned_data, by=user), TokenForm(user=user)
    own = Token.objects.live().filter(user=user).select_related("project").defer("project__tree")
    return render(request, "api/tokens.html", {"form": form, "key": key, "tokens": own})


@require_POST
def revoke(request: HttpRequest, token_id: UUID) -> HttpResponse:
    user = user_of(request)
    token = get_object_or_404(Token if user.is_admin else user.api_tokens, pk=token_id)
    token_revoke(token=token, by=user)
    messages.success(request, f"“{token}” is revoked.")
    return redirect("api:tokens" if token.user == user else token.user)


def reference(request: HttpRequest) -> HttpResponse:
    context = for_the_page(api.get_openapi_schema())
    context["example"] = link_to(request, reverse("api-v1:projects"))
    return render(request, "api/reference.html", context)
