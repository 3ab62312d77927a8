"""The boilers, heaters, process units and reactors that the project heats."""

from __future__ import annotations

from ...engine import YES_NO, Choice, Collection, Option, Scope
from . import recipients
from .recipients import RECIPIENTS
from .text import ACM0012, Link

USES = Collection(
    "heat_uses",
    "Uses of the project’s heat",
    noun="use of heat",
    index="n",
    at_least=1,
    cite=ACM0012.eq(13),
    help="Each boiler, heater, process unit or reactor that the waste energy heats.",
)
BASIS = Choice(
    "process_heat",
    "How is the process heat found?",
    options=(
        Option("net", "Enter the net heat", "From a heat meter, or worked out on site."),
        Option(
            "flows",
            "From what flows in and out",
            "By steam tables or specific heats (equations 14 to 18).",
        ),
        Option("none", "It takes only heat of reaction"),
    ),
    cite=ACM0012.para(80, 81),
)
REACTS = Choice(
    "heat_of_reaction",
    "Does the project supply heat of reaction to this use?",
    options=YES_NO,
    default="no",
    cite=ACM0012.para("3(f)"),
)
OWNER = Link(USES, "recipient", "Recipient of the heat", recipients.of_heat, (BASIS, REACTS))
PER_USE = (RECIPIENTS, USES)


def of(j: Scope) -> list[Scope]:
    return OWNER.of(j) if recipients.takes_heat(j) else []


def all_uses(y: Scope) -> list[Scope]:
    return [n for j in recipients.of_heat(y) for n in of(j)]
