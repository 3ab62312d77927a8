"""The alternatives of the baseline wizard, as the demonstration sees them."""

from __future__ import annotations

from typing import NamedTuple

from ..engine import Option, Scenarios, Scope, Severity
from ..engine.answers import SELECTED
from ..engine.inputs import Verdict
from .appraisal import appraisal_of
from .steps import Step
from .texts import ALTERNATIVES

_STILL_STANDING = (SELECTED, "investment", "conservative")


class Alternative(NamedTuple):
    option: Option
    status: str
    is_project: bool

    @property
    def label(self) -> str:
        return f"{self.option.key}: {self.option.label}"


def alternatives(scope: Scope) -> list[Alternative]:
    appraisal = appraisal_of(scope)
    return [
        Alternative(
            option,
            scope.inputs.verdicts.get(address, {}).get(option.key, Verdict()).status,
            option.key in appraisal.rules.project_itself,
        )
        for address, need in appraisal.estimate.needs.items()
        if isinstance(need.declaration, Scenarios)
        for option in need.options
    ]


def rivals(scope: Scope) -> tuple[Option, ...]:
    """The alternatives to the project that no law, barrier or fact of the site has ruled out."""
    standing = (a for a in alternatives(scope) if a.status in _STILL_STANDING and not a.is_project)
    return tuple({a.option.key: Option(a.option.key, a.label) for a in standing}.values())


def baseline_keys(scope: Scope) -> set[str]:
    return {a.option.key for a in alternatives(scope) if a.status == SELECTED}


def ruled_out_by(scope: Scope, ground: str) -> str:
    """The forms of the project without credits that the wizard rules out on this ground."""
    keys = (a.option.key for a in alternatives(scope) if a.is_project and a.status == ground)
    return ", ".join(dict.fromkeys(keys))


def identify(site: Scope) -> Step:
    step = Step("alternatives", "Alternatives", ALTERNATIVES, ())
    listed = alternatives(site)
    if keys := ruled_out_by(site, SELECTED):
        message = f"The baseline is the project without credits ({keys}), so it is not additional."
        step.fail(site, "project-is-baseline", message)
    for ground, words in (("law", "unlawful"), ("unrealistic", "not realistic")):
        if keys := ruled_out_by(site, ground):
            message = (
                f"The baseline step rules out the project without credits ({keys}) as {words}. "
                "Credits cannot change that: only a barrier or its returns can rule it out."
            )
            site.report("project-ruled-out", Severity.WARNING, message, ALTERNATIVES)
    baseline = ", ".join(dict.fromkeys(a.option.key for a in listed if a.status == SELECTED))
    if not baseline or not all(a.status for a in listed if a.is_project):
        step.conclusion = "The baseline scenario has not been settled."
        return step.conclude(site, None)
    words = (
        f"The baseline step weighs {len(listed)} alternatives, the project without credits among "
        f"them, and selects {baseline}."
    )
    return step.conclude(site, words)
