import pytest

from apps.methodologies.tools import tool12
from tests.methodologies.tools.tool_support import YES, emitted, fill
from tests.support import bare_project, tonnes

FREIGHT = tool12.Freight()
HEADER = "leg,vehicle,return_km,share\n"


def haul(method, choices=None, **parameters):
    draft = bare_project(FREIGHT.members, FREIGHT)
    return fill(draft, choices={"transport": method} | (choices or {}), **parameters)


def over(routes):
    return haul("routes", FR=(10_000, "t")).set("tables.haul_routes", HEADER + routes)


@pytest.mark.parametrize(("vehicle", "expected"), [("light", 245), ("heavy", 129), ("rail", 129)])
def test_option_b(vehicle, expected):
    draft = haul("defaults", {"vehicle": vehicle}, D=(100, "km"), FR=(10_000, "t"))
    assert emitted(draft) == tonnes([expected])


def test_option_a():
    draft = haul("fuel", {"haul_fuel_type": "gas-diesel-oil"}, haul_FC=(100, "t"))
    assert emitted(draft) == tonnes([323.884])


def test_legs_and_routes():
    draft = over("North,light,40,30\nSouth,Light,20,70\nDepot to plant,heavy,200,100")
    assert emitted(draft) == tonnes([(3000 * 40 + 7000 * 20) * 245e-6 + 10_000 * 200 * 129e-6])


@pytest.mark.parametrize(
    ("routes", "fault"),
    [("A,light,40,0.3\nB,light,20,0.7", "less than 100%"), ("A,hevy,40,100", "Did you mean heavy")],
)
def test_routes_that_cannot_be_used(routes, fault):
    assert fault in over(routes).faults()


def test_the_flat_rate_is_for_small_projects():
    draft = haul("flat", {"haul_small_scale": YES}, FR=(10_000, "t"))
    assert emitted(draft) == tonnes([142])
    assert "Use option A or B" in draft.set("choices.haul_small_scale", "no").faults()


def test_a_result_worked_out_elsewhere():
    assert emitted(haul("elsewhere", PE_TR=(12, "t"))) == [12]
