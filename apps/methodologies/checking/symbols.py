"""Quantities that several methodologies have under symbols of their own."""

from ..engine.quantities import Quantity
from ..engine.units import unit

PER_MWH = unit("tCO2/MWh")


def is_grid_factor(quantity: Quantity) -> bool:
    parts = quantity.symbol.casefold().replace("_", ",").split(",")
    is_named = parts[0] == "ef" and "grid" in parts and not {"om", "bm"}.intersection(parts)
    return is_named and quantity.unit.dimension == PER_MWH.dimension
