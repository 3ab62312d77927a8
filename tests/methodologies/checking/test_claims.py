"""Reading and judging claims. The right figures are those of the worked rice-husk boiler."""

from functools import cache

import pytest

from apps.methodologies.checking import materiality
from apps.methodologies.engine import InputError
from tests.methodologies.checking.planting import verdict_on
from tests.monitoring.plant import monitor
from tests.support import example

# baseline 36459.378, 39167.076, 25424.909; project 2814.567, 2966.459, 2654.090;
# reductions 33644.811, 36200.617, 22770.818; transport 416.508, 443.105, 383.480


@cache
def result(name="am0036-new-boiler"):
    return example(name).calculate()


def judged(text, name="am0036-new-boiler"):
    return verdict_on(result(name), [line.split("|") for line in text.split(" / ")])


@pytest.mark.parametrize(
    "text",
    [
        "year|reductions / 2021|33645 / 2022|36201 / 2023|22771",
        "year|reductions / 2021|33644 / 2022|36200 / 2023|22770 / Total|92614",
        "year|reductions / 2021|33645 / 2022|36201 / 2023|22771 / Total|92617",
        "year|reductions / Total|92616.2",
        "year|reductions|credits / |-|[t] / 2021|33645.0|33644.0 / 2022|３６２０１.0|36200.0",
        "year|credits / 2021|33,644 / 2022|36,200 / Total|69,844",
        "year|project / 2021|2815 / 2022|2967 / 2023|2655",
        "year|reductions / 2021|33640 / 2022|36200 / 2023|22770",
        "year|BE|PE|ER|credits / 2021|36459|2815|33644|33644 / 2023|25424|2655|22769|22769",
        "year|reductions / 2021|33644 / 2022|36200 / 2023|22769",
        "Jahr|ER_y / 2021|33.644,81 / 2022|36.201",
        "Table 4 /  / |2021|2022|Total / Baseline emissions (t CO₂e)|36 459|39 167|75 626",
        "Year|Emission reductions|Leakage / |tCO2e|tCO2e / Year 1|33644.8|- / Year 3|22770.8|0",
        "Vintage|Reductions (kt) / 01/01/2022 - 31/12/2022|36.2",
        "year|BE_HG|PE_TR,y|HG_PJ,biomass (TJ) / 2021|34586.8|416.51|384.645",
        "year|BF_k,y [Rice husk]|w_k,y|GWP_CH4 / 2021|33930|11.2%|28",
        "year|Transport (PE_TR) / 2023|383",
        "Period|reductions / 01/01/2021 to 31/12/2022|69845 / 2023|22771 / Total|92616",
        "Period|reductions / 2021|33645 / 2022|36201 / January 1, 2021 - Dec 31st 2022|69846",
        "Period|reductions / Jan 2022 – Dec 2023|58971",
        "Period|credits / 2021-2023|92614",
        "From|To|reductions / 2021-01-01|2022-12-31|69845",
        "Year|Estimated baseline emissions or removals|Leakage GHG emissions / 2021|36459|0",
        "Year|GHG emission reductions or net anthropogenic GHG removals / 2021|33645",
        "Year|Annual estimation of emission reductions in tonnes of CO2e / 2021|33645",
    ],
)
def test_right_figures_agree(text):
    verdict = judged(text)
    assert verdict.agrees
    assert not [note for note in verdict.notes if "not checked" in note]


@pytest.mark.parametrize(
    "text",
    [
        "year|credits / 2021|33645 / 2022|36201 / 2023|22771",
        "year|credits / 2021|33644.81",
        "year|baseline / 2021|36460 / 2022|39168 / 2023|25425",
        "year|credits / Total|92616",
    ],
)
def test_rounding_up_is_a_mistake(text):
    verdict = judged(text)
    assert [cause.code for cause in verdict.causes] == ["rounded-up"]
    assert not verdict.misstatement.is_material


@pytest.mark.parametrize(
    "text",
    [
        "year|reductions / 2021|33646",
        "year|reductions / 2021|33644.7",
        "year|reductions / 2021|33645 / 2022|36201 / Total|69900",
        "year|GWP_CH4 / 2021|29",
    ],
)
def test_more_than_rounding_does_not_agree(text):
    assert not judged(text).agrees


