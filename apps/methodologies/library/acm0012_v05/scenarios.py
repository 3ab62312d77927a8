"""The baseline alternatives, and the combinations of them that table 3 admits."""

from __future__ import annotations

from ...engine import YES_NO, Choice, Exhibit, Option, Reading, Scenarios, Scope, Severity
from . import facility, recipients
from .recipients import RECIPIENTS, is_existing, is_facility, takes_drive, takes_heat, takes_power
from .text import ACM0012

TWO_SCENARIOS = Reading(
    ACM0012.at("table 3"),
    "The table’s middle row is struck. Two baseline scenarios stand: 1, separate generation, "
    "and 2 (printed “23”), a fossil cogeneration plant common to all recipients.",
)
GRID_ALTERNATIVES = Reading(
    ACM0012.para(37),
    "Captive and cogeneration plants are no alternatives for power that is sent to the grid. "
    "For the grid, only P1 and P10 are weighed.",
)

_NOT_ADDITIONAL = "If the project would go ahead without credits, it is not additional."
_ALREADY_USED = "Energy that would be put to use anyway is not waste energy."
_NOT_FOSSIL = "Table 3 admits no baseline that runs on renewable or other waste energy."
_NOT_LISTED = "Table 3 does not admit this baseline."

WASTE = Scenarios(
    "waste_energy",
    "What would become of the waste energy without the project",
    options=(
        Option("W1", "It is vented without being burnt"),
        Option("W2", "It is flared, its heat is released, or its pressure goes unused"),
        Option("W3", "It is sold as a source of energy", refusal=_ALREADY_USED),
        Option("W4", "It meets the recipients’ demand for energy", refusal=_ALREADY_USED),
        Option("W5", "Part is recovered, or all of it less efficiently, and the rest is wasted"),
        Option("W6", "All of it makes steam, or electricity for export", refusal=_ALREADY_USED),
    ),
    several=True,
    cite=ACM0012.para(36),
    help="Select more than one only if the streams differ in their fate.",
)
_P1 = Option("P1", "The project itself, without credits", refusal=_NOT_ADDITIONAL)
_P10 = Option("P10", "Power plants on the grid")
GRID_POWER = Scenarios(
    "grid_power",
    "Where the grid would get this electricity without the project",
    options=(_P1, _P10),
    cite=ACM0012.para(37),
    when=lambda j: not is_facility(j),
)
POWER = Scenarios(
    "power",
    "Where its electricity would come from without the project",
    options=(
        _P1,
        Option("P2", "An existing fossil cogeneration plant"),
        Option("P3", "A new fossil cogeneration plant"),
        Option("P4", "An existing renewable cogeneration plant", refusal=_NOT_FOSSIL),
        Option("P5", "A new renewable cogeneration plant", refusal=_NOT_FOSSIL),
        Option("P6", "An existing fossil captive power plant"),
        Option("P7", "An existing renewable or other waste-energy plant", refusal=_NOT_FOSSIL),
        Option("P8", "A new fossil captive power plant"),
        Option("P9", "A new renewable or other waste-energy plant", refusal=_NOT_FOSSIL),
        _P10,
        Option("P11", "The present, smaller or less efficient, generation from this waste energy"),
        Option("P12", "The present, smaller or less efficient, cogeneration from it"),
    ),
    several=True,
    cite=ACM0012.para(37),
    help="Select every source that would supply a part. Plants may be on or off the site.",
    when=lambda j: is_facility(j) and takes_power(j),
)
HEAT = Scenarios(
    "heat",
    "Where its heat would come from without the project",
    options=(
        Option("H1", "The project itself, without credits", refusal=_NOT_ADDITIONAL),
        Option("H2", "An existing fossil cogeneration plant"),
        Option("H3", "A new fossil cogeneration plant"),
        Option("H4", "An existing renewable cogeneration plant", refusal=_NOT_FOSSIL),
        Option("H5", "A new renewable cogeneration plant", refusal=_NOT_FOSSIL),
        Option("H6", "An existing fossil boiler, heater or furnace"),
        Option("H7", "A new fossil boiler, heater or furnace"),
        Option("H8", "An existing renewable or other waste-energy heater", refusal=_NOT_FOSSIL),
        Option("H9", "A new renewable or other waste-energy heater", refusal=_NOT_FOSSIL),
        Option("H10", "Another supply, such as district heat", refusal=_NOT_LISTED),
        Option("H11", "Another technology, such as heat pumps or solar", refusal=_NOT_LISTED),
        Option("H12", "The present, smaller or less efficient, recovery of heat from it"),
        Option("H13", "The present, smaller or less efficient, cogeneration from it"),
        Option(
            "H14",
            "Other burning of fossil fuel on site",
            refusal="Table 3 does not admit H14. Fuel fired directly in a process comes under H6 "
            "or H7, at an efficiency of 100% (paragraph 85).",
        ),
    ),
    several=True,
    cite=ACM0012.para(42),
    help="Select every source that would supply a part.",
    when=takes_heat,
)
MECHANICAL = Scenarios(
    "mechanical",
    "What would drive its machines without the project",
    options=(
        Option("M1", "The project itself, without credits", refusal=_NOT_ADDITIONAL),
        Option("M2", "Turbines on steam from existing fossil boilers"),
        Option("M3", "Turbines on steam from new fossil boilers"),
        Option("M4", "Turbines on existing renewable or waste-energy steam", refusal=_NOT_FOSSIL),
        Option("M5", "Turbines on new renewable or waste-energy steam", refusal=_NOT_FOSSIL),
        Option("M6", "The pressure of a waste gas", refusal=_NOT_FOSSIL),
        Option("M7", "Existing electric motors"),
        Option("M8", "New electric motors"),
    ),
    several=True,
    cite=ACM0012.para(45),
    help="Select every kind of drive that would supply a part.",
    when=takes_drive,
)

