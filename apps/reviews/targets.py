"""What a finding is about. Its key names the same thing in every revision.

""                the submission as a whole
input:ADDRESS     a value, condition, choice or list
section:KEY       a page of inputs
quantity:KEY      a calculated number
pdd:KEY           a section of the PDD
meter:NAME        a meter of a monitoring period
additionality:KEY a step of the demonstration or, with no key, all of it
"""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Any
from urllib.parse import quote, urlencode

from apps.methodologies.analysis.statements import Statement, statement
from apps.methodologies.engine import Expr, Result
from apps.methodologies.engine.evaluation import Need
from apps.methodologies.engine.findings import Finding
from apps.methodologies.engine.numbers import format_date, format_number
from apps.methodologies.engine.quantities import Input, Quantity, named_operands
from apps.methodologies.engine.units import pretty
from apps.projects.trace import value_text
from apps.reports.outline import outline_of

from .additionality import WHOLE as ADDITIONALITY
from .additionality import conclusions
from .models import Submission


@dataclass(frozen=True)
class Target:
    key: str
    label: str
    stated: str = ""
    url: str = ""


WHOLE = Target("", "The submission as a whole")


def need_of(result: Result, key: str) -> Need | None:
    return next((n for n in result.needs.values() if f"input:{n.address}" == key), None)


def key_of_node(result: Result, node: Expr | None) -> str:
    if isinstance(node, Input) and node.address:
        return f"input:{node.address}"
    if node is not None and not isinstance(node, Quantity):
        return key_of_node(result, next(named_operands(node), None))
    return f"quantity:{result.keys[node]}" if node is not None and node in result.keys else ""


def key_of_finding(result: Result, finding: Finding) -> str:
    return f"input:{finding.address}" if finding.address else key_of_node(result, finding.node)


def _pdd_sections(result: Result) -> dict[str, str]:
    parts = outline_of(result.inputs.scheme)
    return {part.key: f"PDD {part.number} {part.title}" for part in parts if part.key}


def meter_statement(meter: dict[str, Any]) -> Statement:
    """A meter of a frozen monitoring period."""
    accuracy = (
        "not stated" if meter["accuracy"] is None else f"±{format_number(meter['accuracy'])}%"
    )
    days = (date.fromisoformat(test["day"]) for test in meter["calibrations"])
    values = {
        "Accuracy": accuracy,
        "Calibrated": ", ".join(map(format_date, days)) or "never",
        "Out of calibration": "; ".join(lapse["when"] for lapse in meter["lapses"]),
    }
    certificates = dict.fromkeys(test["certificate"] for test in meter["calibrations"])
    about = [meter["kind"], meter["serial"], meter["location"], *certificates]
    return Statement({k: v for k, v in values.items() if v}, "; ".join(filter(None, about)))


def resolve(submission: Submission, key: str) -> Target | None:
    """None if this revision has no such thing."""
    result = submission.result
    kind, _, name = key.partition(":")
    if need := need_of(result, key):
        url = f"{submission.url('checklist')}#{quote(name)}"
        return Target(key, need.label, str(statement(result, need.address)), url)
    if kind == "quantity" and (quantity := submission.traceable.by_key.get(name)) is not None:
        label = ", ".join(filter(None, [quantity.description.rstrip("."), quantity.context]))
        unit = pretty(quantity.unit) if quantity.unit.atoms else ""
        url = f"{submission.url('trace')}?{urlencode({'q': name})}"
        return Target(key, label, f"{value_text(quantity)} {unit}".strip(), url)
    sections = {need.section.key: need.section.title for need in result.needs.values()}
    if kind == "section" and name in sections:
        return Target(key, sections[name], url=f"{submission.url('checklist')}#section-{name}")
    if kind == "pdd" and (title := _pdd_sections(result).get(name)):
        return Target(key, title, url=f"{submission.url('narrative')}#pdd-{name}")
    if kind == "meter" and (meter := submission.meters.get(name)):
        url = f"{submission.url('checklist')}#{quote(f'meter.{name}')}"
        return Target(key, name, str(meter_statement(meter)), url)
    if kind == "additionality" and (conclusion := conclusions(result).get(name)):
        return Target(key, *conclusion, submission.url("additionality"))
    return None if key else WHOLE


def choices(submission: Submission) -> list[tuple[str, list[tuple[str, str]]]]:
    """Everything but the calculated numbers, in groups."""
    result = submission.result
    groups: dict[str, list[tuple[str, str]]] = {"General": [(WHOLE.key, WHOLE.label)]}
    for need in result.needs.values():
        section = need.section
        whole = (f"section:{section.key}", f"{section.title}: the whole section")
        groups.setdefault(section.title, [whole]).append((f"input:{need.address}", need.label))
    for name, conclusion in conclusions(result).items():
        groups.setdefault(ADDITIONALITY, []).append((f"additionality:{name}", conclusion.title))
    if submission.meters:
        groups["Meters"] = [(f"meter:{name}", name) for name in submission.meters]
    groups["The PDD"] = [(f"pdd:{key}", t) for key, t in _pdd_sections(result).items()]
    return list(groups.items())
