from django.urls import URLPattern, URLResolver, include, path

from .views import (
    additionality,
    checking,
    findings,
    queue,
    record,
    revision,
    sources,
    steps,
    submitting,
)

_of_a_revision = [
    path("", revision.overview, name="revision"),
    path("results/", revision.results, name="results"),
    path("trace/", revision.trace, name="trace"),
    path("additionality/", additionality.outcome, name="additionality"),
    path("try/", revision.try_values, name="try"),
    path("text/", sources.narrative, name="narrative"),
    path("table/", sources.table, name="table"),
    path("readings/", sources.readings, name="readings"),
    path("checklist/", checking.page, name="checklist"),
    path("checklist/tick/", checking.tick, name="tick"),
    path("raise/", findings.raise_finding, name="raise"),
    path("record/", record.record, name="record"),
    path("record/recalculate/", record.recalculate, name="recalculate"),
    path("record/json/", record.record_file, name="record-file"),
    path("record/inputs/", record.inputs_file, name="inputs"),
    path("record/files/<int:position>/", record.submitted_file, name="file"),
    path("record/workbook/", record.workbook, name="workbook"),
    path("record/pdf/", record.make_pdf, name="make-pdf"),
]
_of_a_review: list[URLPattern | URLResolver] = [
    path("", revision.overview, name="review"),
    path("compare/", revision.comparison, name="compare"),
    path("findings/", findings.findings, name="findings"),
    path("findings/<uuid:finding_id>/", findings.finding, name="finding"),
    path("attachments/<int:reply_id>/", findings.attachment, name="attachment"),
    path("return/", steps.send_back, name="return"),
    path("withdraw/", steps.withdraw, name="withdraw"),
    path("assign/", steps.assign, name="assign"),
    path("opinion/", steps.opinion, name="opinion"),
    path("log/", steps.audit_log, name="log"),
    path("documents/<uuid:rendering_id>/", record.rendering, name="rendering"),
    path("revisions/<int:number>/", include(_of_a_revision)),
]

app_name = "reviews"
urlpatterns = [
    path("", queue.queue, name="queue"),
    path("home/", queue.home, name="home"),
    path("notifications/read/", queue.mark_read, name="mark-read"),
    path("projects/<uuid:project_id>/", submitting.submit, name="submit"),
    path(
        "projects/<uuid:project_id>/periods/<uuid:calculation_id>/",
        submitting.submit_period,
        name="submit-period",
    ),
    path("<uuid:review_id>/", include(_of_a_review)),
]
