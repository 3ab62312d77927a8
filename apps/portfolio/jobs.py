from typing import Any

from apps.jobs.runner import Commit, Progress, handler

from .standing import refresh_all


@handler("refresh-portfolio")
def refresh_portfolio(payload: dict[str, Any], progress: Progress) -> Commit:
    """It writes as it goes, as a standing that is worked out twice is the same."""
    refresh_all()
    return lambda: None
