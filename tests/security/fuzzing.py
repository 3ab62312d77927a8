"""Seeded mutations. PDD_FUZZ=100 runs a hundred times as many as the suite does."""

import copy
import os
import random
from contextlib import contextmanager

DEPTH = int(os.environ.get("PDD_FUZZ", 1))

NUMBERS = (
    "0",
    "-0",
    "-1",
    "1",
    "2",
    "0.5",
    "100",
    "0.999999999999",
    "1e-9",
    "1e9",
    "1e15",
    "1e-300",
    "5e-324",
    "1e150",
    "1e308",
    "-1e308",
    "1e999",
    "1e-999",
    "nan",
    "inf",
    "9" * 400,
    "9" * 5000,
    "1,5",
    "1,234",
    "1.234,5",
    "1 000",
    "12,34,567",
    "1_0",
    "0x10",
    "٣",
    "²",
    "①",
    "−1",
    "5%",
    ".",
)
DATES = (
    "0001-01-01",
    "9999-12-31",
    "1900-01-01",
    "1990-01-01",
    "2020-02-29",
    "2021-02-29",
    "2021",
    "2099-12-31",
    "2200-12-31",
    "2021-W01-1",
    "20210101",
    "01/02/2021",
    "2021-01-01T00:00",
)
UNITS = (
    "t",
    "kg",
    "GJ/t",
    "MWh",
    "%",
    "ratio",
    "°C",
    "K",
    "°C/t",
    "1/°C",
    "t/t/t",
    "/",
    "t/",
    "m3",
    "(t",
    "t*",
    "t^99999",
    "t^-0",
    "TJ " * 60,
    "kg/" * 200 + "t",
    "t/yr",
    "1/yr",
    "yr",
    "barg",
)
WORDS = (
    "",
    " ",
    "\n",
    "\t",
    "\r",
    "yes",
    "no",
    "null",
    "a.b",
    "a:b",
    "a@b",
    "a[b]",
    "{0}",
    "%s",
    "<b>",
    "=1+1",
    '"',
    "\\",
    "\x1b",
    "\x85",
    "\u2028",
    "\ufeff",
    "\uffff",
    "İß",
    "🌾",
    "x" * 3000,
)
ODD = (*NUMBERS, *DATES, *UNITS, *WORDS)
SHAPES = (None, [], {}, [None], [[]], [{}], ["1"], {"": ""}, {"value": []}, {"id": {}}, {"1": "1"})


def rounds(count, name=""):
    """A generator of random numbers for each round, whose `name` reproduces it."""
    for number in range(count * DEPTH):
        chance = random.Random(f"{name} {number}")
        chance.name = f"{name} {number}"
        yield chance


@contextmanager
def noting(*facts):
    try:
        yield
    except Exception as error:
        error.add_note(repr(facts)[:1500])
        raise


def garbled(text, chance):
    """Another text: an odd one of its kind, or this one with a piece cut, doubled or put in."""
    if chance.random() < 0.6:
        is_number = text.replace(".", "").isdigit()
        return chance.choice(NUMBERS if is_number and chance.random() < 0.8 else ODD)
    start = chance.randint(0, len(text))
    end = chance.randint(start, min(len(text), start + 12))
    piece = chance.choice(["", text[start:end] * 2, chance.choice(ODD), chance.choice(",;.-/e ")])
    return text[:start] + piece + text[end:]


def _places(node, path=()):
    keys = node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
    for key in keys:
        yield node, key, (*path, key)
        yield from _places(node[key], (*path, key))


def mutate(tree, chance):
    """Changes a project's tree in one place, and says how."""
    places = [place for place in _places(tree) if place[1] not in ("source", "justification")]
    (node, key, path), (other, its_key, _) = chance.choice(places), chance.choice(places)
    kind = chance.randrange(10)
    if kind == 0:
        del node[key]
        return path, "removed"
    if kind == 1 and isinstance(node, dict):
        name = garbled(key, chance)
        node[name] = node.pop(key)
        return path, "renamed", name[:50]
    if kind == 2:
        node[key] = copy.deepcopy(other[its_key])
    elif kind == 3 or not isinstance(node[key], str):
        node[key] = copy.deepcopy(chance.choice(SHAPES))
    else:
        node[key] = garbled(node[key], chance)
    return path, str(node[key])[:50]
