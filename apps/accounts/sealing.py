"""Encrypting what must be stored, but must not be readable in the database or a backup."""

import base64

from cryptography.fernet import Fernet, InvalidToken
from django.utils.crypto import salted_hmac


def _cipher(purpose: str) -> Fernet:
    key = salted_hmac(__name__, purpose, algorithm="sha256").digest()  # under the server's secret
    return Fernet(base64.urlsafe_b64encode(key))


def seal(data: bytes, purpose: str) -> bytes:
    return _cipher(purpose).encrypt(data)


def unseal(sealed: bytes, purpose: str) -> bytes | None:
    """None if it was sealed for another purpose, or under another secret key."""
    try:
        return _cipher(purpose).decrypt(sealed)
    except InvalidToken:
        return None
