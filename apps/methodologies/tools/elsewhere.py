"""Entering a tool's result that was worked out outside the product."""

from ..engine import Interval, Monitoring, Option, Parameter, Source

ELSEWHERE = Option(
    "elsewhere", "Enter a result worked out elsewhere", "Reports say so, and name its source."
)


def emissions_entered(key: str, label: str, symbol: str, tool: Source) -> Parameter:
    return Parameter(
        key,
        label,
        symbol=symbol,
        unit="tCO2e",
        amount=True,
        cite=tool.at(),
        data_source="A calculation by the tool, made outside this document",
        monitoring=Monitoring.at(Interval.YEAR),
        result_of=tool,
    )
