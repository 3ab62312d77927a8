"""The baseline alternatives, and the five combinations of them that table 1 allows."""

from __future__ import annotations

from ...engine import Each, Exhibit, Option, Reading, Scenarios, Scope, Section, Severity, Stage
from ..common import NOT_ADDITIONAL
from .applicability import COGENERATION, PROJECT_TYPE
from .residues import RESIDUES
from .text import TABLE_1

GARBLED_TABLE = Reading(
    TABLE_1,
    "The table is garbled in the draft. It is read as: a new plant with P5 and B3 (scenario 1), "
    "P5 and B1 (2), or P3, B2 and H3 (3); an expansion with P5 and B3 (4), or P3 and B2 (5). Heat "
    "in scenarios 1, 2, 4 and 5 is one of H5 to H8.",
)
MIXED_FATES = Reading(
    TABLE_1,
    "Each type of residue has its own baseline, but the draft does not say how scenarios 1 and 2 "
    "combine in one plant. Equation 9 takes the residues under B3, equations 11 to 13 those under "
    "B1, and equation 7 all of them.",
)

# By the type of project, the power scenario and the residue's fate.
NUMBERS = {
    ("greenfield", "P5", "B3"): 1,
    ("greenfield", "P5", "B1"): 2,
    ("greenfield", "P3", "B2"): 3,
    ("expansion", "P5", "B3"): 4,
    ("expansion", "P3", "B2"): 5,
}
_PROJECTS = {"greenfield": "a new plant", "expansion": "an expansion"}


def _outside_table(key: str, label: str, help: str = "") -> Option:
    return Option(key, label, help, refusal=f"No scenario of table 1 has {key} as its baseline.")


POWER = Scenarios(
    "power",
    "How the power would be generated without the project",
    options=(
        Option("P1", "The project itself, without credits", refusal=NOT_ADDITIONAL),
        _outside_table("P2", "The project itself, later and without credits"),
        Option(
            "P3",
            "A less efficient plant at this site, on the same residues",
            "One of the efficiency that is usual in the industry, say. It goes with B2.",
        ),
        _outside_table(
            "P4",
            "One particular plant, here or elsewhere, on another source of energy",
            "Coal, oil, gas, water, wind or other biomass.",
        ),
        Option("P5", "The grid’s existing and new power plants", "It goes with B1 or B3."),
        _outside_table("P6", "An existing plant to the end of its life, and then the project"),
    ),
    cite=TABLE_1,
)
HEAT = Scenarios(
    "heat",
    "How the heat would be generated without the project",
    options=(
        Option("H1", "The project itself, without credits", refusal=NOT_ADDITIONAL),
        _outside_table("H2", "The project itself, later and without credits"),
        Option(
            "H3",
            "A cogeneration plant of lower thermal efficiency, on the same residues",
            "Only for a new plant under P3. Heat earns no credits.",
        ),
        _outside_table("H4", "One particular cogeneration plant, on another source of energy"),
        Option("H5", "Boilers that fire the same residues", "Heat earns no credits."),
        Option("H6", "Boilers that fire fossil fuel", "The one case in which heat earns credits."),
        Option("H7", "Heat from outside, such as district heat", "Heat earns no credits."),
        Option("H8", "Another technology, such as heat pumps or solar", "Heat earns no credits."),
    ),
    cite=TABLE_1,
    when=lambda site: site.yes(COGENERATION),
)
FATE = Scenarios(
    "fate",
    "What would become of it without the project",
    options=(
        Option(
            "B1",
            "Dumped, left to rot or burnt in the open",
            "Only for a new plant. Leakage has to be ruled out or charged.",
        ),
        Option("B2", "Fired at this site, for heat or power"),
        Option("B3", "Fired in other power or cogeneration plants on the grid"),
        _outside_table("B4", "Fired in boilers at other sites"),
        _outside_table("B5", "Used for something other than energy"),
    ),
    cite=TABLE_1,
)


def selected(scope: Scope, scenarios: Scenarios) -> str:
    (key,) = scope[scenarios]
    return key


def unused_residues(y: Scope) -> list[Scope]:
    """Those that nobody would have used: scenario 2."""
    return [i for i in y.each(RESIDUES) if selected(i, FATE) == "B1"]


def residues_used_anyway(y: Scope) -> list[Scope]:
    """Those that would have generated power without the project: scenarios 1, 3, 4 and 5."""
    return [i for i in y.each(RESIDUES) if selected(i, FATE) != "B1"]


def displaces_fossil_heat(y: Scope) -> bool:
    return y.yes(COGENERATION) and selected(y, HEAT) == "H6"


def fates_fit_table(site: Scope) -> None:
    project, power = site[PROJECT_TYPE], selected(site, POWER)
    allowed = sorted(fate for *rest, fate in NUMBERS if rest == [project, power])
    for i in site.each(RESIDUES):
        if (fate := selected(i, FATE)) not in allowed:
            i.reject(
                f"Table 1 has no scenario for {_PROJECTS[project]} with {power} and {fate}.",
                f"With {power} it allows only {' or '.join(allowed)}. If the evidence supports no "
                "combination of the table, this methodology cannot be used.",
                at=FATE,
            )


def heat_fits_table(site: Scope) -> None:
    if not site.yes(COGENERATION):
        return
    project, power, heat = site[PROJECT_TYPE], selected(site, POWER), selected(site, HEAT)
    is_scenario_3 = (project, power) == ("greenfield", "P3")
    if is_scenario_3 != (heat == "H3"):
        site.reject(
            f"Table 1 has no scenario for {_PROJECTS[project]} with {power} and {heat}.",
            f"With {power} it allows only {'H3' if is_scenario_3 else 'H5 to H8'}. If the evidence "
            "supports no combination of the table, this methodology cannot be used.",
            at=HEAT,
        )


def show_scenarios(site: Scope) -> None:
    site.rely_on(GARBLED_TABLE)
    project, power = site[PROJECT_TYPE], selected(site, POWER)
    heat = selected(site, HEAT) if site.yes(COGENERATION) else "No heat is supplied"
    fates = [(i.item.name, selected(i, FATE)) for i in site.each(RESIDUES)]
    if any((project, power, fate) not in NUMBERS for _, fate in fates):
        return
    rows = tuple((name, str(NUMBERS[project, power, f]), power, f, heat) for name, f in fates)
    headers = ("Residue", "Scenario", "Power", "Biomass", "Heat")
    site.show(Exhibit("Baseline scenario under table 1", headers, rows))
    if len({fate for _, fate in fates}) > 1:
        site.rely_on(MIXED_FATES)
        message = (
            "Some residues fall under scenario 1 and some under scenario 2. The draft prints no "
            "rule for such a plant, so a validator has to accept how they are combined here."
        )
        site.report("mixed-scenarios", Severity.WARNING, message, TABLE_1)


RULES = (fates_fit_table, heat_fits_table, show_scenarios)

SECTIONS = (
    Section(
        "power-scenario",
        "Power",
        Stage.BASELINE,
        (POWER,),
        intro="Rule out alternatives by barriers or by investment analysis. If several remain, "
        "select the one with the lowest baseline emissions.",
    ),
    Section("heat-scenario", "Heat", Stage.BASELINE, (HEAT,)),
    Section(
        "fates",
        "Fate of the residues",
        Stage.BASELINE,
        (Each(RESIDUES, FATE),),
        intro="Each type of residue has its own baseline. With the power scenario, it has to form "
        "one of the five combinations that the draft allows.",
    ),
)
