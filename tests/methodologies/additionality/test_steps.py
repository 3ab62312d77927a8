"""The steps other than the investment analysis, the verdict, and that nothing moves the credits."""

import json
from dataclasses import replace

import pytest

from apps.methodologies.additionality import demonstration_of, display, stage_needs
from apps.methodologies.engine import Choice, assess
from apps.methodologies.engine.inputs import Monitored
from apps.methodologies.engine.periods import vintages
from apps.methodologies.project_file import editing
from tests.methodologies.additionality.ventures import answer, enter, errors, shown, steps, venture
from tests.support import EXAMPLES, codes, example

UNDER_TOOL01, UNDER_TOOL02, INDIAN = "acm0006-2005-greenfield", "am0036-new-boiler", "bm-en01-heat"
HEADER = "name,capacity,started,carbon_status,difference,explanation,cost_gap,same_source"


@pytest.mark.parametrize("name", EXAMPLES)
def test_made_up_examples_are_demonstrated_and_published_ones_claim_nothing(name):
    result = example(name).calculate()
    summary = json.loads(json.dumps(result.summary(), allow_nan=False))["additionality"]
    if name.startswith("vcs-"):
        assert (summary["outcome"], summary["steps"]) == ("open", [])
        assert "additionality-not-demonstrated" in codes(result)
    else:
        assert summary["outcome"] == "passed"
        assert summary["investment"]["break_even"]
        assert summary["common_practice"]["N_all"] == 4


@pytest.mark.parametrize(
    ("name", "tool", "order"),
    [
        (UNDER_TOOL01, "TOOL01 v07.0.0", ["investment", "barriers"]),
        (UNDER_TOOL02, "TOOL02", ["barriers", "investment"]),
        (INDIAN, "BM-T-001", ["barriers", "investment"]),
    ],
)
def test_each_methodology_follows_its_own_tool(name, tool, order):
    found = shown(example(name))
    assert found.tool == tool
    assert [step.key for step in found.steps] == [
        "dates",
        "alternatives",
        "law",
        *order,
        "practice",
    ]


def each_change(need):
    yield need.address.path, None
    if isinstance(need.declaration, Choice):
        for key in [option.key for option in need.options[:3]] + ["nonsense"]:
            yield (*need.address.path, "answer"), key
    elif need.address.kind != "lists":
        yield from (((*need.address.path, "value"), text) for text in ("0", "nonsense"))


@pytest.mark.parametrize("name", [UNDER_TOOL02, "acm0006-2005-expansion"])
def test_no_entry_of_the_stage_moves_or_stops_the_credits(name):
    before = example(name).calculate()
    for need in {(n.declaration, n.address.collection): n for n in stage_needs(before)}.values():
        for path, value in each_change(need):
            draft = example(name)
            editing.put(draft.tree, path, value)
            result = draft.calculate()
            assert result.total_credits == before.total_credits
            required = getattr(need.declaration, "default", None) is None
            if value == "nonsense" or (value is None and required):
                assert result.additionality.outcome != "passed", path
            if value == "0":
                assert json.dumps(result.summary(), allow_nan=False)


def test_a_wrong_entry_is_an_error_with_its_place_and_remedy():
    draft = example(UNDER_TOOL02).set("parameters.tax_rate.value", "25 per cent")
    (error,) = (f for f in draft.calculate().findings if f.severity == "error")
    assert "parameters.tax_rate.value" in error.message
    assert "Write digits only" in error.message


def test_a_quantity_that_has_gone_leaves_the_analysis_open():
    draft = example(UNDER_TOOL02).set("lists.revenues.coal-saved.choices.line_basis", "biomass/BF")
    assert (errors(draft), steps(draft)["investment"]) == ([], "open")


def test_an_incomplete_estimate_gives_no_verdict():
    result = example(UNDER_TOOL02).remove("lists.biomass.husk.parameters.BF_wet").assess()
    assert result.additionality.outcome == "open"
    assert display.grids(result.additionality)["investment"] == []


