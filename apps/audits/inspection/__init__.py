"""The audit of a workbook, with no project and no Django. `sandbox.audit` is the way in."""
