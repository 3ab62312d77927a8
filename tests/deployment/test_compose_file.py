import subprocess
import sys

from tests.support import ROOT
from tests.team import SERVICES


def test_it_meets_the_compose_schema():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    assert subprocess.run([*check, ROOT / "docker-compose.yml"]).returncode == 0


def test_every_lasting_service_has_a_health_check_and_only_the_web_has_a_port():
    assert [name for name, service in SERVICES.items() if "healthcheck" not in service] == [
        "migrate"
    ]
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["web"]
