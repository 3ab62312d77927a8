"""`python -m tests.lowest` prints constraints that pin each dependency to its lowest version."""

import re
import tomllib
from pathlib import Path

if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    for line in project["project"]["dependencies"]:
        print(re.sub(r"(?:\[\w+\])?>=([\d.]+)(?:,<[\d.]+)?", r"==\1", line))
