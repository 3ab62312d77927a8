"""Laws that hold for any project, tried on seeded variations of a project on every route."""

import copy
import random
from datetime import timedelta

import pytest

from apps.methodologies.engine import Parameter, Severity, Timing
from apps.methodologies.engine.numbers import parse_number
from apps.methodologies.engine.units import unit
from apps.methodologies.project_file import editing
from apps.monitoring.calculation import bases
from apps.monitoring.calculation.plan import Plan
from tests.monitoring.plant import as_estimated, monitor
from tests.support import EXAMPLES, Draft, column, example

each_route = pytest.mark.parametrize("name", EXAMPLES)
EMISSIONS = {"EC_PJ", "FR", "D", "N", "AVD", "F_on_site", "F_trans", "EF_CO2_LE", "leakage_COEF"}
EMISSIONS |= {"V_WW", "EL_PJ_aux", "EL_PJ_imp", "haul_FC", "PE_TR"}
# A kiln's ordinary fuels are the exception: see the reading of ACM0003's equation 6.
PROJECT_FUELS = {"site_fuels", "auxiliary_fuels", "plant_fuels"}
SPLITTABLE = {"biomass", "residues", "wastes", "fossil_fuels", "site_fuels", "auxiliary_fuels"}
# These go on, or are counted, whether or not the plant runs.
NOT_OF_THE_PLANT = {"E", "BF_grid", "BS", "BU", "FC_F3"}


def scaled(cell, factor):
    if isinstance(cell, dict):
        return {year: scaled(value, factor) for year, value in cell.items()}
    if isinstance(cell, list):
        return [scaled(value, factor) for value in cell]
    return repr(parse_number(cell) * factor)


def scale(draft, address, factor):
    given = editing.get(draft.tree, address.path)
    numbers = {key: scaled(given[key], factor) for key in ("value", "values") if key in given}
    editing.put(draft.tree, address.path, given | numbers)
    return draft


def twin(draft):
    return Draft(copy.deepcopy(draft.tree))


def entered(draft, result):
    for need in result.needs.values():
        if isinstance(need.declaration, Parameter) and editing.get(draft.tree, need.address.path):
            yield need


def is_amount(need):
    """Hours belong to the calendar, not to the plant's size."""
    return need.declaration.amount and need.unit.dimension != unit("h").dimension


def generated(name, seed=0):
    """The example at another size, each amount a little off. It has no rating to lean on."""
    chance = random.Random(f"{name} {seed}")
    plain = example(name).remove("choices.additionality_route")
    for key in ("rated_power", "rated_heat", "daily_capacity", "practice_capacity"):
        plain.remove(f"parameters.{key}")
    plain.set("crediting_period.part_years", "days")
    needs = list(entered(plain, plain.calculate()))
    for _ in range(20):
        draft, size = twin(plain), chance.uniform(0.5, 1)
        for need in needs:
            if is_amount(need):
                exact = need.address.key in ("BF", "B_1", "B_2", "B_3")  # cleared must equal fired
                scale(draft, need.address, size * (1 if exact else chance.uniform(0.98, 1.02)))
            elif need.unit.dimension == unit("MW").dimension:
                scale(draft, need.address, size)
        result = draft.assess()
        if not (result.faults or result.withheld):
            return draft, result
    raise AssertionError(f"No variation of {name} is a possible plant")


def credits_of(draft):
    result = draft.assess()
    return 0 if result.faults else result.total_credits


@each_route
def test_more_project_fuel_electricity_haulage_or_leakage_never_raises_credits(name):
    draft, before = generated(name)
    chance = random.Random(name)
    co_fired = set() if name.startswith("acm0003") else {"fossil_fuels"}
    for need in entered(draft, before):
        key, collection = need.address.key, need.address.collection
        if key in EMISSIONS or (key == "FC" and collection in PROJECT_FUELS | co_fired):
            more = scale(twin(draft), need.address, chance.uniform(1.05, 3))
            assert credits_of(more) <= before.total_credits, need.address


@each_route
def test_halving_an_item_or_reordering_a_list_changes_nothing(name):
    draft, before = generated(name)
    for need in entered(draft, before):
        regional = need.address.key in ("BF_grid", "BS", "BU")
        if need.address.collection in SPLITTABLE and is_amount(need) and not regional:
            scale(draft, need.address, 0.5)
    for key, items in draft.tree["lists"].items():
        if key in SPLITTABLE:
            items += [copy.deepcopy(item) | {"id": f"{item['id']}-too"} for item in items]
        random.Random(name).shuffle(items)
    after = draft.calculate()
    assert column(after, "reductions") == pytest.approx(column(before, "reductions"), rel=1e-9)
    assert not after.withheld


