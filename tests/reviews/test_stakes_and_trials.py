import pytest

from apps.projects.services import project_create
from apps.reviews.stakes import Stakes
from apps.reviews.trial import Trial, can_be_tried
from tests.support import EXAMPLES, example, tonnes

DIESEL = "lists.site_fuels.diesel.parameters"
POWER = "parameters.EC_PJ"
ROUNDED = 3  # each of three years is rounded down


def stakes(desk, changes):
    found = Stakes(desk.edit(changes).submit().latest).findings
    figures = [automatic.tonnes or 0 for automatic in found]
    assert figures == sorted(figures, reverse=True)
    return found


def test_an_odd_value_is_weighed_against_its_default(desk):
    found = stakes(desk, {f"{DIESEL}.NCV.value": 34.15})
    (odd,) = [a for a in found if a.finding.code == "outside-default-range"]
    # The default for project emissions is the upper limit, 43.3 GJ/t.
    expected = (41.5 + 44.2 + 39.8) * (43.3 - 34.15) * 0.0747
    assert odd.tonnes == pytest.approx(expected, abs=ROUNDED)


def test_an_unsourced_value_is_weighed_by_a_tenth_of_itself(desk):
    (found,) = [a for a in stakes(desk, {f"{POWER}.source": None}) if a.finding.code == "no-source"]
    assert found.tonnes == pytest.approx((1832 + 1905 + 1764) * 0.9137 / 10, abs=ROUNDED)


@pytest.mark.parametrize(("part", "value"), [("answer", "no"), ("justification", None)])
def test_everything_rests_on_a_condition(desk, part, value):
    first = stakes(desk, {f"applicability.storage.{part}": value})[0]
    assert first.finding.address.key == "storage"
    assert first.tonnes == tonnes(desk.project.latest_run.summary["totals"]["reductions"])


def tried(review, typed):
    return Trial(review.latest, [name.split(":")[0] for name in typed], typed)


def test_a_default_can_be_tried(desk):
    review = desk.edit({f"{DIESEL}.NCV": None}).submit()
    trial = tried(review, {f"{DIESEL}.NCV:": "53.3"})
    assert trial.rows[0].boxes[0].submitted == "43.3"
    assert trial.comparison.reductions == tonnes(-(41.5 + 44.2 + 39.8) * 10 * 0.0747)


def test_a_year_and_a_percentage_can_be_tried(review):
    assert tried(review, {f"{POWER}:2022": "2905"}).comparison.reductions == tonnes(-913.7)
    both = tried(review, {f"{POWER}:2022": "1905", f"{POWER}:%": "10"})
    assert both.comparison.reductions == tonnes(-(1832 + 1764) * 0.09137)
    assert "(2021) at 2,015.2 MWh in place of 1,832 MWh" in both.in_words()
    assert not tried(review, {f"{POWER}:2022": ""}).is_changed


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"parameters.eta_heat_FF:": "86"}, "not possible"),
        ({f"{POWER}:2022": "lots"}, "not a number"),
        ({f"{POWER}:%": "nan"}, "not a number"),
        ({"choices.methane:": "sometimes"}, "not an option"),
    ],
)
def test_an_impossible_trial_says_why(review, typed, words):
    trial = tried(review, typed)
    assert trial.comparison is None
    assert words in trial.faults[0].message


def test_another_choice_asks_for_the_values_that_it_needs(review):
    basis, dry = "lists.biomass.husk.choices.basis", "lists.biomass.husk.parameters.BF"
    carried = "lists.biomass.husk.parameters.FR"
    trial = tried(review, {f"{basis}:": "dry"})
    assert [str(row.need.address) for row in trial.rows] == [basis, dry, carried]
    assert trial.faults
    assert tried(
        review, {f"{basis}:": "dry", f"{dry}:": "33000", f"{carried}:": "38000"}
    ).comparison.steps


def test_a_failed_condition_takes_every_credit(review):
    trial = tried(review, {"applicability.storage:": "no"})
    assert trial.result.total_credits == 0
    assert trial.new_findings[0].code == "not-applicable"


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_can_be_reviewed(desk, name):
    tree, by = example(name).tree, desk.developer
    desk.project = project_create(tree=tree, organisation=by.organisation, by=by)
    submission = desk.edit().submit().latest
    for page in ("revision", "checklist", "results"):
        assert desk.validator.client.get(submission.url(page)).status_code == 200
    picked = [str(a) for a, need in submission.result.needs.items() if can_be_tried(need)][-40:]
    unmoved = Trial(submission, picked, {f"{address}:%": "0" for address in picked})
    assert unmoved.faults == []
    assert unmoved.result.total_credits == submission.summary["total_credits"]
