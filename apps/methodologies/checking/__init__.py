"""The check of someone's claimed figures against a result. Plain Python: no Django.

`check(result, read_claim(result, [Sheet.of_rows(rows)]))`; docs/checking.md gives the method.
"""

from .figures import Claim, Figure
from .mistakes import CODES
from .table import Sheet, read_claim
from .verdict import Cause, Verdict, check

__all__ = ["CODES", "Cause", "Claim", "Figure", "Sheet", "Verdict", "check", "read_claim"]
