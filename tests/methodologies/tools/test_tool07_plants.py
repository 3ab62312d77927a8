"""TOOL07 from plant tables. Expected values are CEA's, or the arithmetic beside them."""

import csv
import random

import pytest

from apps.methodologies.engine import constant
from apps.methodologies.engine.notation import as_text, formula
from apps.methodologies.engine.quantities import Derived
from apps.methodologies.tools import tool07
from tests.support import bare_project, by_year, codes, entry, example, shared_file

HEADER = "name,type,commissioned,net_generation_mwh,emissions_t_co2"
# 1,000 MWh, of which 300 are must-run. The five newest units are all of them.
GRID = (
    "Coal,coal,2012-01-01,500,500",
    "Gas,gas,2016-01-01,200,100",
    "Dam,hydro,2014-01-01,300,",
)


def table(header, *lines):
    return {"value": "\n".join([header, *lines]), "source": "Test"}


def project(plants=None, years=(2021, 2021), **choices):
    draft = bare_project(
        tool07.MEMBERS, lambda y: tool07.grid_factor(y) * constant(1, "MWh"), years=years
    )
    chosen = {"method": "plants", "om_method": "simple", "om_vintage": "single"} | choices
    for key, answer in chosen.items():
        draft.set(f"choices.grid_{key}", answer)
    draft.set("tables.grid_plants", plants or table(HEADER, *GRID))
    return draft.set("parameters.grid_sample_date", {"value": "2020-06-30", "source": "Test"})


def value(draft, symbol):
    result = draft.calculate()
    for quantity in result.quantities:
        assert not isinstance(quantity, Derived) or "?" not in as_text(formula(quantity))
    return pytest.approx(by_year(result, symbol)[0], abs=5e-7)


def exhibit(result, title):
    return next(found for found in result.exhibits if found.title.startswith(title))


def taken(result, title="Units in the build margin"):
    return [row[0] for row in exhibit(result, title).rows if row[-1].startswith("Taken")]


# India, 2018-19


def india(**choices):
    plants, units = (shared_file(f"data/cea-2018-19-{name}.csv") for name in ("stations", "units"))
    draft = project({"value": plants.read_text()}, bm_basis="units", blanks="idle", **choices)
    draft.set("tables.grid_units.value", units.read_text())
    with units.open() as file:
        return draft.set("parameters.grid_sample_date.value", "2019-12-31"), [*csv.DictReader(file)]


def test_indias_published_margins_and_its_189_units():
    draft, units = india(sample_total="all")
    assert value(draft, "EF_grid,OM") == 0.964800
    assert value(draft, "EF_grid,BM") == 0.881054
    assert value(draft, "EF_grid,y") == 0.922927
    result = draft.calculate()
    ceas = [
        " ".join(f"{unit['unit_name']}, unit {unit['unit_no']}".split())
        for unit in units
        if unit["in_build_margin"] == "1"
    ]
    assert len(ceas) == 189
    assert sorted(taken(result)) == sorted(ceas)
    assert len(taken(result, "Plants in the operating margin")) == 281
    assert result.find("s_LCMR").value == pytest.approx(14.5219, abs=5e-5)
    assert len(result.quantities) < 50


def test_indias_average_margin():
    assert value(india(om_method="average")[0], "EF_grid,OM") == 0.824693


def test_indias_build_margin_by_the_tools_own_total():
    draft, units = india()

    def of(key, some):
        return sum(float(unit[key] or 0) for unit in some)

    registered = [unit for unit in units if unit["cdm_project_no"]]
    target, sample = 0.2 * (1165160.236 - of("net_generation_gwh", registered)), []
    for unit in sorted(units, key=lambda unit: unit["commissioned"], reverse=True):
        if not unit["cdm_project_no"] and of("net_generation_gwh", sample) < target:
            sample.append(unit)
    assert len(sample) < 189
    expected = of("emissions_t_co2", sample) / of("net_generation_gwh", sample) / 1000
    assert value(draft, "EF_grid,BM") == expected


