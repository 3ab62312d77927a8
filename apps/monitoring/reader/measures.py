"""Units as headings and cells spell them, turned into the engine's."""

import re
from functools import lru_cache
from typing import NamedTuple

from apps.methodologies.engine import units
from apps.methodologies.engine.unit_table import CURRENCIES, MULTIPLES, PRESSURE, TEMPERATURE
from apps.spreadsheets import spelling
from apps.spreadsheets.places import Place
from apps.spreadsheets.questions import Option, Question
from apps.spreadsheets.spelling import tidy as tidy

from . import words
from .inquiry import Inquiry


class Measure(NamedTuple):
    written: str = ""
    unit: str = ""  # the engine's; "" for none, or for one that it has no use for
    factor: float = 1.0

    @property
    def kind(self) -> object:
        """Equal for measures that convert to each other by a factor."""
        if not self.unit:
            return self.written.casefold()
        known = units.unit(self.unit)
        return known.dimension, known.offset and self.unit

    @property
    def is_intensive(self) -> bool:
        """Whether readings are averaged, not added."""
        if not self.unit:
            return False
        return "/" in self.unit or units.unit(self.unit).dimension in ((), PRESSURE, TEMPERATURE)

    def factor_to(self, other: "Measure") -> float:
        """From this measure's engine unit to the other's."""
        if self.unit == other.unit:
            return 1.0
        return units.factor_between(units.unit(self.unit), units.unit(other.unit))


SCALES = {
    **dict.fromkeys(("thousand", "thousands", "'000", "’000", "000", "000s", "'000s", "tsd"), 1e3),
    **dict.fromkeys(("1000", "1,000", "1.000", "103"), 1e3),
    **dict.fromkeys(("10000", "10,000", "万"), 1e4),
    **dict.fromkeys(("lakh", "lakhs", "lac", "lacs", "105"), 1e5),
    **dict.fromkeys(("million", "millions", "mn", "mio", "106"), 1e6),
    **dict.fromkeys(("crore", "crores"), 1e7),
    **dict.fromkeys(("nghìn", "ngàn", "ribu", "mil", "тыс"), 1e3),
    **dict.fromkeys(("triệu", "juta", "млн", "百万", "ล้าน"), 1e6),
    "亿": 1e8,
    **{form.format(power): 10.0**power for form in ("10^{}", "1e{}") for power in range(2, 10)},
    "100": 100.0,
    "10": 10.0,
}
_SCALE = "|".join(map(re.escape, sorted(SCALES, key=len, reverse=True)))
_SCALED = re.compile(
    rf"(?:[x×*] ?)?((?>{_SCALE}))\.? ?(\D.*)|(.+?) ?(?:[x×*]|\bin\b|(?= [^\d ])) ?({_SCALE})", re.I
)
_PSI_IN_BAR = 0.0689475729
_SPELLINGS = {
    **dict.fromkeys(("metric tonne", "metric tonnes", "metric ton", "metric tons"), ("t", 1.0)),
    **dict.fromkeys(("mts", "m.t", "tonnen", "toneladas", "tonelada", "т", "吨"), ("t", 1.0)),
    **dict.fromkeys(("kilogram", "kilograms", "кг"), ("kg", 1.0)),
    **dict.fromkeys(("qtl", "qtls", "quintals"), ("quintal", 1.0)),
    **dict.fromkeys(("ltrs", "lit", "lts"), ("L", 1.0)),
    **dict.fromkeys(("kilolitre", "kilolitres", "kiloliter", "kiloliters"), ("kL", 1.0)),
    **dict.fromkeys(("cu.m", "cu m", "cbm", "cubic metres", "cubic meters", "м3"), ("m3", 1.0)),
    **dict.fromkeys(("kw h", "kw-h", "kw.h", "kwhr", "kwhrs", "квт·ч", "квтч"), ("kWh", 1.0)),
    **dict.fromkeys(("deg c", "deg.c", "deg. c", "° c", "oc", "celsius"), ("°C", 1.0)),
    **dict.fromkeys(("% w/w", "wt%", "wt %", "% wt", "%wb", "% wb"), ("%", 1.0)),
    **dict.fromkeys(("kg/cm2", "kg/sq.cm", "ksc", "ata"), ("kgf/cm2", 1.0)),
    **dict.fromkeys(("hh:mm", "h:mm", "std"), ("h", 1.0)),
    **dict.fromkeys(("tấn", "ตัน", "टन", "طن", "噸", "トン", "톤", "тонн", "公吨"), ("t", 1.0)),
    **dict.fromkeys(("千克", "公斤", "กก", "กิโลกรัม", "किलो"), ("kg", 1.0)),
    **dict.fromkeys(("千瓦时", "千瓦時", "kw·h", "กิโลวัตต์ชั่วโมง", "квт ч"), ("kWh", 1.0)),
    **dict.fromkeys(("兆瓦时", "мвт·ч", "мвтч", "mw·h"), ("MWh", 1.0)),
    **dict.fromkeys(("吉焦", "гдж"), ("GJ", 1.0)),
    **dict.fromkeys(("兆焦", "мдж"), ("MJ", 1.0)),
    **dict.fromkeys(("立方米", "ลบ.ม"), ("m3", 1.0)),
    **dict.fromkeys(("标准立方米", "标方", "нм3"), ("Nm3", 1.0)),
    **dict.fromkeys(("升", "lít", "ลิตร", "litros", "л"), ("L", 1.0)),
    **dict.fromkeys(("小时", "giờ", "ชั่วโมง", "ชม", "horas", "ч"), ("h", 1.0)),
    "гкал": ("GJ", 4.1868),
    "lbs": ("lb", 1.0),
    "mus": ("MU", 1.0),
    "nm3": ("Nm3", 1.0),
    "wh": ("kWh", 1e-3),
    "tph": ("t/h", 1.0),
    "tpd": ("t/d", 1.0),
    "psi": ("bar", _PSI_IN_BAR),
    "mbar": ("bar", 1e-3),
    "ppm": ("%", 1e-4),
}
_GAUGE = re.compile(r"(.+?)[ _-]?\(?(g|gauge|a|abs|absolute)\)?", re.IGNORECASE)
# Real units that no methodology takes. Their columns are read, with no unit.
_FOREIGN = re.compile(
    r"(rs\.?|inr|usd|eur|gbp|brl|[₹$€£])( ?/.+| lakhs?| crores?)?|k?v|a|amps?|hz|rpm|nos?\.?|count"
    r"|[km]?va(r?h|r)?|ph|pf|mm ?wc|mm ?hg|ntu|[µμu]s/cm",
    re.IGNORECASE,
)
_QUALIFIER = words.Words(
    r"wet|dry|net|gross|as (received|fired)|basis|main|check|total|avg|average|mean|min|max|in|out"
    r"|imported|import|export|cumulative|meter|readings?|register|opening|closing|estimated|actual"
    r"|measured|daily|monthly|hourly|old|new|\d+|[b-f]|i+|(boiler|kiln|unit|line|meter) \w+"
)
# Plainly units, even outside brackets, but of a size that only the plant knows.
_DOUBTFUL = re.compile(
    r"(.*?[ _])?(?:in )?(Mt|mWh|(?i:bags|units|m{0,2}sc[mf]|sm3|gal(?:lon)?s?|mmt|drums|bbl))"
)
# Outside brackets these are more often words than units: “Boiler A”, “Temp min”, “Export cum”.
_ONLY_IN_BRACKETS = re.compile(
    r"[^t%]|min|days?|months?|years?|yr|cum|ratio|fraction|mi|mm|ha|pa|oc|std|lit|piece|m[23]"
    r"|(?-i:T)|\d+",
    re.IGNORECASE,
)
_BRACKETS = re.compile(r"[(\[{]((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]")


