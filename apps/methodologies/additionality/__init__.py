"""The demonstration of additionality under TOOL01 or TOOL02. See docs/additionality.md."""

from dataclasses import replace
from functools import partial

from ..engine import Methodology
from ..tools.sources import TOOL02
from .demonstration import SECTIONS, Demonstration
from .outcome import appraised, demonstration_of, stage_needs
from .texts import IN_TOOL02, Demand, Rules

__all__ = [
    "Demand",
    "Demonstration",
    "Rules",
    "demonstration_of",
    "stage_needs",
    "with_additionality",
]


def with_additionality(methodology: Methodology, rules: Rules) -> Methodology:
    """The methodology with the stage's pages, which follow its data."""
    recited = IN_TOOL02 if TOOL02 in methodology.tools else {}
    return replace(
        methodology,
        sections=(*methodology.sections, *SECTIONS),
        recite={**methodology.recite, **recited},
        demonstrate=partial(appraised, rules),
    )
