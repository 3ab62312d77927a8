"""The two rules on lifetime: the source of the waste energy, and the equipment displaced."""

from __future__ import annotations

from datetime import date
from typing import Literal

from ...engine import Choice, Expr, Option, Reading, Scope, Severity, Term, choose
from ...engine.equations import UndecidedError
from ...engine.expressions import unknown
from ...engine.numbers import format_date
from ...tools import tool10
from .text import ACM0012, BaselineFuel, prescribed_efficiency

Kind = Literal["power", "heat", "mechanical"]

CLAIM_ENDS = Reading(
    ACM0012.para(41, 44, 48),
    "Past the life of displaced equipment, these paragraphs allow a default efficiency with the "
    "cleanest fuel, while footnotes 14 and 15 end the claim. The claim for that equipment ends, "
    "to the day, unless the project opts for the paragraphs. They never give more than the "
    "equipment itself did.",
)

WASTE_SOURCE = tool10.Lifetime(
    "end_of_life", "End of the lifetime of the equipment that gives off the waste energy"
)
AFTERWARDS = Choice(
    "after_lifetime",
    "Some displaced equipment reaches the end of its life in the crediting period. What then?",
    options=(
        Option("end", "Its claim ends (footnotes 14 and 15)"),
        Option(
            "cleanest_fuel",
            "Its claim goes on with the cleanest fuel (paragraphs 41, 44 and 48)",
            "At 60% efficiency for power, and 100% for heat and mechanical energy.",
        ),
    ),
    default="end",
    cite=CLAIM_ENDS.cite,
)
CLEANEST_FUEL = BaselineFuel(
    "EF_CO2,clean,j",
    "CO₂ factor of the cleanest fuel available to it when the PDD is published",
    CLAIM_ENDS.cite,
    prefix="cleanest_",
    monitoring=None,
)
_KEPT = {
    kind: Term(
        f"f_life,{letters},y",
        "ratio",
        f"Share of the claim for {energy} that the displaced equipment’s lifetime leaves",
        cite=ACM0012.para(paragraph),
        readings=(CLAIM_ENDS,),
    )
    for kind, letters, energy, paragraph in (
        ("power", "EL", "electricity", 41),
        ("heat", "H", "heat", 44),
        ("mechanical", "ME", "mechanical energy", 48),
    )
}


def crediting_ends(site: Scope) -> date:
    return WASTE_SOURCE(site)


class Displaced:
    """The life of existing equipment that the project displaces."""

    def __init__(self, key: str, label: str, on_item: bool = True) -> None:
        self._life, self._on_item = tool10.Lifetime(key, label), on_item
        self.members = self._life.members

    def limit(self, y: Scope, amount: Expr, factor: Expr, kind: Kind) -> Expr:
        """The part of an amount that still counts.

        `factor` is the equipment's own CO2 for a unit of useful energy. Its recipient is in view.
        """
        unit = y.narrowed(None, y.items[-1:] if self._on_item else ())
        try:
            return self._limited(y, unit, amount, factor, kind)
        except UndecidedError:
            # Lifetimes are on a late page, and must not hold back the questions before it.
            return unknown()

    def _limited(self, y: Scope, unit: Scope, amount: Expr, factor: Expr, kind: Kind) -> Expr:
        ends = self._life(unit)
        if ends > y.year.end:
            return amount
        if (self, kind) not in y.memo:
            self._report(unit, ends)
            y.memo[self, kind] = _KEPT[kind].of(y, self._kept(y, ends, factor, kind))
        kept: Expr = y.memo[self, kind]
        return amount * kept

    def _kept(self, y: Scope, ends: date, factor: Expr, kind: Kind) -> Expr:
        parts = [part.year for part in y.year_to_date()]
        days = sum(min(part.days, max(0, (ends - part.start).days)) for part in parts)
        alive = y.calendar(days, "n_left,y", "", f"Days of the year before {format_date(ends)}")
        last_day = format_date(y.year.end)
        share = alive / y.calendar(y.days, "n_all,y", "", f"Days of the year up to {last_day}")
        if y[AFTERWARDS] == "end":
            return share
        cleanest = CLEANEST_FUEL(y) / prescribed_efficiency(y, kind, CLAIM_ENDS.cite)
        labels = ("the cleanest fuel gives less", "the old equipment gave no more")
        return share + (1 - share) * choose(cleanest < factor, cleanest / factor, 1, labels)

    def _report(self, unit: Scope, ends: date) -> None:
        subject = "Its" if self._on_item else "The cogeneration plant’s"
        if unit[AFTERWARDS] == "end":
            code, outcome = "displaced-life-ends", "Nothing is claimed for it from that day on."
        else:
            code = "claim-past-lifetime"
            outcome = (
                "The claim goes on with the cleanest fuel at a default efficiency, although "
                "footnotes 14 and 15 to table 3 would end it."
            )
        message = f"{subject} lifetime ends on {format_date(ends)}. {outcome}"
        unit.report(code, Severity.WARNING, message, CLAIM_ENDS.cite)
