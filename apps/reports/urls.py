from django.urls import include, path

from . import views
from .shelf import views as shelf

app_name = "reports"
urlpatterns = [
    path("<uuid:project_id>/", views.documents, name="documents"),
    path("<uuid:project_id>/current/", views.create_current, name="create-current"),
    path("<uuid:project_id>/workbook/", views.current_workbook, name="current-workbook"),
    path("<uuid:project_id>/forms/", shelf.blank_forms, name="forms"),
    path("<uuid:project_id>/forms/<uuid:form_id>/", shelf.blank_form, name="form"),
    path("<uuid:project_id>/forms/<uuid:form_id>/fill/", views.fill, name="fill"),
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
