"""`pdd check`, on the worked rice-husk boiler."""

import json

import openpyxl
import pytest

from config.cli import main
from tests.support import ROOT

PROJECT = str(ROOT / "examples" / "am0036-new-boiler.yaml")
RIGHT = "year,reductions,credits\n2021,33644.81,33644\n2022,36200.62,36200\n2023,22770.82,22770\n"
# Methane, net: 1282.161, 1365.308 and 1170.210 t at a GWP of 28; a quarter less at 21.
AT_21 = [("Year", "Emission reductions"), (2021, 33324.27), (2022, 35859.29), (2023, 22478.27)]


def run(capsys, table, *flags):
    status = main(["check", PROJECT, "--claimed", str(table), *flags])
    return status, *capsys.readouterr()


@pytest.mark.parametrize(
    "data",
    [
        RIGHT.encode(),
        ("Résumé\n\n" + RIGHT.replace(",", ";").replace(".", ",")).encode("cp1252"),
        RIGHT.replace(",", "\t").encode("utf-16"),
    ],
)
def test_right_figures_exit_0(tmp_path, capsys, data):
    (tmp_path / "claim.csv").write_bytes(data)
    status, out, _ = run(capsys, tmp_path / "claim.csv", "--json")
    found = json.loads(out)
    assert (status, found["agrees"], found["causes"], found["figures_checked"]) == (0, True, [], 6)


def test_a_workbook_with_a_mistake_exits_1(tmp_path, capsys):
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    sheet = book.create_sheet("Summary")
    for row in AT_21:
        sheet.append(row)
    book.save(tmp_path / "claim.xlsx")
    status, out, _ = run(capsys, tmp_path / "claim.xlsx", "--json")
    found = json.loads(out)
    assert (status, found["agrees"], found["causes"][0]["code"]) == (1, False, "wrong-gwp")
    assert found["causes"][0]["effect"] == pytest.approx(-954.42, abs=0.01)
    assert found["first_difference"]["year"] == "2021"
    assert "GWP_CH4 is taken as 21" in run(capsys, tmp_path / "claim.xlsx")[1]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (None, "cannot be opened"),
        (b"", "empty"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"year,credits\n2021,lots\n", "line 2: column 2"),
        (b"year;credits\n2021;33.644\n", "thousands or decimals"),
    ],
)
def test_a_bad_table_exits_2(tmp_path, capsys, data, words):
    if data is not None:
        (tmp_path / "claim.csv").write_bytes(data)
    status, _, err = run(capsys, tmp_path / "claim.csv")
    assert status == 2
    assert err.startswith(str(tmp_path / "claim.csv"))
    assert words in err