def test_the_example():
    coal, diesel, gas = 19.9 * 89.5, 41.4 * 72.6, 0.0543 * 3600 / 0.52  # t per kt, and per GWh
    emitted = (642 + 729 + 164 + 625 + 745 + 324 + 583 + 720 + 343) * coal + 66 * diesel
    operating = (emitted + (1670 + 1765 + 1815) * gas) / (5265 + 5825 + 5675) / 1000
    build = (343 * coal + 1815 * gas) / (140 + 118 + 880 + 905 + 910) / 1000  # the five newest
    assert value(example("am0036-own-grid"), "EF_grid,y") == (operating + build) / 2


# The operating margin


def test_simple_and_average_margins():
    assert value(project(), "EF_grid,OM") == 600 / 700
    assert value(project(om_method="average"), "EF_grid,OM") == 0.6
    assert value(project(), "EF_grid,y") == (600 / 700 + 0.6) / 2


def test_imports_count_off_grid_plants_do_not_and_coal_can_be_must_run():
    lines = ("Link,import,,100,,,", "Tie,import,,100,,0.7,", "Island,off-grid,,50,45,,")
    header = f"{HEADER},factor_t_co2_per_mwh,must_run"
    draft = project(table(header, *GRID, *lines, "Base,coal,2013-01-01,100,120,,yes"))
    assert value(draft, "EF_grid,OM") == 670 / 900
    assert value(draft, "s_LCMR") == 100 * 400 / 1100
    reasons = {row[0]: row[-1] for row in exhibit(draft.calculate(), "Plants in").rows}
    assert reasons["Island"] == "Left out: off the grid"
    assert reasons["Base"] == "Left out: low-cost or must-run"


def one_plant(**cells):
    cells = {"name": "P", "type": "thermal", "commissioned": "2011-01-01"} | cells
    cells["net_generation_gwh"] = 1
    return project(table(",".join(cells), ",".join(map(str, cells.values()))))


COAL = {"fuel_1": "Other Bituminous Coal", "fuel_1_quantity": 400, "fuel_1_unit": "t"}
GAS = {"fuel_2": "natural-gas", "fuel_2_quantity": 50_000, "fuel_2_unit": "m3"}
WOOD = {"fuel_3": "biomass/wood-wood-waste", "fuel_3_quantity": 90, "fuel_3_unit": "t"}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (COAL, 0.4 * 19.9 * 0.0895),  # IPCC's lower limits
        (COAL | {"fuel_1_ncv": 25, "fuel_1_co2": 0.095, "emissions_t_co2": 5}, 0.95),
        (COAL | GAS | {"fuel_2_ncv": 0.036}, 0.4 * 19.9 * 0.0895 + 1.8 * 0.0543),
        (COAL | WOOD, 0.4 * 19.9 * 0.0895),
        ({"fuel": "natural-gas", "fuel_quantity": 8, "fuel_unit": "TJ"}, 8 * 0.0543),
        ({"fuel_1_co2": 0.09, "efficiency": 0.36}, 0.9),
        ({"fuel_1": "lignite", "fuel_2": "natural-gas", "efficiency": 0.4}, 0.0543 * 9),
        ({"fuel_1_co2": 0.09, "technology": "coal-supercritical"}, 0.72),
        ({"fuel_1_co2": 0.05, "technology": "Gas open cycle", "commissioned": "2013-01-01"}, 3 / 7),
    ],
)
def test_options_a1_and_a2(cells, expected):
    assert value(one_plant(**cells), "EF_grid,OM") == expected


def test_option_a3_is_zero_and_says_so():
    assert value(one_plant(), "EF_grid,OM") == 0
    assert "grid-no-fuel-data" in codes(one_plant().calculate())


