"""The authors' text in the document: its markup, live values and images."""

import argparse
import base64
import hashlib
import io
import struct
import zlib
from dataclasses import replace
from datetime import date

import docx
import pypdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from apps.methodologies import project_file
from apps.methodologies.project_file.narrative import SECTIONS
from apps.reports import pdd
from apps.reports.document import Figure, Heading, ListItem, Picture, plain
from apps.reports.markup import as_html
from apps.reports.narrative.guidance import GUIDANCE
from apps.reports.narrative.merging import merge
from apps.reports.narrative.pictures import PictureError, bitmap
from apps.reports.narrative.references import live_values
from apps.reports.outline import OUTLINE
from apps.reports.pdf import as_pdf
from apps.reports.sections.material import Material
from config.cli import report
from tests.reports.test_document import BOILER, Page, built, mass_project, section, words
from tests.support import EXAMPLES, example


def image_file(format="PNG", size=(60, 40), mode="RGB", colour="teal", **options):
    output = io.BytesIO()
    Image.new(mode, size, colour).save(output, format, **options)
    return output.getvalue()


def written(text, draft=None, **options):
    """A small project's document, with this text in A.6."""
    draft = draft or mass_project({2021: 1000.4, 2022: 3000.4}, (2021, 2022))
    return pdd.build(draft.set("narrative.history", text).calculate(), **options)


def said(text, draft=None):
    return words(section(written(text, draft), "A.6"))


def test_every_section_has_a_key_and_guidance():
    assert [part.key for part in OUTLINE if part.key] == list(SECTIONS) == list(GUIDANCE)
    for part in OUTLINE:
        assert bool(part.key) != any(p.number.startswith(f"{part.number}.") for p in OUTLINE)


@pytest.mark.parametrize("name", [name for name in EXAMPLES if not name.startswith("vcs-")])
def test_a_constructed_example_is_written_in_full(name):
    result, document = built(name)
    complete = {key for key, passage in result.inputs.narrative.items() if passage.complete}
    assert complete >= {key for key, guidance in GUIDANCE.items() if guidance.needed}
    assert "cannot be shown" not in words(document.cover)
    assert f"to earn {result.total_credits:,} " in words(section(document, "A.1"))


def test_formatting_lists_and_tables():
    text = "# Site\n**Big** *CO~2~* m^3^\n\n3. a\n4. b\n   - c\n\n| P | t |\n|--|--:|\n| Coal | 5 |"
    document = written(text)
    heading, _, *items, table = section(document, "A.6")
    assert heading == Heading("Site")
    assert [(plain(i.text), i.depth, i.number) for i in items if isinstance(i, ListItem)] == [
        ("a", 0, 3),
        ("b", 0, 4),
        ("c", 1, None),
    ]
    assert words([table]) == "P | t\nCoal | 5"
    assert [cell.align for cell in table.rows[1].cells] == ["left", "right"]
    assert '<span class="emphasis">CO<span class="subscript">2</span></span>' in as_html(document)


@pytest.mark.parametrize(
    "typed",
    [
        '<script>alert(1)</script> <img src="logo.png"> &amp; {participants}',
        "About ~5 km to ~8 km, 2 * 3 * 4, BE_y and PE_y",
        "[1]: Annual report",
    ],
)
def test_what_is_not_markup_stays_as_typed(typed):
    assert said(typed) == typed
    assert not {"img", "script"} & Page(as_html(written(typed))).tags


def test_no_address_is_linked_or_loaded():
    document = written("[plan](plan.html)\n\n![map](maps/site.png)")
    assert all(link.startswith("#") for link in Page(as_html(document)).links)
    assert "plan (plan.html)" in words(section(document, "A.6"))
    assert "“maps/site.png” is not among the project’s files" in words(section(document, "A.6"))


@pytest.mark.parametrize("typed", ["> " * 300 + "core", "*" * 3000 + "core" + "*" * 3000])
def test_endless_nesting_is_reported_and_its_words_are_kept(typed):
    assert "nested too deeply" in said(typed)
    assert "core" in said(typed)


