"""Nobody sees another organisation's projects, an admin included."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.reports.jobs import document_request
from tests.projects.forms import OpenPage


@pytest.fixture
def addresses(developer, project, run):
    upload = SimpleUploadedFile("log.txt", b"log")
    OpenPage(developer, project, "heat").post({"parameters.HG_PJ_total:evidence": upload})
    document = document_request(run=run, format="pdf", by=developer)
    document.file.save("made.pdf", SimpleUploadedFile("made.pdf", b"%PDF"))
    plain = ("overview", "details", "export", "copy", "archive", "calculate")
    return [
        *(reverse(f"projects:{name}", args=[project.pk]) for name in plain),
        *(
            reverse(name, args=[project.pk, 1])
            for name in ("projects:run", "projects:run-inputs", "reports:create")
        ),
        reverse("projects:trace", args=[project.pk, 1]) + "?q=BE_y@2021",
        reverse("projects:section", args=[project.pk, "heat"]),
        reverse("reports:documents", args=[project.pk]),
        reverse("jobs:progress", args=[run.job_id]),
        reverse("jobs:retry", args=[run.job_id]),
        project.evidence.get().get_absolute_url(),
        document.get_absolute_url(),
    ]


def test_a_project_is_its_organisations_alone(addresses, developer, admin, person, client):
    outsiders = (admin, person("rival", "Elsewhere"), person("validator", "Body", "validator"))
    for address in addresses:
        assert client.post(address).url.startswith(reverse("accounts:login"))
        assert [outsider.client.post(address).status_code for outsider in outsiders] == [404] * 3
        assert developer.client.post(address).status_code in (200, 302), address
    assert not any(o.client.get(reverse("projects:list")).context["page"] for o in outsiders)
