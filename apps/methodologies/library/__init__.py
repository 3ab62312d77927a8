"""One package for each methodology version. Each is found by its `METHODOLOGY`."""

import importlib
import pkgutil
from functools import cache
from importlib.util import find_spec
from types import ModuleType

from ..additionality import Rules, with_additionality
from ..engine import Methodology
from ..tools.tool11 import with_renewal


def _completed(package: ModuleType) -> Methodology:
    """A package's module `additionality`, if it has one, holds its own `RULES` for that stage."""
    own = f"{package.__name__}.additionality"
    rules = importlib.import_module(own).RULES if find_spec(own) else Rules()
    return with_additionality(with_renewal(package.METHODOLOGY), rules)


@cache
def methodologies() -> dict[str, Methodology]:
    """Every methodology, by its id, with the questions of additionality and of any renewal."""
    packages = (
        importlib.import_module(f"{__name__}.{found.name}")
        for found in pkgutil.iter_modules(__path__)
        if found.ispkg
    )
    found = (_completed(package) for package in packages if hasattr(package, "METHODOLOGY"))
    return {methodology.id: methodology for methodology in found}
