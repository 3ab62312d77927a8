"""The steps in their tool's order, and the verdict that follows from them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..engine import Scope, Severity
from ..engine.evaluation import Need
from ..engine.findings import Finding
from . import alternatives, approach, barriers, dates, practice
from .appraisal import appraisal_of
from .investment import verdict as investment
from .investment.inputs import LIFETIME
from .record import Record
from .steps import Outcome, Step
from .texts import WHOLE_TOOL

SECTIONS = (
    approach.SECTION,
    dates.SECTION,
    approach.LAW_SECTION,
    barriers.SECTION,
    *investment.SECTIONS,
    practice.SECTION,
)
VERDICTS = {
    Outcome.PASSED: "Additionality is demonstrated",
    Outcome.FAILED: "The demonstration of additionality fails",
    Outcome.OPEN: "Additionality is not demonstrated yet",
}
MOST_NAMED = 5


@dataclass(eq=False)
class Demonstration:
    tool: str
    outcome: Outcome = Outcome.OPEN
    steps: list[Step] = field(default_factory=list)  # none until the stage is begun
    investment: investment.Investment | None = None
    practice: practice.Practice | None = None
    findings: list[Finding] = field(default_factory=list)
    kept: Record | None = None  # stands in for `investment` in a result that was kept

    @property
    def verdict(self) -> str:
        return VERDICTS[self.outcome]


def _tests(site: Scope, route: str, waived: bool, shown: Demonstration) -> list[Step]:
    """The barrier and investment analyses, in their tool's order."""
    appraisal = appraisal_of(site)
    demand = appraisal.demanded(appraisal.rules.investment)
    unused = "The project is the first of its kind." if waived else "The other analysis is used."
    by_barriers, by_returns = barriers.new_step().skip(unused), investment.new_step().skip(unused)
    if route != "investment" and not waived:
        by_barriers = barriers.analyse(site)
    if route != "barriers" and (demand or not waived):
        by_returns, shown.investment = investment.analyse(site)
    elif demand:
        message = f"An investment analysis is required. {demand.reason}"
        remedy = "Choose an answer that includes it."
        by_returns.fail(
            site, "investment-required", message, approach.ROUTE, cite=demand.cite, remedy=remedy
        )
        by_returns.conclude(site, None)
    elif not waived and (keys := alternatives.ruled_out_by(site, "investment")):
        message = f"The baseline step rules out {keys} by an investment analysis, but none is made."
        site.report("grounds-differ", Severity.WARNING, message, WHOLE_TOOL)
    return [by_barriers, by_returns] if appraisal.is_combined else [by_returns, by_barriers]


def _dispensable(site: Scope, tests: list[Step]) -> list[Step]:
    """One of the two analyses is enough, unless the methodology demands the other."""
    appraisal = appraisal_of(site)
    demanded = appraisal.demanded(appraisal.rules.investment)
    counting = [step for step in tests if step.key == "investment" or not demanded]
    if any(f.code == barriers.NONE_SURVIVES for step in tests for f in step.failures):
        return []
    for outcome in (Outcome.PASSED, Outcome.OPEN, Outcome.FAILED):
        if best := next((step for step in counting if step.outcome is outcome), None):
            return [step for step in tests if step is not best]
    return []


def _about_inputs(site: Scope, needs: list[Need], said: set[object]) -> Iterator[Finding]:
    for need in needs:
        cite = str(site.cite(need.declaration.cite))
        for fault in need.faults:
            if not fault.missing and need.address not in said:
                yield Finding(
                    "additionality-input", Severity.ERROR, str(fault), cite, address=need.address
                )


def _not_demonstrated(site: Scope, shown: Demonstration, open_: list[Step]) -> Finding:
    appraisal = appraisal_of(site)
    missing = [n for n in appraisal.needs.values() if any(fault.missing for fault in n.faults)]
    words = ["Additionality is not demonstrated."]
    if demand := appraisal.demanded(appraisal.rules.investment):
        words.append(f"It needs an investment analysis ({site.cite(demand.cite)}).")
    if open_:
        words.append(f"Incomplete: {', '.join(step.title.lower() for step in open_)}.")
    if missing:
        named = [f"{need.label.rstrip('.?')} ({need.address})" for need in missing[:MOST_NAMED]]
        more = f"; and {len(missing) - MOST_NAMED} more" if len(missing) > MOST_NAMED else ""
        words.append(f"Still to enter: {'; '.join(named)}{more}.")
    address = missing[0].address if missing else None
    code = "additionality-not-demonstrated"
    return Finding(code, Severity.WARNING, " ".join(words), shown.tool, address=address)


def _take_steps(site: Scope, route: str, shown: Demonstration) -> list[Step]:
    """Fills the steps in, and gives those that the verdict rests on."""
    first = approach.first_of_its_kind(site)
    is_first = first is not None and first.outcome is Outcome.PASSED
    shown.steps += [dates.prior_consideration(site), *filter(None, [first])]
    shown.steps += [alternatives.identify(site)]
    # Under TOOL02 being the first waives common practice alone, as the baseline is still to find.
    tests = _tests(site, route, is_first and not appraisal_of(site).is_combined, shown)
    lifetime = site[LIFETIME].value if shown.investment else 0
    shown.steps += [approach.legal_requirements(site, lifetime)]
    if is_first:
        usual = practice.new_step().skip("The project is the first of its kind.")
    else:
        shown.practice = practice.count(site)
        usual = practice.judge(site, shown.practice)
    shown.steps += [*tests, usual]
    spare = _dispensable(site, tests)
    return [step for step in shown.steps if step not in spare]


def demonstrate(site: Scope) -> Demonstration:
    shown = Demonstration(str(site.cite(WHOLE_TOOL)))
    route = site.ask(approach.ROUTE)
    counting = _take_steps(site, route, shown) if route else []
    outcomes = {step.outcome for step in counting}
    if any(n.faults and n.section is approach.SECTION for n in site.evaluation.needs.values()):
        outcomes.add(Outcome.OPEN)
    if Outcome.FAILED in outcomes:
        shown.outcome = Outcome.FAILED
    elif Outcome.OPEN not in outcomes:
        shown.outcome = Outcome.PASSED
        message = f"Additionality is demonstrated under {shown.tool}, on the evidence stated."
        shown.findings.append(Finding("additional", Severity.INFO, message, shown.tool))
    else:
        open_ = [step for step in counting if step.outcome is Outcome.OPEN]
        shown.findings.append(_not_demonstrated(site, shown, open_))
    for step in shown.steps:
        decides = step in counting or shown.outcome is Outcome.FAILED
        severity = Severity.ERROR if decides else Severity.WARNING
        shown.findings += [replace(failure, severity=severity) for failure in step.failures]
    said: set[object] = {finding.address for step in shown.steps for finding in step.failures}
    shown.findings += _about_inputs(site, list(site.evaluation.needs.values()), said)
    shown.findings += site.evaluation.findings
    return shown
