"""The pages on which a form is uploaded, and its mapping confirmed."""

from pathlib import PurePath
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from apps.accounts.access import user_of
from apps.methodologies.engine import InputError
from apps.projects.views import project_or_404, render_in_project

from ..models import BlankForm
from .services import form_add, form_confirm, form_retire

LONGEST_LABEL = 90


class UploadForm(forms.Form):
    file = forms.FileField(
        label="The blank form", widget=forms.FileInput(attrs={"accept": ".docx,.dotx"})
    )
    kind = forms.ChoiceField(
        label="It is for",
        choices=[("", "Tell from its cover"), *BlankForm.Kind.choices],
        required=False,
    )
    replaces = forms.ModelChoiceField(
        BlankForm.objects.none(),
        label="It is a new version of",
        required=False,
        empty_label="None of them",
        help_text="It then keeps that form’s mapping wherever the headings agree.",
    )


class MappingForm(forms.Form):
    name = forms.CharField(max_length=200)
    keep_instructions = forms.BooleanField(
        label="Keep the form’s instructions in the documents", required=False
    )

    def __init__(self, blank: BlankForm, data: Any) -> None:
        from ..registry.sections import APPENDIX, LEFT_OUT, SECTIONS

        initial = {"name": blank.name, "keep_instructions": blank.keep_instructions}
        super().__init__(data, initial=initial | blank.proposal | blank.mapping)
        headings = [(p["key"], f"{p['number']} {p['title']}"[:LONGEST_LABEL]) for p in blank.places]
        choices = [*headings, (APPENDIX, "In an added appendix"), (LEFT_OUT, "Left out")]
        self.keys = [section.key for section in SECTIONS[blank.kind]]
        for section in SECTIONS[blank.kind]:
            self.fields[section.key] = forms.ChoiceField(
                label=section.title,
                choices=choices,
                widget=forms.Select(attrs={"class": "form-select form-select-sm"}),
            )

    @property
    def sections(self) -> list[forms.BoundField]:
        return [self[key] for key in self.keys]


def blank_forms(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_or_404(request, project_id)
    kept = project.organisation.blank_forms.filter(retired=False).defer("places")
    upload = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    upload.fields["replaces"].queryset = kept  # type: ignore[attr-defined]
    if not kept:
        del upload.fields["replaces"]
    if upload.is_valid():
        from ..registry.opening import LARGEST_FILE

        file = upload.cleaned_data["file"]
        try:
            blank = form_add(
                organisation=project.organisation,
                name=PurePath(file.name).stem[:200],
                data=file.read(LARGEST_FILE + 1),
                kind=upload.cleaned_data["kind"],
                replaces=upload.cleaned_data.get("replaces"),
                by=user_of(request),
            )
        except InputError as error:
            upload.add_error("file", f"{error.faults[0].message} {error.faults[0].remedy}")
        else:
            return redirect("reports:form", project.pk, blank.pk)
    context = {"blank_forms": kept, "form": upload}
    return render_in_project(request, "reports/forms/list.html", project, context)


def blank_form(request: HttpRequest, project_id: UUID, form_id: UUID) -> HttpResponse:
    project, by = project_or_404(request, project_id), user_of(request)
    blank = get_object_or_404(project.organisation.blank_forms, pk=form_id, retired=False)
    if "remove" in request.POST:
        form_retire(form=blank, by=by)
        return redirect("reports:forms", project.pk)
    form = MappingForm(blank, request.POST or None)
    if form.is_valid():
        given = form.cleaned_data
        form_confirm(
            form=blank,
            name=given["name"],
            mapping={key: given[key] for key in form.keys},
            keep_instructions=given["keep_instructions"],
            by=by,
        )
        where = "any monitoring period’s results" if blank.kind == "report" else "any project"
        messages.success(request, f"{blank} can now be filled from {where}.")
        return redirect("reports:documents", project.pk)
    own = [place for place in blank.places if place["is_own"]]
    context = {"blank": blank, "form": form, "own_places": own}
    return render_in_project(request, "reports/forms/mapping.html", project, context)
