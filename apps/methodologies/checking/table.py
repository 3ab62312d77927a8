"""From a table of text cells to a claim."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from ..engine import Fault, InputError, Result
from ..engine.crediting import COLUMNS, YearResult
from ..engine.numbers import UnreadableError, format_date, quoted
from . import spelling
from .figures import TOTAL, Claim, Figure, with_tolerances
from .headings import SKIP, Heading, Headings, folded
from .layouts import (
    COUNTED,
    FIGURE,
    MOST_CELLS,
    TOTAL_WORDS,
    CellFault,
    Layout,
    Sheet,
    is_year,
    layouts_on,
    looks_like_year,
)
from .mistakes.base import is_tonnes
from .spans import dates_in, years_between

__all__ = ["MOST_CELLS", "CellFault", "Sheet", "read_claim"]

MOST_FAULTS = 50
_ASIDE = re.compile(r"average|mean|number|^notes?|^sources?|^units?$|^tco2|^tonnes")
# Columns that are no claim about emissions, so that passing over them hides nothing.
_NO_CLAIM = re.compile(
    r"^(s|sl|sr|serial)?no$|^n$|^$|price|revenue|income|usd|inr|eur|^(noof|numberof)?(days|months)$"
    r"|remark|comment|^notes?$|^source"
)
_HOW = (
    f"Give a column “year”, and any of {', '.join(COLUMNS)} or the methodology’s symbols. "
    "For figures of the whole period, write Total as the year."
)


def read_claim(result: Result, sheets: Iterable[Sheet]) -> Claim:
    """Reads the table with the most known headings. Raises InputError with every fault in it."""
    headings = Headings(result)
    layouts = [layout for sheet in sheets for layout in layouts_on(sheet, headings)]
    if not layouts:
        raise InputError([Fault((), "No table of figures by year was found.", _HOW)])
    layout = max(layouts, key=lambda found: (_known_columns(found), len(found.headings)))
    reader = _Reader(result, layout, headings)
    if others := {found.sheet.name for found in layouts} - {layout.sheet.name}:
        unread = ", ".join(map(quoted, sorted(others)))
        reader.notes.append(f"Sheet {quoted(layout.sheet.name)} was checked, and not {unread}.")
    claim = reader.claim()
    if all(figure.agrees for figure in claim.figures):  # then no other sheet may say otherwise
        for other in (x for x in layouts if x.sheet is not layout.sheet and _known_columns(x)):
            with suppress(InputError):
                found = _Reader(result, other, headings).claim()
                if not all(figure.agrees for figure in found.figures):
                    note = f"Sheet {quoted(layout.sheet.name)} agrees. These figures are those of "
                    return replace(
                        found, notes=[f"{note}{quoted(other.sheet.name)}.", *found.notes]
                    )
    return claim


def _known_columns(layout: Layout) -> int:
    return len({heading.column for heading in layout.headings.values()} - {""})


def _dates_of(years: list[YearResult]) -> str:
    return f"{format_date(years[0].period.start)} to {format_date(years[-1].period.end)}"


class _Reader:
    def __init__(self, result: Result, layout: Layout, headings: Headings) -> None:
        self.result, self.layout, self.all_headings = result, layout, headings
        self.faults: list[Fault] = []
        self.notes: list[str] = []
        self.years: dict[int, tuple[str, list[YearResult]]] = {}  # by line
        self.units: dict[int, str] = {}  # from a line of units under the headings
        self.passed_over: list[str] = []
        self.parts: set[int] = set()  # columns that a total beside them adds up
        self.means: list[int] = []  # lines
        self.unread: list[int] = []  # lines with a year, but nothing under a known heading
        self.last_days_at: int | None = None  # where “From” and “To” stand apart

    def claim(self) -> Claim:
        self._follow_subheadings()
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
        if not figures and not self.faults and not self.passed_over:
            self.faults.append(Fault((), "The table holds no figures.", "Enter at least one."))
        if self.faults:
            raise InputError(sorted(self.faults, key=lambda f: f.line or 0)[:MOST_FAULTS])
        claimed = {figure.year for figure in figures}
        covered = [y for label, years in self.years.values() if label in claimed for y in years]
        if missing := [y.period.label for y in self.result.years if y not in covered]:
            self.notes.append(f"Nothing is claimed for {', '.join(missing)}.")
        self._check_means(figures, mark)
        return Claim(with_tolerances(figures), self.notes, self.passed_over)

    def _follow_subheadings(self) -> None:
        """A monitoring report splits its reductions by vintage, with their total last."""
        layout = self.layout
        header, under = layout.lines[layout.header], layout.lines.get(layout.header + 1, {})
        for at in list(layout.headings):
            end = min((place for place in header if place > at), default=at + 6)
            parts = [place for place in range(at, end) if place in under]
            if len(parts) > 1 and TOTAL_WORDS.fullmatch(folded(under[parts[-1]])):
                layout.headings[parts[-1]] = layout.headings.pop(at)
                self.parts.update(parts)
                layout.lines = {n: x for n, x in layout.lines.items() if n != layout.header + 1}

    def _check_means(self, figures: list[Figure], mark: str) -> None:
        """A yearly average must be that of the right figures, by years or by their length."""
        for line in self.means:
            cells, fits = self.layout.lines[line], True
            for at, heading in self.layout.headings.items():
                own = [f for f in figures if f.heading == heading.text and f.year != TOTAL]
                if not heading.column or not FIGURE.fullmatch(cells.get(at, "")):
                    continue
                scale = own[0].factor if own else 1
                means = [self.result.annual_average(heading.column) * scale]
                means += [sum(f.right for f in own) / len(own)] if own else []
                with suppress(UnreadableError):
                    number = spelling.read_number(cells[at], mark or ".")
                    fits &= any(abs(number.value - mean) <= 2 * number.step for mean in means)
            name = cells.get(self.layout.year_at) or next(iter(cells.values()))
            verdict = "fits the years" if fits else "is not the average of the right figures"
            self.notes.insert(0, f"{quoted(name)} {verdict}.")
            self.passed_over += [] if fits else [name]

    def _refuse(self, line: int, at: int, error: UnreadableError) -> None:
        self.faults.append(self.layout.fault(line, at, error))

    def _assumed_mark(self, cells: list[str]) -> str:
        mark = self.layout.sheet.decimal_mark
        pointed = next((text for text in cells if "." in text and spelling.is_ambiguous(text)), "")
        if pointed and mark == "." and self._points_mark_thousands():
            self.notes.append(f"The point in {quoted(pointed)} is read as marking thousands.")
            return ","
        grouped = next((text for text in cells if "," in text and spelling.is_ambiguous(text)), "")
        if grouped and mark:
            self.notes.append(f"The comma in {quoted(grouped)} is read as marking thousands.")
        return mark

    def _points_mark_thousands(self) -> bool:
        """Whether every figure in tonnes that is written as 36.459 is nearer to 36,459."""
        votes = []
        for at, heading in self.layout.headings.items():
            for line, (_, years) in self.years.items() if heading.column else ():
                text = self.layout.lines[line].get(at, "")
                if "." in text and spelling.is_ambiguous(text) and at not in self.units:
                    right = abs(sum(node.value for node in heading.nodes_in(years)))
                    is_in_tonnes = not heading.in_unit or heading.in_unit.scale <= 1000
                    votes.append(
                        is_in_tonnes and right > 30 * abs(spelling.read_number(text, ".").value)
                    )
        return bool(votes) and all(votes)

    def _find_years(self) -> None:
        layout = self.layout
        for line, cells in layout.lines.items():
            figures = {at: cells[at] for at in layout.headings if at in cells}
            if line <= layout.header:
                continue
            if not figures:
                if len(cells) > 1 and is_year(cells.get(layout.year_at, "-")):
                    self.unread.append(line)
                continue
            text = cells.get(layout.year_at) or next(iter(cells.values()))
            has_numbers = any(re.match(r"[-−–(+']?\s*[\d.]", cell) for cell in figures.values())
            if not has_numbers and not looks_like_year(text) and not text.isdigit():
                stated = {at: text.strip("()[]-– ") for at, text in figures.items()}
                self.units |= {at: u for at, u in stated.items() if u and not self.years}
            elif layout.year_at not in cells and next(iter(cells)) in figures:
                self._refuse(line, layout.year_at, UnreadableError("The year is blank.", "Add it."))
            elif re.search("average|mean", folded(text)):
                self.means.append(line)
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
        if TOTAL_WORDS.fullmatch(folded(text)):
            return TOTAL, self._years_listed() or every
        if spanned := years_between(text, every):
            return spanned[0].period.label if len(spanned) == 1 else _dates_of(spanned), spanned
        found = [year for year in every if folded(year.period.label) == folded(text)]
        if not found and (calendar := re.search(r"(?<!\d)(19|20|21)\d\d(?!\d)", text)):
            found = [year for year in every if year.period.key == int(calendar[0])]
        elif not found and (counted := COUNTED.fullmatch(folded(text))):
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
        lines = {line: layout.lines[line] for line in (*self.years, *self.unread)}
        read = {layout.year_at, self.last_days_at, *layout.headings, *self.parts}
        for at, text in layout.lines[layout.header].items():
            filled = [cells[at] for cells in lines.values() if at in cells]
            if at in read or not filled:
                continue
            if layout.sheet.meanings.get(text) == SKIP:
                self.notes.append(f"{quoted(text)} was left out, as you asked.")
            elif error := self.all_headings.misspelt(text):
                self._refuse(layout.header, at, error)
            else:
                self.notes.append(f"{quoted(text)} was not checked: no figure here has that name.")
                has_figures = any(FIGURE.fullmatch(cell) for cell in filled)
                if has_figures and not _NO_CLAIM.search(folded(text)):
                    self.passed_over.append(text)
        unheaded: dict[int, int] = {}  # for each such column, its first line
        for line, cells in lines.items():
            for at in cells.keys() - read - layout.lines[layout.header].keys():
                is_serial = at < layout.year_at and len(cells[at]) < 3
                if FIGURE.fullmatch(cells[at]) and not is_serial:
                    unheaded.setdefault(at, line)
        for at, line in unheaded.items():
            remedy = (
                "Put each heading over its own figures, and quotation marks round numbers with "
                "commas."
            )
            self._refuse(line, at, UnreadableError("This number has no heading.", remedy))

    def _holds_the_years(self, at: int) -> bool:
        cells = [(self.layout.lines[line].get(at), name) for line, (name, _) in self.years.items()]
        return sum(text == name for text, name in cells) > 1

    def _column(self, at: int, heading: Heading, mark: str) -> list[Figure]:
        read = []
        for line, (label, years) in self.years.items():
            text = self.layout.lines[line].get(at, "")
            if spelling.is_not_stated(text):
                continue
            try:
                if heading.column and text == label and self._holds_the_years(at):
                    message = (
                        f"{quoted(heading.text)} holds the years, so the columns have slipped."
                    )
                    raise UnreadableError(message, "Give the figures without their year column.")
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
