"""Where the product's own files are, in a checkout or in an installed wheel."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent
RESOURCES = _HERE / "bundled" if (_HERE / "bundled").is_dir() else _HERE.parent

TEMPLATES = RESOURCES / "templates"
STATIC = RESOURCES / "static"
EXAMPLES = RESOURCES / "examples"
