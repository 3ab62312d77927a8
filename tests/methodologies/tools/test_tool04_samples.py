from math import exp

import pytest

from apps.methodologies.tools.tool04.site import Site
from apps.methodologies.tools.tool04.waste import Waste
from tests.methodologies.tools.test_tool04 import municipal
from tests.methodologies.tools.tool_support import emitted, fill
from tests.monitoring.plant import channel, monitor, reductions

# φ × GWP × (1 − OX) × 16/12 × F × DOC_f, at a managed site
PER_CARBON = 0.85 * 28 * 0.9 * 16 / 12 * 0.5 * 0.5
WASTE = {2021: [100, 300, 0, 200], 2022: [50] * 12}
FOOD = {2021: [30, 60, 90, 0], 2022: [30] * 12}
PAPER = {2021: [0, 0, 6, 6], 2022: [0] * 12}
ROLLING = {"decay_model": "monthly", "decay_sampling": "rolling"}


def sampled(choices=None, **changed):
    """From September 2021 to the end of 2022."""
    nothing = {year: [0] * len(months) for year, months in WASTE.items()}
    shares = dict.fromkeys(("garden", "textiles", "wood"), nothing) | {"food": FOOD, "paper": PAPER}
    given = {f"decay_samples_{kind}": (rows, "%") for kind, rows in (shares | changed).items()}
    draft = municipal(ROLLING | (choices or {}), last=2022, W=(600, "t"), **given)
    draft.set("crediting_period.start", "2021-09-01")
    return fill(draft, W=({2021: 600, 2022: 600}, "t"), decay_monthly=(WASTE, "t"))


def methane_in(month, percents, carbon, rate):
    """Equation 2 as printed."""
    deposits = zip([*WASTE[2021], *WASTE[2022]][: month + 1], percents, strict=False)
    return PER_CARBON * sum(
        w * p / 100 * carbon * exp(-rate / 12 * (month - i)) * (1 - exp(-rate / 12))
        for i, (w, p) in enumerate(deposits)
    )


def test_each_month_takes_the_mean_of_the_three_latest_samples():
    food = [30, 40, 60, 50, 40, 20, *[30] * 10]
    paper = [0, 0, 2, 4, 4, 2, *[0] * 10]
    months = [methane_in(m, food, 0.15, 0.4) + methane_in(m, paper, 0.4, 0.07) for m in range(16)]
    assert emitted(sampled()) == pytest.approx([sum(months[:4]), sum(months[4:])], rel=1e-9)


def test_the_methane_potential_goes_by_the_first_years_samples():
    draft = fill(sampled({"decay_potential": "bmp"}), decay_BMP=(0.04, "t/t"))
    carbon = 0.45 * 0.15 + 0.03 * 0.4
    assert draft.calculate().find("DOC_f").value == pytest.approx(0.021 / (0.5 * carbon))


def test_a_year_without_waste_gives_nothing():
    draft = fill(sampled(), W=({2021: 0, 2022: 600}, "t"))
    assert emitted(fill(draft, decay_monthly=(WASTE | {2021: [0] * 4}, "t")))[0] == 0


@pytest.mark.parametrize(
    ("paper", "fault"),
    [
        (PAPER | {2021: [0, 0, 11, 0]}, "2021: The shares in row 3 add up to more than 100%"),
        (PAPER | {2022: [0] * 11}, "It has 11 rows, and the waste of each month has 12"),
        ({2022: [0] * 12}, "decay_samples_paper"),
    ],
)
def test_samples_that_cannot_be_used(paper, fault):
    assert fault in sampled(paper=paper).faults()


def test_the_yearly_model_takes_the_yearly_shares():
    assert emitted(sampled({"decay_model": "yearly"})) == emitted(
        municipal(last=2022, W=({2021: 600, 2022: 600}, "t")).set(
            "crediting_period.start", "2021-09-01"
        )
    )


def test_monitored_samples_roll_on_from_one_period_into_the_next():
    edges = [f"{2021 + m // 12}-{m % 12 + 1:02}-01" for m in range(8, 25)]

    def monthly(key, by_year, scale=1):
        figures = [scale * figure for year in by_year.values() for figure in year]
        return channel(f"parameters.{key}", list(zip(edges, edges[1:], figures, strict=False)))

    shares = {"food": (FOOD, 0.01), "paper": (PAPER, 0.01)}
    channels = [monthly("decay_monthly", WASTE)]
    for kind in ("food", "paper", "garden", "textiles", "wood"):
        channels.append(monthly(f"decay_samples_{kind}", *shares.get(kind, (FOOD, 0))))
    estimate = sampled().calculate()
    first = monitor(estimate, "2021-09-01", "2021-12-31", channels)
    second = monitor(estimate, "2022-01-01", "2022-12-31", channels, after=first)
    food, paper = [30, 40, 60, 50, 40, 20, *[30] * 10], [0, 0, 2, 4, 4, 2, *[0] * 10]
    months = [methane_in(m, food, 0.15, 0.4) + methane_in(m, paper, 0.4, 0.07) for m in range(16)]
    assert [reductions(first), reductions(second)] == pytest.approx(
        [sum(months[:4]), sum(months[4:])], rel=1e-9
    )


def test_waste_that_is_built_without_a_monthly_pattern_offers_no_samples():
    waste = Waste("", "B", Site("", "B"))
    assert not [d.key for d in (*waste.choices, *waste.parameters) if "sampl" in d.key]
    assert "decay_share_food" in [parameter.key for parameter in waste.parameters]
