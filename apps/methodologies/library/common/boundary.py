"""The rows of the table of emission sources that the biomass texts share."""

from ...engine import EmissionSource, Gas, always
from ...engine.declarations import Predicate
from . import methane, supply, wastewater

_MAIN = Gas("CO₂", True, "A main source.")
_BIOGENIC = Gas("CO₂", False, "Burning surplus biomass is taken not to change carbon pools.")
_CONSERVATIVE = "Left out, which is conservative."
_SMALL = "Left out as very small."


def _left_out(reason: str, *gases: str) -> tuple[Gas, ...]:
    return tuple(Gas(gas, False, reason) for gas in gases)


def baseline_co2(name: str, when: Predicate = always) -> EmissionSource:
    return EmissionSource("Baseline", name, (_MAIN, *_left_out(_CONSERVATIVE, "CH₄", "N₂O")), when)


def project_co2(name: str, when: Predicate = always) -> EmissionSource:
    return EmissionSource("Project activity", name, (_MAIN, *_left_out(_SMALL, "CH₄", "N₂O")), when)


def cultivation(counted: Predicate) -> EmissionSource:
    reasons = (
        "Biomass comes from a dedicated plantation.",
        "No plantation’s cultivation is counted under this project.",
    )
    gases = tuple(Gas(gas, counted, *reasons) for gas in ("CO₂", "CH₄", "N₂O"))
    return EmissionSource("Project activity", "Cultivation of biomass", gases)


RESIDUES = EmissionSource(
    "Baseline",
    "Open burning or decay of residues",
    (
        _BIOGENIC,
        Gas("CH₄", methane.is_claimed, "Claimed for residues under B1, B2 or B3.", "Not claimed."),
        *_left_out(_CONSERVATIVE, "N₂O"),
    ),
)
FIRING = EmissionSource(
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
)
WASTEWATER = EmissionSource(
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
)
DIGESTER = EmissionSource(
    "Project activity",
    "Production of biogas",
    (Gas("CH₄", True, "Without the project there would be no digester (BG1)."),),
    when=supply.counts_digester,
)
