"""Recalculating many changes at once gives what `Expr.apply` gives one at a time."""

import math
import random
from itertools import product

import numpy as np
import pytest

from apps.methodologies.engine.arrays import ON_ARRAYS
from apps.methodologies.engine.expressions import OPERATORS, operate
from apps.methodologies.engine.quantities import Input
from apps.methodologies.engine.recalculation import Edit, Graph
from tests.methodologies.checking.planting import entries, scale
from tests.support import EXAMPLES, example


def one_at_a_time(graph, factors):
    values = {}
    for node in graph.nodes:
        values[node] = node.apply([values[o] for o in node.operands]) * factors.get(node, 1)
    return values


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "am0036-own-grid"])
def test_arrays_agree_with_the_nodes(name):
    rng, totals = random.Random(name), list(example(name).calculate().totals.values())
    graph = Graph(totals)
    leaves = [node for node in graph.nodes if isinstance(node, Input)]
    changes = [{x: rng.choice((0, 0.1, 0.9, 3)) for x in rng.sample(leaves, 3)} for _ in range(12)]
    found = graph.each([[Edit(*pair) for pair in change.items()] for change in changes], totals)
    expected = [[one_at_a_time(graph, change)[node] for node in totals] for change in changes]
    np.testing.assert_allclose(found, expected, rtol=1e-11, atol=1e-6)


def test_a_sum_over_rows_follows_its_series_and_its_factors():
    result = example("am0036-own-grid").calculate()
    graph, factor = Graph(result.totals.values()), result.find("EF_grid,OM")
    fuel = [n for n in graph.nodes if isinstance(n, Input) and n.symbol == "FC_i,m"]
    heat = [
        n for n in graph.nodes if isinstance(n, Input) and n.symbol == "NCV_i" and not n.address
    ]
    more_fuel, more_heat = graph.each([[Edit(n, 2) for n in ns] for ns in (fuel, heat)], [factor])
    assert fuel[0].series
    assert more_fuel == pytest.approx(more_heat)
    assert 1.5 * factor.value < more_fuel[0] <= 2 * factor.value * (1 + 1e-12)


def test_a_changed_leaf_gives_what_a_changed_project_gives():
    draft = example("acm0012-waste-gas")
    result = draft.calculate()
    leaves = [q for q in result.quantities if q.symbol == "Q_WCM,y"]
    total = result.totals["credits"]
    ((found,),) = Graph([total]).each([[Edit(leaf, 0.9) for leaf in leaves]], [total])
    scale(entries(draft.tree, "Q_WCM")[0][2], 0.9)
    assert found == draft.calculate().total_credits != result.total_credits


@pytest.mark.parametrize("name", OPERATORS)
def test_every_operator_gives_on_arrays_what_it_gives_alone(name):
    awkward = (0.0, 1.0, -2.5, 0.1 + 0.2, 0.3, 99.99999999999999, 800.0, math.nan)
    count = 1 if name in ("neg", "exp", "floor", "not") else 2
    cases = list(product(awkward, repeat=count))
    with np.errstate(all="ignore"):
        found = ON_ARRAYS[name](*np.array(cases).T)
    np.testing.assert_allclose(found, [operate(name, case) for case in cases], rtol=1e-14)


def test_draws_give_what_the_same_changes_give_one_by_one():
    result = example("bm-en01-cogeneration").calculate()
    wanted, dice = [result.totals["reductions"]], np.random.default_rng(1)
    graph = Graph(wanted)
    leaves = [node for node in graph.nodes if isinstance(node, Input)][::5]
    draws = {leaf: leaf.value * dice.uniform(0.9, 1.1, 6) for leaf in leaves}
    factors = [{x: row[n] / x.value for x, row in draws.items() if x.value} for n in range(6)]
    expected = [[one_at_a_time(graph, drawn)[wanted[0]]] for drawn in factors]
    np.testing.assert_allclose(graph.under(draws, wanted), expected, rtol=1e-11)
