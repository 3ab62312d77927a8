from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from ... import passwords, second_factor
from ...models import User


class Command(BaseCommand):
    help = "Print a link that sets a new password, for when no admin can sign in."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--two-step-off", action="store_true", help="the phone is lost too")

    def handle(self, *args: Any, **options: Any) -> str:
        user = User.objects.filter(username=options["username"], is_active=True).first()
        if user is None:
            raise CommandError("No active account has that username.")
        if options["two_step_off"]:
            second_factor.turn_off(user=user, by=None)
        return settings.SITE_URL + passwords.reset_link_make(user=user, by=None)
