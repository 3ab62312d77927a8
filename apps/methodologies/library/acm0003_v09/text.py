"""The draft that this package follows."""

from ...engine import Source

ACM0003 = Source(
    "ACM0003",
    "v09.0",
    "Partial substitution of fossil fuels in cement or quicklime manufacture",
    standing="Draft CDM-MP82-A02 of 3 July 2020, not the approved version",
)
