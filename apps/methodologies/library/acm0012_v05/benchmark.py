"""Appendix 4: which sector's financial benchmark fits a project that generates power."""

from __future__ import annotations

from ...engine import Exhibit, Expr, Reading, Scope, choose, equation, total
from . import power_supply, recipients
from .lifetime import crediting_ends
from .text import ACM0012

APPENDIX_4 = ACM0012.at("appendix 4")
WEIGHTS = Reading(
    APPENDIX_4,
    "The 75% tests take the electricity of the whole crediting period. Between them, the core "
    "business’s benchmark is weighted by the share that the facility uses itself, and that of "
    "power production by the rest.",
)
PREDOMINANT = 0.75


def _supplies(site: Scope) -> list[Scope]:
    ends = crediting_ends(site)
    return [j for y in site.years() if y.year.start < ends for j in recipients.of_power(y)]


@equation("EG_own", "MWh", cite=APPENDIX_4, yearly=False)
def own_use(site: Scope) -> Expr:
    """Electricity for the facility that gives off the waste energy, in the crediting period."""
    return total(power_supply.delivered(j) for j in _supplies(site) if j[recipients.ROLE] == "own")


@equation("EG_all", "MWh", cite=APPENDIX_4, yearly=False)
def all_use(site: Scope) -> Expr:
    """Electricity for all recipients, in the crediting period."""
    return total(map(power_supply.delivered, _supplies(site)))


@equation("s_own", "ratio", cite=APPENDIX_4, yearly=False)
def own_share(site: Scope) -> Expr:
    """Share of the electricity that the facility uses itself."""
    everyone = all_use(site)
    return choose(everyone > 0, own_use(site) / everyone, 0, ("electricity is supplied", "none is"))


@equation("w_core", "ratio", cite=APPENDIX_4, yearly=False, readings=(WEIGHTS,))
def core_weight(site: Scope) -> Expr:
    """Weight of the core business’s benchmark."""
    share = own_share(site)
    not_captive = choose(1 - share >= PREDOMINANT, 0, share, ("mainly for export", "mixed"))
    return choose(share >= PREDOMINANT, 1, not_captive, ("mainly captive", "not mainly captive"))


def show_benchmark(site: Scope) -> None:
    if not recipients.of_power(site) or not (weight := core_weight(site)).known:
        return
    verdicts = {
        1.0: "That of the core business, as the power is mainly for its own use",
        0.0: "That of power production, as the power is mainly for others",
    }
    verdict = verdicts.get(weight.value, "The weighted mean of the core business’s and power’s")
    site.show(
        Exhibit(
            "The financial benchmark (appendix 4)",
            ("Share for own use", "Benchmark to apply", "Weight of the core business"),
            ((own_share(site), verdict, weight),),
            "For the investment analysis, which puts no internal price on the waste energy "
            "(paragraph 54).",
        )
    )
