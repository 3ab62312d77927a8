from django.urls import include, path

from . import views

app_name = "reports"
urlpatterns = [
    path("<uuid:project_id>/", views.documents, name="documents"),
    path("<uuid:project_id>/current/", views.create_current, name="create-current"),
    path("<uuid:project_id>/narrative/", include("apps.reports.editor.urls")),
    path("<uuid:project_id>/runs/<int:number>/", views.create, name="create"),
    path("<uuid:project_id>/<uuid:document_id>/", views.download, name="download"),
    path("<uuid:project_id>/runs/<int:number>/workbook/", views.run_workbook, name="workbook"),
    path(
        "<uuid:project_id>/calculations/<uuid:calculation_id>/workbook/",
        views.period_workbook,
        name="period-workbook",
    ),
    path("<uuid:project_id>/monitoring/", include("apps.reports.monitoring_report.urls")),
]
