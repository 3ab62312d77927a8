from django.urls import path

from . import starting, views

urlpatterns = [
    path("", views.contents, name="narrative"),
    path("start/", starting.start_all, name="narrative-start-all"),
    path("sections/<slug:key>/start/", starting.start, name="narrative-start"),
    path("values/", views.values, name="narrative-values"),
    path("images/", views.upload, name="narrative-upload"),
    path("images/<uuid:evidence_id>/", views.image, name="narrative-image"),
    path("images/<uuid:evidence_id>/remove/", views.remove, name="narrative-remove"),
    path("sections/<slug:key>/", views.section, name="narrative-section"),
    path("sections/<slug:key>/save/", views.save, name="narrative-save"),
]
