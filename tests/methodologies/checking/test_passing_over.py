"""A check never agrees over figures that it did not read. The right figures are in test_claims."""

from dataclasses import replace

import pytest

from apps.methodologies import project_file
from apps.methodologies.checking import Sheet, check, read_claim
from apps.methodologies.engine import InputError
from apps.reviews.claims.files import sheets_at
from tests.methodologies.checking.planting import verdict_on
from tests.methodologies.checking.test_claims import judged, result
from tests.support import shared_file


def sheet(text, **more):
    return replace(Sheet.of_rows(line.split("|") for line in text.split(" / ")), **more)


@pytest.mark.parametrize(
    "text",
    [
        "Year||Baseline|Leakage||Reductions / 2021|36,459||0|33,644| / 2022|49,167||0|46,200|",
        "Year||Reductions / 2021|43,644|",
        "Year|Reductions| / 2021|33644| / 2022||46200",
    ],
)
def test_figures_beside_their_headings_are_refused(text):
    with pytest.raises(InputError, match="has no heading"):
        judged(text)


def test_a_year_column_pasted_under_a_result_is_refused():
    with pytest.raises(InputError, match="the columns have slipped"):
        judged("year|baseline|project / 2021|2021|36459 / 2022|2022|39167")


def test_an_unknown_heading_leaves_the_verdict_open_until_it_is_explained():
    text = "Year|Baseline|Climate gain / 2021|36459|43644"
    assert (judged(text).agrees, judged(text).passed_over) == (False, ["Climate gain"])

    def explained(meaning):
        sheets = [sheet(text, meanings={"Climate gain": meaning})]
        return check(result(), read_claim(result(), sheets))

    assert explained("skip").agrees
    assert explained("reductions").misstatement.tonnes == pytest.approx(9999.2, abs=0.1)


def test_a_table_with_no_known_heading_can_be_explained_too():
    assert judged("Year|Climate gain / 2021|33644").passed_over == ["Climate gain"]


def test_a_wrong_average_or_a_wrong_second_sheet_does_not_agree():
    assert not judged("year|credits / 2021|33644 / Annual average|40871").agrees
    right, wrong = "year|baseline|credits / 2021|36459|33644", "year|credits / 2021|43644"
    sheets = [sheet(right, name="One"), sheet(wrong, name="Two")]
    assert check(result(), read_claim(result(), sheets)).misstatement.tonnes == 10_000


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Year|Baseline|Reductions / 2021|36.459|33.644 / 2022|39.167|36.200", 4),
        ("Year|Baseline estimate|Project estimate|Net benefit / Year 1|36459|2815|33644", 3),
        ("Year|Leakage|Reductions / 2021|Nil|33644", 2),
        ("|Reductions / 1st year|33644 / 2nd year|36200", 2),
        (
            "|Baseline GHG emissions or baseline net GHG removals (t CO2e)|GHG emission reductions "
            "or net anthropogenic GHG removals (t CO2e)|| / ||Before 01/01/2013|From 01/01/2013|"
            "Total amount / Total|101051|0|92616|92616",
            2,
        ),
    ],
)
def test_other_ways_to_write_right_figures_agree(text, count):
    verdict = judged(text)
    assert (verdict.agrees, len(verdict.figures)) == (True, count)


def test_a_total_that_is_not_its_years_sum():
    verdict = judged("year|credits / 2021|33644 / 2022|36200 / 2023|22770 / Total|115384")
    ((cause,),) = verdict.explanations
    assert (cause.code, cause.effect) == ("total-not-sum", 22770)
    assert "2023, as if the sum counts it twice" in cause.message


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("18-old-grid-factor", "CEA v"),
        ("18-operating-margin-as-combined", "operating margin alone"),
    ],
)
def test_another_grid_factor_is_named(name, words):
    right = project_file.load(shared_file("faults/calculations/sugar-mill.yaml")).calculate()
    verdict = check(right, read_claim(right, sheets_at(shared_file(f"faults/files/{name}.csv"))))
    assert (verdict.causes[0].code, verdict.passed_over) == ("wrong-grid-factor", [])
    assert words in verdict.causes[0].message


def test_gross_generation_for_net():
    right = result("acm0006-2005-greenfield")
    rows = [["year", "baseline"]]
    for year in right.years:
        (power,) = [
            q
            for q in right.quantities
            if q.symbol == "BE_electricity,y" and q.period is year.period
        ]
        rows.append([year.period.label, f"{year.baseline.value + power.value / 9:.2f}"])
    cause = verdict_on(right, rows).causes[0]
    assert cause.code == "gross-for-net"
    assert "10%" in cause.message


def test_half_a_year_counted_as_a_whole_one():
    right = result("vcs-1824-biomass-power")  # from 1 July, with the same amounts in every year
    full = f"{right.years[1].baseline.value:.2f}"
    (cause,) = verdict_on(right, [["year", "baseline"], [2025, full], [2026, full]]).explanations[0]
    assert cause.code == "part-year-miscounted"
    assert "2025 (6 months) is counted as a full year" in cause.message
