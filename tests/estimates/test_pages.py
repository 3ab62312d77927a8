"""From the first page to a project that assumes nothing."""

import json
import subprocess

import pytest
from django.urls import reverse

from apps.methodologies import project_file
from apps.projects.models import Project
from apps.projects.sections.progress import Progress
from config.cli import main
from tests.projects.forms import OpenPage
from tests.support import Draft, one_line

MILL = "?size=5000&season=160&bagasse_share=30"


def url(route, kind="sugar-cogeneration"):
    return reverse(f"estimates:{route}", args=[kind])


def make(developer, kind="sugar-cogeneration", query=MILL):
    basics = {"title": "Mill", "scheme": "other", "start": "2027-01-01", "end": "2036-12-31"}
    developer.client.post(
        url("start", kind) + query, basics | {"type": "fixed", "year_basis": "calendar"}
    )
    return Project.objects.get()


def facts_page(developer, project):
    return OpenPage(developer, project, route="estimates:assumptions")


def leaf(project, key):
    project.refresh_from_db()
    need = next(need for at, need in project.assess().needs.items() if at.key == key)
    return next(iter(need.leaves.values()))


def test_the_page_answers_with_a_range_a_revenue_and_the_risks(developer):
    query = "?size=9&load_factor=75&auxiliary=8&grid_factor=0.9&price=10+EUR"
    html = one_line(
        developer.client.get(url("plant", "cement-waste-heat") + query).content.decode()
    )
    assert "48,959" in html  # 9 MW × 8,760 h × 75% × 92% × 0.9 t/MWh
    assert "489,590 EUR" in html
    assert "Is any of this energy recovered today?" in html
    assert "does not say that the project is eligible" in html


def test_a_bad_fact_is_pointed_out_and_everything_typed_is_kept(developer):
    html = developer.client.get(url("plant") + "?size=5000&season=<b>&pressure=87").content.decode()
    assert "“&lt;b&gt;” is not a number." in html
    assert 'value="87"' in html
    refused = developer.client.get(url("start") + "?size=5000&season=900")
    assert refused.url == url("plant") + "?size=5000&season=900"


def test_inputs_follow_the_facts_until_they_are_typed_over(developer):
    project = make(developer)
    heat, power = leaf(project, "HC_BL").value, leaf(project, "EL_PJ_gross")
    section = project.assess().needs[power.address].section
    OpenPage(developer, project, section.key).post({f"{power.address}:value": "150000"})
    facts_page(developer, project).post({"facts.size": "5500", "source": "The mill’s manager"})
    assert leaf(project, "HC_BL").value == pytest.approx(heat * 1.1)
    assert leaf(project, "EL_PJ_gross").value == 150_000
    assert Draft(project.tree).get("parameters.EL_PJ_gross") == {"value": "150000", "unit": "MWh"}


def test_another_fuel_brings_its_own_typical_values_and_its_own_list(developer):
    project = make(developer, "kiln-fuels", "?size=5000")
    facts_page(developer, project).post({"facts.fuel": "tyres", "source": "Contract"})
    project.refresh_from_db()
    lists = project.tree["lists"]
    assert ([w["name"] for w in lists["wastes"]], lists["biomass"]) == (["Scrap tyres"], [])
    assert project.tree["facts"]["dry_ncv"]["value"] == "28"
    assert not project.assess().faults


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"facts.off_season": "300", "source": "x"}, "more than a year"),
        ({"facts.off_season": "30"}, "No source is given"),
        ({"facts.size": "", "source": "x"}, "It is missing"),
        ({"ok-facts.grid_factor": "on", "source": "x"}, "good only for an estimate"),
    ],
)
def test_a_change_that_cannot_be_is_refused_whole(developer, changes, words):
    project = make(developer)
    before = json.dumps(project.tree)
    page = facts_page(developer, project).post({"facts.season": "170", **changes})
    assert words in page.html
    assert 'value="170"' in page.html
    project.refresh_from_db()
    assert json.dumps(project.tree) == before


def test_an_input_that_repeats_a_fact_has_its_source_and_confirming_keeps_that(developer):
    query = "?size=12&country=india&load_factor=0.8"
    assert "Read as <strong>80%" in developer.client.get(url("plant", "biomass-power") + query).text
    form = developer.client.get(url("start", "biomass-power") + query).context["form"]
    assert form.initial["scheme"] == "india-ccts"
    project = make(developer, "biomass-power", query)
    facts_page(developer, project).post({"ok-facts.grid_factor": "on", "source": "Our report"})
    source = leaf(project, "EF_grid").origin.source
    assert "Central Electricity Authority" in source
    assert source.endswith("Confirmed by: Our report")


@pytest.mark.slow
def test_a_second_tab_does_not_overwrite_the_first_unasked(developer):
    project = make(developer)
    first, second = facts_page(developer, project), facts_page(developer, project)
    first.post({"facts.season": "170", "source": "x"})
    assert (
        "Someone else has just changed" in second.post({"facts.season": "150", "source": "y"}).html
    )


@pytest.mark.slow
def test_every_assumption_can_be_confirmed_and_the_credits_stay(developer):
    project = make(developer, query=f"{MILL}&grid_factor=0.8")
    result = project.assess()
    page = facts_page(developer, project)
    ticks = {f"ok-{'.'.join(each.path)}": "on" for each in result.assumptions}
    page.post(ticks | {"source": "Project report"})
    project.refresh_from_db()
    for step in Progress(project, project.assess()).steps:
        if any(point.kind == "assumed" for point in step.points):
            page = OpenPage(developer, project, step.section.key)
            assert "Confirm and continue" in page.html
            assert page.post(action="next").response.status_code == 302
    project.refresh_from_db()
    assert project.assess().assumptions == []
    assert project.assess().total_credits == result.total_credits


def test_the_command_writes_a_project_that_calculates_to_its_figure(tmp_path, capsys):
    file = tmp_path / "plant.yaml"
    assert (
        main(["estimate", "biomass-power", "--set", "size=12 MW", "-o", str(file), "--json"]) == 0
    )
    printed = json.loads(capsys.readouterr().out)
    size, *others = printed["facts"]
    assert (size["key"], size["value"], size["unit"], size["assumed"]) == ("size", 12, "MW", False)
    assert all(fact["assumed"] for fact in others)
    year = project_file.load(file).calculate().years[0]
    assert year.credits.value == printed["credits_a_year"]["central"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["windmill"],
        ["kiln-fuels"],
        ["kiln-fuels", "--set", "size"],
        ["kiln-fuels", "--set", "size=0"],
    ],
)
def test_the_command_refuses_bad_input(arguments, capsys):
    assert main(["estimate", *arguments]) == 2
    assert capsys.readouterr().err


@pytest.mark.slow
def test_the_client_gets_one_page(developer):
    pdf = developer.client.get(url("page") + f"{MILL}&country=china").content
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
    pages = text.stdout.decode().split("\f")[:-1]
    assert len(pages) == 1
    assert "CC BY-SA 4.0" in " ".join(pages[0].split())
