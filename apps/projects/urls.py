from django.urls import URLPattern, URLResolver, include, path

from .views import additionality, listing, pasting, project, runs, sections, working_out

_of_a_project = [
    path("", project.overview, name="overview"),
    path("details/", project.details, name="details"),
    path("export/", project.export, name="export"),
    path("copy/", project.copy, name="copy"),
    path("renew/", project.renew, name="renew"),
    path("delete/", project.delete, name="delete"),
    path("archive/", project.archive, name="archive"),
    path("evidence/<uuid:evidence_id>/", project.evidence, name="evidence"),
    path("steps/<str:key>/", sections.section, name="section"),
    path("work-out/<str:address>/", working_out.work_out, name="work-out"),
    path("sources/", sections.sources, name="sources"),
    path("additionality/", additionality.outcome, name="additionality"),
    path("runs/<int:number>/additionality/", additionality.outcome, name="run-additionality"),
    path("calculate/", runs.calculate, name="calculate"),
    path("runs/<int:number>/", runs.results, name="run"),
    path("runs/<int:number>/trace/", runs.trace, name="trace"),
    path("runs/<int:number>/inputs/", runs.frozen_inputs, name="run-inputs"),
]

app_name = "projects"
urlpatterns: list[URLPattern | URLResolver] = [
    path("new/", listing.choose_methodology, name="choose"),
    path("new/<str:methodology_id>/", listing.create, name="create"),
    path("paste/", pasting.paste, name="paste"),
    path("import/", listing.import_file, name="import"),
    path("", include("apps.projects.table_versions.urls")),
    path("<uuid:project_id>/what-if/", include("apps.projects.what_if.urls")),
    path("<uuid:project_id>/", include(_of_a_project)),
]
