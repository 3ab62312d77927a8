import pytest

from apps.methodologies.engine import Collection, Each, Parameter
from apps.methodologies.tools import tool15
from tests.methodologies.tools.tool_support import emitted, fill, item, messages
from tests.support import TEST_TEXT, bare_project, tonnes

NEW, OLD = (Collection(k, k, noun="fuel", index="x", cite=TEST_TEXT.at()) for k in ("new", "old"))
ENERGY = Parameter("E", "Energy", symbol="E_x", unit="GJ", cite=TEST_TEXT.at())
UPSTREAM = tool15.Upstream({NEW: lambda x: x[ENERGY]}, {OLD: lambda x: x[ENERGY]})
HEADER = "stage,factor,annex_i\n"


def switch(method, to):
    members = (NEW, OLD, Each(NEW, ENERGY), Each(OLD, ENERGY), *UPSTREAM.members)
    draft = bare_project(members, UPSTREAM).set("choices.upstream_method", method)
    draft.add("new", item("gas", {"upstream_class": to}, E=(100, "TJ")))
    return draft.add(
        "old", item("coal", {"upstream_class": "coal-surface/domestic"}, E=(100, "TJ"))
    )


@pytest.mark.parametrize(("fuel", "expected"), [("lng", 1040), ("natural-gas", 0)])
def test_option_a_floors_the_total_and_not_each_fuel(fuel, expected):
    assert emitted(switch("defaults", fuel)) == tonnes([expected])


def test_a_recalled_factor_shows_as_unconfirmed_until_one_is_entered():
    draft = switch("defaults", "lng")
    assert len(messages(draft.calculate(), "unconfirmed-default")) == 2
    result = fill(draft, "lists.old.coal.", upstream_EF=(2, "t/TJ")).calculate()
    assert result.totals["baseline"].value == tonnes(1420)
    assert len(messages(result, "unconfirmed-default")) == 1


def test_option_b_gives_nothing_for_a_displaced_fuels_stages_in_annex_i():
    draft = switch("stages", "lng")
    draft.set("lists.new.gas.tables.upstream_stages", HEADER + "Wells,3,yes\nShipping,9,no")
    draft.set("lists.old.coal.tables.upstream_stages", HEADER + "Mine,5,Yes\nRail,1.5,no")
    assert emitted(draft) == tonnes([1200 - 150])
    draft.set("lists.old.coal.tables.upstream_stages", HEADER + "Mine,5,Australia")
    assert "Write yes or no" in draft.faults()


def test_a_fuel_on_both_sides_counts_by_its_change():
    upstream = tool15.Upstream({NEW: lambda x: 3 * x[ENERGY]}, {NEW: lambda x: x[ENERGY]})
    draft = bare_project((NEW, Each(NEW, ENERGY), *upstream.members), upstream)
    draft.add("new", item("oil", {"upstream_class": "diesel"}, E=(10, "TJ")))
    assert emitted(draft.set("choices.upstream_method", "defaults")) == tonnes([334])


def test_a_result_worked_out_elsewhere():
    assert emitted(fill(switch("elsewhere", "lng"), LE_US=(8, "t"))) == [8]
