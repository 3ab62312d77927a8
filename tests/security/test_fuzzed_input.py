"""Whatever is typed gives a result or a fault with a remedy, and never a crash."""

import json
import math
from contextlib import suppress

import pytest

from apps.defaults import files
from apps.defaults.validation import BadTableError, check_table
from apps.methodologies import project_file
from apps.methodologies.engine import InputError, Stage
from apps.methodologies.engine.defaults import shipped_tables
from apps.methodologies.engine.numbers import UnreadableError, parse_date, parse_number
from apps.methodologies.engine.units import UnitError, entry_conversion, pretty, unit
from apps.methodologies.project_file.narrative import SECTIONS
from apps.projects.services import project_create
from apps.reports import pdd
from tests.projects.forms import OpenPage
from tests.security.fuzzing import DATES, NUMBERS, UNITS, garbled, mutate, noting, rounds
from tests.support import EXAMPLES, ROOT, example


def spellings(seeds):
    for chance in rounds(1500):
        text = chance.choice(seeds)
        for _ in range(chance.randrange(4)):
            text = garbled(text, chance)
        yield text


def test_a_number_is_finite_or_refused():
    for text in spellings(NUMBERS):
        with noting(text), suppress(UnreadableError):
            assert math.isfinite(parse_number(text))


def test_a_date_reads_back_or_is_refused():
    for text in spellings(DATES):
        with noting(text), suppress(UnreadableError):
            day = parse_date(text)
            assert parse_date(day.isoformat()) == day


def test_a_unit_converts_by_a_usable_factor_or_is_refused():
    for text in spellings(UNITS):
        with noting(text), suppress(UnitError):
            read = unit(text)
            assert isinstance(pretty(read), str)
            assert entry_conversion(read, read)[0] == 1
            assert 0 < entry_conversion(read, unit("t"), per_year=True)[0] < math.inf


def judge(file):
    try:
        result = file.assess()
    except InputError as error:
        faults = error.faults
    else:
        faults = result.faults
        if not faults:
            json.dumps(result.summary(), allow_nan=False)
            assert result.total_credits >= 0
        if not file.structure_faults():
            project_file.parse(project_file.dump(file.tree, result.methodology))
    assert all(fault.message and fault.remedy for fault in faults)


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_mutated_tree(name):
    for chance in rounds(8, name):
        tree = example(name).tree
        if chance.random() < 0.8:  # or its prose would take most of the changes
            tree.pop("narrative", None)
        changes = [mutate(tree, chance) for _ in range(chance.choice([1, 1, 2, 4]))]
        with noting(chance.name, changes):
            judge(project_file.ProjectFile(tree))


EXTREMES = ("0", "1", "0.5", "2", "99", "100", "-1", "-0.99", "1e-12", "1e-300", "5e-324", "9e14")


@pytest.mark.parametrize("name", EXAMPLES[::2])
def test_extreme_figures_and_other_answers_give_a_document_or_a_fault(name):
    """Random text seldom gets past the reader, and these reach the arithmetic behind it."""
    needs = list(example(name).calculate().needs.values())
    financial = [need for need in needs if need.section.stage is Stage.ADDITIONALITY]
    for chance in rounds(2, name):
        draft, changes = example(name), {}
        for need in chance.choices(
            chance.choice([needs, financial or needs]), k=chance.randint(1, 3)
        ):
            if need.options and need.address.kind == "choices":
                changes[f"{need.address}.answer"] = chance.choice(need.options).key
            elif need.address.kind == "parameters":
                changes[f"{need.address}.values"] = None
                changes[f"{need.address}.value"] = chance.choice(EXTREMES if need.unit else DATES)
        for path, value in changes.items():
            draft.set(path, value)
        with noting(chance.name, changes):
            if not (result := draft.assess()).faults:
                json.dumps(result.summary(), allow_nan=False)
                pdd.build(result)


