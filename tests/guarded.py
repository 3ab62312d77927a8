"""What a project is told when it earns nothing."""

from apps.methodologies.engine import Severity


def errors(draft):
    """Its faults or, if it has none, the errors that took some year's credits."""
    result = draft.assess()
    if result.faults or not result.withheld:
        return "\n".join(map(str, result.faults))
    assert all(year.credits.value == 0 for year in result.years if year.period in result.withheld)
    return "\n".join(f.message for f in result.findings if f.severity is Severity.ERROR)
