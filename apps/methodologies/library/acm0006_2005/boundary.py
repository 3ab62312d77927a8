"""The emission sources inside the project boundary (table 2)."""

from ...engine import EmissionSource, Gas, Reading
from . import methane, scenarios, transport
from .applicability import COGENERATION
from .text import ACM0006

SECTORAL_SCOPE = Reading(
    ACM0006.at("heading"),
    "The draft leaves its sectoral scope open. Scope 1, the energy industries, is shown.",
)

_BIOGENIC = Gas("CO₂", False, "The use of surplus residues is taken to leave carbon stocks alone.")
_FEWER_CREDITS = "Left out for simplicity, which gives fewer credits."
_TOO_SMALL = "Left out for simplicity, as it is very small."


def _others(reason: str) -> tuple[Gas, Gas]:
    return Gas("CH₄", False, reason), Gas("N₂O", False, reason)


SOURCES = (
    EmissionSource(
        "Baseline",
        "Power plants on the grid",
        (Gas("CO₂", True, "The main source."), *_others(_FEWER_CREDITS)),
    ),
    EmissionSource(
        "Baseline",
        "Heat generation",
        (
            Gas(
                "CO₂",
                scenarios.displaces_fossil_heat,
                "The heat would have come from boilers on fossil fuel (H6).",
                "Taken as zero under any heat scenario but H6.",
            ),
            *_others(_FEWER_CREDITS),
        ),
        when=lambda site: site.yes(COGENERATION),
    ),
    EmissionSource(
        "Baseline",
        "Open burning or decay of surplus residues",
        (
            _BIOGENIC,
            Gas("CH₄", methane.is_included, "Claimed for residues under B1.", "Not claimed."),
            Gas("N₂O", False, _FEWER_CREDITS),
        ),
    ),
    EmissionSource(
        "Project activity",
        "Fossil fuel burnt on site, in plant or vehicles",
        (Gas("CO₂", True, "It can be a large source."), *_others(_TOO_SMALL)),
    ),
    EmissionSource(
        "Project activity",
        "Transport of residues to the site",
        (
            Gas("CO₂", transport.is_counted, "It can be a large source.", "Nothing is hauled."),
            *_others(_TOO_SMALL),
        ),
    ),
    EmissionSource(
        "Project activity",
        "Firing of residues",
        (
            _BIOGENIC,
            Gas(
                "CH₄",
                methane.is_included,
                "Charged, because methane is claimed in the baseline.",
                "Left out together with the baseline’s methane.",
            ),
            Gas("N₂O", False, _TOO_SMALL),
        ),
    ),
    EmissionSource(
        "Project activity",
        "Storage of residues",
        (_BIOGENIC, *_others("Left out as small, since nothing is stored for over a year.")),
    ),
)
