"""ACM0012: applicability, the combinations of table 3, and the four appendices."""

import random

import pytest

from apps.methodologies.engine import Choice, Collection, Parameter, Scenarios, Timing
from apps.methodologies.project_file import editing
from tests.methodologies.library.acm0012_plants import (
    answering,
    baseline,
    cogeneration_plant,
    entering,
    greenfield,
    grid,
    heat_plant,
    item,
    partly_recovered,
    plant,
    selecting,
    series,
    value,
    works,
)
from tests.support import as_text, codes, column, entry, example, tonnes


@pytest.mark.parametrize(
    "alternative",
    [
        "P1",
        "P4",
        "P5",
        "P7",
        "P9",
        "M1",
        "M4",
        "M5",
        "M6",
        "H1",
        "H4",
        "H5",
        "H8",
        "H9",
        "H10",
        "H11",
        "H14",
    ],
)
def test_an_alternative_outside_table_3_is_refused(alternative):
    assert "this methodology cannot be used" in plant(works(alternative)).faults()


@pytest.mark.parametrize("alternative", ["W3", "W4", "W6"])
def test_energy_that_would_be_used_is_refused(alternative):
    draft = plant().set("scenarios.waste_energy", selecting(alternative))
    assert "is not waste energy" in draft.faults()


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        (cogeneration_plant("P10", "H2"), "does not combine P10 with H2"),
        (cogeneration_plant("P2", "H2").add("recipients", grid()), "does not combine P10 with P2"),
        (cogeneration_plant("P2", "H3"), "H3 is a new cogeneration plant and P2 an existing one"),
        (partly_recovered(plant(works("P11"))), "P11 covers only what was recovered before"),
        (plant(works("P10", "P11")), "P11 recovers waste energy, but category 1 has none"),
        (plant(works("P6", standing="greenfield")), "P6 is existing equipment"),
        (answering(plant(), category="2"), "W5 is not selected"),
        (plant().set("scenarios.waste_energy", selecting("W5")), "category 1 has none"),
        (plant(works()), "receives no electricity, heat or mechanical energy"),
        (
            answering(heat_plant(), "waste_streams.stream", form="pressure"),
            "Waste pressure may be used only to generate electricity",
        ),
        (heat_plant().add("recipients", works("H6", its_id="mill")), "is listed for Mill"),
        (
            answering(heat_plant(), "heat_sources.boiler", standing="new"),
            "Works has selected neither H7 nor M3",
        ),
    ],
)
def test_an_impossible_combination_is_named(draft, message):
    assert message in draft.faults()


def asked(draft):
    return {address.key for address in draft.assess().needs}


@pytest.mark.parametrize(
    ("draft", "required"),
    [
        (plant(), False),
        (plant(works("P6")), False),
        (plant(works("P8")), True),
        (plant(works("M7", "M8")), True),
        (plant(works("P10", standing="greenfield")), True),
        (partly_recovered(plant()), True),
        (greenfield(plant(), 0), True),
    ],
)
def test_where_an_investment_analysis_is_required(draft, required):
    assert ("investment_analysis" in asked(draft)) is required


def test_heat_alone_may_come_from_a_single_cycle_plant():
    assert "not_single_cycle" in asked(plant())
    assert "not_single_cycle" not in asked(heat_plant())
    assert "EF_grid" not in asked(heat_plant())


# Appendix 1


def surveyed(*uses):
    listed = [item(f"f{n}", CAP=entry(950, "kt"), use=entry(u, "%")) for n, u in enumerate(uses)]
    draft = answering(greenfield(plant(surveyed_facilities=listed), 1), practice_option="survey")
    entering(draft, CAP_PJ=entry(1e6, "t"), EG_PJ=entry(1000, "MWh"))
    return entering(draft, "recipients.grid", F=entry(1))


@pytest.mark.parametrize(
    ("uses", "factor"),
    [
        ((0, 0, 30, 60, 50), 0.6),  # most use part
        ((0, 0, 0, 20, 30, 45), 0.45),  # exactly half use none, which is no majority
        ((0, 0, 30, 30, 100), 1),  # no majority
        ((30, 30, 30, 0, 100), 1),
    ],
)
def test_the_survey_takes_the_most_conservative_practice(uses, factor):
    assert value(surveyed(*uses), "f_practice") == pytest.approx(factor)
    assert baseline(surveyed(*uses), 27) == tonnes(800 * (1 - factor))


def test_where_most_use_none_the_new_facility_would_waste_it_all():
    draft = surveyed(0, 0, 0, 100, 60)
    assert "recovers 0% of the waste energy, which does not fit" in draft.faults()
    answering(draft, category="1").set("scenarios.waste_energy", selecting("W2"))
    assert baseline(draft) == tonnes(800)


def test_category_1_cannot_hide_a_usual_recovery():
    draft = answering(surveyed(0, 0, 30, 60, 50), category="1")
    assert "recovers 60%" in draft.set("scenarios.waste_energy", selecting("W2")).faults()


def test_where_most_recover_it_all_the_methodology_does_not_apply():
    result = surveyed(100, 100, 100, 0, 0).calculate()
    assert "full-recovery-is-usual" in codes(result)
    assert column(result, "credits") == [0]


