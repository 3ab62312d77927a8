import random
from dataclasses import replace

import pytest

from apps.methodologies.analysis.comparison import compare, compare_trees
from apps.methodologies.engine import InputError, Parameter
from apps.methodologies.engine.defaults import shipped_tables
from apps.methodologies.engine.numbers import parse_number
from tests.support import EXAMPLES, entry, example, tonnes

BOILER = "am0036-new-boiler"
GAS = "lists.fossil_fuels.gas"


def against(draft, name=BOILER):
    comparison = compare_trees(example(name).tree, draft.tree)
    assert sum(step.credits for step in comparison.steps) == comparison.credits
    assert sum(step.reductions for step in comparison.steps) == tonnes(comparison.reductions)
    return comparison


def causes(comparison):
    return {str(step.changes[0].address): step.reductions for step in comparison.steps}


def test_the_same_project_has_no_changes():
    comparison = against(example(BOILER))
    assert (comparison.steps, comparison.other) == ((), ())


def test_each_changed_value_has_its_own_tonnes():
    draft = example(BOILER).set("parameters.EC_PJ.values.2022", 2905)
    draft.set("lists.site_fuels.diesel.parameters.FC.values.2021", 51.5)
    comparison = against(draft)
    assert causes(comparison) == {
        "parameters.EC_PJ": tonnes(-1000 * 0.9137),
        "lists.site_fuels.diesel.parameters.FC": tonnes(-10 * 43.15 * 0.0747),
    }
    assert comparison.largest_first[0].changes[0].rows == [("2022", "1,905 MWh", "2,905 MWh")]


def test_words_move_nothing_but_are_listed():
    draft = example(BOILER).set("parameters.EC_PJ.source", "Meter").set("title", "New")
    comparison = against(draft.set("lists.biomass.husk.name", "Husk"))
    assert comparison.steps == ()
    assert len(comparison.other) == 3
    assert [c.after.support for c in comparison.other if c.is_reworded] == [
        "New",
        "Estimate: Meter",
    ]


def test_a_new_item_takes_its_inputs_with_it():
    values = {"FC": entry(10, "t"), "NCV": entry(40, "GJ/t"), "EF_CO2": entry(0.07, "t/GJ")}
    item = {"id": "petrol", "name": "Petrol", "choices": {"fuel_type": "motor-gasoline"}}
    draft = example(BOILER).add("site_fuels", item | {"parameters": values})
    (step,) = against(draft).steps
    assert step.reductions == tonnes(-3 * 10 * 40 * 0.07)
    assert step.changes[0].rows == [("", "", "Petrol")]
    assert len(step.changes) == 5
    (back,) = compare_trees(draft.tree, example(BOILER).tree).steps
    assert back.reductions == tonnes(84)


def test_changes_that_only_work_together_share_a_step():
    draft = example(BOILER).set(f"{GAS}.choices.measured_by", "mass")
    draft.set(f"{GAS}.parameters.FC.unit", "kg").set(f"{GAS}.parameters.FC_historic.unit", "kg")
    draft.set(f"{GAS}.parameters.NCV.unit", "GJ/kg").set("parameters.EF_grid.value", 1.9137)
    alone, together = against(draft).steps
    assert alone.reductions == tonnes(-(1832 + 1905 + 1764))
    assert (len(together.changes), together.reductions) == (4, tonnes(0))


def test_a_shorter_period_loses_its_last_year():
    comparison = against(example(BOILER).set("crediting_period.end", "2022-12-31"))
    (step,) = comparison.steps
    assert step.credits == -comparison.before.years[-1].credits.value
    assert step.changes[0].rows == [("End", "31 Dec 2023", "31 Dec 2022")]


def test_other_default_tables_are_a_change():
    tables = shipped_tables()
    rows = [
        replace(r, value=r.value * 2) if r.table == "tool12-freight" else r for r in tables.rows
    ]
    tree = example(BOILER).tree
    (step,) = compare_trees(
        tree, tree, tables, replace(tables, version="2", rows=tuple(rows))
    ).steps
    assert step.reductions == tonnes(-(38210 + 40650 + 35180) * 84.5 * 129e-6)


def test_another_methodology_is_one_step():
    (step,) = against(example("bm-en01-heat")).steps
    assert step.changes[0].label == "Methodology"


def test_a_project_with_faults_is_refused():
    with pytest.raises(InputError):
        against(example(BOILER).remove("parameters.EC_PJ"))


def test_two_unrelated_projects_still_add_up():
    assert against(example("am0036-more-biomass")).steps


@pytest.mark.parametrize("name", EXAMPLES)
def test_random_changes_are_each_named_and_add_up(name):
    draft, chance = example(name), random.Random(name)
    before = draft.calculate()
    single = [
        address
        for address, need in before.needs.items()
        if isinstance(need.declaration, Parameter) and draft.get(f"{address}.value")
    ]
    changed = set()
    for address in chance.sample(single, 4):
        old = draft.get(f"{address}.value")
        if (
            parse_number(old)
            and not draft.set(f"{address}.value", parse_number(old) * 0.98).faults()
        ):
            changed.add(address)
        else:
            draft.set(f"{address}.value", old)
    comparison = compare(before, draft.calculate())
    assert {change.address for step in comparison.steps for change in step.changes} == changed
    assert sum(step.credits for step in comparison.steps) == comparison.credits
