"""The ways to start a project."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from apps.accounts.access import user_of
from apps.methodologies import finder
from apps.methodologies.engine import InputError
from apps.methodologies.library import methodologies
from apps.methodologies.project_file import FORMAT, Tree, text_of
from apps.methodologies.project_file.carried import StrangeWorkbookError
from apps.methodologies.project_file.syntax import MOST_BYTES
from apps.methodologies.schemes import SCHEMES

from ..forms import BasicsForm, FinderForm, ImportForm, organisation_field
from ..sections.progress import Progress
from ..services import project_create
from ..transfer import FaultyValuesError, project_import

LONGEST_EDITABLE = 1_000_000  # characters of a faulty file that are shown again


def choose_methodology(request: HttpRequest) -> HttpResponse:
    form = FinderForm(request.GET or None)
    suggested = finder.suggestions(**form.cleaned_data) if form.is_valid() else None
    context = {
        "form": form,
        "suggested": suggested,
        "others": [m for m in methodologies().values() if m not in (suggested or ())],
    }
    return render(request, "projects/choose.html", context)


def create(request: HttpRequest, methodology_id: str) -> HttpResponse:
    methodology, user = methodologies().get(methodology_id), user_of(request)
    if methodology is None:
        raise Http404
    scheme = request.GET.get("scheme", methodology.default_scheme)
    form = BasicsForm(request.POST or None, initial={"scheme": scheme})
    form.fields["organisation"] = organisation_field(user)
    if form.is_valid():
        tree: Tree = {"format": str(FORMAT), "methodology": methodology.id, **form.tree()}
        if choices := SCHEMES[tree["scheme"]].starting_choices:
            tree["choices"] = dict(choices)
        try:
            project = project_create(
                tree=tree, organisation=form.cleaned_data["organisation"], by=user
            )
        except InputError as error:
            form.add_faults(error.faults)
        else:
            return redirect(Progress(project, project.assess()).steps[0].url)
    return render(request, "projects/create.html", {"form": form, "methodology": methodology})


def import_file(request: HttpRequest) -> HttpResponse:
    user, data = user_of(request), request.POST.copy()
    form = ImportForm(data, request.FILES) if request.method == "POST" else ImportForm()
    form.fields["organisation"] = organisation_field(user)
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        upload, text = form.cleaned_data["file"], form.cleaned_data["text"]
        try:
            text = text_of(upload.read(MOST_BYTES + 1)) if upload else text
            project = project_import(
                data=text,
                organisation=form.cleaned_data["organisation"],
                by=user,
                as_draft="as_draft" in data,
            )
        except StrangeWorkbookError:  # the browser sends it on, to be audited and mapped
            return redirect("audits:upload", preserve_request=True)
        except InputError as error:
            data["text"] = text if len(text) <= LONGEST_EDITABLE else ""
            context |= {"faults": error.faults, "can_draft": isinstance(error, FaultyValuesError)}
        else:
            messages.success(request, "The project is imported.")
            return redirect(project)
    return render(request, "projects/import.html", context)
