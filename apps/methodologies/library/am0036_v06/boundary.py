"""The emission sources inside AM0036's project boundary (table 2), and its sectoral scopes."""

from ...engine import EmissionSource, Gas, Scope
from ...tools.tool16 import diversion
from ..common import biomass, methane, wastewater
from .emissions import counts_cultivation, counts_digester

_MAIN = Gas("CO₂", True, "A main source.")
_BIOGENIC = Gas("CO₂", False, "Burning surplus biomass is taken not to change carbon pools.")


def _left_out(reason: str, *gases: str) -> tuple[Gas, ...]:
    return tuple(Gas(gas, False, reason) for gas in gases)


_CONSERVATIVE = "Left out, which is conservative."
_SMALL = "Left out as very small."


def claims_methane(y: Scope) -> bool:
    fates = (k[biomass.FATE] for k in biomass.of_kind(y, "residue"))
    return methane.is_included(y) and any(fate in diversion.UNUSED_FATES for fate in fates)


def sectoral_scopes(site: Scope) -> tuple[int, ...]:
    """Paragraphs 10 and 11."""
    return (1, 4, 13) if claims_methane(site) else (1, 4)


SOURCES = (
    EmissionSource(
        "Baseline", "Fossil fuel fired for heat", (_MAIN, *_left_out(_CONSERVATIVE, "CH₄", "N₂O"))
    ),
    EmissionSource(
        "Baseline",
        "Open burning or decay of residues",
        (
            _BIOGENIC,
            Gas("CH₄", claims_methane, "Claimed for residues under B1, B2 or B3.", "Not claimed."),
            *_left_out(_CONSERVATIVE, "N₂O"),
        ),
    ),
    EmissionSource(
        "Project activity",
        "Fossil fuel and electricity used on site",
        (_MAIN, *_left_out(_SMALL, "CH₄", "N₂O")),
    ),
    EmissionSource(
        "Project activity", "Transport of biomass", (_MAIN, *_left_out(_SMALL, "CH₄", "N₂O"))
    ),
    EmissionSource(
        "Project activity",
        "Firing of biomass",
        (
            _BIOGENIC,
            Gas(
                "CH₄",
                methane.is_included,
                "Counted, as methane from residues is inside the boundary.",
                "Left out, as no methane is claimed in the baseline.",
            ),
            *_left_out(_SMALL, "N₂O"),
        ),
    ),
    EmissionSource(
        "Project activity",
        "Wastewater from treating biomass",
        (
            _BIOGENIC,
            Gas(
                "CH₄",
                lambda y: y.yes(wastewater.HAS_WASTEWATER),
                "Some is handled anaerobically and its methane escapes.",
                "None is handled anaerobically with its methane escaping.",
            ),
            *_left_out(_SMALL, "N₂O"),
        ),
    ),
    EmissionSource(
        "Project activity",
        "Production of biogas",
        (Gas("CH₄", True, "Without the project there would be no digester (paragraph 63)."),),
        when=counts_digester,
    ),
    EmissionSource(
        "Project activity",
        "Cultivation of biomass",
        tuple(
            Gas(
                gas,
                counts_cultivation,
                "Biomass comes from a dedicated plantation.",
                "No plantation’s cultivation is counted under this project.",
            )
            for gas in ("CO₂", "CH₄", "N₂O")
        ),
    ),
)
