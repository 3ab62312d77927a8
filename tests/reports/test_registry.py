"""Filling a registry's own form."""

import io
import math
import zipfile
from functools import cache

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from apps.methodologies.engine import InputError, Parameter
from apps.reports.registry import contents, filling, matching
from apps.reports.registry.outline import read_form
from config.cli import main
from tests.reports.blank_forms import ADVICE, SECTIONS, YEARS, blank, rows_of, saved, words_of
from tests.support import ROOT, example, shared_file

BOILER = "am0036-new-boiler"


@cache
def boiler():
    draft = example(BOILER).set("narrative.form-care-for-bats", "Boxes hang in the yard.")
    return draft.set("details.host_party", "Kenya").calculate()


@pytest.mark.parametrize("way", ["styles", "typed", "tables"])
def test_a_form_is_filled_however_it_is_built(way):
    result = boiler()
    filled = filling.fill(blank(way), contents.of_project(result))
    tables, said = rows_of(filled.content), words_of(filled.content)
    assert tables[0][:2] == [["Project title", result.inputs.title], ["Host country", "Kenya"]]
    (years,) = (table for table in tables if table[0][:2] == list(YEARS[:2]))
    whole = [math.floor(year.reductions.value) for year in result.years]
    assert [row[-1] for row in years[1:]] == [f"{n:,}" for n in (*whole, sum(whole))]
    monitored = {
        n.declaration
        for n in result.needs.values()
        if isinstance(n.declaration, Parameter) and n.declaration.monitoring
    }
    assert sum(table[0][0] == "Data/parameter" for table in tables) == len(monitored)
    assert said.index("Care for bats") < said.index("Boxes hang") < said.index("Project boundary")
    assert ADVICE not in said
    assert result.methodology.source.standing in said
    assert filled.gaps == [("", "Cover", "Empty in its tables: registry number.")]
    header = docx.Document(io.BytesIO(filled.content)).sections[0].header
    assert header.paragraphs[0].text == f"Made-up registry: {result.inputs.title}"


def test_instructions_can_stay_and_a_section_can_be_moved_or_left_out():
    mapping = {"description": "care-for-bats", "baseline": matching.LEFT_OUT}
    filled = filling.fill(
        blank(), contents.of_project(boiler()), "pdd", mapping, keep_instructions=True
    )
    said = words_of(filled.content)
    assert said.count(ADVICE) == len(SECTIONS)
    assert said.index("Care for bats") < said.index(boiler().inputs.details["description"][:30])
    assert "Ruled out" not in said


def test_the_years_are_those_of_the_adjusted_baseline():
    draft = (
        example(BOILER).set("scheme", "article-6.4").set("choices.baseline_adjustment", "tonnes")
    )
    result = draft.set("parameters.adjustment_amount", {"value": 1000, "unit": "tCO2e"}).calculate()
    tables = rows_of(filling.fill(blank(), contents.of_project(result)).content)
    (years,) = (table for table in tables if table[0][:2] == list(YEARS[:2]))
    assert years[2][-1] == f"{math.floor(boiler().years[1].reductions.value) - 1000:,}"


def test_a_year_in_breach_claims_nothing():
    draft = example(BOILER).set("applicability.storage.answer", "no")
    tables = rows_of(filling.fill(blank(), contents.of_project(draft.calculate())).content)
    (years,) = (table for table in tables if table[0][:2] == list(YEARS[:2]))
    assert {row[-1] for row in years[1:]} == {"0"}


def test_a_new_version_keeps_the_mapping_where_headings_agree():
    proposal = matching.proposed(read_form(blank()), "pdd")
    chosen = proposal | {"history": "care-for-bats", "approval": matching.LEFT_OUT}
    newer = read_form(blank("typed", ("CARE FOR BATS", "General description", "Baseline scenario")))
    kept = matching.carried_over(chosen, proposal, newer, "pdd")
    assert (kept["history"], kept["approval"]) == ("care-for-bats", matching.LEFT_OUT)
    assert (kept["description"], kept["baseline"]) == ("general-description", "baseline-scenario")


def with_part(name, content):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(blank())) as source, zipfile.ZipFile(output, "w", 8) as target:
        for part in set(source.namelist()) - {name}:
            target.writestr(part, source.read(part))
        target.writestr(name, content)
    return output.getvalue()


def with_field():
    file = docx.Document(io.BytesIO(blank()))
    field = f'<w:fldSimple {nsdecls("w")} w:instr=" INCLUDETEXT other.docx "/>'
    file.paragraphs[0]._p.append(parse_xml(field))
    return saved(file)


@pytest.mark.parametrize(
    ("make", "why"),
    [
        (lambda: b"", "damaged"),
        (lambda: blank()[:9000], "damaged"),
        (lambda: with_part("word/document.xml", "<w:document"), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0 old", "old format"),
        (lambda: bytes(21 * 2**20), "over 20 MB"),
        (lambda: with_part("word/media/large.bin", bytes(81 * 2**20)), "unpacks"),
        (lambda: with_part("word/vbaProject.bin", "x"), "macros"),
        (lambda: with_part("word/more.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a/>'), "entities"),
        (with_field, "INCLUDETEXT"),
        (lambda: saved(docx.Document()), "No headings"),
    ],
)
def test_an_unusable_form_is_refused_with_its_reason(make, why):
    with pytest.raises(InputError, match=why):
        read_form(make())


def test_a_link_to_an_outside_template_is_dropped():
    file = docx.Document(io.BytesIO(blank()))
    link = RELATIONSHIP_TYPE.OFFICE_DOCUMENT.replace("officeDocument", "attachedTemplate")
    file.part.relate_to("elsewhere.dotm", link, is_external=True)
    assert not any(link.is_external for link in read_form(saved(file)).file.part.rels.values())


def test_the_command_fills_a_form_and_never_overwrites_the_blank(tmp_path, capsys):
    (form := tmp_path / "blank.docx").write_bytes(blank())
    command = ["report", str(ROOT / "examples" / f"{BOILER}.yaml"), "--form", str(form), "-o"]
    assert main([*command, str(tmp_path / "out.docx")]) == 0
    assert "Care for bats: Nothing is written." in capsys.readouterr().out
    assert main([*command, str(form)]) == main([*command, str(tmp_path / "out.pdf")]) == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        ("A6.4-FORM-AC-020-PDD-v02.0", ["A.1", "B.4", "B.8.1.1", "B.8.5", "B.8.6", "C.3.2"]),
        ("GS-PDD-v1.5", ["A.1", "B.3", "B.6.3", "B.6.2", "B.6.4", "C.2.1"]),
        ("VCS-PD-v5.0A", ["1.1", "3.3", "4.1", "A2.1", "4.5.2", "1.8.2"]),
    ],
)
def test_the_registries_own_forms(name, numbers):
    data = shared_file(f"forms/templates/{name}.docx").read_bytes()
    form = read_form(data)
    mapping, by_key = matching.proposed(form, "pdd"), {p.key: p.number for p in form.places}
    keys = (
        "description",
        "boundary",
        "baseline_emissions",
        "fixed_data",
        "estimates",
        "period_start",
    )
    assert [by_key[mapping[key]] for key in keys] == numbers
    said = words_of(filling.fill(data, contents.of_project(boiler())).content)
    assert f"{sum(math.floor(year.reductions.value) for year in boiler().years):,}" in said
    assert "Instructions for completing" not in said
    assert "Year 1" not in said
