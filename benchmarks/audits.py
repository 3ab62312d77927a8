"""How an audit's cost grows with the formulas, and how it stands beside LibreOffice's conversion.

python -m benchmarks.audits [WORKBOOK]
"""

import io
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import xlsxwriter

from apps.audits.inspection.sandbox import audit

SIZES = (12_500, 50_000, 200_000)


def _seconds(work: Callable[[], object]) -> float:
    """Of processor time, in the processes that the work starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    work()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _log(formulas: int) -> bytes:
    """A daily log with four formulas a row, one of which is typed over."""
    book = xlsxwriter.Workbook(saved := io.BytesIO())
    summary, log = book.add_worksheet("Summary"), book.add_worksheet("Log")
    last, day = formulas // 4 + 1, book.add_format({"num_format": "yyyy-mm-dd"})
    summary.write_row(0, 0, ["Grid emission factor", 0.8, "tCO2/MWh"])
    summary.write_row(1, 0, ["Total emission reductions", f"=SUM(Log!G2:G{last})", "tCO2"])
    energies = ["Export (kWh)", "Import (kWh)", "Net (MWh)"]
    log.write_row(
        0, 0, ["Day", *energies, "Baseline (tCO2)", "Project (tCO2)", "Reductions (tCO2)"]
    )
    for row in range(2, last + 1):
        log.write(row - 1, 0, 25_000 + row, day)
        net = 999 if row == 100 else f"=(B{row}-C{row})/1000"
        steps = [net, f"=D{row}*Summary!$B$1", f"=E{row}*0.02", f"=E{row}-F{row}"]
        log.write_row(row - 1, 1, [200_000 + row % 97, 900 + row % 13, *steps])
    book.close()
    return saved.getvalue()


def _audited(data: bytes) -> None:
    assert audit(data).report.findings[0].cells == ["Log!D100"]


def main() -> None:
    for path in sys.argv[1:]:
        with tempfile.TemporaryDirectory() as folder:
            profile = f"-env:UserInstallation={Path(folder).as_uri()}"
            options = ["--headless", "--convert-to", "xlsx", "--outdir", folder]
            convert = partial(
                subprocess.run, ["soffice", profile, *options, path], capture_output=True
            )
            convert()  # the first start makes the profile
            command = [sys.executable, "-m", "config.cli", "audit", path]
            ours = _seconds(partial(subprocess.run, command, capture_output=True))
            theirs = _seconds(convert)
        print(f"{path}: {ours:.1f} s, which is {ours / theirs:.2f} of LibreOffice’s {theirs:.1f} s")
    for size in SIZES:
        seconds = _seconds(partial(_audited, _log(size)))
        print(
            f"{size:>8,} formulas: {seconds:5.1f} s, {seconds / size * 1e3:.2f} ms each", flush=True
        )
    print(f"Most memory: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024:,} MB")


if __name__ == "__main__":
    main()
