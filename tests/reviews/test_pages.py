import html
import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook
from pypdf import PdfReader

from apps.projects.services import project_create
from apps.reports.document import plain, texts
from apps.reviews import report, urls
from apps.reviews.checklist import tick_set
from apps.reviews.documents import subject_document
from apps.reviews.findings import finding_reply
from apps.reviews.models import Notification, Rendering, Review
from apps.reviews.uploads import Upload
from tests.support import example, one_line

ETA, POWER = "parameters.eta_heat_FF", "parameters.EC_PJ"
SCRIPT = "<script>alert(1)</script>"


def link(page, words, containing=""):
    found = re.findall(rf'href="([^"]+)"[^>]*>{words}<', page.text)
    return html.unescape(next(url for url in found if containing in url))


def test_every_route_is_closed_to_outsiders(desk, review, person, admin, client):
    finding = desk.raise_()
    reply = finding_reply(
        finding=finding, action="answer", text="See", upload=Upload("a", b"a"), by=desk.developer
    )
    desk.developer.client.post(desk.url("make-pdf", 1), {"kind": "draft"})
    more = {
        "finding": [finding.pk],
        "attachment": [reply.pk],
        "rendering": [Rendering.objects.get().pk],
        "file": [1, 0],
    }
    routes = [desk.url(r.name, *more.get(r.name, [])) for r in urls._of_a_review[:-1]]
    routes += [desk.url(r.name, *more.get(r.name, [1])) for r in urls._of_a_revision]
    submit = reverse("reviews:submit", args=[desk.project.pk])
    outsiders = [
        admin,
        person("rival", "Other body", role="validator"),
        person("clerk", "Validation body", role="developer"),
    ]
    for url in [*routes, submit]:
        assert client.get(url).status_code == 302
        for outsider in outsiders:
            assert outsider.client.post(url).status_code == 404, url
    for outsider in outsiders:
        assert review.title not in outsider.client.get("/reviews/").text
    for url in (submit, desk.project.get_absolute_url()):
        assert desk.validator.client.get(url).status_code == 404


def test_each_side_is_kept_from_the_others_steps(desk, review):
    for url in (desk.url("opinion"), desk.url("return"), desk.url("raise", 1)):
        assert desk.developer.client.post(url).status_code == 403
    assert desk.validator.client.post(desk.url("withdraw")).status_code == 403
    desk.developer.client.post(desk.url("tick", 1), {"key": ETA, "checked": "on"})
    assert not review.ticks.exists()


def submit_page(desk, **fields):
    url = reverse("reviews:submit", args=[desk.project.pk])
    form = desk.developer.client.get(url).context["form"]
    data = form.initial | {"validator": desk.validator.organisation.pk} | fields
    return lambda: desk.developer.client.post(url, data, follow=True)


def test_two_open_pages_submit_once(desk):
    first, second = submit_page(desk), submit_page(desk)
    assert "Revision 1 is frozen" in first().text
    assert "already been submitted" in second().text
    desk.review = Review.objects.get()
    desk.send_back()
    assert "already been submitted" in second().text
    desk.edit({f"{ETA}.value": 0.9})
    first, second = submit_page(desk), submit_page(desk)
    assert "Revision 2 is frozen" in first().text
    assert "cannot resubmit now" in second().text


def test_a_developer_is_told_when_only_the_answers_went_back(desk, review):
    desk.send_back()
    assert "Revision 1 has not changed" in submit_page(desk)().text


def test_the_main_button_is_the_next_step(desk, review):
    def offered(person):
        page = person.client.get(review.get_absolute_url())
        return re.findall(r'btn-primary" href="[^"]+">([^<]+)', one_line(page.text))

    assert offered(desk.validator) == ["Start checking"]
    finding = desk.raise_()
    assert offered(desk.validator) == ["Send to the developer"]
    desk.send_back()
    assert offered(desk.developer) == ["Start answering"]
    desk.reply(finding, "answer")
    assert offered(desk.developer) == ["Resubmit"]
    desk.resubmit()
    assert offered(desk.validator) == ["Read the answers"]
    desk.reply(finding, "close")
    assert offered(desk.validator) == ["Give the opinion"]


