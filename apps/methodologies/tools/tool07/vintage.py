"""Which years of grid data a year of the crediting period takes."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ...engine import Choice, Cite, Exhibit, Expr, Option, Reading, Scope, Severity, equation, total
from ...engine.inputs import Item
from ..sources import TOOL07

UNDATED = 0  # the year of a table that names none
Years = Mapping[int, str]  # each data year's label, by the calendar year in which it starts

_YEAR = re.compile(r"(?:FY ?)?((?:19|2[01])\d\d)(?:\.0| ?[-–/] ?(\d\d|\d{4}))?", re.ASCII)
_STEP_3, _STEP_4, _STEP_5 = (TOOL07.at(f"step {number}") for number in (3, 4, 5))
_MATCHED = Reading(
    _STEP_3,
    "A year of the crediting period takes the year of grid data that starts in the same calendar "
    "year, less any lag. Until that is at hand, the latest year stands in as an estimate.",
)

OPERATING = Choice(
    "grid_om_vintage",
    "Years of data for the operating margin",
    options=(
        Option(
            "ex_ante",
            "Ex ante: three years, weighted by generation",
            "Fixed for the crediting period, with nothing to monitor.",
        ),
        Option("ex_post", "Ex post: updated every year"),
        Option("single", "One year for all", "An estimate of the ex post margin."),
    ),
    cite=_STEP_3,
)
BUILD = Choice(
    "grid_bm_vintage",
    "Year of data for the build margin",
    options=(
        Option("ex_ante", "Option 1: fixed ex ante"),
        Option("ex_post", "Option 2: updated every year of the first crediting period"),
    ),
    default="ex_ante",
    cite=_STEP_5,
)
_LAGS = {"none": 0, "one_year": 1, "two_years": 2}
LAG = Choice(
    "grid_lag",
    "When does a year’s grid data usually appear?",
    options=(
        Option("none", "Within 6 months: each year takes its own data"),
        Option("one_year", "After more than 6 months: it takes the year before"),
        Option("two_years", "After more than 18 months: it takes the year before that"),
    ),
    default="none",
    cite=_STEP_3,
)


def parse_year(text: str) -> int | None:
    """The calendar year in which 2018, 2018-19 or FY 2018/2019 starts."""
    found = _YEAR.fullmatch(text)
    if not found or (found[2] and not str(int(found[1]) + 1).endswith(found[2])):
        return None
    return int(found[1])


def in_year(scope: Scope, years: Years, start: int) -> Scope:
    """The scope of one year of grid data, which is no year of the crediting period."""
    return scope.narrowed(None, (Item("grid_year", str(start), years[start], "x"),))


def year_of(x: Scope) -> int:
    return int(x.items[0].id)


def within(x: Scope, key: str, name: str) -> Scope:
    """A set of plants, or a part of one, in a year of grid data. `key` goes into its symbols."""
    return x.narrowed(None, (*x.items, Item("grid_set", key, name)))


def report(x: Scope, code: str, severity: Severity, message: str, cite: Cite) -> None:
    """Raise a finding about a year of grid data, which goes unnamed if the table names none."""
    named = x.items[1:] if year_of(x) == UNDATED else x.items
    x.narrowed(None, named).report(code, severity, message, cite)


def year_options(years: Years) -> tuple[Option, ...]:
    return tuple(Option(years[start], years[start]) for start in sorted(years, reverse=True))


def updates_build_margin(scope: Scope) -> bool:
    return scope.inputs.crediting_period.number == 1 and scope[BUILD] == "ex_post"


class GridData(NamedTuple):
    """Margins by year, published or calculated. The last three take the scope of a data year."""

    years: Callable[[Scope], Years]
    base_year: Callable[[Scope], int]  # the latest when the margins were fixed
    operating: Callable[[Scope], Expr]
    weight: Callable[[Scope], Expr]
    build: Callable[[Scope], Expr]


class Margins:
    """The margins of a year of the crediting period, under the vintages chosen."""

    def __init__(self, data: GridData) -> None:
        self._data = data

        @equation("EF_grid,OM", "tCO2/MWh", cite=_STEP_3, yearly=False)
        def three_years(site: Scope) -> Expr:
            """Operating margin, the mean of three years weighted by generation."""
            years, last = data.years(site), data.base_year(site)
            if any(start not in years for start in range(last - 2, last)):
                site.give_up(
                    f"The ex ante margin needs three years in a row, ending with {years[last]}.",
                    "Supply them, or choose another vintage.",
                    at=OPERATING,
                )
            three = [in_year(site, years, start) for start in range(last - 2, last + 1)]
            rows = tuple((x.item.name, data.weight(x), data.operating(x)) for x in three)
            headers = ("Year", "Generation", "Operating margin")
            site.show(Exhibit("The three years of the operating margin", headers, rows))
            weighted = total(data.weight(x) * data.operating(x) for x in three)
            return weighted / total(data.weight(x) for x in three)

        @equation("EF_grid,OM", "tCO2/MWh", cite=_STEP_4, yearly=False)
        def one_year(site: Scope) -> Expr:
            """Operating margin of one year."""
            message = (
                "One year’s operating margin stands for every year. That is an estimate: credits "
                "need the mean of three years, or each year’s own margin."
            )
            site.report("grid-single-year", _for_estimates_only(site), message, _STEP_3)
            return data.operating(self._base(site))

        @equation("EF_grid,OM,y", "tCO2/MWh", cite=_STEP_4, readings=(_MATCHED,))
        def each_year(y: Scope) -> Expr:
            """Operating margin, updated every year."""
            return data.operating(self._matching(y, _LAGS[y[LAG]]))

        @equation("EF_grid,OM,y", "tCO2/MWh", cite=_STEP_4, readings=(_MATCHED,))
        def own_year(y: Scope) -> Expr:
            """Operating margin of the year itself."""
            return data.operating(self._matching(y, 0))

        @equation("EF_grid,BM", "tCO2/MWh", cite=_STEP_5, yearly=False)
        def fixed_build(site: Scope) -> Expr:
            """Build margin, fixed ex ante."""
            return data.build(self._base(site))

        @equation("EF_grid,BM,y", "tCO2/MWh", cite=_STEP_5, readings=(_MATCHED,))
        def yearly_build(y: Scope) -> Expr:
            """Build margin, updated every year."""
            return data.build(self._matching(y, _LAGS[y[LAG]]))

        self._operating = {"ex_ante": three_years, "single": one_year, "ex_post": each_year}
        self._fixed_build, self._yearly_build = fixed_build, yearly_build
        self.operating_in_own_year = own_year

    def operating(self, y: Scope) -> Expr:
        return self._operating[y[OPERATING]](y)

    def build(self, y: Scope) -> Expr:
        return self._yearly_build(y) if updates_build_margin(y) else self._fixed_build(y)

    def _base(self, site: Scope) -> Scope:
        return in_year(site, self._data.years(site), self._data.base_year(site))

    def _matching(self, y: Scope, lag: int) -> Scope:
        years, wanted = self._data.years(y), y.year.key - lag
        latest = max(years)
        if wanted > latest:
            message = (
                f"The grid data end with {years[latest]}, whose margins stand in for later years "
                "as an estimate. Credits need each year’s own data."
            )
            y.narrowed(None, ()).report(
                "grid-year-estimated", _for_estimates_only(y), message, _STEP_3
            )
        elif wanted not in years:
            message = f"There are no grid data for the year that starts in {wanted}."
            y.give_up(message, "Supply that year, or fix the margins ex ante.")
        return in_year(y, years, min(wanted, latest))


def _for_estimates_only(scope: Scope) -> Severity:
    """A stand-in will do for an estimate, but not for a claim."""
    return Severity.ERROR if scope.inputs.monitored else Severity.WARNING
