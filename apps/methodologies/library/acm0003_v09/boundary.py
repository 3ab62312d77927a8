"""The emission sources inside the project boundary (table 2), and the sectoral scopes."""

from ...engine import EmissionSource, Gas, Scope
from . import methane, substitutes

_MINOR = (Gas("CH₄", False, "Left out as minor."), Gas("N₂O", False, "Left out as minor."))
_MAIN = (Gas("CO₂", True, "A main source."), *_MINOR)
_SIGNIFICANT = (Gas("CO₂", True, "It can be significant."), *_MINOR)
_CULTIVATION = {
    "CO₂": "From machinery and from changes in the soil.",
    "CH₄": "From burning biomass in the field.",
    "N₂O": "From fertiliser.",
}


def sectoral_scopes(site: Scope) -> tuple[int, ...]:
    """Paragraphs 11 to 14."""
    scopes = {
        1: True,
        4: True,
        13: methane.is_claimed(site),
        15: substitutes.uses_plantations(site),
    }
    return tuple(scope for scope, applies in scopes.items() if applies)


SOURCES = (
    EmissionSource("Baseline", "Fossil fuel displaced in the plant", _MAIN),
    EmissionSource(
        "Baseline",
        "Open burning or decay of residues",
        (
            Gas("CO₂", False, "The use of surplus residues is taken to leave carbon stocks alone."),
            Gas("CH₄", methane.is_claimed, "Claimed for residues under B1 to B3.", "Not claimed."),
            Gas("N₂O", False, "Left out as minor."),
        ),
    ),
    EmissionSource("Project activity", "Alternative and less carbon-intensive fuels", _MAIN),
    EmissionSource("Project activity", "Additional electricity and fossil fuel", _SIGNIFICANT),
    EmissionSource("Project activity", "Transport of fuels to the plant", _SIGNIFICANT),
    EmissionSource(
        "Project activity",
        "Cultivation of biomass",
        tuple(
            Gas(gas, substitutes.uses_plantations, reason, "No biomass is cultivated.")
            for gas, reason in _CULTIVATION.items()
        ),
    ),
)
