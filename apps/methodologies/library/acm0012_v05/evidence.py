"""Appendices 2 and 3: that the energy was wasted, and that no other use of it is cut back."""

from __future__ import annotations

from ...engine import (
    YES_NO,
    Choice,
    Collection,
    Combined,
    Condition,
    Each,
    Expr,
    Interval,
    Monitoring,
    NumericCondition,
    Option,
    Parameter,
    Reading,
    Scope,
    Section,
    Severity,
    Stage,
    Timing,
    all_of,
    constant,
    equation,
    total,
)
from . import facility
from .text import ACM0012

APPENDIX_2, APPENDIX_3 = ACM0012.at("appendix 2"), ACM0012.at("appendix 3")
FALL_ENDS_CREDITING = Reading(
    APPENDIX_3,
    "Once the other uses recover less than before and the fall is not explained, the methodology "
    "no longer applies. Neither that year nor any later one earns credits.",
)

_PROOFS = {
    "measurements": (
        "Direct measurements",
        "The waste energy was measured for at least three years before the project started.",
    ),
    "balance": (
        "An energy balance",
        "A balance of the relevant sections, built on their process parameters, shows that this "
        "energy was not used, and estimates it conservatively.",
    ),
    "bills": (
        "Energy bills and accounts",
        "Audited bills and accounts show that the process bought all its energy, and that none "
        "from waste energy was sold.",
    ),
    "commissioning": (
        "The manufacturer’s commissioning report",
        "The report gives the quantity and energy content of the waste energy, at rated capacity "
        "or per unit of product.",
    ),
    "efficiency": (
        "The efficiency of the existing recovery",
        "The efficiency of the existing equipment is estimated, and its output is shown for at "
        "least three years before the project started.",
    ),
}


def _proofs(site: Scope) -> tuple[Option, ...]:
    offered = [key for key in _PROOFS if key != "efficiency" or facility.is_partly_recovered(site)]
    return tuple(Option(key, _PROOFS[key][0]) for key in offered)


PROOF = Choice(
    "proof_of_waste",
    "What shows that the energy was wasted?",
    options=_proofs,
    cite=APPENDIX_2,
    when=facility.has_existing_part,
)


def _proof_condition(key: str) -> Condition:
    return Condition(
        f"proof_{key}",
        _PROOFS[key][1],
        failure="It has not been shown that the energy was wasted.",
        cite=APPENDIX_2,
        help="Attach the documents. If they fall short, choose another kind of proof.",
        when=lambda site: facility.has_existing_part(site) and site[PROOF] == key,
    )


WASTED = Section(
    "wasted",
    "Proof that it was wasted",
    Stage.APPLICABILITY,
    (
        PROOF,
        *map(_proof_condition, _PROOFS),
        Condition(
            "no_earlier_equipment",
            "Before the project, no equipment recovered the energy that the project claims.",
            failure="Energy that was already recovered is not waste energy.",
            cite=APPENDIX_2,
            help="In category 2 this concerns the part that went unused. The validator confirms "
            "it on site, so attach drawings or photographs.",
            when=facility.has_existing_part,
        ),
    ),
    intro="An existing facility has to show what became of its waste energy before the project "
    "(appendix 2). Choose one kind of proof, and attach the evidence.",
)


def _has_gas(site: Scope) -> bool:
    return bool(facility.streams_of(site, "gas"))


INTERCHANGEABLE = Choice(
    "gases_interchangeable",
    "Does the facility have several waste gases that can stand in for one another?",
    options=YES_NO,
    cite=ACM0012.para(14),
    help="As coke-oven, blast-furnace and converter gas can in a steel works.",
    when=_has_gas,
)


OTHERS_INTERCHANGEABLE = Choice(
    "streams_interchangeable",
    "Does the facility have other streams of waste heat, steam or pressure that can stand in for "
    "the project’s?",
    options=YES_NO,
    default="",
    cite=ACM0012.para(14),
    help="If so, what follows on waste gas applies to them.",
    when=lambda site: not _has_gas(site),
)


def has_extended_boundary(site: Scope) -> bool:
    return site.yes(INTERCHANGEABLE if _has_gas(site) else OTHERS_INTERCHANGEABLE)


def _has_balance(site: Scope) -> bool:
    return has_extended_boundary(site) and facility.has_existing_part(site)


BALANCE = Choice(
    "gas_balance",
    "Step 3. Where is the recovery by the other uses followed each year?",
    options=(
        Option("here", "Here", "List the uses, and each year is checked."),
        Option("elsewhere", "In a separate energy balance", "Reports say that it is not checked."),
    ),
    cite=APPENDIX_3,
    when=_has_balance,
)


def _is_followed(site: Scope) -> bool:
    return _has_balance(site) and site[BALANCE] == "here"


