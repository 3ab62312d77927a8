"""The six kinds: their balances, their ranges, and the projects that they write."""

import pytest

from apps.estimates.drafting import tree_of
from apps.estimates.estimating import Estimate
from apps.estimates.grid import IFI
from apps.estimates.kinds import KINDS
from apps.estimates.plant import Pick
from apps.methodologies.engine import InputError, Severity, Stage
from apps.methodologies.engine.defaults import row_from_text, shipped_tables
from apps.methodologies.project_file import ProjectFile

SIZES = {
    "biomass-boiler": "20 t/h",
    "biomass-power": "12 MW",
    "sugar-cogeneration": "5000 t/d",
    "cement-waste-heat": "9 MW",
    "waste-gas-power": "8 MW",
    "kiln-fuels": "5000 t/d",
}


def estimate(kind, tables=None, **facts):
    return Estimate.of(KINDS[kind], {"size": SIZES[kind], **facts}, tables)


def step(of, key, unit):
    return of.balance[key].to(unit).value


@pytest.mark.parametrize("kind", KINDS)
def test_the_size_alone_gives_a_range_and_a_project_that_calculates_to_its_centre(kind):
    first = estimate(kind)
    assert len(first.asked) <= 12
    assert [line.asked.key for line in first.asked if not line.assumed] == ["size"]
    assert 0 < first.low < first.central < first.high < 3 * first.low
    assert (first.low, first.high) == (estimate(kind).low, estimate(kind).high)

    result = ProjectFile(tree_of(first.plant)).calculate()
    assert [year.credits.value for year in result.years] == [first.central] * 10
    assert not [f.message for f in result.findings if f.severity is Severity.ERROR]
    assert not [f.message for f in result.findings if "checked" in f.code or "range" in f.code]
    wizards = [n for n in result.needs.values() if n.section.stage is not Stage.ADDITIONALITY]
    assert not [(need.label, need.gaps) for need in wizards if need.gaps]


@pytest.mark.parametrize("kind", KINDS)
def test_every_option_of_every_fact_gives_a_result(kind, monkeypatch):
    monkeypatch.setattr("apps.estimates.estimating.DRAWS", 20)
    picks = [f for f in KINDS[kind].asked if isinstance(f, Pick) and f.key != "country"]
    for pick in picks:
        for option in pick.options:
            tried = estimate(kind, **{pick.key: option})
            assert bool(tried.errors) == (tried.central == 0), (pick.key, option)
            assert tried.central > 0 or option in ("used", "tyres"), (pick.key, option)


# Forecasts in Verra's summaries of VCS 1226, 779, 278 and 773, with the facts that they state.
@pytest.mark.parametrize(
    ("kind", "facts", "published"),
    [
        ("biomass-boiler", {"size": "23 t/h", "load_factor": "7000 h"}, 33_281),
        (
            "biomass-power",
            {"size": "24 MW", "load_factor": "6000 h", "auxiliary": "12%", "country": "China"},
            106_573,
        ),
        ("cement-waste-heat", {"size": "9 MW", "clinker": "5000", "country": "China"}, 54_519),
        ("waste-gas-power", {"size": "8 MW", "gas": "sponge-iron", "country": "India"}, 43_179),
    ],
)
def test_the_range_holds_what_a_real_plant_published(kind, facts, published):
    found = estimate(kind, **facts)
    assert found.low <= published <= found.high < 3 * found.low


def test_waste_heat_earns_its_net_output_times_the_grid_factor():
    found = estimate("cement-waste-heat", load_factor="0.75", auxiliary="8", grid_factor="0.9")
    assert found.central == int(9 * 8760 * 0.75 * 0.92 * 0.9)


def test_the_turbine_follows_the_steam_tables():
    # Çengel and Boles's simple Rankine cycle: 3 MPa and 350 °C to 75 kPa. The live steam holds
    # 3,116.1 kJ/kg, an ideal expansion ends at 2,403.0, and the condensate holds 384.4.
    found = estimate(
        "biomass-power",
        pressure="3 MPa",
        temperature="350",
        condenser_pressure="75 kPa",
        turbine_efficiency="80%",
        generator_efficiency="95%",
    )
    expected = 0.8 * (3116.1 - 2403.0) * 0.95 / (3116.1 - 384.4)
    assert step(found, "cycle_efficiency", "ratio") == pytest.approx(expected, rel=1e-3)


