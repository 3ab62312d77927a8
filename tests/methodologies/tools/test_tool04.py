from math import exp, sqrt

import pytest

from apps.methodologies.engine import Parameter
from apps.methodologies.tools import tool04
from tests.methodologies.tools.tool_support import YES, emitted, emitting, fill, messages
from tests.support import TEST_TEXT, tonnes

WASTE = Parameter("W", "Waste", symbol="W_y", unit="t", amount=True, cite=TEST_TEXT.at())
WOOD = {"decay_waste": "wood", "decay_climate": "tropical-wet", "decay_site": "unmanaged-deep"}
PER_CARBON = 0.85 * 28 * 0.9 * 16 / 12 * 0.5 * 0.5 * 0.8
FIRST_YEAR = PER_CARBON * 1000 * 0.43 * (1 - exp(-0.035))
SHARES = {"food": 0.519, "paper": 0.027, "textiles": 0.016, "garden": 0, "wood": 0}


def dump(choices=None, application="B", last=2021, **parameters):
    decay = tool04.Decay(lambda y: y[WASTE], application=application)
    draft = emitting((WASTE, *decay.members), decay, years=(2021, last))
    given = {"W": (1000, "t"), "f": 0, "DOC_f": 0.5} | parameters
    return fill(draft, choices=WOOD | (choices or {}), **given)


def municipal(choices=None, **options):
    shares = {f"decay_share_{kind}": share for kind, share in SHARES.items()}
    choices = {"decay_stream": "municipal", "decay_site": "managed-anaerobic"} | (choices or {})
    return dump(choices, **(shares | options)).remove("parameters.DOC_f")


def tools_sum(deposits, rate):
    """Equations 1 and 2 as printed: the methane of each step, from every deposit so far."""
    return [
        PER_CARBON
        * sum(
            w * 0.43 * exp(-rate * (m - i)) * (1 - exp(-rate))
            for i, w in enumerate(deposits[: m + 1])
        )
        for m in range(len(deposits))
    ]


def test_classes_fill_in_the_defaults():
    assert emitted(dump(last=2023)) == tonnes([84.479, 166.052, 244.819])


def test_the_running_stock_equals_the_tools_sum():
    amounts = [900, 0, 2500, 40, 1300]
    draft = dump(last=2025, W=(dict(enumerate(amounts, 2021)), "t"), k=(0.3, "1/yr"))
    assert emitted(draft) == pytest.approx(tools_sum(amounts, 0.3), rel=1e-12)


def test_monthly_with_waste_spread_evenly():
    months = tools_sum([1000 / 12] * 24, 0.035 / 12)
    found = emitted(dump({"decay_model": "monthly_even"}, last=2022))
    assert found == pytest.approx([sum(months[:12]), sum(months[12:])], rel=1e-9)
    assert found[0] == tonnes(46.004)


def test_monthly_from_each_months_waste_with_a_part_year():
    first, second = [0, 300, 50, 10], [5, 0, 0, 700, 20, 0, 90, 0, 0, 0, 1, 400]
    draft = dump(
        {"decay_model": "monthly"},
        last=2022,
        W=({2021: sum(first), 2022: sum(second)}, "t"),
        decay_monthly=({2021: first, 2022: second}, "t"),
        k=(0.4, "1/yr"),
    ).set("crediting_period.start", "2021-09-01")
    months = tools_sum(first + second, 0.4 / 12)
    assert emitted(draft) == pytest.approx([sum(months[:4]), sum(months[4:])], rel=1e-9)


@pytest.mark.parametrize(
    ("months", "fault"), [([1] * 11, "11 rows for 12 months"), ([0] * 12, "Every month is zero")]
)
def test_monthly_amounts_that_cannot_be_used(months, fault):
    assert fault in dump({"decay_model": "monthly"}, decay_monthly=({2021: months}, "t")).faults()


def test_waste_that_does_not_decay_gives_nothing_by_month():
    assert emitted(dump({"decay_model": "monthly_even"}, k=(0, "1/yr"))) == [0]


def test_a_part_year_decays_for_its_length():
    draft = dump().set("crediting_period.start", "2021-07-01")
    draft.set("crediting_period.part_years", "months")
    assert emitted(draft) == tonnes([PER_CARBON * 500 * 0.43 * (1 - exp(-0.035 / 2))])


def test_a_dry_climate_changes_the_rate_and_the_correction():
    expected = PER_CARBON / 0.85 * 0.8 * 1000 * 0.15 * (1 - exp(-0.06))
    assert emitted(dump({"decay_climate": "temperate-dry", "decay_waste": "food"})) == tonnes(
        [expected]
    )


def test_the_correction_from_uncertainties():
    draft = dump({"decay_correction": "uncertainties"}, decay_uncertainty_a=(2, "%"))
    phi = 1 / (1 + sqrt(0.02**2 + 0.1**2 + 0.15**2 + 0.05**2 + 0.5**2 + 0.2**2))
    assert emitted(draft) == tonnes([FIRST_YEAR / 0.85 * phi])
    fill(draft, choices={"decay_site": "managed-anaerobic"})
    assert draft.calculate().find("v").value == pytest.approx(sqrt(0.0754))
    assert "no less than 5%" in fill(draft, decay_uncertainty_g=0.01).faults()


