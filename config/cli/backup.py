"""`pdd backup FILE`: the whole installation in one file."""

from __future__ import annotations

import argparse
from pathlib import Path

from ._output import written_whole
from .manage import set_up_django


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("backup", help="write the database and all files to one file")
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    set_up_django()
    from config.backup import back_up

    with written_whole(arguments.file, mode=0o600) as file:
        back_up(file)
    print(f"Wrote {arguments.file}")
    return 0
