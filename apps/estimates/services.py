"""Making a project of a plant, and changing or confirming what it assumes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from apps.accounts import audit
from apps.accounts.models import Organisation, User
from apps.defaults.services import tables_of
from apps.methodologies.engine import Fault, InputError, Result
from apps.methodologies.engine.faults import Path
from apps.methodologies.engine.inputs import Fact
from apps.methodologies.engine.numbers import parse_date, quoted
from apps.methodologies.project_file import ProjectFile, Tree, editing
from apps.methodologies.project_file.confirming import confirm_value
from apps.methodologies.schemes import SCHEMES
from apps.projects.models import Project
from apps.projects.services import locked, project_create, project_store

from .drafting import Balance, tree_of
from .following import followed, plant_in, stated
from .grid import IFI
from .plant import UNCONFIRMED, Plant
from .reading import read_facts

_GWP = ("parameters", "GWP_CH4")


def project_from_plant(
    *, plant: Plant, basics: Tree, organisation: Organisation, by: User
) -> Project:
    """`basics` has the title, the scheme and the dates. Raises InputError if they are faulty."""
    start = parse_date(basics["crediting_period"]["start"])
    tree = tree_of(replace(plant, start=start)) | basics
    tree["choices"] |= SCHEMES[tree["scheme"]].starting_choices
    if assumed_gwp := tree["parameters"].pop(_GWP[1], None):
        # The scheme's own value comes first, where it has one.
        faults = ProjectFile(tree).assess(plant.tables).faults
        if any(fault.path == _GWP for fault in faults):
            tree["parameters"][_GWP[1]] = assumed_gwp
    return project_create(tree=tree, organisation=organisation, by=by)


@dataclass(frozen=True)
class Change:
    """What a person did to one row."""

    path: Path
    shown: str  # what the page held
    text: str
    confirmed: bool = False  # as it stands, with nothing typed


def held(tree: Tree, path: Path) -> str:
    said = editing.get(tree, path) or {}
    return str(said.get("answer") or said.get("value") or "")


def can_be_confirmed(path: Path, fact: Fact | None) -> bool:
    """A stand-in for the grid's factor is never the project's own: it has to be replaced."""
    return not (fact and path[-1] == "grid_factor" and fact.source in (IFI, UNCONFIRMED))


def _refusals(tree: Tree, result: Result, changes: list[Change], source: str) -> Iterator[Fault]:
    for change in changes:
        now, fact = held(tree, change.path), result.inputs.facts.get(change.path[-1])
        if now not in (change.shown, change.text):
            message = f"Someone else has just changed this to {quoted(now)}."
            yield Fault(change.path, message, "Save again to replace theirs.")
        elif change.confirmed and not can_be_confirmed(change.path, fact):
            remedy = "Type the factor that the country publishes."
            yield Fault(change.path, "This figure is good only for an estimate.", remedy)
    if not source and any(change.text for change in changes):
        remedy = "Name the document, record or person that the values come from."
        yield Fault(("source",), "No source is given.", remedy)


def _given(plant: Plant, changes: list[Change], origin: str, source: str) -> dict[str, Fact]:
    """The facts that are stated after the changes. One that is emptied is assumed again."""
    given, own = stated(plant), {c.path[-1]: c for c in changes}
    typed = read_facts(plant.kind, {k: c.text for k, c in own.items() if c.text != c.shown})
    for key, change in own.items():
        given.pop(key, None)
        if change.text:
            fact = typed.get(key) or plant.facts[key]
            is_published = change.confirmed and fact.low and fact.source != UNCONFIRMED
            words = f"{fact.source.rstrip('.')}. Confirmed by: {source}" if is_published else source
            given[key] = replace(fact, origin=origin, source=words, low="", high="")
    return given


def assumptions_settle(
    *, project: Project, changes: list[Change], origin: str, source: str, by: User
) -> None:
    """All of the changes are stored, or none: raises InputError with what stands in the way."""
    with locked(project):
        tree, before = project.tree, project.assess()
        if faults := list(_refusals(tree, before, changes, source)):
            raise InputError(faults)
        plant = plant_in(tree, before, tables_of(project.table_version_id))
        asked = {("facts", key) for key in plant.kind.facts} if plant else set()
        if plant and (of_plant := [change for change in changes if change.path in asked]):
            tree, after = followed(tree, plant, _given(plant, of_plant, origin, source))
            Balance(after)
        for change in changes:
            if change.path not in asked and change.text:
                if change.text != change.shown:
                    part = "answer" if editing.get(tree, (*change.path, "answer")) else "value"
                    editing.put(tree, (*change.path, part), change.text)
                confirm_value(tree, change.path, origin, source)
        project.tree = tree
        known = {(fault.path, fault.message) for fault in before.faults}
        new = [f for f in project_store(project).faults if (f.path, f.message) not in known]
        if wrong := [fault for fault in new if not fault.missing]:
            raise InputError(wrong)
        log = {".".join(change.path): [change.shown, change.text] for change in changes}
        audit.record(by, "project.edited", project, changes=log)
