"""Which parameter and meter each column of a file is: remembered, or suggested from its name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from apps.methodologies.engine.unit_table import MASS, VOLUME
from apps.methodologies.engine.units import UnitError, unit
from apps.projects.models import Project

from ..calculation.targets import CHECK, MAIN, PURCHASES, STEAM_PARTS, STOCK, UNNAMED_FUEL, Target
from ..models import Import, live_columns
from ..reader import Quantity

NEW_METER = "new"  # one named after the column
LEFT_OUT = "none"

# Words of plant logs, by the word of the methodologies that they stand for.
_SAME = {
    "electricity": "power import imported kwh mwh elec strom units grid",
    "calorific": "ncv lhv lcv cv heizwert",
    "moisture": "mc humidity feuchte",
    "heat": "wärme waerme thermal wärmemenge",
    "gas": "erdgas png",
    "diesel": "hsd",
    "coal": "kohle",
    "temperature": "temp",
    "pressure": "press pr",
    "feedwater": "feed fw bfw",
    "blowdown": "blow cbd",
    "generated": "generation gen output produced production",
    "quantity": "fired consumption consumed used burnt burned qty",
    "auxiliary": "aux auxiliaries",
    "hours": "hrs",
}
_CANONICAL = {word: same for same, words in _SAME.items() for word in words.split()}
_FILLER = frozenset(["of", "the", "a", "in", "for", "as", "from", "to", "and", "or", "if", "its"])
_ROLE_WORDS = {
    CHECK: {"check", "invoice", "invoiced", "billed", "bill", "backup"},
    PURCHASES: {"purchase", "purchases", "purchased", "bought", "receipts", "delivered"}
    | {"recd", "rcvd", "received", "receipt", "inward", "deliveries", "delivery"},
    STOCK: {"stock", "inventory"},
}
_FUELS = frozenset(
    {"coal", "lignite", "petcoke", "coke", "diesel", "oil", "gas", "lpg", "kerosene", "naphtha"}
    | {"tyres", "rdf", "peat", "husk", "bagasse", "straw", "wood", "sawdust", "briquettes"}
)


@dataclass(frozen=True)
class Mapped:
    target: str = ""  # a target's key, LEFT_OUT, or nothing while it is undecided
    meter: str = ""
    unit: str = ""
    pressure: str = ""  # "gauge" or "absolute"
    density: str = ""  # in kg/L, for a volume whose parameter is a mass


def _words(text: str) -> set[str]:
    found = re.findall(r"[^\W\d_]+|\d+", text.casefold())
    return {_CANONICAL.get(word, word) for word in found} - _FILLER


def weighs(in_unit: str, target: Target) -> bool:
    """Whether readings in that unit are volumes, which a density turns into the target's mass."""
    try:
        is_volume = unit(in_unit).dimension == VOLUME
    except UnitError:
        return False
    return is_volume and target.unit is not None and target.unit.dimension == MASS


def heading_of(target: Target) -> str:
    """A target's name in the template. Brackets there hold only the unit."""
    return re.sub(r"[()]", "", target.label)


def _fit(words: set[str], target: Target) -> float:
    assert target.planned is not None
    item = target.planned.need.item
    named = len(words & _words(item.name)) if item else 0
    described = len(words & _words(target.planned.parameter.label))
    if target.role in STEAM_PARTS:
        stream, measure = target.role.split("_")
        streams = words & {"feedwater", "blowdown", "condensate"} or words & {"steam"}
        measures = words & {"temperature", "pressure"} or {"flow"}
        return 4 + named if stream in streams and measure in measures else 0
    role = next((role for role, marks in _ROLE_WORDS.items() if words & marks), MAIN)
    if role != target.role or "opening" in words or (item and not named and words & _FUELS):
        return 0
    properties = {"moisture", "calorific", "temperature", "pressure"}
    if (words & properties) - _words(target.planned.parameter.label):
        return 0
    if item is None and words & _FUELS - _words(target.planned.parameter.label):
        return 0
    return 2 * named + described + (0.1 if target.additive and named + described else 0)


