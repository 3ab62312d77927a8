"""From a table of text cells to a claim. Years may run down or across, under any titles."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from ..engine import Fault, InputError, Result
from ..engine.crediting import COLUMNS, YearResult
from ..engine.numbers import UnreadableError, format_date, quoted
from . import spelling
from .figures import TOTAL, Claim, Figure, with_tolerances
from .headings import YEAR_HEADINGS, Heading, Headings, folded
from .mistakes.base import is_tonnes
from .spans import dates_in, years_between

MOST_CELLS = 50_000
MOST_FAULTS = 50
_HEADER_WITHIN = 40  # lines
_TOTAL = re.compile(r"(grand)?(total|sum|summe|gesamt|all)(?!.*(number|creditingyears)).*")
_ASIDE = re.compile(r"average|mean|number|^notes?|^sources?|^units?$|^tco2|^tonnes")
_HOW = (
    f"Give a column “year”, and any of {', '.join(COLUMNS)} or the methodology’s symbols. "
    "For figures of the whole period, write Total as the year."
)

Cells = Mapping[tuple[int, int], str]  # by row and column, counted from 1


@dataclass(frozen=True)
class Sheet:
    cells: Cells
    name: str = ""
    # The decimal mark, for 36,200 where no other number tells. With "" such a number is refused.
    decimal_mark: str = "."

    @classmethod
    def of_rows(cls, rows: Iterable[Iterable[object]]) -> Sheet:
        numbered = ((r, enumerate(row, 1)) for r, row in enumerate(rows, 1))
        return cls({(r, c): str(cell) for r, row in numbered for c, cell in row})


@dataclass(frozen=True)
class CellFault(Fault):
    column: int = 0


@dataclass
class _Layout:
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


def read_claim(result: Result, sheets: Iterable[Sheet]) -> Claim:
    """Reads the table with the most known headings. Raises InputError with every fault in it."""
    headings = Headings(result)
    layouts = [layout for sheet in sheets for layout in _layouts(sheet, headings)]
    if not layouts:
        raise InputError([Fault((), "No table of figures by year was found.", _HOW)])
    layout = max(layouts, key=lambda found: (_known_columns(found), len(found.headings)))
    reader = _Reader(result, layout, headings)
    if others := {found.sheet.name for found in layouts} - {layout.sheet.name}:
        unread = ", ".join(map(quoted, sorted(others)))
        reader.notes.append(f"Sheet {quoted(layout.sheet.name)} was checked, and not {unread}.")
    return reader.claim()


def _known_columns(layout: _Layout) -> int:
    return len({heading.column for heading in layout.headings.values()} - {""})


def _looks_like_year(text: str) -> bool:
    return bool(re.search(r"(?<![\d.,])(19|20|21)\d\d(?!\d|[.,]\d*[1-9])|\d\.(19|20)\d\d", text))


def _layouts(sheet: Sheet, headings: Headings) -> Iterable[_Layout]:
    cells = {place: " ".join(text.split()) for place, text in sheet.cells.items() if text.strip()}
    if len(cells) > MOST_CELLS:
        return
    for across in (False, True):
        lines: dict[int, dict[int, str]] = {}
        for place in sorted(cells, key=lambda place: place[::-1] if across else place):
            lines.setdefault(place[across], {})[place[not across]] = cells[place]
        for header in list(lines)[:_HEADER_WITHIN]:
            texts = {at: text for at, text in lines[header].items() if len(text) < 200}
            known = {at: h for at, text in texts.items() if (h := headings.read(text))}
            if known and (year_at := _year_position(lines, header, known)) is not None:
                known.pop(year_at, None)
                if known:
                    yield _Layout(sheet, across, lines, header, year_at, known)


def _year_position(
    lines: dict[int, dict[int, str]], header: int, known: dict[int, Heading]
) -> int | None:
    """Where a heading says so; failing that, the first place that holds years."""
    for at, text in lines[header].items():
        if YEAR_HEADINGS.fullmatch(folded(text.partition("(")[0])):
            return at
    below = [cells for line, cells in lines.items() if line > header]
    for at in sorted({at for cells in below for at in cells} - set(known)):
        years = [cells for cells in below if _looks_like_year(cells.get(at, ""))]
        if at < max(known) and any(not known.keys().isdisjoint(cells) for cells in years):
            return at
    return None


def _dates_of(years: list[YearResult]) -> str:
    return f"{format_date(years[0].period.start)} to {format_date(years[-1].period.end)}"


class _Reader:
    def __init__(self, result: Result, layout: _Layout, headings: Headings) -> None:
        self.result, self.layout, self.all_headings = result, layout, headings
        self.faults: list[Fault] = []
        self.notes: list[str] = []
        self.years: dict[int, tuple[str, list[YearResult]]] = {}  # by line
        self.units: dict[int, str] = {}  # from a line of units under the headings
        self.last_days_at: int | None = None  # where “From” and “To” stand apart

    def claim(self) -> Claim:
        self._find_years()
        self._pass_over_other_headings()
        lines, known = self.layout.lines, self.layout.headings
        cells = [lines[line].get(at, "") for line in self.years for at in known]
        mark = spelling.decimal_mark(cells) or self._assumed_mark(cells)
        figures: list[Figure] = []
        seen: dict[object, Heading] = {}
        for at, heading in known.items():
            if at in self.units:
                with_unit = self.all_headings.read(f"{heading.text} ({self.units[at]})")
                heading = replace(heading, in_unit=(with_unit or heading).in_unit)
            if (first := seen.setdefault(heading.column or heading.text, heading)) is not heading:
                message = f"{quoted(heading.text)} means the same as {quoted(first.text)}."
                self._refuse(self.layout.header, at, UnreadableError(message, "Keep one of them."))
            else:
                figures += self._column(at, heading, mark)
        if not figures and not self.faults:
            self.faults.append(Fault((), "The table holds no figures.", "Enter at least one."))
        if self.faults:
            raise InputError(sorted(self.faults, key=lambda f: f.line or 0)[:MOST_FAULTS])
        claimed = {figure.year for figure in figures}
        covered = [y for label, years in self.years.values() if label in claimed for y in years]
        if missing := [y.period.label for y in self.result.years if y not in covered]:
            self.notes.append(f"Nothing is claimed for {', '.join(missing)}.")
        return Claim(with_tolerances(figures), self.notes)

    def _refuse(self, line: int, at: int, error: UnreadableError) -> None:
        self.faults.append(self.layout.fault(line, at, error))

    def _assumed_mark(self, cells: list[str]) -> str:
        mark = self.layout.sheet.decimal_mark
        grouped = next((text for text in cells if "," in text and spelling.is_ambiguous(text)), "")
        if grouped and mark:
            self.notes.append(f"The comma in {quoted(grouped)} is read as marking thousands.")
        return mark

    def _find_years(self) -> None:
        layout = self.layout
        for line, cells in layout.lines.items():
            figures = {at: cells[at] for at in layout.headings if at in cells}
            if line <= layout.header or not figures:
                continue
            text = cells.get(layout.year_at) or next(iter(cells.values()))
            has_numbers = any(re.match(r"[-−–(+']?\s*[\d.]", cell) for cell in figures.values())
            if not has_numbers and not _looks_like_year(text) and not text.isdigit():
                stated = {at: text.strip("()[]-– ") for at, text in figures.items()}
                self.units |= {at: u for at, u in stated.items() if u and not self.years}
            elif layout.year_at not in cells and next(iter(cells)) in figures:
                self._refuse(line, layout.year_at, UnreadableError("The year is blank.", "Add it."))
            elif _ASIDE.search(folded(text)):
                self.notes.append(f"{quoted(text)} was not checked.")
            else:
                self._add_year(line, self._with_last_day(text, cells))

    def _with_last_day(self, text: str, cells: dict[int, str]) -> str:
        beside = self.layout.year_at + 1
        last = "" if beside in self.layout.headings else cells.get(beside, "")
        if len(dates_in(text)) == len(dates_in(last)) == 1:
            self.last_days_at = beside
            return f"{text} to {last}"
        return text

    def _add_year(self, line: int, text: str) -> None:
        try:
            label, years = self._years_meant(text)
            listed = self._years_listed()
            if len(years) > 1 and years == listed:
                label = TOTAL
            twice = [year.period.label for year in years if year in listed and label != TOTAL]
            if twice or any(label == earlier for earlier, _ in self.years.values()):
                remedy = "Give each year once. Add up its months or other parts first."
                raise UnreadableError(f"{twice[0] if twice else label} stands twice.", remedy)
            self.years[line] = label, years
        except UnreadableError as error:
            self._refuse(line, self.layout.year_at, error)

    def _years_listed(self) -> list[YearResult]:
        return [year for label, years in self.years.values() if label != TOTAL for year in years]

    def _years_meant(self, text: str) -> tuple[str, list[YearResult]]:
        every = self.result.years
        if _TOTAL.fullmatch(folded(text)):
            return TOTAL, self._years_listed() or every
        if spanned := years_between(text, every):
            return spanned[0].period.label if len(spanned) == 1 else _dates_of(spanned), spanned
        found = [year for year in every if folded(year.period.label) == folded(text)]
        if not found and (calendar := re.search(r"(?<!\d)(19|20|21)\d\d(?!\d)", text)):
            found = [year for year in every if year.period.key == int(calendar[0])]
        elif not found and (counted := re.fullmatch(r"(?:year|yr|y)?(\d\d?)", folded(text))):
            found = every[int(counted[1]) - 1 : int(counted[1])]
        if not found:
            span = "monitoring" if self.result.inputs.monitored else "crediting"
            labels = ", ".join(year.period.label for year in every)
            message = f"{quoted(text)} is not a year of the {span} period."
            raise UnreadableError(message, f"Use {labels} or Total.")
        if len(dates_in(text)) == 2:
            self.notes.append(
                f"{quoted(text)} is checked against {_dates_of(found)}, which are other dates."
            )
        return found[0].period.label if len(found) == 1 else str(found[0].period.key), found

    def _pass_over_other_headings(self) -> None:
        layout = self.layout
        for at, text in layout.lines[layout.header].items():
            filled = any(at in layout.lines[line] for line in self.years)
            if at in (layout.year_at, self.last_days_at) or at in layout.headings or not filled:
                continue
            if error := self.all_headings.misspelt(text):
                self._refuse(layout.header, at, error)
            else:
                self.notes.append(f"{quoted(text)} was not checked: no figure here has that name.")
        headed = {layout.year_at, *layout.lines[layout.header]}
        for line in self.years:
            beyond = [at for at in layout.lines[line] if at not in headed and at > layout.year_at]
            if beyond and re.match(r"[\d.]+$", layout.lines[line][beyond[0]]):
                message = "This number has no heading."
                remedy = "Add the heading, or put quotation marks round numbers with commas."
                self._refuse(line, beyond[0], UnreadableError(message, remedy))

    def _column(self, at: int, heading: Heading, mark: str) -> list[Figure]:
        read = []
        for line, (label, years) in self.years.items():
            text = self.layout.lines[line].get(at, "")
            if spelling.is_not_stated(text):
                continue
            try:
                number, nodes = spelling.read_number(text, mark), heading.nodes_in(years)
                if label == TOTAL and heading.column and len(years) == len(self.result.years):
                    nodes = (self.result.totals[heading.column],)
                if not nodes:
                    continue
                in_percent = number.is_percent and not nodes[0].unit.dimension
                factor = 100 * nodes[0].unit.scale if in_percent else heading.factor(nodes[0])
                read.append((label, nodes, factor, text.removesuffix("e0"), number))
            except UnreadableError as error:
                self._refuse(line, at, error)
        if not read:
            if any(at in self.layout.lines[line] for line in self.years):
                self.notes.append(f"{quoted(heading.text)} has no figure that could be checked.")
            return []
        given = {TOTAL, *(row[0] for row in read)}
        if blank := [label for label, _ in self.years.values() if label not in given]:
            self.notes.append(f"{quoted(heading.text)} has nothing to check in {', '.join(blank)}.")
        steps = spelling.steps_shown([row[-1] for row in read], is_tonnes(read[0][1][0]))
        return [
            Figure(heading.text, label, heading.column, nodes, factor, text, number.value, step)
            for (label, nodes, factor, text, number), step in zip(read, steps, strict=True)
        ]
