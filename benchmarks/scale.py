"""How the cost of what-if and of a check grows with a project, against calculating it."""

import subprocess
import sys
from functools import partial
from pathlib import Path

from tests.servers import PDD

from .calculation import command, side_by_side

FOLDER = Path(__file__).with_name("projects")
WHAT_IF = """
import sys
from apps.methodologies import project_file
from apps.methodologies.analysis.sensitivity import sensitivity
from config.garbage import collect_less_often
collect_less_often()
assert sensitivity(project_file.load(sys.argv[1]).calculate())
"""


def main() -> None:
    for name in ("usual", "ten-times", "forty-times"):
        project, claim = FOLDER / f"{name}.yaml", FOLDER / f"{name}-claim.csv"
        check = partial(
            subprocess.run, [*PDD, "check", project, "--claimed", claim], capture_output=True
        )
        assert check().returncode == 1  # the claim is wrong, so its cause is searched for
        alone, what_if, checked = side_by_side(
            3,
            command(*PDD, "calculate", project),
            command(sys.executable, "-c", WHAT_IF, project),
            check,
        )
        print(
            f"{name}: pdd calculate {alone:.2f} s, what-if {what_if / alone:.1f}×, "
            f"pdd check {checked / alone:.1f}×"
        )


if __name__ == "__main__":
    main()