def test_neither_a_monitoring_period_nor_a_renewal_tests_it_again():
    inputs = example(UNDER_TOOL02).calculate().inputs
    period = inputs.crediting_period
    monitored = Monitored(vintages([(period.start, period.end)], period.start), {})
    for later in ({"monitored": monitored}, {"crediting_period": replace(period, number=2)}):
        result = assess(replace(inputs, **later))
        assert (demonstration_of(result), stage_needs(result)) == (None, [])


def with_plants(*rows, name=UNDER_TOOL02):
    draft = venture(name) if name == UNDER_TOOL02 else example(name)
    return draft.set("tables.similar_plants.value", "\n".join([HEADER, *rows]))


@pytest.mark.parametrize(
    ("n_all", "n_diff", "share", "common"),
    [(10, 5, 0.5, True), (3, 0, 1, False), (20, 16, 0.2, False), (19, 15, 4 / 19, True)],
)
def test_common_practice_needs_both_thresholds(n_all, n_diff, share, common):
    rows = (f"P{n},25,2010-01-01,none,{'fuel,Gas' if n < n_diff else 'none'}" for n in range(n_all))
    draft = with_plants(*rows)
    expected = {"N_all": n_all, "N_diff": n_diff, "F": pytest.approx(share), "is_common": common}
    assert draft.calculate().summary()["additionality"]["common_practice"] == expected
    assert errors(draft) == ["common-practice"] * common


@pytest.mark.parametrize(
    ("row", "counts"),
    [
        ("A,12.5,2010-01-01,none,none", (1, 0)),
        ("A,37.5,2020-12-09,none,none", (1, 0)),
        ("A,12.4,2010-01-01,none,none", (0, 0)),
        ("A,37.6,2010-01-01,none,fuel,Gas", (0, 0)),
        ("A,25,2020-12-10,none,none", (0, 0)),  # the project's own start date
        ("A,25,2010-01-01,Validation,none", (0, 0)),
        ("A,25,2010-01-01,none,cost,Cheaper,20", (1, 1)),
        ("A,25,2010-01-01,none,cost,Cheaper,19", (1, 0)),
        ("A,25,2010-01-01,none,none,,,no", (1, 0)),  # the source matters to a technology switch
    ],
)
def test_which_plants_count(row, counts):
    practice = shown(with_plants(row)).practice
    assert (practice.n_all.value, practice.n_diff.value) == counts


def test_an_earlier_publication_moves_the_cut_off():
    draft = answer(with_plants("A,25,2018-06-01,none,none"), pdd_published="yes")
    assert shown(enter(draft, None, pdd_publication="2018-05-01")).practice.n_all.value == 0


def test_with_no_similar_plant_f_is_not_defined():
    found = answer(venture(), plants_found="no").calculate().summary()["additionality"]
    assert (found["outcome"], found["common_practice"]["F"]) == ("passed", None)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["A,25,2010-01-01,maybe,none"], "Line 2, carbon_status"),
        (["A,25,2010-01-01,none,fuel"], "not explained"),
        (["A,25,2010-01-01,none,cost,Cheaper"], "cost_gap"),
        (["A,25,2010-01-01,none,none"] * 2, "Line 3 repeats"),
    ],
)
def test_a_doubtful_table_of_plants_gives_no_verdict(rows, words):
    found = shown(with_plants(*rows))
    assert found.outcome == "open"
    assert any(words in finding.message for finding in found.findings)


def test_india_allows_no_similar_plant_without_a_difference():
    assert errors(with_plants("A,25,2010-01-01,none,none", name=INDIAN)) == ["common-practice"]


@pytest.mark.parametrize(
    ("name", "choices", "code"),
    [
        (UNDER_TOOL01, {"required_by_law": "yes"}, "required-by-law"),
        (UNDER_TOOL01, {"prior_notice": "no"}, "no-prior-consideration"),
        (INDIAN, {"required_or_supported": "yes"}, "required-by-law"),
        (INDIAN, {"lock_in": "yes"}, "lock-in"),
        (INDIAN, {"grid_portfolio": "yes"}, "method-barred"),
    ],
)
def test_an_answer_that_fails_the_demonstration(name, choices, code):
    assert errors(answer(example(name), **choices)) == [code]


