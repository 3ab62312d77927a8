"""A default that is typed over in the project's favour is used, and a validator is told."""

import pytest

from apps.methodologies.engine import Severity
from tests.methodologies.tools.test_tool04 import FIRST_YEAR, dump
from tests.methodologies.tools.test_tool05 import project
from tests.methodologies.tools.test_tool09 import plant
from tests.methodologies.tools.test_tool10 import unit
from tests.methodologies.tools.test_tool16 import mill, plantation
from tests.methodologies.tools.tool_support import emitted, fill
from tests.monitoring.plant import monitor
from tests.support import entry, example, tonnes


def overridden(result):
    return [f for f in result.findings if f.code == "default-overridden"]


def keys(draft):
    return [f.address.key for f in overridden(draft.calculate()) if f.address.key != "GWP_CH4"]


@pytest.mark.parametrize(
    ("key", "default", "in_unit"),
    [("phi", 0.85, "ratio"), ("MCF", 0.8, "ratio"), ("DOC", 0.43, "ratio"), ("k", 0.035, "1/yr")],
)
@pytest.mark.parametrize("factor", [0.9, 1, 1.1])
def test_the_generous_side_of_decay_follows_whose_waste_it_is(key, default, in_unit, factor):
    given = {key: (default * factor, in_unit)}
    assert keys(dump(last=2023, **given)) == [key] * (factor > 1)
    assert keys(dump(application="project", **given)) == [key] * (factor < 1 and key != "phi")


def test_a_blank_climate_does_not_hide_a_high_correction():
    draft = dump(phi=1, k=(0.035, "1/yr")).remove("choices.decay_climate")
    assert keys(draft) == ["phi"]
    assert emitted(draft) == tonnes([FIRST_YEAR / 0.85])


@pytest.mark.parametrize(("year", "default"), [(2021, 21), (2020, 25)])
def test_a_gwp_above_the_schemes(year, default):
    draft = dump().set("crediting_period.start", f"{year}-01-01")
    draft.set("crediting_period.end", f"{year}-12-31")
    (finding,) = overridden(draft.calculate())
    assert f"above the default of {default} " in finding.message


@pytest.mark.parametrize(
    ("role", "losses", "origin", "severities"),
    [
        ("project", 5, "published", [Severity.INFO]),
        ("project", 0, "estimate", [Severity.WARNING]),
        ("project", 20, "estimate", []),
        ("baseline", 20, "estimate", [Severity.WARNING]),
        ("baseline", 2, "estimate", []),
    ],
)
def test_grid_losses(role, losses, origin, severities):
    draft = project(role).set("parameters.EC_TDL", entry(losses, "%") | {"origin": origin})
    assert [f.severity for f in overridden(draft.calculate())] == severities


def test_a_period_is_told_of_its_own_losses_only():
    estimate = example("acm0003-kiln").calculate()
    first = monitor(estimate, "2021-01-01", "2021-06-30")
    second = monitor(estimate, "2021-07-01", "2021-12-31", after=first)
    (finding,) = (f for f in overridden(second.result) if f.address.key == "EC_PJ_TDL")
    assert finding.period.start.month == 7
    assert "below the default of 20%," in finding.message


@pytest.mark.parametrize(("efficiency", "raised"), [(0.6, True), (0.9, False)])
def test_option_f_typed_over(efficiency, raised):
    draft = plant("default", {"eta_class": "oil/old"}, eta_default=efficiency)
    assert keys(draft) == ["eta_default"] * raised


@pytest.mark.parametrize(("years", "raised"), [(40, True), (20, False)])
def test_a_default_lifetime_typed_over(years, raised):
    draft = unit("default", {"life_class": "boiler"}, {"commissioned": "2008-04-01"})
    assert keys(fill(draft, life_default_years=(years, "yr"))) == ["life_default_years"] * raised


def test_factors_of_project_emissions_typed_down():
    assert keys(plantation(EF_FT=(5, "t/t"))) == ["EF_FT"]
    draft = mill({"composting": "defaults"}, composted=(1, "t"), compost_EF_CH4=(0.001, "t/t"))
    assert keys(draft) == ["processing_compost_EF_CH4"]
