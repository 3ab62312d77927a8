"""AM0036's paths that the worked cases do not walk. Each expected value is written out here."""

import pytest

from tests.guarded import errors
from tests.support import by_year, codes, column, entry, example, tonnes, years_of

HUSK, COAL = "lists.biomass.husk", "lists.fossil_fuels.coal"
# The new-boiler case in 2021.
HEAT, DRY_HUSK = 412350, 38210 * (1 - 0.112)
HUSK_GJ, COAL_GJ = DRY_HUSK * 15.12, 1460 * 25.31


@pytest.fixture
def case_a():
    return example("am0036-new-boiler")


@pytest.fixture
def case_b():
    return example("am0036-more-biomass")


def first(draft, symbol, *items):
    return draft.calculate().find(symbol, 2021, *items).value


def with_biogas(draft, fate, registered="no", volume=2_000_000):
    choices = {"kind": "biogas", "biogas_fate": fate, "biogas_registered": registered}
    item = {
        "id": "biogas",
        "name": "Biogas",
        "choices": choices | {"measured_by": "normal_volume"},
        "applicability": {"from_wastewater": "yes"},
        "parameters": {"BF": entry(volume, "Nm3"), "NCV": entry(22, "MJ/Nm3")},
    }
    return draft.add("biomass", item)


@pytest.mark.parametrize("fate", ["B1", "B3"])
def test_rotting_in_air_counts_as_open_burning(case_a, fate):
    case_a.set(f"{HUSK}.choices.fate.answer", fate)
    assert first(case_a, "BE_BF,y") == tonnes(28 * DRY_HUSK * 0.0027 * 0.73)


def test_a_residue_that_others_would_use_avoids_no_methane_and_bears_leakage(case_a):
    case_a.set(f"{HUSK}.choices.fate.answer", "B4").set("parameters.EF_CO2_LE", entry(101, "t/TJ"))
    assert first(case_a, "BE_BF,y") == 0
    assert first(case_a, "LE_y") == tonnes(HUSK_GJ * 0.101)


def test_a_year_that_fails_the_surplus_test_counts_as_b4(case_a):
    case_a.set(f"{HUSK}.choices.surplus_proof.answer", "figures")
    case_a.set(
        f"{HUSK}.parameters.BR_available", entry({2021: 499999, 2022: 500000, 2023: 6e5}, "t")
    )
    case_a.set(f"{HUSK}.parameters.BR_used", entry(400000, "t"))
    result = case_a.set("parameters.EF_CO2_LE", entry(0.101, "t/GJ")).calculate()
    assert column(result, "leakage") == tonnes([HUSK_GJ * 0.101, 0, 0])
    assert by_year(result, "BE_BF,y") == tonnes([0, 2005.593, 1700.766])
    assert {"surplus-not-shown", "unconfirmed-default"} <= set(codes(result))


def test_methane_is_on_both_sides_or_on_neither(case_a):
    case_a.set("choices.methane", "excluded")
    assert (first(case_a, "BE_BF,y"), first(case_a, "PE_BF,y")) == (0, 0)


def test_measured_methane_factors_take_the_conservativeness_factors_too(case_a):
    case_a.set(f"{HUSK}.choices.burning_factor", "measured").set(
        "choices.firing_factor", "measured"
    )
    case_a.set(f"{HUSK}.parameters.EF_burning", entry(200, "kg/TJ"))
    case_a.set("parameters.EF_CH4_BF", entry(12, "kg/TJ"))
    assert first(case_a, "BE_BF,y") == tonnes(28 * HUSK_GJ * 200e-6 * 0.73)
    assert first(case_a, "PE_BF,y") == tonnes(28 * HUSK_GJ * 12e-6 * 1.37)


def test_black_liquor_has_its_own_default(case_a):
    case_a.set(f"{HUSK}.choices.firing_class", "black-liquor")
    assert first(case_a, "PE_BF,y") == tonnes(28 * HUSK_GJ * 3e-6 * 1.37)


@pytest.mark.parametrize(("scheme", "start", "gwp"), [("cdm", 2021, 21), ("article-6.4", 2021, 28)])
def test_the_gwp_follows_the_scheme_unless_it_is_entered(case_a, scheme, start, gwp):
    case_a.remove("parameters.GWP_CH4").set("scheme", scheme)
    assert first(case_a, "BE_BF,y") == tonnes(gwp * DRY_HUSK * 0.001971)
    assert ("unconfirmed-default" in codes(case_a.calculate())) == (scheme != "cdm")


def test_a_scheme_with_no_gwp_of_its_own_has_to_be_given_one(case_a):
    assert "GWP_CH4" in case_a.remove("parameters.GWP_CH4").set("scheme", "other").faults()


def test_the_default_efficiency_is_one(case_a):
    case_a.set("choices.efficiency_basis", "full")
    assert first(case_a, "BE_HG,y") == tonnes(HEAT * HUSK_GJ / (HUSK_GJ + COAL_GJ) * 0.0776)


