from django.urls import path

from .views import first, project

app_name = "estimates"
urlpatterns = [
    path("", first.choose, name="choose"),
    path("projects/<uuid:project_id>/", project.assumptions, name="assumptions"),
    path("<str:kind>/", first.plant, name="plant"),
    path("<str:kind>/page.pdf", first.page, name="page"),
    path("<str:kind>/project/", first.start, name="start"),
]
