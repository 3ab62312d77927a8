import hashlib
import json
from unittest import mock

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection

from apps.accounts.models import ImmutableError
from apps.jobs.services import job_start
from apps.methodologies import project_file
from apps.projects.evidence import evidence_remove
from apps.reports.models import Document
from apps.reviews.freezing import prove
from apps.reviews.models import Submission, recent_result
from apps.reviews.states import RefusedError
from apps.reviews.uploads import Upload


def test_later_work_on_the_project_leaves_the_submission_alone(desk, review):
    credits = desk.project.latest_run.summary["total_credits"]
    evidence_remove(project=desk.project, files=desk.project.evidence.all(), by=desk.developer)
    desk.edit({"parameters.eta_heat_FF.value": 0.5, "title": "Secret plans"})
    submission = Submission.objects.get()
    assert submission.result.total_credits == credits
    assert prove(submission).failures == []
    client = desk.validator.client
    assert client.get(submission.files[0].get_absolute_url()).getvalue() == b"86.3%"
    for url in ("/reviews/", review.get_absolute_url()):
        assert "Secret plans" not in client.get(url).text


def test_anyone_can_check_the_hash_and_recalculate_the_files(desk, review):
    submission, client = review.latest, desk.validator.client
    record = client.get(submission.url("record-file")).content
    assert hashlib.sha256(record).hexdigest() == submission.digest
    content = json.loads(record)
    assert content["files"][0]["sha256"] == hashlib.sha256(b"86.3%").hexdigest()
    assert "tool12-freight" in {row["table"] for row in content["defaults"]["rows"]}
    again = project_file.parse(client.get(submission.url("inputs")).content).calculate()
    assert again.total_credits == content["summary"]["total_credits"]


def test_a_submission_cannot_be_saved_updated_or_deleted(review):
    submission = review.latest
    for change in (submission.save, submission.delete, lambda: review.submissions.update(number=2)):
        with pytest.raises(ImmutableError):
            change()


def test_documents_and_attachments_are_frozen_and_carry_into_later_revisions(desk):
    job = job_start(kind="render-pdd", payload={}, by=desk.developer, organisation=None)
    file = ContentFile(b"%PDF", name="made.pdf")
    Document.objects.create(run=desk.project.latest_run, format="pdf", job=job, file=file)
    review = desk.submit(uploads=[Upload("form.pdf", b"one"), Upload("a/b.txt", b"two")])
    assert [f.role for f in review.latest.files] == ["document", "evidence", *["attachment"] * 2]
    desk.send_back()
    desk.resubmit(uploads=[Upload("form.pdf", b"three")])
    attached = {f.name: f.size for f in review.latest.files if f.role == "attachment"}
    assert (review.latest.number, attached) == (2, {"form.pdf": 5, "a_b.txt": 3})


def test_a_record_that_was_changed_in_the_database_fails_its_proof(desk, review):
    with connection.cursor() as cursor:
        cursor.execute("UPDATE reviews_submission SET record = replace(record, '0.863', '0.763')")
    assert prove(review.latest).failures == [
        "the record does not match its hash",
        "the inputs now give other figures",
    ]
    with pytest.raises(RefusedError, match="cannot be relied on"):
        desk.conclude()


def test_a_lost_file_fails_the_proof_and_stops_a_new_submission(desk, review):
    file = review.latest.files[0]
    default_storage.delete(file.stored_as)
    page = desk.validator.client.post(desk.url("recalculate", 1), follow=True)
    assert "missing or changed files: proof.txt" in page.text
    assert desk.validator.client.get(file.get_absolute_url()).status_code == 404
    with pytest.raises(RefusedError, match="missing from storage"):
        desk.next_revision()


def test_the_submitted_figures_stay_on_show_if_the_engine_changes(desk, review, request):
    recent_result.cache_clear()  # as an upgrade restarts the server
    request.addfinalizer(recent_result.cache_clear)
    rounding_up = {"floor": lambda value: value + 1}
    with mock.patch.dict("apps.methodologies.engine.expressions.OPERATORS", rounding_up):
        assert prove(review.latest).failures == ["the inputs now give other figures"]
        page = desk.validator.client.get(review.get_absolute_url()).text
        assert desk.validator.client.get(desk.url("trace", 1), {"q": "CR_total"}).status_code == 200
    assert "gives other figures" in page
    assert f"{review.credits:,}" in page
