"""AM0036's plantation and biogas terms, against the example that has neither."""

import pytest

from tests.methodologies.tools.tool_support import YES, fill, item
from tests.support import by_year, codes, column, example, tonnes

FIELD = {
    "climate": "tropical-dry",
    "soil": "sandy",
    "use_baseline": "set-aside",
    "management_baseline": "full-tillage",
    "input_baseline": "medium",
    "use_project": "cropland",
    "management_project": "reduced-tillage",
    "input_project": "low",
    "clearing": "none",
}
SOIL = 44 / 12 * 1.179 / 3 * 1.21 * 200 * 9 * (0.93 - 0.92 * 0.99 * 0.95)
FERTILISER = 0.2 * 200 * 11.29


def plant():
    return example("am0036-new-boiler").set("choices.methane", "excluded")


def added_to_project_emissions(draft):
    after, before = (column(each.calculate(), "project") for each in (draft, plant()))
    return [a - b for a, b in zip(after, before, strict=True)]


def with_plantation():
    choices = {"kind": "plantation", "basis": "dry", "transport": "defaults", "vehicle": "light"}
    grass = item("grass", choices, BF=(2000, "t"), NCV=(17, "GJ/t"), D=(20, "km"), FR=(2500, "t"))
    draft = (
        plant().add("biomass", grass).add("plantation_strata", item("field", FIELD, A=(200, "ha")))
    )
    draft.set("lists.soil_amendments", []).set("lists.cultivation_fuels", [])
    answers = {
        "plantation_registered": "no",
        "cultivation_method": "tool",
        "cultivation_electricity": "no",
        "shift_method": "abandoned",
    }
    return fill(draft, choices=answers, A_FTM=(200, "ha"))


def with_biogas(fate, registered="no"):
    choices = {
        "kind": "biogas",
        "biogas_fate": fate,
        "biogas_registered": registered,
        "measured_by": "normal_volume",
    }
    biogas = item("biogas", choices, BF=(500_000, "Nm3"), NCV=(21, "MJ/Nm3"))
    draft = plant().add("biomass", biogas).set("lists.digester_fuels", [])
    answers = {"method": "tool", "methane": "measured", "construction": "uasb"}
    answers |= {"electricity": "counted", "liquid": "default", "liquid_class": "uasb"}
    answers |= dict.fromkeys(("flare", "solid", "composting"), "none")
    prefixed = {f"digester_{key}": answer for key, answer in answers.items()}
    return fill(draft, choices=prefixed, digester_Q_CH4=(210, "t"))


def test_a_plantation_adds_its_cultivation_and_its_transport():
    expected = SOIL + FERTILISER + 20 * 2500 * 245e-6
    assert added_to_project_emissions(with_plantation()) == tonnes([expected] * 3)


def test_a_registered_forestry_project_counts_its_own_cultivation():
    result = with_plantation().set("choices.plantation_registered", YES).calculate()
    assert by_year(result, "PE_BC,y") == [0, 0, 0]


def test_shifted_activities_take_their_share_of_the_gain():
    choices = {"shift_method": "displaced", "shift_small_scale": YES}
    draft = fill(with_plantation(), choices=choices, shift_households=0.2, shift_produce=0)
    first = draft.calculate().years[0]
    assert first.leakage.value == tonnes(0.15 * (first.baseline.value - first.project.value))
    assert fill(draft, shift_produce=0.6).calculate().total_credits == 0


@pytest.mark.parametrize(
    ("fate", "registered", "expected"),
    [("BG1", "no", 210 * (0.05 + 0.15) * 28), ("BG1", "yes", 0), ("BG2", "no", 0)],
)
def test_only_a_digester_that_the_project_brings_about_is_charged(fate, registered, expected):
    assert added_to_project_emissions(with_biogas(fate, registered)) == tonnes([expected] * 3)


def test_sludge_spread_on_land_is_asked_about_and_charged():
    draft = with_biogas("BG1")
    assert "sludge-not-stated" in codes(draft.calculate())
    assert "PE_sludge" in fill(draft, choices={"digester_sludge": "yes"}).faults()
    fill(draft, PE_sludge=(35, "t"))
    assert added_to_project_emissions(draft) == tonnes([210 * (0.05 + 0.15) * 28 + 35] * 3)
    assert "sludge-not-stated" not in codes(draft.calculate())
