"""The example hauls 38,210, 40,650 and 35,180 t of husk 84.5 km in heavy vehicles.

Each 100 g CO2/(t km) more costs 322.87, 343.49 and 297.27 t: 963.638 t. Its yearly reductions of
33,644.8, 36,200.6 and 22,770.8 t then round down to 323, 343 and 297 fewer credits: 963.
"""

import json
from dataclasses import replace

import pytest
from django.urls import reverse

from apps.accounts.models import AuditEntry
from apps.defaults import drafts
from apps.defaults.files import read_sheet
from apps.methodologies import project_file
from apps.methodologies.engine.defaults import shipped_tables
from apps.projects import transfer
from apps.projects.services import project_create, project_set_details
from apps.projects.table_versions import impact
from config.cli import main
from tests.defaults.tables import KENYA, edit, publish, url, work_out
from tests.support import EXAMPLES, example, tonnes

CREDITS, LOST = 92_614, 963


def dearer_freight(admin):
    edit(admin, "tool12-freight", "heavy", value="229")


def another(owner, draft, title="Another"):
    tree = draft.set("title", title).tree
    return project_create(tree=tree, organisation=owner.organisation, by=owner)


def move_page(owner, project, **query):
    return owner.client.get(reverse("projects:tables", args=[project.pk]), query)


def move(owner, project, **form):
    address = reverse("projects:tables", args=[project.pk])
    page = owner.client.post(address, {"seen": project.digest} | form)
    project.refresh_from_db()
    return page


def test_the_admin_sees_tonnes_and_nothing_else_of_others_projects(
    admin, developer, project, run_jobs, monkeypatch
):
    monkeypatch.setattr(impact, "PROJECTS_IN_A_JOB", 2)
    boiler = "am0036-new-boiler"
    another(developer, example(boiler).set("lists.biomass.husk.choices.vehicle", "light"))
    another(developer, example(boiler).remove("parameters.HG_PJ_total"), "Unfinished")
    dearer_freight(admin)
    state = work_out(admin, run_jobs)
    assert (state.examined, drafts.draft_of(admin).impacts.count()) == (3, 2)
    assert state.projects == [
        {
            "title": "Unfinished",
            "organisation": "Consultancy",
            "outcome": "incomplete",
            "tonnes": None,
        },
        {
            "title": project.title,
            "organisation": "Consultancy",
            "outcome": "moves",
            "tonnes": -LOST,
        },
    ]
    page = admin.client.get(url("draft")).text
    assert "−963" in page
    assert str(project.pk) not in page
    assert move_page(admin, project).status_code == 404

    edit(admin, "tool12-freight", "heavy", value="329")
    page = admin.client.get(url("draft")).text
    assert "Stale" in page
    assert "−963" not in page
    assert "Publish version" not in page


def test_the_drafts_page_waits_for_the_jobs(admin, project):
    dearer_freight(admin)
    address = reverse("projects:table-impact")
    for _ in range(2):
        admin.client.post(address)
    assert drafts.draft_of(admin).impacts.count() == 1
    assert drafts.impact_of(drafts.draft_of(admin)).status == "working"
    assert "Waiting for a worker" in admin.client.get(address, headers={"HX-Request": "true"}).text


def test_a_project_stays_until_it_is_moved_and_its_run_never_changes(
    admin, developer, project, run, run_jobs
):
    stored = run.summary
    dearer_freight(admin)
    edit(admin, "biomass-methane", "open-burning", value="0.0054")
    edit(admin, "tool12-freight", "light", value="300")
    publish(admin, run_jobs)
    project.refresh_from_db()
    assert (project.assess().total_credits, project.status) == (CREDITS, "calculated")

    shown = move_page(developer, project).context
    effects = {step.rows[0].row.key: step.effect for step in shown["steps"]}
    assert set(effects) == {"heavy", "open-burning"}
    assert effects["heavy"].reductions == tonnes(-963.638)
    assert sum(effect.credits for effect in effects.values()) == shown["change"].credits

    move(developer, project, to=2)
    assert project.assess().total_credits == CREDITS + shown["change"].credits
    assert project.status == "stale"
    run.refresh_from_db()
    assert run.summary == stored == run.reproduced().summary()
    entry = AuditEntry.objects.get(action="project.tables-moved").data
    assert (entry["before"]["version"], entry["after"]["version"]) == (1, 2)