def test_ipcc_defaults_take_the_limit_that_gives_fewer_credits(case_a):
    case_a.remove(f"{COAL}.parameters.NCV").remove("lists.fossil_fuels.oil.parameters.EF_CO2")
    expected = HEAT * HUSK_GJ / (HUSK_GJ + 1460 * 30.5) * 0.0755 / 0.863
    assert first(case_a, "BE_HG,y") == tonnes(expected)


def test_a_value_outside_the_ipcc_range_is_a_finding(case_a):
    case_a.set(f"{COAL}.parameters.NCV.value", 31)
    assert "outside-default-range" in codes(case_a.calculate())


def test_refuse_derived_fuel_counts_as_fossil(case_a):
    zero, much = entry(0, "t"), entry({2021: 40000, 2022: 0, 2023: 0}, "t")
    numbers = {
        "FC": much,
        "FC_historic": zero,
        "NCV": entry(15, "GJ/t"),
        "EF_CO2": entry(60, "t/TJ"),
    }
    result = case_a.add("fossil_fuels", {"name": "RDF", "parameters": numbers}).calculate()
    assert by_year(result, "EF_FF,CO2,y") == pytest.approx([0.06, 0.0776, 0.0562])
    assert column(result, "credits") == [0, 36200, 22770]
    assert "fossil-share" in codes(result)


@pytest.mark.parametrize(("power", "credits"), [(11000, 33644), (11001, 0)])
def test_power_may_rise_by_a_tenth(case_a, power, credits):
    case_a.set("choices.generates_power", "yes").set("parameters.EG", entry(power, "MWh"))
    case_a.set("parameters.EG_historic", entry({2018: 9000, 2019: 10000, 2020: 8000}, "MWh"))
    assert column(case_a.calculate(), "credits")[0] == credits


def test_flared_biogas_earns_credits_and_bears_no_emissions(case_a):
    with_biogas(case_a, "BG2")
    expected = HEAT * (HUSK_GJ + 44000) / (HUSK_GJ + 44000 + COAL_GJ)
    assert first(case_a, "HG_PJ,biomass,y") == tonnes(expected)
    assert first(case_a, "PE_BG,y") == 0


def test_biogas_that_would_be_used_anyway_earns_nothing(case_a):
    with_biogas(case_a, "BG3")
    assert first(case_a, "HG_PJ,biomass,y") == tonnes(HEAT * HUSK_GJ / (HUSK_GJ + 44000 + COAL_GJ))


def test_a_new_digester_counts_unless_another_project_counts_it():
    assert with_biogas(example("am0036-new-boiler"), "BG1").assess().faults
    assert first(with_biogas(example("am0036-new-boiler"), "BG1", registered="yes"), "PE_BG,y") == 0


def test_biogas_with_another_use_is_not_eligible(case_a):
    assert "does not apply to biogas" in with_biogas(case_a, "BG4").faults()


@pytest.mark.parametrize("registered", ["yes", "no"])
def test_biogas_is_at_most_half_unless_it_is_from_a_registered_project(case_a, registered):
    result = with_biogas(case_a, "BG2", registered, volume=30_000_000).calculate()
    assert ("biogas-share" in codes(result)) == (registered == "no")


def test_a_failed_condition_says_why_and_gives_no_credits(case_a):
    result = case_a.set("applicability.storage.answer", "no").calculate()
    assert result.total_credits == 0
    assert result.findings[0].message.startswith("The project is not eligible. Longer storage")
    assert result.findings[0].reference == "AM0036 v06.0, para. 3(f)"


def test_the_shortest_lifetime_ends_crediting(case_a):
    case_a.add(
        "existing_equipment", {"name": "Second", "parameters": {"end_of_life": "2022-07-01"}}
    )
    assert column(case_a.calculate(), "reductions") == tonnes([33644.811, 36200.617 * 181 / 365, 0])


def test_a_new_site_needs_no_history_but_a_baseline_fuel(case_a):
    case_a.set("choices.project_type", "greenfield")
    assert "H2 needs existing equipment" in case_a.faults()
    case_a.set("scenarios.heat.H2.status", "unrealistic").set(
        "scenarios.heat.H6.status", "selected"
    )
    for fuel, wanted in (("coal", "yes"), ("oil", "no"), ("gas", "no")):
        case_a.set(f"lists.fossil_fuels.{fuel}.choices.in_baseline", wanted)
    assert by_year(case_a.calculate(), "EF_FF,CO2,y") == pytest.approx([0.0951, 0.0951, 0.0562])


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("scenarios.heat.H3.status", "selected", "Rule out all but one"),
        ("scenarios.heat.H2.status", "law", "No alternative is selected"),
        ("scenarios.heat", {"H1": "selected"}, "not additional"),
        (f"{HUSK}.choices.fate.answer", "B5", "case A has it firing none"),
    ],
)
def test_only_allowed_baselines_get_through(case_a, path, value, words):
    assert words in case_a.set(path, value).faults()


def test_a_year_with_no_fuel_is_named(case_a):
    case_a.set(f"{HUSK}.parameters.BF_wet.values.2022", 0).set(
        f"{COAL}.parameters.FC.values.2022", 0
    )
    assert "2022: No credits. The plant gives 436,120 GJ, but its fuels hold only 0" in errors(
        case_a
    )


