"""Who receives the useful energy, and in which forms."""

from __future__ import annotations

from ...engine import YES_NO, Choice, Collection, Option, Scope, always
from .facility import is_only_pressure
from .text import ACM0012

RECIPIENTS = Collection(
    "recipients",
    "Recipients of the useful energy",
    noun="recipient",
    index="j",
    at_least=1,
    cite=ACM0012.para(24, 31),
    help="The grid, the facility itself, and any other plant that the project supplies.",
    when=always,
)
ROLE = Choice(
    "role",
    "Kind of recipient",
    options=(
        Option("grid", "The electricity grid"),
        Option("own", "The facility that gives off the waste energy"),
        Option("other", "Another facility"),
    ),
    cite=ACM0012.para(2),
    when=always,
)


def is_facility(j: Scope) -> bool:
    return j[ROLE] != "grid"


STANDING = Choice(
    "standing",
    "Is the recipient an existing facility?",
    options=(
        Option("existing", "Yes, with its own supply of energy before the project"),
        Option("greenfield", "No, it is greenfield", "Its baseline is a reference plant."),
    ),
    cite=ACM0012.para(24, 49),
    when=is_facility,
)


def _receives(key: str, energy: str, paragraph: str, help: str = "") -> Choice:
    question = f"Does the recipient get {energy} from the project?"
    cite = ACM0012.para(paragraph)
    return Choice(key, question, options=YES_NO, cite=cite, help=help, when=is_facility)


TAKES_POWER = _receives("receives_electricity", "electricity", "30(b)")
TAKES_HEAT = _receives("receives_heat", "heat", "30(c)", "Process heat, or heat of reaction.")
TAKES_DRIVE = _receives(
    "receives_mechanical",
    "mechanical energy",
    "30(d)",
    "Shaft power for a pump, blower or compressor, from a turbine on the project’s steam.",
)


def is_existing(j: Scope) -> bool:
    return is_facility(j) and j[STANDING] == "existing"


def takes_power(j: Scope) -> bool:
    return not is_facility(j) or j.yes(TAKES_POWER)


def takes_heat(j: Scope) -> bool:
    return is_facility(j) and j.yes(TAKES_HEAT)


def takes_drive(j: Scope) -> bool:
    return is_facility(j) and j.yes(TAKES_DRIVE)


def facilities(scope: Scope) -> list[Scope]:
    return [j for j in scope.site.each(RECIPIENTS) if is_facility(j)]


def of_power(scope: Scope) -> list[Scope]:
    return [j for j in scope.site.each(RECIPIENTS) if takes_power(j)]


def of_heat(scope: Scope) -> list[Scope]:
    return [j for j in scope.site.each(RECIPIENTS) if takes_heat(j)]


def of_drive(scope: Scope) -> list[Scope]:
    return [j for j in scope.site.each(RECIPIENTS) if takes_drive(j)]


def each_receives_something(site: Scope) -> None:
    for j in facilities(site):
        if not (takes_power(j) or takes_heat(j) or takes_drive(j)):
            j.reject(
                "This recipient receives no electricity, heat or mechanical energy.",
                "Say what it receives, or remove it from the list.",
                at=TAKES_POWER,
            )


def pressure_makes_only_power(site: Scope) -> None:
    for j in facilities(site) if is_only_pressure(site) else ():
        for choice in (TAKES_HEAT, TAKES_DRIVE):
            if j.yes(choice):
                j.reject(
                    "Waste pressure may be used only to generate electricity (paragraph 7(b)).",
                    "Answer no, or list the stream of gas or heat that supplies this energy.",
                    at=choice,
                )


RULES = (each_receives_something, pressure_makes_only_power)
