from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "apps.api"

    def ready(self) -> None:
        from apps.accounts.services import person_deactivated

        from .tokens import tokens_revoke_all

        person_deactivated.connect(tokens_revoke_all)