_SEPARATE = frozenset({"P6", "P8", "P10", "P11", "H6", "H7", "H12"})
_EXISTING_COGENERATION = frozenset({"P2", "H2"})
_NEW_COGENERATION = frozenset({"P3", "H3"})
_COGENERATION = _EXISTING_COGENERATION | _NEW_COGENERATION | {"P12", "H13"}
_EARLIER_RECOVERY = frozenset({"P11", "P12", "H12", "H13"})
_OWN_EQUIPMENT = frozenset({"P6", "H6", "M2", "M7"})


def _asked(j: Scope) -> list[Scenarios]:
    return [s for s in (GRID_POWER, POWER, HEAT, MECHANICAL) if s.when and s.when(j)]


def selected(j: Scope) -> frozenset[str]:
    """Every alternative that makes up a recipient's baseline."""
    return frozenset().union(*(j[scenarios] for scenarios in _asked(j)))


def _selected_anywhere(scope: Scope) -> frozenset[str]:
    return frozenset().union(*(selected(j) for j in scope.site.each(RECIPIENTS)))


def is_cogeneration(scope: Scope) -> bool:
    return bool(_selected_anywhere(scope) & _COGENERATION)


def cogeneration_exists(scope: Scope) -> bool:
    return bool(_selected_anywhere(scope) & _EXISTING_COGENERATION)


def displaced_power(j: Scope) -> frozenset[str]:
    """The sources of the electricity beyond what was recovered before."""
    return j[POWER if is_facility(j) else GRID_POWER] - _EARLIER_RECOVERY


def _either_case_fits(j: Scope) -> bool:
    return takes_power(j) and is_existing(j) and displaced_power(j) == {"P6", "P10"}


POWER_CASE = Choice(
    "electricity_case",
    "How would the captive plant and the grid have shared this electricity?",
    options=(
        Option("1a", "In their usual proportions, within their capacity (case 1a)"),
        Option("1b_ii", "The existing supply up to its capacity, the grid beyond (case 1b(ii))"),
    ),
    justify=True,
    cite=ACM0012.para(39, 61),
    when=_either_case_fits,
)


def power_case(j: Scope) -> str:
    """The case of paragraph 61. Only one combination of alternatives leaves a choice."""
    sources = displaced_power(j)
    if _either_case_fits(j):
        return j[POWER_CASE]
    if "P8" not in sources or not is_existing(j):
        return "1a"
    return "1b_i" if sources == {"P8"} else "1b_ii"


def case_name(key: str) -> str:
    number, _, part = key.partition("_")
    return f"{number}({part})" if part else number


def _may_outgrow_cogeneration(site: Scope) -> bool:
    """Where nothing else has made an investment analysis necessary."""
    if facility.is_partly_recovered(site) or facility.has_greenfield_part(site):
        return False
    takers = recipients.of_power(site) or recipients.of_drive(site)
    return cogeneration_exists(site) and bool(takers)


BEYOND_COGENERATION = Choice(
    "beyond_cogeneration",
    "Does the project supply more power than the existing cogeneration plant could?",
    options=YES_NO,
    default="",
    cite=ACM0012.para("49(d)", "53(d)"),
    help="Count electrical and mechanical energy. If so, an investment analysis is required.",
    when=_may_outgrow_cogeneration,
)


