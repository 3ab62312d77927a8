"""TOOL05: baseline, project or leakage emissions from electricity consumed."""

from .roles import Balance
from .use import ElectricityUse

__all__ = ["Balance", "ElectricityUse"]
