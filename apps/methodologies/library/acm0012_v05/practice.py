"""Appendix 1: how much a greenfield facility would have recovered anyway (f_practice)."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    POSITIVE,
    Choice,
    Collection,
    Condition,
    Each,
    Exhibit,
    Expr,
    NumericCondition,
    Option,
    Parameter,
    Reading,
    Scope,
    Section,
    Severity,
    Stage,
    Timing,
    UnitBy,
    all_of,
    choose,
    equation,
    maximum,
    mean,
)
from . import facility
from .text import ACM0012, Precondition, percent

APPENDIX_1 = ACM0012.at("appendix 1")
MAJORITY = Reading(
    APPENDIX_1,
    "“50 75” and “50 25” are tracked changes: 50% stands throughout, as item (g) shows. Unless "
    "most facilities use none of their waste energy, f_practice is the highest use in the whole "
    "list, even that of a facility that uses all of it.",
)
PRODUCT_UNITS = (Option("t", "Tonnes"), Option("m3", "Cubic metres"), Option("piece", "Pieces"))

OPTION = Choice(
    "practice_option",
    "How is the usual practice established?",
    options=(
        Option("survey", "Option 1: a survey of at least five similar facilities"),
        Option(
            "design",
            "Option 2: an alternative design of this facility",
            "Only where five similar facilities cannot be found.",
        ),
    ),
    cite=APPENDIX_1,
    when=facility.has_greenfield_part,
)


def is_surveyed(scope: Scope) -> bool:
    return facility.has_greenfield_part(scope) and scope[OPTION] == "survey"


SURVEY = Collection(
    "surveyed_facilities",
    "Similar facilities",
    noun="facility",
    index="f",
    at_least=5,
    cite=APPENDIX_1,
    help="List every one that the literature or a survey of the sector finds, not a selection.",
    when=is_surveyed,
)
CAPACITY_UNIT = Choice(
    "capacity_unit", "Capacity is counted in", options=PRODUCT_UNITS, default="t", cite=APPENDIX_1
)


def _capacity(key: str, label: str, symbol: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit=UnitBy(CAPACITY_UNIT, {option.key: option.key for option in PRODUCT_UNITS}),
        timing=Timing.FIXED,
        bounds=POSITIVE,
        amount=True,
        cite=APPENDIX_1,
        data_source="Design documents, or the literature on the sector",
    )


OWN_CAPACITY = _capacity("CAP_PJ", "Yearly production capacity of the new facility", "CAP_PJ")
CAPACITY = _capacity("CAP", "Yearly production capacity", "CAP_f")
USE = Parameter(
    "use",
    "Share of this kind of waste energy that the facility uses",
    symbol="u_f",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=FRACTION,
    cite=APPENDIX_1,
    help="0 if it flares or releases all of it, 100% if it recovers all of it.",
    data_source="The facility’s operating records, or its manufacturer’s specification",
)
SIMILAR = Condition(
    "facilities_similar",
    "Each listed facility was built in the last ten years, and matches this one in sector, "
    "product, raw material, technology and configuration.",
    failure="Only like facilities show what this one would have done.",
    cite=APPENDIX_1,
    help="Their capacity, within 10% of this one’s, is checked from your data.",
    when=is_surveyed,
)
NOT_CREDITED = Condition(
    "facilities_not_credited",
    "None of them is registered, or under validation, for recovering this kind of waste energy.",
    failure="A facility that recovers it for credits does not show the usual practice.",
    cite=APPENDIX_1,
    when=is_surveyed,
)
TOO_FEW = Precondition(
    "too_few_facilities",
    "Did a search find fewer than five similar facilities?",
    APPENDIX_1,
    "An alternative design may stand in only where five similar facilities cannot be found",
    "Choose option 1.",
)
DESIGN_USE = Parameter(
    "f_practice",
    "Share of the waste energy that the alternative design would use",
    symbol="f_design",
    unit="ratio",
    timing=Timing.FIXED,
    bounds=FRACTION,
    cite=APPENDIX_1,
    data_source="The design that an investment analysis shows to be the baseline",
)


@equation("s_none", "ratio", cite=APPENDIX_1, yearly=False)
def using_none(site: Scope) -> Expr:
    """Share of the similar facilities that use none of their waste energy."""
    return mean(f[USE] <= 0 for f in site.each(SURVEY))


@equation("s_all", "ratio", cite=APPENDIX_1, yearly=False)
def using_all(site: Scope) -> Expr:
    """Share of the similar facilities that use all of their waste energy."""
    return mean(f[USE] >= 1 for f in site.each(SURVEY))


@equation("f_practice", "ratio", cite=APPENDIX_1, yearly=False)
def practice_factor(site: Scope) -> Expr:
    """Share of the waste energy that a reference facility would have recovered."""
    if not is_surveyed(site):
        TOO_FEW.check(site)
        return site[DESIGN_USE]
    site.rely_on(MAJORITY)
    highest = maximum(*(f[USE] for f in site.each(SURVEY)))
    labels = ("most facilities use none", "the most conservative practice")
    return choose(using_none(site) > 0.5, 0, highest, labels)


def survey_is_comparable(site: Scope) -> None:
    if not is_surveyed(site):
        return
    own, surveyed = site[OWN_CAPACITY], site.each(SURVEY)
    for f in surveyed:
        f.require(
            all_of(f[CAPACITY] >= 0.9 * own, f[CAPACITY] <= 1.1 * own),
            "Its capacity differs from the new facility’s by more than 10% (appendix 1).",
            "Check both figures, or take it off the list.",
            at=CAPACITY,
        )
    rows = [(f.item.name, f[CAPACITY], f[USE]) for f in surveyed]
    site.show(
        Exhibit(
            "Use of waste energy at similar facilities (appendix 1)",
            ("Facility", "Yearly capacity", "Share used"),
            (*rows, ("This facility without the project (f_practice)", own, practice_factor(site))),
        )
    )


def practice_fits_category(site: Scope) -> None:
    if not facility.has_greenfield_part(site):
        return
    factor = practice_factor(site)
    message = "The reference facility recovers all of its waste energy, so nothing is left to gain."
    site.report_if(factor >= 1, "practice-recovers-all", Severity.WARNING, message, APPENDIX_1)
    if facility.is_expanded(site) or not factor.known:
        return
    if facility.is_partly_recovered(site):
        fits, remedy = factor > 0, "Choose category 1 and W1 or W2, or check the figures."
    else:
        fits, remedy = factor <= 0, "Choose category 2 and W5."
    message = (
        f"By appendix 1 the reference facility recovers {percent(factor)} of the waste energy, "
        "which does not fit this category."
    )
    site.require(fits, message, remedy, at=facility.CATEGORY)


RULES = (survey_is_comparable, practice_fits_category)
NOT_USUAL = NumericCondition(
    "full-recovery-is-usual",
    "At most half of the similar facilities recover all of their waste energy",
    lambda y: using_all(y) <= 0.5 if is_surveyed(y) else None,
    APPENDIX_1,
)
SECTION = Section(
    "practice",
    "Practice at similar facilities",
    Stage.BASELINE,
    (
        OPTION,
        SIMILAR,
        NOT_CREDITED,
        CAPACITY_UNIT,
        OWN_CAPACITY,
        SURVEY,
        Each(SURVEY, CAPACITY, USE),
        TOO_FEW.choice,
        DESIGN_USE,
    ),
    intro="New capacity has no history, so a reference facility shows how much of its waste "
    "energy would have been recovered anyway (appendix 1).",
)
