import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse


@pytest.fixture
def site(developer, run, run_jobs):
    """A developer at the monitoring pages of a project with a calculated estimate."""

    class Site:
        project, client, user = run.project, developer.client, developer

        def url(self, name, *args):
            return reverse(f"monitoring:{name}", args=[self.project.pk, *args])

        def get(self, url):
            response = self.client.get(url)
            assert response.status_code == 200
            return response

        def post(self, url, data=None):
            with run_jobs():
                response = self.client.post(url, data or {})
            return self.get(response.url) if response.status_code == 302 else response

        def upload(self, content, name="log.csv"):
            data = content.encode() if isinstance(content, str) else content
            self.post(self.url("readings"), {"file": SimpleUploadedFile(name, data)})
            return self.project.imports.first()

        def confirm(self, source, *targets, **more):
            fields = {f"target-{n}": t if "|" in t else f"{t}|main" for n, t in enumerate(targets)}
            extra = {key.replace("_", "-", key[-1].isdigit()): text for key, text in more.items()}
            page = self.post(source.get_absolute_url(), fields | extra | {"confirm": ""})
            source.refresh_from_db()
            return page

    return Site()
