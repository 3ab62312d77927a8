"""What is reported of the approved text, which could not be had. The draft is what is followed."""

from ...engine import Scope, Severity, Source
from ..common import history
from . import fuels

APPROVED = Source("BM EN01.003", "", "The approved text, as reported at second hand")
MOST_FOSSIL_IN_A_NEW_PLANT = 0.2


def note_approval(site: Scope) -> None:
    message = (
        "BM EN01 is reported to have been approved on 30 June 2026, with changes that include a "
        "limit of 20% on fossil co-firing in new plants. This calculation follows the earlier "
        "draft. Check the project against the approved text."
    )
    site.report("approved-since", Severity.INFO, message, APPROVED.at())


def check_co_firing(y: Scope) -> None:
    if history.has_history(y):
        return
    share = fuels.fossil_energy(y) / fuels.fuel_energy(y)
    if (share > MOST_FOSSIL_IN_A_NEW_PLANT).value == 1:
        message = (
            f"Fossil fuels are {share.value:.1%} of the energy fired. The draft allows 80%, but "
            "the approved text is reported to allow a new plant only 20%. If so, the project is "
            "not eligible."
        )
        y.report("above-approved-fossil-limit", Severity.WARNING, message, APPROVED.para("7(b)"))