def suggest(name: str, in_unit: str, targets: Iterable[Target]) -> str:
    """The one target that fits best. Between two that fit alike, nothing is suggested."""
    words, every = _words(name), list(targets)
    possible = [
        t for t in every if t.planned and (not in_unit or t.takes(in_unit) or weighs(in_unit, t))
    ]
    if exact := [t for t in possible if _words(heading_of(t)) == words]:
        return exact[0].key if len(exact) == 1 else ""
    scored = sorted(((_fit(words, target), target.key) for target in possible), reverse=True)
    if scored and scored[0][0] >= 1:
        return scored[0][1] if len(scored) == 1 or scored[0][0] > scored[1][0] else ""
    listed = (t.planned.need.item for t in every if t.planned)
    named = set().union(*(_words(item.name) for item in listed if item))
    if words & _FUELS - named:
        return next(target.key for target in every if target.role == UNNAMED_FUEL)
    return ""


def stated_pressure(quantity: Quantity) -> str:
    """Gauge or absolute, if the file says which."""
    written = f"{quantity.name} {quantity.written_unit}".casefold()
    try:
        shifted = bool(unit(quantity.unit).offset)
    except UnitError:
        shifted = False
    if shifted or re.search(r"gauge|\(g\)|(bar|pa|cm2|cm²|psi) ?g\b", written):
        return "gauge"
    return (
        "absolute" if re.search(r"\babs|\(a\)|(bar|pa|cm2|cm²|psi) ?a\b|\bata\b", written) else ""
    )


def proposals(
    project: Project, quantities: Iterable[Quantity], targets: Mapping[str, Target]
) -> dict[str, tuple[Mapped, str]]:
    """Each column's mapping, and whether it is "remembered", "suggested" or neither."""
    remembered: dict[str, dict[str, str]] = {}
    earlier = project.imports.filter(status=Import.Status.IMPORTED).order_by("added_at")
    for mapping in earlier.values_list("mapping", flat=True):
        remembered |= mapping
    meters = {meter.name.casefold(): str(meter.pk) for meter in project.meters.all()}
    found = {}
    for quantity in quantities:
        last = Mapped(**remembered.get(quantity.key, {}))
        in_unit, pressure = quantity.unit or last.unit, stated_pressure(quantity)
        known = targets.get(last.target)
        if last.target == LEFT_OUT or (known and (known.takes(in_unit) or weighs(in_unit, known))):
            mapped = Mapped(
                last.target, last.meter, in_unit, pressure or last.pressure, last.density
            )
            found[quantity.key] = mapped, "remembered"
        else:
            target = suggest(quantity.name, quantity.unit, targets.values())
            meter = meters.get(quantity.name.casefold(), "")
            mapped = Mapped(target, meter, quantity.unit, pressure)
            found[quantity.key] = mapped, "suggested" if target else ""
    return found


def with_meters(
    project: Project, proposed: dict[str, tuple[Mapped, str]], targets: Mapping[str, Target]
) -> dict[str, tuple[Mapped, str]]:
    """Offer each metered amount its parameter's one meter, or a new one if it has no readings.

    Two meters' readings add up, so a second meter is never offered.
    """
    taken: dict[str, set[str]] = {}
    for address, role, meter in live_columns(project).values_list("address", "role", "meter"):
        taken.setdefault(f"{address}|{role}", set()).add(str(meter or ""))
    wanted = [mapped.target for mapped, _ in proposed.values()]

    def offered(mapped: Mapped, how: str) -> Mapped:
        target, meters = targets.get(mapped.target), taken.get(mapped.target, {NEW_METER})
        is_metered = target and (
            target.role in STEAM_PARTS or (target.role == MAIN and target.additive)
        )
        is_alone = len(meters) == wanted.count(mapped.target) == 1
        if how == "suggested" and not mapped.meter and is_metered and is_alone:
            return replace(mapped, meter=next(iter(meters)))
        return mapped

    return {key: (offered(mapped, how), how) for key, (mapped, how) in proposed.items()}
