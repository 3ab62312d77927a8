"""`pdd restore FILE`: a backup, into a new database."""

from __future__ import annotations

import argparse
from pathlib import Path

from .manage import set_up_django


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("restore", help="load a backup into a new database")
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    set_up_django()
    from config.backup import restore

    restore(arguments.file)
    print(f"Restored {arguments.file}")
    return 0
