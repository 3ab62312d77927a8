"""What an app does with stored rows once the database is wholly migrated."""

from collections.abc import Callable
from typing import Any

from django.apps import AppConfig
from django.db import connections
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate


def after_migrating(app: AppConfig, work: Callable[[], None]) -> None:
    """For work that needs the engine, which a migration must not import. It may run many times."""

    def when_current(using: str, **kwargs: Any) -> None:
        executor = MigrationExecutor(connections[using])
        if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
            work()

    post_migrate.connect(when_current, sender=app, weak=False)