MARKUP = (
    "{{total.credits}}",
    "{{parameters.HG_PJ_total@2021}}",
    "{{lists.biomass.husk}}",
    "{{@}}",
    "| a | b |\n| - | - |\n| 1 |",
    "![a](b.png)",
    "[a](b)",
    "# H",
    "> " * 200,
    "- " * 200,
    "1. a",
    "```",
    "*" * 999,
    "[" * 999,
    "CO~2~",
    "m^3^",
    "&#0;",
    "&#xD800;",
    "\n\n",
    "---",
    "[a]: b",
)


def test_a_garbled_narrative():
    for chance in rounds(2):
        draft = example("am0036-new-boiler")
        for key in SECTIONS:
            pieces = (chance.choice(MARKUP) for _ in range(chance.randint(1, 4)))
            marked = (garbled(x, chance) if chance.random() < 0.5 else x for x in pieces)
            draft.set(f"narrative.{key}.text", chance.choice(["", " ", "\n"]).join(marked))
        with noting(chance.name):
            if not (result := draft.assess()).faults:
                assert pdd.render(result, "docx").startswith(b"PK")


def with_garbled_lines(text, chance):
    lines = text.split("\n")
    for _ in range(chance.randint(1, 3)):
        position = chance.randrange(len(lines))
        cells = lines[position].split(",")
        cell = chance.randrange(len(cells))
        cells[cell] = garbled(cells[cell], chance)
        lines[position] = ",".join(cells)
    return "\n".join(lines)


def test_a_garbled_project_file():
    text = (ROOT / "examples/vcs-1824-biomass-power.yaml").read_text()
    for chance in rounds(60):
        with noting(chance.name), suppress(InputError):
            judge(project_file.parse(with_garbled_lines(text, chance).encode()))


def test_a_garbled_table_in_a_project():
    uploads = example("am0036-own-grid").get("tables")
    for chance in rounds(30):
        key = chance.choice(sorted(uploads))
        text = with_garbled_lines(uploads[key]["value"], chance)
        with noting(chance.name, text):
            draft = example("am0036-own-grid").set(f"tables.{key}.value", text)
            judge(project_file.ProjectFile(draft.tree))


def test_a_garbled_table_of_defaults():
    tables = shipped_tables()
    names = sorted({row.table for row in tables.rows})
    for chance in rounds(60):
        name = chance.choice(names)
        text = with_garbled_lines(files.export_csv(tables, name).decode("utf-8-sig"), chance)
        with noting(chance.name, name), suppress(BadTableError):
            sheet = files.read_sheet(files.upload_as_text(text.encode(), name))
            rows, faults = check_table(name, sheet.lines)
            assert faults or all(math.isfinite(row.value) for row in rows)


def posted_changes(page, chance):
    names = [name for name in page.fields if name and name != "csrfmiddlewaretoken"]
    changes = {}
    for name in chance.sample(names, min(len(names), chance.randint(1, 4))):
        value = garbled(page.fields[name], chance) + chance.choice(["", "", "", "", "\0"])
        changes[garbled(name, chance)[:200] if chance.random() < 0.15 else name] = value
    return changes, chance.choice(["save", "save", "next", f"remove {chance.choice(names)}"])


@pytest.mark.parametrize("name", EXAMPLES[::3])
def test_a_garbled_page(name, developer):
    for chance in rounds(2, name):
        tree, organisation = example(name).tree, developer.organisation
        project = project_create(tree=tree, organisation=organisation, by=developer)
        for _ in range(3):
            page = OpenPage(developer, project, chance.choice(project.methodology.sections).key)
            changes, action = posted_changes(page, chance)
            with noting(chance.name, {k[:80]: v[:80] for k, v in changes.items()}, action):
                assert page.post(changes, action).response.status_code in (200, 302)
                assert "\\u0000" not in json.dumps(project.tree)
        assert developer.client.get(project.get_absolute_url()).status_code == 200
