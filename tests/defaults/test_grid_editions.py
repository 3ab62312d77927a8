"""The example draws 1,832 MWh in 2021, so each 0.1 t/MWh on its grid factor costs 183.2 t then."""

import pytest
from django.urls import reverse

from apps.defaults import drafts
from apps.defaults.columns import cells_of
from apps.defaults.files import read_sheet
from apps.projects.services import project_create
from tests.defaults.tables import edit, publish, url, work_out
from tests.support import example, tonnes


def add(admin, edition, table="", **figures):
    form = {
        "table": table,
        "title": "" if table else "Kenya",
        "edition": edition,
        "source": "Made up",
    }
    return admin.client.post(url("grid-factor"), form | figures)


def on_kenya(developer, **choices):
    draft = example("am0036-new-boiler").set("crediting_period.end", "2021-12-31")
    for key, answer in ({"grid_method": "table", "grid_table": "grid-kenya"} | choices).items():
        draft.set(f"choices.{key}", {"answer": answer})
    for address, entry in draft.assess().inputs.entries.items():
        for year in (year for year in entry.values if year > 2021):
            draft.remove(f"{address}.values.{year}")
    return project_create(tree=draft.tree, organisation=developer.organisation, by=developer)


def emitted(project):
    project.refresh_from_db()
    result = project.assess()
    assert not result.faults
    return result.totals["project"].value


def test_a_new_edition_is_weighed_told_and_taken_in_one_step(admin, developer, run_jobs):
    add(admin, "v9", year_0="2019", cm_0="0.5")
    publish(admin, run_jobs)
    project = on_kenya(developer, grid_edition="v9", grid_table_year="2019")
    before = emitted(project)
    add(admin, "v10", "grid-kenya", year_0="2019", cm_0="0.6", year_1="2020", cm_1="1.0")
    assert [p["tonnes"] for p in work_out(admin, run_jobs).projects] == [-916]
    version = publish(admin, run_jobs)
    assert "newer default values" in developer.client.get(reverse("portfolio:due")).text
    assert "edition v10, data of 2020" in developer.client.get(project.get_absolute_url()).text
    page = reverse("projects:tables", args=[project.pk])
    assert developer.client.get(page).context["change"].credits == -916
    assert "keeps its grid factor" in developer.client.get(page, {"to": version.number}).text
    developer.client.post(page, {"to": version.number, "seen": project.digest, "take_edition": ""})
    assert emitted(project) - before == tonnes(916)


def test_a_named_edition_does_not_stop_projects_on_a_table_that_had_none(
    admin, developer, run_jobs
):
    drafts.table_set_title(table="grid-kenya", title="Kenya", by=admin)
    sheet = read_sheet("key,value,unit,source\n2019/cm,0.5,tCO2/MWh,Made up\n")
    drafts.table_import(table="grid-kenya", sheet=sheet, whole=False, by=admin)
    publish(admin, run_jobs)
    project = on_kenya(developer, grid_table_year="2019")
    before = emitted(project)
    add(admin, "v2025", "grid-kenya", year_0="2020", cm_0="0.6")
    form = {"to": publish(admin, run_jobs).number, "seen": project.digest}
    page = reverse("projects:tables", args=[project.pk])
    assert "Removed" not in developer.client.get(page).text
    developer.client.post(page, form)
    assert emitted(project) == before


def test_later_years_with_only_a_combined_margin_are_offered(admin, developer, run_jobs):
    add(
        admin,
        "v1",
        year_0="2018",
        om_0="0.6",
        bm_0="0.2",
        year_1="2019",
        cm_1="0.5",
        year_2="2020",
        cm_2="0.7",
    )
    publish(admin, run_jobs)
    low, high = (
        on_kenya(developer, grid_edition="v1", grid_table_year=y) for y in ("2019", "2020")
    )
    assert emitted(high) - emitted(low) == tonnes(2 * 183.2)


def test_the_effect_is_counted_from_the_projects_own_version(admin, project, run_jobs):
    edit(admin, "tool12-freight", "heavy", value="329")
    publish(admin, run_jobs)
    edit(admin, "tool12-freight", "heavy", value="229")
    assert work_out(admin, run_jobs).tonnes == -963  # as 100 g more than its own 129 costs


@pytest.mark.parametrize(
    ("figures", "fault"),
    [
        ({"year_0": "2020", "cm_0": "710"}, "cm_0"),
        ({"year_0": "soon", "cm_0": "0.7"}, "year_0"),
        ({"year_0": "2020", "om_0": "0.7"}, "__all__"),
    ],
)
def test_a_grid_factor_that_cannot_be_used_is_refused_at_its_box(admin, figures, fault):
    assert list(add(admin, "v1", **figures).context["form"].errors) == [fault]
    assert (
        "name it grid-thailand"
        in admin.client.post(url("new-table"), {"name": "thailand", "title": "T"}).text
    )
    assert drafts.draft_of(admin) is None


def test_a_rows_form_does_not_undo_what_was_published_meanwhile(admin, person, run_jobs):
    page = url("row", "tool12-freight") + "?key=heavy"
    opened = admin.client.get(page).context
    other = person("other", "Administration", is_admin=True)
    edit(other, "tool12-freight", "heavy", value="229")
    publish(other, run_jobs)
    form = cells_of(opened["row"]) | {"note": "Checked", "seen": opened["seen"]}
    assert "it is now 229" in admin.client.post(page, form).text
    assert drafts.draft_of(admin) is None


def test_confirming_a_row_drops_its_doubt_and_developers_are_told(admin, developer, run_jobs):
    edit(admin, "tool12-freight", "heavy", confirmed="no", note="It has not been checked.")
    publish(admin, run_jobs)
    tree = example("am0036-new-boiler").tree
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    admin.client.post(url("confirm", "tool12-freight") + "?key=heavy", {"source": "The tool"})
    row = publish(admin, run_jobs).tables().find("tool12-freight", "heavy")
    assert (row.confirmed, row.note) == (True, "")
    assert (
        "1 default that this project uses" in developer.client.get(project.get_absolute_url()).text
    )
