"""Additionality as a validator meets it, on the worked rice-husk boiler."""

from urllib.parse import parse_qs, urlsplit

from apps.reports.document import plain, texts
from apps.reviews import report
from apps.reviews.trial import Trial
from tests.reviews.periods import add_period
from tests.reviews.test_pages import link

COAL_PRICE = "lists.revenues.coal-saved.parameters.price"
DEAR_COAL = 9000  # INR/t, for 2,450: the coal saved then pays for the project many times over


def test_the_page_shows_the_submitted_outcome_and_traces_its_numbers(desk, review):
    desk.edit({f"{COAL_PRICE}.value": DEAR_COAL})
    client = desk.validator.client
    page = client.get(link(client.get(review.get_absolute_url()), "Additionality"))
    assert "Additionality is demonstrated" in page.text
    assert str(desk.project.pk) not in page.text
    step, _, section = link(page, "Common practice").partition("#")
    assert f'id="{section}"' in client.get(step).text
    traced = client.get(link(page, r"[\d.]+%", "trace"))
    address = link(traced, "Raise a finding on this")
    (target,) = parse_qs(urlsplit(address).query)["target"]
    client.post(address, {"kind": "CL", "target": target, "text": "Show it."})
    assert review.findings.get().stated


def test_findings_on_numbers_keep_their_keys(review):
    submission = review.latest
    assert submission.result.keys.items() < submission.traceable.keys.items()


def test_a_trial_says_what_it_does_to_additionality(desk, review):
    trial = Trial(review.latest, [COAL_PRICE], {f"{COAL_PRICE}:": str(DEAR_COAL)})
    assert "credits stay at 92,614" in trial.in_words()
    assert "The demonstration of additionality fails" in trial.in_words()
    page = desk.validator.client.get(f"{desk.url('try', 1)}?{trial.query}")
    assert "What it does to additionality" in page.text


def test_a_failure_shows_in_the_finding_comparison_opinion_and_report(desk, review):
    finding, client = desk.raise_("CL", "additionality:"), desk.validator.client
    desk.reply(finding, "answer")
    revision = desk.next_revision({f"{COAL_PRICE}.value": DEAR_COAL})
    fails = "The demonstration of additionality fails"
    assert finding.stated == "Additionality is demonstrated."
    assert fails in client.get(finding.get_absolute_url()).text
    assert fails in client.get(desk.url("opinion")).text
    assert client.get(desk.url("compare")).context["shifts"][0].after == f"{fails}."
    words = " ".join(plain(t) for b in report.build(revision, final=False).body for t in texts(b))
    assert f"{fails}, by the inputs as submitted" in words


def test_a_verification_has_none(desk):
    review = desk.submit(add_period(desk, 2021))
    address = desk.url("additionality", 1)
    assert address not in desk.validator.client.get(review.get_absolute_url()).text
    assert desk.validator.client.get(address).status_code == 404
