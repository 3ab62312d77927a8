"""The conditions of applicability that a person confirms (paragraphs 3 to 8)."""

from __future__ import annotations

from ...engine import Choice, Condition, Each, Option, Reading, Section, Stage, always
from ...tools import tool11
from ...tools.tool16 import plantations
from . import fossil, limits, substitutes
from .text import ACM0003

DEGRADED_LAND = Reading(
    ACM0003.para(5, 7),
    "Paragraph 7 says how to show that land is degraded, but no condition of this draft asks for "
    "degraded land. The conditions on land are those of TOOL16.",
)

PRODUCT = Choice(
    "product",
    "What does the kiln produce?",
    options=(Option("clinker", "Cement clinker"), Option("quicklime", "Quicklime")),
    cite=ACM0003.para(3),
    when=always,
)

SECTIONS = (
    Section(
        "plant",
        "The plant",
        Stage.APPLICABILITY,
        (
            PRODUCT,
            Condition(
                "existing_plant",
                "The project replaces part of the fossil fuel in a plant that already exists.",
                failure="The baseline rests on the plant’s own last three years.",
                cite=ACM0003.para(3),
            ),
            Condition(
                "needs_investment",
                "The new fuels cannot be fired without a significant investment.",
                failure="The methodology credits only a switch that needs significant investment.",
                cite=ACM0003.para("4(a)"),
                help="In storage, preparation, feeding or burners, say.",
            ),
            Condition(
                "combustion_only",
                "Reductions are claimed for fuel alone, and none for the CO₂ that leaves the raw "
                "materials.",
                failure="The methodology does not cover the CO₂ of calcining carbonates.",
                cite=ACM0003.para("4(c)"),
            ),
            Condition(
                "no_efficiency_measures",
                "The project includes no measure that makes production more efficient.",
                failure="Such a gain would hide the fuel penalty.",
                cite=ACM0003.para(8),
                help="Adding or rearranging preheater stages is one.",
            ),
            limits.EARLIER_USE,
        ),
    ),
    Section(
        "new-fuels",
        "The new fuels",
        Stage.APPLICABILITY,
        (
            substitutes.WASTES,
            substitutes.BIOMASS,
            Each(substitutes.BIOMASS, substitutes.KIND),
            substitutes.CLEANER_FUELS,
            Each(substitutes.CLEANER_FUELS, substitutes.CLEANER.type),
        ),
        intro="List what the project brings into the kiln. Any of the three lists may be empty, "
        "but not all of them.",
    ),
    Section(
        "old-fuels",
        "The fuels that they replace",
        Stage.APPLICABILITY,
        (fossil.FOSSIL_FUELS, Each(fossil.FOSSIL_FUELS, fossil.FUEL.type, fossil.WHEN_FIRED)),
    ),
    Section(
        "biomass-supply",
        "The supply of biomass",
        Stage.APPLICABILITY,
        (
            Condition(
                "not_processed",
                "The biomass is not processed chemically, and preparing it gives off no other "
                "significant greenhouse gas.",
                failure="The methodology does not count the emissions of such processing.",
                cite=ACM0003.para("6(a)"),
                help="Mechanical treatment and drying at the site are allowed. Making biodiesel, "
                "alcohol or charcoal is not, nor is treating wastewater anaerobically.",
                when=substitutes.uses_biomass,
            ),
            Condition(
                "storage",
                "The biomass is stored for no more than a year, or else in aerobic conditions.",
                failure="Long anaerobic storage gives off methane that is not counted.",
                cite=ACM0003.para("6(b)"),
                when=substitutes.uses_biomass,
            ),
            Condition(
                "biomass_tool_applies",
                "The project meets the conditions of TOOL16 for its biomass.",
                failure="The methodology relies on that tool for cultivation and leakage.",
                cite=ACM0003.para(5),
                when=substitutes.uses_biomass,
            ),
            *plantations.land_conditions(substitutes.uses_plantations),
        ),
    ),
    tool11.own_step(
        Condition(
            "baseline_renewed",
            "The baseline scenario was chosen again, and additionality was shown again.",
            failure="This methodology renews no crediting period without that.",
            cite=ACM0003.para(81),
            when=tool11.is_renewal,
        )
    ),
)
