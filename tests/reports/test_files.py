"""Real PDF and Word files, and the command that writes them."""

import argparse
import io
import os
import subprocess
import sys
from datetime import date

import docx
import pytest
import weasyprint

from apps.methodologies.engine import InputError
from apps.reports import pdd, pdf
from apps.reports.document import Document, Paragraph
from apps.reports.markup import as_html
from config.cli import report
from tests.support import ROOT, example

BOILER = ROOT / "examples" / "am0036-new-boiler.yaml"


def run(file, output):
    return report.run(argparse.Namespace(file=str(file), output=str(output)))


def test_the_pdf_keeps_inside_its_margins_and_ends_no_page_on_a_heading():
    draft = example("am0036-new-boiler").set("parameters.EC_PJ.source", "LongWord" * 40)
    html = weasyprint.HTML(string=as_html(pdd.build(draft.calculate())))
    pages = html.render(stylesheets=[weasyprint.CSS(path) for path in pdf.STYLESHEETS]).pages
    for page in pages:
        area = page._page_box
        texts = [box for box in area.children[0].descendants() if getattr(box, "text", "").strip()]
        edge = area.content_box_x() + area.width
        assert [box.text for box in texts if box.position_x + box.width > edge + 1] == []
        assert texts[-1].element_tag not in ("h1", "h2", "h3", "h4", "th")


def test_a_character_that_no_font_has_is_warned_of(caplog):
    # A noncharacter, which no font may hold.
    document = Document("T", "Kind", "", "Draft", "", date(2026, 1, 1), (Paragraph("\ufdd0"),), ())
    assert pdf.as_pdf(document).startswith(b"%PDF")
    assert "no installed font has them (U+FDD0)" in caplog.text


def test_the_word_file_has_real_headings_tables_equations_and_shapes():
    typed = "<w:p> & \x07 चावल 稻壳 " + "long " * 30
    result = example("am0036-new-boiler").set("title", typed).calculate()
    file = docx.Document(io.BytesIO(pdd.render(result, "docx", run_id="r-42")))
    styles = {paragraph.text: paragraph.style.name for paragraph in file.paragraphs}
    assert styles["B.6.1\tExplanation of methodological choices"] == "Heading 3"
    assert any(
        t.startswith("<w:p> &") and "चावल 稻壳" in t and s == "Title" for t, s in styles.items()
    )
    rows = [[cell.text for cell in row.cells] for table in file.tables for row in table.rows]
    assert ["Calculation run", "r-42"] in rows
    first = file.element.xpath("//m:oMath[m:sSub[1]/m:e//m:t = 'ER']")[0]
    assert "".join(text.text for text in first.iter("{*}t")) == "ERy=BEy−PEy−LEy"
    for path in ("//m:f", "//m:nary", "//w:tblHeader", "//w:drawing"):
        assert file.element.xpath(path)
    assert "DRAFT" in file.sections[0].header.paragraphs[0].text


def test_the_command_needs_no_django(tmp_path):
    script = (
        "import argparse, sys; from config.cli import report;"
        "report.run(argparse.Namespace(file=sys.argv[1], output=sys.argv[2]));"
        "assert 'django.db' not in sys.modules"
    )
    environment = {k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"}
    command = [sys.executable, "-c", script, BOILER, tmp_path / "PDD.DOCX"]
    subprocess.run(command, check=True, cwd=ROOT, env=environment)
    assert [path.name for path in tmp_path.iterdir()] == ["PDD.DOCX"]
    assert docx.Document(tmp_path / "PDD.DOCX").core_properties.title.startswith("Rice-husk")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("pdd.txt", "End it in .pdf or .docx"),
        ("absent/pdd.pdf", "folder does not exist"),
        ("folder.pdf", "This is a folder"),
        ("x" * 300 + ".docx", "cannot be written"),
    ],
    ids=["suffix", "no folder", "a folder", "too long"],
)
def test_a_bad_output_is_refused_and_nothing_is_left(tmp_path, name, message):
    (tmp_path / "folder.pdf").mkdir()
    with pytest.raises(InputError, match=message):
        run(BOILER, tmp_path / name)
    assert [path.name for path in tmp_path.iterdir()] == ["folder.pdf"]


def test_faults_of_the_file_and_of_the_output_come_together(tmp_path):
    with pytest.raises(InputError, match=r"(?s)cannot be opened.*no known format"):
        run(tmp_path / "absent.yaml", tmp_path / "pdd.txt")


def test_bad_input_leaves_an_earlier_report_alone(tmp_path):
    (tmp_path / "bad.yaml").write_text(BOILER.read_text("utf-8").replace("0.863", "high"), "utf-8")
    (tmp_path / "pdd.pdf").write_text("earlier")
    with pytest.raises(InputError, match="not a number"):
        run(tmp_path / "bad.yaml", tmp_path / "pdd.pdf")
    assert (tmp_path / "pdd.pdf").read_text() == "earlier"
