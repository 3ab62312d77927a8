"""The pages of data."""

from ...engine import Each, Section, Stage
from ...tools import tool07
from . import fossil, heat, leakage, methane, power, residues, transport

SECTIONS = (
    Section(
        "electricity",
        "Electricity",
        Stage.DATA,
        (power.CAPACITY, power.GENERATED, power.OTHER_EFFICIENCY),
        intro="If the residues would have generated power anyway, only the gain over that counts.",
    ),
    Section(
        "grid",
        "The grid",
        Stage.DATA,
        (power.GRID_BASIS, power.AVERAGE_FACTOR, *tool07.MEMBERS),
        intro="Losses in the grid are taken to be the same with and without the project.",
    ),
    Section(
        "heat",
        "Heat",
        Stage.DATA,
        heat.MEMBERS,
        intro="The heat is credited with the fossil fuel that a boiler would have burnt for it.",
    ),
    Section(
        "residues-fired",
        "Residues fired",
        Stage.DATA,
        (Each(residues.RESIDUES, residues.MEASURED_BY, residues.FIRED, residues.NCV),),
    ),
    Section(
        "site-fuels",
        "Fossil fuel on site",
        Stage.DATA,
        fossil.members_of(fossil.SITE_FUELS, fossil.BURNT_ON_SITE),
    ),
    Section("transport", "Transport", Stage.DATA, transport.MEMBERS),
    Section(
        "methane",
        "Methane",
        Stage.DATA,
        methane.MEMBERS,
        intro="Methane counts in both the baseline and the project, or in neither.",
    ),
    Section(
        "leakage",
        "Leakage",
        Stage.DATA,
        leakage.MEMBERS,
        intro="Whatever is not shown to be in surplus is charged as if its former user had turned "
        "to the country’s most carbon-intensive fuel.",
    ),
)
