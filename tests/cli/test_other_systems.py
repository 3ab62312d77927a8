"""What differs on Windows and macOS, or on a bare Linux, as far as it can be simulated here."""

import http.client
import json
import subprocess
import tomllib

import pytest

from config import pango
from tests.servers import PDD, clean_environment, serving, wait_until
from tests.support import ROOT

pytestmark = pytest.mark.slow

EXAMPLE = str(ROOT / "examples" / "am0036-new-boiler.yaml")
# No Pango; a parent process that is not the server, as under the launcher of a Windows venv; and
# none of the calls that Windows lacks.
BARE = """
import ctypes, os, signal, cffi
def refusing(real):
    def load(*args, **kwargs):
        if any("pango" in str(arg) for arg in args):
            raise OSError("cannot load library")
        return real(*args, **kwargs)
    return load
cffi.FFI.dlopen = refusing(cffi.FFI.dlopen)
ctypes.CDLL.__init__ = refusing(ctypes.CDLL.__init__)
os.getppid = lambda: 4
del os.killpg
"""


@pytest.fixture
def bare(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(BARE)
    return {"PYTHONPATH": str(tmp_path), "PYTHONIOENCODING": "cp1252"}


def test_the_server_starts_without_pango_and_its_worker_ends_with_it(tmp_path, bare):
    home = tmp_path / "home"
    with serving(home, demo=False, **bare) as server:
        wait_until(lambda: "Only PDFs need it" in (home / "serve.log").read_text())
        web = http.client.HTTPConnection(server.url.split("/")[2], timeout=60)
        web.request("POST", "/api/v1/projects", headers={"Content-Length": str(2**30)})
        refusal = web.getresponse()
        assert refusal.status == 413
        assert "200 MB" in json.load(refusal)["message"]
        children = ["pgrep", "-P", str(server.process.pid)]
        (worker,) = subprocess.run(children, capture_output=True, text=True).stdout.split()
        server.process.kill()
        state = ["ps", "-o", "stat=", "-p", worker]
        wait_until(lambda: subprocess.run(state, capture_output=True).stdout[:1] in (b"", b"Z"))


def test_only_the_pdf_needs_pango_and_a_code_page_garbles_nothing(tmp_path, bare):
    def pdd(*arguments):
        environment = clean_environment(**bare)
        return subprocess.run([*PDD, *arguments], env=environment, cwd=ROOT, capture_output=True)

    refused = pdd("report", EXAMPLE, "-o", str(tmp_path / "a.pdf"))
    assert (refused.returncode, b"apt install" in refused.stderr) == (2, True)
    assert pdd("report", EXAMPLE, "-o", str(tmp_path / "a.docx")).returncode == 0
    assert "CO₂" in pdd("calculate", EXAMPLE).stdout.decode()


@pytest.mark.parametrize(("system", "tool"), [("win32", "pacman"), ("darwin", "brew")])
def test_each_system_is_told_its_own_way(monkeypatch, system, tool):
    monkeypatch.setattr("sys.platform", system)
    assert tool in pango.how_to_install()


def test_windows_gets_what_the_queue_locks_its_files_with():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert any("pywin32" in line and "win32'" in line for line in declared["dependencies"])
