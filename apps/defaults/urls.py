from django.urls import include, path

from .views import browsing, editing, publishing

_of_a_table = [
    path("", browsing.table, name="table"),
    path("export.csv", browsing.export, {"extension": "csv"}, name="export-csv"),
    path("export.xlsx", browsing.export, {"extension": "xlsx"}, name="export-xlsx"),
    path("row/", editing.row, name="row"),
    path("confirm/", editing.confirm, name="confirm"),
    path("restore/", editing.restore, name="restore"),
    path("title/", editing.retitle, name="retitle"),
    path("import/", editing.import_table, name="import"),
]

app_name = "defaults"
urlpatterns = [
    path("", browsing.index, name="index"),
    path("export.xlsx", browsing.export, {"extension": "xlsx"}, name="export-all"),
    path("versions/", browsing.versions, name="versions"),
    path("versions/<int:number>/", browsing.version, name="version"),
    path("grid-factor/", editing.grid_factor, name="grid-factor"),
    path("new/", editing.new_table, name="new-table"),
    path("tables/<slug:name>/", include(_of_a_table)),
    path("draft/", publishing.review, name="draft"),
    path("draft/publish/", publishing.publish, name="publish"),
    path("draft/catch-up/", publishing.catch_up, name="catch-up"),
    path("draft/discard/", publishing.discard, name="discard"),
]
