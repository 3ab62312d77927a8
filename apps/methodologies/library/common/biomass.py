"""The biomass that a plant fires: its kinds, its fate without the project, its mass and energy."""

from __future__ import annotations

from ...engine import (
    BELOW_ONE,
    POSITIVE,
    YES_NO,
    Choice,
    Collection,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Option,
    Parameter,
    Reading,
    Scope,
    always,
    equation,
)
from ...engine.citations import GENERAL_RULES
from ...engine.roles import Role, marked
from ...tools import fuels
from ...tools.tool16 import diversion
from . import AM0036
from .calorific import BiomassValue

DRY_BASIS = Reading(
    GENERAL_RULES.at("dry mass"),
    "Solid biomass counts in dry tonnes, with moisture on a wet basis. Freight counts the mass "
    "as hauled.",
)

BIOMASS = Collection(
    "biomass",
    "Biomass fired",
    noun="type of biomass",
    index="k",
    at_least=1,
    cite=AM0036.para(26),
    help="List each type and source apart, with any that was fired before the project. "
    "Refuse-derived and plastic fuels (RDF, RPF) count as fossil and are listed with those.",
    when=always,
)
KIND = Choice(
    "kind",
    "Kind",
    options=(
        Option("residue", "Biomass residue"),
        Option("plantation", "From a dedicated plantation"),
        Option("biogas", "Biogas"),
    ),
    cite=AM0036.para("3(c)"),
    when=always,
)


def is_residue(k: Scope) -> bool:
    return k[KIND] == "residue"


def is_biogas(k: Scope) -> bool:
    return k[KIND] == "biogas"


def of_kind(y: Scope, kind: str) -> list[Scope]:
    return [k for k in y.each(BIOMASS) if k[KIND] == kind]


FATE = Choice(
    "fate",
    "Its fate without the project",
    options=(*diversion.FATES, Option("B5", "B5: fired at this site for heat or power")),
    justify=True,
    cite=AM0036.para(23, 24),
    when=is_residue,
)
BIOGAS_FATE = Choice(
    "biogas_fate",
    "The biogas without the project",
    options=(
        Option("BG1", "BG1: none would be made; the wastewater would not be digested"),
        Option("BG2", "BG2: captured and flared"),
        Option("BG3", "BG3: captured and used for heat or power", "Its heat earns no credits."),
        Option(
            "BG4",
            "BG4: captured and used as feedstock or transport fuel",
            refusal="The methodology does not apply to biogas that would have been a feedstock "
            "or a transport fuel.",
        ),
    ),
    justify=True,
    cite=AM0036.para(27, 28),
    when=is_biogas,
)
BIOGAS_REGISTERED = Choice(
    "biogas_registered",
    "Does it come from a registered wastewater project?",
    options=YES_NO,
    justify=True,
    cite=AM0036.para(6, 29),
    help="If so, give that project’s reference as the justification.",
    when=is_biogas,
)

MEASURED_BY = fuels.measured_by(AM0036.at("footnote 5"))
BASIS = Choice(
    "basis",
    "Mass entered",
    options=(Option("as_received", "As received, with its moisture"), Option("dry", "Dry")),
    cite=AM0036.parameter_table(9),
)
QUANTITY_UNIT = fuels.unit_by(MEASURED_BY)
_WEIGHED = "Weighed or metered, and checked against the heat generated and purchase receipts."
_BALANCED = Monitoring.at(
    Interval.CONTINUOUS,
    Combined.YEARLY_SUM,
    "A yearly energy balance from purchases and changes in stock.",
    balanced=True,
)
FIRED = Parameter(
    "BF",
    "Quantity fired (dry, if solid)",
    symbol="BF_k,y",
    unit=QUANTITY_UNIT,
    amount=True,
    cite=AM0036.parameter_table(9),
    data_source="On-site measurement",
    procedure=_WEIGHED,
    monitoring=_BALANCED,
)
FIRED_WET = Parameter(
    "BF_wet",
    "Quantity fired, as received",
    symbol="BF_wet,k,y",
    unit="t",
    amount=True,
    cite=AM0036.parameter_table(9),
    data_source="On-site measurement",
    procedure=_WEIGHED,
    monitoring=_BALANCED,
)
MOISTURE = Parameter(
    "moisture",
    "Moisture, as a share of the wet mass",
    symbol="w_k,y",
    unit="ratio",
    bounds=BELOW_ONE,
    cite=AM0036.parameter_table(10),
    data_source="On-site measurement",
    monitoring=Monitoring.at(Interval.BATCH, Combined.WEIGHTED_MEAN, moisture=True),
)
MOISTURE_BEFORE = Parameter(
    "moisture_historic",
    "Moisture before the project, as a share of the wet mass",
    symbol="w_k,n",
    unit="ratio",
    bounds=BELOW_ONE,
    cite=AM0036.parameter_table(4),
    data_source="The site’s own measurements",
)
_NCV = Parameter(
    "NCV",
    "Net calorific value (of dry matter, if solid)",
    symbol="NCV_k",
    unit=fuels.unit_by(MEASURED_BY, "GJ/{}"),
    bounds=POSITIVE,
    typical={"GJ/t": (5.9, 40), "GJ/m3": (0.01, 45), "GJ/Nm3": (0.01, 0.04)},
    cite=AM0036.parameter_table(15),
    data_source="Measurement or calculation",
    procedure="A reputed laboratory, to international standards, on dry matter.",
    monitoring=Monitoring.at(
        Interval.HALF_YEAR,
        qa_qc="Compared with earlier years, the literature and IPCC. Measured again if far from "
        "them.",
        samples=3,
    ),
)

CALORIFIC = BiomassValue(
    _NCV, BIOMASS, MEASURED_BY, lambda k: k[MOISTURE_BEFORE if k.year.historical else MOISTURE]
)
NCV = CALORIFIC.parameter
QUANTITY_MEMBERS = (MEASURED_BY, BASIS, FIRED, FIRED_WET, MOISTURE, *CALORIFIC.members)


def is_weighed_wet(k: Scope) -> bool:
    return k[MEASURED_BY] == "mass" and k[BASIS] == "as_received"


def dried(wet_mass: Expr, moisture: Expr) -> Expr:
    return marked(wet_mass, Role.WET_MASS) * (1 - marked(moisture, Role.MOISTURE))


@equation("BF_k,y", "t", cite=AM0036.parameter_table(9, 10), per=BIOMASS, readings=(DRY_BASIS,))
def _dry_mass(k: Scope) -> Expr:
    """Dry mass fired."""
    return dried(k[FIRED_WET], k[MOISTURE])


def fired(k: Scope) -> Expr:
    """The quantity fired in the year: dry tonnes, or a volume."""
    return _dry_mass(k) if is_weighed_wet(k) else marked(k[FIRED], Role.DRY_MASS)


def as_received(k: Scope) -> Expr | None:
    return k[FIRED_WET] if is_weighed_wet(k) else None


@equation("E_k,y", "GJ", cite=AM0036.eq(3), per=BIOMASS)
def energy(k: Scope) -> Expr:
    """Energy of the biomass fired."""
    ncv = k[NCV]
    return fired(k) * ncv


def check_calorific_values(y: Scope) -> None:
    for k in y.each(BIOMASS):
        CALORIFIC.check_is_dry(k)
