"""TOOL05. Each expected value is published, or is the arithmetic written beside it."""

import pytest

from apps.methodologies.tools import tool05, tool07
from tests.support import bare_project, by_year, codes, column, entry, tonnes

BEFORE = (2018, 2019, 2020)


def project(role="project", used=100, **choices):
    use = tool05.ElectricityUse("EC", "Electricity", role=role)
    draft = bare_project((*use.members, *tool07.MEMBERS), use)
    draft.set("parameters.EC", entry(used, "MWh")).set("parameters.EF_grid", entry(0.9, "t/MWh"))
    for key, answer in choices.items():
        draft.set(f"choices.EC_{key}", answer)
    return draft


def emissions(draft):
    return column(draft.calculate(), "baseline")[0]


def fuel(name, energy, factor, before=0, **choices):
    parameters = {
        "FC": entry(energy / 25, "t"),
        "FC_historic": entry(dict.fromkeys(BEFORE, before / 25), "t"),
        "NCV": entry(25, "GJ/t"),
        "EF_CO2": entry(factor, "t/GJ"),
    }
    return {"name": name, "choices": choices, "parameters": parameters}


def plant(name="Turbine", power=500, heat=3000, **choices):
    parameters = {"EG": entry(power, "MWh"), "HG": entry(heat, "GJ")}
    return {"name": name, "choices": {"heat": "none"} | choices, "parameters": parameters}


def captive(role="project", fuels=None, scenario="captive", **choices):
    draft = project(role, scenario=scenario, captive_option="fuel", plants_retired="no")
    draft.set("lists.EC_plant_fuels", fuels or [fuel("Coal", 10_000, 0.0946)])
    return draft.add("EC_plants", plant(**choices))


def cogeneration(role="project", fuels=None, **choices):
    draft = captive(role, fuels, **choices)
    draft.tree["lists"]["EC_plants"][0]["choices"]["heat"] = "credited"
    draft.tree["lists"]["EC_plants"][0]["id"] = "turbine"
    return draft


def test_soc_sons_published_baseline_electricity():
    draft = project("baseline", 388_050).set("parameters.EF_grid", entry(0.8458, "t/MWh"))
    assert round(by_year(draft.calculate(), "BE_EC,y")[0]) == 338_059


@pytest.mark.parametrize(
    ("role", "choices", "expected"),
    [
        ("project", {}, 108),  # 100 × 0.9 × 1.2
        ("leakage", {}, 108),
        ("baseline", {}, 92.7),  # 100 × 0.9 × 1.03
        ("project", {"grid_option": "default"}, 156),  # 100 × 1.3 × 1.2
        ("baseline", {"grid_option": "default", "hydro_grid": "no"}, 41.2),
        ("baseline", {"grid_option": "default", "hydro_grid": "yes"}, 25.75),
        ("project", {"scenario": "captive", "captive_option": "default"}, 130),
        ("leakage", {"scenario": "captive", "captive_option": "default"}, 130),
        ("baseline", {"scenario": "captive", "captive_option": "default"}, 40),
        ("project", {"scenario": "both_grid"}, 108),
        ("project", {"scenario": "both_captive", "captive_option": "default"}, 130),
        ("project", {"scenario": "both", "captive_option": "default"}, 156),  # 1.3 beats 0.9
        ("baseline", {"scenario": "both", "captive_option": "default"}, 41.2),  # 0.4 beats 0.9
    ],
)
def test_scenarios_and_defaults(role, choices, expected):
    assert emissions(project(role, **choices)) == tonnes(expected)


def test_the_countrys_losses_replace_the_default():
    assert emissions(project().set("parameters.EC_TDL", entry(7, "%"))) == tonnes(96.3)


def test_a_fall_in_leakage_use_counts_as_nothing_and_project_use_cannot_be_negative():
    assert emissions(project("leakage", -40)) == 0
    assert "at least 0" in project("project", -40).faults()


def test_the_grid_alone_asks_nothing_about_captive_plants():
    keys = {address.key for address in project().calculate().needs if address.key.startswith("EC")}
    assert keys == {"EC", "EC_scenario", "EC_grid_option", "EC_TDL"}


def test_a_result_worked_out_elsewhere():
    draft = project(scenario="elsewhere").set("parameters.EC_CO2", entry(77, "t"))
    assert emissions(draft) == 77
    assert "worked-out-elsewhere" in codes(draft.calculate())


def test_b1_without_heat():
    assert emissions(captive()) == tonnes(189.2)  # 10,000 × 0.0946 / 500


def test_case_c3_adds_losses_to_the_captive_factor_where_that_is_higher():
    assert emissions(captive(scenario="both")) == tonnes(189.2 * 1.2)


@pytest.mark.parametrize(("role", "expected"), [("project", 132.44), ("baseline", 94.6)])
def test_b1_with_heat_takes_the_roles_boiler(role, expected):
    assert emissions(cogeneration(role)) == tonnes(expected)


def test_b1_with_a_measured_boiler():
    draft = cogeneration().set("lists.EC_plants.turbine.parameters.eta_boiler", entry(0.75))
    assert emissions(draft) == tonnes(113.52)  # (10,000 − 4,000) × 0.0946 / 500


@pytest.mark.parametrize(
    ("role", "rule", "expected"),
    [
        ("project", "single", 140),  # 7,000 GJ × 0.1 / 5
        ("project", "weighted", 117.6),  # the mix is 0.084 now
        ("project", "compared", 134.4),  # and was 0.096
        ("baseline", "single", 60),  # 5,000 GJ × 0.06 / 5
        ("baseline", "compared", 84),
    ],
)
def test_b1_with_several_fuels(role, rule, expected):
    fuels = [fuel("Coal", 6000, 0.1, before=9000), fuel("Gas", 4000, 0.06, before=1000)]
    assert emissions(cogeneration(role, fuels, fuel_mix=rule)) == tonnes(expected)


