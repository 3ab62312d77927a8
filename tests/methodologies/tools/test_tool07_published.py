"""TOOL07 from published margins. Expected values are CEA's, or the arithmetic beside them."""

import csv

import pytest

from apps.methodologies import project_file
from apps.methodologies.engine import constant
from apps.methodologies.engine.defaults import DefaultRow, DefaultTables, shipped_tables
from apps.methodologies.tools import tool07
from tests.support import Draft, bare_project, codes, column, entry, shared_file


def project(years=(2021, 2021), **choices):
    draft = bare_project(
        tool07.MEMBERS, lambda y: tool07.grid_factor(y) * constant(1, "MWh"), years=years
    )
    for key, answer in choices.items():
        draft.set(f"choices.grid_{key}", answer)
    return draft


def factors(draft, tables=None):
    return pytest.approx(column(draft.calculate(tables), "baseline"), abs=1e-6)


def margins(**choices):
    draft = project(method="margins", **choices)
    draft.set("parameters.EF_grid_OM", entry(0.8907, "t/MWh"))
    return draft.set("parameters.EF_grid_BM", entry(801, "kg/MWh"))


def india(edition="v15.0/imports-excluded", year="2018-19", years=(2021, 2021), **choices):
    chosen = {"table": "grid-india-cea", "edition": edition, "table_year": year}
    return project(years, method="table", **chosen, **({"om_vintage": "single"} | choices))


def with_rows(**values):
    rows = tuple(
        DefaultRow("grid-x", key, key, value, "ratio" if "must" in key else "t/MWh", "Test", True)
        for key, value in values.items()
    )
    return DefaultTables("test", shipped_tables().rows + rows, {"grid-x": "Country X"})


def test_an_entered_factor_asks_nothing_else():
    draft = project().set("parameters.EF_grid", entry(0.7, "t/MWh"))
    assert factors(draft) == [0.7]
    assert [address.key for address in draft.calculate().needs] == ["grid_method", "EF_grid"]


@pytest.mark.parametrize(
    ("period", "weights", "expected"),
    [
        (1, "standard", 0.84585),  # Viet Nam, 2019
        (2, "standard", 0.823425),  # 0.25 × 0.8907 + 0.75 × 0.801
        (3, "standard", 0.823425),
        (1, "wind_solar", 0.868275),
        (2, "wind_solar", 0.868275),
    ],
)
def test_weights_follow_the_period_and_the_type(period, weights, expected):
    assert factors(margins(weights=weights).set("crediting_period.number", period)) == [expected]


def test_approved_weights():
    draft = margins(weights="approved").set("parameters.grid_w_OM", entry(60, "%"))
    assert factors(draft) == [0.85482]
    assert "grid-weights" not in codes(draft.calculate())
    assert "grid-weights" in codes(draft.set("parameters.grid_w_OM", entry(0.2)).calculate())


def test_one_year_gives_ceas_combined_margin_as_an_estimate():
    assert factors(india()) == [0.922927]
    assert "grid-single-year" in codes(india().calculate())


def test_every_combined_margin_that_cea_prints():
    with shared_file("data/cea-grid-factors.csv").open() as file:
        for row in csv.DictReader(file):
            edition = f"v{row['database_version']}/imports-{row['imports']}"
            assert factors(india(edition, row["financial_year"])) == [float(row["cm_50_50"])]


def test_ex_ante_weights_three_years_by_generation():
    weighted = 0.969511 * 916277.834 + 0.959914 * 960692.882 + 0.9648 * 995956.515
    operating = weighted / (916277.834 + 960692.882 + 995956.515)
    assert factors(india(om_vintage="ex_ante")) == [(operating + 0.881054) / 2]
    assert "three years in a row" in india(year="2014-15", om_vintage="ex_ante").faults()


def test_ex_post_follows_the_years_with_a_lag_and_estimates_the_rest():
    draft = india(year="2016-17", years=(2018, 2020), om_vintage="ex_post", lag="one_year")
    assert factors(draft) == [(om + 0.872335) / 2 for om in (0.959914, 0.9648, 0.9648)]
    assert "grid-year-estimated" in codes(draft.calculate())
    draft.set("choices.grid_bm_vintage", "ex_post")
    assert factors(draft) == [0.913001, 0.922927, 0.922927]
    assert "no grid data" in draft.set("crediting_period.start", "2012-01-01").faults()


def test_a_second_period_fixes_the_build_margin_and_a_third_keeps_it():
    draft = india(bm_vintage="ex_post", year="2016-17").set("crediting_period.number", 2)
    assert factors(draft) == [0.25 * 0.969511 + 0.75 * 0.872335]
    assert "EF_grid_BM" in draft.set("crediting_period.number", 3).faults()
    draft.set("parameters.EF_grid_BM", entry(0.6, "t/MWh"))
    assert factors(draft) == [0.25 * 0.969511 + 0.45]


def test_a_doubtful_published_figure_is_flagged():
    found = codes(india("v15.0/imports-included").calculate())
    assert {"unconfirmed-default", "grid-table-note"} <= set(found)


def test_another_countrys_table_is_offered_and_travels_with_the_file():
    tables = with_rows(**{"2020/om": 0.8, "2020/bm": 0.4})
    draft = project(method="table", table="grid-x", table_year=2020, om_vintage="single")
    result = draft.calculate(tables)
    assert factors(draft, tables) == [0.6]
    needs = {address.key: need for address, need in result.needs.items()}
    assert "Country X" in [option.label for option in needs["grid_table"].options]
    assert "grid_edition" not in needs
    exported = Draft(project_file.with_frozen_defaults(draft.tree, result), draft.methodology)
    assert factors(exported) == [0.6]


def test_a_table_with_only_a_combined_margin():
    draft, tables = project(method="table", table="grid-x", table_year=2020), {"2020/cm": 0.55}
    assert factors(draft, with_rows(**tables)) == [0.55]
    assert "grid-combined-only" in codes(draft.calculate(with_rows(**tables)))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ({"factor": 0.5}, "no row with a key such as"),
        ({"2020/om": 0.5}, "neither both margins"),
        ({"2020/om": 0.8, "2020/bm": 0.4, "2020/must-run": 0.5}, "needs less than 50%"),
    ],
)
def test_a_table_that_cannot_be_used_says_why(rows, message):
    draft = project(method="table", table="grid-x", table_year=2020, om_vintage="single")
    assert message in draft.assess(with_rows(**rows)).faults[0].message
