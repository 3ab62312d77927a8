import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.accounts.models import AuditEntry
from apps.projects.models import Project
from apps.projects.sections.progress import Progress
from apps.projects.services import project_create
from tests.projects.forms import OpenPage
from tests.support import EXAMPLES, Draft, example, one_line

HUSK = "lists.biomass.husk"
HEAT = "parameters.HG_PJ_total"


def stored(project, path):
    return Draft(project.tree).get(path)


@pytest.fixture
def new_project(developer):
    form = {"title": "New", "scheme": "cdm", "start": "2027-07-01", "end": "2029-12-31"}
    url = reverse("projects:create", args=["am0036-v06.0"])
    response = developer.client.post(url, form | {"type": "fixed", "year_basis": "calendar"})
    assert response.url.endswith("/steps/project/")
    return Project.objects.get()


@pytest.mark.parametrize("name", EXAMPLES)
def test_saving_any_page_untouched_changes_nothing(developer, name):
    tree = example(name).tree
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    for step in Progress(project, project.assess()).steps:
        page = OpenPage(developer, project, step.section.key).post(action="next")
        assert page.response.status_code == 302, step.section.key
    assert project.tree == tree


def test_a_wizards_step_is_saved_but_not_passed_until_it_is_complete(developer, new_project):
    page = OpenPage(developer, new_project, "project")
    answers = {"choices.project_type:answer": "fuel_switch", "choices.generates_power:answer": "no"}
    page.post(answers | {"applicability.needs_investment:answer": "yes"}, action="next")
    assert "The answer has no justification." in page.html
    assert stored(new_project, "choices.project_type.answer") == "fuel_switch"
    page.post({"applicability.needs_investment:justification": "A new furnace."}, action="next")
    assert page.response.url.endswith("/steps/biomass/")
    assert b"Resume: The biomass" in developer.client.get(new_project.get_absolute_url()).content


def test_a_failed_condition_says_why_and_stops_the_wizard(developer, project):
    page = OpenPage(developer, project, "biomass")
    page.post({"applicability.storage:answer": "no"}, action="next")
    assert page.response.status_code == 200
    assert "The project is not eligible.</strong> Longer storage" in page.html


def test_an_ineligible_baseline_does_not_get_through(developer, project):
    changes = {"scenarios.heat:H1/status": "selected", "scenarios.heat:H2/status": "law"}
    page = OpenPage(developer, project, "heat-scenario").post(changes, action="next")
    assert page.response.status_code == 200
    assert "it is not additional" in page.html


def test_bad_values_are_all_shown_at_their_fields_and_kept(developer, project):
    typed = {
        f"{HUSK}.parameters.BF_wet:2021": "<b>lots</b>",
        f"{HUSK}.parameters.BF_wet:2022": "-5",
        f"{HUSK}.parameters.moisture:2023": "120",
        f"{HEAT}:unit": "MW",
    }
    OpenPage(developer, project, "heat").post(typed)
    page = OpenPage(developer, project, "heat")
    assert {name: page.fields[name] for name in typed} == typed
    assert page.html.count('aria-invalid="true"') == 4
    assert "<b>lots</b>" not in page.html
    for words in ("is not a number", "at least 0 t", "at most 95 %", "wrong kind of unit"):
        assert words in page.html


def test_a_changed_answer_marks_what_it_affects_and_destroys_nothing(developer, project):
    digest, distance = project.digest, stored(project, f"{HUSK}.parameters.D")
    page = OpenPage(developer, project, "fates").post({f"{HUSK}.choices.fate:answer": "B4"})
    assert "“CO₂ factor of the country" in project.review_marks["leakage"]
    assert "what you entered is kept" in project.review_marks["methane"]
    assert "Kept, but not used" in page.html
    OpenPage(developer, project, "methane").post(action="next")
    assert "methane" not in project.review_marks
    page.post({f"{HUSK}.choices.fate:answer": "B3"})
    assert (project.digest, stored(project, f"{HUSK}.parameters.D")) == (digest, distance)


def test_same_every_year_can_be_undone(developer, project):
    before = stored(project, HEAT)
    page = OpenPage(developer, project, "heat").post({f"{HEAT}:same": "yes"})
    assert page.fields[f"{HEAT}:value"] == ""  # the years differed, so none stands for all
    page.post({f"{HEAT}:same": "no"})
    assert stored(project, HEAT) == before


