"""What a label means in this field. Each meaning has the words for it, and those against it."""

import re
from enum import Enum
from functools import lru_cache

from .labels import Label

_SYMBOL = r"(?:^|[|(] ?| )(?:{})(?: ?,? ?y)?(?: ?[|()\[]|$)"
_MONEY = r"revenue|price|income|\b(usd|inr|eur|rs|irr|npv)\b|[$€₹]|cost|sale of"
_RATE = r"factor|\bef\b|intensity|specific|\bper (mwh|kwh|t|tonne|unit)\b"


class Meaning(Enum):
    REDUCTIONS = (
        r"reduction|\b(cers?|vers?|vcus?|ccc)\b|credits\b|mitigation|abatement|offsets|issuable"
        r"|reduc(ao|oes|cion)|minderung|减排|(co2e?|ghg|emissions?) (sav|avoided|benefit)"
        r"|net (ghg |climate |carbon )?(benefit|saving|avoided)|" + _SYMBOL.format("ers?"),
        f"{_MONEY}|{_RATE}|crediting years",
    )
    BASELINE = (
        r"baseline|(displaced|avoided).{0,20}emissions|emissions (displaced|avoided)|"
        r"linha de base|linea (de )?base|reference (emissions|scenario)|基准|"
        r"without (the )?project|\bbau\b|(^|[|( ])be( |,|y\b|\)|$)",
        f"{_MONEY}|{_RATE}|efficiency|reduction",
    )
    PROJECT = (
        r"(activity|project( scenario| ghg| co2e?)?) emission|emiss\w+ (do|del|du) pro|项目排放"
        r"|(^|\| )project( activity)?( \||$| \()|(^|[|( ])pe( |,|y\b|\)|$)"
        r"|emissions of the project",
        f"{_MONEY}|{_RATE}|reduction|baseline",
    )
    LEAKAGE = (
        r"leakage|fugas|vazamento|泄漏|" + _SYMBOL.format("le|l"),
        f"{_RATE}|reduction|net of",
    )
    TOTAL = (r"total|\bsum\b|[σ∑]|overall|crediting period|\w+ years|all years|合计|gesamt", "")
    SUBTOTAL = (r"total|\bsum\b|[σ∑]|\ball\b", "")
    MEAN = (r"average|\bmean\b|per annum|\bavg\b|\bmedia\b|promedio", "")
    RUNNING = (r"cumulat|running total|to date|carried|brought|opening|closing|acumul", "")
    MEMO = (
        r"memo|information|\binfo\b|of which|\bcheck|not (used|counted|claimed|included|appli)"
        r"|exclu|for (reference|comparison)|neglig|ignored|superseded|previous|\bold\b|sensitiv"
        r"|biogenic",
        "",
    )
    NET = (r"\bnet\b|export|liquida|\bneta\b|supplied|delivered to|sent out", r"calorific|heating")
    GROSS = (r"\bgross\b|\bbruta\b", r"\bnet\b|calorific|heating|efficiency|of gross")
    OWN_USE = (
        r"auxiliar|\baux\b|parasitic|(own|self|internal|in-house|house|station|captive)[ -]"
        r"(use|consum|load|service)|consumo (proprio|propio|interno)",
        r"\bnet\b|fuel|diesel|after",
    )
    DEDUCTION = (
        r"^less\b|\| less\b|deduct|penalty|\bimport(s|ed)?\b|\bloss(es)?\b",
        r"\bnet\b|incl|coal",
    )
    GRID_LOSSES = (
        r"\btdl\b|t ?& ?d\b|(transmission|distribution|grid|line|network).{0,20}loss",
        "",
    )
    MOISTURE = (r"moisture|water content|humidity|umidade|humedad|\bmc\b", r"dry (matter|mass)")
    DRY = (r"\bdry\b|\bsec[ao]\b|\bdm\b|\bbdt\b", r"moisture")
    WET = (r"\bwet\b|as[ -](received|delivered|fired|weighed)|\bumida\b", r"moisture|\bdry\b")
    CALORIFIC = (
        r"calorific|heating value|\b(ncv|lhv|gcv|hhv|pci|cv)\b",
        r"heat rate|basis\)|effic",
    )
    CAP = (r"capping|\bf ?cap\b|\bcap factor", "")
    WASTE_SHARE = (r"\bf ?wcm\b|(fraction|share).{0,30}waste (heat|energy|gas)", "")
    CAUTION = (r"conservative(ness)? factor|conservativeness|model correction|uncertainty f", "")
    DISCOUNT = (r"discount factor|adjustment factor|correction factor|buffer", "")
    OXIDATION = (r"oxid", "")
    EFFICIENCY = (r"efficien|\beta\b|η|eficiencia|rendimento", "")
    LOAD = (r"\b(plf|cuf)\b|(load|capacity|utili[sz]ation) factor|availability", r"surplus")
    GWP = (r"\bgwp|global warming", "")
    METHANE = (r"methane|ch4|metano", "")
    NITROUS = (r"nitrous|n2o", "")
    OPEN_BURNING = (r"burning|burnt|decay|uncontrolled|queima|quema", "")
    OPERATING = (r"operating margin|\bom\b|margem de opera|margen de opera", r"combined|\bcm\b")
    BUILD = (r"build margin|\bbm\b|margem de constru|margen de constru", r"combined|\bcm\b")
    COMBINED = (r"combined margin|\bcm\b|combinad[ao]", "")
    WEIGHT = (r"weight(age|ing|s)?\b|\bw ?[ob]m\b|\bpeso\b", r"weighted|truck|load")
    GRID = (r"grid|electricity|\bef ?(el|elec)", "")
    ONE_WAY = (
        r"one[ -]?way|single (trip|leg|journey)|each way|\bida\b(?! [ey] v)",
        r"return|round",
    )
    ROUND_TRIP = (r"return|round[ -]?trip|to and fro|two[ -]way|both ways|ida [ey] v", "")
    TRANSPORT = (r"transport|truck|haul|freight|trips|lorr|vehicle|\btr\b", "")
    LOWEST = (r"\b(lower|lowest|least|lesser|smaller|minimum) ", r"heating|limit|at least")
    HIGHEST = (r"\b(higher|highest|greater|larger|maximum) (of|value|effic)", r"heating|limit")
    ENERGY_IN = (
        r"(heat|energy|fuel|thermal) input|energy (in|from|of|content)|fuel energy|waste heat",
        r"steam|feed|blow|electric|power|before|baseline",
    )
    ENERGY_OUT = (
        r"gross (electricity |power )?generat|(heat|electricity|power) (generated|output)",
        r"baseline|grid|margin|before",
    )
    HOURS = (r"(operating|running|working) hours|hours of operation", "")
    CONVERSION = (r"conver|\bto (kj|mj|gj|tj|kwh|mwh|co2)\b|molecular|44/12", "")


@lru_cache(maxsize=50_000)
def _meanings(words: str) -> frozenset[Meaning]:
    return frozenset(
        meaning
        for meaning, (words_for, against) in _PATTERNS.items()
        if words_for.search(words) and not (against and against.search(words))
    )


_PATTERNS = {m: (re.compile(m.value[0]), m.value[1] and re.compile(m.value[1])) for m in Meaning}


def meanings_of(label: Label) -> frozenset[Meaning]:
    is_potential = (
        label.unit and label.unit.gas == "CO2" and re.search("CH[4₄]|N[2₂]O", label.unit.text)
    )
    return _meanings(f"{label.words} | gwp" if is_potential else label.words)
