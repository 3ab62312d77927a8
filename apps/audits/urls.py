from django.urls import path

from .views import audit, mapping, sheets

app_name = "audits"
urlpatterns = [
    path("", audit.upload, name="upload"),
    path("<uuid:audit_id>/", audit.findings, name="audit"),
    path("<uuid:audit_id>/result/", audit.point, name="result"),
    path("<uuid:audit_id>/revise/", audit.revise, name="revise"),
    path("<uuid:audit_id>/remove/", audit.remove, name="remove"),
    path("<uuid:audit_id>/original/", audit.original, name="original"),
    path("<uuid:audit_id>/marked/", audit.marked, name="marked"),
    path("<uuid:audit_id>/memo/", audit.memo, name="memo"),
    path("<uuid:audit_id>/sheets/", sheets.sheets, name="sheets"),
    path("<uuid:audit_id>/project/", mapping.mapping, name="mapping"),
]
