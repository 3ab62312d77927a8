"""The tools, in the versions whose equations and numbering the product follows."""

from ..engine import Source

TOOL01 = Source("TOOL01", "v07.0.0", "Demonstration and assessment of additionality")
TOOL02 = Source("TOOL02", "", "Combined tool for the baseline scenario and additionality")
TOOL03 = Source("TOOL03", "v03.0", "Project or leakage CO₂ emissions from fossil fuel combustion")
TOOL04 = Source("TOOL04", "v06.0.1", "Emissions from solid waste disposal sites")
TOOL05 = Source("TOOL05", "v03.0", "Emissions from electricity consumption")
TOOL06 = Source("TOOL06", "v04.0", "Project emissions from flaring")
TOOL07 = Source("TOOL07", "v07.0", "Emission factor for an electricity system")
TOOL09 = Source("TOOL09", "v03.0", "Baseline efficiency of thermal or electric energy generation")
TOOL10 = Source("TOOL10", "v01", "Remaining lifetime of equipment")
TOOL11 = Source("TOOL11", "v03.0.1", "Validity and update of the baseline at renewal")
TOOL12 = Source("TOOL12", "v01.1.0", "Project and leakage emissions from freight transport")
TOOL13 = Source("TOOL13", "", "Project and leakage emissions from composting")
TOOL14 = Source("TOOL14", "v03.0", "Project and leakage emissions from anaerobic digesters")
TOOL15 = Source("TOOL15", "v02.0", "Upstream leakage emissions from fossil fuel use")
TOOL16 = Source("TOOL16", "v05.0", "Project and leakage emissions from biomass")
