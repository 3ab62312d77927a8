"""The additionality stage's outcome page, and its place in the navigation."""

import html
import re

from django.urls import reverse

from apps.projects.services import project_create
from tests.methodologies.additionality.ventures import venture
from tests.support import example


def page_of(developer, draft):
    project = project_create(tree=draft.tree, organisation=developer.organisation, by=developer)
    return developer.client.get(reverse("projects:additionality", args=[project.pk]))


def test_the_outcome_shows_its_figures_and_traces_them(developer):
    response = page_of(developer, venture())
    page = response.content.decode()
    assert "Additionality is demonstrated" in page
    assert "+25.2%" in page
    link = html.unescape(re.search(r'href="([^"]+)">5\.08%', page)[1])
    assert "Net cash flow" in developer.client.get(link).content.decode()
    assert developer.client.get(response.request["PATH_INFO"] + "?q=none").status_code == 404


def test_a_project_that_has_not_begun_is_invited_to(developer):
    page = page_of(developer, example("vcs-1146-waste-gas")).content.decode()
    assert "not demonstrated yet" in page
    assert ">Begin</a>" in page


def test_a_name_stays_text(developer):
    draft = venture().set("lists.revenues.sales.name", "<b>Sales</b>")
    page = page_of(developer, draft).content.decode()
    assert "&lt;b&gt;Sales" in page
    assert "<b>Sales" not in page


def test_the_outcome_is_its_organisations_alone(developer, project, run, person):
    rival = person("rival", "Elsewhere")
    for address in (
        reverse("projects:additionality", args=[project.pk]),
        reverse("projects:run-additionality", args=[project.pk, run.number]),
    ):
        assert developer.client.get(address).status_code == 200
        assert rival.client.get(address).status_code == 404


def test_the_outcome_repeats_the_warnings_about_its_inputs(developer):
    page = page_of(developer, venture().set("parameters.benchmark.value", "80"))
    assert "outside the usual range" in page.text
