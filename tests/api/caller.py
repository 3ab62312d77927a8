from django.test import Client

from apps.api.tokens import token_make


class Caller(Client):
    """A script with a token. It has no cookies, and paths start below /api/v1/."""

    def __init__(self, key):
        super().__init__(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {key}"})

    def generic(self, method, path, *args, **kwargs):
        return super().generic(method, f"/api/v1/{path}", *args, **kwargs)

    def send(self, path, body="", content_type="application/json"):
        return self.post(path, body, content_type=content_type)


def caller(user, scope="full", **limits):
    return Caller(token_make(name="A script", scope=scope, by=user, **limits))
