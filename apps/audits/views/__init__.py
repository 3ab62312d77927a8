from urllib.parse import urlencode
from uuid import UUID

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse

from apps.accounts.access import user_of

from ..models import Audit


def audit_or_404(request: HttpRequest, audit_id: UUID) -> Audit:
    visible = Audit.objects.visible_to(user_of(request)).select_related("job", "organisation")
    return get_object_or_404(visible, pk=audit_id)


def is_ready(audit: Audit) -> bool:
    return audit.report is not None and not (audit.job and audit.job.is_pending)


def cell_url(audit: Audit, cells: str) -> str:
    return f"{reverse('audits:sheets', args=[audit.pk])}?{urlencode({'cell': cells})}"
