"""Mail that carries a key. It is sent at once, as a job would leave the key in the database."""

import logging
from smtplib import SMTPException

from django.conf import settings
from django.core.mail import get_connection, send_mail
from django.http import HttpRequest

log = logging.getLogger(__name__)


def link_to(request: HttpRequest, path: str) -> str:
    return f"{settings.SITE_URL}{path}" if settings.SITE_URL else request.build_absolute_uri(path)


def is_working() -> bool:
    try:
        with get_connection():
            return True
    except (SMTPException, OSError) as error:
        log.warning("The mail server cannot be used: %s", error)
        return False


def send(address: str, subject: str, body: str) -> bool:
    if not (settings.SEND_EMAIL and address):
        return False
    try:
        send_mail(subject, body, None, [address])
    except (SMTPException, OSError, ValueError) as error:
        log.warning("An email could not be sent: %s", error)
        return False
    return True
