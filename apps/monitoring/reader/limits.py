"""How large a data file may be. Ten years of hourly data in 12 columns is about 9 MB."""

MEGABYTE = 1_000_000

FILE_BYTES = 200 * MEGABYTE
UNPACKED_BYTES = 500 * MEGABYTE  # of an XLSX or ODS
ROWS = 2_000_000  # in a sheet
COLUMNS = 2_000
CELLS = 25_000_000  # rows times columns, over all sheets
SHEETS = 500
QUANTITIES = 2_000
LISTED = 1_000  # faults of one kind in one column, beyond which they are counted
TABLES = 1_000
WORKBOOK_MEMORY = 1_500 * MEGABYTE  # for the process that opens one
WORKBOOK_SECONDS = 120
