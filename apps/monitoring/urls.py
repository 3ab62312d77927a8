from django.urls import include, path

from .views import columns, grid, imports, meters, periods, results

_of_a_project = [
    path("", periods.period_list, name="periods"),
    path("periods/<uuid:period_id>/", periods.period, name="period"),
    path("periods/<uuid:period_id>/details/", periods.details, name="details"),
    path("periods/<uuid:period_id>/parameter/", periods.parameter, name="parameter"),
    path("periods/<uuid:period_id>/adopt/", periods.adopt, name="adopt"),
    path("periods/<uuid:period_id>/calculate/", periods.calculate, name="calculate"),
    path("export/", results.export, name="export"),
    path("take-balances/", periods.take_balances, name="take-balances"),
    path("results/<uuid:calculation_id>/", results.results, name="results"),
    path("results/<uuid:calculation_id>/trace/", results.trace, name="trace"),
    path("results/<uuid:calculation_id>/inputs/", results.frozen_inputs, name="inputs"),
    path("readings/", imports.readings, name="readings"),
    path("readings/template/", imports.blank_template, name="template"),
    path("readings/grid/", grid.grid, name="grid"),
    path("readings/<uuid:import_id>/", imports.detail, name="import"),
    path("readings/<uuid:import_id>/original/", imports.original, name="original"),
    path("readings/<uuid:import_id>/remove/", imports.remove, name="remove"),
    path("columns/<uuid:column_id>/", columns.column, name="column"),
    path("meters/", meters.meters, name="meters"),
    path("meters/<uuid:meter_id>/", meters.meter, name="meter"),
]

app_name = "monitoring"
urlpatterns = [path("<uuid:project_id>/", include(_of_a_project))]