GAS_USES = Collection(
    "other_gas_uses",
    "Other uses of waste gas in the extended boundary",
    noun="use",
    index="a",
    at_least=1,
    cite=APPENDIX_3,
    help="Such as coke ovens, the sinter plant, rolling mills, older power plants and sales. "
    "Neither the flares nor the project itself.",
    when=_is_followed,
)
RECOVERED_BEFORE = Parameter(
    "E_BL",
    "Waste gas used in the year before the project",
    symbol="E_a,BL",
    unit="TJ",
    timing=Timing.FIXED,
    amount=True,
    cite=APPENDIX_3,
    data_source="The energy balance that the validator checks on site",
)
RECOVERED = Parameter(
    "E",
    "Waste gas used",
    symbol="E_a,y",
    unit="TJ",
    amount=True,
    cite=APPENDIX_3,
    data_source="The facility’s gas meters and analyses",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS, Combined.YEARLY_SUM, "Reconciled with the gas generated."
    ),
)
EXPLAINED = Parameter(
    "E_explained",
    "Fall in those uses that is shown not to be due to the project",
    symbol="E_explained,y",
    unit="TJ",
    amount=True,
    cite=APPENDIX_3,
    help="Zero unless a technical justification and an energy balance show another cause, such "
    "as a mill that closed. Attach them.",
    data_source="The justification given to the verifier",
    monitoring=Monitoring.at(Interval.YEAR, qa_qc="The verifier judges the justification."),
)


@equation("E_fall,y", "TJ", cite=APPENDIX_3, readings=(FALL_ENDS_CREDITING,))
def unexplained_fall(y: Scope) -> Expr:
    """Fall in the recovery by other uses that is not explained."""
    uses = y.each(GAS_USES)
    before = y.prorated(total(a[RECOVERED_BEFORE] for a in uses))
    message = "A fall in other uses of waste gas is put down to other causes. Check the reasons."
    y.report_if(y[EXPLAINED] > 0, "fall-explained", Severity.WARNING, message, APPENDIX_3)
    return before - (total(a[RECOVERED] for a in uses) + y[EXPLAINED])


def _no_fall_so_far(y: Scope) -> Expr | None:
    if not _is_followed(y):
        return None
    # To the nearest GJ, so that the noise of converting units is not a fall.
    to_date = {x.year.key: x for x in y.years_so_far()}.values()
    return all_of(*(unexplained_fall(x) <= constant(0.5, "GJ") for x in to_date))


def flag_unchecked_balance(site: Scope) -> None:
    if not (_has_gas(site) or site[OTHERS_INTERCHANGEABLE]):
        message = "It is not checked that no other recovery is cut back. Answer the question."
        at = OTHERS_INTERCHANGEABLE
        site.report("not-checked", Severity.WARNING, message, at.cite, at=at)
    if _has_balance(site) and not _is_followed(site):
        message = (
            "The recovery by other uses of waste gas is not checked here. The verifier has to "
            "check it each year, and the monitoring plan has to say how."
        )
        site.report("gas-balance-elsewhere", Severity.WARNING, message, APPENDIX_3)


NO_FALL = NumericCondition(
    "other-recovery-falls",
    "The other uses of waste gas have recovered no less than before, unless that is explained",
    _no_fall_so_far,
    APPENDIX_3,
)
OTHER_GASES = Section(
    "other-gases",
    "Other uses of waste energy",
    Stage.APPLICABILITY,
    (
        INTERCHANGEABLE,
        OTHERS_INTERCHANGEABLE,
        Condition(
            "boundary_extended",
            "Step 1. The project boundary takes in every waste gas that could stand in for the "
            "project’s, and every use of them.",
            failure="Fossil fuel could replace the gas elsewhere, unseen.",
            cite=APPENDIX_3,
            help="Attach a table of which gas can serve which use.",
            when=has_extended_boundary,
        ),
        Condition(
            "no_fall_expected",
            "Step 2. An energy balance of those uses, for the year before the project, shows that "
            "none is likely to recover less because of it.",
            failure="Gas that is taken from another use would be replaced by fossil fuel.",
            cite=APPENDIX_3,
            help="Attach the balance of demand and supply. The validator checks it on site.",
            when=_has_balance,
        ),
        BALANCE,
        GAS_USES,
    ),
    intro="Gas that the project takes from another use would be replaced there by fossil fuel. "
    "Appendix 3 guards against that.",
)
GAS_BALANCE = Section(
    "gas-balance",
    "Balance of waste gas",
    Stage.DATA,
    (Each(GAS_USES, RECOVERED_BEFORE, RECOVERED), EXPLAINED),
    intro="Together, the other uses must go on recovering as much as before (appendix 3).",
)
