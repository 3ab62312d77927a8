from datetime import datetime, timedelta

import pytest

from apps.monitoring import storage
from apps.monitoring.importing.mapping import Mapped
from apps.monitoring.importing.services import import_confirm, reading_of
from apps.monitoring.models import live_columns
from apps.projects.services import project_create, run_start
from tests.api.caller import caller
from tests.monitoring.plant import HEAT, HUSK, POWER
from tests.support import EXAMPLES, example


def series(address, unit, values, first="2021-01-01", hours=24, **more):
    start, step = datetime.fromisoformat(first), timedelta(hours=hours)
    readings = [
        {"start": str(start + n * step), "end": str(start + (n + 1) * step), "value": value}
        for n, value in enumerate(values)
    ]
    target = address if "|" in address else f"{address}|main"
    return {"target": target, "unit": unit, "readings": readings, **more}


@pytest.fixture
def plant(developer, run, run_jobs):
    script = caller(developer, "readings", project=run.project)

    class Plant:
        project = run.project

        def send(self, path, *body):
            """The import once its job has run, or the refusal."""
            with run_jobs():
                answer = script.send(f"projects/{run.project_id}/{path}", *body)
            if answer.status_code != 202:
                return answer.json() | {"status": answer.status_code}
            return script.get(f"projects/{run.project_id}/imports/{answer.json()['id']}").json()

        def push(self, *sent):
            return self.send("readings", {"series": sent})

        def stored(self, address):
            columns = live_columns(self.project).filter(address=address)
            frames = map(storage.frame_of, columns.order_by("first_day"))
            return [value for frame in frames for value in frame["value"]]

    return Plant()


def test_readings_are_stored_as_they_were_sent(plant):
    meter = plant.project.meters.create(name="Heat meter 1")
    rising = [100_000.125 + 10 * hour for hour in range(48)]  # as a register would
    answer = plant.push(
        series(HEAT, "GJ", rising, hours=1, meter="Heat meter 1"),
        series(HUSK, "t", [1.234, 0]),
        series(POWER, "kWh", [1.5e-7], hours=31 * 24),
    )
    assert (answer["status"], answer["stored"]) == ("imported", 51)
    assert [plant.stored(at) for at in (HEAT, HUSK, POWER)] == [rising, [1.234, 0], [1.5e-7]]
    assert meter.columns.get().address == HEAT


def test_sending_again_never_counts_twice(plant):
    first = plant.push(series(HEAT, "GJ", [1, 2]))
    assert plant.push(series(HEAT, "GJ", [1, 2])) == first
    assert plant.push(series(HEAT, "GJ", [1, 2, 3]))["stored"] == 1
    changed = plant.push(series(HEAT, "GJ", [1, 2, 9, 4]))
    assert (changed["status"], "differs" in changed["faults"][0]) == ("refused", True)
    assert plant.stored(HEAT) == [1, 2, 3]


def test_one_impossible_value_keeps_all_out(plant):
    answer = plant.push(series(HEAT, "GJ", [1, 2]), series(HUSK, "t", [5, -5]))
    assert (answer["status"], plant.stored(HEAT)) == ("refused", [])
    assert "not possible" in answer["faults"][0]


@pytest.mark.parametrize(
    ("sent", "place"),
    [
        (series("parameters.HG_PJ_totl", "GJ", [1]), "series.0.target"),
        (series(HEAT, "t", [1]), "series.0.unit"),
        (series(HEAT, "GJ\0", [1]), "series.0.unit"),
        (series(f"{HEAT}|steam_pressure", "bar", [9]), "series.0.unit"),
        (series(HEAT, "GJ", [1], meter="Unknown"), "series.0.meter"),
        (series(HEAT, "GJ", [1], metre="Misspelt"), "series.0.metre"),
        (series(HEAT, "GJ", [1], hours=0), "series.0.readings"),
        (series(HEAT, "GJ", []), "series.0.readings"),
        (series(HEAT, "GJ", [1], first="2021-01-01T00:00Z"), "series.0.readings.0.start"),
        (series(HEAT, "GJ", [1], first="2021-01-01T00:00:00.5"), "series"),
        (series(HEAT, "GJ", [1], first="0001-01-01"), "series"),
        (series(HEAT, "GJ", [1e300]), "series"),
        *[(series(HEAT, "GJ", [v]), "series.0.readings.0.value") for v in (None, True, "1,5")],
        (series(HEAT, "GJ", [float("nan")]), "series.0.readings.0.value"),
    ],
)
def test_a_fault_is_named_and_nothing_is_kept(plant, sent, place):
    answer = plant.push(sent)
    assert (answer["status"], answer["faults"][0]["place"]) == (422, place)
    assert not plant.project.imports.exists()


@pytest.mark.parametrize("body", ["", "{", "[" * 100_000, "[]", "null", b"\xff"])
def test_what_is_not_the_json_described_is_refused(plant, body):
    assert plant.send("readings", body)["status"] in (400, 422)


def test_a_file_waits_for_a_person_once_and_then_needs_none(plant, developer, run_jobs):
    def send(month, heading="Heat (GJ)"):
        log = f"Date,{heading}\n2021-{month}-01,7\n2021-{month}-02,5\n"
        return plant.send("imports?name=log.csv", log, "text/csv")["status"]

    assert (send("01"), plant.stored(HEAT)) == ("waiting", [])
    source = plant.project.imports.get()
    mapping = {reading_of(source).quantities[0].key: Mapped(f"{HEAT}|main", unit="GJ")}
    with run_jobs():
        import_confirm(source=source, mapping=mapping, by=developer)
    assert [send("02"), send("02"), send("03", "Steam (GJ)")] == ["imported", "imported", "waiting"]
    assert plant.stored(HEAT) == [7, 5, 7, 5]
    assert plant.send("imports?name=log.csv", b"%PDF-1.7\0", "text/csv")["status"] == 422


def test_readings_need_an_estimate(developer, project):
    assert caller(developer).get(f"projects/{project.pk}/targets").status_code == 409


@pytest.mark.parametrize("name", EXAMPLES[::4])
def test_every_listed_target_takes_readings(name, developer, run_jobs):
    tree, script = example(name).tree, caller(developer)
    project = project_create(tree=tree, organisation=developer.organisation, by=developer)
    with run_jobs():
        run_start(project=project, by=developer)
    targets = script.get(f"projects/{project.pk}/targets").json()["targets"]
    sent = [series(t["key"], t["unit"] or "t", [0.5, 0.25], pressure="absolute") for t in targets]
    answer = script.send(f"projects/{project.pk}/readings", {"series": sent})
    assert answer.status_code == 202, answer.json()
