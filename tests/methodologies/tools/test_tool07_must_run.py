"""TOOL07's must-run test, lambda and dispatch data. The arithmetic is beside each value."""

import pytest

from tests.methodologies.tools.tool07_grids import (
    HEADER,
    project,
    table,
    value,
)
from tests.support import codes, entry


def with_totals(*pairs, **choices):
    lines = (f"{2015 + n},{total},{must_run},100" for n, (must_run, total) in enumerate(pairs))
    header = "year,total_generation_gwh,must_run_generation_gwh,lowest_load_mw"
    return project(must_run_data="totals", **choices).set(
        "tables.grid_totals", table(header, *lines)
    )


def test_the_two_approaches_can_disagree():
    years = [(60, 100)] * 4 + [(180, 600)]
    assert "reach 54%" in with_totals(*years).faults()
    draft = with_totals(*years, must_run_test="share_of_sums")
    assert value(draft, "s_LCMR") == 42
    assert "grid-must-run-years" not in codes(draft.calculate())


def test_exactly_half_is_too_much_and_older_years_do_not_count():
    assert "needs less than 50%" in with_totals(*[(50, 100)] * 5).faults()
    assert value(with_totals((100, 100), *[(49, 100)] * 5), "s_LCMR") == 49
    assert not with_totals(*[(90, 100)] * 5, om_method="average").faults()


def test_too_few_years_are_a_finding():
    assert "grid-must-run-years" in codes(project().calculate())


def test_long_term_hydropower():
    draft = project(must_run_test="long_term")
    assert value(draft.set("parameters.grid_hydro_mean", entry(450, "MWh")), "s_LCMR") == 45
    assert "reach 52%" in draft.set("parameters.grid_hydro_mean", entry(520, "MWh")).faults()


def test_the_test_by_load():
    assert value(with_totals(*[(657, 1000)] * 3, must_run_test="load"), "s_load") == 75  # MW
    assert "reach 100%" in with_totals(*[(876, 1000)] * 3, must_run_test="load").faults()


def adjusted(hydro, hours=8760):
    # 2,190 hours at each of 100, 200, 300 and 400 MW: 2,190,000 MWh.
    coal = 2_190_000 - hydro - 10_000
    lines = (f"Coal,coal,2012-01-01,{coal},{coal}", f"Dam,hydro,2014-01-01,{hydro},")
    plants = table(HEADER, *lines, "Link,import,,10000,5000")
    loads = table("hour,load_mw", *(f"{h + 1},{100 * (1 + h % 4)}" for h in range(hours)))
    draft = project(plants, om_method="adjusted", **{"lambda": "loads"})
    return draft.set("tables.grid_loads", loads)


@pytest.mark.parametrize(
    ("must_run", "share"),
    [(500_000, 0), (876_000, 0), (1_200_000, 0.25), (1_533_000, 0.25), (1_800_000, 0.5)],
)
def test_lambda_from_the_load_curve(must_run, share):
    # The curve is filled to 100 MW by 876,000 MWh, to 200 by 1,533,000, to 300 by 1,971,000.
    assert value(adjusted(must_run - 10_000), "EF_grid,OM") == 1 - share + share * 5000 / must_run


def test_lambda_needs_the_whole_year():
    assert "It has 100 hours" in adjusted(500_000, hours=100).faults()


@pytest.mark.parametrize(("must_run", "share"), [(499, 0), (500, 0.05), (636, 0.2), (999, 1)])
def test_default_lambda(must_run, share):
    draft = with_totals(*[(must_run, 1000)] * 5, om_method="adjusted", **{"lambda": "default"})
    draft.set("parameters.grid_lowest_load", entry(100, "MW"))
    draft.set("parameters.grid_highest_load", entry(300, "MW"))
    assert value(draft, "EF_grid,OM") == (1 - share) * 600 / 700
    assert not {"unconfirmed-default", "unconfirmed-rule"} & set(codes(draft.calculate()))
    assert "a third" in draft.set("parameters.grid_highest_load", entry(301, "MW")).faults()


def dispatched(*more):
    draft = project(om_method="dispatch")
    hours = table("hour,load_mw,project_mwh", "1,100,2", "2,100,4", "3,100,30", "4,100,0")
    units = ("1,Gas,3,10", "1,Coal,2,60", "2,Gas,3,5", "2,Coal,2,15", "2,Dam,1,80", "3,Gas,3,10")
    order = table("hour,name,merit_order,generation_mwh", *units, "3,Coal,2,15", *more)
    return draft.set("tables.grid_loads", hours).set("tables.grid_dispatch", order)


def test_dispatch_data():
    # Gas alone is 10% of hour 1. Hour 2 needs coal too, and the project's 30 MWh reach the dam.
    hourly = 2 * 0.5 + 4 * (2.5 + 15) / 20 + 30 * (5 + 15) / 100
    assert value(dispatched("3,Dam,1,75"), "EF_grid,OM,y") == hourly / 36


def test_dispatch_data_that_fall_short_or_name_an_unknown_plant():
    assert "the top slice is 30 MWh" in dispatched().faults()
    assert "“Weir” is not one plant" in dispatched("3,Weir,1,75").faults()