def test_live_values_follow_the_inputs():
    text = "{{total.credits}}; {{ average.reductions }}; {{BE_y@2022}}; {{parameters.m@2021}}"
    assert said(text) == "4,000 CERs; 2,000 t CO₂e; 3,000.4 t CO₂e; 1,000.4 t"
    assert said(text, mass_project(50, (2021, 2022))) == "100 CERs; 50 t CO₂e; 50 t CO₂e; 50 t"


def test_lists_dates_and_details_can_be_quoted():
    text = "{{lists.fossil_fuels}} from {{period.start}} in {{details.host_party}}"
    assert said(text, example(BOILER)) == "Coal, Fuel oil and Natural gas from 1 Jan 2021 in India"


@pytest.mark.parametrize("name", ["BE_y@2030", "nothing"])
def test_a_reference_that_does_not_resolve_is_shown_as_such(name):
    document = written(f"It is {{{{{name}}}}}.")
    assert words(section(document, "A.6")) == f"It is [no such value: {name}]."
    assert "cannot be shown in A.6" in words(document.cover)


def test_a_value_whose_years_differ_says_so():
    assert words(section(written("{{parameters.m}}"), "A.6")) == "[differs by year: Mass]"


def test_additionality_can_be_quoted_and_stays_out_of_the_equations():
    text = "{{additionality.N_diff}} of {{additionality.N_all}}; {{parameters.project_start}}"
    assert said(text, example(BOILER)) == "3 of 4; 10 Dec 2020"
    draft = example(BOILER).set("parameters.project_start.value", "soon")
    values = live_values(Material(draft.assess(), "", {}, date.today()))
    assert values["parameters.project_start"].text == ""
    assert "Investments" not in words(section(built("acm0012-waste-gas")[1], "B.6.1"))


def test_live_values_cannot_swell_a_text_without_end():
    draft = mass_project(1).set("details.location", "x" * 20_000)
    text = said("{{details.location}}" * 50, draft)
    assert (text.count("x"), text.count("[not shown")) == (40_000, 48)


def test_other_scripts_reach_the_pdf_or_the_cover_warns():
    names = ["धान", "稻壳", "Trấu"]
    document = written(" ".join(names))
    pages = pypdf.PdfReader(
        io.BytesIO(as_pdf(replace(document, body=tuple(section(document, "A.6")))))
    ).pages
    text = " ".join(page.extract_text() for page in pages)
    assert all(name in text for name in names) or "no installed font has them" in text


def test_a_prescribed_figure_says_what_it_is():
    key = words(section(built("am0036-own-grid")[1], "Appendix 4"))
    assert "NCV_i IPCC net calorific values: Other Bituminous Coal" in key


def test_the_details_open_their_sections_as_plain_text():
    draft = example(BOILER).set("details.location", "*Plot* 4").set("narrative.location", "*Map*")
    assert words(section(pdd.build(draft.calculate()), "A.2")) == "*Plot* 4\nMap"


def test_the_boundary_is_drawn_and_the_measurements_are_scheduled():
    document = pdd.build(example(BOILER).calculate())
    (figure,) = (b for b in section(document, "B.3") if isinstance(b, Figure))
    assert "Baseline: Open burning or decay of residues (CH₄)." in figure.drawing.description
    assert "Not counted: Wastewater from treating biomass" in figure.drawing.description
    assert "EC_PJ,y" in words(section(document, "B.7.3"))
    assert "η_heat,FF" not in words(section(document, "B.7.3"))


def test_a_submitted_document_is_no_draft():
    assert (written("").status, written("", submitted=True).status) == ("Draft", "Submitted")


@pytest.mark.parametrize(
    ("narrative", "message"),
    [
        ({"histroy": "x"}, "Did you mean history?"),
        ({"history": {"complete": "soon"}}, "“soon” is not an option"),
        ({"history": ["x"]}, "Named entries were expected"),
        ({"history": "x" * 50_001}, "over 50,000 characters"),
    ],
)
def test_a_faulty_narrative_is_refused(narrative, message):
    assert message in example(BOILER).set("narrative", narrative).faults()


