from django.urls import path

from . import views

app_name = "reports"
urlpatterns = [
    path("<uuid:project_id>/", views.documents, name="documents"),
    path("<uuid:project_id>/runs/<int:number>/", views.create, name="create"),
    path("<uuid:project_id>/<uuid:document_id>/", views.download, name="download"),
]