def flag_unchecked_capacity(site: Scope) -> None:
    if _may_outgrow_cogeneration(site) and not site[BEYOND_COGENERATION]:
        message = "The supply is not checked against the cogeneration plant’s electrical capacity."
        at = BEYOND_COGENERATION
        site.report(
            "not-checked", Severity.WARNING, f"{message} Answer the question.", at.cite, at=at
        )


def needs_investment_analysis(site: Scope) -> bool:
    """Paragraphs 49 and 53."""

    def calls_for_it(j: Scope) -> bool:
        beyond = takes_power(j) and power_case(j) != "1a"
        return not is_existing(j) or beyond or bool(selected(j) & {"M3", "M8"})

    if facility.is_partly_recovered(site) or facility.has_greenfield_part(site):
        return True
    if _may_outgrow_cogeneration(site) and site.yes(BEYOND_COGENERATION):
        return True
    return any(calls_for_it(j) for j in recipients.facilities(site))


def _listed(keys: frozenset[str]) -> str:
    return ", ".join(sorted(keys, key=lambda key: ("WPHM".index(key[0]), int(key[1:]))))


def waste_fits_category(site: Scope) -> None:
    partly = facility.is_partly_recovered(site)
    if partly != ("W5" in site[WASTE]):
        message = (
            "Category 2 has part of the waste energy recovered anyway, but W5 is not selected."
            if partly
            else "W5 has part of the waste energy recovered anyway, but category 1 has none."
        )
        site.reject(message, "Change the selection, or the category.", at=WASTE)


def each_recipient_is_possible(site: Scope) -> None:
    for j in recipients.facilities(site):
        for scenarios in _asked(j):
            chosen = j[scenarios]
            recovery = chosen & _EARLIER_RECOVERY
            if recovery and not (facility.is_partly_recovered(j) or facility.is_expanded(j)):
                message = f"{_listed(recovery)} recovers waste energy, but category 1 has none."
                j.reject(message, "Rule it out, or choose category 2.", scenarios)
            if recovery == chosen:
                message = (
                    f"{_listed(recovery)} covers only what was recovered before "
                    "(paragraphs 40 and 43)."
                )
                j.reject(message, "Also select what would supply the rest.", scenarios)
            if (equipment := chosen & _OWN_EQUIPMENT) and not is_existing(j):
                message = f"{_listed(equipment)} is existing equipment, but this recipient is new."
                j.reject(message, "Select the reference plant that it would build.", scenarios)


def combination_is_in_table_3(site: Scope) -> None:
    chosen = _selected_anywhere(site)
    if not chosen & _COGENERATION:
        return
    site.rely_on(TWO_SCENARIOS)
    for j in site.each(RECIPIENTS):
        for scenarios in _asked(j):
            if separate := j[scenarios] & _SEPARATE:
                j.reject(
                    f"Table 3 does not combine {_listed(separate)} with "
                    f"{_listed(chosen & _COGENERATION)}: under baseline scenario 2, one "
                    "cogeneration plant supplies every recipient.",
                    "Select cogeneration for all the electricity and heat, or for none.",
                    scenarios,
                )
            elif chosen & _EXISTING_COGENERATION and (new := j[scenarios] & _NEW_COGENERATION):
                j.reject(
                    f"{_listed(new)} is a new cogeneration plant and "
                    f"{_listed(chosen & _EXISTING_COGENERATION)} an existing one, but all "
                    "recipients share one plant (table 3).",
                    "Select P2 with H2, or P3 with H3.",
                    scenarios,
                )


def show_baseline(site: Scope) -> None:
    cogeneration = is_cogeneration(site)
    rows = []
    for j in site.each(RECIPIENTS):
        if not is_facility(j):
            j.rely_on(GRID_ALTERNATIVES)
        has_case = takes_power(j) and not cogeneration
        case = f"Case {case_name(power_case(j))}" if has_case else "–"
        rows.append((j.item.name, _listed(site[WASTE] | selected(j)), case))
    scenario = "2, cogeneration" if cogeneration else "1, separate generation"
    headers = ("Recipient", "Alternatives selected", "Electricity")
    note = f"Baseline scenario {scenario} (table 3), in category {site[facility.CATEGORY]}."
    site.show(Exhibit("The baseline of each recipient", headers, tuple(rows), note))


RULES = (
    waste_fits_category,
    each_recipient_is_possible,
    combination_is_in_table_3,
    flag_unchecked_capacity,
    show_baseline,
)
