from math import exp

import pytest

from apps.methodologies.tools import tool14
from tests.methodologies.tools.tool_support import YES, diesel, emitted, emitting, fill
from tests.support import tonnes

PLAIN = {
    "method": "tool",
    "methane": "measured",
    "construction": "gas-holder",
    "electricity": "renewable",
    **dict.fromkeys(("flare", "liquid", "solid", "composting"), "none"),
}
LEAKS = 100 * 0.028 * 28


def digester(choices=None, **parameters):
    draft = emitting(tool14.MEMBERS, tool14.digester_emissions).set("lists.digester_fuels", [])
    answers = {f"digester_{key}": answer for key, answer in (PLAIN | (choices or {})).items()}
    values = {f"digester_{key}": v for key, v in ({"Q_CH4": (100, "t")} | parameters).items()}
    return fill(draft, choices=answers, **values)


def test_leaks_match_a_published_project_description():
    assert emitted(digester(Q_CH4=(4554.75, "t"))) == tonnes([3570.92])


def test_methane_from_the_biogas_volume_is_for_small_projects():
    choices = {"methane": "biogas", "small_scale": YES, "construction": "unknown"}
    draft = digester(choices, Q_biogas=(1_000_000, "Nm3"))
    assert emitted(draft) == tonnes([402 * 0.1 * 28])
    assert "Measure the methane" in draft.set("choices.digester_small_scale", "no").faults()


@pytest.mark.parametrize(
    ("choices", "parameters", "added"),
    [
        ({"electricity": "counted"}, {}, 0),
        ({"electricity": "default", "mixing": "stirred"}, {}, 100 * 1.02 * 1.3),
        ({"electricity": "metered"}, {"EC": (50, "MWh")}, 50 * 0.8 * 1.2),
        ({"flare": "open"}, {"flared": (10, "t"), "vented": (1, "t")}, 6 * 28),
        ({"flare": "enclosed"}, {"flared": (10, "t"), "vented": (0, "t")}, 28),
        ({"flare": "elsewhere"}, {"PE_flare": (9, "t")}, 9),
        ({"liquid": "default", "liquid_class": "uasb"}, {}, 15 * 28),
        ({"solid": "default", "solid_class": "other"}, {}, 35 * 28),
        ({"composting": "defaults"}, {"composted": (1000, "t")}, 2 * 28 + 0.2 * 265),
        ({"composting": "elsewhere"}, {"compost_emissions": (4, "t")}, 4),
    ],
)
def test_each_source_adds_its_own_emissions(choices, parameters, added):
    assert emitted(digester(choices, **parameters)) == tonnes([LEAKS + added])


def test_fossil_fuel():
    assert emitted(digester().add("digester_fuels", diesel(10))) == tonnes([LEAKS + 32.3884])


@pytest.mark.parametrize(("depth", "factor"), [(0.9, 0), (1, 0.2), (1.9, 0.2), (2, 0.8)])
def test_liquid_digestate_by_the_depth_of_its_lagoon(depth, factor):
    lagoon = {"Q_stored": (20_000, "m3"), "COD": (3000, "mg/L"), "lagoon_depth": (depth, "m")}
    expected = LEAKS + 60 * 0.25 * factor * 28
    assert emitted(digester({"liquid": "measured"}, **lagoon)) == tonnes([expected])


def test_solid_digestate_by_the_decay_model():
    site = {"MCF": 0.4, "DOC": 0.05, "k": (0.4, "1/yr"), "DOC_f": 0.3, "f": 0}
    methane = 28 * 0.9 * 16 / 12 * 0.5 * 0.3 * 0.4 * 2000 * 0.05 * (1 - exp(-0.4))
    assert emitted(digester({"solid": "decay"}, W=(2000, "t"), **site)) == tonnes([LEAKS + methane])


def test_no_more_is_flared_than_is_produced():
    draft = digester({"flare": "open"}, flared=(90, "t"), vented=(11, "t"))
    assert "than the digester produces" in draft.faults()


def test_a_result_worked_out_elsewhere():
    assert emitted(fill(digester({"method": "elsewhere"}), PE_AD=(5, "t"))) == [5]
