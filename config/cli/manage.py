"""`pdd manage ...`: Django's management commands."""

from __future__ import annotations

import argparse
import os


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    # With no prefix that it would recognise, the parser passes options such as --help on.
    parser = subparsers.add_parser(
        "manage", help="Django's management commands", add_help=False, prefix_chars="\0"
    )
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    parser.set_defaults(run=run)


def set_up_django() -> None:
    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    django.setup()


def run(arguments: argparse.Namespace) -> int:
    from django.core.management import execute_from_command_line

    set_up_django()
    execute_from_command_line(["pdd manage", *arguments.arguments])
    return 0
