"""Ranges on inputs, figures worked out from steam or load, and one reason for many alternatives."""

import pytest
from django.urls import reverse

from apps.methodologies.analysis.ranges import spread
from tests.projects.forms import OpenPage
from tests.support import Draft, example

HEAT = "parameters.HG_PJ_total"


def test_the_range_of_credits_is_that_of_an_evenly_drawn_input():
    # The baseline is 2,306,076 MWh × 0.6345 t/MWh in each of ten years, and a tenth of the draws
    # of −10% to +20% lie below −7%, and a tenth above +17%.
    draft = example("vcs-1146-waste-gas")
    assert spread(draft.calculate()) is None
    place = "lists.recipients.grid.parameters.EG"
    found = spread(draft.set(f"{place}.low", "-10%").set(f"{place}.high", "+20%").calculate())
    baseline = 10 * 2_306_076 * 0.6345
    assert found.low - found.central == pytest.approx(-0.07 * baseline, rel=0.002)
    assert found.high - found.central == pytest.approx(0.17 * baseline, rel=0.002)


def test_a_range_is_saved_and_a_bad_one_is_refused_at_its_row(developer, project):
    page = OpenPage(developer, project, route="projects:what-if-ranges")
    before = project.assess().total_credits
    page.post({f"low-{HEAT}": "300000", "low-parameters.eta_heat_FF": "0.9"})
    assert "It has several values." in page.html
    assert "does not hold 0.863" in page.html
    assert Draft(project.tree).get(f"{HEAT}.low") is None

    page.post({f"low-{HEAT}": "-10%", "low-parameters.eta_heat_FF": "0.8"})
    assert Draft(project.tree).get(f"{HEAT}.low") == "-10%"
    assert project.assess().total_credits == before
    what_if = developer.client.get(reverse("projects:what-if", args=[project.pk]))
    assert "10th percentile" in what_if.content.decode()


def test_heat_can_be_given_as_tonnes_of_steam(developer, project):
    page = OpenPage(developer, project, HEAT, route="projects:work-out")
    steam = {"steam": "150 000", "pressure": "1", "pressure_unit": "MPa", "feedwater": "100"}
    assert "water boils at 180" in page.post(steam | {"temperature": "120"}).html
    assert Draft(project.tree).get(f"{HEAT}.values.2021") == "412350"

    page.post(steam | {"temperature": ""})
    # Saturated steam at 1 MPa holds 2,777.1 kJ/kg, and water at 100 °C holds 419.1.
    heat = project.assess().find("HG_PJ,total,y").value
    assert heat == pytest.approx(150 * (2777.1 - 419.1), rel=1e-4)
    assert "The formula gives 353,70" in developer.client.get(page.response.url).content.decode()


def test_electricity_can_be_given_as_capacity_and_load_factor(developer, project):
    page = OpenPage(developer, project, "parameters.EC_PJ", route="projects:work-out")
    page.post({"capacity": "0.3", "load_factor": "70%"})
    assert Draft(project.tree).get("parameters.EC_PJ.value") == "=0.3 MW * 8760 h * 70%"


def test_the_page_rules_out_all_the_others_at_once(developer, project):
    section = next(n.section for at, n in project.assess().needs.items() if at.kind == "scenarios")
    cleared = {
        f"scenarios.heat:H{n}/{part}": "" for n in (1, 3, 4, 5, 6) for part in ("status", "reason")
    }
    page = OpenPage(developer, project, section.key).post(cleared, action="next")
    assert "Neither selected nor ruled out" in page.html
    others = {"scenarios.heat:others/status": "barrier", "scenarios.heat:others/reason": "No room."}
    assert page.post(others, action="next").response.status_code == 302
