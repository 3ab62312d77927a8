"""How large a workbook may be, and what its audit may take."""

from apps.spreadsheets.limits import MEGABYTE

FILE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 300 * MEGABYTE
FORMULAS = 250_000
CELLS = 1_000_000
MEMORY = 3_000 * MEGABYTE
SECONDS = 300
CONVERSION_SECONDS = 120