def test_a_move_is_refused_if_the_project_changed_after_it_was_shown(
    admin, developer, project, run_jobs
):
    dearer_freight(admin)
    publish(admin, run_jobs)
    seen = project.digest
    project_set_details(project=project, details={"title": "Renamed"}, by=developer)
    assert "changed meanwhile" in move(developer, project, to=2, seen=seen).text
    assert project.table_version.number == 1


def exported(project):
    return transfer.export(project.tree, project.assess(), [])


def test_frozen_rows_hold_until_they_are_dropped(admin, developer, project, run_jobs):
    text = exported(project)
    dearer_freight(admin)
    publish(admin, run_jobs)
    imported = transfer.project_import(data=text, organisation=developer.organisation, by=developer)
    assert imported.assess().total_credits == CREDITS
    assert "Drop the frozen rows" in move_page(developer, imported).text
    shown = move_page(developer, imported, drop_frozen="on").context
    assert [step.effect.credits for step in shown["steps"]] == [-LOST]
    move(developer, imported, to=2, drop_frozen="")
    assert "defaults" not in imported.tree
    assert imported.assess().total_credits == CREDITS - LOST


@pytest.fixture
def calculated(tmp_path, capsys):
    def by_the_command(project):
        (tmp_path / "project.yaml").write_text(exported(project), "utf-8")
        assert main(["calculate", str(tmp_path / "project.yaml"), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return by_the_command


def test_an_export_gives_the_same_result_through_the_command(
    admin, developer, project, run_jobs, calculated
):
    dearer_freight(admin)
    publish(admin, run_jobs)
    assert calculated(project)["total_credits"] == CREDITS
    move(developer, project, to=2)
    summary = calculated(project)
    assert summary["total_credits"] == CREDITS - LOST
    assert "default-from-file" in [finding["code"] for finding in summary["findings"]]


def publish_kenya(admin, run_jobs):
    drafts.table_set_title(table="grid-kenya", title="Kenya", by=admin)
    drafts.table_import(table="grid-kenya", sheet=read_sheet(KENYA), whole=True, by=admin)
    publish(admin, run_jobs)


def on_kenyas_grid():
    draft = example("am0036-new-boiler")
    chosen = {
        "method": "table",
        "table": "grid-kenya",
        "table_year": "2024",
        "om_vintage": "single",
    }
    for key, answer in chosen.items():
        draft.set(f"choices.grid_{key}", answer)
    return draft


def test_a_moves_new_findings_name_inputs_in_words(admin, developer, run_jobs):
    project = another(developer, on_kenyas_grid())
    publish_kenya(admin, run_jobs)
    page = move_page(developer, project).text
    assert "Kept, but not used" in page
    assert "parameters.EF_grid" not in page


def test_an_admins_grid_table_serves_a_project_and_its_export(
    admin, developer, run_jobs, calculated
):
    publish_kenya(admin, run_jobs)
    project = another(developer, on_kenyas_grid().remove("parameters.EF_grid"))
    # The margins' mean is 0.4 t/MWh where the example enters 0.9137, for 5,501 MWh.
    entered = example("am0036-new-boiler").calculate().totals["project"].value
    expected = tonnes(entered - 5501 * (0.9137 - 0.4))
    assert project.assess().totals["project"].value == expected
    assert calculated(project)["totals"]["project"] == expected

    drafts.table_remove(table="grid-kenya", by=admin)
    assert [found["outcome"] for found in work_out(admin, run_jobs).projects] == ["stops"]
    publish(admin, run_jobs)
    assert "there is no result until" in move_page(developer, project).text


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_export_carries_every_row_that_its_result_rests_on(name):
    def lowered(row):
        figures = {limit: row.at(limit) for limit in ("value", "lower", "upper")}
        return replace(row, **{limit: n * 0.99 for limit, n in figures.items() if n})

    draft, shipped = example(name), shipped_tables()
    result = draft.calculate(replace(shipped, rows=tuple(map(lowered, shipped.rows))))
    elsewhere = project_file.parse(transfer.export(draft.tree, result, [])).calculate()
    assert elsewhere.summary()["years"] == result.summary()["years"]
