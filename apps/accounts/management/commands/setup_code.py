from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ...models import User
from ...services import setup_code


class Command(BaseCommand):
    help = "Print the code that the page for the first account asks for."

    def handle(self, *args: Any, **options: Any) -> str:
        if User.objects.exists():
            raise CommandError("The first account exists. To get back into one, use reset_link.")
        return setup_code()
