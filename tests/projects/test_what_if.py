"""The tornado chart, and two versions side by side."""

import math

import pytest
from django.urls import reverse

from apps.methodologies.presentation.drawing import Label, Rectangle
from apps.methodologies.presentation.tornado import Bar, tornado_drawing
from apps.projects.models import Project
from apps.projects.services import locked, project_create, project_store
from tests.support import Draft, example


def page(user, project, name="what-if", **query):
    return user.client.get(reverse(f"projects:{name}", args=[project.pk]), query)


def change(project, path, value):
    with locked(project):
        project.tree = Draft(project.tree).set(path, value).tree
        project_store(project)


def test_a_bar_is_what_entering_that_value_would_give(developer, project):
    before = project.assess().total_credits
    shown = page(developer, project, step="5")
    (line,) = (x for x in shown.context["lines"] if x["swing"].symbol == "η_heat,FF")
    assert "#parameters.eta_heat_FF" in line["url"]
    change(project, "parameters.eta_heat_FF.value", 0.863 * 0.95)
    assert line["changes"][0] == f"+{project.assess().total_credits - before:,}"
    assert line["changes"][0] in shown.context["chart"]


def test_bars_are_to_scale_and_stay_in_the_drawing():
    bars = [Bar("Heat " * 60, -200, 100), Bar("Cap", -50, -20), Bar("Broken", math.nan, 0)]
    drawing = tornado_drawing(bars, 0.1)
    down, up, first, second = (s for s in drawing.shapes if isinstance(s, Rectangle) and s.tip)
    assert (down.width, down.x + down.width) == pytest.approx((2 * up.width, up.x))
    assert first.y + first.height <= second.y
    assert all(0 < s.x < drawing.width for s in drawing.shapes if isinstance(s, Label))
    assert "Broken: no result if lower, 0 if higher." in drawing.description


def test_incomplete_inputs_have_no_chart_and_no_figures(developer, project, run):
    change(project, "parameters.EC_PJ", None)
    assert "no credits to move" in page(developer, project, step="x").text
    assert "B has no figures" in page(developer, project, "what-if-compare").text


def test_the_current_inputs_are_compared_with_the_last_run(developer, project, run):
    assert "Choose what to compare" in page(developer, project, "what-if-compare").text
    change(project, "parameters.EC_PJ.values.2021", 1832 + 10_000)
    change(project, "narrative.history.text", "Other words")
    shown = page(developer, project, "what-if-compare")
    assert shown.context["before"].run == run
    assert shown.context["totals"][1].change == "+9,137"  # 10,000 MWh at 0.9137 t/MWh
    assert [pair.change for pair in shown.context["years"]] == ["−9,137", "0", "0"]
    assert [credits for _, credits in shown.context["steps"]] == ["−9,137"]
    assert "11,832 MWh" in shown.text
    assert "1 section differs" in shown.text


def test_a_variant_is_compared_with_its_original(developer, project):
    address = reverse("projects:what-if-variant", args=[project.pk])
    assert "No variant" in developer.client.post(address, {"title": " "}, follow=True).text
    developer.client.post(address, {"title": "<b>Shorter</b>"})
    variant = Project.objects.get(title="<b>Shorter</b>")
    change(variant, "crediting_period.end", "2022-12-31")
    shown = page(developer, variant, "what-if-compare")
    assert shown.context["before"].project == project
    assert shown.context["years"][-1] == ("2023", project.assess().years[-1].credits.value, None)
    assert "<b>Shorter" not in shown.text


def test_a_run_that_cannot_be_traced_shows_its_stored_figures(developer, project, run):
    run.summary["years"][0]["credits"] = 7
    run.save()
    shown = page(developer, project, "what-if-compare", a=f"{project.pk}.1")
    assert shown.context["years"][0].before == 7
    assert "cannot be explained" in shown.text


def test_another_organisations_project_cannot_be_compared(developer, person, project, run):
    rival = person("rival", "Elsewhere")
    tree = example("acm0003-kiln").tree
    theirs = project_create(tree=tree, organisation=rival.organisation, by=rival)
    assert project.title not in page(rival, theirs, "what-if-compare").text
    for key in (project.pk, f"{project.pk}.1", "nonsense"):
        assert page(rival, theirs, "what-if-compare", a=key).status_code == 404
    for name in ("what-if", "what-if-compare", "what-if-variant"):
        assert rival.client.post(reverse(f"projects:{name}", args=[project.pk])).status_code == 404
