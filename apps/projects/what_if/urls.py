from django.urls import path

from . import views

urlpatterns = [
    path("", views.tornado, name="what-if"),
    path("compare/", views.compare, name="what-if-compare"),
    path("variant/", views.variant, name="what-if-variant"),
]