def test_more_heat_than_fuel_is_a_finding(case_a):
    case_a.set("parameters.HG_PJ_total.unit", "MWh")
    assert "implausible-efficiency" in codes(case_a.calculate())


# The more-biomass case.
TOTAL_BIOMASS_HEAT = 470654.132


def share(bark, oil):
    return bark * 17.42 / (bark * 17.42 + oil * 40.35)


def with_five_years(draft, left_out):
    draft.set("choices.history_span", "five").set("choices.history_left_out", left_out)
    for year, heat, bark, oil in ((2016, 600000, 20000, 9000), (2017, 610000, 12000, 12500)):
        draft.set(f"parameters.HG_total_historic.values.{year}", heat)
        draft.set(f"lists.biomass.bark.parameters.BF_historic.values.{year}", bark)
        draft.set(f"lists.fossil_fuels.oil.parameters.FC_historic.values.{year}", oil)
    return draft


@pytest.mark.parametrize(
    ("left_out", "best"),
    [("none", 600000 * share(20000, 9000)), ("2016", 610000 * share(12000, 12500))],
)
def test_five_years_of_history_with_one_left_out(case_b, left_out, best):
    assert first(with_five_years(case_b, left_out), "HG_PJ,biomass,y") == tonnes(
        TOTAL_BIOMASS_HEAT - best
    )


def test_a_part_year_is_set_against_a_part_of_history(case_b):
    case_b.set("crediting_period.start", "2021-07-01")
    best = 611900 * share(9260, 14020) * 184 / 365
    assert first(case_b, "HG_above_level,y") == tonnes(TOTAL_BIOMASS_HEAT - best)


def test_below_history_the_baseline_is_negative_and_no_biomass_is_the_projects(case_b):
    case_b.set("parameters.HG_PJ_total.values.2021", 100000)
    extra = TOTAL_BIOMASS_HEAT * 100000 / 561200 - 611900 * share(9260, 14020)
    assert first(case_b, "BE_HG,y") == tonnes(extra * 0.0776 / 0.884)
    assert first(case_b, "BF_PJ,k,y", "sawdust") == 0
    assert "below-history" in codes(case_b.calculate())


def test_an_entered_allocation_has_to_meet_the_energy_balance(case_b):
    case_b.set("crediting_period.end", "2021-12-31").set("choices.allocation.answer", "entered")
    needed = (9150 * 17.42 + 2140 * 18.63 + 21480 * 18.21) * 334886.731 / TOTAL_BIOMASS_HEAT
    chips = (needed - 2140 * 18.63) / 18.21
    for item, mass in (("bark", 0), ("sawdust", 2140), ("chips", chips)):
        case_b.set(f"lists.biomass.{item}.parameters.BF_PJ", entry(mass, "t"))
    assert first(case_b, "BF_PJ,k,y", "sawdust") == tonnes(2140)
    assert (
        "energy balance calls for"
        in case_b.set("lists.biomass.chips.parameters.BF_PJ.value", 100).faults()
    )
    assert (
        "than is fired" in case_b.set("lists.biomass.sawdust.parameters.BF_PJ.value", 3000).faults()
    )


@pytest.mark.parametrize(("bark", "flagged"), [(10_186, False), (10_187, True)])
def test_b5_well_beyond_its_best_year_is_flagged(case_b, bark, flagged):
    case_b.set("lists.biomass.bark.parameters.BF.values.2022", bark)  # 110% of 9,260 t is 10,186
    assert ("b5-beyond-history" in codes(case_b.calculate())) == flagged


def test_b5_is_refused_for_a_residue_never_fired_and_flagged_far_beyond_history(case_b):
    assert "it never has" in case_b.set("lists.biomass.chips.choices.fate.answer", "B5").faults()
    case_b.set("lists.biomass.chips.choices.fired_before", "yes")
    result = case_b.set("lists.biomass.chips.parameters.BF_historic", entry(100, "t")).calculate()
    assert column(result, "leakage") == [0, 0, 0]
    assert years_of(result, "b5-beyond-history") == [2021, 2022, 2023]


@pytest.mark.parametrize(("used", "years"), [(36_400, 0), (33_000, 2)])
def test_the_regions_use_has_to_hold_the_projects_own(case_a, used, years):
    case_a.set(f"{HUSK}.choices.surplus_proof.answer", "figures")  # 33,930, 36,341 and 30,818 t
    case_a.set(f"{HUSK}.parameters.BR_available", entry(50_000, "t"))
    case_a.set(f"{HUSK}.parameters.BR_used", entry(used, "t"))
    case_a.set("parameters.EF_CO2_LE", entry(0.1, "t/GJ"))
    assert len(years_of(case_a.calculate(), "use-omits-project")) == years


@pytest.mark.parametrize(("weights", "flagged"), [("standard", False), ("wind_solar", True)])
def test_the_weights_for_wind_and_solar_are_not_for_biomass(weights, flagged):
    result = example("am0036-own-grid").set("choices.grid_weights", weights).calculate()
    assert ("grid-weights" in codes(result)) == flagged
