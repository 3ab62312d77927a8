"""Conditions of applicability that the biomass texts have in common."""

from __future__ import annotations

from collections.abc import Callable

from ...engine import (
    YES_NO,
    Choice,
    Cite,
    Condition,
    Each,
    Expr,
    NumericCondition,
    Scope,
    Section,
    Stage,
    equation,
    total,
)
from ...tools.tool16 import plantations
from . import AM0036, biomass, supply
from .plant import share_of
from .routes import is_heat_only

NEEDS_INVESTMENT = Condition(
    "needs_investment",
    "Firing residues, or more of them than before, is not technically possible "
    "without a significant investment in equipment or in a dedicated supply chain.",
    failure="The methodology credits only a switch that needs significant investment.",
    cite=AM0036.para("3(b)"),
    when=is_heat_only,
)
STORAGE = Condition(
    "storage",
    "No biomass is stored at the site for more than a year.",
    failure="Longer storage gives off methane that the methodology does not count.",
    cite=AM0036.para("3(f)"),
)


def biomass_section(most_fossil: float, allowed: str) -> Section:
    """The page on what is fired. `allowed` names the kinds of processing that the text allows."""
    kinds = Condition(
        "biomass_types",
        "Only residues, biogas, biomass from dedicated plantations, RDF or RPF are fired besides "
        "fossil fuel.",
        failure="The methodology covers no other kind of biomass.",
        cite=AM0036.para("3(c)"),
        help=f"Fossil fuel may supply up to {most_fossil:.0%} of the energy. That is checked.",
    )
    unprocessed = Condition(
        "not_processed",
        "The biomass is not processed chemically or biologically before it is fired.",
        failure="The emissions of such processing are not counted by this methodology.",
        cite=AM0036.para("3(e)"),
        help="Esterification, fermentation, hydrolysis and pyrolysis are barred. "
        f"{allowed} are allowed.",
    )
    members = (biomass.BIOMASS, Each(biomass.BIOMASS, biomass.KIND), kinds, unprocessed, STORAGE)
    return Section("biomass", "The biomass", Stage.APPLICABILITY, members)


FROM_PROCESS = Choice(
    "residues_from_process",
    "Do any residues come from a production process, such as a sugar or board mill?",
    options=YES_NO,
    cite=AM0036.para(4),
    when=lambda y: bool(biomass.of_kind(y, "residue")),
)
SUPPLY = Section(
    "supply",
    "Where it comes from",
    Stage.APPLICABILITY,
    (
        FROM_PROCESS,
        Condition(
            "process_unchanged",
            "The project neither raises that process’s capacity for raw input nor changes it "
            "substantially, as a new product would.",
            failure="Residues that exist only because of the project had no fate without it.",
            cite=AM0036.para(4),
            when=lambda y: bool(biomass.of_kind(y, "residue")) and y.yes(FROM_PROCESS),
        ),
        *plantations.land_conditions(supply.uses_plantations),
        Each(
            biomass.BIOMASS,
            Condition(
                "from_wastewater",
                "The biogas comes from anaerobic digestion of wastewater.",
                failure="The methodology covers no other biogas.",
                cite=AM0036.para(6),
                when=biomass.is_biogas,
            ),
            biomass.BIOGAS_REGISTERED,
        ),
    ),
)


def fossil_limit(
    most: float,
    cite: Cite,
    fossil_energy: Callable[[Scope], Expr],
    fuel_energy: Callable[[Scope], Expr],
) -> NumericCondition:
    @equation("s_FF,y", "ratio", cite=cite)
    def share(y: Scope) -> Expr:
        """Fossil share of the fuels’ energy."""
        return share_of(fossil_energy(y), fuel_energy(y))

    label = f"Fossil fuels, with RDF and RPF, are at most {most:.0%} of the energy fired"
    return NumericCondition("fossil-share", label, lambda y: share(y) <= most, cite)


def _unregistered_biogas(y: Scope) -> list[Scope]:
    return [k for k in biomass.of_kind(y, "biogas") if not k.yes(biomass.BIOGAS_REGISTERED)]


def biogas_limit(
    fuel_energy: Callable[[Scope], Expr], energy: Callable[[Scope], Expr]
) -> NumericCondition:
    """The limit on biogas, given the energy of all the year's fuels and that of one biomass."""

    @equation("s_BG,y", "ratio", cite=AM0036.para("6(b)"))
    def share(y: Scope) -> Expr:
        """Share of the fuels’ energy that is biogas from no registered project."""
        return share_of(total(map(energy, _unregistered_biogas(y))), fuel_energy(y))

    return NumericCondition(
        "biogas-share",
        "Biogas that comes from no registered project is at most 50% of the energy fired",
        lambda y: share(y) <= 0.5 if _unregistered_biogas(y) else None,
        AM0036.para("6(b)"),
    )
