import socket
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ...models import WorkerBeat


class Command(BaseCommand):
    help = "Fails unless a worker on this host is alive. For a container's health check."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        if not WorkerBeat.any_alive(socket.gethostname()):
            raise CommandError("No worker on this host has been heard from.")
