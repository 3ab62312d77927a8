"""One package for each methodology version. Each is found by its `METHODOLOGY`."""

import importlib
import pkgutil
from functools import cache

from ..engine import Methodology


@cache
def methodologies() -> dict[str, Methodology]:
    """Every methodology, by its id."""
    packages = (
        importlib.import_module(f"{__name__}.{found.name}")
        for found in pkgutil.iter_modules(__path__)
        if found.ispkg
    )
    found = (package.METHODOLOGY for package in packages if hasattr(package, "METHODOLOGY"))
    return {methodology.id: methodology for methodology in found}
