"""A file that is sent as the body of a request."""

from django.http import HttpRequest
from ninja.errors import HttpError


def file_in(request: HttpRequest, most_bytes: int) -> bytes:
    """One byte more than is allowed shows that it is too large."""
    data = request.read(most_bytes + 1)
    if request.content_type == "multipart/form-data" and data.startswith(b"--"):
        raise HttpError(422, "Send the file as the body, not in a form: curl --data-binary @FILE.")
    return data