def test_a_full_years_amount_is_not_copied_into_a_part_year(developer, new_project):
    page = OpenPage(developer, new_project, "heat").post({f"{HEAT}:same": "yes"})
    page.post({f"{HEAT}:value": "400"}).post({f"{HEAT}:same": "no"})
    assert stored(new_project, HEAT) == {"unit": "GJ", "values": {"2028": "400", "2029": "400"}}


def test_a_default_shows_as_a_default_with_its_reason(developer, project):
    name = "lists.fossil_fuels.coal.parameters.NCV:value"
    page = OpenPage(developer, project, "fossil").post({name: ""})
    assert f'name="{name}" value="" placeholder="30.5"' in one_line(page.html)
    assert "Other Bituminous Coal, upper limit" in page.html


def test_items_are_added_and_removed_and_none_has_to_be_said(developer, project):
    page = OpenPage(developer, project, "energy-use").post({"lists.site_fuels:new": "LPG (dryer)"})
    assert stored(project, "lists.site_fuels.lpg-dryer.name") == "LPG (dryer)"
    page.post(action="remove lists.site_fuels:lpg-dryer").post(
        action="remove lists.site_fuels:diesel"
    )
    assert "41.5" in str(AuditEntry.objects.first().data)
    assert project.fault_count == 1
    assert page.post({"lists.site_fuels:none": "yes"}).project.fault_count == 0


def test_two_people_on_one_page_lose_nothing(developer, person, project):
    first = OpenPage(developer, project, "heat")
    second = OpenPage(person("colleague", "Consultancy"), project, "heat")
    first.post({f"{HEAT}:2021": "1", f"{HEAT}:2022": "2"})
    second.post({f"{HEAT}:2022": "20", f"{HEAT}:2023": "30"})
    assert stored(project, f"{HEAT}.values") == {"2021": "1", "2022": "2", "2023": "30"}
    assert "someone else has just changed this to “2”" in second.html
    assert second.fields[f"{HEAT}:2022"] == "20"
    second.post({f"{HEAT}:2021": "1"}).post({f"{HEAT}:2023": "31"}, action="next")
    assert stored(project, f"{HEAT}.values") == {"2021": "1", "2022": "2", "2023": "31"}
    assert stored(second.post(action=f"mine {HEAT}:2022").project, f"{HEAT}.values.2022") == "20"
    first.post({f"{HEAT}:2022": "3"}).post(action=f"theirs {HEAT}:2022")
    assert first.fields[f"{HEAT}:2022"] == stored(project, f"{HEAT}.values.2022") == "20"


def test_one_value_for_every_year_and_a_colleagues_year_never_hide_each_other(developer, project):
    first, second, third = (OpenPage(developer, project, "heat") for _ in range(3))
    first.post({f"{HEAT}:2021": "1"})
    second.post({f"{HEAT}:same": "yes"}).post()
    assert "someone else has just changed its figures" in second.html
    assert stored(project, f"{HEAT}.values.2021") == "1"
    second.post(action=f"mine {HEAT}:same").post({f"{HEAT}:value": "5"})
    third.post({f"{HEAT}:2022": "2"}).post()
    assert "made this the same every year. Yours, “2”, is not saved" in third.html
    assert stored(project, f"{HEAT}.value") == "5"
    third.post(action=f"mine {HEAT}:2022")
    assert stored(project, f"{HEAT}.values.2022") == "2"
    assert "value" not in stored(project, HEAT)


def test_one_bad_cell_among_percentages_costs_only_itself(developer, project):
    moisture = f"{HUSK}.parameters.moisture"
    typed = {"2021": "11%", "2022": "#DIV/0!", "2023": "12%"}
    page = OpenPage(developer, project, "heat").post({f"{moisture}:unit": "ratio"})
    page.post({f"{moisture}:{year}": text for year, text in typed.items()})
    assert stored(project, f"{moisture}.unit") == "%"
    assert stored(project, f"{moisture}.values") == {"2021": "11", "2022": "#DIV/0!", "2023": "12"}


def test_evidence_is_attached_and_only_ever_downloaded(developer, project):
    upload = SimpleUploadedFile("log.html", b"<script>1</script>", "text/html")
    page = OpenPage(developer, project, "heat").post({f"{HEAT}:evidence": upload})
    evidence = project.evidence.get()
    response = developer.client.get(evidence.get_absolute_url())
    assert response["Content-Disposition"].startswith("attachment")
    assert response["Content-Type"] == "application/octet-stream"
    assert "log.html" not in page.post(action=f"detach {evidence.pk}").html


