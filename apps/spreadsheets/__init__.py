"""Opens any table that a user brings, and says how its numbers and dates are spelt. No Django.

| Module | Gives |
| --- | --- |
| `opening` | Any file as columns of text, quickly enough for millions of cells |
| `cells` | A workbook's cells with their values, formulas and formats |
| `records` | Pasted or stored text as numbered lines, without loading Polars |
| `pasting` | The row and column of a page's grid for each value of a pasted block |
| `spelling` | What a cell's text means: decimal marks, Nil, dashes and dates |
"""
