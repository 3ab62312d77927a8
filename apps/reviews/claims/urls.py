from django.urls import URLPattern, path

from . import subjects, views


def _routes(kind: str, prefix: str, find: views.Find) -> list[URLPattern]:
    given = {"find": find}
    return [
        path(prefix, views.page, given, name=kind),
        path(f"{prefix}trace/", views.trace, given, name=f"{kind}-trace"),
        path(f"{prefix}<uuid:table_id>/", views.page, given, name=f"{kind}-table"),
        path(f"{prefix}<uuid:table_id>/remove/", views.remove, given, name=f"{kind}-remove"),
    ]


app_name = "claims"
urlpatterns = [
    *_routes("project", "projects/<uuid:subject_id>/", subjects.estimate),
    *_routes("period", "periods/<uuid:subject_id>/", subjects.period),
    *_routes("revision", "revisions/<int:subject_id>/", subjects.revision),
]
