"""The short questionnaire that suggests which methodology fits a project."""

from .engine import Methodology
from .library import methodologies

RESOURCES = {
    "biomass": "Biomass: residues, biogas or plantation crops",
    "waste_energy": "Waste gas, waste heat or waste pressure from an industrial process",
    "other_fuel": "Fossil wastes such as tyres and plastics, or a cleaner fossil fuel",
}
OUTPUTS = {
    "heat": "Heat only, from a boiler, heater or furnace",
    "power": "Electricity only",
    "cogeneration": "Both heat and electricity",
    "kiln": "Clinker or quicklime, in a kiln",
}


def suggestions(
    resource: str, output: str, scheme: str, of_the_past: bool = False
) -> list[Methodology]:
    """Those that fit: a scheme's own first. One with a caveat is only for a project of the past."""
    fitting = [
        methodology
        for methodology in methodologies().values()
        if resource in methodology.fit.resources
        and output in methodology.fit.outputs
        and (of_the_past or not methodology.fit.caveat)
        and (methodology.fit.schemes is None or scheme in methodology.fit.schemes)
    ]
    return sorted(fitting, key=lambda m: (m.fit.schemes is None, bool(m.fit.caveat)))