def test_b1_with_two_plants_keeps_each_ones_fuel_apart():
    fuels = [fuel("Coal", 10_000, 0.1, plant="turbine"), fuel("Oil", 2000, 0.075, plant="engine")]
    draft = cogeneration(fuels=fuels).add("EC_plants", plant("Engine", 250))
    assert emissions(draft) == tonnes(100 * (700 + 150) / 750)
    draft.set("lists.EC_plant_fuels.oil.choices.plant", "turbine")
    assert "Engine has no fuel" in draft.faults()


@pytest.mark.parametrize(
    ("role", "ncv", "factor"), [("project", 43.3, 74.8), ("baseline", 41.4, 72.6)]
)
def test_b1_takes_the_conservative_ipcc_limit(role, ncv, factor):
    diesel = {
        "name": "Diesel",
        "choices": {"fuel_type": "gas-diesel-oil"},
        "parameters": {"FC": entry(120, "t")},
    }
    assert emissions(captive(role, [diesel])) == tonnes(100 * 120 * ncv * factor / 1000 / 500)


def test_a_retired_baseline_plant_goes_by_its_last_three_years():
    draft = cogeneration("baseline", [fuel("Coal", 0, 0.1, before=8000)])
    draft.set("choices.EC_plants_retired", "yes")
    own = "lists.EC_plants.turbine.parameters"
    draft.set(f"{own}.EG_historic", entry({2018: 400, 2019: 500, 2020: 600}, "MWh"))
    draft.set(f"{own}.HG_historic", entry(1800, "GJ"))
    assert emissions(draft) == tonnes(100)  # (24,000 − 5,400 / 0.6) × 0.1 / 1,500


def test_heat_beyond_the_fuel():
    heat = "lists.EC_plants.turbine.parameters.HG", entry(11_000, "GJ")
    assert "more than all the fuel" in cogeneration().set(*heat).faults()
    assert emissions(cogeneration("baseline").set(*heat)) == 0


def test_plants_that_generate_nothing_are_refused():
    assert "generate nothing" in captive(power=0).faults()


def test_b3_counts_all_the_fuel():
    coal = fuel("Coal", 10_000, 0.0946)
    del coal["parameters"]["FC_historic"]
    draft = project(scenario="captive", captive_option="all_fuel").add("EC_fuels", coal)
    assert emissions(draft) == tonnes(946)


def test_b4_goes_by_capacity_and_shrinks_in_a_part_year():
    draft = project(scenario="captive", captive_option="capacity")
    draft.set("parameters.EC_capacity", entry(500, "kW"))
    assert emissions(draft) == tonnes(5700)
    assert emissions(draft.set("crediting_period.end", "2021-03-14")) == tonnes(1140)  # 73 days


@pytest.mark.parametrize(("role", "scenario"), [("baseline", "captive"), ("project", "both")])
def test_b3_and_b4_are_for_off_grid_project_sources_only(role, scenario):
    assert "not an option" in project(role, scenario=scenario, captive_option="capacity").faults()


def both_sides(project_use, baseline_use, **choices):
    balance = tool05.Balance()
    own = tool05.ElectricityUse("P", "Project use", balance=balance)
    displaced = tool05.ElectricityUse("B", "Baseline use", "EC_BL,y", "baseline", balance)
    members = (*own.members, *displaced.members, *tool07.MEMBERS)
    draft = bare_project(members, lambda y: displaced(y) - own(y))
    for side, used in (("P", project_use), ("B", baseline_use)):
        draft.set(f"parameters.{side}", entry(used, "MWh"))
        for key, answer in choices.items():
            draft.set(f"choices.{side}_{key}", answer)
    return draft


@pytest.mark.parametrize(
    ("own", "displaced", "choices", "expected"),
    [
        (200, 100, {}, (312, 133.9)),  # 1.3 for both; losses of 20% and 3%
        (100, 200, {}, (48, 82.4)),  # 0.4 for both
        (100, 100, {}, (156, 41.2)),  # each keeps its own
        (200, 100, {"losses": "compared"}, (312, 156)),
        (100, 200, {"losses": "compared"}, (41.2, 82.4)),
        (100, 200, {"scenario": "captive", "captive_option": "default"}, (130, 80)),
        (100, 200, {"scenario": "captive", "captive_option": "default_compared"}, (40, 80)),
        (200, 100, {"scenario": "captive", "captive_option": "default_compared"}, (260, 130)),
    ],
)
def test_defaults_follow_the_side_that_uses_more(own, displaced, choices, expected):
    draft = both_sides(own, displaced, grid_option="default", hydro_grid="no", **choices)
    result = draft.calculate()
    assert (*by_year(result, "PE_EC,y"), *by_year(result, "BE_EC,y")) == tonnes(expected)


def test_a_baseline_source_may_ignore_heat_only_where_the_project_uses_more():
    def ignoring(project_use):
        draft = both_sides(project_use, 100, scenario="captive", captive_option="default")
        draft.set("choices.B_captive_option", "fuel").set("choices.B_plants_retired", "no")
        turbine = plant() | {"choices": {"heat": "ignored"}}
        return draft.add("B_plants", turbine).add("B_plant_fuels", fuel("Coal", 10_000, 0.0946))

    assert by_year(ignoring(150).calculate(), "BE_EC,y") == tonnes([189.2])
    assert "only where the project uses more" in ignoring(50).faults()