def _unscaled(text: str) -> tuple[str, float] | None:
    if spelt := _SPELLINGS.get(text.casefold().rstrip(".")):
        return spelt
    text = re.sub(r"(?i)^([kmg]) (wh?|j)\b", r"\1\2", text)
    if not re.search(r"[^\W\d]|%", text) or text.casefold() in ("a", "y"):
        return None
    if (gauge := _GAUGE.fullmatch(text)) and (base := _unscaled(gauge[1])):
        pressure = units.unit(base[0])
        if pressure.dimension == PRESSURE:
            is_gauge = gauge[2].lower().startswith("g")
            return ("barg", base[1] * pressure.scale / 1e5) if is_gauge else base
    spelling = re.sub(r"(?i)\bper\b", "/", text).replace("nm3", "Nm3").rstrip(".")
    try:
        known = units.unit(spelling)
    except units.UnitError:
        return None
    if any(name in CURRENCIES or name in MULTIPLES for name, _ in known.atoms):
        return None  # the engine's units of money; here a multiple scales the unit beside it
    # The engine multiplies units that stand side by side; in a heading they are seldom a product.
    above = [power for _, power in known.atoms if power > 0]
    is_product = sum(above) > 1 and str(known) not in ("t km", "kW h", "MW h")
    return None if is_product or spelling.startswith("/") else (str(known), 1.0)


@lru_cache(maxsize=4096)
def measure(written: str) -> Measure | None:
    """The unit that the whole text names, if any."""
    text = re.sub(r"(?i)^(in|en|em) ", "", tidy(written).strip("[]"))
    if text.startswith("(") and text.endswith(")"):
        return measure(text[1:-1])
    if not text or len(text) > 40:
        return None
    if _FOREIGN.fullmatch(text):
        return Measure(text)
    if found := _unscaled(text):
        return Measure(text, *found)
    if scaled := _SCALED.fullmatch(text):
        base = (scaled[2] or scaled[3]).strip()
        scale = SCALES[(scaled[1] or scaled[4]).lower()]
        if found := ("kWh", 1.0) if base.lower() in ("unit", "units") else _unscaled(base):
            return Measure(text, found[0], found[1] * scale)
        if _FOREIGN.fullmatch(base):
            return Measure(text)
    return None


