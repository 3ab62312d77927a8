"""The columns of a default table, and a row as their text."""

from collections.abc import Mapping
from datetime import date

from apps.methodologies.engine.declarations import ANY_SIGN, Column
from apps.methodologies.engine.defaults import DefaultRow

Cells = Mapping[str, str]

COLUMNS = (
    Column("key", "Key", "text"),
    Column("label", "Label", "text", optional=True),
    Column("value", "Value", bounds=ANY_SIGN),
    Column("lower", "Lower limit", bounds=ANY_SIGN, optional=True),
    Column("upper", "Upper limit", bounds=ANY_SIGN, optional=True),
    Column("unit", "Unit", "text"),
    Column("valid_from", "Valid from", "date", optional=True),
    Column("valid_to", "Valid to", "date", optional=True),
    Column("source", "Source", "text"),
    Column("confirmed", "Confirmed", "text", optional=True),
    Column("note", "Note", "text", optional=True),
)


def cell_text(cell: object) -> str:
    """A number keeps every digit, so that it is read back as the same number."""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, date):
        return cell.isoformat().removesuffix("T00:00:00")
    return "" if cell is None else str(cell)


def cells_of(row: DefaultRow) -> dict[str, str]:
    return {column.key: cell_text(getattr(row, column.key)) for column in COLUMNS}
