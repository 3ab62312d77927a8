"""The live workbook of a result. It needs no database and no Django settings."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date

from apps.methodologies.engine import Expr, InputError, Result
from apps.methodologies.engine.expressions import walk
from apps.methodologies.engine.quantities import Derived, Input, LookedUp
from apps.methodologies.project_file import Tree

from . import record, summary
from .additionality import write_additionality
from .book import Book
from .calculation import write_calculations
from .carrying import write_project
from .inputs import write_conversions, write_inputs
from .series import write_series, write_tables

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def render(
    result: Result,
    *,
    reference: str = "",
    evidence: Mapping[str, Sequence[str]] | None = None,
    generated_on: date | None = None,
    more_sheets: Sequence[Callable[[Book], None]] = (),
    tree: Tree | None = None,
) -> bytes:
    """An estimate or a monitoring period as an .xlsx file.

    `reference` names what was exported, such as a run. `evidence` holds file names by
    `str(Address)`. Each of `more_sheets` may add to the book, after the calculation sheets.
    With the estimate's `tree`, the workbook can be imported again.
    Raises InputError if the result has faults, as some of its figures are then unknown.
    """
    if result.faults:
        raise InputError(result.faults)
    entered = [leaf for need in result.needs.values() for leaf in need.leaves.values()]
    shown = [c for e in result.exhibits for row in e.rows for c in row if isinstance(c, Expr)]
    roots = [*entered, *result.quantities, *shown]
    nodes = list(walk(roots))
    leaves = [node for node in nodes if isinstance(node, Input) and node.origin]
    outside_tables = [leaf for leaf in leaves if not leaf.cells]
    live = set(walk(result.totals.values(), lambda node: not isinstance(node, LookedUp)))

    book = Book(result, roots, reference, generated_on or date.today())
    first = book.add_sheet("Summary", "")
    summary.write_results(book, first)
    write_inputs(book, outside_tables, live, evidence or {})
    write_conversions(book, outside_tables)
    derived = [node for node in nodes if isinstance(node, Derived)]
    write_calculations(book, [node for node in derived if not book.formulas.rows(node)])
    for write in (write_additionality, *more_sheets):
        write(book)
    tables = write_tables(book, leaves, live)
    write_series(book, [leaf for leaf in leaves if leaf.series is not None], tables)
    book.write_formulas()  # which adds the sheets of steps, if any are needed
    record.write_exhibits(book)
    record.write_choices(book)
    record.write_findings(book)
    book.write_formulas()
    summary.write_guide(book, first, leaves)
    if tree is not None:
        write_project(book, tree, leaves)
    return book.close()
