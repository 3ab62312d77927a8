"""Claims with a mistake in them, made without the checker's changes to the graph.

A mistake is planted by changing the project's inputs or default tables, by replacing a function of
the methodology, or by arithmetic on the yearly figures. Credits are always worked out here.
"""

import copy
import math
import re
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from unittest import mock

from apps.methodologies.checking import Sheet, check, read_claim
from apps.methodologies.engine import Guard, Stage, constant
from apps.methodologies.engine.defaults import shipped_tables
from apps.methodologies.library import methodologies
from apps.methodologies.library.acm0003_v09 import displacement, penalty
from apps.methodologies.library.acm0012_v05 import capping, properties
from apps.methodologies.library.bm_en01_v1.cogeneration import baseline as cogeneration
from apps.methodologies.library.bm_en01_v1.power_only import baseline as power_only
from apps.methodologies.library.common import heat
from tests.support import Draft, example

COLUMNS = ("baseline", "project", "leakage", "reductions", "credits")
SOURCES = {
    "project": (
        "PE_TR,y",
        "PE_T,y",
        "PET_y",
        "PEFF_y",
        "PE_EC,y",
        "PE_FF,y",
        "PE_FC,y",
        "PE_BF,y",
        "PE_WW,y",
        "PE_CBR,y",
        "PE_AF,y",
        "PE_EL,y",
        "PE_GR1,y",
        "PE_k,y",
    ),
    "leakage": ("LE_y", "L_y"),
}


class CannotOccurError(Exception):
    """The project has no place for this mistake."""


def _is_number(entry):
    texts = [entry["value"]] if "value" in entry else entry.get("values", {}).values()
    return all(isinstance(text, str) and re.fullmatch(r"[\d.]+", text) for text in texts)


def entries(tree, *keys):
    """Every parameter's entry in a project's tree, with its key and the item that holds it."""
    owners = [tree, *(item for items in tree.get("lists", {}).values() for item in items)]
    found = [(o, key, e) for o in owners for key, e in o.get("parameters", {}).items()]
    return [(o, key, e) for o, key, e in found if _is_number(e) and (not keys or key in keys)]


def scale(entry, factor, year=None):
    if "value" in entry:
        entry["value"] = repr(float(entry["value"]) * factor)
    for key, text in entry.get("values", {}).items():
        if year in (None, key):
            entry["values"][key] = repr(float(text) * factor)


def pick(rng, options):
    if not options:
        raise CannotOccurError
    return rng.choice(list(options))


def _emissions_only(name):
    """An example less its additionality, in which a mistake would move no emission."""
    draft = example(name)
    for placed in methodologies()[draft.tree["methodology"]].placements.values():
        if placed.section.stage is Stage.ADDITIONALITY and placed.collection is None:
            draft.remove(f"{placed.declaration.kind}.{placed.declaration.key}")
    return draft


def varied(name, rng):
    """An example with each yearly value moved by up to 4%, so that every seed is a new project."""
    for _ in range(5):
        draft = _emissions_only(name)
        for _, _, entry in entries(draft.tree):
            for year in entry.get("values", {}):
                scale(entry, round(rng.uniform(0.96, 1.04), 4), year)
        if not draft.assess().faults:
            return draft
    return example(name)


@dataclass
class Spreadsheet:
    """The right project, and the claimant's copy of it."""

    right: Draft
    rng: object
    theirs: Draft = None
    rows: list = field(default_factory=list)  # of default tables, taking precedence
    patches: list = field(default_factory=list)
    left_out: list = field(default_factory=list)
    carries: bool = True
    whole: object = math.floor

    def __post_init__(self):
        self.theirs = Draft(copy.deepcopy(self.right.tree))

    def found(self, *keys):
        found = entries(self.theirs.tree, *keys)
        if not found:
            raise CannotOccurError
        return found

    def in_both(self, change):
        change(self.right.tree)
        change(self.theirs.tree)

    def figures(self):
        with ExitStack() as stack:
            for patch in [*self.patches, (Guard, "_hold", lambda *test: None)]:  # it has no guards
                stack.enter_context(mock.patch.object(*patch))
            result = self.theirs.assess(shipped_tables().overlaid(self.rows))
        if result.faults:
            raise CannotOccurError
        table, deficit = {}, 0.0
        for year in result.years:
            row = {column: year.figures[column].value for column in COLUMNS[:3]}
            for column, symbol in self.left_out:
                row[column] -= result.find(symbol, year.period.key).value
            row["reductions"] = row["baseline"] - row["project"] - row["leakage"]
            net = row["reductions"] - deficit * self.carries
            deficit, row["credits"] = max(-net, 0), self.whole(round(max(net, 0), 6))
            table[year.period.key] = row
        return table


