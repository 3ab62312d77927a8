"""Pages that describe each methodology, generated from its declarations."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from .corrections import VERSION, declared
from .coverage import coverage
from .engine import Condition, Parameter, Scenarios
from .library import methodologies


def index(request: HttpRequest) -> HttpResponse:
    return render(request, "methodologies/index.html", {"methodologies": methodologies().values()})


def corrections(request: HttpRequest) -> HttpResponse:
    context = {"corrections": declared(), "version": VERSION}
    return render(request, "methodologies/corrections.html", context)


def detail(request: HttpRequest, methodology_id: str) -> HttpResponse:
    methodology = methodologies().get(methodology_id)
    if methodology is None:
        raise Http404

    def cited(kind: type) -> list[tuple[object, object]]:
        return [(d, methodology.cite(d.cite)) for d in methodology.owners if isinstance(d, kind)]

    places = coverage(methodology)
    context = {
        "methodology": methodology,
        "conditions": [
            *cited(Condition),
            *((c, methodology.cite(c.cite)) for c in methodology.conditions),
        ],
        "scenarios": cited(Scenarios),
        "parameters": [
            (d, cite)
            for d in methodology.owners
            if isinstance(d, Parameter)
            and (cite := methodology.cite(d.cite)).source == methodology.source
        ],
        "readings": [(r, methodology.cite(r.cite)) for r in methodology.readings],
        "places": places,
        "cited_places": sum(bool(place.by) for place in places),
        "tools": [methodology.tool_names.get(tool, tool) for tool in methodology.tools],
    }
    return render(request, "methodologies/detail.html", context)
