"""BM EN01's pages after applicability. A route shows only those that it asks something on."""

from ...engine import Each, Section, Stage
from ...tools import tool07
from ...tools.gwp import GWP_CH4
from ...tools.tool16 import diversion, plantations, processing
from ..common import (
    allocation,
    biomass,
    digester,
    heat,
    history,
    plant,
    power_limit,
    supply,
    wastewater,
)
from ..common import methane as shared_methane
from ..common.biomass import BIOMASS
from ..common.heat import FOSSIL_FUELS
from . import (
    applicability,
    checks,
    district_heat,
    electricity,
    emissions,
    fuels,
    lifetime,
    methane,
    residues,
    scenarios,
    site,
)
from .cogeneration import baseline, demand, engines, generators
from .power_only import biomass_power, fossil_power, plants

_RULE_OUT = "Rule out each alternative with a reason, and select what is most plausible."

_BASELINE = (
    Section(
        "power-scenario", "Electricity", Stage.BASELINE, (site.GRID, scenarios.POWER), _RULE_OUT
    ),
    Section(
        "heat-scenario",
        "Heat",
        Stage.BASELINE,
        (scenarios.HEAT, scenarios.OFF_SITE_KNOWN, scenarios.DRIVES_MACHINES),
        _RULE_OUT,
    ),
    Section(
        "mechanical-scenario",
        "Mechanical power",
        Stage.BASELINE,
        (scenarios.MECHANICAL, *scenarios.MECHANICAL_CONDITIONS),
        _RULE_OUT,
    ),
    Section(
        "fates",
        "Fate of the biomass",
        Stage.BASELINE,
        (
            history.BIOMASS_BEFORE,
            Each(
                BIOMASS,
                biomass.FATE,
                history.FIRED_BEFORE,
                residues.CONTINUES,
                residues.FROM_OWN_PROCESS,
                diversion.PROOF,
                checks.PROCESSED_ELSEWHERE,
                biomass.BIOGAS_FATE,
            ),
        ),
        "For a residue that the site has fired before, choose the fate of what goes beyond the "
        "historical amount. Choose B5 only if the site would fire all of it anyway. Pellets "
        "or briquettes from a plant outside the project’s boundary are B4 (paragraph 21(k)).",
    ),
    Section(
        "land-scenario",
        "Land use",
        Stage.BASELINE,
        (scenarios.LAND, checks.PLANTATION_IS_NEW),
        _RULE_OUT,
    ),
    lifetime.SECTION,
)

_PROJECT = (
    Section(
        "output",
        "Heat and electricity",
        Stage.DATA,
        (
            plant.RATED_POWER,
            plant.RATED_HEAT,
            electricity.GROSS,
            electricity.AUXILIARY,
            demand.IMPORTS,
            demand.PROCESS_HEAT,
            demand.HOURS,
            demand.HIGH_ENTHALPY,
            demand.LOW_ENTHALPY,
            heat.HEAT,
            power_limit.POWER,
            applicability.OTHER_HEAT_FUEL,
            checks.OUTSIDE_HEAT,
        ),
        "What the whole site generates with the project, in old plant and new.",
    ),
    Section(
        "biomass-fired",
        "Biomass",
        Stage.DATA,
        (Each(BIOMASS, *biomass.QUANTITY_MEMBERS, residues.PRODUCT_MEASURED_BY, residues.PRODUCT),),
        "All that the site fires, with what it would have fired anyway.",
    ),
    Section("fossil", "Fossil fuels", Stage.DATA, (*fuels.MEMBERS, *heat.FOSSIL_MEMBERS)),
    Section(
        "history",
        "Before the project",
        Stage.DATA,
        (
            history.SPAN,
            history.LEFT_OUT,
            history.HEAT,
            power_limit.POWER_BEFORE,
            Each(FOSSIL_FUELS, heat.FOSSIL_FIRED_BEFORE),
            Each(
                BIOMASS,
                history.BIOMASS_FIRED,
                history.BIOMASS_FIRED_WET,
                history.MOISTURE,
                residues.PRODUCT_BEFORE,
            ),
        ),
        "What the site fired in the years before. For a power-only project, count only what "
        "went to power-only plants.",
    ),
)

_BASELINE_PLANT = (
    Section(
        "generators",
        "Baseline heat supply",
        Stage.DATA,
        (*generators.MEMBERS, *heat.EFFICIENCY.members, *district_heat.MEMBERS),
        "The equipment that would raise the heat without the project. The order in which you "
        "list it does not matter.",
    ),
    Section(
        "engines",
        "Baseline turbines and engines",
        Stage.DATA,
        engines.MEMBERS,
        "Heat goes first to cogeneration, then to the process, then to power alone. The results "
        "show what each engine takes in each year.",
    ),
    Section(
        "plants",
        "Baseline power plants",
        Stage.DATA,
        (
            plants.PLANTS,
            Each(plants.PLANTS, *plants.ITEM_MEMBERS),
            plants.CO_FIRED_LIMIT,
            Each(BIOMASS, biomass_power.ONLY_IN, biomass_power.IN_BIOMASS_ONLY),
        ),
        "The cases of steps 1.3 to 1.5 follow from what these plants would fire.",
    ),
    Section(
        "fossil-power",
        "Baseline fossil power",
        Stage.DATA,
        (baseline.FOSSIL_POWER, *electricity.FOSSIL_POWER_MEMBERS, *fossil_power.MEMBERS),
    ),
)

_EMISSIONS = (
    Section(
        "energy-use",
        "Fuel and power used",
        Stage.DATA,
        (*emissions.AUXILIARY_FUELS.members, *emissions.ELECTRICITY_USE.members),
    ),
    Section(
        "grid",
        "The grid",
        Stage.DATA,
        tool07.MEMBERS,
        "The methodology calls for the latest CO₂ Baseline Database of India’s Central "
        "Electricity Authority.",
    ),
    Section(
        "transport",
        "Transport",
        Stage.DATA,
        (emissions.TRANSPORT_SHORTCUT.choice, Each(BIOMASS, *supply.FREIGHT.members)),
    ),
    Section(
        "processing",
        "Handling and processing",
        Stage.DATA,
        (*processing.MEMBERS, *wastewater.MEMBERS),
        "Fuel for preparing, storing and moving biomass counts here. Leave out electricity that "
        "is already in the plant’s auxiliary use.",
    ),
    Section("cultivation", "Cultivation", Stage.DATA, plantations.CULTIVATION_MEMBERS),
    Section(
        "methane",
        "Methane",
        Stage.DATA,
        (
            shared_methane.INCLUDED,
            shared_methane.FIRING_BASIS,
            allocation.ALLOCATION,
            shared_methane.FIRING_FACTOR,
            Each(BIOMASS, allocation.ALLOCATED, *methane.ITEM_MEMBERS),
            *digester.MEMBERS,
            GWP_CH4,
        ),
    ),
    Section(
        "leakage",
        "Leakage",
        Stage.DATA,
        (Each(BIOMASS, *diversion.ITEM_MEMBERS), *diversion.MEMBERS, *plantations.SHIFT_MEMBERS),
    ),
)

SECTIONS = (*_BASELINE, *_PROJECT, *_BASELINE_PLANT, *_EMISSIONS)
