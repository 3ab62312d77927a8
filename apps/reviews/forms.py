from __future__ import annotations

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from apps.accounts.models import Organisation
from apps.monitoring.forms import DayField
from apps.projects.evidence import LARGEST_FILE, MEGABYTE

from . import targets
from .models import Review, ReviewFinding, Submission, possible_validators
from .states import Side
from .subjects import Subject
from .uploads import Upload

LONGEST_TEXT = 20_000
MOST_ATTACHMENTS = 10


def _text(label: str, rows: int, **more: Any) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": rows})
    return forms.CharField(label=label, max_length=LONGEST_TEXT, widget=widget, **more)


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(forms.FileField):
    """Cleans to a list of `Upload`."""

    def clean(self, data: Any, initial: Any = None) -> list[Upload]:
        files: list[UploadedFile] = data if isinstance(data, list) else [data] if data else []
        if len(files) > MOST_ATTACHMENTS:
            raise forms.ValidationError(f"Attach at most {MOST_ATTACHMENTS} files at a time.")
        for file in files:
            super().clean(file)
            if (file.size or 0) > LARGEST_FILE:
                limit = f"{file.name} is over {LARGEST_FILE // MEGABYTE} MB."
                raise forms.ValidationError(f"{limit} Attach only the pages that matter.")
        return [Upload(file.name or "", file.read()) for file in files]


class SubmitForm(forms.Form):
    """`shown` and `round` say what the person was looking at, so that nothing else is sent."""

    shown = forms.CharField(widget=forms.HiddenInput, required=False)
    round = forms.IntegerField(widget=forms.HiddenInput)
    validator = forms.ModelChoiceField(
        Organisation.objects.none(), label="Validator’s organisation", empty_label="Choose…"
    )
    note = _text("Message", 3, required=False)
    attachments = UploadsField(
        label="Further documents",
        required=False,
        widget=_SeveralFiles,
        help_text="Such as the scheme’s own form. They stay in later revisions, until replaced "
        "by a file of the same name.",
    )

    def __init__(self, subject: Subject, review: Review | None, data: Any, files: Any) -> None:
        shown = subject.made_from.pk if subject.made_from else ""
        super().__init__(
            data, files, initial={"shown": shown, "round": review.round if review else 0}
        )
        self._shown = str(shown)
        bodies = possible_validators(subject.project).values("organisation")
        self.validators = Organisation.objects.filter(pk__in=bodies)
        field = self.fields["validator"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset, field.required = self.validators, review is None

    def clean(self) -> None:
        if self.cleaned_data.get("shown") != self._shown:
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["shown"] = self._shown
            raise forms.ValidationError(
                "It was calculated again after this page was opened. Check the figures and submit."
            )


class FindingForm(forms.Form):
    kind = forms.ChoiceField(choices=ReviewFinding.Kind.choices, widget=forms.RadioSelect)
    target = forms.ChoiceField(label="About", required=False)
    text = _text("What is wrong or unclear, and what you ask for", 6)

    def __init__(self, submission: Submission, data: Any, initial: dict[str, str]) -> None:
        super().__init__(data, initial=initial)
        groups = targets.choices(submission)
        key = (data or initial).get("target", "")
        if key.startswith("quantity:") and (number := targets.resolve(submission, key)):
            groups.insert(0, ("A calculated number", [(key, number.label)]))
        field = self.fields["target"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = groups


class ReplyForm(forms.Form):
    text = _text("Your reply", 4, help_text="Each step needs one: the report prints it.")
    attachment = UploadsField(label="Attach a file", required=False, widget=forms.FileInput)


class StepForm(forms.Form):
    round = forms.IntegerField(widget=forms.HiddenInput)
    note = _text("Message", 3, required=False)


class AssignForm(forms.Form):
    def __init__(self, review: Review, data: Any = None) -> None:
        super().__init__(data, initial={"assignee": review.assignee_id, "due_on": review.due_on})
        self.fields["assignee"] = forms.ModelChoiceField(
            review.people(Side.VALIDATOR), label="Assigned to", required=False, empty_label="Nobody"
        )
        self.fields["due_on"] = DayField(label="To be done by", required=False)


class OpinionForm(forms.Form):
    round = forms.IntegerField(widget=forms.HiddenInput)
    verdict = forms.ChoiceField(choices=[("positive", "Positive"), ("negative", "Negative")])
    statement = _text("Your opinion, as the report will print it", 7)


class TickForm(forms.Form):
    key = forms.CharField()
    checked = forms.BooleanField(required=False)
    note = forms.CharField(max_length=500, required=False)
