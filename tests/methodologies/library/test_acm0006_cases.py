"""The two worked ACM0006 cases, row by row. Expected values were calculated by separate code."""

import pytest

from apps.methodologies import finder
from apps.methodologies.coverage import coverage
from apps.methodologies.engine import Parameter
from apps.methodologies.library.acm0006_2005 import METHODOLOGY
from tests.support import by_year, column, example, tonnes

GREENFIELD = {
    ("BE_electricity,y",): [72074.035, 76690.721, 74700.392],
    ("BE_heat,y",): [18578.914, 19662.612, 19029.732],
    ("BE_Biomass,y",): [9539.080, 9974.918, 9925.359],
    ("PET_y",): [1102.719, 1266.984, 1171.268],
    ("PEFF_y",): [579.852, 544.806, 560.736],
    ("PE_Biomass,y",): [938.663, 981.550, 976.673],
    ("BN_i", "husk"): [2600, 18800, 400],
    ("BE_y",): [100192.029, 106328.251, 103655.484],
    ("PE_y",): [2621.234, 2793.340, 2708.677],
    ("L_y",): [3581.063, 25646.509, 555.386],
    ("ER_y",): [93989.732, 77888.402, 100391.421],
}
EXPANSION = {
    ("EG_y",): [36912.982, 38849.168, 35311.116],
    ("PET_y",): [74.552, 79.969, 72.322],
    ("PEFF_y",): [998.905, 871.334, 1078.336],
    ("BE_y",): [9881.605, 10399.922, 9452.786],
    ("PE_y",): [1073.457, 951.303, 1150.658],
    ("L_y",): [0, 0, 0],
    ("ER_y",): [8808.148, 9448.620, 8302.128],
}


@pytest.mark.parametrize(
    ("name", "rows", "credits"),
    [
        ("acm0006-2005-greenfield", GREENFIELD, [93989, 77888, 100391]),
        ("acm0006-2005-expansion", EXPANSION, [8808, 9448, 8302]),
    ],
)
def test_every_row_matches(name, rows, credits):
    result = example(name).calculate()
    for row, expected in rows.items():
        assert by_year(result, *row) == tonnes(expected), row
    assert column(result, "credits") == credits


def test_every_numbered_place_is_implemented():
    places = coverage(METHODOLOGY)
    assert len(places) == 13 + 4 + 21
    assert [place.place for place in places if not place.by] == []


def test_each_monitored_parameter_has_a_frequency_and_its_qa_qc():
    described = {
        place
        for declared in METHODOLOGY.owners
        if isinstance(declared, Parameter) and declared.monitoring and declared.monitoring.qa_qc
        for place in declared.cite.places
    }
    assert described >= {f"monitored parameter {number}" for number in range(1, 22)}


def test_it_is_suggested_for_a_past_project_with_a_warning_that_it_is_superseded():
    assert METHODOLOGY.id in [
        m.id for m in finder.suggestions("biomass", "cogeneration", "cdm", True)
    ]
    assert "superseded" in METHODOLOGY.fit.caveat


def test_an_expansion_is_asked_nothing_about_heat_methane_or_leakage():
    needs = example("acm0006-2005-expansion").calculate().needs.values()
    assert not {need.section.key for need in needs} & {"heat", "methane", "leakage"}