@pytest.mark.slow
@each_route
def test_no_slip_of_a_thousand_raises_credits_by_half_unnoticed(name):
    draft, before = generated(name)
    for need in entered(draft, before):
        for factor in (1000, 0.001):
            slipped = scale(twin(draft), need.address, factor).assess()
            noticed = slipped.faults or any(f.severity is Severity.ERROR for f in slipped.findings)
            assert noticed or slipped.total_credits <= 1.5 * before.total_credits, need.address


@each_route
def test_an_idle_year_earns_nothing_and_costs_the_others_nothing(name):
    draft, before = generated(name)
    idle = before.years[-1].period
    for need in entered(draft, before):
        runs = need.declaration.amount and need.declaration.timing is Timing.YEARLY
        if runs and idle in need.leaves and need.address.key not in NOT_OF_THE_PLANT:
            given = editing.get(draft.tree, need.address.path)
            by_year = given.get("values") or {str(p.key): given["value"] for p in need.periods}
            given = {k: v for k, v in given.items() if k != "value"}
            editing.put(
                draft.tree, need.address.path, given | {"values": by_year | {str(idle.key): "0"}}
            )
    after = draft.calculate()
    assert not after.withheld
    assert (after.years[-1].credits.value, after.years[-1].reductions.value) == (0, 0)
    if not any(year.period.is_part for year in before.years):
        assert column(after, "credits")[:-1] == column(before, "credits")[:-1]


def period(estimate, start, end, shares, after=None):
    """A period with these shares of what the estimate has for its year."""
    year = next(y.period for y in estimate.years if y.period.start <= start <= y.period.end)
    whole = monitor(estimate, str(year.start), str(year.end))
    settings = as_estimated(Plan(estimate), whole.vintages)
    (vintage,) = monitor(estimate, str(start), str(end)).vintages
    for address, setting in settings.items():
        (text,) = setting.values.values()
        figure = repr(float(text) * shares.get(address, 1))
        typed = {bases.typed_key(vintage): figure}
        settings[address] = bases.Setting(bases.TYPED, typed, setting.unit, source="Test")
    return monitor(estimate, str(start), str(end), settings=settings, after=after)


def cut_in_two(estimate, year, days, share_of):
    """The results of the year whole and of its two periods."""
    amounts = {a: p for a, p in Plan(estimate).parameters.items() if p.additive}
    shares = {address: share_of(planned) for address, planned in amounts.items()}
    cut = year.start + timedelta(days - 1)
    first = period(estimate, year.start, cut, shares)
    rest = {address: 1 - share for address, share in shares.items()}
    second = period(estimate, cut + timedelta(1), year.end, rest, after=first)
    assert not first.obstacles
    assert not second.obstacles
    return period(estimate, year.start, year.end, {}).result, first.result, second.in_full([])


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "1824" not in name])
def test_cutting_a_year_into_periods_never_raises_its_credits(name):
    chance, estimate = random.Random(name), generated(name)[1]
    days = chance.randint(120, 240)
    share = days / 365 * chance.uniform(0.9, 1)
    whole, first, second = cut_in_two(
        estimate, estimate.years[1].period, days, lambda planned: share
    )
    assert first.total_credits + second.total_credits <= whole.total_credits
    together = first.totals["reductions"].value + second.totals["reductions"].value
    # Waste that arrives in a second period has less time to decay.
    assert together == pytest.approx(whole.totals["reductions"].value, rel=0.1)


def test_gas_fired_only_in_december_sets_the_factor_of_the_whole_year():
    estimate = example("am0036-new-boiler").calculate()

    def share_of(planned):
        return 0 if planned.address.startswith("lists.fossil_fuels.gas.") else 334 / 365

    whole, first, second = cut_in_two(estimate, estimate.years[2].period, 334, share_of)
    assert whole.total_credits == 22_770
    assert 22_769 <= first.total_credits + second.total_credits <= 22_770


def test_a_season_that_ends_in_may_is_held_to_the_history_of_the_whole_year():
    draft = example("bm-en01-cogeneration").set("lists.biomass.bagasse.choices.fate", "B3")
    estimate = draft.set("lists.biomass.bagasse.choices.surplus_proof", "survey").calculate()

    def share_of(planned):
        return 151 / 365 if planned.parameter.key == "LOC" else 0.5

    whole, first, second = cut_in_two(estimate, estimate.years[2].period, 151, share_of)
    assert 0 <= whole.total_credits - first.total_credits - second.total_credits <= 1