def wet_as_dry(sheet):
    hauled = [(o, e) for o, _, e in entries(sheet.theirs.tree, "FR") if "FC" in o["parameters"]]
    for owner, entry in hauled:
        owner["parameters"]["FC"] = copy.deepcopy(entry)
    for _, _, entry in [] if hauled else sheet.found("moisture"):
        scale(entry, 0)


def conservativeness_omitted(sheet):
    used = sheet.right.calculate().default_rows
    rows = [replace(row, value=1.0) for row in used if row.value in (0.73, 1.37)]
    rows += [replace(row, value=15.0) for row in used if row.value == 21.55]
    sheet.rows += pick(sheet.rng, [[row] for row in rows] + [rows] * bool(rows))


def wrong_gwp(sheet):
    used = {q.value for q in sheet.right.calculate().quantities if q.symbol == "GWP_CH4"}
    value = pick(sheet.rng, [gwp for gwp in (21, 25, 28) if used and gwp not in used])
    sheet.theirs.set("parameters.GWP_CH4", {"value": value, "unit": "t/t"})


def unit_scale(sheet):
    _, _, entry = pick(sheet.rng, sheet.found())
    scale(entry, sheet.rng.choice((10, 100, 1000, 3.6)) ** sheet.rng.choice((1, -1)))


def _one_of_two(position):
    return lambda *sides: sides[position] if len(sides) == 2 else min(sides, key=lambda s: s.value)


def cap_ignored(sheet):
    ways = {
        "acm0012": [
            (capping, "_at_most_one", lambda ratio, used: constant(1)),
            (capping, "_at_most_one", lambda ratio, used: ratio),
            None,
        ],
        "am0036": [(heat, "heat_above_best_year", heat.heat_above_best_share)],
        "acm0003": [(penalty, "maximum", lambda floor, excess: excess)],
        "bm-en01": [
            (power_only, "minimum", _one_of_two(0)),
            (cogeneration, "minimum", _one_of_two(1)),
        ],
    }
    name = sheet.right.tree["methodology"]
    way = pick(sheet.rng, next((w for key, w in ways.items() if name.startswith(key)), []))
    if way:
        sheet.patches.append(way)
    for _, _, entry in [] if way else sheet.found("EG_BL_MAX"):
        scale(entry, 100)


def source_omitted(sheet):
    result = sheet.right.calculate()
    present = {q.symbol for q in result.quantities if q.value > 0 and not q.items}
    options = [(c, s) for c, symbols in SOURCES.items() for s in symbols if s in present]
    sheet.left_out.append(pick(sheet.rng, options))


def wrong_fuel_factor(sheet):
    if sheet.right.tree["methodology"].startswith("acm0003") and sheet.rng.random() < 0.5:
        sheet.patches.append((displacement, "minimum", lambda *s: max(s, key=lambda n: n.value)))
        return
    factors = [entry for _, _, entry in sheet.found("EF_CO2", "COEF", "cogeneration_EF_CO2")]
    mistaken = pick(sheet.rng, factors)
    other = pick(sheet.rng, [entry for entry in factors if entry != mistaken])
    mistaken.clear()
    mistaken.update(copy.deepcopy(other))


