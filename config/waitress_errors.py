"""Waitress refuses an oversize body before Django sees it. This gives that refusal our words."""

from waitress.channel import HTTPChannel
from waitress.task import ErrorTask
from waitress.utilities import RequestEntityTooLarge

from .middleware import too_large


class _Refusal(ErrorTask):
    def execute(self) -> None:
        if not isinstance(self.request.error, RequestEntityTooLarge):
            super().execute()
            return
        response = too_large(str(self.request.path))
        self.status = "413 Content Too Large"
        self.response_headers += [("Content-Type", response["Content-Type"])]
        self.response_headers += [("Connection", "close")]
        self.close_on_finish = True
        self.content_length = len(response.content)
        self.write(response.content)


class Channel(HTTPChannel):
    error_task_class = _Refusal
