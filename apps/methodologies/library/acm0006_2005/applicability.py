"""The projects to which the draft applies."""

from ...engine import YES_NO, Choice, Condition, Option, Section, Stage, always
from .residues import RESIDUES
from .text import APPLICABILITY

PROJECT_TYPE = Choice(
    "project_type",
    "What does the project do?",
    options=(
        Option("greenfield", "Builds a power plant where no power is generated today"),
        Option(
            "expansion",
            "Adds a unit beside existing power capacity",
            "The existing units stay in service, and fire the same type of residue.",
        ),
        Option(
            "efficiency",
            "Improves or replaces an existing plant",
            "A high-pressure boiler in place of a low-pressure one, say.",
            refusal="The draft does not cover gains in efficiency, or a plant that replaces one.",
        ),
        Option(
            "fuel_switch",
            "Switches an existing power plant from fossil fuel to biomass",
            refusal="The draft does not cover a fuel switch in an existing power plant.",
        ),
        Option(
            "heat_recovery",
            "Recovers heat from a plant that generates only power today",
            refusal="The draft does not cover turning a power plant into a cogeneration plant.",
        ),
    ),
    cite=APPLICABILITY,
    when=always,
)
COGENERATION = Choice(
    "cogeneration",
    "Does the project plant supply heat as well as power?",
    options=YES_NO,
    cite=APPLICABILITY,
    help="Steam, hot air or a hot liquid, for any use outside the plant itself.",
    when=always,
)
FROM_PROCESS = Choice(
    "residues_from_process",
    "Do any residues come from a production process, such as a sugar, rice or board mill?",
    options=YES_NO,
    cite=APPLICABILITY,
    when=always,
)

SECTIONS = (
    Section(
        "project",
        "The project",
        Stage.APPLICABILITY,
        (
            PROJECT_TYPE,
            COGENERATION,
            Condition(
                "grid_connected",
                "The plant is connected to a grid, and its electricity displaces the grid’s.",
                failure="The draft credits only electricity that displaces a grid’s.",
                cite=APPLICABILITY,
            ),
        ),
        intro="This is the first draft of ACM0006. It serves to check projects of its time: a new "
        "project needs a version that is in force.",
    ),
    Section(
        "residues",
        "The residues",
        Stage.APPLICABILITY,
        (
            RESIDUES,
            Condition(
                "only_residues",
                "All the biomass fired is residue from farming, forestry or their industries.",
                failure="The draft covers no other biomass, as it counts neither cultivation nor "
                "changes in carbon stocks.",
                cite=APPLICABILITY,
                help="Energy crops are not residues. Nor is municipal waste, or any waste that "
                "holds fossil or non-biodegradable matter.",
            ),
            Condition(
                "residues_predominate",
                "Residues are the plant’s main fuel.",
                failure="Some fossil fuel may be co-fired, but it cannot be the main fuel.",
                cite=APPLICABILITY,
            ),
            Condition(
                "same_residues",
                "The new unit fires the same type of residue as the units that are there already.",
                failure="The draft covers an expansion only beside units on the same residue.",
                cite=APPLICABILITY,
                when=lambda site: site[PROJECT_TYPE] == "expansion",
            ),
            Condition(
                "storage",
                "No residue is stored for more than a year.",
                failure="Longer storage gives off methane that the draft does not count.",
                cite=APPLICABILITY,
            ),
            FROM_PROCESS,
            Condition(
                "process_unchanged",
                "That process takes in no more raw material because of the project, and does not "
                "change substantially, as it would for a new product.",
                failure="A residue that the project itself brings about has no baseline.",
                cite=APPLICABILITY,
                when=lambda site: site.yes(FROM_PROCESS),
            ),
        ),
    ),
)
