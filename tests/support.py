"""Building projects for tests: edit an example, or wrap some equations in a bare methodology."""

import copy
from functools import cache
from pathlib import Path
from unittest import mock

import pytest

from apps.methodologies import library, project_file
from apps.methodologies.engine import (
    Coverage,
    Fit,
    Methodology,
    Section,
    Source,
    Stage,
    equation,
)
from apps.methodologies.project_file import editing

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.yaml"))
TEST_TEXT = Source("TEST", "v1", "A methodology for tests")


def as_text(value):
    """Test data as a project's tree holds it: every key and value is text."""
    if isinstance(value, dict):
        return {str(key): as_text(cell) for key, cell in value.items()}
    if isinstance(value, list | tuple):
        return [as_text(cell) for cell in value]
    return None if value is None else str(value)


def entry(value, unit="ratio"):
    """A parameter's entry: one number, or a dict of them by year."""
    key = "values" if isinstance(value, dict) else "value"
    return {key: value, "unit": unit, "source": "Test"}


class Draft:
    """A project's tree. Paths are dotted: `lists.biomass.husk.parameters.NCV.values.2021`."""

    def __init__(self, tree, methodology=None):
        self.tree = as_text(tree)
        self.methodology = methodology

    def get(self, path):
        return editing.get(self.tree, tuple(path.split(".")))

    def set(self, path, value):
        editing.put(self.tree, tuple(path.split(".")), as_text(value))
        return self

    def remove(self, path):
        return self.set(path, None)

    def add(self, collection, item):
        return self.set(f"lists.{collection}", [*(self.get(f"lists.{collection}") or []), item])

    def assess(self, tables=None):
        extra = {self.methodology.id: self.methodology} if self.methodology else {}
        with mock.patch.dict(library.methodologies(), extra):
            return project_file.ProjectFile(self.tree).assess(tables)

    def calculate(self, tables=None):
        result = self.assess(tables)
        assert not result.faults, "\n".join(map(str, result.faults))
        return result

    def faults(self):
        return "\n".join(map(str, self.assess().faults))


@cache
def _example_tree(name):
    return project_file.load(ROOT / "examples" / f"{name}.yaml").tree


def example(name):
    return Draft(copy.deepcopy(_example_tree(name)))


def bare_project(members, baseline, *, years=(2021, 2021), tree=None, **declared):
    """A project whose baseline, in tCO2e, is `baseline(y)` over these inputs and nothing else."""
    zero = equation("PE_y", "tCO2e", cite=TEST_TEXT.eq(2), description="Nothing")(lambda y: 0)
    result = equation("BE_y", "tCO2e", cite=TEST_TEXT.eq(1), description="Baseline")(baseline)
    methodology = Methodology(
        id="test",
        source=TEST_TEXT,
        summary="",
        fit=Fit(frozenset(), frozenset()),
        sections=(Section("data", "Data", Stage.DATA, tuple(members)),),
        baseline=result,
        project=zero,
        leakage=zero,
        reductions=result,
        sectoral_scopes=lambda site: (1,),
        boundary=(),
        boundary_cite=TEST_TEXT.at(),
        coverage=Coverage(()),
        **declared,
    )
    period = {"start": f"{years[0]}-01-01", "end": f"{years[1]}-12-31"}
    head = {"format": 1, "title": "Test", "methodology": "test", "crediting_period": period}
    return Draft(head | (tree or {}), methodology)


def by_year(result, symbol, *items):
    """A quantity's value in each year of the crediting period."""
    return [result.find(symbol, year.period.key, *items).value for year in result.years]


def column(result, name):
    """Baseline, project, leakage, reductions or credits, for each year."""
    return [year.figures[name].value for year in result.years]


def codes(result):
    return [finding.code for finding in result.findings]


def years_of(result, code):
    """The years in which a finding holds."""
    return [year.key for f in result.findings if f.code == code for year in f.periods]


def one_line(html):
    """A page without the line breaks and indents of its template."""
    return " ".join(html.split())


def tonnes(expected):
    return pytest.approx(expected, abs=0.01)


def shared_file(name):
    """A reference file that is not ours to publish. Its tests skip where it is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"reference data is absent: {name}")
    return path
