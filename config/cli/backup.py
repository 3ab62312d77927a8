"""`pdd backup FILE`: the whole installation in one file."""

from __future__ import annotations

import argparse
import os
import tempfile
from pathlib import Path

from apps.methodologies.engine import Fault, InputError

from .manage import set_up_django


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = subparsers.add_parser("backup", help="write the database and all files to one file")
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    set_up_django()
    from config.backup import back_up

    try:
        # Written beside the target first, so that a failure leaves an earlier backup whole.
        with tempfile.TemporaryDirectory(dir=arguments.file.parent) as folder:
            partial = Path(folder, "backup")
            partial.touch(mode=0o600)
            with partial.open("wb") as file:
                back_up(file)
            os.replace(partial, arguments.file)
    except OSError as error:
        fault = Fault((), f"It cannot be written: {error.strerror}.", "Choose another place.")
        raise InputError([fault]) from None
    print(f"Wrote {arguments.file}")
    return 0
