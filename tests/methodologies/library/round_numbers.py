"""Shorthand for test plants whose first year is 2021."""

from tests.support import entry


def only(key):
    return {key: {"status": "selected"}}


def enter(draft, owner="", **parameters):
    for key, (number, unit) in parameters.items():
        draft.set(f"{owner}.parameters.{key}".lstrip("."), entry(number, unit))
    return draft


def value(draft, symbol, *items):
    return draft.calculate().find(symbol, 2021, *items).value
