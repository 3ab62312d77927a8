from django.urls import path

from . import views

urlpatterns = [
    path("table-impact/", views.impact, name="table-impact"),
    path("<uuid:project_id>/tables/", views.tables, name="tables"),
]
