import json
import subprocess
import sys

import pytest

from config.cli import main
from tests.servers import clean_environment
from tests.support import ROOT

EXAMPLE = ROOT / "examples" / "am0036-more-biomass.yaml"


def test_json_is_one_object_with_the_promised_keys(capsys):
    assert main(["calculate", str(EXAMPLE), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    first = printed["years"][0]
    assert (first["start"], first["end"], first["credits"]) == ("2021-01-01", "2021-12-31", 0)
    figures = [first[key] for key in ("baseline", "project", "leakage", "reductions")]
    assert figures == pytest.approx([29525.931, 2072.451, 39584.461, -12130.981], abs=0.01)
    assert printed["total_credits"] == 16615 + 30729
    assert set(printed["findings"][0]) == {
        "code",
        "severity",
        "message",
        "reference",
        "key",
        "years",
    }


def test_an_error_finding_does_not_change_the_exit_status(tmp_path, capsys):
    path = tmp_path / "project.yaml"
    path.write_text(EXAMPLE.read_text().replace("2021: 2815", "2021: 90000"))
    assert main(["calculate", str(path)]) == 0
    assert "error [fossil-share]" in capsys.readouterr().out


def test_bad_input_exits_2_with_every_fault_on_stderr(tmp_path, capsys):
    path = tmp_path / "project.yaml"
    path.write_text(EXAMPLE.read_text().replace("2021: 2815", "2021: x").replace("0.884", "0"))
    assert main(["calculate", str(path), "--json"]) == 2
    printed = capsys.readouterr()
    assert len(printed.err.splitlines()) == len(json.loads(printed.out)["faults"]) == 2
    assert main(["calculate", str(tmp_path / "absent.yaml")]) == 2


def test_it_needs_no_django_and_writes_nothing(tmp_path):
    script = (
        "import sys; from config.cli import main; "
        f"main(['calculate', {str(EXAMPLE)!r}]); sys.exit('django' in sys.modules)"
    )
    environment = clean_environment(PDD_HOME=str(tmp_path / "home"))
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=environment, check=True)
    assert not (tmp_path / "home").exists()
