"""The electricity that the project supplies (equations 23 and 27)."""

from __future__ import annotations

from ...engine import (
    FRACTION,
    YES_NO,
    Choice,
    Combined,
    Expr,
    Interval,
    Monitoring,
    Parameter,
    Scope,
    Severity,
    total,
)
from ...engine.numbers import format_number
from . import recipients
from .adjustments import Additional, is_adjusted
from .recipients import RECIPIENTS
from .text import ACM0012, SHARE_TOLERANCE, percent

SUPPLIED = Parameter(
    "EG",
    "Electricity supplied by the project",
    symbol="EG_j,y",
    unit="MWh",
    amount=True,
    cite=ACM0012.parameter_table(26, 32),
    help="Net of what the generating plant uses itself.",
    data_source="Meters at the generator and at the recipient",
    procedure="Energy meters are read at both ends.",
    monitoring=Monitoring.at(
        Interval.MONTH,
        qa_qc="Meters are maintained and calibrated to the industry’s standard. The two ends are "
        "compared with each other and with sales records.",
        hours="normal_only",
    ),
)
GENERATED = Parameter(
    "EG_PJ",
    "All electricity generated from the waste energy",
    symbol="EG_PJ,y",
    unit="MWh",
    amount=True,
    cite=ACM0012.parameter_table(46),
    data_source="The generators’ meters",
    procedure="Energy meters that keep a running total.",
    monitoring=Monitoring.at(
        Interval.CONTINUOUS,
        Combined.YEARLY_SUM,
        "The meters are calibrated regularly.",
        hours="normal_only",
    ),
)
GENERATED_BEFORE = Parameter(
    "EG_BL",
    "Electricity generated from the waste energy before the project",
    symbol="EG_BL,x",
    unit="MWh",
    amount=True,
    cite=ACM0012.parameter_table(17),
    data_source="Meter records of the three years before the project",
)
SHARE = Parameter(
    "F",
    "Share of the electricity generated that the recipient gets",
    symbol="F_j,y",
    unit="ratio",
    bounds=FRACTION,
    cite=ACM0012.parameter_table(33),
    data_source="Meters at the generator and at the recipient",
    procedure="The recipient’s metered electricity, over all that is generated.",
    monitoring=Monitoring.at(Interval.MONTH, Combined.YEARLY_MEAN, "Compared with sales records."),
)
CROSS_CHECK = Choice(
    "generation_metered",
    "Check the recipients’ total against the generator’s own meter?",
    options=YES_NO,
    default="no",
    cite=ACM0012.parameter_table(26),
    help="A verifier will make this check.",
)

credited = Additional(
    "EG_j,y",
    "MWh",
    "electricity",
    per=RECIPIENTS,
    supplied=lambda j: j[GENERATED] if is_adjusted(j) else j[SUPPLIED],
    before=GENERATED_BEFORE,
    equations=(23, 27),
    share=SHARE,
)


def delivered(j: Scope) -> Expr:
    """All that a recipient gets, whether or not it is credited."""
    return j[SHARE] * j[GENERATED] if is_adjusted(j) else j[SUPPLIED]


def check_deliveries(y: Scope) -> None:
    supplied = recipients.of_power(y)
    if supplied and is_adjusted(y):
        _check_shares(y, supplied)
    elif len(supplied) > 1 and y.yes(CROSS_CHECK):
        together, generated = total(map(delivered, supplied)), y[GENERATED]
        if together.value > generated.value:
            y.require(
                together <= generated,
                f"More electricity is delivered ({format_number(together.value)} MWh) than "
                f"generated ({format_number(generated.value)} MWh).",
                "Check the meters’ figures and their units.",
                at=GENERATED,
            )


def _check_shares(y: Scope, supplied: list[Scope]) -> None:
    together = total(j[SHARE] for j in supplied)
    if not together.known:
        return
    added_up = f"The recipients’ shares of the electricity add up to {percent(together)}"
    supplied[-1].require(
        together <= 1 + SHARE_TOLERANCE,
        f"{added_up}: more is delivered than generated.",
        "Correct the shares.",
        at=SHARE,
    )
    message = f"{added_up}. The rest is taken as own use and losses, and earns nothing."
    cite = SHARE.cite
    y.report_if(together < 1 - SHARE_TOLERANCE, "power-undelivered", Severity.INFO, message, cite)