@pytest.mark.parametrize(
    "name",
    [
        "parameters.nothing:value",
        f"{HEAT}:9999",
        f"{HEAT}:values",
        "lists.biomass:ghost/name",
        "lists.biomass.ghost.choices.kind:answer",
        "scenarios.heat:H9/status",
        "title:x",
        ":",
    ],
)
def test_a_field_that_the_page_never_had_changes_nothing(developer, project, name):
    digest = project.digest
    page = OpenPage(developer, project, "heat").post({name: "x"})
    assert (page.response.status_code, project.digest) == (200, digest)


def test_an_answer_that_is_put_back_takes_its_marks_away(developer, project):
    page = OpenPage(developer, project, "project")
    page.post({"choices.generates_power:answer": "yes"})
    page.post({"choices.project_type:answer": "greenfield"})
    assert "heat-scenario" in project.review_marks
    page.post({"choices.project_type:answer": "fuel_switch"})
    assert "heat" in project.review_marks  # it asks for the power
    assert "heat-scenario" not in project.review_marks
    assert "That answer affects" not in page.post({"choices.generates_power:answer": "no"}).html
    assert project.review_marks == {}


@pytest.mark.parametrize(
    ("row", "typed", "unit", "first"),
    [
        (f"{HUSK}.parameters.moisture", ["9.5%"], "%", "9.5"),
        (f"{HUSK}.parameters.NCV", ["15 MJ/kg"], "GJ/t", "15"),
        (HEAT, ["1 TJ", "2 TJ", "3 TJ"], "TJ", "1"),
        (HEAT, ["1 TJ"], "GJ", "1 TJ"),  # the other years are in GJ
        (HEAT, ["1 TJ", "2", "3"], "GJ", "1 TJ"),
        (HEAT, ["1 TJ", "2 MWh", "3 TJ"], "GJ", "1 TJ"),
        (HEAT, ["1 t", "2 t", "3 t"], "GJ", "1 t"),
        (HEAT, ["1e5", "2e5", "3e5"], "GJ", "1e5"),
    ],
)
def test_a_unit_typed_with_a_number_is_taken_if_no_other_number_changes(
    developer, project, row, typed, unit, first
):
    cells = {f"{row}:{year}": text for year, text in enumerate(typed, 2021)}
    OpenPage(developer, project, "heat").post(cells)
    assert (stored(project, f"{row}.unit"), stored(project, f"{row}.values.2021")) == (unit, first)


def test_the_sources_page_counts_and_fills_in_what_has_no_source(developer, project):
    OpenPage(developer, project, "heat").post({f"{HEAT}:source": ""})
    digest = project.digest
    page = OpenPage(developer, project, route="projects:sources").post()
    assert project.digest == digest
    assert "1 value has no source" in page.html
    page.post({f"{HEAT}:source": "Steam log", f"{HEAT}:origin": "measured"})
    assert (stored(project, f"{HEAT}.source"), stored(project, f"{HEAT}.origin")) == (
        "Steam log",
        "measured",
    )
    assert "Every value has one" in page.html


def test_a_page_lists_its_own_open_points_and_only_counts_those_of_others(developer, new_project):
    page = OpenPage(developer, new_project, "heat")
    assert "Heat generated from all fuels" in [p.label for p in page.response.context["open_here"]]
    assert "What does the project do?" not in page.html
    assert page.response.context["deciding"].section.key == "project"


def test_a_period_that_is_too_long_leads_to_the_dates(developer, project):
    OpenPage(developer, project, route="projects:details").post({"end": "2033-12-31"})
    link = reverse("projects:details", args=[project.pk])
    assert f'at most 10 years. <a href="{link}">' in OpenPage(developer, project, "heat").html


def test_the_last_step_of_additionality_leads_to_its_outcome(developer, project):
    page = OpenPage(developer, project, "additionality-practice")
    assert "Project IRR" in page.html
    assert page.post(action="next").response.url == reverse(
        "projects:additionality", args=[project.pk]
    )


def test_a_page_shows_what_its_own_inputs_work_out_to(developer, project):
    figures = dict(OpenPage(developer, project, "heat").response.context["worked_out"])
    # 38,210 t × (1 − 11.2%) × 15.12 GJ/t
    assert figures["Energy of the biomass fired, Rice husk, 2021"] == "513,029 GJ"
    assert "Baseline emissions, 2021" not in figures  # other pages go into that