def test_the_command_prints_the_files_images_in_both_formats(tmp_path):
    draft, data = example("vcs-1146-waste-gas"), image_file(size=(90, 30))
    draft.set("narrative.location", "![The *site*](map.png)\n\n1. a\n2. b\n\nThen\n\n1. c")
    file = {"sha256": hashlib.sha256(data).hexdigest(), "base64": base64.b64encode(data).decode()}
    draft.set("evidence", [{"for": "narrative", "name": "map.png", **file}])
    source = tmp_path / "project.yaml"
    source.write_text(project_file.dump(draft.tree, draft.calculate().methodology), "utf-8")
    for name in ("pdd.pdf", "pdd.docx"):
        report.run(argparse.Namespace(file=str(source), output=str(tmp_path / name)))
    page = pypdf.PdfReader(tmp_path / "pdd.pdf").pages[2]
    assert [found.image.size for found in page.images] == [(90, 30)]
    word = docx.Document(tmp_path / "pdd.docx")
    assert word.inline_shapes[0].width == pytest.approx(3 * word.inline_shapes[0].height, abs=3)
    assert "The site" in [p.text for p in word.paragraphs if p.style.name == "Caption"]
    first, second, restarted = word.element.xpath("//w:numPr/w:numId/@w:val")
    assert first == second != restarted


def test_a_photograph_is_turned_upright_shrunk_and_stripped():
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Camera maker"
    shown = bitmap(image_file("JPEG", (3000, 1500), exif=exif))
    assert (shown.format, shown.width, shown.height) == ("jpeg", 1000, 2000)
    assert b"Camera maker" not in shown.data


@pytest.mark.parametrize(
    ("mode", "colour", "pixel"),
    [("RGBA", (0, 0, 0, 0), (255, 255, 255)), ("I;16", 32768, (128, 128, 128))],
)
def test_transparency_and_deep_grey_print_as_they_look(mode, colour, pixel):
    shown = bitmap(image_file(mode=mode, colour=colour))
    assert Image.open(io.BytesIO(shown.data)).getpixel((0, 0)) == pixel


def claiming(width, height):
    """A small PNG whose header claims this size."""
    data = image_file()
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (claiming(60_000, 60_000), "too large"),
        (claiming(7000, 7000), "too large"),
        (image_file() + bytes(10 * 2**20), "over 10 MB"),
        (image_file("JPEG") + b"\xff\xda" * 500, "too many passes"),
        (image_file()[:50], "damaged"),
        (image_file("JPEG")[:-9], "damaged"),
        (b"<svg/>", "not a PNG or JPEG"),
        (b"", "not a PNG or JPEG"),
    ],
    ids=["huge", "large", "heavy", "scans", "cut png", "cut jpeg", "svg", "empty"],
)
def test_a_bad_image_is_refused_and_never_printed(data, message):
    with pytest.raises(PictureError, match=message):
        bitmap(data)
    blocks = section(written("![a](a.png)", images={"a.png": data}), "A.6")
    assert message in words(blocks)
    assert not any(isinstance(block, Picture) for block in blocks)


@pytest.mark.parametrize(
    ("base", "theirs", "mine", "joined", "doubled"),
    [
        ("a\n\nb", "A\n\nb", "a\n\nB", "A\n\nB", False),
        ("a\n\nb", "b", "a\n\nb\n\nc", "b\n\nc", False),
        ("a", "a b", "a b c", "a b c", False),
        ("a", "a b", "a", "a b", False),
        ("a", "", "a b", "a b", False),
        ("a\nb", "A\nb", "a\nB", "A\nB", False),
        ("a\nb\nc", "a\nx\nc", "a\ny\nc", "a\nx\n\ny\nc", True),
        ("", "one", "two", "one\n\ntwo", True),
    ],
)
def test_two_changes_are_joined(base, theirs, mine, joined, doubled):
    assert merge(base, theirs, mine) == (joined, doubled)


LINES = st.lists(st.sampled_from(["", "a.", "b.", "c.", "d.", "e.", "f."]), max_size=7)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(LINES, LINES, LINES)
def test_no_new_line_is_lost_and_none_is_invented(base, theirs, mine):
    joined = set(merge(*map("\n".join, (base, theirs, mine))).text.split("\n"))
    assert {*theirs, *mine} - {*base, ""} <= joined
    assert joined <= {*theirs, *mine, ""}
