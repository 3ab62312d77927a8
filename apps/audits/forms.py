from typing import Any

from django import forms

from apps.methodologies.library import methodologies

from .mapping.starters import STARTERS

ACCEPTED = ".xlsx,.xlsm,.xls,.ods"


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Workbook",
        help_text="XLSX, XLSM, XLS or ODS, up to 50 MB. Macros are never run, and the file is "
        "never changed.",
        widget=forms.FileInput(attrs={"accept": ACCEPTED}),
    )


class ResultForm(forms.Form):
    cell = forms.CharField(max_length=100, required=False)


class OutlineForm(forms.Form):
    """What has to be settled before any input can be proposed."""

    methodology = forms.ChoiceField()
    start = forms.DateField(
        label="First day of crediting", widget=forms.DateInput({"type": "date"})
    )
    end = forms.DateField(label="Last day", widget=forms.DateInput({"type": "date"}))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["methodology"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [(key, str(methodologies()[key])) for key in STARTERS]
