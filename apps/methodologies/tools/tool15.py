"""TOOL15: leakage from producing and delivering fossil fuel."""

from __future__ import annotations

from collections.abc import Callable

from ..engine import (
    ITEM,
    Choice,
    Collection,
    Column,
    Each,
    Expr,
    Member,
    Option,
    Parameter,
    Reading,
    Scope,
    Table,
    Timing,
    choose,
    equation,
    maximum,
    total,
)
from ..engine.answers import matching_key
from ..engine.numbers import quoted
from .declaring import by_class, classes_of
from .elsewhere import ELSEWHERE, emissions_entered
from .overrides import watched
from .sources import TOOL15

EnergyOf = Callable[[Scope], Expr]

_OPTION_A, _OPTION_B = TOOL15.at("option A").unconfirmed(), TOOL15.at("option B").unconfirmed()
ANNEX_I = Reading(
    _OPTION_B,
    "The tool discounts the stages of a displaced fuel that lie in Annex I countries. Its rates "
    "are not at hand, so those stages earn nothing.",
)

METHOD = Choice(
    "upstream_method",
    "Upstream leakage of fossil fuels",
    options=(
        Option("defaults", "Option A: a default factor for each fuel"),
        Option("stages", "Option B: your own factor for each stage of its supply"),
        ELSEWHERE,
    ),
    cite=TOOL15.at(),
    help="Emissions from extracting, processing and delivering the fuels that the project adds, "
    "less those of the fuels that it displaces.",
)
FUEL_CLASS = Choice(
    "upstream_class",
    "Class of fuel, for its upstream emissions",
    options=classes_of("tool15-upstream"),
    cite=TOOL15.at(),
    help="For a fuel that is not listed, such as petroleum coke, take the closest.",
)
FACTOR = Parameter(
    "upstream_EF",
    "Upstream emissions of the fuel",
    symbol="EF_US,x",
    unit="tCO2e/TJ",
    timing=Timing.FIXED,
    default=by_class("tool15-upstream", FUEL_CLASS, why="The tool’s factor for this class."),
    typical={"tCO2e/TJ": (0, 40)},
    cite=_OPTION_A,
)
STAGES = Table(
    "upstream_stages",
    "Stages of the fuel’s supply",
    columns=(
        Column("stage", "Stage", "text"),
        Column("factor", "Emissions of the stage", unit="tCO2e/TJ"),
        Column("annex_i", "In an Annex I country (yes or no)", "text"),
    ),
    cite=_OPTION_B,
    help="One row for each of production, processing, storage, transport, refining or "
    "liquefaction, and distribution. List a fuel once for each origin.",
)
_ENTERED = emissions_entered("LE_US", "Upstream leakage", "LE_US,y", TOOL15)


def _stages(x: Scope) -> list[tuple[Expr, bool]]:
    """Each stage's factor, and whether it lies in an Annex I country."""
    if _stages not in x.memo:
        stages = []
        for line in x[STAGES]:
            answer = matching_key(line.text("annex_i"), ["yes", "no"])
            if answer is None:
                message = (
                    f"Line {line.line}, annex_i: {quoted(line.text('annex_i'))} is not an answer."
                )
                x.reject(message, "Write yes or no.", at=STAGES)
            name = f"{x.item.name}, {line.text('stage')}"
            stages.append((line.leaf("factor", "EF_US,i,x", name), answer == "yes"))
        x.memo[_stages] = stages
    found: list[tuple[Expr, bool]] = x.memo[_stages]
    return found


@equation("EF_US,PJ,x", "tCO2e/TJ", cite=_OPTION_B, per=ITEM, yearly=False)
def _all_stages(x: Scope) -> Expr:
    """Upstream emissions of the fuel, over all its stages."""
    return total(factor for factor, _ in _stages(x))


@equation("EF_US,BL,x", "tCO2e/TJ", cite=_OPTION_B, per=ITEM, yearly=False, readings=(ANNEX_I,))
def _stages_avoided(x: Scope) -> Expr:
    """Upstream emissions of the fuel, over its stages outside Annex I countries."""
    return total(factor for factor, annex_i in _stages(x) if not annex_i)


class Upstream:
    """Upstream leakage of a change of fuels, never below zero.

    Each mapping gives, for a list of fossil fuels, one item's energy in the year.
    """

    def __init__(
        self, project: dict[Collection, EnergyOf], baseline: dict[Collection, EnergyOf]
    ) -> None:
        lists = list(project | baseline)
        self.members: tuple[Member, ...] = (
            METHOD,
            _ENTERED,
            *(Each(fuels, FUEL_CLASS, FACTOR, STAGES) for fuels in lists),
        )

        @equation("ΔFC_x,y", "TJ", cite=TOOL15.at(), per=ITEM)
        def change(x: Scope) -> Expr:
            """Energy of the fuel with the project, less that without it."""
            fuels = next(fuels for fuels in lists if fuels.key == x.item.collection)
            if fuels not in baseline:
                return project[fuels](x)
            return (
                project[fuels](x) - baseline[fuels](x) if fuels in project else -baseline[fuels](x)
            )

        @equation("LE_US,x,y", "tCO2e", cite=TOOL15.at(), per=ITEM)
        def of_fuel(x: Scope) -> Expr:
            """Change in the fuel’s upstream emissions."""
            if x[METHOD] == "defaults":
                return change(x) * watched(x, FACTOR, "above" if change(x).value < 0 else "below")
            labels = ("more is burnt", "less is burnt")
            return change(x) * choose(change(x) > 0, _all_stages(x), _stages_avoided(x), labels)

        @equation("LE_US,y", "tCO2e", cite=TOOL15.at())
        def leakage(y: Scope) -> Expr:
            """Upstream leakage of fossil fuels."""
            return maximum(total(of_fuel(x) for fuels in lists for x in y.each(fuels)), 0)

        self._leakage = leakage

    def __call__(self, y: Scope) -> Expr:
        return y[_ENTERED] if y[METHOD] == ELSEWHERE.key else self._leakage(y)
