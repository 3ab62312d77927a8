from django.urls import path

from . import views

app_name = "methodologies"
urlpatterns = [
    path("", views.index, name="index"),
    path("corrections/", views.corrections, name="corrections"),
    path("<str:methodology_id>/", views.detail, name="detail"),
]