def test_a_developer_is_told_when_no_validator_is_left(desk, review):
    warning = "Nobody at Validation body can review this"
    assert warning not in desk.developer.client.get(review.get_absolute_url()).text
    desk.validator.memberships.update(role="developer")
    assert warning in desk.developer.client.get(review.get_absolute_url()).text


def test_only_the_figures_that_were_shown_are_submitted(desk):
    send = submit_page(desk, note="Keep these words")
    desk.edit({f"{ETA}.value": 0.9})
    page = send().text
    assert "calculated again after this page was opened" in page
    assert "Keep these words" in page
    assert not Review.objects.exists()


def test_an_empty_attachment_is_refused(desk):
    assert "is empty" in submit_page(desk, attachments=SimpleUploadedFile("a.pdf", b""))().text


def test_the_queue_and_the_notifications_follow_the_turn(desk, review):
    client = desk.validator.client
    assert client.get(reverse("reviews:home")).url == "/reviews/"
    assert list(client.get("/reviews/").context["mine"]) == [review]
    assert Notification.objects.filter(read=False).count() == 1
    client.get(review.get_absolute_url())
    assert not Notification.objects.filter(read=False).exists()
    desk.send_back()
    assert list(client.get("/reviews/").context["theirs"]) == [review]
    assert list(desk.developer.client.get("/reviews/").context["mine"]) == [review]
    desk.developer.client.post(reverse("reviews:mark-read"))
    assert not Notification.objects.filter(read=False).exists()


def test_an_automatic_finding_becomes_a_request(desk):
    review, client = desk.edit({"applicability.storage": "no"}).submit(), desk.validator.client
    url = link(client.get(review.get_absolute_url()), "Raise", "automatic=")
    client.post(url, client.get(url).context["form"].initial)
    finding = review.findings.get()
    assert (finding.kind, finding.target) == ("CAR", "input:applicability.storage")
    assert finding.tonnes > 90_000
    assert link(client.get(review.get_absolute_url()), "CAR 1") == finding.get_absolute_url()


def test_a_trial_is_traced_and_raised_but_never_stored(desk, review):
    client, digest = desk.validator.client, review.latest.digest
    page = client.get(desk.url("try", 1), {"input": POWER, f"{POWER}:2022": "2905"})
    assert "−913.7" in page.text
    traced = client.get(link(page, r"[\d,]+", "q=PE_total"))
    assert "tried values" in traced.text
    assert "2905" in link(traced, r"[\d,.]+", "q=PE_y")
    url = link(page, "Raise a finding from this")
    client.post(url, client.get(url).context["form"].initial)
    finding = review.findings.get()
    assert (finding.target, finding.tonnes) == (f"input:{POWER}", pytest.approx(913.7, abs=1))
    assert review.latest.digest == digest


def test_the_trace_leads_to_frozen_evidence_and_not_into_the_project(desk, review):
    client = desk.validator.client
    page = client.get(link(client.get(desk.url("checklist", 1)), "Trace", "q=%CE%B7"))
    assert client.get(link(page, "proof.txt")).getvalue() == b"86.3%"
    assert str(desk.project.pk) not in page.text
    assert client.get(desk.url("trace", 1), {"q": "nothing"}).status_code == 404


def test_the_comparison_shows_values_tonnes_words_and_files(desk, review):
    changes = {f"{POWER}.values.2022": 2905, f"{ETA}.source": "Lowest result of the tests"}
    desk.next_revision(changes, {POWER: b"bills"})
    page = desk.validator.client.get(desk.url("compare")).text
    for words in ("<del>1,905 MWh</del> → <ins>2,905 MWh</ins>", "−913.7", "<ins>Lowest", "Added"):
        assert words in page
    assert desk.validator.client.get(desk.url("compare"), {"from": "x", "to": 9}).status_code == 200


