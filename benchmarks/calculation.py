"""The cogeneration example: the command against LibreOffice, the engine alone, and its PDD."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import openpyxl
from weasyprint import CSS, HTML

from apps.methodologies import project_file
from apps.reports import pdd
from apps.reports.markup import as_html
from apps.reports.pdf import STYLESHEETS
from config.garbage import collect_less_often
from tests.servers import PDD

EXAMPLE = "examples/bm-en01-cogeneration.yaml"


def side_by_side(repeats: int, *contenders: Callable[[], object]) -> list[float]:
    """Each one's median seconds, taking turns to go first, after a round to warm up."""
    times: list[list[float]] = [[] for _ in contenders]
    pairs = list(zip(contenders, times, strict=True))
    for turn in range(repeats + 1):
        for contender, its_times in pairs[:: -1 if turn % 2 else 1]:
            began = time.perf_counter()
            contender()
            its_times.append(time.perf_counter() - began)
    return [statistics.median(its_times[1:]) for its_times in times]


def command(*arguments: str | Path) -> Callable[[], object]:
    return partial(subprocess.run, arguments, check=True, capture_output=True)


def against_libreoffice(folder: Path) -> None:
    workbook = folder / "workbook.xlsx"
    command(*PDD, "workbook", EXAMPLE, "-o", workbook)()
    openpyxl.load_workbook(workbook).save(workbook)  # drops the stored values
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ("--headless", "--convert-to", "csv", "--outdir", folder, workbook)
    ours, theirs = side_by_side(
        7, command(*PDD, "calculate", EXAMPLE), command("soffice", profile, *convert)
    )
    print(f"pdd calculate {ours:.2f} s, LibreOffice {theirs:.2f} s: {ours / theirs:.2f}×")


def over_ten_years(node: Any) -> Any:
    """The example's four years, repeated until 2034."""
    if isinstance(node, list):
        return [over_ten_years(item) for item in node]
    if not isinstance(node, dict):
        return node
    if "2028" in node:
        return node | {str(2025 + n): node[str(2025 + n % 4)] for n in range(10)}
    return {key: over_ten_years(value) for key, value in node.items()}


def in_process() -> None:
    tree = over_ten_years(project_file.load(EXAMPLE).tree)
    tree["crediting_period"] |= {"end": "2034-12-31", "type": "fixed"}
    file = project_file.ProjectFile(tree)
    (seconds,) = side_by_side(300, lambda: file.calculate().quantities)
    print(f"Ten years, {len(file.calculate().quantities):,} quantities: {seconds * 1000:.0f} ms")


def against_weasyprint() -> None:
    file = project_file.load(EXAMPLE)
    html = as_html(pdd.build(file.calculate()))
    ours, theirs = side_by_side(
        8,
        lambda: pdd.render(file.calculate(), "pdf"),
        lambda: HTML(string=html).write_pdf(stylesheets=[CSS(path) for path in STYLESHEETS]),
    )
    print(f"The PDD {ours:.1f} s, WeasyPrint on its HTML {theirs:.1f} s: {ours / theirs:.2f}×")


def main() -> None:
    collect_less_often()  # as the product's processes do; it serves both sides of a ratio
    with tempfile.TemporaryDirectory() as folder:
        against_libreoffice(Path(folder))
    in_process()
    against_weasyprint()


if __name__ == "__main__":
    main()
