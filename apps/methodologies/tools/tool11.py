"""TOOL11: what has to be reassessed when a crediting period is renewed."""

from __future__ import annotations

from dataclasses import replace

from .. import schemes
from ..engine import (
    Choice,
    Condition,
    Equation,
    Exhibit,
    Expr,
    Member,
    Option,
    Parameter,
    Scope,
    Section,
    Severity,
    Stage,
    Timing,
)
from ..engine.findings import Finding
from ..engine.numbers import format_date
from ..engine.quantities import Name
from .sources import TOOL11

LAST_PERIOD = 3
# Files of release 0.2 have no `carried_from`: a carried value's source starts with these words.
CARRIED_OVER = "Carried over from crediting period"
# For the name of each quantity that closes a period, the parameter that opens the next with it.
OPENED_BY: dict[Name, Parameter] = {}


def is_renewal(scope: Scope) -> bool:
    return scope.inputs.crediting_period.number > 1


class Handover:
    """A quantity at the end of a crediting period that the next period starts from."""

    def __init__(self, closing: Equation, opening: Parameter) -> None:
        self._closing = closing
        OPENED_BY[closing.term.name] = opening

    def show(self, y: Scope) -> None:
        """Put it in the result, where renewal finds it. Call this once in each year."""
        period = y.inputs.crediting_period
        if period.type != "renewable" or period.number >= LAST_PERIOD or y.year.end != period.end:
            return
        amount = self._closing(y)
        subject = ": ".join(filter(None, [amount.context, amount.description]))
        line = (subject, amount)
        y.show(Exhibit("Carried into the next crediting period", ("What", "Amount"), (line,)))


def _step(key: str, step: str, question: str, help: str, *options: Option) -> Choice:
    cite = TOOL11.at(f"step {step}").unconfirmed()
    return Choice(
        key, question, options=options, justify=True, cite=cite, help=help, when=is_renewal
    )


_UPDATED = Option("updated", "No, and the baseline has been updated", "Say what was changed.")
POLICIES = _step(
    "renewal_policies",
    "1.1",
    "Does the baseline obey the rules that have come into force since it was last validated?",
    "Mandatory national and sectoral rules count. Name those that you looked at.",
    Option("complies", "Yes"),
    Option("unenforced", "It breaks only rules that are not enforced and are widely broken"),
    _UPDATED,
)
CIRCUMSTANCES = _step(
    "renewal_circumstances",
    "1.2",
    "Do the circumstances behind the baseline emissions still hold?",
    "Consider the market, and the prices and supply of fuels and raw materials. Unless the "
    "methodology asks for it, the baseline scenario and additionality are not assessed again.",
    Option("hold", "Yes"),
    _UPDATED,
)
EQUIPMENT = _step(
    "renewal_equipment",
    "1.3",
    "Would the baseline’s existing equipment outlast the new period?",
    "Go by its remaining lifetime.",
    Option("none", "The baseline is not the continued use of existing equipment"),
    Option("outlasts", "Yes"),
    Option("limited", "No, and reductions are claimed only until its life ends"),
    _UPDATED,
)
FIXED_VALUES = _step(
    "renewal_values",
    "1.4",
    "Are the values that were fixed in advance still valid?",
    "A revised IPCC default is not, nor is a factor that rests on a situation that has passed. "
    "The grid’s margins and their weights, and the warming potentials, change at renewal.",
    Option("valid", "Yes, all of them"),
    Option("updated", "No, and each that is not has been replaced", "Say which."),
)
LATEST_VERSION = Condition(
    "renewal_version",
    "The new period is worked out under the latest version of the methodology, and under the "
    "policies now in force.",
    failure="A crediting period can be renewed only under the latest version and policies.",
    cite=TOOL11.at("step 2.1").unconfirmed(),
    when=is_renewal,
)
DEFICIT = Parameter(
    "renewal_deficit",
    "Deficit left at the end of the last crediting period",
    symbol="DEF_0",
    unit="tCO2e",
    timing=Timing.FIXED,
    cite=TOOL11.at(),
    help="Negative reductions that were not yet paid off. They come off this period’s first "
    "credits. Enter 0 if there were none.",
    data_source="The last monitoring report of that period",
)

SECTION = Section(
    schemes.RENEWAL_PAGE,
    "Renewal",
    Stage.BASELINE,
    (
        POLICIES,
        *schemes.questions(schemes.RENEWAL_PAGE),
        CIRCUMSTANCES,
        EQUIPMENT,
        FIXED_VALUES,
        LATEST_VERSION,
        DEFICIT,
    ),
    intro="A renewed crediting period keeps its baseline only as far as that still holds. Answer "
    "each question, then change whatever your answers call for on the other pages.",
)


def deficit_brought_forward(site: Scope) -> Expr | None:
    return site[DEFICIT] if is_renewal(site) else None


def _check_period(site: Scope) -> None:
    if is_renewal(site) and site.inputs.crediting_period.type != "renewable":
        message = "A fixed crediting period cannot be renewed, but this one is not the first."
        site.report("fixed-period-renewed", Severity.ERROR, message, TOOL11.at())


def _check_equipment(site: Scope) -> None:
    if not is_renewal(site):
        return
    answer, find_end = site[EQUIPMENT], site.evaluation.methodology.crediting_ends
    ends = find_end(site) if find_end else None
    if ends is not None and ends <= site.inputs.crediting_period.end:
        if answer == "outlasts":
            message = f"The equipment’s lifetime ends on {format_date(ends)}, within the period."
            site.reject(message, "Change this answer, or reassess the lifetime.", at=EQUIPMENT)
    elif answer == "limited":
        message = "No lifetime that is entered ends within the period, so no claim is limited."
        remedy = "Enter the equipment’s lifetime, or end the crediting period with it."
        site.reject(message, remedy, at=EQUIPMENT)


def _report_carried_values(y: Scope) -> None:
    """Checks run when every input has been read, so the first year's sees them all."""
    if not is_renewal(y) or y.year is not y.evaluation.years[0]:
        return
    for address, need in y.evaluation.needs.items():
        entry = y.inputs.entries.get(address)
        if entry and not entry.is_empty and entry.carried_from:
            message = (
                f"{need.label}: this was carried over from the last crediting period. Confirm "
                "or replace it, and give its source."
            )
            cite = str(y.cite(TOOL11.at("step 2.2")))
            finding = Finding("carried-over", Severity.WARNING, message, cite, address=address)
            y.evaluation.find(finding)


def own_step(*members: Member) -> Section:
    """What a methodology adds to the renewal page. It lists this among its sections."""
    return replace(SECTION, members=members)


RULES = (_check_period, _check_equipment)
CHECKS = (_report_carried_values,)