class Heading(NamedTuple):
    name: str
    measure: Measure | None = None
    unknown: str = ""  # what stands where a unit would, and is none that is known


def _outside_brackets(text: str) -> tuple[str, Measure] | None:
    tokens = list(re.finditer(r"[^\s_,/]+", text))
    for token in tokens[-5:]:
        before, tail = text[: token.start()], text[token.start() :].replace("_", " ")
        is_cued = re.search(r"(?i)(\bin|[,/])\s*$", before) or (text.isupper() and tail == "T")
        is_cued = is_cued or (tail.lower() == "c" and "temp" in before.lower())
        is_cued = is_cued or (tail.lower() in ("m3", "l") and not words.EQUIPMENT.within(before))
        is_word = _ONLY_IN_BRACKETS.fullmatch(tail) and not (is_cued and len(tail) < 3)
        is_divisor = re.search(r"(?i)(\bper[ _]|\w/)$", before) and tail.lower() != "kwh"
        if not is_word and not is_divisor and (found := measure(tail)) and found.unit:
            return re.sub(r"(?i)[\s_]+in[\s_]*$", "", before), found
    for count in (2, 1):  # “kWh exported”, “Lakh kWh imported”
        if len(tokens) > count:
            head, rest = text[: tokens[count - 1].end()], text[tokens[count].start() :]
            is_unit = len(head) > 1 and not _ONLY_IN_BRACKETS.fullmatch(head)
            if is_unit and "/" not in text and (found := measure(head)) and found.unit:
                return re.sub(r"(?i)^of ", "", rest), found
    return None


def _is_qualifier(text: str) -> bool:
    """Words are matched without their signs, so a factor such as ×40 would pass for a number."""
    return bool(_QUALIFIER.match(text)) and not re.search(r"[×*^]", text)


def _in_brackets(inside: str) -> tuple[str, Measure] | None:
    """The unit, and any words beside it, as in (t, wet)."""
    if found := measure(inside):
        return "", found
    tokens = re.split(r"[,;]? ", inside)
    for cut in range(1, len(tokens)):
        left, right = " ".join(tokens[:cut]), " ".join(tokens[cut:])
        for unit, rest in ((left, right), (right, left)):
            is_aside = _is_qualifier(rest.removesuffix(" basis")) and not rest.isdigit()
            if is_aside and (found := measure(unit)):
                return f"({rest})", found
    return None


def _trimmed(name: str) -> str:
    return " ".join(name.split()).strip(" ,;:/_-–")


@lru_cache(maxsize=4096)
def split(heading: str) -> Heading:
    """A heading's name and unit."""
    text = tidy(heading)
    if not _ONLY_IN_BRACKETS.fullmatch(text) and (whole := measure(text)) and whole.unit:
        return Heading("", whole)
    brackets = list(_BRACKETS.finditer(text))
    if brackets and brackets[-1][1].lower() in ("g", "a") and (bare := _outside_brackets(text)):
        return Heading(_trimmed(bare[0]), bare[1])
    named = [(b, found) for b in brackets if (found := _in_brackets(b[1].strip()))]
    if named:
        bracket, (aside, unit) = max(reversed(named), key=lambda pair: bool(pair[1][1].unit))
        name = f"{text[: bracket.start()]} {aside} {text[bracket.end() :]}"
        # In “Phase (A) energy Wh” the bracket holds no amperes.
        if unit.unit or not _outside_brackets(_trimmed(name)) or len(unit.written) > 1:
            return _with_scale(name, unit)
    without = _trimmed(_BRACKETS.sub(" ", text))
    if bare := _outside_brackets(without):
        return _with_scale(" ".join([bare[0], *(b[0] for b in brackets)]), bare[1])
    for bracket in reversed(brackets):
        if bracket[1].strip() in SCALES or not _is_qualifier(bracket[1] or "1"):
            name = text[: bracket.start()] + text[bracket.end() :]
            return Heading(_trimmed(name), unknown=bracket[1].strip())
    if doubtful := _DOUBTFUL.fullmatch(text):
        return Heading(_trimmed(doubtful[1] or ""), unknown=doubtful[2])
    return Heading(_trimmed(text))


_LOOSE_SCALE = re.compile(
    rf"(?i)\((?:in |[x×] ?)?({_SCALE})\)|(?<!\w)[x×] ?({_SCALE})(?![\w.,^])"
    r"|(?:\bin )?(?<!\w)(lakhs?|lacs?|crores?|millions?|thousands?|['’]000s?)\b"
)


