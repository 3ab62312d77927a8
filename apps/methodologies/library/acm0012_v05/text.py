"""The text that this package follows, and the small habits that its parts share."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from ...engine import (
    YES_NO,
    Choice,
    Cite,
    Collection,
    Declaration,
    Expr,
    Interval,
    Lookup,
    Monitoring,
    Option,
    Scope,
    Source,
    all_of,
    total,
)
from ...engine.equations import UndecidedError
from ...engine.numbers import format_number
from ...tools.fuels import FossilFuel, at_limit

ACM0012 = Source(
    "ACM0012",
    "v05.0",
    "Waste energy recovery",
    standing="Draft CDM-MP65-A08 of 3 November 2014, not the approved version",
)
DEFAULTS = "acm0012-defaults"
IPCC_DEFAULT = at_limit("value", "ACM0012 names the IPCC default, for want of better data.")
FUEL_DATA = "The project’s own data; failing that national data, and only then the IPCC default"
YEARLY = Monitoring.at(
    Interval.YEAR, qa_qc="Compared with the previous year’s value, and any change explained."
)
SHARE_TOLERANCE = 1e-6


def prescribed_efficiency(scope: Scope, kind: str, cite: Cite) -> Expr:
    lookup = Lookup(DEFAULTS, f"{kind}-efficiency", why="The text prescribes it.")
    return scope.default(lookup, f"η_default,{kind}", "ratio", cite)


def added(parts: list[Expr]) -> Expr:
    """Unlike things added up. `total` would show them as a sum over a list."""
    return sum(parts[1:], parts[0]) if parts else total([])


def percent(share: Expr) -> str:
    return f"{format_number(share.value * 100)}%"


def require_whole(scope: Scope, shares: list[Expr], what: str, at: Declaration) -> None:
    together = total(shares)
    if together.known:
        scope.require(
            all_of(together >= 1 - SHARE_TOLERANCE, together <= 1 + SHARE_TOLERANCE),
            f"The shares of {what} add up to {percent(together)}, not 100%.",
            "Correct the shares, or add what is missing from the list.",
            at,
        )


class BaselineFuel:
    """The fossil fuel of a baseline plant. Calling it gives its CO2 factor."""

    def __init__(
        self,
        symbol: str,
        label: str,
        cite: Cite,
        prefix: str = "",
        monitoring: Monitoring | None = YEARLY,
    ) -> None:
        self._fuel = fuel = FossilFuel(cite, prefix, asked=None)
        self._factor = fuel.co2_factor(
            IPCC_DEFAULT,
            cite=cite,
            symbol=symbol,
            label=label,
            data_source=FUEL_DATA,
            procedure="Taken from the fuel’s invoices or analyses, or from the published table.",
            monitoring=monitoring,
        )
        self.members: tuple[Declaration, ...] = (fuel.type, self._factor)

    def __call__(self, scope: Scope) -> Expr:
        return self._fuel.displaced(scope, scope[self._factor], self._factor)


class Precondition:
    """What has to be so before a method may be used. A no bars the method, not the project."""

    def __init__(self, key: str, question: str, cite: Cite, otherwise: str, remedy: str) -> None:
        self.choice = Choice(key, question, options=YES_NO, justify=True, cite=cite)
        self._otherwise, self._remedy = f"{otherwise} ({cite}).", remedy

    def check(self, scope: Scope) -> None:
        with suppress(UndecidedError):
            if not scope.yes(self.choice):
                scope.narrowed(None, scope.items).reject(self._otherwise, self._remedy, self.choice)


class Link:
    """Ties each item of a list to its owner in another, as a boiler to its recipient."""

    def __init__(
        self,
        listed: Collection,
        key: str,
        label: str,
        owners: Callable[[Scope], list[Scope]],
        asked_with: tuple[Choice, ...] = (),
    ) -> None:
        def options(scope: Scope) -> tuple[Option, ...]:
            return tuple(Option(s.item.id, s.item.name) for s in owners(scope.site))

        self.choice = Choice(key, label, options=options, cite=listed.cite)
        self._listed, self._first = listed, (self.choice, *asked_with)

    def of(self, owner: Scope) -> list[Scope]:
        """The owner's items. It must have at least one."""
        items = owner.each(self._listed)
        ask(items, *self._first)
        own = [item for item in items if item[self.choice] == owner.item.id]
        if not own:
            noun = self._listed.noun
            owner.narrowed(None, ()).give_up(
                f"No {noun} is listed for {owner.item.name}.",
                f"Add its {noun}, or change the answer that calls for one.",
                at=self._listed,
            )
        return own


def ask(items: list[Scope], *choices: Choice) -> None:
    """Put these questions for every item at once, and not one after another is answered."""
    for item in items:
        for choice in choices:
            with suppress(UndecidedError):
                item.read(choice)


def timeless(scope: Scope) -> Scope:
    """The same items in no year, for a message that holds in all."""
    return scope.narrowed(None, scope.items)
