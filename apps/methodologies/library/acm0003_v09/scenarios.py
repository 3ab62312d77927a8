"""The baseline alternatives (paragraphs 27 to 36), and those that paragraph 9 accepts."""

from __future__ import annotations

from contextlib import suppress

from ...engine import Option, Reading, Scenarios, Scope
from ...engine.equations import UndecidedError
from ...tools.tool16 import diversion
from ..common import NOT_ADDITIONAL
from . import substitutes
from .text import ACM0003

RESIDUE_FATES = Reading(
    ACM0003.para(32, 33),
    "Paragraph 32 lists B1 to B6, and paragraph 33 takes the list from TOOL16 and adds B5. The "
    "longer list is offered. Both agree on B1 to B3, the only ones that paragraph 9 accepts.",
)

_KEEPS_THE_PLANT = (
    "The baseline has to be the existing plant on fossil fuel alone, which is F2 or F3."
)
_WASTE_HAS_A_USE = (
    "Whoever would have used the waste has to turn to something else, which the methodology "
    "cannot count. Only W1 and W3 are eligible."
)
_RESIDUE_HAS_A_USE = "Only residues that nobody would have used (B1, B2 or B3) are eligible."

FUEL_MIX = Scenarios(
    "fuel_mix",
    "What the plant would fire without the project",
    options=(
        Option("F1", "The project’s own fuels, without credits", refusal=NOT_ADDITIONAL),
        Option("F2", "The same fuel mix as today, in the same plant"),
        Option(
            "F3",
            "Fossil fuels alone, but in another mix",
            "As their prices would suggest. It may be a single fuel.",
        ),
        Option(
            "F4",
            "Other alternative or less carbon-intensive fuels, without credits",
            refusal=_KEEPS_THE_PLANT,
        ),
        Option("F5", "A new cement or quicklime plant is built", refusal=_KEEPS_THE_PLANT),
    ),
    cite=ACM0003.para(9, 28),
    help="In each reason, give the quantities of fuel that the alternative would fire over the "
    "crediting period (paragraph 29).",
)
WASTE_FATE = Scenarios(
    "fate",
    "What would become of the waste without the project",
    options=(
        Option(
            "W1",
            "Incinerated, with no use of its energy",
            "Its CO₂ would be released anyway, so it is not charged.",
        ),
        Option("W2", "Incinerated for heat or power", refusal=_WASTE_HAS_A_USE),
        Option("W3", "Landfilled, at a managed site or not", "Its CO₂ is a project emission."),
        Option("W4", "A fuel or feedstock at another plant", refusal=_WASTE_HAS_A_USE),
        Option("W5", "Recycled or reused", refusal=_WASTE_HAS_A_USE),
        Option("W6", "Fired in this plant, without credits", refusal=NOT_ADDITIONAL),
    ),
    cite=ACM0003.para("9(a)", 31),
)
RESIDUE_FATE = Scenarios(
    "fate",
    "What would become of the residue without the project",
    options=(
        Option("B1", "Dumped or left to rot, mainly in air", "On fields, say."),
        Option(
            "B2",
            "Dumped to rot in clearly anaerobic conditions",
            "A landfill over 5 m deep, say. Stockpiles and fields do not count.",
        ),
        Option("B3", "Burnt in the open, with no use of its energy"),
        Option("B4", "Used by others, or its fate cannot be shown", refusal=_RESIDUE_HAS_A_USE),
        Option("B5", "Put to another use at this site", refusal=_RESIDUE_HAS_A_USE),
        Option("B6", "Fired in this plant, without credits", refusal=NOT_ADDITIONAL),
    ),
    cite=ACM0003.para("9(b)", 32, 33),
    when=substitutes.is_residue,
)
PLANTATION_FATE = Scenarios(
    "plantation",
    "What would become of the plantation without the project",
    options=(
        Option("R1", "It would not be planted"),
        Option(
            "R2",
            "It would be planted, and its biomass sold to others",
            refusal="Only biomass that would not have been grown at all (R1) is eligible.",
        ),
        Option("R3", "It would supply this plant, without credits", refusal=NOT_ADDITIONAL),
    ),
    cite=ACM0003.para("9(c)", 34),
    when=lambda k: not substitutes.is_residue(k),
)


def is_f3(y: Scope) -> bool:
    return "F3" in y[FUEL_MIX]


def is_landfilled(k: Scope) -> bool:
    return "W3" in k[WASTE_FATE]


def residue_fate(k: Scope) -> str:
    (fate,) = k[RESIDUE_FATE]
    return fate


def surplus_proof_is_asked(site: Scope) -> None:
    """Every eligible fate needs it, so the page shows it before one is selected."""
    for k in substitutes.residues(site):
        site.rely_on(RESIDUE_FATES)
        with suppress(UndecidedError):
            k.read(diversion.PROOF)
