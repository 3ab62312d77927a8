import io
import json
import shutil
import subprocess
import sys
import zipfile

import openpyxl
import pytest
import xlsxwriter

from apps.audits.inspection import limits, sandbox
from apps.spreadsheets.places import RefusedError
from config.cli import main
from tests.audits.support import SMALL, report_of, workbook


def with_results(cells):
    """A workbook that stores these results beside its formulas."""
    book = xlsxwriter.Workbook(saved := io.BytesIO())
    sheet = book.add_worksheet("ER")
    for row, (label, *figure) in enumerate(cells):
        sheet.write(row, 0, label)
        if figure[1:]:
            sheet.write_formula(row, 1, figure[0], None, figure[1])
        else:
            sheet.write(row, 1, figure[0])
    book.close()
    return saved.getvalue()


def test_stale_results_are_weighed_against_what_the_formulas_give():
    rows = [("Baseline", 900), ("Project", 100), ("Total reductions", "=B1-B2", 950)]
    report = report_of(with_results(rows))
    assert (report.claimed, report.mended, report.is_material) == (950, 800, True)
    assert (report.findings[0].code, report.findings[0].effect) == ("stale", 150)


def test_what_cannot_be_recalculated_keeps_its_stored_result_and_is_named():
    rows = [("Baseline", "=[1]Other!A1", 900), ("Project", "=MYMACRO(4)", 100)]
    report = report_of(with_results([*rows, ("Total reductions", "=B1-B2", 800)]))
    assert report.recalculated == 800
    assert [found.code for found in report.findings] == ["external-link", "not-recalculated"]
    assert [left["cells"] for left in report.not_recalculated] == ["ER!B1", "ER!B2"]


@pytest.mark.slow
def test_the_command_marks_a_copy_and_leaves_the_original(tmp_path, capsys):
    (path := tmp_path / "mill.xlsx").write_bytes(data := workbook(SMALL, {"ER!D7": 45000}))
    marked, draft = tmp_path / "marked.xlsx", tmp_path / "draft.yaml"
    assert main(["audit", str(path), "--json", "-o", str(marked), "--draft", str(draft)]) == 1
    found = json.loads(capsys.readouterr().out)
    assert (found["result_cell"], found["claimed"]) == ("ER!F9", 124_100)
    assert (found["findings"][0]["cells"], found["findings"][0]["effect"]) == (["ER!D7"], 5000)
    assert openpyxl.load_workbook(marked)["ER"]["D7"].comment
    assert "mill.xlsx, ER!C1" in draft.read_text()
    assert main(["audit", str(path), "-o", str(path)]) == 2
    assert path.read_bytes() == data


def expanding():
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b"0" * 2_000_000)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "not a workbook"),
        (workbook(SMALL)[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (expanding(), "unpacks to 2 MB"),
        (workbook(SMALL), "has 10 formulas; the limit is 9"),
    ],
    ids=["empty", "cut short", "locked", "expanding", "too many formulas"],
)
def test_a_refusal_needs_no_recalculation(data, words, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr(limits, "FORMULAS", 9)
    monkeypatch.setattr(sandbox, "_ask", None)
    with pytest.raises(RefusedError, match=words):
        sandbox.audit(data)


def test_the_time_limit_ends_the_process(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS", 0.01)
    with pytest.raises(RefusedError, match="seconds to recalculate"):
        sandbox.audit(workbook(SMALL))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limits")
def test_a_confined_process_can_open_no_file(tmp_path):
    (path := tmp_path / "own.txt").write_text("x")
    code = "import sys; from apps.audits.inspection.process import confine; confine(NOFILE=0); "
    done = subprocess.run(
        [sys.executable, "-c", code + "open(sys.argv[1])", path], capture_output=True
    )
    assert b"Too many open files" in done.stderr


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_older_formats_go_through_libreoffice(suffix, tmp_path):
    (path := tmp_path / "mill.xlsx").write_bytes(workbook(SMALL, {"ER!D7": 45000}))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", suffix, "--outdir", tmp_path, path]
    subprocess.run(["soffice", profile, *convert], check=True, capture_output=True)
    report = sandbox.audit((tmp_path / f"mill.{suffix}").read_bytes()).report
    assert (report.claimed, report.findings[0].effect) == (124_100, 5000)