def wrong_ipcc_limit(sheet):
    fuels = [o for o, _, _ in sheet.found("EF_CO2") if "fuel_type" in o.get("choices", {})]
    fuel = pick(sheet.rng, fuels)

    def use_the_default(tree):
        for owner, key, _ in entries(tree, "EF_CO2"):
            if owner.get("id") == fuel["id"]:
                del owner["parameters"][key]

    sheet.in_both(use_the_default)
    row = shipped_tables().find("ipcc-co2", fuel["choices"]["fuel_type"])
    value = sheet.rng.choice((row.value, row.lower, row.upper))
    fuel["parameters"]["EF_CO2"] = {"value": str(value), "unit": row.unit}


def one_way_distance(sheet):
    for _, _, entry in sheet.found("D", "AVD"):
        scale(entry, 0.5)


def carry_forward_ignored(sheet):
    """Where no year but the last is negative, the first is made so by burning more fuel."""
    keys = ("EC_PJ", "F_on_site", "FC")
    position = pick(sheet.rng, range(len(sheet.found(*keys))))
    for _ in range(8):
        result = sheet.right.assess()
        if result.faults or any(t.value == 0 for y in result.years for t in y.tests.values()):
            break
        if any(year.reductions.value < 0 for year in result.years[:-1]):
            sheet.carries = False
            return
        first = str(result.years[0].period.key)
        sheet.in_both(lambda tree, y=first: scale(entries(tree, *keys)[position][2], 4, y))
    raise CannotOccurError


def misprint_followed(sheet):
    if entries(sheet.theirs.tree, "MG_BL"):  # TJ / 3.6e-6, in a sheet with no capacity in it
        for _, key, entry in sheet.found("MG_PJ", "MG_BL", "MG_BL_MAX"):
            scale(entry, 5000 if key == "MG_BL_MAX" else 1000)
    elif entries(sheet.theirs.tree, "P_BL"):
        sheet.patches.append((properties, "constant", lambda v, u: constant(v * 1000, u)))
    else:
        for _, _, entry in sheet.found("CAP_FF"):
            scale(entry, 1 / 8760)


def rounded_up(sheet):
    sheet.whole = math.ceil


def unknown_error(sheet):
    """One input off by 2 to 40%, which no known mistake accounts for."""
    _, _, entry = pick(sheet.rng, sheet.found())
    scale(entry, sheet.rng.uniform(1.02, 1.4) ** sheet.rng.choice((1, -1)))


PLANTS = {
    plant.__name__.replace("_", "-"): plant
    for plant in (
        wet_as_dry,
        conservativeness_omitted,
        wrong_gwp,
        unit_scale,
        cap_ignored,
        source_omitted,
        wrong_fuel_factor,
        wrong_ipcc_limit,
        one_way_distance,
        carry_forward_ignored,
        misprint_followed,
        rounded_up,
    )
}


def as_rows(table, columns=COLUMNS, decimals=0):
    def shown(row):
        return [f"{row[c]:.{0 if c == 'credits' else decimals}f}" for c in columns]

    return [["year", *columns], *([year, *shown(row)] for year, row in table.items())]


def verdict_on(result, rows):
    return check(result, read_claim(result, [Sheet.of_rows(rows)]))


def planted(name, plants, rng, least=5, attempts=6):
    """The right result and a claim's figures, or None if the mistakes cannot occur there.

    Each must move some yearly figure by `least` tonnes, unless it is one of rounding.
    """
    for _ in range(attempts):
        sheet = Spreadsheet(varied(name, rng), rng)
        try:
            for count, plant in enumerate(plants, 1):
                before = sheet.figures() if count > 1 else None
                tree = copy.deepcopy(sheet.right.tree)
                plant(sheet)
                if before and sheet.right.tree != tree:
                    raise CannotOccurError  # the first mistake's effect is no longer known
                before, table = before or Spreadsheet(sheet.right, rng).figures(), sheet.figures()
                moved = max(abs(table[y][c] - before[y][c]) for y in table for c in COLUMNS)
                if moved < (1 if plant is rounded_up else least):
                    raise CannotOccurError
            result = sheet.right.calculate()
            if any(test.value == 0 for year in result.years for test in year.tests.values()):
                continue
            return result, sheet.figures()
        except CannotOccurError:
            continue
    return None
