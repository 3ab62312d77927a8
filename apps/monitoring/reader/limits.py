"""How much the reader takes from one file. `spreadsheets.limits` bounds the file itself."""

QUANTITIES = 2_000
LISTED = 1_000  # faults of one kind in one column, beyond which they are counted
TABLES = 1_000
