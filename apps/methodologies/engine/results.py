"""The outcome of evaluating a project, complete or not."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from .assumptions import Assumption, assumptions
from .citations import Cite, Reading, Source
from .crediting import YearResult
from .declarations import NumericCondition
from .defaults import DefaultRow
from .evaluation import Need
from .expressions import Expr, all_of, choose, unknown, walk
from .faults import Address, Fault
from .findings import Diagram, Exhibit, Finding, Requirement
from .guards import is_guard
from .inputs import Inputs
from .methodology import Methodology
from .periods import Period
from .quantities import Derived, Input, Quantity, named_operands
from .scope import INPUTS_AGREE


@dataclass(frozen=True)
class BoundaryRow:
    side: str
    source: str
    gas: str
    included: bool
    reason: str


@dataclass(frozen=True, eq=False)
class Result:
    """With `faults`, this is only a running estimate: some of its values are unknown."""

    inputs: Inputs
    tables_version: str
    years: list[YearResult]
    totals: dict[str, Derived]
    needs: dict[Address, Need]  # in page order
    faults: list[Fault]
    findings: list[Finding]
    declared_readings: list[Reading]  # relied on outside any one equation
    exhibits: list[Exhibit]
    diagrams: list[Diagram]
    boundary: list[BoundaryRow]
    sectoral_scopes: tuple[int, ...]
    crediting_ends: date | None
    # In a monitoring period, `years` are its own vintages and these are those of the ones before.
    earlier: list[YearResult] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    after_levies: Derived | None = None  # None where the scheme takes nothing

    @property
    def methodology(self) -> Methodology:
        return self.inputs.methodology

    @property
    def total_credits(self) -> int:
        return int(self.totals["credits"].value)

    @property
    def net_credits(self) -> Derived:
        """What the participants receive, after the scheme's levies."""
        return self.totals["credits"] if self.after_levies is None else self.after_levies

    @property
    def conditions(self) -> list[NumericCondition]:
        """Those tested in some year: the text's own, and then the guards."""
        tested = dict.fromkeys(condition for year in self.years for condition in year.tests)
        return sorted(tested, key=is_guard)

    @cached_property
    def withheld(self) -> list[Period]:
        """The years that fail a guard or a numeric condition."""
        return [
            year.period
            for year in self.years
            if any(test.value == 0 for c, test in year.tests.items() if c is not INPUTS_AGREE)
        ]

    @cached_property
    def assumptions(self) -> list[Assumption]:
        """What has to be confirmed or replaced before the project can be submitted."""
        return list(assumptions(self.inputs, self.needs.values()))

    def if_possible(self, node: Expr) -> Expr:
        """The node, but unknown under any recalculation that breaks a requirement."""
        tests = [requirement.test for requirement in self.requirements]
        return choose(all_of(*tests), node, unknown()) if tests else node

    @property
    def crediting_years(self) -> float:
        """The length of the crediting period, part years counted as fractions."""
        return sum(year.period.length / year.period.full_length for year in self.years)

    def annual_average(self, column: str) -> float:
        return self.totals[column].value / self.crediting_years

    def cite(self, quantity: Quantity) -> Cite:
        return self.methodology.cite(quantity.name.cite)

    @cached_property
    def quantities(self) -> list[Quantity]:
        """Every named node, operands before the equations that use them."""
        roots: list[Expr] = []
        for year in self.years:
            roots += [*year.figures.values(), *year.tests.values(), year.deficit]
        roots += self.totals.values()
        roots.append(self.net_credits)
        found = [each for finding in self.findings for each in finding.by_year or [finding]]
        found.sort(key=lambda finding: (finding.code, finding.place, str(finding.address)))
        roots += [finding.node for finding in found if finding.node is not None]
        roots += [c for e in self.exhibits for row in e.rows for c in row if isinstance(c, Expr)]
        roots += [flow.amount for diagram in self.diagrams for flow in diagram.flows]
        return [node for node in walk(roots) if isinstance(node, Quantity)]

    @cached_property
    def keys(self) -> dict[Quantity, str]:
        """A name for each quantity that stays the same from run to run: symbol@year@item."""
        keys: dict[Quantity, str] = {}
        seen: Counter[str] = Counter()
        for quantity in self.quantities:
            year = quantity.period.id if quantity.period else ""
            items = [f"{item.collection}.{item.id}" for item in quantity.items]
            key = "@".join([quantity.symbol, year, *items]).rstrip("@")
            seen[key] += 1
            keys[quantity] = key if seen[key] == 1 else f"{key}~{seen[key]}"
        return keys

    @cached_property
    def by_key(self) -> dict[str, Quantity]:
        return {key: quantity for quantity, key in self.keys.items()}

    def find(self, symbol: str, year: int | None = None, *items: str) -> Quantity:
        """The one quantity with this symbol, in this year if it has one, for these item ids."""
        named = [
            quantity
            for quantity in self.quantities
            if quantity.symbol == symbol and tuple(item.id for item in quantity.items) == items
        ]
        found = [q for q in named if q.period and q.period.key == year]
        past = {earlier.period for earlier in self.earlier}
        found = [q for q in found if q.period not in past] or found
        found = found or [q for q in named if q.period is None]
        if len(found) != 1:
            raise KeyError(f"{len(found)} quantities are {symbol} for {year} and {items}")
        return found[0]

    def users_of(self, quantity: Quantity) -> list[Quantity]:
        return [
            user for user in self.quantities if any(q is quantity for q in named_operands(user))
        ]

    @cached_property
    def readings(self) -> list[Reading]:
        """How unclear places were read, for those that touch this result."""
        touched = [reading for quantity in self.quantities for reading in quantity.name.readings]
        own = (
            Reading(self.methodology.cite(r.cite), r.text) for r in touched + self.declared_readings
        )
        return list(dict.fromkeys(own))

    @cached_property
    def default_rows(self) -> list[DefaultRow]:
        """The rows of default tables that the result rests on."""
        origins = (q.origin for q in self.quantities if isinstance(q, Input))
        return list(dict.fromkeys(origin.row for origin in origins if origin and origin.row))

    @cached_property
    def sources(self) -> list[Source]:
        """The texts that the graph and the inputs cite."""
        cites = [self.cite(quantity) for quantity in self.quantities]
        cites += [self.methodology.cite(need.declaration.cite) for need in self.needs.values()]
        return list(dict.fromkeys(cite.source for cite in cites))

    def reproduces(self, summary: dict[str, Any]) -> bool:
        """Whether this is a complete result with the yearly figures of a stored `summary()`."""
        stored = summary["years"]
        if self.faults or len(stored) != len(self.years):
            return False
        return all(
            math.isclose(figures[column], node.value, rel_tol=1e-12, abs_tol=1e-6)
            for figures, year in zip(stored, self.years, strict=True)
            for column, node in year.figures.items()
        )

    def summary(self) -> dict[str, Any]:
        """The result as JSON. `pdd calculate --json` prints this, and a run stores it."""

        def figures(nodes: dict[str, Derived]) -> dict[str, float]:
            numbers = {column: node.value + 0.0 for column, node in nodes.items()}
            return numbers | {"credits": int(numbers["credits"])}

        return {
            "title": self.inputs.title,
            "methodology": self.methodology.id,
            "tables_version": self.tables_version,
            "years": [
                {
                    "label": year.period.label,
                    "start": year.period.start.isoformat(),
                    "end": year.period.end.isoformat(),
                    **figures(year.figures),
                    "deficit_carried": year.deficit.value + 0.0,
                }
                for year in self.years
            ],
            "totals": figures(self.totals),
            "total_credits": self.total_credits,
            "net_credits": int(self.net_credits.value),
            "crediting_years": self.crediting_years,
            "findings": [
                {
                    "code": finding.code,
                    "severity": finding.severity.value,
                    "message": finding.message,
                    "reference": finding.reference,
                    "key": finding.key,
                    "years": [period.label for period in finding.periods],
                }
                for finding in self.findings
            ],
            "readings": [{"reference": str(r.cite), "text": r.text} for r in self.readings],
        }
