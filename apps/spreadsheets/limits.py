"""How large a file may be. Ten years of hourly data in 12 columns is about 9 MB."""

from .places import Place, RefusedError

MEGABYTE = 1_000_000

FILE_BYTES = 200 * MEGABYTE
UNPACKED_BYTES = 500 * MEGABYTE  # of an XLSX or ODS
ROWS = 2_000_000  # in a sheet
COLUMNS = 2_000
CELLS = 25_000_000  # rows times columns, over all sheets
SHEETS = 500
WORKBOOK_MEMORY = 1_500 * MEGABYTE  # for the process that opens one
WORKBOOK_SECONDS = 120


def check_extent(sheet: str, rows: int, columns: int, earlier_cells: int = 0) -> None:
    if rows > ROWS:
        found = f"It has more than the limit of {ROWS:,} rows."
    elif columns > COLUMNS:
        found = f"It has {columns:,} columns; the limit is {COLUMNS:,}."
    elif rows * columns + earlier_cells > CELLS:
        found = f"{rows:,} rows by {columns:,} columns pass the limit of {CELLS:,} cells."
    else:
        return
    remedy = "Delete any stray cell far from the table, or split the file."
    raise RefusedError(found, remedy, Place(sheet))