def test_the_survey_needs_five_facilities_of_like_capacity():
    assert "at least 5" in surveyed(10, 10, 10, 10).faults()
    draft = surveyed(10, 10, 10, 10, 10)
    assert not entering(draft, "surveyed_facilities.f2", CAP=entry(1100, "kt")).faults()
    assert (
        "more than 10%" in entering(draft, "surveyed_facilities.f2", CAP=entry(899, "kt")).faults()
    )


def test_an_alternative_design_is_only_for_want_of_five_facilities():
    assert "Choose option 1" in answering(greenfield(plant(), 0), too_few_facilities="no").faults()


# Appendices 2 and 3


def test_a_proof_that_falls_short_gives_no_credits():
    assert column(plant().set("applicability.proof_balance", "no").calculate(), "credits") == [0]
    assert "proof_of_waste" not in asked(greenfield(plant(), 0))


@pytest.mark.parametrize(("explained", "credits"), [(0, [800, 0, 0]), (5, [800, 800, 800])])
def test_an_unexplained_fall_in_other_uses_of_gas_ends_the_credits(explained, credits):
    uses = [
        item("ovens", E_BL=entry(100, "TJ"), E=entry({2021: 90, 2022: 85, 2023: 120}, "TJ")),
        item("mill", E_BL=entry(50, "TJ"), E=entry(60, "TJ")),
    ]
    draft = plant(last_year=2023, other_gas_uses=uses)
    answering(draft, "waste_streams.stream", form="gas", flaring="none")
    answering(draft, gases_interchangeable="yes", gas_balance="here")
    entering(draft, E_explained=entry({2021: 0, 2022: explained, 2023: 0}, "TJ"))
    assert column(draft.calculate(), "credits") == credits


# Appendix 4


@pytest.mark.parametrize(
    ("own", "weight", "verdict"),
    [(750, 1, "That of the core"), (250, 0, "That of power"), (600, 0.6, "The weighted mean")],
)
def test_the_benchmark_follows_who_uses_the_power(own, weight, verdict):
    neighbour = works("P10", its_id="mill", role="other", EG=entry(100, "MWh"))
    result = plant(grid(900 - own), neighbour, works("P10", EG=entry(own, "MWh"))).calculate()
    (exhibit,) = (e for e in result.exhibits if "benchmark" in e.title)
    ((share, words, core),) = exhibit.rows
    assert (share.value, core.value) == pytest.approx((own / 1000, weight))
    assert words.startswith(verdict)


# Any path through the wizards


def random_answer(need, chance):
    declaration = need.declaration
    keys = [option.key for option in need.options if not option.refusal]
    if isinstance(declaration, Collection):
        count = max(declaration.at_least, chance.choice([1, 1, 2]))
        return [{"id": f"i{n}", "name": f"Item {n}"} for n in range(count)]
    if isinstance(declaration, Scenarios):
        return selecting(*chance.sample(keys, min(len(keys), chance.choice([1, 1, 2]))))
    if isinstance(declaration, Choice):
        return chance.choice(keys) if keys else None
    if not isinstance(declaration, Parameter):
        return chance.choice(["2021-06-01", "2050-01-01"])
    number = chance.choice([0, 0.5, 1, 1, 1, 1 if declaration.bounds.high else 400])
    is_series = declaration.timing is Timing.SERIES
    return as_text(
        (series if is_series else entry)([number] if is_series else number, str(need.unit))
    )


def walk_through_the_pages(chance):
    """Answers page after page, trying others until a page is accepted. Yields each assessment."""
    draft = plant()
    for heading in ("choices", "scenarios", "parameters", "lists"):
        draft.remove(heading)
    for _ in range(120):
        result = draft.assess()
        open_ = [need for need in result.needs.values() if need.faults]
        yield result, open_
        if not open_:
            return
        page = [need for need in open_ if need.section is open_[0].section]
        lists = [need for need in page if isinstance(need.declaration, Collection)]
        for need in lists or page:
            editing.put(draft.tree, need.address.path, random_answer(need, chance))


@pytest.mark.parametrize("seed", range(8))
def test_any_answers_give_a_result_or_faults_and_never_an_exception(seed):
    for result, _ in walk_through_the_pages(random.Random(seed)):
        assert result.faults or result.totals["credits"].known


@pytest.mark.parametrize(
    "name", ["vcs-1146-waste-gas", "acm0012-waste-gas", "acm0012-cogeneration"]
)
def test_no_finished_page_gains_a_question_later(name):
    whole, draft = example(name), example(name)
    needs = whole.calculate().needs.values()
    for heading in ("applicability", "choices", "scenarios", "parameters", "lists"):
        draft.remove(heading)
    for section in dict.fromkeys(need.section for need in needs):
        on_page = [need for need in needs if need.section is section]
        for need in on_page:
            given = editing.get(whole.tree, need.address.path)
            if isinstance(need.declaration, Collection):
                given = [{"id": listed["id"], "name": listed["name"]} for listed in given]
            editing.put(draft.tree, need.address.path, given)
        assert {need.address for need in on_page} <= set(draft.assess().needs), section.key
