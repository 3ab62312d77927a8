"""An estimate together with its demonstration of additionality."""

from __future__ import annotations

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

from ..engine import Result, Scope, Stage
from ..engine.assessment import in_page_order
from ..engine.defaults import DefaultRow
from ..engine.evaluation import Need
from .appraisal import Appraisal
from .demonstration import Demonstration, demonstrate
from .figures import as_json
from .texts import Rules


@dataclass(frozen=True, eq=False, kw_only=True)
class Appraised(Result):
    """Its `needs` include the demonstration's, whose faults are findings and not `faults`."""

    additionality: Demonstration

    @cached_property
    def default_rows(self) -> list[DefaultRow]:
        leaves = (leaf for need in stage_needs(self) for leaf in need.leaves.values())
        own = [leaf.origin.row for leaf in leaves if leaf.origin and leaf.origin.row]
        return list(dict.fromkeys([*super().default_rows, *own]))

    def summary(self) -> dict[str, Any]:
        return super().summary() | {"additionality": as_json(self.additionality, self.methodology)}


def stage_needs(result: Result) -> list[Need]:
    return [need for need in result.needs.values() if need.section.stage is Stage.ADDITIONALITY]


def demonstration_of(result: Result) -> Demonstration | None:
    """None for a monitoring period or a renewal, in which additionality is not tested again."""
    return result.additionality if isinstance(result, Appraised) else None


def appraised(rules: Rules, estimate: Result, site: Scope) -> Result:
    if estimate.inputs.crediting_period.number > 1:
        return estimate
    appraisal = Appraisal(estimate, site, rules)
    shown = demonstrate(appraisal.scope())
    parts = {field.name: getattr(estimate, field.name) for field in fields(estimate)}
    parts |= {
        "needs": estimate.needs | in_page_order(appraisal),
        "findings": [*estimate.findings, *shown.findings],
        "declared_readings": [*estimate.declared_readings, *appraisal.readings],
    }
    return Appraised(**parts, additionality=shown)
