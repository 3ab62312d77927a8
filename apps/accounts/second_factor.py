"""Two-step sign-in: codes from an authenticator app, and recovery codes that work once."""

import re

from django.db import transaction
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from . import audit
from .models import User

RECOVERY_CODES = 10


def is_on(user: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=user, confirmed=True).exists())


def recovery_codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


@transaction.atomic
def accepts(user: User, typed: str) -> bool:
    """Uses the code up. Each wrong one doubles the wait before another is looked at."""
    code = re.sub(r"[\s-]", "", typed).lower()
    kind = TOTPDevice if re.fullmatch("[0-9]{6}", code) else StaticDevice
    device = kind.objects.select_for_update().filter(user=user, confirmed=True).first()
    if device is None or not device.verify_token(code):
        return False
    if kind is StaticDevice:
        audit.record(user, "person.recovery-code-used", user)
    return True


@transaction.atomic
def turn_on(*, user: User, key: str, typed: str) -> list[str] | None:
    """The recovery codes, or None if the typed code shows that the app does not hold the key."""
    device = TOTPDevice.objects.create(user=user, key=key, name="app")
    if not device.verify_token(re.sub(r"\s", "", typed)):
        device.delete()
        return None
    TOTPDevice.objects.filter(user=user).exclude(pk=device.pk).delete()
    audit.record(user, "person.two-step-turned-on", user)
    return recovery_codes_renew(user=user)


@transaction.atomic
def recovery_codes_renew(*, user: User) -> list[str]:
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="recovery")
    codes = [StaticToken.random_token() for _ in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=code) for code in codes)
    audit.record(user, "person.recovery-codes-made", user)
    return [f"{code[:4]}-{code[4:]}" for code in codes]


@transaction.atomic
def turn_off(*, user: User, by: User | None) -> None:
    StaticDevice.objects.filter(user=user).delete()
    if TOTPDevice.objects.filter(user=user).delete()[0]:
        user.times_signed_out += 1  # a lost phone may still be signed in
        user.save(update_fields=["times_signed_out"])
        audit.record(by, "person.two-step-turned-off", user)
