"""Finding a table of figures by year on a sheet. Years may run down or across."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ..engine import Fault
from ..engine.numbers import UnreadableError
from .headings import SKIP, YEAR_HEADINGS, Heading, Headings, folded

MOST_CELLS = 50_000
_HEADER_WITHIN = 40  # lines
TOTAL_WORDS = re.compile(r"(grand)?(total|sum|summe|gesamt|all)(?!.*(number|creditingyears)).*")
FIGURE = re.compile(r"[-−–(+']?\s*\d[\d\s.,']*(e0)?\)?\s*(%|t|t ?CO[2₂] ?e?)?", re.IGNORECASE)
COUNTED = re.compile(r"(?:year|yr|y)?(\d\d?)(?:(?:st|nd|rd|th)(?:year|yr)?)?")

Cells = Mapping[tuple[int, int], str]  # by row and column, counted from 1


@dataclass(frozen=True)
class Sheet:
    cells: Cells
    name: str = ""
    # The decimal mark, for 36,200 where no other number tells. With "" such a number is refused.
    decimal_mark: str = "."
    # What the user says that a heading means: a result, a symbol, or "skip".
    meanings: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of_rows(cls, rows: Iterable[Iterable[object]]) -> Sheet:
        numbered = ((r, enumerate(row, 1)) for r, row in enumerate(rows, 1))
        return cls({(r, c): str(cell) for r, row in numbered for c, cell in row})


@dataclass(frozen=True)
class CellFault(Fault):
    column: int = 0


@dataclass
class Layout:
    """A table found on a sheet. A line is a row where the years run down, else a column."""

    sheet: Sheet
    across: bool
    lines: dict[int, dict[int, str]]
    header: int
    year_at: int
    headings: dict[int, Heading] = field(default_factory=dict)

    def fault(self, line: int, at: int, error: UnreadableError) -> Fault:
        row, column = (at, line) if self.across else (line, at)
        place = ", ".join(filter(None, [self.sheet.name, f"column {column}"]))
        return CellFault((), error.message, error.remedy, place, line=row, column=column)


def looks_like_year(text: str) -> bool:
    return bool(re.search(r"(?<![\d.,])(19|20|21)\d\d(?!\d|[.,]\d*[1-9])|\d\.(19|20)\d\d", text))


def layouts_on(sheet: Sheet, headings: Headings) -> Iterable[Layout]:
    cells = {place: " ".join(text.split()) for place, text in sheet.cells.items() if text.strip()}
    if len(cells) > MOST_CELLS:
        return
    for across in (False, True):
        lines: dict[int, dict[int, str]] = {}
        for place in sorted(cells, key=lambda place: place[::-1] if across else place):
            lines.setdefault(place[across], {})[place[not across]] = cells[place]
        for header in list(lines)[:_HEADER_WITHIN]:
            texts = {at: text for at, text in lines[header].items() if len(text) < 200}
            known = {at: h for at, text in texts.items() if (h := _meant(sheet, headings, text))}
            is_titled = any(YEAR_HEADINGS.fullmatch(folded(text)) for text in texts.values())
            if (known or is_titled) and (
                year_at := _year_position(lines, header, known)
            ) is not None:
                known.pop(year_at, None)
                # With no heading known, the user can still say what each means.
                if (
                    known
                    or sum(not FIGURE.fullmatch(t) and not is_year(t) for t in texts.values()) > 1
                ):
                    yield Layout(sheet, across, lines, header, year_at, known)


def _meant(sheet: Sheet, headings: Headings, text: str) -> Heading | None:
    meaning = sheet.meanings.get(text)
    if meaning == SKIP:
        return None
    return headings.read_as(text, meaning) if meaning else headings.read(text)


def is_year(text: str) -> bool:
    is_counted = COUNTED.fullmatch(folded(text)) and not text.isdigit() and text[-1].isalnum()
    is_counted = is_counted and any(letter.isalpha() for letter in text.removesuffix("e0"))
    return bool(looks_like_year(text) or is_counted or TOTAL_WORDS.fullmatch(folded(text)))


def _year_position(
    lines: dict[int, dict[int, str]], header: int, known: dict[int, Heading]
) -> int | None:
    """Where a heading says so; failing that, the first place that holds years."""
    for at, text in lines[header].items():
        if YEAR_HEADINGS.fullmatch(folded(text.partition("(")[0])):
            return at
    below = [cells for line, cells in lines.items() if line > header]
    for at in sorted({at for cells in below for at in cells} - set(known)):
        years = [cells for cells in below if at in cells and is_year(cells[at])]
        if at < max(known, default=0) and any(
            not known.keys().isdisjoint(cells) for cells in years
        ):
            return at
    return None