def test_a_plant_with_half_the_fuel_that_it_needs_makes_half_the_power():
    whole = estimate("biomass-power")
    half = estimate("biomass-power", fuel_at_hand=f"{step(whole, 'fuel_needed', 't') / 2:.3f}")
    assert step(half, "gross_power", "MWh") == pytest.approx(12 * 8760 * 0.7 / 2)
    assert half.central == pytest.approx(whole.central / 2, abs=1)


def test_a_mills_energy_balances_and_its_export_is_usual_for_its_pressure():
    mill = estimate("sugar-cogeneration", off_season="0", season="160", bagasse_share="30%")
    assert step(mill, "bagasse", "t") == pytest.approx(5000 * 160 * 0.3)
    assert step(mill, "fuel_fired", "t") == 0
    fired = 240_000 * (17.3 * 0.52 - 2.443 * 0.48)
    assert step(mill, "steam_heat", "GJ") == pytest.approx(fired * 0.88)
    gained = step(mill, "net_power", "MWh") - step(mill, "old_power", "MWh")
    assert 75 < gained * 1000 / (5000 * 160) < 125  # kWh for a tonne of cane, at 87 bar
    assert mill.central == pytest.approx(gained * 0.78, abs=1)


def test_bought_fuel_that_others_would_have_used_can_take_every_credit():
    mill = estimate("sugar-cogeneration", off_season="150", country="India")
    diverted = mill.outcomes[0]
    assert (diverted.good, diverted.bad) == (mill.central, 0)
    chosen = estimate("sugar-cogeneration", off_season="150", country="India", fate="used")
    assert chosen.central == 0
    assert (chosen.outcomes[0].good, chosen.outcomes[0].bad) == (mill.central, 0)


def test_fuel_that_arises_on_the_site_is_not_hauled():
    assert estimate("biomass-power", distance="0").central > estimate("biomass-power").central


def test_stating_the_weightiest_fact_narrows_the_range():
    loose = estimate("waste-gas-power")
    assert loose.worth_asking[0].asked.key == "grid_factor"
    tight = estimate("waste-gas-power", grid_factor="0.78")
    assert tight.central == loose.central
    assert loose.low < tight.low < tight.high < loose.high


def test_a_country_gives_an_admins_factor_or_else_the_ifis():
    line = estimate("biomass-power", country="Viet Nam").lines["grid_factor"]
    assert (line.value, line.assumed, line.fact.source) == (0.381, True, IFI)
    india = estimate("biomass-power", country="india").lines["grid_factor"]
    assert "Central Electricity Authority" in india.fact.source

    row = {"table": "grid-vietnam", "key": "2024/cm", "value": "659", "unit": "kg/MWh"}
    tables = shipped_tables().overlaid([row_from_text(row)])
    assert estimate("biomass-power", tables, country="vietnam").lines["grid_factor"].value == 0.659


@pytest.mark.parametrize("size", ["12", "12MW", "12000 kW", "12 MWe", "=2*6", "12,000 kW"])
def test_a_size_is_read_however_it_is_written(size):
    assert estimate("biomass-power", size=size).lines["size"].value == 12


@pytest.mark.parametrize(
    ("kind", "facts", "key", "words"),
    [
        ("biomass-power", {"size": ""}, "size", "missing"),
        ("biomass-power", {"size": "-3"}, "size", "not possible"),
        ("biomass-power", {"size": "=1000*12"}, "size", "not possible"),
        ("biomass-power", {"size": "12 t/h"}, "size", "wrong kind of unit"),
        ("biomass-power", {"size": "nan"}, "size", "not a number"),
        ("biomass-power", {"load_factor": "140%"}, "load_factor", "between 2 and 100%"),
        ("biomass-power", {"grid_factor": "900"}, "grid_factor", "not possible"),
        ("biomass-power", {"pressure": "87", "temperature": "250"}, "temperature", "not steam"),
        ("biomass-power", {"country": "Atlantis"}, "country", "not an option"),
        ("biomass-power", {"colour": "red"}, "colour", "not a fact"),
        ("sugar-cogeneration", {"season": "250", "off_season": "150"}, "off_season", "a year"),
        (
            "sugar-cogeneration",
            {"steam_share": "70", "bagasse_share": "24"},
            "steam_share",
            "No boiler could",
        ),
        ("biomass-boiler", {"pressure": "2", "feedwater": "140"}, "feedwater", "boils at 120"),
    ],
)
def test_an_impossible_fact_gets_a_plain_message(kind, facts, key, words):
    with pytest.raises(InputError) as raised:
        estimate(kind, **facts)
    (fault,) = raised.value.faults
    assert fault.path == ("facts", key)
    assert words in fault.message
