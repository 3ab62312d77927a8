"""TOOL07: the emission factor of an electricity grid. docs/grid.md explains its inputs."""

from .combined import GRID_FACTOR, MEMBERS, grid_factor

__all__ = ["GRID_FACTOR", "MEMBERS", "grid_factor"]
