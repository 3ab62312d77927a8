from django.urls import path

from . import views

app_name = "portfolio"
urlpatterns = [
    path("portfolio.xlsx", views.export, name="export"),
    path("due/", views.due, name="due"),
    path("due.ics", views.calendar, name="calendar"),
    path("<uuid:project_id>/", views.project, name="project"),
]
