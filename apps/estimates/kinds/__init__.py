"""The kinds of plant that can be estimated. Each module has one `KIND`."""

from . import biomass_boiler, biomass_power, cement_waste_heat, kiln_fuels, sugar, waste_gas

_MODULES = (biomass_boiler, biomass_power, sugar, cement_waste_heat, waste_gas, kiln_fuels)
KINDS = {module.KIND.key: module.KIND for module in _MODULES}
