from django.urls import include, path
from django.views.generic import RedirectView

from apps.api import v1
from apps.jobs.views import health
from apps.portfolio.views import portfolio
from apps.projects import urls as project_urls

# The portfolio is the list of projects, and comes from a later app.
_projects = [
    path("", portfolio, name="list"),
    *project_urls.urlpatterns,
]

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="reviews:home"), name="home"),
    path("healthz", health, name="health"),
    path("accounts/", include("apps.accounts.urls")),
    path("methodologies/", include("apps.methodologies.urls")),
    path("defaults/", include("apps.defaults.urls")),
    path("jobs/", include("apps.jobs.urls")),
    path("projects/", include((_projects, "projects"))),
    path("portfolio/", include("apps.portfolio.urls")),
    path("estimates/", include("apps.estimates.urls")),
    path("monitoring/", include("apps.monitoring.urls")),
    path("documents/", include("apps.reports.urls")),
    path("reviews/", include("apps.reviews.urls")),
    path("checks/", include("apps.reviews.claims.urls")),
    path("audits/", include("apps.audits.urls")),
    path("api/v1/", v1.urls()),
    path("api/", include("apps.api.urls")),
]
