"""A project as a project file, and back, with its evidence and the defaults that it uses."""

from __future__ import annotations

import base64
from collections.abc import Iterable

from django.db import transaction
from django.dispatch import Signal

from apps.accounts.models import Organisation, User
from apps.defaults.models import TableVersion
from apps.defaults.services import current_version
from apps.methodologies import project_file
from apps.methodologies.engine import InputError, Result
from apps.methodologies.engine.defaults import DefaultRow, DefaultTables, shipped_tables
from apps.methodologies.project_file import Tree
from apps.methodologies.project_file.structure import read_inputs

from .evidence import evidence_attach
from .models import Evidence, Project
from .services import project_create, project_store

# Monitoring is a later app. It takes what a file carries for it, and may raise InputError.
monitoring_arrived = Signal()


class FaultyValuesError(InputError):
    """The file is sound, but some of its values are not. It could be imported as a draft."""


def _passed_over(result: Result) -> list[DefaultRow]:
    """Where a default changes within a year, the row that lost decides the result too."""
    used = {(row.table, row.key) for row in result.default_rows if row.valid_from or row.valid_to}
    if not used:
        return []
    versions = TableVersion.objects.defer("rows")
    # A result from a file has the shipped tables, which are no version here.
    number = result.tables_version
    known: DefaultTables = (
        versions.get(number=number).tables() if number.isdigit() else shipped_tables()
    )
    days = [day for year in result.years for day in (year.period.start, year.period.end)]
    tables = known.overlaid(result.inputs.frozen_defaults)
    found = (tables.find(table, key, day) for table, key in sorted(used) for day in days)
    frozen = [*result.inputs.frozen_defaults, *result.default_rows]
    return [row for row in dict.fromkeys(found) if row and row not in frozen]


def export(tree: Tree, result: Result, files: Iterable[Evidence]) -> str:
    tree = project_file.with_frozen_defaults(tree, result)
    if rows := _passed_over(result):
        tree = tree | {"defaults": [*tree["defaults"], *(row.as_text() for row in rows)]}
    attached = []
    for evidence in files:
        with evidence.file.open("rb") as file:
            content = base64.encodebytes(file.read()).decode()
        attached.append(
            {
                "for": evidence.address,
                "name": evidence.name,
                "sha256": evidence.sha256,
                "base64": content,
            }
        )
    return project_file.dump(
        tree | {"evidence": attached} if attached else tree, result.methodology
    )


def stored_tree(file: project_file.ProjectFile) -> Tree:
    """Only rows that differ from the tables here need to stay frozen in the project."""
    if faults := file.structure_faults():
        raise InputError(faults)
    apart, tables = ("evidence", "defaults", "monitoring"), current_version().tables()
    tree = {key: value for key, value in file.tree.items() if key not in apart}
    frozen = read_inputs(file.tree)[0].frozen_defaults
    if differing := [row for row in frozen if row not in tables.table(row.table)]:
        tree["defaults"] = [row.as_text() for row in differing]
    return tree


@transaction.atomic
def project_import(
    *, data: bytes | str, organisation: Organisation, by: User, as_draft: bool = False
) -> Project:
    """Inputs may be missing. Wrong ones are refused, all at once, unless `as_draft`."""
    file = project_file.parse(data)
    version = current_version()
    result = file.assess(version.tables())
    wrong = [fault for fault in result.faults if not fault.missing]
    if file.structure_faults():
        raise InputError(wrong)
    attachments = file.attachments()
    if wrong and not as_draft:
        raise FaultyValuesError(wrong)
    tree = stored_tree(file)
    project = project_create(tree=tree, organisation=organisation, by=by, tables=version)
    for address, name, content in attachments:
        evidence_attach(project=project, address=address, name=name, data=content, by=by)
    project_store(project)
    if carried := file.tree.get("monitoring"):
        monitoring_arrived.send(Project, project=project, content=carried, by=by)
    return project
