from django.urls import path

from . import ranges, views

urlpatterns = [
    path("", views.tornado, name="what-if"),
    path("ranges/", ranges.ranges, name="what-if-ranges"),
    path("compare/", views.compare, name="what-if-compare"),
    path("variant/", views.variant, name="what-if-variant"),
]
