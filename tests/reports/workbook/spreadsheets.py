"""Reading and editing a workbook by its labels, as a person would, and recalculating it."""

import io
import shutil
import subprocess
from collections import Counter

import openpyxl
import pytest

HEADER = 4
BY_YEAR = ("Inputs", "Conversions", "Baseline", "Project", "Leakage", "Credits", "Other figures")
LABELS = ("Symbol", "Description", "For", "Unit", "Reference")
WORDS = (*LABELS, "Equation", "Origin", "Source", "Entered in")


def opened(content, *, values=False):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def figures(book, *names):
    """The filled cells of the years' columns, by sheet, the labels of their line, and year."""
    found, seen = {}, Counter()
    for sheet in (book[name] for name in names or BY_YEAR if name in book):
        titles = [cell.value for cell in sheet[HEADER]]
        for row in sheet.iter_rows(min_row=HEADER + 1):
            cells = dict(zip(titles, row, strict=True))
            labels = tuple(cells[title].value for title in LABELS if title in cells)
            for title, cell in cells.items():
                if title not in WORDS and cell.value is not None:
                    seen[key := (sheet.title, *labels, title)] += 1
                    found[*key, seen[key]] = cell
    return found


def line(book, sheet, symbol):
    return [cell for key, cell in figures(book, sheet).items() if key[1] == symbol]


def named(book, name):
    ((sheet, at),) = book.defined_names[name].destinations
    return book[sheet][at.replace("$", "")]


def cells_of(book):
    return [c for sheet in book for row in sheet.iter_rows() for c in row if c.value is not None]


def words_in(sheet):
    return "\n".join(str(value) for row in sheet.values for value in row if value is not None)


def recalculated(books, folder):
    """What LibreOffice makes of each workbook. openpyxl saves no formula's stored value."""
    if shutil.which("soffice") is None:
        pytest.skip("LibreOffice (soffice) is not installed")
    paths = {name: folder / f"{number}.xlsx" for number, name in enumerate(books)}
    for name, path in paths.items():
        books[name].save(path)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *paths.values()], check=True, capture_output=True, timeout=900)
    return {
        name: opened((folder / "out" / path.name).read_bytes(), values=True)
        for name, path in paths.items()
    }