@pytest.mark.parametrize(
    ("scheme", "start", "notice", "code"),
    [
        ("cdm", "2019-03-01", "2019-08-28", None),  # day 180
        ("cdm", "2019-03-01", "2019-09-01", "notice-after-180-days"),
        ("cdm", "2019-03-01", "2019-09-02", "late-notice"),
        ("cdm", "2019-08-31", "2020-03-01", "late-notice"),
        ("article-6.4", "2019-03-01", "2019-08-28", None),
        ("article-6.4", "2019-03-01", "2019-08-29", "late-notice"),
        ("india-ccts", "2024-12-31", "2019-08-28", "start-too-early"),
        ("india-ccts", "2025-01-01", "2019-08-28", None),
    ],
)
def test_the_dates_follow_the_scheme(scheme, start, notice, code):
    draft = venture().set("scheme", scheme)
    enter(draft, None, project_start=start, notice_to_host=start, notice_to_secretariat=notice)
    about_dates = {"notice-after-180-days", "late-notice", "start-too-early"}
    assert about_dates & set(codes(draft.calculate())) == ({code} - {None})


@pytest.mark.parametrize(("pursued", "outcome"), [("with_gaps", "passed"), ("no", "failed")])
def test_a_start_before_august_2008_needs_continuous_action(pursued, outcome):
    draft = enter(answer(venture(), credits_pursued=pursued), None, project_start="2008-08-01")
    assert steps(draft)["dates"] == outcome


def with_barrier(draft, route, **choices):
    sound = {"barrier_kind": "technology", "barrier_evidence": "study"}
    sound |= {"barrier_spares": "H2", "barrier_eased": "yes"}
    barrier = {"id": "skills", "name": "No operators", "choices": sound | choices}
    return answer(draft, additionality_route=route).set("lists.barriers", [barrier])


@pytest.mark.parametrize(
    "flaw", [{"barrier_evidence": "anecdote"}, {"barrier_spares": "none"}, {"barrier_eased": "no"}]
)
def test_a_barrier_has_to_be_documented_selective_and_eased(flaw):
    assert shown(with_barrier(venture(), "barriers")).outcome == "passed"
    also = ["no-alternative-survives"] if "barrier_spares" in flaw else []
    assert errors(with_barrier(venture(), "barriers", **flaw)) == [*also, "no-barrier"]


def test_barriers_share_their_alternatives_with_the_baseline_step():
    draft = with_barrier(venture(), "barriers")
    result = draft.calculate()
    spared = next(n for n in stage_needs(result) if n.address.key == "barrier_spares")
    assert [option.key for option in spared.options] == ["H2", "H4", "H6", "none"]
    assert "grounds-differ" in codes(result)
    assert "grounds-differ" not in codes(
        draft.set("scenarios.heat.H1.status", "barrier").calculate()
    )


def test_one_of_the_two_analyses_is_enough():
    draft = with_barrier(venture(earns=200), "both")
    assert (shown(draft).outcome, errors(draft)) == ("passed", [])
    assert "attractive-without-credits" in codes(draft.calculate())
    both_fail = with_barrier(venture(earns=200), "both", barrier_eased="no")
    assert errors(both_fail) == ["no-barrier", "attractive-without-credits"]


@pytest.mark.parametrize(
    ("name", "analysis"), [(UNDER_TOOL01, "skipped"), (UNDER_TOOL02, "passed")]
)
def test_being_first_waives_what_the_tool_says(name, analysis):
    draft = answer(example(name), first_of_its_kind="yes", none_earlier="yes")
    assert (steps(draft)["investment"], steps(draft)["practice"]) == (analysis, "skipped")
    assert shown(draft).outcome == "passed"
    draft.set("crediting_period.type", "renewable")
    assert (steps(draft)["investment"], steps(draft)["practice"]) == ("passed", "passed")
    assert "not-first-of-its-kind" in codes(draft.calculate())
