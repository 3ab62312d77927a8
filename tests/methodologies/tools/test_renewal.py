import copy

import pytest

from apps.methodologies import project_file
from apps.methodologies.engine import InputError, Stage
from apps.methodologies.library import methodologies
from apps.methodologies.project_file.renewal import renewed
from tests.methodologies.tools.tool_support import YES, fill, messages
from tests.support import EXAMPLES, Draft, by_year, codes, example

ANSWERS = {
    "renewal_policies": "complies",
    "renewal_circumstances": "hold",
    "renewal_equipment": "outlasts",
    "renewal_values": "valid",
}
SAWDUST = "lists.biomass.sawdust."


def renewable(name="am0036-more-biomass"):
    return example(name).set("crediting_period.type", "renewable")


def steady(draft):
    """The draft with each parameter's value of 2023 standing for every year."""
    for address, entry in draft.calculate().inputs.entries.items():
        if 2023 in entry.values:
            draft.remove(f"{address}.values").set(f"{address}.value", entry.values[2023])
    return draft


def reassessed(draft):
    answers = {key: {"answer": answer, "justification": "Test"} for key, answer in ANSWERS.items()}
    new = Draft(renewed(draft.tree)).set("applicability.renewal_version", YES)
    return fill(new, choices=answers, GWP_CH4=(28, "t/t"), EF_grid=(0.6824, "t/MWh"))


@pytest.mark.parametrize("methodology", methodologies().values(), ids=str)
def test_every_methodology_has_the_page_among_its_wizard_steps(methodology):
    keys = [section.key for section in methodology.sections]
    page = keys.index("renewal")
    assert methodology.sections[page].stage is Stage.BASELINE
    later = {section.stage for section in methodology.sections[page + 1 :]}
    assert later == {Stage.DATA, Stage.ADDITIONALITY}


def test_a_first_period_is_asked_nothing():
    assert "renewal" not in {need.section.key for need in renewable().calculate().needs.values()}


@pytest.mark.parametrize("name", EXAMPLES)
def test_any_example_renews_into_a_draft_that_only_lacks_answers(name):
    draft = renewable(name)
    before = copy.deepcopy(draft.tree)
    faults = Draft(renewed(draft.tree)).assess().faults
    assert draft.tree == before
    assert ("choices", "renewal_policies") in [fault.path for fault in faults]
    assert [str(fault) for fault in faults if not fault.missing] == []


def test_the_dates_move_on_and_history_stays():
    second = renewed(renewable().tree)
    third = renewed(second)
    assert second["crediting_period"]["start"] == "2024-01-01"
    assert third["crediting_period"] == {
        "start": "2027-01-01",
        "end": "2029-12-31",
        "type": "renewable",
        "number": "3",
        "last_history_year": "2020",
    }
    assert third["title"].endswith("(made-up example) (crediting period 3)")
    history = Draft(third).get("parameters.HG_total_historic")
    assert history == renewable().get("parameters.HG_total_historic")
    with pytest.raises(InputError, match="renewed twice"):
        renewed(third)


def test_the_new_period_is_no_longer_than_the_scheme_allows():
    draft = renewable().set("scheme", "india-ccts").set("crediting_period.end", "2027-12-31")
    assert renewed(draft.tree)["crediting_period"]["end"] == "2032-12-31"


def test_a_fixed_period_and_an_unreadable_tree_are_refused():
    with pytest.raises(InputError, match="fixed crediting period"):
        renewed(example("am0036-new-boiler").tree)
    with pytest.raises(InputError, match="not known here"):
        renewed(renewable().set("parameters.nonsense", 1).tree)


def test_a_calendar_year_shared_by_both_periods_is_asked_for_again():
    new = Draft(renewed(renewable().set("crediting_period.end", "2023-06-30").tree))
    assert new.get("parameters.HG_PJ_total") == {"unit": "GJ"}
    assert "(parameters.HG_PJ_total): No value is entered for 2023 to 20" in new.faults()


def test_frozen_defaults_tool_results_and_the_gwp_lapse():
    draft = renewable()
    new = Draft(renewed(project_file.with_frozen_defaults(draft.tree, draft.calculate())))
    assert new.get("defaults") is None
    assert new.get("parameters.EF_grid.value") is new.get("parameters.GWP_CH4.value") is None
    assert new.get("parameters.eta_heat_FF") == draft.get("parameters.eta_heat_FF")


def test_a_value_for_all_years_is_reported_until_its_source_is_renewed():
    new = reassessed(steady(renewable()))
    assert any("Sawdust: Net calorific" in m for m in messages(new.calculate(), "carried-over"))
    new.set(f"{SAWDUST}parameters.NCV.source", "New laboratory reports")
    assert not any("Sawdust: Net" in m for m in messages(new.calculate(), "carried-over"))


@pytest.mark.parametrize("model", ["yearly", "monthly_even"])
def test_decay_runs_on_as_if_the_period_had_not_ended(model):
    draft = steady(renewable()).set(f"{SAWDUST}choices.decay_model", model)
    second = reassessed(draft)
    third = reassessed(second)
    unbroken = draft.set("crediting_period.end", "2029-12-31").calculate()
    found = [
        methane
        for period in (second, third)
        for methane in by_year(period.calculate(), "BE_CH4,SWDS,j,y", "sawdust")
    ]
    assert found == pytest.approx(by_year(unbroken, "BE_CH4,SWDS,j,y", "sawdust")[3:], rel=1e-12)


def test_an_incomplete_period_leaves_its_stock_and_deficit_to_be_asked_for():
    faults = Draft(renewed(renewable().remove(f"{SAWDUST}parameters.BF").tree)).faults()
    assert "decay_opening_stock" in faults
    assert "renewal_deficit" in faults


def test_a_deficit_is_paid_off_in_the_next_period():
    first = renewable().set("crediting_period.end", "2021-12-31")
    loss = -first.calculate().totals["reductions"].value
    assert loss > 0
    assert float(Draft(renewed(first.tree)).get("parameters.renewal_deficit.value")) == loss
    new = fill(reassessed(steady(renewable())), renewal_deficit=(1000, "t")).calculate()
    assert new.years[0].credits.value == int(new.years[0].reductions.value - 1000)


@pytest.mark.parametrize(
    ("answer", "end", "fault"),
    [
        ("outlasts", "2025-03-01", "ends on 1 Mar 2025"),
        ("limited", "2036-01-01", "no claim is limited"),
        ("limited", "2025-03-01", ""),
    ],
)
def test_the_answer_on_equipment_has_to_agree_with_its_lifetime(answer, end, fault):
    new = reassessed(steady(renewable())).set("choices.renewal_equipment", answer)
    faults = new.set("lists.existing_equipment.heater.parameters.end_of_life", end).faults()
    assert fault in faults
    assert bool(faults) == bool(fault)


def test_a_second_fixed_period_is_an_error():
    new = reassessed(steady(renewable())).set("crediting_period.type", "fixed")
    assert "fixed-period-renewed" in codes(new.calculate())


def test_india_repeats_the_regulatory_analysis():
    new = reassessed(steady(renewable())).set("scheme", "india-ccts")
    assert new.set("applicability.renewal_regulation", "no").calculate().total_credits == 0
