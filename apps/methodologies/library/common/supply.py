"""Where the biomass comes from: its transport, plantations, digesters and proof of surplus."""

from ...engine import Expr, Scope, equation, total
from ...tools import tool12
from ...tools.tool16 import diversion
from . import AM0036, biomass

FREIGHT = tool12.Freight(biomass.as_received)


def uses_plantations(y: Scope) -> bool:
    return bool(biomass.of_kind(y, "plantation"))


@equation("PE_TR,y", "tCO2", cite=AM0036.para(58))
def transport(y: Scope) -> Expr:
    """CO₂ from hauling biomass to the site."""
    hauled = [k for k in y.each(biomass.BIOMASS) if not biomass.is_biogas(k)]
    return total(FREIGHT(k) for k in hauled if FREIGHT.is_hauled(k))


def plantation_is_hauled(site: Scope) -> None:
    for k in biomass.of_kind(site, "plantation"):
        if not FREIGHT.is_hauled(k):
            message = "Transport always counts for plantation biomass."
            k.reject(message, "Choose how to count it.", at=tool12.METHOD)


def counts_digester(y: Scope) -> bool:
    return any(
        k[biomass.BIOGAS_FATE] == "BG1" and not k.yes(biomass.BIOGAS_REGISTERED)
        for k in biomass.of_kind(y, "biogas")
    )


def proof_is_asked(site: Scope) -> None:
    for k in biomass.of_kind(site, "residue"):
        if k[biomass.FATE] in diversion.UNUSED_FATES:
            k.read(diversion.PROOF)


def check_regional_use(y: Scope) -> None:
    for k in biomass.of_kind(y, "residue"):
        if k[biomass.FATE] in diversion.UNUSED_FATES:
            diversion.check_use_includes_project(k, biomass.fired(k))
