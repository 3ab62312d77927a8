"""AM0036's pages of data."""

from ...engine import Each, Section, Stage
from ...tools import tool07
from ...tools.gwp import GWP_CH4
from ...tools.tool16 import diversion, plantations
from ..common import (
    allocation,
    biomass,
    digester,
    heat,
    history,
    methane,
    plant,
    power_limit,
    supply,
    wastewater,
)
from ..common.biomass import BIOMASS
from ..common.heat import FOSSIL_FUELS
from . import emissions

SECTIONS = (
    Section(
        "heat",
        "Heat and biomass",
        Stage.DATA,
        (plant.RATED_HEAT, heat.HEAT, power_limit.POWER, Each(BIOMASS, *biomass.QUANTITY_MEMBERS)),
    ),
    Section(
        "fossil",
        "Fossil fuels",
        Stage.DATA,
        (*heat.FOSSIL_MEMBERS, heat.EFFICIENCY_BASIS, *heat.EFFICIENCY.members),
    ),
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
            Each(BIOMASS, history.BIOMASS_FIRED, history.BIOMASS_FIRED_WET, history.MOISTURE),
        ),
    ),
    Section(
        "methane",
        "Methane",
        Stage.DATA,
        (
            methane.INCLUDED,
            methane.FIRING_BASIS,
            allocation.ALLOCATION,
            methane.FIRING_FACTOR,
            Each(BIOMASS, allocation.ALLOCATED, *emissions.METHANE.item_members),
            *wastewater.MEMBERS,
            *digester.MEMBERS,
            GWP_CH4,
        ),
    ),
    Section(
        "energy-use",
        "Fuel and power used",
        Stage.DATA,
        (*emissions.SITE_FUELS.members, emissions.ELECTRICITY, *tool07.MEMBERS),
    ),
    Section("transport", "Transport", Stage.DATA, (Each(BIOMASS, *supply.FREIGHT.members),)),
    Section(
        "cultivation",
        "Cultivation",
        Stage.DATA,
        (emissions.FORESTRY_PROJECT, *plantations.CULTIVATION_MEMBERS),
    ),
    Section(
        "leakage",
        "Leakage",
        Stage.DATA,
        (Each(BIOMASS, *diversion.ITEM_MEMBERS), *diversion.MEMBERS, *plantations.SHIFT_MEMBERS),
    ),
)
