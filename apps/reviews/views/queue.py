"""The validators' queue, a developer's submissions, and both sides' notifications."""

from django.core.paginator import Paginator
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from apps.accounts.access import user_of
from apps.accounts.models import Role
from apps.projects.models import Project

from ..models import Review, ReviewFinding
from ..notifications import notifications_of
from ..states import OPEN, State

PAGE_SIZE = 25


def listed(reviews: QuerySet[Review]) -> QuerySet[Review]:
    """Ready for reviews/list.html."""
    for_now = Q(findings__kind__in=("CAR", "CL")) | Q(findings__carried_from__isnull=False)
    unsettled = for_now & Q(findings__status__in=ReviewFinding.UNSETTLED)
    related = reviews.select_related("project__organisation", "validator", "assignee").defer(
        "project__tree"
    )
    return related.annotate(unsettled=Count("findings", filter=unsettled)).order_by("-moved_at")


def home(request: HttpRequest) -> HttpResponse:
    """Someone who only validates starts at their queue."""
    user = user_of(request)
    roles = set(user.memberships.values_list("role", flat=True))
    only_validates = roles == {Role.VALIDATOR} and not Project.objects.visible_to(user).exists()
    return redirect("reviews:queue" if only_validates else "projects:list")


def queue(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    sent, own = Review.objects.sent_to(user), Review.objects.submitted_by(user)
    mine = sent.filter(state=State.IN_REVIEW) | own.filter(state=State.RETURNED)
    theirs = sent.filter(state=State.RETURNED) | own.filter(state=State.IN_REVIEW)
    ended = Paginator(listed((sent | own).exclude(state__in=OPEN)), PAGE_SIZE)
    news = notifications_of(user).select_related("review").order_by("read", "-pk")
    context = {
        "mine": listed(mine).order_by("moved_at"),  # the longest wait first
        "theirs": listed(theirs),
        "ended": ended.get_page(request.GET.get("page")),
        "news": news[:PAGE_SIZE],
        "validates": user.memberships.filter(role=Role.VALIDATOR).exists(),
    }
    return render(request, "reviews/queue.html", context)


@require_POST
def mark_read(request: HttpRequest) -> HttpResponse:
    notifications_of(user_of(request)).filter(read=False).update(read=True)
    return redirect("reviews:queue")
