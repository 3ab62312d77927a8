"""Earlier releases recorded a project's maker, and what a renewal came from, only in the log."""

from typing import Any

from django.db import migrations


def _number(project: Any) -> int:
    return int(project.tree["crediting_period"].get("number") or 1)


def link(apps: Any, schema_editor: Any) -> None:
    projects = apps.get_model("projects", "Project").objects
    entries = apps.get_model("accounts", "AuditEntry").objects.order_by("id")
    for entry in entries.filter(action="project.created"):
        projects.filter(pk=entry.subject.partition(":")[2]).update(owner=entry.actor_id)
    for entry in entries.filter(action="project.copied"):
        own = projects.filter(pk=entry.subject.partition(":")[2])
        copy, original = own.first(), projects.filter(pk=entry.data["original"]).first()
        if copy and original and _number(copy) == _number(original) + 1:
            own.update(renews=original.pk)
        elif copy and original and _number(copy) == _number(original):
            own.update(renews=original.renews_id)


class Migration(migrations.Migration):
    dependencies = [("projects", "0004_chain_client_and_owner")]
    operations = [migrations.RunPython(link, migrations.RunPython.noop)]
