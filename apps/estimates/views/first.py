"""From a kind of plant to a number, a page for the client, and a project. Only the last stores."""

from __future__ import annotations

from dataclasses import dataclass, field

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.cache import patch_vary_headers
from django.utils.safestring import mark_safe

from apps.accounts.access import user_of
from apps.defaults.services import current_version, tables_of
from apps.methodologies.engine import Fault, InputError
from apps.methodologies.engine.formulas import is_formula
from apps.methodologies.engine.numbers import UnreadableError
from apps.methodologies.presentation.diagram import flow_diagram
from apps.methodologies.schemes import UNDECIDED, default_for
from apps.projects.forms import BasicsForm, organisation_field

from .. import leaflet
from ..drafting import plant_of, tree_of
from ..estimating import NO_CLAIM, Estimate
from ..kinds import KINDS
from ..plant import Figure, Kind, Pick, Plant
from ..reading import Price, read_facts, read_price
from ..services import project_from_plant
from ..wording import standing_of

USUAL_PRICE = "5 USD"  # only so that the page opens with a revenue to change


@dataclass
class _Asked:
    """What an address says of a plant, and what follows from it."""

    kind: Kind
    typed: dict[str, str]
    price_text: str
    price: Price | None = None
    estimate: Estimate | None = None
    faults: list[Fault] = field(default_factory=list)


def _asked(request: HttpRequest, key: str) -> _Asked:
    if key not in KINDS:
        raise Http404
    kind, tables = KINDS[key], tables_of(current_version().pk)
    typed = {name: request.GET.get(name, "") for name in kind.facts}
    asked = _Asked(kind, typed, request.GET.get("price", USUAL_PRICE))
    try:
        asked.price = read_price(asked.price_text)
    except UnreadableError as error:
        asked.faults.append(Fault(("price",), error.message, error.remedy, "Price of a credit"))
    try:
        asked.estimate = Estimate.of(kind, typed, tables)
    except InputError as error:
        asked.faults += error.faults
    return asked


def choose(request: HttpRequest) -> HttpResponse:
    return render(request, "estimates/choose.html", {"kinds": KINDS.values()})


def _is_reworded(fact: Figure | Pick, plant: Plant, typed: str) -> bool:
    """Whether a number was converted or worked out, as 0.8 becomes 80%."""
    if isinstance(fact, Pick) or plant.is_assumed(fact.key):
        return False
    return typed.strip() != plant.facts[fact.key].value or is_formula(typed.strip())


def _fields(asked: _Asked) -> dict[str, dict[str, object]]:
    """Each fact's field, with what stands for it while it is empty."""
    kind, estimate = asked.kind, asked.estimate
    faulty = {fault.path[-1]: fault for fault in asked.faults if fault.path and not fault.missing}
    readable = {key: text for key, text in asked.typed.items() if key not in faulty}
    tables = tables_of(current_version().pk)
    plant = estimate.plant if estimate else plant_of(kind, read_facts(kind, readable), tables)

    def one(fact: Figure | Pick) -> dict[str, object]:
        is_open = not asked.typed[fact.key].strip() and fact.key in plant.facts
        value = estimate.lines[fact.key].text if estimate else ""
        return {
            "fact": fact,
            "typed": plant.answer(fact.key)
            if isinstance(fact, Pick) and not is_open
            else asked.typed[fact.key],
            "read_as": value if _is_reworded(fact, plant, asked.typed[fact.key]) else "",
            "fault": faulty.get(fact.key),
            "standing": standing_of(fact, plant.facts[fact.key], value) if is_open else None,
        }

    return {key: one(fact) for key, fact in kind.facts.items()}


def plant(request: HttpRequest, kind: str) -> HttpResponse:
    """The page's script asks for it again as each key is typed."""
    asked = _asked(request, kind)
    fields, estimate, price = _fields(asked), asked.estimate, asked.price
    context = {
        "kind": asked.kind,
        "asked": [fields[fact.key] for fact in asked.kind.asked],
        "background": [fields[fact.key] for fact in asked.kind.background],
        "background_open": any(asked.typed[fact.key] for fact in asked.kind.background),
        "price": asked.price_text,
        "faults": [fault for fault in asked.faults if not fault.missing],
        "estimate": estimate,
        "no_claim": NO_CLAIM,
    }
    if estimate:
        ends = (estimate.low, estimate.central, estimate.high)
        context["revenue"] = [price.of(credits) for credits in ends] if price else None
        context["diagram"] = mark_safe(flow_diagram(estimate.diagram))
    is_update = "HX-Request" in request.headers
    response = render(request, f"estimates/{'update' if is_update else 'plant'}.html", context)
    patch_vary_headers(response, ["HX-Request"])
    return response


def _back(request: HttpRequest, kind: str, why: str) -> HttpResponse:
    messages.error(request, why)
    return redirect(f"{reverse('estimates:plant', args=[kind])}?{request.GET.urlencode()}")


def page(request: HttpRequest, kind: str) -> HttpResponse:
    asked = _asked(request, kind)
    if asked.faults or asked.estimate is None:
        return _back(request, kind, "There is nothing to print until the facts give a number.")
    try:
        pdf = leaflet.as_pdf(asked.estimate, asked.price)
    except InputError as error:
        return _back(request, kind, str(error))
    disposition = {"Content-Disposition": f'attachment; filename="estimate-{kind}.pdf"'}
    return HttpResponse(pdf, content_type="application/pdf", headers=disposition)


def start(request: HttpRequest, kind: str) -> HttpResponse:
    asked, user = _asked(request, kind), user_of(request)
    if asked.estimate is None:
        return _back(request, kind, "The facts have to give a number before they make a project.")
    proposed = tree_of(asked.estimate.plant)
    home, country = default_for(asked.kind.methodology), asked.estimate.lines["country"].text
    scheme = home if home.country == country else UNDECIDED
    initial = {"title": proposed["title"], "scheme": scheme.key, **proposed["crediting_period"]}
    form = BasicsForm(request.POST or None, initial=initial)
    form.fields["organisation"] = organisation_field(user)
    if form.is_valid():
        try:
            project = project_from_plant(
                plant=asked.estimate.plant,
                basics=form.tree(),
                organisation=form.cleaned_data["organisation"],
                by=user,
            )
        except InputError as error:
            form.add_faults(error.faults)
        else:
            return redirect("estimates:assumptions", project.pk)
    return render(request, "estimates/start.html", {"form": form, "estimate": asked.estimate})
