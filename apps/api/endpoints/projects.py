from typing import Annotated, Any
from uuid import UUID

from django.http import HttpResponse
from ninja import Query, Router, Status
from ninja.errors import HttpError
from ninja.pagination import paginate

from apps.accounts.models import Organisation, User
from apps.audits.importing import project_text
from apps.methodologies.project_file.syntax import MOST_BYTES
from apps.projects import transfer
from apps.projects.views.project import file_name, project_file_response

from .. import schemas
from ..access import ANY_TOKEN, TO_CHANGE, TO_READ, Call, project_of
from ..bodies import file_in
from ..describing import as_file, sent_file

router = Router(auth=TO_READ, tags=["Projects"])


@router.get("me", response=schemas.Caller, auth=ANY_TOKEN, url_name="me")
def check_the_token(request: Call) -> dict[str, Any]:
    """Whose token this is, and what it may do."""
    token = request.auth
    memberships = token.user.memberships.select_related("organisation")
    return {
        "username": token.user.username,
        "memberships": [{"organisation": m.organisation.name, "role": m.role} for m in memberships],
        "scope": token.scope,
        "project": token.project_id,
        "expires_at": token.expires_at,
    }


@router.get("projects", response=list[schemas.ListedProject], url_name="projects")
@paginate
def list_projects(request: Call) -> Any:
    """Oldest first, archived ones included."""
    projects = request.auth.projects().select_related("organisation", "latest_run__job")
    return projects.defer("tree", "latest_run__tree").order_by("created_at", "pk")


def _organisation(user: User, name: str | None) -> Organisation:
    own = {organisation.name: organisation for organisation in user.organisations.all()}
    if name is None and len(own) == 1:
        return next(iter(own.values()))
    if name is None or name not in own:
        raise HttpError(422, f"Set ?organisation= to one of yours: {'; '.join(own)}.")
    return own[name]


@router.post(
    "projects",
    response={201: schemas.Project},
    auth=TO_CHANGE,
    url_name="projects",
    openapi_extra=sent_file("application/yaml"),
)
def import_a_project(
    request: Call,
    organisation: Annotated[
        str | None, Query(description="Its name. Needed if you belong to several.")
    ] = None,
    draft: Annotated[bool, Query(description="Accept wrong values, to mend later.")] = False,
) -> Any:
    """The body is a project file or a workbook. Inputs may be missing; wrong ones are refused."""
    token = request.auth
    if token.project_id:
        raise HttpError(403, "This token reaches one project only.")
    project = transfer.project_import(
        organisation=_organisation(token.user, organisation),
        data=project_text(file_in(request, MOST_BYTES)),
        by=token.user,
        as_draft=draft,
    )
    return Status(201, project)


@router.get("projects/{uuid:project_id}", response=schemas.Project, url_name="project")
def get_a_project(request: Call, project_id: UUID) -> Any:
    return project_of(request, project_id)


@router.get(
    "projects/{uuid:project_id}/file", url_name="export", openapi_extra=as_file("application/yaml")
)
def export_a_project(request: Call, project_id: UUID) -> HttpResponse:
    """The project file, with its evidence and the default values that it uses."""
    project = project_of(request, project_id)
    text = transfer.export(project.tree, project.assess(), project.evidence.filter(removed=False))
    return project_file_response(text, file_name(project, ".yaml"))
