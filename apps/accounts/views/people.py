"""An admin's pages: everyone, invitations, and one person's access."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_otp.plugins.otp_totp.models import TOTPDevice

from .. import audit, history, lockout, mail, passwords, second_factor, services
from ..access import admin_required, user_of
from ..forms import InvitationForm, RoleForm
from ..invitations import invitation_make, invitation_withdraw
from ..models import Invitation, Organisation, Role, User

HISTORY_SHOWN = 30


def _invite(request: HttpRequest, form: InvitationForm) -> HttpResponse:
    chosen, by = form.cleaned_data, user_of(request)
    is_new = not services.organisation_known(chosen["organisation"])
    link = mail.link_to(request, invitation_make(**chosen, by=by))
    body = (
        f"{by} invites you to join {chosen['organisation']} in PDD Workbench.\n\n{link}\n\n"
        "The link works once, within seven days.\n"
    )
    sent = mail.send(chosen["email"], "An invitation to PDD Workbench", body)
    context = {"link": link, "sent": sent, "tried": settings.SEND_EMAIL, "is_new": is_new, **chosen}
    return render(request, "accounts/invited.html", context)


@admin_required
@never_cache
def people(request: HttpRequest) -> HttpResponse:
    form = InvitationForm(request.POST or None)
    if form.is_valid():
        return _invite(request, form)
    everyone = User.objects.order_by("-is_active", "username").annotate(
        two_step=Exists(TOTPDevice.objects.filter(user=OuterRef("pk")))
    )
    context = {
        "form": form,
        "people": everyone.prefetch_related("memberships__organisation"),
        "invitations": Invitation.objects.open().select_related("organisation", "created_by"),
        "organisations": Organisation.objects.all(),
        "locked": lockout.locked_usernames(),
    }
    return render(request, "accounts/people.html", context)


@admin_required
@require_POST
def withdraw(request: HttpRequest, invitation_id: int) -> HttpResponse:
    invitation = get_object_or_404(Invitation, pk=invitation_id)
    try:
        invitation_withdraw(invitation=invitation, by=user_of(request))
    except services.RefusedError:
        used = audit.entries_about(invitation).filter(action="invitation.accepted").first()
        said = used and f"{used.actor} has used it to join. To end that, open their page below."
        messages.warning(request, f"The invitation is no longer open. {said or ''}")
    else:
        messages.success(request, "The invitation is withdrawn.")
    return redirect("accounts:people")


def _act(action: str, user: User, form: RoleForm, by: User) -> str:
    """Does it, and says so."""
    match action:
        case "set-role" | "remove-role" if not form.is_valid():
            raise services.RefusedError("Name an organisation, and choose a role.")
        case "set-role":
            services.role_set(user=user, **form.cleaned_data, by=by)
            return "The role is saved."
        case "remove-role":
            services.role_remove(user=user, organisation=form.cleaned_data["organisation"], by=by)
            return f"{user} has left {form.cleaned_data['organisation']}."
        case "make-admin" | "unmake-admin":
            services.person_set_admin(user=user, is_admin=action == "make-admin", by=by)
            return f"{user} is {'now' if user.is_admin else 'no longer'} an admin."
        case "deactivate":
            services.person_set_active(user=user, is_active=False, by=by)
            return f"{user} is signed out, and can no longer sign in."
        case "reactivate":
            services.person_set_active(user=user, is_active=True, by=by)
            return f"{user} is active again, and needs a link to set a password."
        case "unlock":
            lockout.person_unlock(user=user, by=by)
            return f"{user} can try again now."
        case "reset-link" | "two-step-off" if user == by:  # or a session would be enough
            raise services.RefusedError("Change your own sign-in under Your account.")
        case "two-step-off":
            second_factor.turn_off(user=user, by=by)
            return f"Two-step sign-in is off, and {user} is signed out everywhere."
    raise BadRequest


@admin_required
@never_cache
def person(request: HttpRequest, user_id: int) -> HttpResponse:
    user, by, link = get_object_or_404(User, pk=user_id), user_of(request), None
    action = request.POST.get("action", "")
    form = RoleForm(request.POST if action == "set-role" else None)
    if action == "reset-link" and user != by:
        link = mail.link_to(request, passwords.reset_link_make(user=user, by=by))
    elif request.method == "POST" and not form.errors:
        try:
            messages.success(request, _act(action, user, RoleForm(request.POST), by))
        except services.RefusedError as error:
            messages.error(request, str(error))
        return redirect(user)
    entries = audit.entries_about(user).select_related("actor")[:HISTORY_SHOWN]
    context = {
        "person": user,
        "link": link,
        "form": form,
        "roles": Role.choices,
        "memberships": user.memberships.select_related("organisation").order_by("organisation"),
        "organisations": Organisation.objects.all(),
        "two_step": second_factor.is_on(user),
        "locked": lockout.is_locked(user),
        "history": history.events(list(entries)),
    }
    return render(request, "accounts/person.html", context)
