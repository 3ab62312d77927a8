"""Parts that several texts share. They cite AM0036; another text renumbers them with `recite`."""

from ...engine import Source

NOT_ADDITIONAL = "If the project would go ahead without credits, it is not additional."

AM0036 = Source(
    "AM0036",
    "v06.0",
    "Fuel switch from fossil fuels to biomass in heat generation equipment",
    standing="Draft CDM-MP80-A02 of 11 October 2019, not the approved version",
)
BM_EN01 = Source(
    "BM EN01",
    "v1.0",
    "Electricity and heat generation from biomass",
    standing="Undated draft for India’s offset mechanism, not the approved version",
)
