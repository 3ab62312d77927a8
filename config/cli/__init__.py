"""The `pdd` command. Exit 0 is success, 1 a failed check, 2 bad input."""

import argparse
import importlib
import io
import json
import pkgutil
import sys
from collections.abc import Sequence

from apps.methodologies.engine import InputError
from config.garbage import collect_less_often

BAD_INPUT = 2
# Each module has `register(subparsers)`, and imports anything heavy only when it runs.
COMMANDS = [m.name for m in pkgutil.iter_modules(__path__) if not m.name.startswith("_")]


def main(argv: Sequence[str] | None = None) -> int:
    collect_less_often()
    for stream in (sys.stdout, sys.stderr):  # Windows would write a pipe in a code page with no ₂
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    parser = argparse.ArgumentParser(
        prog="pdd", description="Draft and check the calculations of a Project Design Document."
    )
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    argv = sys.argv[1:] if argv is None else argv
    # A command starts sooner without the others' imports.
    for command in [name for name in COMMANDS if name in argv[:1]] or COMMANDS:
        importlib.import_module(f"{__name__}.{command}").register(subparsers)
    arguments = parser.parse_args(argv)
    try:
        return int(arguments.run(arguments))
    except InputError as error:
        _report(error, arguments)
        return BAD_INPUT


def _report(error: InputError, arguments: argparse.Namespace) -> None:
    prefix = f"{arguments.file}: " if hasattr(arguments, "file") else ""
    for fault in error.faults:
        print(f"{prefix}{fault}", file=sys.stderr)
    if getattr(arguments, "json", False):
        faults = [
            {"line": f.line, "place": ".".join(f.path), "message": f.message, "remedy": f.remedy}
            for f in error.faults
        ]
        print(json.dumps({"faults": faults}, indent=2))
