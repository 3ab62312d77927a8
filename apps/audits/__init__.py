"""A stranger’s workbook: its formulas, its mistakes, and its mapping to a project."""