def test_a_slip_of_units_is_noticed():
    assert "grid-unusual-plant" in codes(one_plant(emissions_t_co2=900_000).calculate())


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"type": "hydr"}, "Did you mean hydro?"),
        ({"must_run": "maybe"}, "Write yes or no"),
        ({"year": "last"}, "is not a year"),
        ({"commissioned": ""}, "has no date"),
        ({"net_generation_mwh": 5}, "both MWh and GWh"),
        (COAL | {"fuel_1": "COAL"}, "not an IPCC fuel"),
        (COAL | {"fuel_1_unit": ""}, "fuel_1_unit is empty"),
        (COAL | {"fuel_1_unit": "bags"}, "not a known unit"),
        (COAL | {"fuel_1_co2": 94.6}, "at most 0.31"),
        (COAL | {"fuel_2": "natural-gas"}, "fuel_2_quantity is empty"),
        (GAS, "Fill in fuel_2_ncv"),
        ({"efficiency": 38}, "at most 1"),
        ({"efficiency": 0.38}, "fuel_1_co2 is empty"),
        ({"fuel_1_co2": 0.09, "technology": "coal-fluidised-bed"}, "no default efficiency"),
    ],
)
def test_a_bad_row_is_refused_by_its_line(cells, message):
    faults = one_plant(**cells).faults()
    assert message in faults
    assert "Line 2" in faults


def test_a_plant_listed_twice_is_refused():
    assert "Line 5: “Gas” is on line 3 too" in project(table(HEADER, *GRID, GRID[1])).faults()


def test_blank_generation_is_never_zero_unless_someone_says_so():
    draft = project(table(HEADER, *GRID, "Spare,oil,2015-01-01,,"))
    assert "grid_blanks" in draft.faults()
    assert "on line 5" in draft.set("choices.grid_blanks", "missing").faults()
    assert value(draft.set("choices.grid_blanks", "idle"), "EF_grid,OM") == 600 / 700


@pytest.mark.parametrize(("method", "supply"), [("simple", 700), ("average", 1000)])
def test_option_b(method, supply):
    draft = project(om_method=method, om_data="system")
    fuels = table("fuel,fuel_quantity,fuel_unit,fuel_ncv", "lignite,500,t,10", "natural-gas,2,TJ,")
    assert value(draft.set("tables.grid_fuels", fuels), "EF_grid,OM") == (454.5 + 108.6) / supply
    assert "grid-option-b" in codes(draft.calculate())
    draft.set("tables.grid_plants", table(f"{HEADER},must_run", *GRID, "B,oil,2015-01-01,9,7,yes"))
    assert "no fossil plant to be must-run" in draft.faults()


def three_years(**choices):
    lines = [
        line
        for year, coal, emitted in ((2017, 400, 480), (2018, 600, 600), (2019, 1000, 900))
        for line in (f"{year},Coal,coal,2012-01-01,{coal},{emitted}", f"{year},{GRID[2]}")
    ]
    return project(table(f"year,{HEADER}", *lines), **({"plants_year": 2019} | choices))


def test_ex_ante_and_ex_post():
    assert value(three_years(om_vintage="ex_ante"), "EF_grid,OM") == 1980 / 2000
    assert "three years in a row" in project(om_vintage="ex_ante").faults()
    draft = three_years(years=(2019, 2021), om_vintage="ex_post", lag="two_years", plants_year=2017)
    result = draft.calculate()
    assert by_year(result, "EF_grid,OM,y") == pytest.approx([1.2, 1, 0.9])
    assert by_year(result, "EF_grid,BM") == pytest.approx([480 / 700] * 3)
    result = draft.set("choices.grid_bm_vintage", "ex_post").calculate()
    assert by_year(result, "EF_grid,BM,y") == pytest.approx([480 / 700, 600 / 900, 900 / 1300])


# The must-run test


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


# Lambda and dispatch data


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
    assert {"unconfirmed-default", "unconfirmed-rule"} <= set(codes(draft.calculate()))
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


# The build margin


def sampled(*units, **choices):
    """A grid of 1,000 MWh. A unit is its name, year, MWh and any further cells."""
    lines = [
        f"{name},coal,{year}-01-01,{mwh},{mwh * (year - 1950) / 100},0.09,coal-subcritical,{more}"
        for name, year, mwh, more in ((*unit, "")[:4] for unit in units)
    ]
    header = f"{HEADER},fuel_1_co2,technology,cdm_project,retrofit"
    return project(bm_basis="units", **choices).set("tables.grid_units", table(header, *lines))


SMALL = [(name, 2019, 10) for name in "ABCDE"]


