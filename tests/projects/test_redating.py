"""A year's amounts when the crediting period gives the year other days."""

import pytest
from django.urls import reverse

from tests.support import Draft

HEAT = "parameters.HG_PJ_total"


@pytest.fixture
def change(developer, project):
    draft = Draft(project.tree)
    draft.set(f"{HEAT}.values", {"2021": "365", "2022": "730", "2023": "=365*3"})
    project.tree = draft.tree
    project.save()

    def post(**changes):
        url = reverse("projects:details", args=[project.pk])
        initial = developer.client.get(url).context["form"].initial
        response = developer.client.post(url, {k: v or "" for k, v in initial.items()} | changes)
        project.refresh_from_db()
        return response, Draft(project.tree).get(f"{HEAT}.values")

    return post


def test_a_later_start_is_not_saved_until_the_person_has_chosen(change, project):
    asked, values = change(start="2021-11-01")
    assert "1 Nov 2021 to 31 Dec 2021" in asked.text
    assert (project.tree["crediting_period"]["start"], values["2021"]) == ("2021-01-01", "365")
    _, values = change(start="2021-11-01", amounts="scale")
    assert values == {"2021": "61", "2022": "730", "2023": "=365*3"}


def test_the_figures_can_be_kept(change, project):
    _, values = change(start="2021-11-01", amounts="keep")
    assert (project.tree["crediting_period"]["start"], values["2021"]) == ("2021-11-01", "365")


def test_project_years_take_each_day_from_the_year_that_it_was_in(change):
    _, values = change(start="2021-07-01", year_basis="project", amounts="scale")
    assert float(values["2021"]) == 184 * 1 + 181 * 2
    assert float(values["2022"]) == 184 * 2 + 181 * 3
    assert values["2023"] == "=(365*3) * 0.5041096"  # 184 of 365 days
