"""The years before a heat project, and what was fired in them."""

from __future__ import annotations

from ...engine import (
    POSITIVE,
    YES_NO,
    Choice,
    Expr,
    Option,
    Parameter,
    Reading,
    Scope,
    Severity,
    always,
    equation,
    maximum,
)
from . import AM0036, biomass, plant
from .biomass import BIOMASS
from .routes import is_heat_only

ONLY_THE_EXCESS = Reading(
    AM0036.para(25),
    "Where a residue was fired before, its fate, and so its leakage and its avoided methane, "
    "covers only what exceeds its best earlier year.",
)

PROJECT_TYPE = Choice(
    "project_type",
    "What does the project do?",
    options=(
        Option("fuel_switch", "Switches an existing plant from fossil fuel to biomass"),
        Option("expansion", "Adds a new plant at a site that already has one"),
        Option("efficiency", "Improves the efficiency of an existing biomass plant"),
        Option("greenfield", "Builds a plant at a site that has none today"),
    ),
    cite=AM0036.para(2),
    help="If it does several of these, choose the main one.",
    when=always,
)


def has_history(y: Scope) -> bool:
    return y[PROJECT_TYPE] != "greenfield"


BIOMASS_BEFORE = Choice(
    "biomass_before",
    "Was biomass fired for heat at the site in the years before the project?",
    options=(
        Option("no", "No: only fossil fuel (case A)"),
        Option("yes", "Yes (case B)", "Only biomass beyond the historical level earns credits."),
    ),
    justify=True,
    cite=AM0036.para(37, 38),
    when=lambda y: is_heat_only(y) and has_history(y),
)


def is_case_b(y: Scope) -> bool:
    return is_heat_only(y) and has_history(y) and y.yes(BIOMASS_BEFORE)


_TABLES = AM0036.parameter_table(3, 4, 5)
SPAN = Choice(
    "history_span",
    "Years of history",
    options=(
        Option("three", "The latest three"),
        Option("five", "The latest five", "Only if the latest three are not representative."),
    ),
    default="three",
    cite=_TABLES,
)
LEFT_OUT = Choice(
    "history_left_out",
    "Year left out of the five",
    options=lambda y: (
        Option("none", "None"),
        *(Option(n.year.label, n.year.label) for n in y.history(5)),
    ),
    justify=True,
    cite=_TABLES,
    help="One year may be left out if it is far from the others. Say why three years will not do.",
)


def years(y: Scope) -> list[Scope]:
    """This scope in each year of history. One selection serves every equation and condition."""
    if y[SPAN] == "three":
        return y.history(3)
    return [n for n in y.history(5) if n.year.label != y[LEFT_OUT]]


FIRED_BEFORE = Choice(
    "fired_before",
    "Fired before the project?",
    options=YES_NO,
    cite=AM0036.para(43),
    when=is_case_b,
)
_RECORDS = "The site’s own measurements"
HEAT = Parameter(
    "HG_total_historic",
    "Heat generated before the project",
    symbol="HG_total,historic,n",
    unit="GJ",
    bounds=POSITIVE,
    amount=True,
    cite=AM0036.parameter_table(3),
    data_source=_RECORDS,
    procedure="Enthalpy of the steam or hot fluid, less feedwater, blowdown and condensate.",
)
BIOMASS_FIRED = Parameter(
    "BF_historic",
    "Fired before the project (dry, if solid)",
    symbol="BF_k,n",
    unit=biomass.QUANTITY_UNIT,
    amount=True,
    cite=AM0036.parameter_table(4),
    data_source=_RECORDS,
    procedure="Weighed or metered, and checked against the heat generated and receipts.",
)
BIOMASS_FIRED_WET = Parameter(
    "BF_wet_historic",
    "Fired before the project, as received",
    symbol="BF_wet,k,n",
    unit="t",
    amount=True,
    cite=AM0036.parameter_table(4),
    data_source=_RECORDS,
)
MOISTURE = biomass.MOISTURE_BEFORE


@equation("BF_k,n", "t", cite=AM0036.parameter_table(4), per=BIOMASS, readings=(biomass.DRY_BASIS,))
def _dry_mass(k: Scope) -> Expr:
    """Dry mass fired before the project."""
    return biomass.dried(k[BIOMASS_FIRED_WET], k[MOISTURE])


def biomass_fired(k: Scope) -> Expr:
    return _dry_mass(k) if biomass.is_weighed_wet(k) else k[BIOMASS_FIRED]


def was_fired(k: Scope) -> bool:
    return is_case_b(k) and k.yes(FIRED_BEFORE)


def best_year(k: Scope) -> Expr:
    return k.prorated(maximum(*map(biomass_fired, years(k))))


@equation("BF_excess,k,y", biomass.QUANTITY_UNIT, cite=ONLY_THE_EXCESS.cite, per=BIOMASS)
def excess(k: Scope) -> Expr:
    """Quantity beyond the residue’s best year before the project."""
    k.rely_on(ONLY_THE_EXCESS)
    return maximum(biomass.fired(k) - best_year(k), 0)


def energy_with_fate(k: Scope) -> Expr:
    """The energy of the part of a residue that its fate applies to."""
    return excess(k) * k[biomass.NCV] if was_fired(k) else biomass.energy(k)


def check_scale(k: Scope, earlier: list[Scope]) -> None:
    at = BIOMASS_FIRED_WET if biomass.is_weighed_wet(k) else BIOMASS_FIRED
    plant.on_the_same_scale(k, map(biomass_fired, earlier), biomass.fired(k), at)


def fates_fit_case(site: Scope) -> None:
    if is_case_b(site):
        if not any(k.yes(FIRED_BEFORE) for k in site.each(BIOMASS)):
            site.reject(
                "Biomass was fired before the project, but none of the listed types was.",
                "Mark the types that were, adding any that is no longer fired.",
                at=BIOMASS_BEFORE,
            )
        for k in biomass.of_kind(site, "residue"):
            if k[biomass.FATE] == "B5" and not k.yes(FIRED_BEFORE):
                k.reject(
                    "B5 has the site firing this residue anyway, but it never has.",
                    "Choose the fate that it would have had: B4, if that cannot be shown.",
                    at=biomass.FATE,
                )
        return
    if site[PROJECT_TYPE] == "efficiency":
        message = "A project that improves a biomass plant fired biomass before."
        site.reject(message, "Choose case B, or change what the project does.", BIOMASS_BEFORE)
    for k in biomass.of_kind(site, "residue"):
        if k[biomass.FATE] == "B5":
            k.reject(
                "B5 has the site firing this residue anyway, but case A has it firing none.",
                "Choose case B if biomass was fired before, or B4 if it would have another use.",
                at=biomass.FATE,
            )


_USUAL_GROWTH = 1.1  # the margin that the text itself allows on power beyond its best year


def check_b5_against_history(y: Scope) -> None:
    """B5 spares a residue both leakage and proof of a surplus, yet its extra heat is credited."""
    for k in biomass.of_kind(y, "residue") if is_case_b(y) else ():
        if k[biomass.FATE] != "B5":
            continue
        best = best_year(k) if k.yes(FIRED_BEFORE) else 0
        message = (
            "Well over its best earlier year is fired, and the excess earns credits with no "
            "leakage, although B5 has the site firing it anyway. Choose the fate that the excess "
            "would have had."
        )
        beyond = biomass.fired(k) > _USUAL_GROWTH * best
        k.report_if(beyond, "b5-beyond-history", Severity.WARNING, message, biomass.FATE.cite)
