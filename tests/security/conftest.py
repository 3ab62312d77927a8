import pytest


@pytest.fixture
def without_template_contexts(monkeypatch):
    """Copying every template's context for the test to inspect would take most of the time."""
    monkeypatch.setattr("django.test.client.store_rendered_templates", lambda *_, **__: None)
