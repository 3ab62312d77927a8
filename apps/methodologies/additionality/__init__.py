"""The demonstration of additionality under TOOL01 or TOOL02. See docs/additionality.md."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..engine import Methodology, Result, Scope
from ..tools.sources import TOOL02
from .demonstration import SECTIONS, Demonstration
from .outcome import appraised, demonstration_of, stage_needs
from .texts import IN_TOOL02, Demand, Rules

__all__ = [
    "IN_TOOL02",
    "SECTIONS",
    "Demand",
    "Demonstration",
    "Rules",
    "demonstration_of",
    "stage",
    "stage_needs",
    "with_additionality",
]


def stage(rules: Rules) -> Callable[[Result, Scope], Result]:
    """What a methodology gives as its `demonstrate`. Its pages must end with `SECTIONS`."""
    return partial(appraised, rules)


def with_additionality(methodology: Methodology, rules: Rules) -> Methodology:
    """For a methodology written against release 0.2, which does not state this stage itself."""
    recited = IN_TOOL02 if TOOL02 in methodology.tools else {}
    return replace(
        methodology,
        sections=(*(s for s in methodology.sections if s not in SECTIONS), *SECTIONS),
        recite={**methodology.recite, **recited},
        demonstrate=stage(rules),
    )
