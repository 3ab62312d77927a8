"""Random keys that are shown once and stored only as digests."""

import hashlib
import secrets


def new_key() -> str:
    return secrets.token_urlsafe(32)


def digest_of(key: str) -> str:
    """A key has 256 random bits, so it needs neither salt nor a slow hash."""
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