def test_the_newest_fifth_with_the_unit_that_crosses_the_line():
    draft = sampled(*SMALL, ("F", 2015, 140), ("G", 2014, 100), ("H", 2013, 300))
    assert taken(draft.calculate()) == list("ABCDEFG")
    assert value(draft, "EF_grid,BM") == (50 * 0.69 + 140 * 0.65 + 100 * 0.64) / 290


def test_exactly_a_fifth_is_enough():
    assert taken(sampled(*SMALL, ("F", 2015, 150), ("G", 2014, 9)).calculate()) == list("ABCDEF")


def test_the_five_newest_where_they_generate_more():
    draft = sampled(("A", 2019, 250), *((name, 2015, 10) for name in "BCDEF"))
    assert taken(draft.calculate()) == list("ABCDE")


def test_registered_retrofitted_and_later_units_are_left_out():
    others = ("R", 2020, 200, "4711"), ("S", 2020, 50, ",yes"), ("T", 2021, 50)
    draft = sampled(*others, *SMALL, ("F", 2015, 115), ("G", 2014, 100))
    assert taken(draft.calculate()) == list("ABCDEF")  # 20% of 800
    assert taken(draft.set("choices.grid_sample_total", "all").calculate()) == list("ABCDEFG")
    assert [row[-1] for row in exhibit(draft.calculate(), "Units in").rows[:3]] == [
        "Left out: commissioned after 30 Jun 2020",
        "Left out: a registered CDM unit",
        "Left out: capacity from a retrofit",
    ]


def test_registered_units_replace_those_over_ten_years_old():
    registered = ("R", 2018, 130, "yes"), ("S", 2017, 70, "yes")
    draft = sampled(*SMALL, *registered, ("Old", 2010, 300))
    assert taken(draft.calculate()) == list("ABCDER")  # 20% of 800
    assert value(draft, "EF_grid,BM") == (50 * 0.69 + 130 * 0.68) / 180
    assert "unconfirmed-rule" in codes(draft.calculate())
    draft.set("parameters.grid_sample_date.value", "2020-01-01")  # ten years to the day
    assert taken(draft.calculate()) == [*"ABCDE", "Old"]


def test_old_units_come_back_last_and_force_default_efficiencies():
    old = ("Old", 2005, 50), ("Older", 1995, 100), ("Oldest", 1990, 100)
    draft = sampled(("A", 2012, 50), ("R", 2011, 20, "yes"), *old)
    assert taken(draft.calculate()) == ["A", "R", "Old", "Older"]
    assert value(draft, "EF_grid,BM") == 0.324 * (120 / 0.39 + 100 / 0.37) / 220


def test_units_that_do_not_fit_the_plants_are_refused():
    assert "has to reach 200 MWh" in sampled(*SMALL).faults()
    assert "more than all the grid’s plants" in sampled(("A", 2019, 2000)).faults()


def test_the_order_of_rows_does_not_matter():
    units = [(f"U{n}", 2012 + n % 4, 10 + n) for n in range(20)]
    expected = taken(sampled(*units).calculate())
    random.Random(1).shuffle(units)
    assert taken(sampled(*units).calculate()) == expected


@pytest.mark.parametrize(
    ("country", "expected"),
    [("least_developed", 0.6), ("renewable", 0.3), ("gas", 0.463), ("no_gas", 0.584)],
)
def test_the_simplified_combined_margin(country, expected):
    draft = project(bm_basis="simplified", simplified=country)
    assert value(draft, "EF_grid,y") == expected
    assert "unconfirmed-rule" in codes(draft.calculate())


def test_any_mix_of_answers_gives_a_result_or_faults_but_never_an_exception():
    chance, draft, results = random.Random(7), example("am0036-own-grid"), 0
    for _ in range(150):
        result = draft.assess()
        assert result.faults or result.totals["credits"].known
        results += not result.faults
        asked = [
            n for n in result.needs.values() if n.options and n.address.key.startswith("grid_")
        ]
        need = chance.choice([n for n in asked if not n.chosen] or asked)
        draft.set(str(need.address), chance.choice(need.options).key)
        draft.set("crediting_period.number", chance.choice("1112"))
    assert results > 10
