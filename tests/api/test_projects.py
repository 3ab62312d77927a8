import json

import pytest
from django.urls import reverse

from apps.accounts.services import role_set
from apps.projects.models import Project
from apps.projects.services import project_create, run_start
from config.cli import main
from tests.api.caller import caller
from tests.support import ROOT

FILE = ROOT / "examples/am0036-new-boiler.yaml"
YAML = "application/yaml"


@pytest.fixture
def script(developer):
    return caller(developer)


def test_a_script_imports_calculates_and_gets_what_the_command_prints(script, run_jobs, capsys):
    imported = script.send("projects", FILE.read_bytes(), YAML)
    project = imported.json()
    assert (imported.status_code, project["status"], project["faults"]) == (201, "ready", [])
    with run_jobs():
        started = script.send(f"projects/{project['id']}/runs")
    assert (started.status_code, started.json()["result"]) == (202, None)
    run = script.get(f"projects/{project['id']}/runs/{started.json()['number']}").json()
    main(["calculate", str(FILE), "--json"])
    printed = json.loads(capsys.readouterr().out)
    assert (run["status"], run["total_credits"], run["stale"]) == ("done", 92614, False)
    assert run["result"] | {"tables_version": ""} == printed | {"tables_version": ""}
    (listed,) = script.get("projects").json()["items"]
    assert (listed["status"], listed["latest_run"]) == ("calculated", 1)
    assert script.get(f"projects/{project['id']}/runs").json()["count"] == 1
    exported = script.get(f"projects/{project['id']}/file").content
    assert script.send("projects", exported, YAML).json()["status"] == "ready"


def test_faults_come_with_their_place_and_nothing_is_stored(script):
    lines = FILE.read_text().splitlines()
    position = next(n for n, line in enumerate(lines) if "unit:" in line)
    lines[position] = lines[position].replace("unit: ", "unit: furlong ")
    refused = script.send("projects", "\n".join(lines), YAML)
    (fault,) = refused.json()["faults"]
    assert (refused.status_code, Project.objects.count()) == (422, 0)
    assert fault["line"] in (position, position + 1)
    assert "furlong" in fault["message"]
    draft = script.send("projects?draft=true", "\n".join(lines), YAML).json()
    assert [f["place"] for f in draft["faults"]] == [fault["place"]]
    assert script.send(f"projects/{draft['id']}/runs").status_code == 422


@pytest.mark.parametrize("body", [b"", b"\xff\xfe\x00", b"[" * 9999, b"- 1", b"%PDF-1.7\0"])
def test_what_is_no_project_file_is_refused(script, body):
    refused = script.send("projects", body, YAML)
    assert refused.status_code == 422
    assert refused.json()["faults"][0]["remedy"]


def test_someone_in_two_organisations_says_which(script, developer, admin):
    role_set(user=developer, organisation="Second", role="developer", by=admin)
    for query in ("", "?organisation=Administration"):
        refused = script.send(f"projects{query}", FILE.read_bytes(), YAML)
        assert "Consultancy; Second" in refused.json()["message"]
    chosen = script.send("projects?organisation=Second", FILE.read_bytes(), YAML)
    assert chosen.json()["organisation"] == "Second"


def test_a_document_is_asked_for_and_fetched(script, run, run_jobs):
    base = f"projects/{run.project_id}"
    assert (
        script.send(f"{base}/runs/1/documents?format=exe").json()["faults"][0]["place"] == "format"
    )
    with run_jobs():
        document = script.send(f"{base}/runs/1/documents?format=docx").json()["id"]
        assert script.get(f"{base}/documents/{document}/file").status_code == 409
    assert script.get(f"{base}/documents/{document}").json()["status"] == "done"
    assert script.get(f"{base}/documents/{document}/file").getvalue().startswith(b"PK")


def test_a_list_comes_in_pages_at_a_fixed_cost(script, developer, run, django_assert_num_queries):
    for _ in range(3):
        more = project_create(tree=run.tree, organisation=developer.organisation, by=developer)
        run_start(project=more, by=developer)
    script.get("me")
    with django_assert_num_queries(3):
        page = script.get("projects?limit=3&offset=1").json()
    assert (page["count"], len(page["items"]), page["items"][-1]["id"]) == (4, 3, str(more.pk))
    for query in ("limit=0", "offset=-1", f"offset={10**30}"):
        assert script.get(f"projects?{query}").status_code == 422


def test_the_reference_shows_every_route_and_loads_nothing_from_elsewhere(developer, client):
    page = developer.client.get(reverse("api:reference")).text
    description = client.get("/api/v1/openapi.json").json()
    assert all(path in page for path in description["paths"])
    assert '="http' not in page
    assert "total_credits" in description["components"]["schemas"]["Result"]["properties"]


def test_a_file_in_a_form_is_refused_with_the_way_to_send_it(script):
    with FILE.open("rb") as file:
        refused = script.post("projects", {"file": file})
    assert (refused.status_code, "--data-binary" in refused.json()["message"]) == (422, True)


def test_a_wrong_route_or_method_is_refused_in_json(script):
    answers = [script.get("projects/"), script.send("projects/1/runs"), script.delete("projects")]
    assert [(a.status_code, a.json()["faults"]) for a in answers] == [(404, [])] * 2 + [(405, [])]
    assert set(answers[-1]["Allow"].split(", ")) == {"GET", "POST"}
