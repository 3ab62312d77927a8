import os
import subprocess
import sys

from django.urls import reverse

from apps.monitoring.calculation.frozen import recalculate
from apps.monitoring.models import Calculation, MonitoringPeriod
from apps.projects.models import Run
from config.cli import main
from tests.reports.workbook.projects import two_periods
from tests.reports.workbook.spreadsheets import named, opened, words_in
from tests.support import ROOT

BOILER = ROOT / "examples" / "am0036-new-boiler.yaml"


def test_the_command_needs_no_django(tmp_path):
    script = (
        "import sys; from config.cli import main;"
        "assert main(sys.argv[1:]) == 0; assert 'django.db' not in sys.modules"
    )
    environment = {k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"}
    command = [sys.executable, "-c", script, "workbook", BOILER, "-o", tmp_path / "Out.XLSX"]
    subprocess.run(command, check=True, cwd=ROOT, env=environment)
    (path,) = tmp_path.iterdir()
    assert named(opened(path.read_bytes()), "total_credits").value.startswith("=SUM(Credits!")


def test_the_command_lists_every_fault_and_writes_nothing(tmp_path, capsys):
    assert main(["workbook", str(tmp_path / "absent.yaml"), "-o", str(tmp_path / "out.xls")]) == 2
    errors = capsys.readouterr().err
    assert "cannot be opened" in errors
    assert "End it in .xlsx." in errors
    assert not list(tmp_path.iterdir())


def url_of(run):
    return reverse("reports:workbook", args=[run.project_id, run.number])


def test_a_run_is_downloaded_from_its_results_page(developer, run):
    assert url_of(run) in developer.client.get(run.get_absolute_url()).text
    response = developer.client.get(url_of(run))
    assert response["Content-Disposition"].endswith('-run-1.xlsx"')
    book = opened(response.getvalue(), values=True)
    assert named(book, "total_credits").value == run.summary["total_credits"]
    assert str(run.pk) in words_in(book["Summary"])


def test_another_organisation_finds_no_workbook(person, run):
    assert person("other", "Elsewhere").client.get(url_of(run)).status_code == 404


def test_a_run_that_no_longer_reproduces_has_no_workbook(developer, run):
    run.summary["years"][0]["baseline"] += 1
    Run.objects.filter(pk=run.pk).update(summary=run.summary)
    assert "Calculate again." in developer.client.get(url_of(run), follow=True).text


def test_a_monitoring_period_is_downloaded_by_its_own_organisation(developer, person, run):
    first, _ = two_periods(run.assess())
    frozen = {"project": run.tree, "periods": [first], "record": {"parameters": {}}}
    period = MonitoringPeriod.objects.create(
        project=run.project, run=run, start=first["start"], end=first["end"]
    )
    summary = recalculate(frozen).summary()
    calculation = Calculation.objects.create(
        period=period, number=1, run=run, frozen=frozen, summary=summary, created_by=developer
    )
    url = reverse("reports:period-workbook", args=[run.project_id, calculation.pk])
    book = opened(developer.client.get(url).getvalue(), values=True)
    assert named(book, "total_credits").value == summary["total_credits"] > 0
    assert "Monitoring period 1, calculation 1" in words_in(book["Summary"])
    assert person("other", "Elsewhere").client.get(url).status_code == 404
