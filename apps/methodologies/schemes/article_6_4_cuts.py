"""What Article 6.4 takes: a downward adjustment of the baseline, and two levies on the credits."""

from __future__ import annotations

from ..engine import (
    FRACTION,
    YES_NO,
    Choice,
    Expr,
    Lookup,
    Option,
    Parameter,
    Reading,
    Scope,
    Source,
    Term,
    Timing,
    equation,
)
from ..engine.expressions import maximum, minimum, round_down, unknown
from ..engine.quantities import Derived
from ..engine.scope import year_share

DECISIONS = Source("Article 6.4 decisions", "", "Decisions 3/CMA.3 and 6/CMA.6")
STANDARD = Source("Article 6.4 baseline rules", "", "Downward adjustment of the baseline")
ADJUSTMENT_RULE = STANDARD.at("downward adjustment").unconfirmed()
LEVY_RULE = DECISIONS.at("3/CMA.3, annex, paras. 58 and 59")
EXEMPTION_RULE = DECISIONS.at("6/CMA.6, para. 20")
ADAPTATION_SHARE, CANCELLED_SHARE = 0.05, 0.02
PERIOD_YEARS = 5

BY_SHARES = Reading(
    ADJUSTMENT_RULE,
    "The adjustment is worked from the first year of the crediting period, taken as a full year, "
    "and shrinks in a part year. Each earlier crediting period counts as five years of decline. "
    "In a monitoring period, each vintage’s own emissions stand in for the first year’s.",
)
WHOLE_UNITS = Reading(
    LEVY_RULE,
    "Both levies are shares of all the units issued. No rule on rounding was found, so each is "
    "rounded up to a whole unit in each year. The exemption covers the adaptation share alone.",
)

METHOD = Choice(
    "baseline_adjustment",
    "How is the baseline adjusted downward?",
    options=(
        Option("shares", "By a first cut and a yearly decline"),
        Option("tonnes", "By an amount for each year"),
        Option("none", "Not at all", "The credits are then more than the scheme would issue."),
    ),
    default="none",  # as in projects that were stored before the question was asked
    cite=DECISIONS.at("3/CMA.3, annex"),
)


def _share(key: str, label: str, symbol: str, help: str) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="ratio",
        timing=Timing.FIXED,
        bounds=FRACTION,
        default=lambda site: Lookup("scheme-cuts", key, why="It is the least that is recalled."),
        cite=ADJUSTMENT_RULE,
        help=help,
    )


FIRST_CUT = _share(
    "adjustment_first_cut",
    "First cut, as a share of baseline less project emissions",
    "d_0",
    "A baseline from a benchmark or the best available technology is recalled to need none.",
)
DECLINE = _share(
    "adjustment_decline",
    "Yearly decline, as a share of the first year’s baseline emissions",
    "d_a",
    "The cut grows by this much in each year after the first.",
)
AMOUNT = Parameter(
    "adjustment_amount",
    "Amount by which the baseline is lowered",
    symbol="DA_entered,y",
    unit="tCO2e",
    amount=True,
    cite=ADJUSTMENT_RULE,
)
EXEMPT = Choice(
    "adaptation_exempt",
    "Is the project exempt from the share for adaptation?",
    options=YES_NO,
    default="no",
    cite=EXEMPTION_RULE,
    help="It is if its host is a least developed country or a small island developing state, "
    "and has not declined the exemption.",
)
QUESTIONS = (METHOD, FIRST_CUT, DECLINE, AMOUNT, EXEMPT)


def _tonnes(symbol: str, description: str, reading: Reading | None = None) -> Term:
    cite = reading.cite if reading else ADJUSTMENT_RULE
    return Term(symbol, "tCO2e", description, cite=cite, readings=(reading,) if reading else ())


ADJUSTMENT = _tonnes("DA_y", "Downward adjustment of the baseline")
_ADJUSTED = _tonnes("ER_adj,y", "Emission reductions against the adjusted baseline")
ADAPTATION = _tonnes("SOP_y", "Share for the Adaptation Fund", WHOLE_UNITS)
CANCELLED = _tonnes("OMGE_y", "Cancelled for overall mitigation", WHOLE_UNITS)
_RECEIVED = _tonnes("CR_net,y", "Credits after levies", WHOLE_UNITS)


@equation("DA_min,y", "tCO2e", cite=ADJUSTMENT_RULE, readings=(BY_SHARES,))
def _by_shares(y: Scope) -> Expr:
    """First cut and the decline since."""
    period, methodology = y.inputs.crediting_period, y.evaluation.methodology
    first = y if y.inputs.monitored else y.years()[0]
    elapsed = y.year.key - period.start.year + PERIOD_YEARS * (period.number - 1)
    years = y.calendar(elapsed, "n_decline,y", "", "Years since crediting began")
    baseline = methodology.baseline(first)
    gap = maximum(baseline - methodology.project(first), 0)
    cut = y[FIRST_CUT] * gap + years * y[DECLINE] * baseline
    if first is y:
        return cut
    return y.prorated(cut / year_share(first) if first.year.is_part else cut)


def _answer(y: Scope, choice: Choice) -> str | None:
    """A methodology from elsewhere may have no page for the scheme's questions."""
    return y.ask(choice) if choice in y.evaluation.methodology.owners else choice.default


def adjusted_reductions(y: Scope, baseline: Expr, reductions: Expr) -> Expr:
    method = _answer(y, METHOD)
    if method == "none":
        return reductions
    wanted = unknown() if method is None else y[AMOUNT] if method == "tonnes" else _by_shares(y)
    # No more can be taken than there is, as after the end of the equipment's life.
    return _ADJUSTED.of(y, reductions - ADJUSTMENT.of(y, maximum(minimum(wanted, baseline), 0)))


def after_levies(y: Scope, credits: Expr) -> Derived:
    def levy(term: Term, share: float) -> Derived:
        return term.of(y, credits - round_down(credits * (1 - share)))

    left = credits if _answer(y, EXEMPT) == "yes" else credits - levy(ADAPTATION, ADAPTATION_SHARE)
    return _RECEIVED.of(y, maximum(left - levy(CANCELLED, CANCELLED_SHARE), 0))
