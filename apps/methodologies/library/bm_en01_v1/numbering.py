"""BM EN01's own numbers for what the shared code and the tools cite, and what it numbers in all."""

from ...engine import Coverage, Reading, Source
from ...tools import gwp, sources
from ..common import AM0036, BM_EN01

COUNTERPARTS = Reading(
    BM_EN01.para(18),
    "The Indian tools are followed as the CDM tools of the same titles, whose equation numbers "
    "and defaults are used. They have not been checked against the Indian texts.",
)

_TOOL_NUMBERS = {
    sources.TOOL02: "001",
    sources.TOOL03: "002",
    sources.TOOL05: "003",
    sources.TOOL09: "006",
    sources.TOOL12: "007",
    sources.TOOL14: "008",
    sources.TOOL16: "010",
    sources.TOOL04: "011",
    sources.TOOL10: "015",
}
TOOL_NAMES = {
    tool: Source(f"BM-T-{number}", "", tool.title, standing=f"Followed as the CDM’s {tool}")
    for tool, number in _TOOL_NUMBERS.items()
}

_EQUATIONS = {
    (3,): (38,),
    (4,): (39,),
    (5,): (40,),
    (4, 5): (39, 40),
    (6,): (41,),
    (7, 8): (42, 43),
    (8,): (43,),
    (12,): (48,),
}
_PARAGRAPHS: dict[tuple[int | str, ...], tuple[int | str, ...]] = {
    (2,): (4,),
    ("3(a)",): (5,),
    ("3(a)(i)",): ("5(i)",),
    ("3(a)(ii)",): ("5(ii)",),
    ("3(b)",): (6,),
    ("3(c)",): ("7(a)",),
    ("3(e)",): ("7(e)",),
    ("3(f)",): ("7(d)",),
    (4,): ("7(c)",),
    (6,): (9,),
    ("6(b)",): ("9(b)",),
    (6, 29): (9, "34(c)"),
    (25,): ("51(d)", 172),
    (23, 24): (29, 30, 31),
    (27, 28): (33, 34),
    ("28(b)",): ("34(b)",),
    (33,): (160,),
    (33, 34): (160, 161),
    (34,): (161,),
    (37, 38): (164, 165),
    (39, 42): (166, 169),
    (43,): ("51(d)", "117(f)", 170),
    ("45(c)",): ("172(c)",),
    (48,): (96, 155, 175),
    (51,): (98, 157, 177),
    (58,): ("180(b)", "180(d)"),
    (60,): (187,),
    (62,): ("21(g)", "194(e)"),
    ("63(b)(i)",): ("188(b)(i)", 202),
}
_TABLES = {
    (2,): (34,),
    (3,): (35,),
    (4,): (2, 23, 36),
    (5,): (37,),
    (3, 4, 5): (35, 36, 37),
    (6,): (38,),
    (7,): (64,),
    (8,): (65,),
    (9,): (41, 66),
    (10,): (62,),
    (9, 10): (41, 62, 66),
    (11,): (67,),
    (14,): (68,),
    (15,): (53, 61, 69),
    (16,): (47, 70),
    (17,): (45, 71),
    (19,): (72,),
}
_WASTEWATER = BM_EN01.at("table 2", "para. 180(c)")

RECITE = {
    **{AM0036.eq(*old): BM_EN01.eq(*new) for old, new in _EQUATIONS.items()},
    **{AM0036.para(*old): BM_EN01.para(*new) for old, new in _PARAGRAPHS.items()},
    **{AM0036.parameter_table(*old): BM_EN01.parameter_table(*new) for old, new in _TABLES.items()},
    AM0036.para(26): BM_EN01.parameter_table(1, 39),
    AM0036.at("footnote 5"): BM_EN01.at("footnote 28"),
    AM0036.at("table 2"): BM_EN01.at("table 2"),
    AM0036.at("table 4"): BM_EN01.at("table 4"),
    AM0036.at("eq. 6", "parameter table 3"): BM_EN01.at("eq. 41", "parameter table 35"),
    AM0036.at("para. 34", "parameter table 7"): BM_EN01.at("para. 161", "parameter table 64"),
    AM0036.at("para. 45", "eq. 7"): BM_EN01.at("para. 172", "eq. 42"),
    AM0036.eq(13): _WASTEWATER,
    AM0036.parameter_table(20): _WASTEWATER,
    AM0036.parameter_table(21): _WASTEWATER,
    gwp.CITE: BM_EN01.parameter_table(21),
}

_FOR_EFFICIENCY = (
    "No equation uses it. It is evidence for an efficiency, which is found under BM-T-006 or "
    "entered with its source."
)
COVERAGE = Coverage(
    (
        *Coverage.numbered("eq.", 52),
        "section 4.3.2 eq. 3",
        "section 4.3.2 eq. 4",
        *Coverage.numbered("parameter table", 72),
    ),
    elsewhere={
        "eq. 51": "The draft prints its number and no equation.",
        **{f"parameter table {number}": _FOR_EFFICIENCY for number in (3, 4, 5, 6, 19, 20, 24, 28)},
        "parameter table 40": "The surplus is shown for each residue under BM-T-010.",
        "parameter table 48": "EF_CO2,LE comes from BM-T-010.",
    },
)
