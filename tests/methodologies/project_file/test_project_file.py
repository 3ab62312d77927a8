import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.methodologies import project_file
from apps.methodologies.engine import InputError
from apps.methodologies.project_file.syntax import read_yaml, write_yaml
from tests.support import ROOT, codes, example

TEXT = (ROOT / "examples" / "am0036-new-boiler.yaml").read_text()
CREDITS = 33644 + 36200 + 22770
SELF_EXPANDING = "a0: &a0 [x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)
)


def faults_of(data):
    with pytest.raises(InputError) as raised:
        project_file.parse(data).calculate()
    return raised.value.faults


def line_of(words):
    return TEXT[: TEXT.index(words) + len(words)].count("\n") + 1


def test_every_fault_is_given_at_once_with_its_line_and_a_remedy():
    edits = {
        "value: 0.863": "value: 0",
        "EC_PJ:\n    unit: MWh": "EC_PJ:\n    unit: MW",
        "2021: 38210": "2021: plenty",
        "2022: 10.6": "2022: 106",
        "2021: 1460": "2021: -1460",
        "vehicle: heavy": "vehicel: heavy",
    }
    text = TEXT
    for old, new in edits.items():
        text = text.replace(old, new)
    faults = [fault for fault in faults_of(text) if not fault.missing]
    assert [fault.line for fault in faults] == sorted(map(line_of, edits))
    assert all(fault.remedy for fault in faults)
    said = "\n".join(map(str, faults))
    assert "0 is not possible: it must be at least" in str(faults[0])
    for words in (
        "at least",
        "wrong kind of unit",
        "not a number",
        "106 is not possible",
        "mean vehicle?",
    ):
        assert words in said


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2021: 412350", "2021: 412,350", "without commas"),
        ("2021: 412350", "2021: 412350, 2021: 5", "stands twice"),
        ("2021: 412350", "2021: ", "No value is entered for 2021"),
        ("2021: 412350", "2021: [1, 2]", "holds a list"),
        ('moisture:\n          unit: "%"', "moisture:\n          unit: ratio", "set the unit to %"),
        ("    unit: GJ\n", "", "No unit is given"),
        ("format: 1", "format: 2", "Upgrade"),
        ("format: 1", "", "format: 1"),
        ("am0036-v06.0", "am0036", "Did you mean am0036-v06.0?"),
        ("end: 2023-12-31", "end: 2020-12-31", "before the start"),
        ("start: 2021-01-01", "start: 01/02/2021", "year-month-day"),
        ("id: oil", "id: coal", "its own id"),
        ("  type: fixed", "\ttype: fixed", "The YAML is broken"),
        ("2023: 398740}", "2023: 398740", "The YAML is broken"),
        ("lists:", "lists: 3\nrest:", "Named entries were expected"),
        ("origin: estimate", "origin: guess", "is not an origin"),
    ],
)
def test_a_fault_says_what_to_do(old, new, words):
    assert words in "\n".join(map(str, faults_of(TEXT.replace(old, new, 1))))


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"- a list",
        b"\xff\xd8\xff\xe0 a picture",
        b"a: " + b"[" * 10000,
        b"a: \x07",
        b"a: 1\n---\nb: 2",
        SELF_EXPANDING,
        b"a: &a [*a]",
        b"? [a]\n: b",
    ],
    ids=range(9),
)
def test_what_is_not_a_project_file_is_refused_in_words(data):
    assert faults_of(data)[0].remedy


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n").encode(),
        yaml.safe_dump(yaml.safe_load(TEXT)).encode(),
        TEXT.replace("answer: B3", "answer: b3").replace("unit: GJ\n", "unit: gj/yr\n").encode(),
    ],
    ids=["bom", "utf-16", "windows", "rewritten", "case"],
)
def test_the_same_project_saved_another_way_gives_the_same_result(data):
    assert project_file.parse(data).calculate().total_credits == CREDITS


def test_a_value_that_the_choices_leave_out_is_pointed_out():
    result = example("am0036-more-biomass").set("choices.wastewater", "no").calculate()
    assert "parameters.V_WW" in next(f.message for f in result.findings if f.code == "not-used")


def test_frozen_defaults_win_and_an_edited_one_is_flagged():
    draft = example("am0036-new-boiler")
    draft.tree = project_file.with_frozen_defaults(draft.tree, draft.calculate())
    assert "default-from-file" not in codes(draft.calculate())
    next(row for row in draft.tree["defaults"] if row["key"] == "heavy")["value"] = "100"
    result = draft.calculate()
    assert result.find("PE_TR,y", 2021).value == pytest.approx(38210 * 84.5 * 100e-6)
    assert "default-from-file" in codes(result)


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(
    st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0"), max_size=30)
    | st.sampled_from(["null", "~", "010", "1.50", "No", "2021-13-45", "a: b", " a\n b "])
)
def test_any_text_survives_being_written_and_read(text):
    assert read_yaml(write_yaml({"a": text, "b": [text]}))[0] == {"a": text, "b": [text]}
