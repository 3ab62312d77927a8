"""ACM0012's pages of data. A project sees only those that its answers call for."""

from ...engine import Each, Member, Section, Stage
from ...tools import tool07
from . import (
    adjustments,
    capping,
    cogeneration,
    drives,
    emissions,
    evidence,
    facility,
    flaring,
    fraction_methods,
    header,
    heat_balance,
    heat_baseline,
    heat_supply,
    heat_uses,
    hourly,
    lifetime,
    power_baseline,
    power_supply,
    properties,
)
from .drives import DRIVES
from .facility import STREAMS
from .heat_balance import FLOWS, SPECIES
from .heat_uses import USES
from .recipients import RECIPIENTS


def _page(key: str, title: str, *members: Member, intro: str = "") -> Section:
    return Section(key, title, Stage.DATA, members, intro)


SECTIONS = (
    _page(
        "operation",
        "Operation",
        *(adjustments.ABNORMAL, adjustments.ABNORMAL_HOURS, adjustments.OPERATING_HOURS),
        facility.ADDED_SHARE,
    ),
    _page(
        "electricity",
        "Electricity supplied",
        *(power_supply.CROSS_CHECK, power_supply.GENERATED, power_supply.GENERATED_BEFORE),
        Each(RECIPIENTS, power_supply.SUPPLIED, power_supply.SHARE),
    ),
    _page(
        "heat",
        "Heat supplied",
        USES,
        Each(
            USES,
            *(heat_uses.OWNER.choice, heat_uses.BASIS, heat_uses.REACTS),
            *(heat_supply.NET_HEAT, heat_supply.HEAT_BEFORE),
            *(fraction_methods.HEAT_METHOD, fraction_methods.STATED_HEAT_FRACTION),
        ),
        Each(RECIPIENTS, heat_supply.CAPACITY),
    ),
    _page(
        "heat-flows",
        "Flows of heat",
        FLOWS,
        Each(
            FLOWS,
            *(heat_balance.FLOW_OWNER.choice, heat_balance.SIDE, heat_balance.SUBSTANCE),
            *(heat_balance.MASS, heat_balance.SPECIFIC_HEAT, heat_balance.TEMPERATURE),
            *heat_balance.ENTHALPY.members,
        ),
        intro="The net heat of a use is the enthalpy that flows out, less what flows in.",
    ),
    _page(
        "reactions",
        "Heat of reaction",
        SPECIES,
        Each(
            SPECIES,
            *(heat_balance.SPECIES_OWNER.choice, heat_balance.SIDE),
            *(heat_balance.MOLES, heat_balance.FORMATION),
        ),
    ),
    _page(
        "drives",
        "Mechanical energy supplied",
        DRIVES,
        Each(
            DRIVES,
            *(drives.OWNER.choice, drives.TYPE, drives.CASE, drives.SUPPLY),
            *(drives.INCREMENT_SUPPLY, drives.SUPPLIED, drives.SUPPLIED_BEFORE, drives.CAPACITY),
            *(drives.OLD_EFFICIENCY, drives.NEW_EFFICIENCY),
        ),
    ),
    _page(
        "power-sources",
        "Power plants displaced",
        power_baseline.SOURCES,
        Each(
            power_baseline.SOURCES,
            *(power_baseline.OWNER.choice, power_baseline.KIND, power_baseline.CAPACITY),
            *(*power_baseline.FUEL.members, *power_baseline.PLANT_EFFICIENCY.members),
            *(power_baseline.DRAWN_BEFORE, power_baseline.STATED_SHARE),
        ),
        Each(
            RECIPIENTS,
            *(power_baseline.APPORTIONING, power_baseline.NEW_SHARE),
            *(*power_baseline.NEW_FUEL.members, *power_baseline.NEW_EFFICIENCY.members),
        ),
        Each(DRIVES, drives.PLANT),
    ),
    _page(
        "heat-sources",
        "Boilers displaced",
        heat_baseline.SOURCES,
        Each(
            heat_baseline.SOURCES,
            *(heat_baseline.OWNER.choice, heat_baseline.STANDING, heat_baseline.SHARE),
            *(*heat_baseline.FUEL.members, *heat_baseline.EFFICIENCY.members),
        ),
    ),
    _page(
        "cogeneration",
        "Cogeneration plant displaced",
        *(*cogeneration.FUEL.members, *cogeneration.EFFICIENCY.members),
    ),
    _page(
        "lifetimes",
        "Lifetime of what is displaced",
        Each(power_baseline.SOURCES, *power_baseline.LIFE.members),
        Each(heat_baseline.SOURCES, *heat_baseline.LIFE.members),
        Each(DRIVES, *drives.LIFE.members),
        *cogeneration.LIFE.members,
        lifetime.AFTERWARDS,
        Each(RECIPIENTS, *lifetime.CLEANEST_FUEL.members),
        intro="Existing equipment is a baseline only for as long as it would have lasted.",
    ),
    _page(
        "waste-share",
        "Share owed to waste energy",
        *(fraction_methods.STATED_FRACTION, header.WASTE_STEAM, header.VENTED_STEAM),
        *(header.OTHER_STEAM, hourly.FEEDS),
        Each(
            hourly.FEEDS,
            *(hourly.KIND, hourly.FED_TO, hourly.STREAM, hourly.FUEL.type),
            *(hourly.FUEL.basis, hourly.FED, hourly.FEED_TEMPERATURE, hourly.FUEL_NCV),
            *(hourly.OTHER_NCV, hourly.OTHER_SPECIFIC_HEAT),
        ),
    ),
    _page(
        "waste-energy",
        "Waste energy used",
        Each(
            STREAMS,
            *(facility.BASIS, facility.USED, properties.PRESSURISED, properties.SPECIFIC_HEAT),
            *properties.NOW.members,
        ),
        *capping.RECOVERED.values(),
        *properties.REFERENCES,
    ),
    _page(
        "cap",
        "Cap on the waste energy",
        *(capping.STATED_CAP, capping.PRODUCT_UNIT, capping.PRODUCTION_BASIS),
        *(capping.DESIGN_PRODUCTION, capping.RECORDED_PRODUCTION, capping.ADDED_PRODUCTION),
        Each(
            STREAMS,
            *(capping.RELEASED_BEFORE, *properties.BEFORE.members, *capping.PER_PRODUCT.values()),
        ),
        *capping.RECOVERABLE.values(),
        intro="What the facility would have given off anyway. Anything beyond earns no credits.",
    ),
    _page(
        "flaring",
        "Flaring before the project",
        Each(
            STREAMS,
            *(flaring.FLARED, flaring.RECOVERED, flaring.FUEL_USED, *flaring.FUEL.members),
            *(flaring.STEAM_USED, *flaring.BOILER_FUEL.members, *flaring.BOILER.members),
            flaring.ABNORMAL_PART,
        ),
    ),
    evidence.GAS_BALANCE,
    _page(
        "energy-use",
        "Fuel and power used",
        *emissions.AUXILIARY_FUELS.members,
        *(emissions.USES_ELECTRICITY, *emissions.ELECTRICITY.members),
    ),
    _page("grid", "The grid", *tool07.MEMBERS),
)
