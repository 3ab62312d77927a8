import json

import pytest

from config.cli import main


@pytest.fixture
def log(tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("Date,Gas (SCM)\n03/04/2025,1.5\n05/04/2025,2\n")
    return str(path)


def test_each_question_is_on_stderr_with_its_place_and_flag(log, capsys):
    assert main(["readings", log, "--json"]) == 2
    out, err = capsys.readouterr()
    assert json.loads(out)["columns"] == []
    for part in ("cell A2", "03/04/2025", "--date-order dmy", "cell B1", "--answer unit:scm="):
        assert part in err


def test_answers_as_flags(log, capsys):
    command = ["readings", log, "--date-order", "dmy", "--answer", "unit:scm=m3"]
    assert main([*command, "--json"]) == 0
    [gas] = json.loads(capsys.readouterr().out)["columns"]
    assert [gas[key] for key in ("name", "unit", "count", "total")] == ["Gas", "m3", 2, 3.5]
    assert main(command) == 0
    assert "Date order: day, month, year" in capsys.readouterr().out


def test_a_missing_file(tmp_path, capsys):
    assert main(["readings", str(tmp_path / "none.csv")]) == 2
    assert "cannot be read" in capsys.readouterr().err
