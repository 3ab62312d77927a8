"""Where files are: the product's own, in a checkout or a wheel, and its users'."""

import os
from pathlib import Path

from platformdirs import user_data_dir

_HERE = Path(__file__).resolve().parent
RESOURCES = _HERE / "bundled" if (_HERE / "bundled").is_dir() else _HERE.parent

TEMPLATES = RESOURCES / "templates"
STATIC = RESOURCES / "static"
EXAMPLES = RESOURCES / "examples"


def home(name: str = "pdd-workbench") -> Path:
    """The folder for the database and the queue: `$PDD_HOME`, or the user's data folder."""
    return Path(os.environ.get("PDD_HOME") or user_data_dir(name)).expanduser().resolve()
