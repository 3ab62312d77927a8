from django.urls import path

from . import views

app_name = "methodologies"
urlpatterns = [
    path("", views.index, name="index"),
    path("<str:methodology_id>/", views.detail, name="detail"),
]
