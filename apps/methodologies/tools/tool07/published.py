"""Margins that a host country publishes, from any default table whose name starts with `grid-`.

A row's key is `edition/year/quantity`; the edition may hold slashes or be absent.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...engine import (
    ITEM,
    Choice,
    Cite,
    Exhibit,
    Expr,
    Lookup,
    Option,
    Scope,
    Severity,
    Term,
    equation,
    mean,
)
from ...engine.defaults import DefaultRow
from ...engine.numbers import format_number
from ..sources import TOOL07
from . import must_run
from .vintage import GridData, Years, in_year, parse_year, year_of, year_options

PREFIX = "grid-"
NO_EDITION = "general"
_QUANTITIES = ("om", "bm", "cm", "generation", "must-run")
_STEP_1, _STEP_3 = TOOL07.at("step 1"), TOOL07.at("step 3")

Edition = dict[int, tuple[str, dict[str, str]]]  # by year: its label, and row keys by quantity


def _tables(scope: Scope) -> tuple[Option, ...]:
    names = sorted({row.table for row in scope.tables.rows if row.table.startswith(PREFIX)})
    return tuple(Option(name, scope.tables.titles.get(name, name)) for name in names)


def editions_in(rows: Iterable[DefaultRow]) -> dict[str, Edition]:
    found: dict[str, Edition] = {}
    for row in rows:
        *edition, label, quantity = ["", *row.key.split("/")]
        if quantity in _QUANTITIES and (start := parse_year(label)):
            years = found.setdefault("/".join(edition[1:]) or NO_EDITION, {})
            years.setdefault(start, (label, {}))[1][quantity] = row.key
    return found


def newest(editions: dict[str, Edition], like: str) -> tuple[str, str] | None:
    """The newest edition of the same kind as `like`, and its latest year that gives a factor.

    What follows an edition's first slash is its kind, such as `imports-included`.
    """
    kind = like.partition("/")[2]
    offered = [
        (start, name != NO_EDITION, _numbers(name), name, label)
        for name, years in editions.items()
        if not kind or name.partition("/")[2] in (kind, "")
        for start, (label, keys) in years.items()
        if "cm" in keys or {"om", "bm"} <= set(keys)
    ]
    return max(offered)[-2:] if offered else None


def _numbers(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"[0-9]+", name)]


def _editions(scope: Scope) -> dict[str, Edition]:
    site = scope.narrowed(None, ())
    if _editions not in site.memo:
        site.memo[_editions] = editions_in(site.tables.table(site[TABLE]))
    editions: dict[str, Edition] = site.memo[_editions]
    if not editions:
        message = "The table has no row with a key such as 2024/om, 2024/bm or 2024/cm."
        site.give_up(message, "Ask an admin to correct its keys.", at=TABLE)
    return editions


def _edition_options(scope: Scope) -> tuple[Option, ...]:
    editions = _editions(scope)
    newest_first = sorted(editions, key=lambda name: (max(editions[name]), name), reverse=True)
    return tuple(Option(e, e.replace("/", ", ").replace("-", " ")) for e in newest_first)


def _edition(scope: Scope) -> Edition:
    editions = _editions(scope)
    return editions[NO_EDITION if list(editions) == [NO_EDITION] else scope[EDITION]]


def _years_with(scope: Scope, *quantities: str) -> Years:
    edition = _edition(scope).items()
    return {start: label for start, (label, keys) in edition if set(quantities) <= set(keys)}


def has_margins(scope: Scope) -> bool:
    """False where only the combined margin is published, for every year or the one chosen."""
    if not _years_with(scope, "om", "bm"):
        return False
    own = _years_with(scope, "om")
    return _years_with(scope, "cm").keys() <= own.keys() or scope[YEAR] in own.values()


def _offered(scope: Scope) -> Years:
    margins = _years_with(scope, "om") if _years_with(scope, "om", "bm") else {}
    return {**_years_with(scope, "cm"), **margins} or _years(scope)


def _years(scope: Scope) -> Years:
    years = _years_with(scope, "om") if has_margins(scope) else _years_with(scope, "cm")
    if not years:
        message = "It has neither both margins for any year, nor a combined margin."
        scope.narrowed(None, ()).give_up(message, "Ask an admin to complete it.", at=TABLE)
    return years


TABLE = Choice("grid_table", "Published table", options=_tables, cite=_STEP_1)
EDITION = Choice(
    "grid_edition",
    "Edition",
    options=_edition_options,
    cite=_STEP_1,
    help="Publishers revise past years. Take the newest that was out when the PDD was submitted.",
)
YEAR = Choice(
    "grid_table_year",
    "Latest year of data",
    options=lambda scope: year_options(_offered(scope)),
    cite=_STEP_3,
    help="The latest at submission for validation or renewal. Ex ante margins end with it.",
)


def _base_year(scope: Scope) -> int:
    return next(start for start, label in _years(scope).items() if label == scope[YEAR])


def _figure(x: Scope, quantity: str, symbol: str, in_unit: str, cite: Cite) -> Expr:
    label, keys = _edition(x)[year_of(x)]
    if quantity not in keys:
        message = f"It has no “{quantity}” row for {label}."
        x.give_up(message, "Choose another year or vintage, or ask an admin to add it.", at=TABLE)
    row = x.tables.find(x[TABLE], keys[quantity])
    if row and row.note:
        x.report("grid-table-note", Severity.INFO, row.note, cite)
    lookup = Lookup(x[TABLE], keys[quantity], why="The edition and year chosen.")
    return x.default(lookup, symbol, in_unit, cite)


@equation("EF_OM,x", "tCO2/MWh", cite=TOOL07.at("step 4"), per=ITEM, yearly=False)
def _operating(x: Scope) -> Expr:
    """Operating margin of a year, as published."""
    if _years_with(x, "must-run"):
        _must_run_share(x)
    return _figure(x, "om", "EF_OM,published", "tCO2/MWh", TOOL07.at("step 4"))


@equation("EG_x", "MWh", cite=_STEP_3, per=ITEM, yearly=False)
def _generation(x: Scope) -> Expr:
    """Generation that weights a year’s operating margin."""
    return _figure(x, "generation", "EG_published", "MWh", _STEP_3)


@equation("EF_BM,x", "tCO2/MWh", cite=TOOL07.at("step 5"), per=ITEM, yearly=False)
def _build(x: Scope) -> Expr:
    """Build margin of a year, as published."""
    return _figure(x, "bm", "EF_BM,published", "tCO2/MWh", TOOL07.at("step 5"))


_SHARE = Term("s_LCMR,x", "%", "Share of low-cost and must-run plants in a year", cite=_STEP_3)


@equation("s_LCMR", "%", cite=_STEP_3, yearly=False)
def _must_run_share(site: Scope) -> Expr:
    """Share of low-cost and must-run plants, the mean of the latest years."""
    years, last = _years_with(site, "must-run"), _base_year(site)
    starts = [start for start in sorted(years) if start <= last][-must_run.YEARS :]
    scopes = [in_year(site, years, start) for start in starts]
    shares = [_SHARE.of(x, _figure(x, "must-run", "s_published", "ratio", _STEP_3)) for x in scopes]
    share = mean(shares)
    if shares:
        rows = tuple((x.item.name, of_year) for x, of_year in zip(scopes, shares, strict=True))
        note = f"The mean is {format_number(share.value, 4)}%. {must_run.RULE}"
        site.show(Exhibit(must_run.TITLE, ("Year", "Share of generation"), rows, note))
        must_run.require_minority(site, share, at=TABLE)
    return share


@equation("EF_grid,y", "tCO2/MWh", cite=TOOL07.at("step 6"), yearly=False)
def combined_margin(site: Scope) -> Expr:
    """Grid emission factor (combined margin), as published."""
    message = (
        "This edition gives only a combined margin for that year. Check that its weights and its "
        "years of data "
        "suit this project and this crediting period."
    )
    site.report("grid-combined-only", Severity.WARNING, message, TOOL07.at("step 6"))
    x = in_year(site, _years(site), _base_year(site))
    return _figure(x, "cm", "EF_CM,published", "tCO2/MWh", TOOL07.at("step 6"))


DATA = GridData(_years, _base_year, _operating, _generation, _build)
