"""What happens to a project as a whole: its renewal, who answers for it, and its deletion."""

from __future__ import annotations

import copy
from collections.abc import Callable

from django.db import transaction
from django.db.models import ProtectedError, RestrictedError
from django.utils.timezone import localdate

from apps.accounts import audit
from apps.accounts.models import User
from apps.defaults.services import current_version
from apps.methodologies.engine import Result
from apps.methodologies.project_file.renewal import carry_balances, renewed

from .models import Project, Run
from .services import locked, project_copy, project_store, run_start


class RefusedError(Exception):
    """A change that cannot be made. The message says why, and what to do."""


def monitored_close(project: Project) -> Result | None:
    """The result of its last monitoring period that has been calculated and has ended."""
    # Monitoring is a later app, so it is known here only by its relation's name.
    ended = project.monitoring_periods.filter(calculations__isnull=False, end__lt=localdate())
    if (last := ended.last()) is None:
        return None
    if (result := last.settled_result()) is None:
        raise RefusedError(
            f"Calculate {str(last.first_unsettled or last).lower()} again first: the next "
            "crediting period opens with the deficit and undecayed waste that monitoring leaves."
        )
    return result


def project_renew(*, project: Project, by: User) -> Project:
    """The next crediting period. Raises InputError if it cannot be renewed."""
    with locked(project):
        if existing := project.renewals.filter(archived=False).order_by("created_at").first():
            return existing
        tables = project.table_version.tables()
        tree = renewed(project.tree, tables, monitored_close(project))
        new = project_copy(project=project, tree=tree, by=by, tables=current_version())
        new.renews, new.owner_id = project, project.owner_id
        new.save()
        audit.record(by, "project.renewed", project, renewal=str(new.pk))
        return new


def balances_take(*, project: Project, by: User) -> Run | None:
    """Open a renewal with what the period before it now closes with, and calculate it if it can be.

    Monitoring periods that rested on the inputs as they stood move to the new run.
    """
    before = project.renews
    if before is None:
        raise RefusedError("This project does not renew another.")
    with locked(project):
        tree, digest = copy.deepcopy(project.tree), project.digest
        carry_balances(tree, before.assess(), monitored_close(before))
        if tree == project.tree:
            return None
        project.tree = tree
        result = project_store(project)
        audit.record(by, "project.balances-taken", project)
        if result.faults:
            return None
        run = run_start(project=project, by=by)
        project.monitoring_periods.filter(run__digest=digest).update(run=run)
        return run


def project_assign(*, project: Project, client: str, owner: User | None, by: User) -> None:
    with locked(project):
        project.client, project.owner = " ".join(client.split()), owner
        project.save()
        audit.record(by, "project.assigned", project, client=project.client, owner=str(owner or ""))


def why_kept(project: Project) -> str:
    """Why it cannot be deleted. Empty for a draft that nothing rests on."""
    reasons: dict[str, Callable[[], bool]] = {
        "It has been submitted for review": project.reviews.exists,
        "It has been renewed": project.renewals.exists,
        "It has monitoring periods": project.monitoring_periods.exists,
        "It has readings": project.imports.filter(status="imported").exists,
        "It is registered": lambda: hasattr(project, "registration"),
    }
    return next((f"{words}, so it is kept." for words, holds in reasons.items() if holds()), "")


def project_delete(*, project: Project, by: User) -> None:
    """Its files stay in storage, as copies of the project share them."""
    with locked(project):
        if reason := why_kept(project):
            raise RefusedError(f"{reason} Archive it instead.")
        audit.record(by, "project.deleted", project, title=project.title)
        try:
            with transaction.atomic():
                project.imports.all().delete()  # whose columns protect the meters
                project.delete()
        except (ProtectedError, RestrictedError):
            raise RefusedError("Other records rest on it. Archive it instead.") from None
