from typing import Any

from django.apps import AppConfig
from django.db import connections
from django.db.models.signals import post_migrate


def _install(using: str, **kwargs: Any) -> None:
    from .models import Shipment
    from .services import shipped_install

    if Shipment._meta.db_table in connections[using].introspection.table_names():
        shipped_install()


class DefaultsConfig(AppConfig):
    name = "apps.defaults"

    def ready(self) -> None:
        post_migrate.connect(_install, sender=self)
