"""A small grid of plants for the tests of TOOL07."""

import pytest

from apps.methodologies.engine import constant
from apps.methodologies.engine.notation import as_text, formula
from apps.methodologies.engine.quantities import Derived
from apps.methodologies.tools import tool07
from tests.support import bare_project, by_year

HEADER = "name,type,commissioned,net_generation_mwh,emissions_t_co2"
# 1,000 MWh, of which 300 are must-run. The five newest units are all of them.
GRID = (
    "Coal,coal,2012-01-01,500,500",
    "Gas,gas,2016-01-01,200,100",
    "Dam,hydro,2014-01-01,300,",
)


def table(header, *lines):
    return {"value": "\n".join([header, *lines]), "source": "Test"}


def project(plants=None, years=(2021, 2021), **choices):
    draft = bare_project(
        tool07.MEMBERS, lambda y: tool07.grid_factor(y) * constant(1, "MWh"), years=years
    )
    chosen = {"method": "plants", "om_method": "simple", "om_vintage": "single"} | choices
    for key, answer in chosen.items():
        draft.set(f"choices.grid_{key}", answer)
    draft.set("tables.grid_plants", plants or table(HEADER, *GRID))
    return draft.set("parameters.grid_sample_date", {"value": "2020-06-30", "source": "Test"})


def value(draft, symbol):
    result = draft.calculate()
    for quantity in result.quantities:
        assert not isinstance(quantity, Derived) or "?" not in as_text(formula(quantity))
    return pytest.approx(by_year(result, symbol)[0], abs=5e-7)


def exhibit(result, title):
    return next(found for found in result.exhibits if found.title.startswith(title))


def taken(result, title="Units in the build margin"):
    return [row[0] for row in exhibit(result, title).rows if row[-1].startswith("Taken")]
