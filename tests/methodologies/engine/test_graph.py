import math

import pytest

from apps.methodologies.engine import (
    ANY_SIGN,
    Choice,
    Collection,
    Each,
    Option,
    Parameter,
    Timing,
    choose,
    constant,
    equation,
    items_of,
    minimum,
    total,
)
from apps.methodologies.engine.notation import as_text, formula
from apps.methodologies.engine.units import DimensionError
from tests.support import TEST_TEXT, bare_project, column, entry, example

CITE = TEST_TEXT.eq(1)


def parameter(key, unit, **more):
    return Parameter(key, key, symbol=key, unit=unit, cite=CITE, **more)


POWER, FACTOR = parameter("EG", "MWh", amount=True), parameter("EF", "tCO2/GJ")


def emissions(y):
    return y[POWER] * y[FACTOR]


def test_a_conversion_is_a_visible_step():
    tree = {"parameters": {"EG": entry(1000, "MWh"), "EF": entry(95, "t/TJ")}}
    baseline = bare_project([POWER, FACTOR], emissions, tree=tree).calculate().years[0].baseline
    assert baseline.value == pytest.approx(342)
    assert as_text(formula(baseline)) == "EG × EF × 3.6 GJ/MWh"
    assert as_text(formula(baseline, values=True)) == "1,000 × 0.095 × 3.6 GJ/MWh"


def test_methane_without_its_gwp_is_a_programming_error():
    with pytest.raises(DimensionError):
        constant(1, "tCO2") + constant(1, "tCH4")
    with pytest.raises(DimensionError, match="BE_y"):
        bare_project([POWER], lambda y: y[POWER]).assess()


def test_a_plain_if_on_a_number_is_a_programming_error():
    with pytest.raises(TypeError, match="must be a node"):
        bool(constant(1) > 0)


def test_a_branch_needs_only_the_side_that_it_takes():
    zero = constant(0, "t")
    branch = choose(zero > 0, constant(5, "t") / zero, 7, ("divided", "nothing to divide"))
    assert (branch.value, branch.label) == (7, "nothing to divide")


def test_a_minimum_compares_across_units_and_knows_its_winner():
    small = constant(3000, "kg")
    least = minimum(constant(4, "t"), small)
    assert least.value == 3
    assert least.winner.operands == (small,)


def test_a_division_by_zero_is_named_and_gives_no_number():
    tree = {"parameters": {"EG": entry(0, "MWh")}}
    draft = bare_project([POWER], lambda y: constant(5, "tCO2 MWh") / y[POWER], tree=tree)
    assert "BE_y cannot be worked out" in draft.faults()
    assert math.isnan(column(draft.assess(), "credits")[0])


def test_all_missing_inputs_are_named_at_once_and_none_is_zero():
    tree = {"parameters": {"EG": entry({2022: 5}, "MWh")}}
    draft = bare_project([POWER, FACTOR], emissions, years=(2021, 2023), tree=tree)
    assert [(fault.path[-1], fault.message) for fault in draft.assess().faults] == [
        ("EG", "No value is entered for 2021, 2023."),
        ("EF", "No value is entered for 2021, 2022, 2023."),
    ]


def test_a_long_run_of_missing_years_is_named_by_its_ends():
    tree = {"parameters": {"EG": entry({2022: 5, 2028: 5}, "MWh")}}
    draft = bare_project([POWER, FACTOR], emissions, years=(2021, 2030), tree=tree)
    assert "No value is entered for 2021, 2023 to 2027, 2029, 2030." in draft.faults()


@pytest.mark.parametrize(("answer", "asked"), [(None, []), ("a", ["EG", "EF"]), ("b", [])])
def test_only_what_the_choices_need_is_asked_for(answer, asked):
    route = Choice("route", "Route", options=(Option("a", "A"), Option("b", "B")), cite=CITE)
    draft = bare_project([route, POWER, FACTOR], lambda y: emissions(y) if y[route] == "a" else 0)
    needs = draft.set("choices.route", answer).assess().needs
    assert [address.key for address in needs] == ["route", *asked]


def test_an_empty_list_has_to_be_stated():
    draft = example("am0036-new-boiler").remove("lists.site_fuels")
    assert "state that there is none" in draft.faults()
    assert draft.set("lists.site_fuels", []).calculate().find("PE_FF,y", 2021).value == 0


FLOW = parameter("Q", "t", timing=Timing.SERIES)
RISE = parameter("dT", "K", timing=Timing.SERIES, bounds=ANY_SIGN)


def hourly(flows, rises):
    tree = {"parameters": {"Q": entry({2021: flows}, "kg"), "dT": entry({2021: rises}, "K")}}
    per_kelvin = constant(2, "tCO2/(t K)")
    return bare_project(
        [FLOW, RISE], lambda y: y.series_total(y[FLOW] * y[RISE] * per_kelvin), tree=tree
    )


def test_a_sum_over_hours_multiplies_row_by_row_and_keeps_the_graph_small():
    result = hourly([1000, 3000] * 4380, [10, 20] * 4380).calculate()
    assert result.years[0].baseline.value == pytest.approx(4380 * (1 * 10 + 3 * 20) * 2)
    assert len(list(result.years[0].baseline.walk())) < 10
    assert as_text(formula(result.years[0].baseline)).startswith("Σ_h Q × dT")


def test_series_must_be_sound_and_of_one_length():
    assert "Q has 3, dT has 2" in hourly([1, 2, 3], [1, 2]).faults()
    assert "row 2: -2 is not possible" in hourly([1, -2], [1, 2]).faults()


def test_items_of_one_list_can_point_at_items_of_another():
    recipients = Collection("recipients", "Recipients", noun="recipient", index="j", cite=CITE)
    sources = Collection("sources", "Sources", noun="source", index="i", cite=CITE)
    serves = Choice("serves", "Serves", options=items_of(recipients), cite=CITE)

    @equation("BE_i", "tCO2", cite=CITE, per=sources)
    def displaced(i):
        """Displaced."""
        return i.linked(serves, recipients)[POWER] * i[FACTOR]

    lists = {
        "recipients": [
            {"name": n, "parameters": {"EG": entry(v, "GJ")}} for n, v in (("A", 10), ("B", 100))
        ],
        "sources": [
            {"name": "S", "choices": {"serves": "b"}, "parameters": {"EF": entry(0.2, "t/GJ")}}
        ],
    }
    members = [recipients, sources, Each(recipients, POWER), Each(sources, serves, FACTOR)]
    draft = bare_project(
        members, lambda y: total(map(displaced, y.each(sources))), tree={"lists": lists}
    )
    assert column(draft.calculate(), "baseline") == pytest.approx([20])


def test_a_shared_step_is_one_node_with_a_stable_key():
    result = example("am0036-new-boiler").calculate()
    dry_mass = result.by_key["BF_k,y@2021@biomass.husk"]
    assert {user.symbol for user in result.users_of(dry_mass)} == {"E_k,y", "BF_PJ,k,y"}
