from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "apps.accounts"

    def ready(self) -> None:
        from axes.signals import user_locked_out

        from .lockout import lock_record

        user_locked_out.connect(lock_record)
