"""`pdd restore FILE`: a backup, into a new database."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from .manage import set_up_django

OTHER_KEY = (
    "The backup was made under another secret key, so nobody's two-step codes will work. Restore "
    "it afresh with the old PDD_SECRET_KEY (or the file secret-key from the old PDD_HOME), or run "
    "`pdd manage reset_link USERNAME --two-step-off` for each person who uses them."
)


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("restore", help="load a backup into a new database")
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    set_up_django()
    from config.backup import restore

    if not restore(arguments.file):
        print(OTHER_KEY, file=sys.stderr)
    print(f"Restored {arguments.file}")
    return 0
