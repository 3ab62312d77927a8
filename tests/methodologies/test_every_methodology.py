"""What has to hold for every methodology and every example, present and future."""

import random

import pytest

from apps.methodologies import project_file
from apps.methodologies.coverage import coverage
from apps.methodologies.engine import Choice, Parameter, Severity
from apps.methodologies.engine.citations import GENERAL_RULES
from apps.methodologies.engine.notation import as_text, formula
from apps.methodologies.engine.numbers import parse_number
from apps.methodologies.engine.quantities import Derived
from apps.methodologies.engine.units import alternatives, entry_conversion, unit
from apps.methodologies.library import methodologies
from apps.methodologies.project_file import editing
from tests.support import EXAMPLES, Draft, column, example

each_methodology = pytest.mark.parametrize("methodology", methodologies().values(), ids=str)
each_example = pytest.mark.parametrize("name", EXAMPLES)


def emissions_of(name):
    """Additionality's inputs stop no result, and have tests of their own."""
    return example(name).remove("choices.additionality_route")


@each_methodology
def test_every_equation_and_table_is_implemented_or_has_a_reason(methodology):
    places = coverage(methodology)
    assert places
    assert [place.place for place in places if not (place.by or place.reason)] == []


@each_methodology
def test_an_empty_project_asks_questions_and_gives_no_number(methodology):
    period = {"start": "2027-01-01", "end": "2029-12-31"}
    tree = {"format": 1, "title": "New", "methodology": methodology.id, "crediting_period": period}
    result = Draft(tree).assess()
    assert result.faults
    assert all(fault.missing for fault in result.faults)
    assert not result.totals["credits"].known


@each_example
def test_an_example_is_complete_and_justified(name):
    result = example(name).calculate()
    unwanted = ("not-justified", "no-source", "not-used", "unusual-value")
    assert [f.message for f in result.findings if f.code in unwanted] == []
    assert [f.message for f in result.findings if f.severity is Severity.ERROR] == []
    assert result.inputs.details["notice"]


@each_example
def test_every_reading_relied_on_is_in_the_methodologys_list(name):
    result = example(name).calculate()
    listed = {reading.text for reading in result.methodology.readings}
    own = [r for r in result.readings if r.cite.source == result.methodology.source]
    assert [reading.text for reading in own if reading.text not in listed] == []
    others = {m.source for m in methodologies().values()} - {result.methodology.source}
    assert not others & set(result.sources), "it cites another methodology's numbering"
    assert GENERAL_RULES in result.sources


@each_example
def test_every_equation_can_be_shown_in_symbols_and_in_values(name):
    for quantity in example(name).calculate().quantities:
        if isinstance(quantity, Derived):
            assert "?" not in as_text(formula(quantity))
            assert as_text(formula(quantity, values=True))


@each_example
def test_no_entered_number_can_be_left_out_unnoticed(name):
    for need in emissions_of(name).calculate().needs.values():
        draft = emissions_of(name)
        if isinstance(need.declaration, Parameter) and not (
            need.defaults or need.declaration.optional
        ):
            editing.put(draft.tree, need.address.path, None)
            assert need.address.path in [fault.path for fault in draft.assess().faults]


@each_example
def test_any_other_answer_gives_a_result_or_faults_but_never_an_exception(name):
    for need in emissions_of(name).calculate().needs.values():
        for option in need.options[:6] if isinstance(need.declaration, Choice) else ():
            draft = emissions_of(name)
            editing.put(draft.tree, (*need.address.path, "answer"), option.key)
            result = draft.assess()
            assert result.faults or result.totals["credits"].known


@each_example
def test_the_units_of_entry_do_not_change_the_result(name):
    draft, chance = example(name), random.Random(name)
    before = draft.calculate()
    for need in before.needs.values():
        given = editing.get(draft.tree, need.address.path)
        if not isinstance(need.declaration, Parameter) or not given:
            continue
        other = chance.choice(alternatives(need.unit))
        old = entry_conversion(
            unit(given.get("unit", "")), need.unit, per_year=need.declaration.amount
        )
        new = entry_conversion(unit(other), need.unit)

        def converted(cell, old=old, new=new):
            if isinstance(cell, dict):
                return {year: converted(value) for year, value in cell.items()}
            if isinstance(cell, list):
                return [converted(value) for value in cell]
            return repr((parse_number(cell) * old[0] + old[1] - new[1]) / new[0])

        numbers = {key: converted(given[key]) for key in ("value", "values") if key in given}
        editing.put(draft.tree, need.address.path, given | numbers | {"unit": other})
    after = draft.calculate()
    assert column(after, "reductions") == pytest.approx(column(before, "reductions"), rel=1e-9)


@each_example
def test_an_example_survives_being_written_and_read_again(name):
    draft = example(name)
    text = project_file.dump(draft.tree, draft.calculate().methodology)
    assert project_file.parse(text).tree == draft.tree
