"""Waitress refuses an oversize body before Django sees it. This gives that refusal our words."""

from typing import Any

from waitress.channel import HTTPChannel
from waitress.task import ErrorTask
from waitress.utilities import RequestEntityTooLarge

from .middleware import too_large


class _Refusal(ErrorTask):
    def execute(self) -> None:
        request: Any = self.request
        if not isinstance(request.error, RequestEntityTooLarge):
            super().execute()
            return
        response = too_large(str(request.path))
        self.status = "413 Content Too Large"
        self.response_headers = [
            ("Content-Type", response["Content-Type"]),
            ("Connection", "close"),
        ]
        self.close_on_finish = True
        self.content_length = len(response.content)
        self.write(response.content)


class Channel(HTTPChannel):
    error_task_class = _Refusal