def loose_scale(text: str) -> tuple[str, float]:
    """The text without a scale that stands apart from its unit, and that scale."""
    found = _LOOSE_SCALE.search(text)
    word = found and (found[1] or found[2] or found[3]).lower()
    if not found or not word or (found[1] and found[0][1:-1] in ("10", "100", "103", "105", "106")):
        return text, 1.0
    return text[: found.start()] + text[found.end() :], SCALES[word]


def scaled(unit: Measure, scale: float) -> Measure:
    if scale == 1 or not unit.unit:
        return unit
    return Measure(f"{unit.written} × {scale:.0f}", unit.unit, unit.factor * scale)


def _with_scale(name: str, unit: Measure) -> Heading:
    rest, scale = loose_scale(name) if unit.unit else (name, 1.0)
    return Heading(_trimmed(rest), scaled(unit, scale))


def from_parts(parts: tuple[str, ...]) -> Heading:
    """The name and unit that the rows of a header give together. The lowest unit wins."""
    headings = [split(part) for part in parts if not set(part) <= spelling.DASHES]
    if len(headings) > 1 and not any(h.measure for h in headings):
        lowest = measure(parts[-1])
        is_letter = re.fullmatch("[A-F]|M[23]|[Mm]in", parts[-1])
        if lowest and not (is_letter and not (parts[-1] == "C" and "emp" in parts[-2])):
            headings[-1] = Heading("", lowest)
    unit = next((h.measure for h in reversed(headings) if h.measure), None)
    unknown = "" if unit and not headings[-1].unknown else _last_unknown(headings)
    names = [
        f"{h.name} ({h.unknown})" if h.unknown and h.unknown != unknown else h.name
        for h in headings
    ]
    name = _trimmed(" ".join(dict.fromkeys(names)))
    return _with_scale(name, unit) if unit and not unknown else Heading(name, None, unknown)


def _last_unknown(headings: list[Heading]) -> str:
    return next((heading.unknown for heading in reversed(headings) if heading.unknown), "")


def in_titles(titles: list[str]) -> Measure | None:
    """A unit given once for the table: “All figures in MT”, “Husk burnt (t)”."""
    found = set()
    for title in map(tidy, titles):
        cued = re.findall(r"(?i)(?:\bin|\bunits? ?[:=]?) ([^,;()]+)", title)
        for text in [*_BRACKETS.findall(title), *cued]:
            tokens = text.split()
            starts = (" ".join(tokens[:count]) for count in (3, 2, 1))
            unit = next(filter(None, map(measure, starts)), None)
            is_size = unit and unit.written[0].isdigit() and not unit.written.startswith("1000")
            if unit and unit.unit and not is_size and not re.fullmatch("[A-SU-Z]", unit.written):
                found.add(unit)
    return found.pop() if len(found) == 1 else None


_LIKELY = {"mt": ("t", "million t"), "units": ("kWh",), "unit": ("kWh",), "mwh": ("MWh",)}
# A standard cubic metre is at 15 °C (ISO 13443), and in some countries at 20 °C; a normal one at 0.
_STANDARD = [
    Option(f"{273.15 / (273.15 + t):.6f} Nm3", f"Cubic metres at {t} °C") for t in (15, 20)
]


def resolve(written: str, name: str, place: Place, inquiry: Inquiry) -> Measure:
    """The unit that is written, or that the user says is meant."""
    if found := measure(written):
        return found
    written = tidy(written)[:40]
    likely = [Option(unit, unit) for unit in _LIKELY.get(written.lower(), ())]
    likely += _STANDARD if written.lower() in ("sm3", "scm") else []
    question = Question(
        f"unit:{words.slug(written)}",
        f"“{written}”, given for {name or 'a column'}, is not a known unit, or could mean more "
        "than one. What is it?",
        (*likely, Option("none", "Not a unit, or not one that is needed: read the bare numbers")),
        place,
        free_text="The unit, such as t, kWh, 1000 m3 or 50 kg",
    )
    answer = inquiry.ask(question, _STANDARD[0].value if written.lower() == "sm3" else "", _typed)
    if answer in dict(_STANDARD):
        inquiry.fact("Unit", f"{written} is {answer}: {dict(_STANDARD)[answer]}")
    meant = _typed(answer) if answer != "none" else None
    return meant._replace(written=written) if meant else Measure(written)


def _typed(answer: str) -> Measure | None:
    sized = re.fullmatch(r"(\d{1,9}(?:\.\d{1,9})?) ?([^\d,.].*)", answer)
    base = measure(sized[2] if sized else answer)
    if not base or not base.unit or (sized and not float(sized[1])):
        return None
    return base._replace(factor=base.factor * (float(sized[1]) if sized else 1))
