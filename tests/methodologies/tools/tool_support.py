"""Wrapping one tool in a project whose only inputs are that tool's."""

from apps.methodologies.engine import constant
from apps.methodologies.tools import tool07
from apps.methodologies.tools.gwp import GWP_CH4
from tests.support import bare_project, column, entry

YES = {"answer": "yes", "justification": "Test"}


def fill(draft, at="", choices=None, **parameters):
    """Parameters are plain ratios, or (value, unit)."""
    for key, answer in (choices or {}).items():
        draft.set(f"{at}choices.{key}", answer)
    for key, value in parameters.items():
        given = entry(*value) if isinstance(value, tuple) else entry(value)
        draft.set(f"{at}parameters.{key}", given)
    return draft


def emitting(members, emissions, **options):
    """A project with the inputs that every methodology places: a GWP of 28 and a grid factor."""
    draft = bare_project((*members, GWP_CH4, *tool07.MEMBERS), emissions, **options)
    return fill(draft, GWP_CH4=(28, "t/t"), EF_grid=(0.8, "t/MWh"))


def as_tonnes(ratio):
    return ratio * constant(1, "tCO2e")


def emitted(draft):
    return column(draft.calculate(), "baseline")


def item(name, choices=None, **parameters):
    return {
        "id": name,
        "name": name,
        "choices": choices or {},
        "parameters": {
            key: entry(*value) if isinstance(value, tuple) else entry(value)
            for key, value in parameters.items()
        },
    }


def diesel(tonnes):
    """At IPCC's upper limits a tonne gives 43.3 × 0.0748 = 3.23884 t CO2."""
    return item("diesel", {"fuel_type": "gas-diesel-oil"}, FC=(tonnes, "t"))


def messages(result, code):
    return [finding.message for finding in result.findings if finding.code == code]
