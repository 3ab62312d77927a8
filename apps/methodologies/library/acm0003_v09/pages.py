"""The pages of the baseline scenario and of data."""

from ...engine import Each, Section, Stage
from ...tools import tool07
from ...tools.tool16 import diversion, plantations
from ..common import biomass as common
from . import emissions, fossil, leakage, limits, methane, penalty, scenarios, substitutes
from .fossil import FOSSIL_FUELS
from .substitutes import BIOMASS, CLEANER_FUELS, WASTES

SECTIONS = (
    Section(
        "fuel-scenario",
        "Fuel mix",
        Stage.BASELINE,
        (scenarios.FUEL_MIX, Each(FOSSIL_FUELS, fossil.IN_F3_MIX)),
        intro="Follow TOOL02: rule out each alternative with a reason, and select the most "
        "plausible. Only F2 and F3 are eligible.",
    ),
    Section(
        "waste-fates",
        "Fate of the wastes",
        Stage.BASELINE,
        (Each(WASTES, scenarios.WASTE_FATE),),
        intro="Only W1 and W3 are eligible. In the reason, name the waste’s source and the "
        "quantity available.",
    ),
    Section(
        "biomass-fates",
        "Fate of the biomass",
        Stage.BASELINE,
        (Each(BIOMASS, scenarios.RESIDUE_FATE, diversion.PROOF, scenarios.PLANTATION_FATE),),
        intro="Only B1 to B3 are eligible for a residue, and only R1 for a plantation. In the "
        "reason, name the source and the quantity available.",
    ),
    Section(
        "history",
        "Before the project",
        Stage.DATA,
        (
            penalty.PRODUCED_BEFORE,
            limits.START_UP_ENERGY,
            Each(
                FOSSIL_FUELS,
                fossil.FUEL.basis,
                fossil.FIRED_BEFORE,
                *fossil.CALORIFIC_BEFORE.members,
                fossil.FACTOR_BEFORE,
            ),
        ),
        intro="The three years before the project set the heat that a tonne of product takes, and "
        "the highest CO₂ factor that can be credited.",
    ),
    Section(
        "production",
        "Production and fossil fuel",
        Stage.DATA,
        (
            limits.CAPACITY,
            limits.DAILY_CAPACITY,
            penalty.PRODUCED,
            Each(
                FOSSIL_FUELS,
                fossil.FIRED,
                *fossil.CALORIFIC.members,
                fossil.FACTOR,
                fossil.FIRED_IN_F3,
            ),
        ),
        intro="If a tonne of product takes more heat than before, the extra heat is deducted as "
        "the fuel penalty.",
    ),
    Section(
        "fuels-fired",
        "New fuels fired",
        Stage.DATA,
        (
            Each(
                WASTES,
                substitutes.WASTE.basis,
                substitutes.WASTE.type,
                substitutes.WASTE_FIRED,
                *substitutes.WASTE_CALORIFIC.members,
                substitutes.WASTE_FACTOR,
                substitutes.BIOGENIC_SHARE,
            ),
            Each(
                BIOMASS,
                common.MEASURED_BY,
                common.BASIS,
                substitutes.BIOMASS_FIRED,
                substitutes.BIOMASS_FIRED_WET,
                substitutes.MOISTURE,
                *substitutes.BIOMASS_CALORIFIC.members,
            ),
            Each(
                CLEANER_FUELS,
                substitutes.CLEANER.basis,
                substitutes.CLEANER_FIRED,
                *substitutes.CLEANER_CALORIFIC.members,
                substitutes.CLEANER_FACTOR,
            ),
        ),
        intro="Take calorific values and CO₂ factors from the supplier’s invoices where they give "
        "them. The origin that you enter is checked against the methodology’s order of sources.",
    ),
    Section("methane", "Methane", Stage.DATA, methane.MEMBERS),
    Section(
        "energy-use",
        "Additional fuel and power",
        Stage.DATA,
        (
            *emissions.SITE_FUELS.members,
            emissions.USES_ELECTRICITY,
            *emissions.ELECTRICITY.members,
        ),
    ),
    Section(
        "transport",
        "Transport",
        Stage.DATA,
        tuple(Each(collection, *emissions.FREIGHT.members) for collection in substitutes.LISTS),
        intro="The haulage of the project’s fuels counts. Nothing is deducted for the fossil fuel "
        "that is no longer hauled.",
    ),
    Section("cultivation", "Cultivation", Stage.DATA, plantations.CULTIVATION_MEMBERS),
    Section("grid", "The grid", Stage.DATA, tool07.MEMBERS),
    Section(
        "leakage",
        "Leakage from biomass",
        Stage.DATA,
        (Each(BIOMASS, *diversion.ITEM_MEMBERS), *diversion.MEMBERS, *plantations.SHIFT_MEMBERS),
    ),
    Section(
        "upstream",
        "Upstream leakage",
        Stage.DATA,
        leakage.UPSTREAM.members,
        intro="Producing and delivering the less carbon-intensive fuel is set against doing so for "
        "the fuel that it displaces. A net saving counts as zero.",
    ),
)
