"""From an upload to XLSX bytes, with quick refusals for what cannot be audited."""

import io
import os
import re
import shutil
import signal
import subprocess
import tempfile
import zipfile
from pathlib import Path

from apps.spreadsheets import archives
from apps.spreadsheets.limits import MEGABYTE
from apps.spreadsheets.places import RefusedError

from . import limits

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_LOCKED = "EncryptedPackage".encode("utf-16-le")
# Macros are off, no link is followed, and the results stay as they were stored.
_SETTINGS = {
    "Common/Security/Scripting": {
        "DisableMacrosExecution": "true",
        "DisableActiveContent": "true",
        "BlockUntrustedRefererLinks": "true",
    },
    "Calc/Content/Update": {"Link": "1"},
    "Calc/Formula/Load": {"ODFRecalcMode": "1", "OOXMLRecalcMode": "1"},
}


def screened(data: bytes) -> str:
    """The workbook's format. Raises RefusedError, and takes no longer than unpacking does."""
    if len(data) > limits.FILE_BYTES:
        message = f"The file is larger than the limit of {limits.FILE_BYTES // MEGABYTE} MB."
        raise RefusedError(message, "Remove sheets that the result does not rest on.")
    if not archives.is_workbook(data):
        message = "This is not a workbook, so it has no formulas to audit."
        raise RefusedError(message, "Give the XLSX, XLSM, XLS or ODS file.")
    is_zip = data.startswith(archives.ZIP)
    if not is_zip and _LOCKED in data:
        raise RefusedError("The workbook is locked with a password.", "Save a copy without one.")
    found = archives.inspect(data, limits.UNPACKED_BYTES).format if is_zip else "XLS"
    if found == "XLSX" and (count := _formulas(data)) > limits.FORMULAS:
        message = f"The workbook has {count:,} formulas; the limit is {limits.FORMULAS:,}."
        raise RefusedError(message, "Paste the long logs as values, and save a copy.")
    return found


def _formulas(data: bytes) -> int:
    count = 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in (name for name in archive.namelist() if "worksheets/" in name):
            with archive.open(name) as part:
                while chunk := part.read(4 * MEGABYTE):
                    count += len(_FORMULA.findall(chunk))
    return count


def as_xlsx(data: bytes) -> bytes:
    found = screened(data)
    if found != "XLSX":
        screened(data := _converted(data, found))
    return data


def _converted(data: bytes, found: str) -> bytes:
    program = shutil.which("soffice") or shutil.which("libreoffice")
    if program is None:
        message = f"An {found} workbook needs LibreOffice, which is not installed here."
        raise RefusedError(message, "Save it as XLSX.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (source := folder / f"book.{found.lower()}").write_bytes(data)
        (folder / "user").mkdir()
        (folder / "user" / "registrymodifications.xcu").write_text(_settings())
        command = [
            program,
            f"-env:UserInstallation={folder.as_uri()}",
            "--headless",
            f"--infilter={'calc8' if found == 'ODS' else 'MS Excel 97'}",
            "--convert-to",
            "xlsx",
            "--outdir",
            name,
            str(source),
        ]
        _run(command)
        if not (converted := folder / "book.xlsx").exists():
            message = "The workbook is damaged, or is locked with a password."
            raise RefusedError(message, "Open it, and save a copy as XLSX.")
        return converted.read_bytes()


def _run(command: list[str]) -> None:
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
    ) as process:
        try:
            process.wait(limits.CONVERSION_SECONDS)
        except subprocess.TimeoutExpired:
            if hasattr(os, "killpg"):  # the launcher starts the program itself as a child
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            message = f"LibreOffice took more than {limits.CONVERSION_SECONDS} seconds to open it."
            raise RefusedError(message, "Save it as XLSX.") from None


def _settings() -> str:
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}"><prop oor:name="{name}">'
        f"<value>{value}</value></prop></item>"
        for path, values in _SETTINGS.items()
        for name, value in values.items()
    )
    return f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'
