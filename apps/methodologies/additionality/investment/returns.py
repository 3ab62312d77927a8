"""The internal rate of return, as a node of the graph."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...engine import Expr
from ...engine.expressions import FUNCTIONS, UNKNOWN, Operation
from ...engine.units import ONE
from ..appraisal import percent

_ALIKE = 1e-6  # two roots this close are one: the present value only touches zero there


def rates_of_return(flows: Sequence[float]) -> list[float]:
    """Every rate above −100% at which the flows' present value is zero, lowest first."""
    import numpy  # slow to import, and only an investment analysis needs it

    largest = max(map(abs, flows), default=0)
    if not largest or not all(map(math.isfinite, flows)):
        return []
    # The present value times (1 + r)^n is a polynomial in 1 + r, with the flows as coefficients.
    scaled = [flow / largest if abs(flow) > 1e-12 * largest else 0.0 for flow in flows]
    roots = (complex(root) for root in numpy.roots(scaled))
    rates: list[float] = []
    for growth in sorted(r.real for r in roots if r.real > 0 and abs(r.imag) <= _ALIKE * abs(r)):
        if not rates or growth - 1 - rates[-1] > _ALIKE * growth:
            rates.append(growth - 1)
    # Rounded so that the last digits do not depend on the machine's linear algebra.
    return [round(found, 12) + 0.0 for found in rates]


def _single_rate(*flows: float) -> float:
    rates = rates_of_return(flows)
    return rates[0] if len(rates) == 1 else UNKNOWN


FUNCTIONS["IRR"] = _single_rate


def rate_of_return(flows: Sequence[Expr]) -> Expr:
    """The IRR of a flow for each year from year 0. It is unknown unless there is exactly one."""
    return Operation("IRR", tuple(flows), ONE)


def is_rate_of_return(node: Expr) -> bool:
    return isinstance(node, Operation) and node.operator == "IRR"


def in_words(flows: Sequence[float]) -> str:
    """The IRR, or why there is not exactly one."""
    if any(map(math.isnan, flows)):
        return "not known yet"
    rates = list(map(percent, rates_of_return(flows)))
    if len(rates) > 1:
        return f"several: {', '.join(rates[:-1])} and {rates[-1]}"
    if rates:
        return rates[0]
    if not any(flows):
        return "none, as there is no cash flow"
    if max(flows) <= 0:
        return "none, as no year has a positive cash flow"
    if min(flows) >= 0:
        return "none, as no year has a negative cash flow"
    return "none, as no rate brings the present value to zero"
