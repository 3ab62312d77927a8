"""Verra's Verified Carbon Standard, version 5."""

from ..engine.schemes import Scheme
from . import other

SCHEME = Scheme(
    "verra",
    "Verra’s Verified Carbon Standard",
    credit="VCU",
    validator="validation/verification body",
    participant="project proponent",
    longest_period={"fixed": 5, "renewable": 5},
    period_rule="Version 5 is reported to give energy and industry five years, renewable twice, "
    "for requests from 1 January 2027.",
    host="Country",
    acceptance="Verra takes a methodology only while it is listed and active there, and has "
    "excluded some biomass and waste-heat projects outside the least developed countries.",
    questions=other.SCHEME.questions,
    prior_consideration=other.SCHEME.prior_consideration,
)
