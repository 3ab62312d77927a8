"""A country's published grid factor, typed as its publisher prints it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.text import slugify

from apps.methodologies.tools.tool07.published import PREFIX
from apps.methodologies.tools.tool07.vintage import parse_year

from .columns import Cells
from .validation import LONGEST_CELL, LONGEST_TITLE, TABLE_NAME, BadTableError, EnteredRow, tidy

YEARS = 5
# Each quantity's key in a table, with its name and the unit in which it is typed.
QUANTITIES = {
    "om": ("Operating margin", "tCO2/MWh"),
    "bm": ("Build margin", "tCO2/MWh"),
    "cm": ("Combined margin", "tCO2/MWh"),
    "generation": ("Net generation", "GWh"),
}


class GridForm(forms.Form):
    """The figures are taken as text. The table's own checks judge them, as they do an import."""

    title = forms.CharField(
        label="Or a new country or grid", max_length=LONGEST_TITLE, required=False
    )
    edition = forms.CharField(
        max_length=40, help_text="As the publisher names it, such as v23.0 or 2025."
    )
    source = forms.CharField(max_length=LONGEST_CELL, help_text="The publication, and its table.")
    confirmed = forms.BooleanField(
        label="Confirmed: I have checked the figures against this source", required=False
    )

    def __init__(self, data: Any, titles: Mapping[str, str], initial: dict[str, str]) -> None:
        super().__init__(data, initial=initial)
        self.titles = titles
        grids = [(name, title) for name, title in titles.items() if name.startswith(PREFIX)]
        self.fields["table"] = forms.ChoiceField(
            label="A new edition for", choices=[("", "Choose…"), *grids], required=False
        )
        labels = {"year": "Year of data"} | {key: name for key, (name, _) in QUANTITIES.items()}
        for line in range(YEARS):
            for key, label in labels.items():
                look = {
                    "class": "form-control form-control-sm",
                    "aria-label": f"{label}, row {line + 1}",
                }
                self.fields[f"{key}_{line}"] = forms.CharField(
                    max_length=40, required=False, widget=forms.TextInput(look)
                )

    @property
    def lines(self) -> list[list[forms.BoundField]]:
        return [[self[f"{key}_{n}"] for key in ("year", *QUANTITIES)] for n in range(YEARS)]

    def clean_edition(self) -> str:
        edition = "-".join(self.cleaned_data["edition"].split())
        return edition.strip("/")

    def clean(self) -> None:
        given = self.cleaned_data
        title = given["title"] = tidy(given.get("title", ""))
        if bool(title) == bool(given.get("table")):
            self.add_error("title", "Choose a table, or name a new country or grid, but not both.")
        elif title:
            given["table"] = f"{PREFIX}{slugify(title)}"[:31].rstrip("-")
            if not slugify(title) or not TABLE_NAME.fullmatch(given["table"]):
                self.add_error("title", "Write its name in Latin letters.")
            elif given["table"] in self.titles:
                self.add_error("title", "It has a table already. Choose that instead.")
        typed = [n for n in range(YEARS) if any(given.get(f"{key}_{n}") for key in QUANTITIES)]
        for line in typed:
            if not parse_year(given.get(f"year_{line}", "")):
                self.add_error(f"year_{line}", "Give a year such as 2024 or 2024-25.")
        if not typed:
            self.add_error(None, "Give both margins of a year, or its combined margin.")

    def _cells(self) -> Iterator[tuple[str, Cells]]:
        given = self.cleaned_data
        name = given["title"] or self.titles[given["table"]].partition(":")[0]
        for line in range(YEARS):
            year = given[f"year_{line}"].replace("/", "-")
            for key, (label, unit) in QUANTITIES.items():
                if value := given[f"{key}_{line}"]:
                    yield (
                        f"{key}_{line}",
                        {
                            "key": f"{given['edition']}/{year}/{key}",
                            "label": f"{label}, {name} {year} ({given['edition']})",
                            "value": value,
                            "unit": unit,
                            "source": given["source"],
                            "confirmed": "yes" if given["confirmed"] else "no",
                        },
                    )

    def rows(self) -> list[EnteredRow]:
        return [EnteredRow(cells, number) for number, (_, cells) in enumerate(self._cells(), 1)]

    def add_faults(self, error: BadTableError) -> None:
        boxes = [box for box, _ in self._cells()]
        for fault in error.faults:
            box = boxes[fault.line - 1] if fault.line and fault.column == "value" else None
            self.add_error(box, f"{fault.message} {fault.remedy}")
