"""The figures published for the Soc Son waste-to-power plant (VCS project description v3.0)."""

from apps.methodologies.engine import Collection, Each, Parameter, total
from apps.methodologies.tools import tool03, tool04
from apps.methodologies.tools.gwp import GWP_CH4
from tests.support import TEST_TEXT, bare_project, column, entry

PUBLISHED_METHANE = [277_866, 466_829, 596_016, 684_963, 746_778, 790_258, 821_308]
WASTE = Parameter("W", "Waste", symbol="W_y", unit="t", amount=True, cite=TEST_TEXT.at())


def test_decay_with_every_value_entered():
    wastes = Collection("wastes", "Wastes", noun="waste", index="j", cite=TEST_TEXT.at())
    decay = tool04.Decay(lambda j: j[WASTE])
    draft = bare_project(
        (wastes, Each(wastes, WASTE, *decay.members), GWP_CH4),
        lambda y: total(decay(j) for j in y.each(wastes)),
        years=(2022, 2028),
    ).set("parameters.GWP_CH4", entry(28, "t/t"))
    site = {"phi": entry(0.85), "f": entry(0), "DOC_f": entry(0.5), "MCF": entry(1)}
    for name, share, carbon, rate in (
        ("Paper", 0.027, 0.40, 0.07),
        ("Food", 0.519, 0.15, 0.40),
        ("Textiles", 0.016, 0.24, 0.07),
    ):
        own = {"W": entry(1_460_000 * share, "t"), "DOC": entry(carbon), "k": entry(rate, "1/yr")}
        draft.add("wastes", {"id": name, "name": name, "parameters": site | own})
    assert [round(t) for t in column(draft.calculate(), "baseline")] == PUBLISHED_METHANE


def test_diesel_at_the_upper_ipcc_limits():
    burnt = tool03.Combustion("fuels", "Fuel burnt")
    diesel = {
        "name": "Diesel",
        "choices": {"fuel_type": "gas-diesel-oil"},
        "parameters": {"FC": entry(1200, "t")},
    }
    result = bare_project(burnt.members, burnt).add("fuels", diesel).calculate()
    assert [round(t) for t in column(result, "baseline")] == [3887]
