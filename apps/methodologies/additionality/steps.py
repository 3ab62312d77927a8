"""One test of the demonstration, and how it came out."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum

from ..engine import Cite, Declaration, Scope, Section, Severity
from ..engine.findings import Finding


class Outcome(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    OPEN = "open"
    SKIPPED = "skipped"


OUTCOMES = {
    Outcome.PASSED: "Passed",
    Outcome.FAILED: "Failed",
    Outcome.OPEN: "Incomplete",
    Outcome.SKIPPED: "Not needed",
}


@dataclass(eq=False)
class Step:
    key: str
    title: str
    cite: Cite
    sections: tuple[Section, ...]
    outcome: Outcome = Outcome.OPEN
    conclusion: str = "Some of its inputs are missing or wrong."
    failures: list[Finding] = field(default_factory=list)

    def fail(
        self,
        scope: Scope,
        code: str,
        message: str,
        at: Declaration | None = None,
        *,
        cite: Cite | None = None,
        remedy: str = "",
    ) -> None:
        """With a remedy, the input is at fault and not the project, so its page marks it."""
        need = scope.evaluation.need(at, scope.items) if at else None
        if need and remedy:
            need.refuse(message, remedy)
        finding = Finding(
            code,
            Severity.ERROR,
            f"{message} {remedy}".strip(),
            str(scope.cite(cite or self.cite)),
            address=need.address if need else None,
        )
        if finding not in self.failures:
            self.failures.append(finding)

    def conclude(self, site: Scope, if_passed: str | None) -> Step:
        """`if_passed` is None where the test could not be finished."""
        needs = site.evaluation.needs.values()
        if self.failures:
            self.outcome = Outcome.FAILED
            self.conclusion = " ".join(failure.message for failure in self.failures)
        elif if_passed and not any(n.faults and n.section in self.sections for n in needs):
            self.outcome, self.conclusion = Outcome.PASSED, if_passed
        return self

    def skip(self, why: str) -> Step:
        self.outcome, self.conclusion = Outcome.SKIPPED, why
        return self
