"""From an audited workbook to a project: which line is which input, and where the two part."""
