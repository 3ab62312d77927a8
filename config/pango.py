"""The one thing that pip cannot install: the library with which PDFs are laid out."""

import ctypes
import subprocess
import sys
from contextlib import suppress

_WAYS = {
    "win32": "Install MSYS2, and in its shell run: pacman -S mingw-w64-ucrt-x86_64-pango",
    "darwin": "Install it with Homebrew: brew install pango",
}
_ON_LINUX = "On Debian or Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
MISSING = "The Pango library is missing. Only PDFs need it: Word files and all else work."
# macOS does not look where Homebrew puts libraries.
HOMEBREW = {"DYLD_FALLBACK_LIBRARY_PATH": "/opt/homebrew/lib:/usr/local/lib:/usr/lib"}


def how_to_install() -> str:
    return f"{_WAYS.get(sys.platform, _ON_LINUX)}. Then start PDD Workbench again."


def is_installed(environment: dict[str, str]) -> bool:
    with suppress(OSError):
        return bool(ctypes.CDLL("libpangoft2-1.0.so.0"))
    # Elsewhere, only the renderer knows where it looks.
    command = [sys.executable, "-c", "import weasyprint"]
    return subprocess.run(command, env=environment, capture_output=True).returncode == 0
