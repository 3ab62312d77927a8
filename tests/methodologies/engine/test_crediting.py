from datetime import date

import pytest

from apps.methodologies.engine import ANY_SIGN, NumericCondition, Parameter
from apps.methodologies.engine.periods import CreditingPeriod
from tests.support import TEST_TEXT, bare_project, codes, column, entry

CITE = TEST_TEXT.eq(1)
GAIN = Parameter("ER", "Gain", symbol="G", unit="tCO2e", bounds=ANY_SIGN, amount=True, cite=CITE)
SHARE = Parameter("s", "Share", symbol="s", unit="ratio", cite=CITE)
AT_MOST_HALF = NumericCondition("share", "At most half", lambda y: y[SHARE] <= 0.5, CITE)


def project(gains, shares=None, **declared):
    values = dict(enumerate(gains, 2021)) if isinstance(gains, list) else gains
    parameters = {"ER": entry(values, "t")}
    if shares:
        parameters["s"] = entry(dict(enumerate(shares, 2021)), "%")
        declared["conditions"] = (AT_MOST_HALF,)
    last = 2020 + len(gains) if isinstance(gains, list) else 2023
    tree = {"parameters": parameters}
    return bare_project([GAIN, SHARE], lambda y: y[GAIN], years=(2021, last), tree=tree, **declared)


@pytest.mark.parametrize(
    ("gains", "credits"),
    [
        ([-30, 100], [0, 70]),
        ([100, -30], [100, 0]),
        ([-30.5, 10, 100, 5.9], [0, 0, 79, 5]),
        ([10.9, 10.9], [10, 10]),
        ([99.99999999999999], [100]),
        ([99.9999], [99]),
    ],
)
def test_deficits_are_carried_and_credits_rounded_down(gains, credits):
    assert column(project(gains).calculate(), "credits") == credits


def test_a_year_in_breach_shows_its_arithmetic_earns_nothing_and_pays_off_nothing():
    result = project([-30, 500, -20, 100], shares=[10, 51, 51, 50]).calculate()
    assert column(result, "reductions") == [-30, 500, -20, 100]
    assert column(result, "credits") == [0, 0, 0, 50]
    errors = [finding.message for finding in result.findings if finding.severity == "error"]
    assert len(errors) == 1
    assert errors[0].startswith("2022, 2023: ")
    assert "0.51 ≤ 0.5" in errors[0]


def test_a_value_for_every_year_shrinks_by_days_in_a_part_year():
    draft = project(36600).set("crediting_period", {"start": "2023-10-01", "end": "2024-02-29"})
    assert column(draft.calculate(), "reductions") == pytest.approx([36600 * 92 / 365, 6000])


def test_or_by_whole_months():
    period = {"start": "2021-07-01", "end": "2022-02-28", "part_years": "months"}
    result = project(1200).set("crediting_period", period).calculate()
    assert column(result, "reductions") == pytest.approx([600, 200])
    assert result.annual_average("reductions") == pytest.approx(1200)


def test_a_value_entered_for_a_part_year_is_that_parts_own():
    draft = project([40, 100]).set("crediting_period.start", "2021-10-01")
    assert column(draft.calculate(), "credits") == [40, 100]


def test_project_years_run_from_the_start_date():
    years = CreditingPeriod(date(2024, 2, 29), date(2026, 8, 31), year_basis="project").years()
    assert [(year.label, str(year.start), str(year.end), year.is_part) for year in years] == [
        ("2024–25", "2024-02-29", "2025-02-28", False),
        ("2025–26", "2025-03-01", "2026-02-28", False),
        ("2026", "2026-03-01", "2026-08-31", True),
    ]


def test_crediting_stops_on_the_day_that_the_lifetime_ends():
    draft = project({2021: 3650, 2022: 3650}, crediting_ends=lambda site: date(2022, 4, 1))
    result = draft.calculate()  # nothing is asked for 2023
    assert column(result, "credits") == [3650, 900, 0]
    assert "lifetime-ends" in codes(result)


@pytest.mark.parametrize(("end", "too_long"), [("2027-12-31", False), ("2028-01-01", True)])
def test_a_period_longer_than_the_scheme_allows_is_a_finding(end, too_long):
    draft = project(1).set("crediting_period.type", "renewable").set("crediting_period.end", end)
    assert ("crediting-period-too-long" in codes(draft.calculate())) == too_long


def test_a_finding_keeps_its_key_whatever_its_figures_and_has_each_years():
    def breach(*shares):
        findings = project([1] * len(shares), shares=shares).calculate().findings
        return next(finding for finding in findings if finding.code == "share")

    twice = breach(60, 10, 70)
    assert twice.key == breach(10, 55).key == "share"
    assert [year.key for year in twice.periods] == [2021, 2023]
    assert twice.message.endswith("give 0.6 ≤ 0.5. These figures are those of 2021.")
    assert [other.message[-10:] for other in twice.other_years] == ["0.7 ≤ 0.5."]
