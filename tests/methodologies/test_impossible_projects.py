"""Made-up projects that an earlier release got wrong. The right figures were worked out apart."""

import pytest

from apps.methodologies import project_file
from apps.methodologies.engine import Parameter
from apps.methodologies.engine.units import unit
from apps.methodologies.library import methodologies
from apps.reports.workbook import render
from tests.guarded import errors
from tests.reports.workbook.spreadsheets import opened
from tests.support import Draft, codes, column, entry, example, shared_file


def case(name):
    return Draft(project_file.load(shared_file(f"faults/calculations/{name}.yaml")).tree)


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("generation-beyond-turbine", "design capacity"),
        ("power-beyond-waste-energy", "is said to be recovered"),
        ("gwh-for-mwh", "could carry at the very most"),
        ("pressure-stream-hides-balance", "the waste streams carry"),
        ("motor-efficiency-percent", "if the figure is in ratio"),
        ("every-hour-abnormal", "Nearly every hour was abnormal"),
        ("feeds-beyond-stream", "hourly feeds add up to more"),
        ("more-husk-than-the-region-has", "less than this project alone"),
        ("reference-temperature", "at most 25 °C"),
        ("ten-kw-default-for-a-large-plant", "up to 10 kW"),
        ("efficiency-project-with-no-history", "fired biomass before"),
        ("fossil-engine-denied", "from its own fuel"),
        ("same-fuel-mix-without-husk", "Under P2"),
        ("b5-never-fired", "it never has"),
        ("gas-majority", "no more energy than the residues"),
        ("only-fuel-not-for-power", "no fuel is listed"),
        ("no-fossil-fuel-left", "partial replacement"),
        ("waste-gas-as-baseline-fuel", "a waste or a waste gas"),
        ("new-kind-of-energy", "none was recovered before"),
        ("waste-listed-as-fossil", "not an ordinary fossil fuel"),
        ("waste-oil-as-cleaner-fuel", "W1 to W6"),
    ],
)
def test_it_earns_nothing_and_is_told_why(name, why):
    draft = case(name).remove("choices.additionality_route")
    result = draft.assess()
    assert result.faults or result.total_credits == 0
    assert why in errors(draft)


@pytest.mark.parametrize(
    ("name", "credits"),
    [
        ("heat-beyond-fuel", 36_200 + 22_770),
        ("power-beyond-capacity", 77_888 + 100_391),
        ("sugar-mill", 803_870),
        ("coal-dilutes-history", 54_000),
        ("one-m3-of-gas", 46_224),
        ("biogas-replaced-by-wood", 21_727),
        ("idle-year", 81_415 + 73_512),
        ("leakage-on-history", 46_427),
        ("two-streams-by-volume", 148_500),
        ("kiln-quarter", 16_741 + 74_753 + 68_797),
    ],
)
def test_it_earns_what_the_text_gives(name, credits):
    assert case(name).remove("choices.additionality_route").calculate().total_credits == credits


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("wet-calorific-value", "wet-calorific-value"),
        ("history-far-from-start", "history-far-from-start"),
        ("barrier-stops-every-alternative", "no-alternative-survives"),
        ("rdf", "biogenic-share-implied"),
    ],
)
def test_it_has_a_finding(name, code):
    assert code in codes(case(name).calculate())


def test_methane_is_avoided_only_beyond_the_best_earlier_year():
    result = case("methane-on-history").calculate()
    fired = result.find("BF_k,y", 2023, "bark").value
    assert result.find("BF_excess,k,y", 2023, "bark").value == pytest.approx(fired - 9260)
    assert 47_344 < result.total_credits < 48_481


def test_imports_are_must_run():
    factor = case("imports-are-must-run").calculate().find("EF_grid,y", 2022)
    assert factor.value == pytest.approx(0.806, abs=0.001)


def boiler():
    return example("am0036-new-boiler").remove("choices.additionality_route")


def test_a_year_beyond_the_rating_earns_nothing_and_a_missing_rating_is_named():
    draft = boiler().set("parameters.rated_heat", entry(49, "GJ/h"))  # 429,240 GJ a year
    assert column(draft.calculate(), "credits") == [33_644, 0, 22_770]
    result = draft.remove("parameters.rated_heat").calculate()
    assert (result.total_credits, "not-checked" in codes(result)) == (92_614, True)


@pytest.mark.parametrize(
    ("key", "given", "mend"),
    [
        ("EF_grid", entry(900, "t/MWh"), "kg CO₂/MWh"),
        ("eta_heat_FF", entry(0.9, "%"), "in ratio"),
        ("HG_PJ_total", entry(412_350, "TJ"), "in GJ"),
    ],
)
def test_a_slip_of_unit_is_offered_its_mend(key, given, mend):
    assert mend in errors(boiler().set(f"parameters.{key}", given)).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("basis", "stated"),
    [("received_net", 12 - 0.4886), ("dry_gross", 15 + 1.061), ("received_gross", 12.8488)],
)
def test_a_calorific_value_is_converted_to_dry_and_net(basis, stated):
    """15 GJ/t dry and net, at 20% moisture and 5% hydrogen."""
    husk = "lists.biomass.husk"
    draft = boiler().set(f"{husk}.choices.NCV_basis", basis)
    for key, given in {
        "NCV_stated": entry(stated, "GJ/t"),
        "moisture": entry(20, "%"),
        "hydrogen": entry(5, "%"),
    }.items():
        draft.set(f"{husk}.parameters.{key}", given)
    assert draft.calculate().find("NCV_k", 2021, "husk").value == pytest.approx(15)


def test_a_fossil_fuels_gross_value_is_converted():
    coal = "lists.fossil_fuels.coal"
    draft = boiler().set(f"{coal}.choices.NCV_basis", "gross_indian_coal")
    draft.set(f"{coal}.parameters.NCV_stated", entry(20.72, "GJ/t"))
    assert draft.calculate().find("NCV_i", 2021, "coal").value == pytest.approx(20)


def test_a_biogenic_share_needs_its_source_and_is_not_charged():
    draft, share = case("rdf"), "lists.wastes.plastics.parameters.biogenic_share"
    whole = draft.calculate().find("PE_k,y", 2021).value
    energy = draft.calculate().find("E_k,y", 2021, "plastics").value
    assert "Give its source" in draft.set(share, {"value": 40, "unit": "%"}).faults()
    charged = draft.set(share, entry(40, "%")).calculate().find("PE_k,y", 2021).value
    assert whole - charged == pytest.approx(0.4 * 0.036 * energy)


def test_the_workbook_holds_the_guards_and_the_requirements():
    cells = opened(render(boiler().calculate()))["Credits"].iter_rows(values_only=True)
    words = " ".join(str(cell) for row in cells for cell in row if cell)
    for label in ("possible together", "rated capacity gives", "can make from its fuel"):
        assert label in words


@pytest.mark.parametrize("methodology", methodologies().values(), ids=str)
def test_every_number_has_a_hard_range_and_a_usual_one(methodology):
    for declared in methodology.owners:
        if isinstance(declared, Parameter):
            own = declared.unit
            for name in [own] if isinstance(own, str) else own.units.values():
                bounds = declared.bounds_in(unit(name))
                if "TJ" not in name.partition("/")[2] or declared.key not in (
                    "Cp",
                    "NCV",
                    "NCV_BL",
                ):
                    assert None not in (bounds.low, bounds.high), (declared.key, name)
                    assert str(unit(name)) in declared.typical, (declared.key, name)
