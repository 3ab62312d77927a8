from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from django import forms

from .columns import COLUMNS, Cells, cell_text
from .uses import GRID
from .validation import LONGEST_CELL, LONGEST_TITLE, TABLE_NAME, TableFault, tidy

_HELP = {
    "key": "What calculations look the row up by.",
    "label": "What people see in lists and documents.",
    "unit": "Such as GJ/t, tCO2/MWh, % or ratio.",
    "valid_from": "Year-month-day. Blank means always.",
    "source": "The original publication, with its table or paragraph.",
    "note": "Shown beside the row.",
}


class RowForm(forms.Form):
    """Takes any text. The table's own checks judge it, as they do an import."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for column in COLUMNS:
            self.fields[column.key] = forms.CharField(
                label=column.label, required=False, help_text=_HELP.get(column.key, "")
            )
        self.fields["confirmed"] = forms.BooleanField(
            label="Confirmed: I have checked it against this source", required=False
        )

    def cells(self) -> Cells:
        return {key: cell_text(cell) for key, cell in self.cleaned_data.items()}

    def add_faults(self, faults: Iterable[TableFault]) -> None:
        for fault in faults:
            self.add_error(fault.column or None, f"{fault.message} {fault.remedy}")


class ConfirmForm(forms.Form):
    source = forms.CharField(
        label="The publication in which you found this figure",
        max_length=LONGEST_CELL,
        help_text="Title, edition, and table or paragraph. It becomes the row’s source.",
    )
    note = forms.CharField(
        max_length=LONGEST_CELL,
        required=False,
        help_text="Documents print it. It replaces the row’s note, which often states the doubt.",
    )


class TitleForm(forms.Form):
    title = forms.CharField(max_length=LONGEST_TITLE, help_text="What people choose it by.")

    def clean_title(self) -> str:
        if not (title := tidy(self.cleaned_data["title"])):
            raise forms.ValidationError("Give it a title.")
        return title


class NewTableForm(TitleForm):
    name = forms.CharField(help_text="Start it with grid-, as in grid-kenya. Then import its rows.")

    def __init__(self, *args: Any, taken: Collection[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.taken = taken

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"].casefold()
        if not TABLE_NAME.fullmatch(name):
            raise forms.ValidationError("Use 2 to 31 letters, digits and hyphens, a letter first.")
        if not name.startswith(GRID):
            raise forms.ValidationError(
                f"Projects can use only a grid’s table, so name it {GRID}{name}."
            )
        if name in self.taken:
            raise forms.ValidationError("There is a table of this name already.")
        return name


class ImportForm(forms.Form):
    file = forms.FileField(
        label="A CSV or XLSX file",
        required=False,
        widget=forms.FileInput(attrs={"accept": ".csv,.tsv,.txt,.xlsx"}),
    )
    text = forms.CharField(
        label="Or its cells, with their header",
        required=False,
        strip=False,
        help_text="Paste from a spreadsheet. A file’s content appears here, where you can mend it.",
        widget=forms.Textarea(
            attrs={"rows": 10, "wrap": "off", "class": "code", "spellcheck": "false"}
        ),
    )
    mode = forms.ChoiceField(
        label="Rows that it does not name",
        choices=(("update", "Keep them"), ("replace", "Remove them: this is the whole table")),
        initial="update",
        widget=forms.RadioSelect,
    )


class PublishForm(forms.Form):
    reason = forms.CharField(
        label="Reason for the change",
        help_text="Everyone sees it, with your name, for good.",
        widget=forms.Textarea(attrs={"rows": 3}),
    )
    seen = forms.CharField(widget=forms.HiddenInput)
