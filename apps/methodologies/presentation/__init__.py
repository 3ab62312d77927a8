"""Equations, charts and diagrams as pages and documents show them. Plain Python: no Django."""
