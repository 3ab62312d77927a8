"""What a program can depend on: routes, flags, JSON keys, and Python's public names."""

import argparse
import importlib
import json
import re

from django.urls import get_resolver

from apps.api.v1 import api
from apps.methodologies.library import methodologies
from config import cli
from tests.support import ROOT, example


def _routes(resolver, prefix=""):
    for entry in resolver.url_patterns:
        path = prefix + re.sub(r"<[^>]+>", "*", str(entry.pattern))
        yield from _routes(entry, path) if hasattr(entry, "url_patterns") else [f"/{path}"]


def _flags():
    subparsers = argparse.ArgumentParser().add_subparsers()
    for name in cli.COMMANDS:
        importlib.import_module(f"config.cli.{name}").register(subparsers)
    for name, parser in subparsers.choices.items():
        yield name
        yield from (f"{name} {flag}" for a in parser._actions for flag in a.option_strings)


def _api():
    schema = json.loads(json.dumps(api.get_openapi_schema()))
    for path, methods in schema["paths"].items():
        for method, operation in methods.items():
            yield f"{method} {path}"
            yield from (f"{method} {path} {p['name']}" for p in operation.get("parameters", ()))
    for name, shape in schema["components"]["schemas"].items():
        yield from (f"{name}.{key}" for key in shape.get("properties", ()))


def _keys(value, above=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield above + key
            yield from _keys(inner, f"{above}{key}.")
    for inner in value if isinstance(value, list) else ():
        yield from _keys(inner, above)


def _exported():
    """The packages that say what they offer."""
    for path in (ROOT / "apps").rglob("__init__.py"):
        if "__all__" in path.read_text("utf-8"):
            name = ".".join(path.parent.relative_to(ROOT).parts)
            yield from (f"{name}.{each}" for each in importlib.import_module(name).__all__)


def surface():
    inputs = (
        f"{name} {'.'.join(filter(None, place))}"
        for name, methodology in methodologies().items()
        for place in methodology.placements
    )
    parts = {
        "routes": _routes(get_resolver()),
        "commands": _flags(),
        "api": _api(),
        "result": _keys(example("bm-en01-cogeneration").calculate().summary()),
        "inputs": inputs,
        "python": _exported(),
    }
    return {kind: sorted(set(names)) for kind, names in parts.items()}