def test_the_first_place_the_size_and_the_cause():
    # Half of the transport is missing: 208.254, 221.553 and 191.740.
    verdict = judged(
        "year|reductions|project|PE_TR|BE_HG / 2021|33853.1|2606.3|208.3|34586.8 / "
        "2022|36422.2|2744.9|221.6|37161.5 / 2023|22962.6|2462.4|191.7|23724.1"
    )
    assert (verdict.parting.heading, verdict.parting.year) == ("PE_TR", "2021")
    assert verdict.misstatement.tonnes == pytest.approx(621.6, abs=0.2)
    assert verdict.misstatement.allowed == pytest.approx(0.02 * 92616.246)
    assert not verdict.misstatement.is_material
    assert verdict.causes[0].code == "one-way-distance"
    assert verdict.causes[0].effect == pytest.approx(621.547, abs=0.01)


def test_a_named_mistake_comes_before_a_slip_that_fits_as_well():
    verdict = judged("year|project / 2021|2398 / 2022|2523 / 2023|2271")
    assert [cause.code for cause in verdict.causes][:2] == ["source-omitted", "unit-scale"]


def test_a_steady_ratio_is_reported_but_is_no_cause():
    verdict = judged("year|baseline / 2021|41053 / 2022|44102 / 2023|28628")
    assert verdict.causes == []
    assert "1.126 times" in verdict.unexplained
    assert verdict.misstatement.is_material


def test_a_capping_factor_of_one_is_not_a_rounded_one():
    verdict = judged("year|f_cap / 2021|1 / 2022|1 / 2023|1", "acm0012-waste-gas")
    assert (verdict.parting.year, verdict.causes[0].code) == ("2022", "cap-ignored")


def test_dates_that_are_not_those_of_a_year_are_pointed_out():
    notes = judged("year|credits / 01/04/2021 to 31/03/2022|33644").notes
    assert "checked against 1 Jan 2021 to 31 Dec 2021, which are other dates" in notes[0]


def test_an_overstatement_over_several_years_is_of_those_years():
    size = judged("year|reductions / 1 Jan 2021 to 31 Dec 2022|71845.4").misstatement
    assert (size.tonnes, size.right) == pytest.approx((2000, 33644.811 + 36200.617), abs=0.1)


def test_what_was_not_checked_is_said():
    notes = judged("year|credits|price / 2021|33644|12 / Annual average|30871|").notes
    assert [note.split()[0] for note in notes] == ["“Annual", "“price”", "Nothing"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a|b / 1|2", "No table of figures"),
        ("year|credits", "holds no figures"),
        ("year|credits / 2031|5", "line 2: column 1: “2031” is not a year"),
        ("year|credits / 2021|5 / 2021|6", "line 3: column 1: 2021 stands twice"),
        ("year|credits / 1.1.2021-31.12.2022|5 / 2022|6", "2022 stands twice"),
        ("month|credits / Jan 2021|5 / Feb 2021|6", "Add up its months"),
        ("year|credits / 2021|many", "line 2: column 2: “many” is not a number"),
        ("year|credits / 2021|nan", "is not a number"),
        ("year|credits / 2021|1e-999 / 2022|0e999 / 2023|0." + "3" * 99, "too many digits"),
        ("year|credits / |5", "The year is blank"),
        ("year|credits|reductoins / 2021|5|6", "Did you mean reductions?"),
        ("year|ER|reductions / 2021|5|6", "means the same"),
        ("year|credits / 2021|33|644", "has no heading"),
        ("year|credits (MWh) / 2021|5", "wrong kind of unit"),
        ("year|EF_CO2,i,y / 2021|0.09", "Name one"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(text, words):
    with pytest.raises(InputError, match=words):
        judged(text)


def test_a_monitoring_period_is_checked_by_its_vintages():
    monitored = monitor(result(), "2021-10-01", "2022-03-31").result
    rows = [["Vintage", "project"]]
    for year in monitored.years:
        freight = monitored.find("PE_TR,y", year.period.key).value
        rows.append([year.period.key, f"{year.project.value - freight / 2:.2f}"])
    verdict = verdict_on(monitored, rows)
    assert (verdict.parting.year, verdict.causes[0].code) == ("2021 (period 1)", "one-way-distance")


def test_materiality_bands():
    yearly = (300_000, 300_001, 499_999, 500_000)
    assert [materiality.threshold(tonnes) for tonnes in yearly] == [0.02, 0.01, 0.01, 0.005]
