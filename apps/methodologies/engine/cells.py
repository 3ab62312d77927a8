"""Reading the cells of a table into the types and bounds of their columns."""

from apps.spreadsheets.spelling import Spelling, UnreadableError, is_dash, is_no_figure, quoted

from .declarations import Column
from .table_rows import Cell
from .values import describe_bounds


def is_blank(column: Column, text: str) -> bool:
    return not text or is_dash(text) if column.type == "text" else is_no_figure(text)


class CellStyle(Spelling):
    def read(self, column: Column, text: str) -> Cell:
        if is_blank(column, text) and not (text and column.type == "text"):
            zero = " Zero has to be entered too." if column.type == "number" else ""
            empty = (
                f"{quoted(text)} is not a {column.type}: it says that there is none."
                if text
                else "The cell is empty."
            )
            raise UnreadableError(empty, f"Fill it in.{zero}")
        if column.type != "number":
            return self.day(text) if column.type == "date" else text
        value = self.number(text)
        if not column.bounds.holds(value):
            message = f"{text} is not possible: it must be "
            limits = describe_bounds(column.bounds, column.unit)
            raise UnreadableError(f"{message}{limits}.", "Check the value.")
        return value
