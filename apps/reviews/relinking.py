"""Up to release 0.2, a request named its automatic finding by a hash of that finding's words."""

from difflib import SequenceMatcher

from .freezing import sha256_of
from .models import ReviewFinding
from .stakes import automatic_findings


def relink_findings() -> None:
    """Give each such request the key of its finding. The record still has the old words."""
    for raised in ReviewFinding.objects.filter(automatic__regex=r"^[0-9a-f]{16}$"):
        if key := _key_for(raised):
            ReviewFinding.objects.filter(pk=raised.pk).update(automatic=key)


def _key_for(raised: ReviewFinding) -> str | None:
    submission = raised.submission
    for then in [*submission.content["cautions"], *submission.summary["findings"]]:
        if sha256_of(f"{then['code']}:{then['message']}").startswith(raised.automatic):
            likeness = {
                (SequenceMatcher(None, then["message"], year.message).ratio(), finding.key)
                for finding in automatic_findings(submission)
                if finding.code == then["code"]
                for year in finding.by_year or [finding]
            }
            return max(likeness)[1] if likeness else None
    return None