@pytest.mark.parametrize(
    ("choices", "parameters", "letter", "entered", "used"),
    [
        ({}, {}, "g", 0.05, 0.2),  # wood decays at 0.035 a year
        ({}, {"k": (0.2, "1/yr")}, "g", 0.05, 0.2),
        ({}, {"k": (0.21, "1/yr")}, "g", 0.05, 0.05),
        ({}, {}, "b", 0.05, 0.1),
        ({}, {"DOC": 0.41}, "b", 0.05, 0.05),
        ({"decay_site": "unmanaged-shallow"}, {}, "e", 0, 0.4),  # 2 m over a depth under 5 m
        ({}, {}, "e", 0.1, 0.1),
    ],
)
def test_a_low_uncertainty_counts_only_where_the_inputs_allow_it(
    choices, parameters, letter, entered, used
):
    given = parameters | {f"decay_uncertainty_{letter}": entered}
    result = dump({"decay_correction": "uncertainties"} | choices, **given).calculate()
    factors = {"a": 0.1, "b": 0.1, "c": 0.15, "d": 0.05, "e": 0.5, "g": 0.2} | {letter: used}
    assert result.find("v").value == pytest.approx(sqrt(sum(f**2 for f in factors.values())))
    assert bool(messages(result, "uncertainty-too-low")) == (used != entered)


def test_municipal_waste_takes_the_high_uncertainty_of_the_decay_term():
    draft = municipal({"decay_correction": "uncertainties"}, decay_uncertainty_g=0.05)
    assert draft.calculate().find("v").value == pytest.approx(sqrt(0.085))  # e is 0


@pytest.mark.parametrize(("given", "count"), [({"OX": 0.1}, 0), ({"OX": 0, "F": 0.6}, 2)])
def test_changing_a_value_that_the_tool_fixes_is_flagged(given, count):
    assert len(messages(dump(last=2023, **given).calculate(), "decay-constant-changed")) == count


def test_a_residual_waste_has_no_default_for_the_share_that_decays():
    assert "(parameters.DOC_f): No value" in dump().remove("parameters.DOC_f").faults()
    assert len(messages(dump(last=2023).calculate(), "doc-f-not-measured")) == 1
    measured = dump().set("parameters.DOC_f.origin", "measured")
    assert not messages(measured.calculate(), "doc-f-not-measured")


def test_the_share_that_decays_from_the_methane_potential():
    draft = dump({"decay_potential": "bmp"}, decay_BMP=(80, "kg/t"))
    assert emitted(draft) == tonnes([FIRST_YEAR / 0.5 * 0.7 * 0.75 * 0.08 / (0.5 * 0.43)])
    assert "above 1" in fill(draft, decay_BMP=(0.6, "t/t")).faults()


@pytest.mark.parametrize(("height", "factor"), [(2, 0.75), (7, 0.875)])
def test_the_water_table(height, factor):
    draft = dump(
        {"decay_water_table": "yes"}, decay_depth=(8, "m"), decay_water_height=(height, "m")
    )
    assert emitted(draft) == tonnes([FIRST_YEAR / 0.8 * factor])
    assert "higher than the site" in fill(draft, decay_water_height=(9, "m")).faults()


def test_a_stockpile_has_to_qualify():
    draft = dump({"decay_site": "stockpile", "decay_stockpile": YES})
    assert emitted(draft) == tonnes([FIRST_YEAR / 2])
    assert "not a disposal site" in draft.set("choices.decay_stockpile", "no").faults()


def test_sludge_scaled_by_its_dry_matter():
    choices = {"decay_waste": "domestic-sludge", "decay_sludge": "dry_matter"}
    expected = PER_CARBON * 1000 * 0.05 * 18 / 10 * (1 - exp(-0.4))
    assert emitted(dump(choices, decay_dry_matter=(18, "%"))) == tonnes([expected])


def test_project_emissions_are_not_corrected():
    assert emitted(dump(application="project", f=0.2)) == tonnes([FIRST_YEAR / 0.85 * 0.8])


def test_an_existing_site_starts_from_its_earlier_waste():
    draft = dump(application="A", decay_opening_stock=(4000, "t")).remove("parameters.DOC_f")
    assert emitted(draft) == tonnes([FIRST_YEAR / 0.85 * 0.75 * 5])


def test_municipal_waste_by_its_make_up_gives_soc_sons_published_figures():
    found = emitted(municipal(last=2023, W=(1_460_000, "t")))
    assert [round(methane) for methane in found] == [277_866, 466_829, 596_016]


def test_municipal_waste_from_its_methane_potential():
    result = municipal({"decay_potential": "bmp"}, decay_BMP=(0.04, "t/t")).calculate()
    carbon = 0.519 * 0.15 + 0.027 * 0.4 + 0.016 * 0.24
    assert result.find("DOC_f").value == pytest.approx(0.7 * 0.75 * 0.04 / (0.5 * carbon))


def test_shares_above_the_whole_are_refused():
    assert "more than 100%" in municipal(decay_share_wood=0.6).faults()


def test_the_simplified_approach_goes_by_the_age_of_the_waste():
    choices = {"decay_model": "simplified", "decay_municipal": YES}
    draft = dump(choices, last=2022, W=({2021: 1000, 2022: 3000}, "t"))
    assert emitted(draft) == tonnes([0.85 * 28 * 5.8, 0.85 * 28 * (4.212 + 17.4)])
    assert "has not been answered" in draft.remove("choices.decay_climate").faults()


def test_a_later_period_needs_its_opening_stock():
    draft = dump().set("crediting_period.number", 2)
    assert "decay_opening_stock" in draft.faults()
    assert emitted(fill(draft, decay_opening_stock=(500, "t"))) == tonnes([FIRST_YEAR * 1.5])


def test_a_result_worked_out_elsewhere():
    result = dump({"decay_model": "elsewhere"}, decay_emissions=(77, "t")).calculate()
    assert result.totals["baseline"].value == 77
    assert "TOOL04" in messages(result, "worked-out-elsewhere")[0]