def test_peoples_words_stay_words_on_every_page(desk):
    review = desk.edit({"title": SCRIPT, f"{ETA}.source": SCRIPT}).submit(note=SCRIPT)
    finding = desk.raise_(text=SCRIPT)
    finding_reply(finding=finding, action="answer", text=SCRIPT, by=desk.developer)
    desk.next_revision({f"{ETA}.source": f"{SCRIPT} {SCRIPT}"})
    tick_set(submission=review.latest, key=ETA, checked=True, note=SCRIPT, by=desk.validator)
    pages = [desk.url(name) for name in ("review", "findings", "compare", "log")]
    pages += [desk.url(name, 2) for name in ("checklist", "record", "try", "narrative")]
    for person in (desk.developer, desk.validator):
        for url in ["/reviews/", finding.get_absolute_url(), *pages]:
            text = person.client.get(url).text
            assert "&lt;script&gt;" in text
            assert SCRIPT not in text


def test_a_reply_that_comes_too_late_keeps_its_words(desk, review):
    finding = desk.raise_()
    desk.reply(finding, "close")
    data = {"action": "answer", "text": "A long answer"}
    page = desk.developer.client.post(finding.get_absolute_url(), data).text
    assert "CAR 1 is closed" in page
    assert "A long answer" in page


def test_a_withdrawal_needs_a_reason(desk, review):
    client = desk.developer.client
    assert "Say why" in client.post(desk.url("withdraw"), {"round": 1}).text
    page = client.post(desk.url("withdraw"), {"round": 1, "note": "Shelved"}, follow=True)
    assert page.context["review"].state == "withdrawn"


def test_a_draft_report_gives_no_opinion(desk, review):
    desk.raise_()
    document = report.build(review.latest, final=False)
    said = " ".join(plain(text) for block in document.body for text in texts(block))
    assert document.status == "Draft"
    assert "No opinion has been given" in said
    assert "Still open: CAR 1." in said


def test_the_opinion_makes_a_pdf_with_the_findings_log(desk, review, run_jobs):
    finding = desk.raise_(text=f"Take the higher one. {SCRIPT}")
    desk.raise_("FAR", "", "Look at the oven.")
    desk.reply(finding, "answer")
    desk.next_revision({f"{ETA}.value": 0.9})
    desk.reply(finding, "close")
    with run_jobs():
        desk.conclude()
    client = desk.developer.client
    url = link(client.get(review.get_absolute_url()), "Download the validation report")
    pages = PdfReader(io.BytesIO(client.get(url).getvalue())).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    for words in (
        "Positive opinion",
        "So we find.",
        "CAR 1: Corrective action request",
        SCRIPT,
        "I answer.",
        "I close.",
        "Look at the oven.",
        "0.863 → 0.9",
        review.latest.digest,
    ):
        assert words in text


def test_the_validator_gets_the_pdd_and_the_workbook_as_submitted(desk):
    changes = {"narrative.history.text": f"It was built in 1990. {SCRIPT}"}
    submission, client = desk.edit(changes).submit().latest, desk.validator.client
    desk.edit({"narrative.history.text": "Later words", f"{ETA}.value": 0.5})
    page = client.get(submission.url("narrative")).text
    assert "It was built in 1990. &lt;script&gt;" in page
    document = subject_document(submission)
    assert "built in 1990" in " ".join(plain(t) for block in document.body for t in texts(block))
    book = load_workbook(
        io.BytesIO(client.get(submission.url("workbook")).getvalue()), data_only=True
    )
    ((sheet, cell),) = book.defined_names["total_credits"].destinations
    assert book[sheet][cell].value == submission.summary["total_credits"]


def test_an_uploaded_table_is_there_to_check(desk):
    tree, by = example("am0036-own-grid").tree, desk.developer
    desk.project = project_create(tree=tree, organisation=by.organisation, by=by)
    submission, client = desk.edit().submit().latest, desk.validator.client
    shown = client.get(link(client.get(submission.url("checklist")), "See the table"))
    assert shown["Content-Type"].startswith("text/plain")
    assert shown.text in [entry.value for entry in submission.result.inputs.entries.values()]
    assert client.get(submission.url("table"), {"input": "tables.none"}).status_code == 404
